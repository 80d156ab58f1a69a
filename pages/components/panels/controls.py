"""The solver's settings as widgets."""

from functools import partial

import streamlit as st

from pages.components.runtime.widgets import bound, button
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.concepts import CONCEPTS, concepts_for
from popmatch.model.glossary import GLOSSARY
from popmatch.solvers.methods import METHOD_NAMES
from popmatch.support.wording import counted

_METHODS_HELP = (
    "**auto**: the fastest that applies.  \n**exact**: a minimum cut, CP-SAT or HiGHS.  \n"
    "**master-list**: the paper’s algorithms for a master list.  \n"
    "**hints**: the paper’s Algorithm 1, for Pareto-optimal matchings.  \n"
    "**brute-force**: tries every matching."
)


def solver_settings(session: Session) -> None:
    """Show all of the solver's settings but the budget."""
    concept_and_target(session)
    _fixed_instability(session)
    if (section := st.expander("Solver settings", key="solver", on_change="rerun")).open:
        with section:
            method = _setting(session, "method")
            st.selectbox("Method", METHOD_NAMES, help=_METHODS_HELP, key=method)
            time_limit(session)


def time_limit(session: Session) -> None:
    st.number_input("Time limit (seconds)", 1, 3600, key=_setting(session, "time_limit"))


def _setting(session: Session, name: str) -> str:
    return bound(
        name,
        getattr(session.workspace.settings, name),
        lambda x: session.do(actions.change_settings, **{name: x}),
    )


def budget(session: Session) -> None:
    st.number_input(
        "Budget",
        0,
        MAX_TOTAL,
        None,
        placeholder="no limit",
        help=f"{GLOSSARY['budget']} Leave it empty for no limit.",
        key=_setting(session, "budget"),
    )


def concept_and_target(session: Session) -> None:
    setting = partial(_setting, session)
    left, right = st.columns([11, 9], gap="xsmall")
    right.number_input(
        "Target utility", 0, MAX_TOTAL, None, placeholder="none", key=setting("target")
    )
    left.selectbox(
        "Concept",
        concepts_for(session.workspace.instance.graph),
        format_func=lambda name: CONCEPTS[name].title,
        help="  \n".join(f"**{x.adjective}**: {x.meaning}" for x in CONCEPTS.values() if x.meaning),
        key=setting("concept"),
    )
    demanded_pairs(session)


def demanded_pairs(session: Session) -> None:
    settings = session.workspace.settings
    if settings.force or settings.forbid:
        st.caption(
            f"{counted(len(settings.force), 'pair')} forced, {len(settings.forbid)} forbidden"
        )
        button(
            "Release them",
            on_click=session.on(actions.change_settings),
            kwargs={"force": (), "forbid": ()},
        )


def _fixed_instability(session: Session) -> None:
    def set_picking(choice: str) -> None:
        session.do(actions.set_picking, choice == "Pick S")

    def fix(fixed: bool) -> None:
        """Fix the blocking edges that are on show, or free them."""
        session.do(actions.fix_blocking, session.shown().blocking if fixed else None)

    fixed = session.workspace.settings.blocking is not None
    st.toggle(
        "Fix the blocking edges",
        help="Fixed instability: pick a set S by clicking edges. Exactly those must block.",
        key=bound("fixed", fixed, fix),
    )
    if fixed:
        st.segmented_control(
            "Clicks on edges",
            ("Pick S", "Edit matching"),
            required=True,
            label_visibility="collapsed",
            key=bound(
                "picking",
                "Pick S" if session.workspace.focus.picking else "Edit matching",
                set_picking,
            ),
        )
