"""Any two matchings of the open instance, put to the vote."""

import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
import streamlit as st
from markupsafe import Markup

from pages.components.canvas.component import draw_aside
from pages.components.learn.location import Location
from pages.components.panels import export_menu, instance_picker
from pages.components.panels.placing import choices, note
from pages.components.runtime.widgets import bound, button
from pages.components.state import learning
from pages.components.state.session import Session
from popmatch.analysis.elections import (
    Election,
    differences,
    hold_election,
    strongest_rival,
    votes_along,
)
from popmatch.analysis.labels import Labels
from popmatch.drawing.diagram import Diagram, Node
from popmatch.drawing.scene import Emphasis
from popmatch.model.arguments import edges_named
from popmatch.model.graph import EdgeSet, Graph
from popmatch.solvers.classical import max_size_popular_matching, stable_matching
from popmatch.teaching.tournament import MOST_CANDIDATES, tournament
from popmatch.views.diagram import inline_svg
from popmatch.views.markup import html, joined, name, some, some_pairs

_BALLOTS = ("First", "Second")
_MOST_PARTS = 20
_tournament = lru_cache(maxsize=16)(tournament)


def show(location: Location, session: Session) -> None:
    instance, graph = session.workspace.instance, session.workspace.instance.graph
    keys = {ballot: (ballot, instance.fingerprint) for ballot in _BALLOTS}
    if keys["First"] not in session.workspace.ballots:
        session.do(
            learning.start_ballots, dict(zip(keys.values(), _opening_pair(session), strict=True))
        )
    first, second = (Labels(graph, session.workspace.ballots[key]) for key in keys.values())
    edited, other = (first, second) if location.editing == "First" else (second, first)

    def put(matching: EdgeSet) -> None:
        session.do(learning.set_ballot, keys[location.editing], matching)

    def click(edge: int) -> None:
        put(
            graph.toggled(
                session.workspace.ballots.get(keys[location.editing], edited.matching), edge
            )
        )

    with st.sidebar:
        instance_picker.choose_instance(session)
    election = hold_election(first, second.matching)
    st.html(html('<div class="pm-heading"><h1>Election room: {}</h1></div>', instance.name))
    drawing, beside = st.columns([63, 37], gap="medium")
    with drawing:
        emphasis = Emphasis(
            election=hold_election(other, edited.matching), before=other.matching, plain=True
        )
        shown = location.editing.lower()
        hint = f"Click an edge to change the {shown} matching (blue). + votes for it, − against."
        drawn = draw_aside("election-canvas", instance, edited, emphasis, hint, click)
    with beside, st.container(key="beside", gap="xsmall"):
        with st.container(gap="xsmall"):
            instance_picker.notices(session)
        candidates = (
            html("<div>The {}: {}</div>", title, some_pairs(graph, sorted(labels.matching)))
            for title, labels in (("first", first), ("second", second))
        )
        intro = "Two matchings are put to the vote."
        st.html(html('<div class="pm-findings">{}{}</div>', intro, joined(candidates)))
        winner = ("A draw", "The second wins", "The first wins")[np.sign(election.margin)]
        high, low = sorted(election.tally, reverse=True)
        if graph.voters:
            st.caption(f"Only side {graph.voters} votes.")
        elif graph.many_to_one:
            st.caption(
                "Each seat has a vote. Newcomers are seated as suits the second matching best."
            )
        note("plain", f"{winner}, {high:,} to {low:,}", _parts(first, election))
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            key = bound("ballot", location.editing, partial(setattr, location, "editing"))
            st.segmented_control("The matching on show", _BALLOTS, required=True, key=key)
            _presets(session, other, put)
        with st.expander("Each vertex’s vote"):
            st.dataframe(_votes(first, second, election), hide_index=True)
        found = _tournament(graph)

        def choose(at: str) -> None:
            if found and int(at) < len(found.matchings):
                put(found.matchings[int(at)])

        with st.expander("Who beats whom, among all maximal matchings"):
            choices(_who_beats_whom(graph, first.matching, second.matching), "tournament", choose)
    export_menu.show(session.workspace, drawn)


def _opening_pair(session: Session) -> tuple[EdgeSet, EdgeSet]:
    """Choose the first two matchings: a stable one, and the one on Explore.

    If either is missing, a strongest rival takes its place.
    """
    graph, second = session.workspace.instance.graph, session.shown().verdicts.matching
    first = (
        _stable(session, "A") if graph.bipartite else _strongest_rival(Labels(graph, frozenset()))
    )
    return first, second or _strongest_rival(Labels(graph, first))


def _stable(session: Session, side: str) -> EdgeSet:
    instance = session.workspace.instance
    return edges_named(instance.graph, stable_matching(instance, side), "")


def _strongest_rival(labels: Labels) -> EdgeSet:
    """Give the matching's strongest rival, or the matching itself if nothing beats it."""
    rival = strongest_rival(labels)
    return labels.matching if rival is None else rival.rival


def _presets(session: Session, other: Labels, put: Callable[[EdgeSet], None]) -> None:
    graph = other.graph

    makers = {
        "The matching on Explore": lambda: session.shown().verdicts.matching,
        "The strongest rival of the other matching": partial(_strongest_rival, other),
    }
    if graph.bipartite:
        makers["The stable matching found when side A proposes"] = partial(_stable, session, "A")
        makers["The stable matching found when side B proposes"] = partial(_stable, session, "B")
    if graph.bipartite and graph.classical:
        makers["A largest popular matching"] = lambda: edges_named(
            graph, max_size_popular_matching(session.workspace.instance), ""
        )
    with st.popover("Replace it by…"):
        for label, make in makers.items():
            button(label, on_click=lambda chosen: put(chosen()), args=(make,), type="tertiary")


def _parts(first: Labels, election: Election) -> list[Markup]:
    """The tally of each alternating path and cycle in which the two differ."""
    graph, lines = first.graph, []
    parts = differences(first, election)
    for at, part in enumerate(parts[:_MOST_PARTS]):
        members = part[:-1] if part[0] == part[-1] else part
        votes = (
            votes_along(first, election.chains[at]) if election.chains else election.votes[members]
        )
        lines.append(
            html(
                "On the {} {}, the votes are {} for the first and {} for the second.",
                "cycle" if len(members) < len(part) else "path",
                some((name(graph, vertex) for vertex in members), len(members)),
                *(int((votes == vote).sum()) for vote in (-1, 1)),
            )
        )
    if len(parts) > _MOST_PARTS:
        lines.append(html("The two differ in {} more paths and cycles.", len(parts) - _MOST_PARTS))
    return lines or [html("The two are the same, so everyone abstains.")]


def _votes(first: Labels, second: Labels, election: Election) -> dict[str, list[str]]:
    names = first.graph.names
    partners = {
        f"In the {title}": [
            ", ".join(names[x] for x in labels.partners(y)) for y in range(len(names))
        ]
        for title, labels in (("first", first), ("second", second))
    }
    cast: list[list[str]] = [[] for _ in names]
    for vote, side in ((-1, "first"), (1, "second")):
        for vertex in election.camp(vote):
            cast[vertex].append(side)
    idle = np.where(first.graph.votes, "abstains", "has no vote").tolist()
    votes = [", ".join(sides) or word for sides, word in zip(cast, idle, strict=True)]
    return {"Vertex": list(names), **partners, "Vote": votes}


def _who_beats_whom(graph: Graph, first: EdgeSet, second: EdgeSet) -> Markup:
    found = _tournament(graph)
    if found is None:
        return html(
            '<div class="pm-text">This is drawn only for tiny instances, with at most {} maximal '
            "matchings, such as the sample “Ties: no popular matching”.</div>",
            MOST_CANDIDATES,
        )
    count, beaten = len(found.matchings), {loser for _, loser in found.beats}
    radius = 38 + 8 * count
    nodes = [
        Node(
            (
                1.35 * radius * math.sin(2 * math.pi * at / count),
                -radius * math.cos(2 * math.pi * at / count),
            ),
            str(at + 1),
            "" if at in beaten else "popular",
            filled=matching in (first, second),
            ringed=at not in beaten,
        )
        for at, matching in enumerate(found.matchings)
    ]
    cycle = set(zip(found.cycle, found.cycle[1:] + found.cycle[:1], strict=True))
    arrows = [(*arrow, arrow in cycle) for arrow in sorted(found.beats)]
    picture = inline_svg(Diagram("Who beats whom", nodes, arrows), clickable=True)
    rows = (
        html(
            '<button class="pm-condition" data-choice="{}"><span>{}. {}</span></button>',
            *(at, at + 1, some_pairs(graph, sorted(matching))),
        )
        for at, matching in enumerate(found.matchings)
    )
    circle = " The thick arrows form a cycle, so winning is not transitive." if cycle else ""
    return html(
        '<div class="pm-text">Each circle is a matching to which no pair can be added, and each '
        "arrow points from a winner to a loser.{} The filled circles are being put to the vote. "
        'Click another to show it.</div>{}<div class="pm-checklist">{}</div>',
        *(circle, picture, joined(rows)),
    )
