"""The paper's summary table, with a way into each row."""

from functools import partial

import streamlit as st

from pages.components.algorithms.player import current_player
from pages.components.panels import export_menu, instance_picker, structure
from pages.components.runtime.routes import go_to
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.samples import samples
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.complexity import (
    ALL_VOTE,
    ONE_SEAT,
    RESULTS,
    Result,
    applies,
    conditions_met,
)
from popmatch.teaching.reduction_work import ReductionWork
from popmatch.views.markup import classes, glossed, html, joined, mark

_LINKS = {"Explore": "Sample", "Algorithms": "Algorithm", "Reductions": "Reduction"}
_ONE_SIDE = " In the paper everyone votes, so no row applies where only one side does."
_NO_SEATS = " Every result assumes one seat each, so none covers this instance."
# The rows repeat their terms, and the keyboard should get through to the buttons.
_glossed = partial(glossed, tab_stops=False)


def show(session: Session) -> None:
    with st.sidebar:
        instance_picker.choose_instance(session)
    instance, settings = session.workspace.instance, session.workspace.settings
    met = conditions_met(instance.graph, structure.known(session), settings.budget, settings.target)
    st.html(
        html(
            '<div class="pm-heading"><h1>Complexity map</h1><p>Each row is a result of the '
            "paper. In it, k is the budget and M<sub>s</sub> is a stable matching. Conditions that "
            "<b>{}</b> does not meet are faint. A row has ✓ if all are met, and ? if the search "
            "below must decide.{}</p></div>",
            instance.name,
            ("" if met[ONE_SEAT] else _NO_SEATS) + ("" if met[ALL_VOTE] else _ONE_SIDE),
        )
    )
    with st.container(gap="xsmall"):
        instance_picker.notices(session)
    with st.container(gap="xxsmall", key="map"):
        st.html(
            '<div class="pm-result pm-headings"><span></span><b>Matching</b>'
            "<b>Conditions on the instance</b><b>Complexity</b><b>Open</b></div>"
        )
        for at, result in enumerate(RESULTS):
            verdict = applies(result, met)
            conditions = (
                html('<span class="pm-badge {}">{}</span>', classes(later=not met[x]), _glossed(x))
                for x in result.conditions
            )
            with st.container(
                horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False
            ):
                st.html(
                    html(
                        '<div class="pm-result {}">'
                        "<span>{}</span><span>{}</span><span>{}</span><b>{}</b></div>",
                        "pm-met" if verdict else "",
                        "" if verdict is False else mark(verdict),
                        *(
                            _glossed(result.concept),
                            joined(conditions, " "),
                            _glossed(result.complexity),
                        ),
                    )
                )
                if st.button(_LINKS[result.opens[0]], key=f"result-{at}", width=104):
                    _open(session, result, bool(verdict))
    structure.details(session)
    export_menu.show(session.workspace, None)


def _open(session: Session, result: Result, fits: bool) -> None:
    page, what = result.opens
    if page == "Reductions":
        session.do(actions.change_reduction, ReductionWork.with_kind, what)
    elif page == "Explore":
        session.do(actions.open_instance, samples()[what])
    else:
        current_player(session).algorithm = what
        if not fits:
            session.do(actions.open_instance, samples()[ALGORITHMS[what].sample])
    go_to(page)
