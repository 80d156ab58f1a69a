"""The step chart of utility against budget, and its downloads."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

from pages.components.budget.curves import ShownCurves
from pages.components.panels import export_menu
from pages.components.runtime import internals
from pages.components.runtime.widgets import watch
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.drawing.style import COLOURS
from popmatch.formats.delimited import for_spreadsheets
from popmatch.model.concepts import ConceptName
from popmatch.model.units import Units
from popmatch.reports.curves import curves_csv
from popmatch.solvers.staircase import Frontier

_BAND = "Not settled"
# Widest at the back, so that curves which coincide all stay visible.
_LOOKS: dict[ConceptName, tuple[str, float, str, str]] = {
    "any": ("minus", 11, "solid", "square"),
    "pareto": ("rival", 5.5, "9px,5px", "diamond"),
    "dominant": ("against", 4, "3px,4px", "triangle-up"),
    "popular": ("matching", 2.5, "solid", "circle"),
}


def show(session: Session, shown: ShownCurves) -> None:
    def choose(state: Any) -> None:
        for point in state["selection"]["points"][:1] if state else ():
            # Only a step has such data. The point that ends a line has none.
            if point.get("customdata"):
                session.do(actions.change_settings, budget=int(point["x"]))

    watch("chart", "chart", choose)
    chart = figure(shown, session.workspace.pinned, st.context.theme.type == "dark")
    # A short staircase needs no zoom.
    tools = [] if chart.layout.xaxis.dtick else ["zoomIn2d", "zoomOut2d", "resetScale2d"]
    image = {"filename": f"budget{shown.mark}", "width": 800, "height": 450, "scale": 3}
    st.plotly_chart(
        chart,
        key="chart",
        on_select="rerun",
        selection_mode="points",
        height=250 if len(shown.curves) <= 2 else 310,
        config={
            "displaylogo": False,
            "modeBarButtons": [["toImage", *tools]],
            "toImageButtonOptions": image,
        },
    )


def downloads(shown: ShownCurves) -> None:
    with export_menu.row_of("Curves"):
        st.download_button(
            "Curves as CSV",
            for_spreadsheets(curves_csv(shown.curves, shown.settings.margin, shown.ghost)),
            f"budget{shown.mark}.csv",
            "text/csv",
        )
        # web/streamlit.js passes its press on to the download in Plotly's toolbar, which is hidden.
        st.html('<button class="pm-button pm-chart-image">Chart as PNG</button>', width="content")


def figure(shown: ShownCurves, pinned: int, dark: bool) -> go.Figure:
    internals.theme_plotly()
    colour = {role: x.dark if dark else x.light for role, x in COLOURS.items()}
    curves, settings, problem = shown.curves, shown.settings, shown.problem
    known = [*curves.values(), *([shown.ghost] if shown.ghost else [])]
    last = max((curve.points[-1].budget for curve in known if curve.points), default=0)
    end = max(last, min(max(settings.budget or 0, pinned), 2 * last + 3)) * 1.08 + 0.6
    chart, pairs = go.Figure(), Units.of(shown.instance.graph).pairs
    worth = "%{y} pairs" if pairs else "utility %{y}"
    for concept, (role, width, dash, symbol) in _LOOKS.items():
        name = problem.for_concept(concept).title
        if (curve := curves.get(concept)) is None:
            continue
        if not curve.complete:
            # One entry in the legend serves all bands, or it would crowd out the chart.
            first = not any(trace.name == _BAND for trace in chart.data)
            chart.add_trace(_band(curve, end, colour[role]).update(showlegend=first))
        line = {"color": colour[role], "width": width, "dash": dash, "shape": "hv"}
        chart.add_scatter(
            **_steps(curve, end),
            name=name if curve.points or not curve.complete else f"{name}: none",
            mode="lines+markers",
            line=line,
            opacity=0.5 if concept == "any" else 1,
            marker={
                "size": [*[10 + width / 2] * len(curve.points), 0],
                "opacity": 1,
                "line": {"width": 1},
                "symbol": [symbol if x.proved else f"{symbol}-open" for x in curve.points],
            },
            unselected={"marker": {"opacity": 1}},
            customdata=[["" if x.proved else " (not proved)"] for x in curve.points],
            hovertemplate=f"budget %{{x}}: {worth}%{{customdata[0]}}",
            legendrank=1 if concept == "popular" else 3 if concept == "any" else 2,
        )
    if shown.ghost is not None and shown.ghost.points:
        line = {"color": colour["other"], "width": 2, "dash": "dashdot", "shape": "hv"}
        _guide(chart, "Before the what-if", line, **_steps(shown.ghost, end))
    if (stable := curves.get("stable")) and stable.points:
        name = "Stable" if stable.complete else "Stable (not proved)"
        line = {"color": colour["vertex"], "width": 1.3, "dash": "dot"}
        _guide(chart, name, line, x=[0, end], y=[stable.points[0].utility] * 2)
    if settings.target:
        line = {"color": colour["blocking"], "width": 1.6, "dash": "dash"}
        _guide(chart, "Target", line, x=[0, end], y=[settings.target] * 2)
    here = end if settings.budget is None else min(settings.budget, end)
    bar = {"color": colour["path"], "width": 7}
    chart.add_vline(here, line=bar, layer="below", opacity=0.8, name="Your budget", showlegend=True)
    chart.update_layout(
        margin={"l": 0, "r": 6, "t": 8, "b": 0},
        legend={"orientation": "h", "yanchor": "bottom", "y": 1.01, "x": 0, "font": {"size": 12}},
        xaxis={"title": "Budget", "range": [-0.03 * end, end], "dtick": 1 if end < 12 else None},
        yaxis={"title": "Most pairs" if pairs else "Best utility", "tickformat": ",d", "nticks": 8},
        showlegend=True,
        modebar={"orientation": "v"},
        dragmode="pan",
        hoverdistance=60,
    )
    # Every line and band counts: a tick for each unit of a tall band would freeze the browser.
    heights = [y for trace in chart.data for y in trace.y if y is not None]
    if heights and max(heights) - min(heights) < 7:
        chart.update_yaxes(dtick=1)
    return chart


def _guide(chart: go.Figure, name: str, line: dict[str, Any], **points: Any) -> None:
    chart.add_scatter(**points, name=name, mode="lines", line=line, hoverinfo="skip")


def _steps(curve: Frontier, end: float) -> dict[str, list[Any]]:
    if not curve.points:
        return {"x": [None], "y": [None]}
    utilities = [point.utility for point in curve.points]
    return {"x": [*(point.budget for point in curve.points), end], "y": [*utilities, utilities[-1]]}


def _band(curve: Frontier, end: float, colour: str) -> go.Scatter:
    """The area between the best found and the bound."""
    starts = {0, *(x.budget for x in curve.points)}
    starts |= {x.budget + 1 for x in curve.ceilings if x.budget is not None and x.budget + 1 < end}
    lower: list[tuple[float, int]] = []
    upper: list[tuple[float, int]] = []
    ordered = sorted(starts)
    for start, stop in zip(ordered, [*ordered[1:], end], strict=True):
        if (bound := curve.bound_at(start)) is not None:
            best = point.utility if (point := curve.at(start)) else 0
            lower += [(start, best), (stop, best)]
            upper += [(start, bound), (stop, bound)]
    outline = lower + upper[::-1]
    return go.Scatter(
        x=[x for x, _ in outline],
        y=[y for _, y in outline],
        name=_BAND,
        mode="none",
        fill="toself",
        fillcolor=colour,
        opacity=0.2,
        hoverinfo="skip",
    )
