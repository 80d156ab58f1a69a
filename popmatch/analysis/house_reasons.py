"""Why a matching is popular or not, where only one side votes."""

import numpy as np

from popmatch.analysis.houses import has_f_and_s, houses_of
from popmatch.analysis.reasons import Evidence, Reason, Vertices, Words, remark, steps_along, title
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import Flags, Graph

_MEANING = (
    "A voter’s f-house is its first choice. Its s-house is its best choice that nobody ranks "
    "first. A matching is popular exactly if these hold."
)
_MOST_LIT = 6


def reasons(verdicts: Verdicts) -> list[Reason]:
    graph = verdicts.graph
    scope = (
        f"Only side {graph.voters} votes, so G_M and Observation 2 do not apply, and even a stable "
        "matching can lose."
    )
    if not has_f_and_s(graph):
        outcome = " No matching gets more votes than this one." if verdicts.popular else ""
        return [title("Decided by the vote"), remark(scope + outcome)]
    houses, (voter, house, _, _), held = houses_of(graph), graph.roles, verdicts.in_matching
    wasted = houses.contested.copy()
    wasted[house[held & houses.first]] = False
    astray = graph.votes & (houses.must_be_filled | verdicts.matched)
    astray[voter[held & (houses.first | houses.second)]] = False
    return [
        title("f-houses and s-houses"),
        remark(f"{scope} {_MEANING}"),
        _condition(
            graph,
            "Every f-house goes to someone who ranks it first",
            "f-houses",
            wasted,
            houses.first & wasted[house],
        ),
        _condition(
            graph,
            "Every voter has its f-house or its s-house, or has no s-house and is unmatched",
            "s-houses",
            astray,
            (houses.first | houses.second) & astray[voter],
        ),
    ]


def _condition(graph: Graph, words: str, key: str, offenders: Flags, missed: Flags) -> Reason:
    """Make a condition's line. If it fails, it lights the `missed` edges that would mend it."""
    if not offenders.any():
        return Reason("condition", (words,), holds=True)
    steps = steps_along(*map(graph.ends, np.flatnonzero(missed)[:_MOST_LIT].tolist()))
    line: Words = words, ". This fails for ", Vertices(np.flatnonzero(offenders).tolist()), "."
    caption = ("The amber bands show the pairs that this condition would allow.",)
    return Reason("condition", line, key, Evidence(steps), holds=False, caption=caption)


def letters(graph: Graph) -> dict[int, str]:
    """Mark the f-houses and the s-houses, if the graph has such."""
    if not has_f_and_s(graph):
        return {}
    houses, house = houses_of(graph), graph.roles.hospital
    marked = (houses.first, "f"), (houses.second, "s")
    return {vertex: letter for edges, letter in marked for vertex in house[edges].tolist()}
