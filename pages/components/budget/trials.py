"""Trying a change to a pair or a person, and keeping or dropping it."""

import streamlit as st
from markupsafe import Markup

from pages.components.budget.curves import ShownCurves, keep_what_if
from pages.components.panels import controls, person_finder, why_not
from pages.components.panels.placing import note
from pages.components.runtime.widgets import bound, button
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.what_if import Rule, rule_of
from popmatch.model.arguments import MAX_TOTAL, MAX_WEIGHT
from popmatch.model.concepts import takes_margin
from popmatch.model.graph import NONE, Graph
from popmatch.reports.curves import outdone_by_stable, what_it_buys
from popmatch.support.wording import counted, sentence
from popmatch.views.markup import html, name, pair

_RULES: dict[Rule, str] = {
    "Allowed": "may be matched",
    "Forced": "must be matched",
    "Forbidden": "must not be matched",
}


def menus(session: Session, shown: ShownCurves) -> None:
    """Offer by name what a click on an edge or a vertex chooses, and a wider margin."""
    why_not.choose_pair(session, "A pair")
    person_finder.show(session, "A person")
    _offer_losing(session, shown, "menu")


def _offer_losing(session: Session, shown: ShownCurves, place: str) -> None:
    if takes_margin(shown.instance.graph, shown.settings.concept):
        label = f"Allow it to lose by one {'more ' if shown.settings.margin else ''}vote"
        button(label, f"losing-{place}", on_click=session.on(actions.try_losing))


def show(session: Session, shown: ShownCurves, matched: bool) -> None:
    """Show the changes that can be tried, the what-if on trial, and why the pair is left out."""
    focus = session.workspace.focus
    with st.container(gap="xsmall"):
        # A person's changes are all changes of seats, which a gadget cannot have.
        if focus.selected != NONE and not shown.instance.ports:
            _person_editor(session, shown, focus.selected)
        if focus.asked != NONE:
            _pair_editor(session, shown, focus.asked)
    with st.container(gap="xsmall"):
        if session.workspace.what_if:
            _on_trial(session, shown)
        curve = shown.curves.get(shown.settings.concept)
        stuck = curve is not None and curve.bound_at(shown.settings.budget) is None
        if stuck and not session.workspace.what_if:
            controls.offer_parting(session)
        widening = session.workspace.what_if.votes
        if stuck or widening or outdone_by_stable(shown.curves, shown.problem):
            _offer_losing(session, shown, "stuck")
        why_not.answer(session, shown.problem, matched)


def _person_editor(session: Session, shown: ShownCurves, vertex: int) -> None:
    graph, settings = shown.instance.graph, shown.settings
    needs_one_seat = settings.concept == "dominant" or (settings.margin and not graph.voters)
    try_seats, seats = session.on(actions.try_seats, vertex), graph.capacity_of(vertex)
    st.html(html('<div class="pm-title">Try a change to {}</div>', name(graph, vertex)))
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        who = "It" if graph.is_indifferent(vertex) else "This person"
        if seats:
            button(f"{who} withdraws", on_click=try_seats, args=(0,))
        else:
            usual = session.workspace.instance.graph.capacity_of(vertex)
            button(f"{who} takes part", on_click=try_seats, args=(usual or 1,))
        if seats and graph.may_have_seats(vertex) and not needs_one_seat:
            button("Add a seat", on_click=try_seats)
        if graph.may_have_seats(vertex) and graph.many_to_one:
            st.number_input("Seats", 0, MAX_TOTAL, key=bound("seats", seats, try_seats), width=110)


def _pair_editor(session: Session, shown: ShownCurves, edge: int) -> None:
    graph, reweigh = shown.instance.graph, session.on(actions.try_weights, edge)
    utility, cost = int(graph.utility[edge]), int(graph.cost[edge])
    st.html(html('<div class="pm-title">Try a change to {}</div>', pair(graph, edge)))
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        key = bound("pair-utility", utility, reweigh)
        st.number_input("Its utility", 0, MAX_WEIGHT, key=key, width=125)
        key = bound("pair-cost", cost, lambda x: reweigh(cost=x))
        st.number_input("Its cost if it blocks", 0, MAX_WEIGHT, key=key, width=125)
        button("Let it block for free", on_click=reweigh, kwargs={"cost": 0}, disabled=not cost)
    rule = rule_of(graph, shown.settings, edge)
    st.segmented_control(
        "Whether it is matched",
        _RULES,
        format_func=lambda x: sentence(_RULES[x]),
        required=True,
        label_visibility="collapsed",
        key=bound("pair-rule", rule, session.on(actions.try_rule, edge)),
    )


def _on_trial(session: Session, shown: ShownCurves) -> None:
    what_if, graph = session.workspace.what_if, session.workspace.instance.graph
    lines = [html("{} {}.", pair(graph, x), _RULES[rule]) for x, rule in what_if.rules.items()]
    lines += [_reweighed(graph, x, *new) for x, new in what_if.weights.items()]
    lines += [_reseated(graph, *change) for change in what_if.seats.items()]
    now, tried = session.workspace.settings.problem(session.workspace.instance), shown.problem
    if tried.margin > now.margin:
        lines.append(html("A rival may win by {}.", counted(tried.margin, "vote")))
    elif tried.noun != now.noun:
        lines.append(
            html("With several seats, a {} takes the place of a {}.", tried.noun, now.noun)
        )
    elif what_if.votes:
        lines.append(html("A wider margin does not apply to this question, and is left out."))
    if outcome := what_it_buys(shown.ghost, shown.curves, shown.problem):
        lines.append(html("<b>{}</b>", outcome))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        note("warning", "What if…", lines)
        button("Keep it", on_click=keep_what_if, args=(session, shown))
        button("Drop it", on_click=session.on(actions.drop_what_if))


def _reseated(graph: Graph, vertex: int, seats: int) -> Markup:
    if not seats:
        return html("{} withdraws.", name(graph, vertex))
    was = graph.capacity_of(vertex)
    return html("{} has {} (was {}).", name(graph, vertex), counted(seats, "seat"), was)


def _reweighed(graph: Graph, edge: int, utility: int, cost: int) -> Markup:
    changes = (("utility", utility, graph.utility[edge]), ("cost", cost, graph.cost[edge]))
    words = " and ".join(f"{what} {new} (was {old})" for what, new, old in changes if new != old)
    return html("{} has {}.", pair(graph, edge), words)
