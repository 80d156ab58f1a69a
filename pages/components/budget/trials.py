"""Trying a change to a pair or to someone's seats, and keeping or dropping it."""

from typing import get_args

import streamlit as st
from markupsafe import Markup

from pages.components.budget.curves import ShownCurves, keep_what_if
from pages.components.panels import why_not
from pages.components.panels.markup import html, name, note, pair
from pages.components.runtime.widgets import bound, button
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.what_if import Rule, rule_of
from popmatch.model.arguments import MAX_TOTAL, MAX_WEIGHT
from popmatch.model.graph import NONE, Graph
from popmatch.reports.curves import what_it_buys
from popmatch.support.wording import counted

_MOST_OFFERED = 2_000


def editor(session: Session, shown: ShownCurves) -> None:
    _pair_editor(session, shown)
    _seat_editor(session, shown.instance.graph)


def _seat_editor(session: Session, graph: Graph) -> None:
    """Offer to try other seats. Where nobody has several, it appears once a vertex is clicked."""
    selected = session.workspace.focus.selected
    selected = selected if selected != NONE and graph.may_have_seats(selected) else NONE
    if selected == NONE and not graph.many_to_one:
        return
    owners = graph.side(not graph.residents_are_a)[:_MOST_OFFERED] if graph.many_to_one else []
    st.selectbox(
        "What does another seat buy?",
        sorted({*owners, selected} - {NONE}),
        index=None,
        format_func=graph.names.__getitem__,
        placeholder="Choose whose",
        key=bound(
            "seats-of", None if selected == NONE else selected, session.on(actions.select_vertex)
        ),
    )
    if selected != NONE:
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            try_seats = session.on(actions.try_seats, selected)
            key = bound("seats", graph.capacity_of(selected), try_seats)
            st.number_input("Its seats", 0, MAX_TOTAL, key=key, width=110)
            button("Add a seat", on_click=try_seats)


def _pair_editor(session: Session, shown: ShownCurves) -> None:
    why_not.choose_pair(session, "What if, and why not?")
    if (edge := session.workspace.focus.asked) == NONE:
        return
    graph, reweigh = shown.instance.graph, session.on(actions.try_weights, edge)
    utility, cost = int(graph.utility[edge]), int(graph.cost[edge])
    left, right = st.columns(2, gap="xsmall")
    left.number_input("Its utility", 0, MAX_WEIGHT, key=bound("pair-utility", utility, reweigh))
    right.number_input(
        "Its cost", 0, MAX_WEIGHT, key=bound("pair-cost", cost, lambda x: reweigh(cost=x))
    )
    key = bound(
        "pair-rule", rule_of(graph, shown.settings, edge), session.on(actions.try_rule, edge)
    )
    st.segmented_control(
        "Rule", get_args(Rule), required=True, label_visibility="collapsed", key=key
    )
    button("Make it free", on_click=reweigh, kwargs={"cost": 0}, disabled=not cost)


def verdict(session: Session, shown: ShownCurves, matched: bool) -> None:
    """Show the what-if that is on trial, and why the chosen pair is left out."""
    what_if, graph = session.workspace.what_if, session.workspace.instance.graph
    with st.container(gap="xsmall"):
        if what_if:
            lines = [html("{} is {}.", pair(graph, x), r.lower()) for x, r in what_if.rules.items()]
            lines += [_reweighed(graph, x, *new) for x, new in what_if.weights.items()]
            lines += [
                html(
                    "{} has {} (was {}).", name(graph, x), counted(n, "seat"), graph.capacity_of(x)
                )
                for x, n in what_if.seats.items()
            ]
            if outcome := what_it_buys(shown.ghost, shown.curves, shown.problem):
                lines.append(html("<b>{}</b>", outcome))
            with st.container(
                horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False
            ):
                note("warning", "What if…", lines)
                button("Keep", on_click=keep_what_if, args=(session, shown))
                button("Drop", on_click=session.on(actions.drop_what_if))
    why_not.answer(session, shown.problem, matched)


def _reweighed(graph: Graph, edge: int, utility: int, cost: int) -> Markup:
    changes = (("utility", utility, graph.utility[edge]), ("cost", cost, graph.cost[edge]))
    words = " and ".join(f"{what} {new} (was {old})" for what, new, old in changes if new != old)
    return html("{} has {}.", pair(graph, edge), words)
