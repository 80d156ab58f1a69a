"""The solver's settings as widgets."""

import streamlit as st

from pages.components.runtime.widgets import bound, button
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.concepts import CONCEPTS, concepts_for, takes_margin
from popmatch.model.sides import possible_voters
from popmatch.solvers.methods import METHOD_NAMES
from popmatch.support.wording import listing
from popmatch.views.markup import html

_EVERYONE = "Everyone"
_METHODS_HELP = (
    "**auto**: the fastest that applies.  \n**exact**: a minimum cut, CP-SAT or HiGHS.  \n"
    "**master-list**: the paper’s algorithms for a master list.  \n"
    "**hints**: the paper’s Algorithm 1, for Pareto-optimal matchings.  \n"
    "**brute-force**: tries every matching."
)


def method(session: Session) -> None:
    st.selectbox("Method", METHOD_NAMES, help=_METHODS_HELP, key=_setting(session, "method"))


def time_limit(session: Session) -> None:
    st.number_input("Time limit (seconds)", 1, 3600, key=_setting(session, "time_limit"))


def _setting(session: Session, name: str) -> str:
    return bound(
        name,
        getattr(session.workspace.settings, name),
        lambda x: session.do(actions.change_settings, **{name: x}),
    )


def kind_and_target(session: Session) -> None:
    graph = session.workspace.instance.graph
    st.selectbox(
        "Kind of matching",
        concepts_for(graph),
        format_func=lambda name: CONCEPTS[name].title,
        help="  \n".join(f"**{x.adjective}**: {x.meaning}" for x in CONCEPTS.values() if x.meaning),
        key=_setting(session, "concept"),
    )
    if takes_margin(graph, session.workspace.settings.concept):
        label = "Margin: the most votes by which a rival may win"
        st.number_input(label, 0, MAX_TOTAL, key=_setting(session, "margin"))
    voters(session)
    target = _setting(session, "target")
    st.number_input("Target utility", 0, MAX_TOTAL, None, placeholder="none", key=target)


def voters(session: Session) -> None:
    instance = session.workspace.instance

    def choose(label: str) -> None:
        # An edit that came with the choice may have given that side seats.
        if sides.get(label) in (None, *possible_voters(session.workspace.instance.graph)):
            session.do(actions.choose_voters, sides.get(label))

    shapes = {"A": "circles", "B": "squares"}
    sides = {f"Only side {x} (the {shapes[x]})": x for x in possible_voters(instance.graph)}
    if sides:
        current = next((x for x in sides if sides[x] == instance.voters), _EVERYONE)
        st.selectbox("Who votes", [_EVERYONE, *sides], key=bound("voters", current, choose))


def demanded_pairs(session: Session) -> None:
    settings = session.workspace.settings
    if settings.force or settings.forbid:
        for title, pairs in (("Forced", settings.force), ("Forbidden", settings.forbid)):
            if pairs:
                names = listing(["–".join(pair) for pair in pairs])
                st.html(html('<div class="pm-text">{}: {}.</div>', title, names))
        button(
            "Drop these demands",
            on_click=session.on(actions.change_settings),
            kwargs={"force": (), "forbid": ()},
        )


def offer_parting(session: Session) -> None:
    """A forbidden pair can rule out every answer, since it still blocks and rivals still use it."""
    if session.workspace.settings.forbid:
        button(
            "Take the forbidden pairs off the lists",
            on_click=session.on(actions.remove_forbidden),
            help="As if the two had never listed each other. They then count in no vote.",
        )


def blocking_edges(session: Session) -> None:
    def fix(fixed: bool) -> None:
        """Fix the blocking edges that are on show, or free them."""
        session.do(actions.fix_blocking, session.shown().blocking if fixed else None)

    st.toggle(
        "Choose which edges block",
        help="The paper’s fixed instability: click edges to pick a set S, and exactly those must "
        "block. The budget is lifted meanwhile.",
        key=bound("fixed", session.workspace.settings.blocking is not None, fix),
    )


def meaning_of_clicks(session: Session) -> None:
    """While the blocking edges are chosen, a click on an edge can do one of two things."""
    if session.workspace.settings.blocking is not None:
        st.radio(
            "A click on an edge",
            (True, False),
            format_func={True: "makes it block, or not", False: "matches it, or not"}.__getitem__,
            key=bound("picking", session.workspace.focus.picking, session.on(actions.set_picking)),
        )
