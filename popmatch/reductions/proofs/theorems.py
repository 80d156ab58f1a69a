"""What each reduction proves, and what that rules out."""

from typing import NamedTuple

from popmatch.glossary import NOUNS
from popmatch.instance import Instance


class Theorem(NamedTuple):
    statement: str
    rules_out: str


_DECIDE = "It is NP-complete to decide whether some popular matching"
_GIVEN_EDGE = "contains a given edge"
_LARGER = "has one pair more than a stable matching"
_MASTER_LISTS = "Let both sides have strict master lists."
_STRUCTURED = (
    "even if no list is longer than 3, and the lists are single-peaked and single-crossing"
)
_EXPONENT = (
    "The master-list algorithm takes time polynomial in the graph for each fixed budget k, but "
    "with k in the exponent. Unless FPT = W[1], no algorithm gets k out of the exponent"
)
_FREE = (
    "So the master-list algorithm really needs every edge to cost at least 1. Unless P = NP, no "
    "polynomial-time algorithm copes with free edges"
)


def _in_the_budget(goal: str) -> str:
    return (
        f"{_MASTER_LISTS} {_DECIDE} with at most k blocking edges {goal}. It is also W[1]-hard "
        "with k as the parameter."
    )


def _with_free_edges(goal: str) -> str:
    return f"{_MASTER_LISTS} {_DECIDE} {goal} and is blocked only by free edges, which cost 0."


THEOREMS = {
    "sat": Theorem(
        f"{_DECIDE} {_GIVEN_EDGE} and has at most one blocking edge, even with two sides and "
        "strict lists.",
        "With no blocking edge this is easy, since those are the stable matchings. Unless P = NP, "
        "no polynomial-time algorithm can go even one blocking edge further.",
    ),
    "sat-degree3": Theorem(
        f"{_DECIDE} {_GIVEN_EDGE} and has at most one blocking edge, {_STRUCTURED}.",
        "So unless P = NP, neither short lists nor such structure, which tames many problems of "
        "voting, gives a polynomial-time algorithm.",
    ),
    "sat-maxsize": Theorem(
        f"{_DECIDE} with at most one blocking edge {_LARGER}, {_STRUCTURED}.",
        "So odd utilities are not to blame. Unless P = NP, no polynomial-time algorithm can even "
        "tell whether one blocking edge buys one more pair.",
    ),
    "sat-ties": Theorem(
        f"{_DECIDE} {_GIVEN_EDGE} and has at most one blocking edge, even if no list is longer "
        "than 3, and both sides have master lists with ties.",
        "With strict master lists, one blocking edge is easy. Unless P = NP, that algorithm cannot "
        "be extended to ties.",
    ),
    "clique": Theorem(_in_the_budget(_GIVEN_EDGE), f"{_EXPONENT}."),
    "clique-maxsize": Theorem(_in_the_budget(_LARGER), f"{_EXPONENT}, even to gain one pair."),
    "clique-free": Theorem(_with_free_edges(_GIVEN_EDGE), f"{_FREE}."),
    "clique-free-maxsize": Theorem(_with_free_edges(_LARGER), f"{_FREE}, even to gain one pair."),
    "clique-pareto": Theorem(
        f"{_MASTER_LISTS} It is W[1]-hard, with k as the parameter, to decide whether some "
        f"Pareto-optimal matching with at most k blocking edges {_LARGER}.",
        "Algorithm 1 finds the best such matching, with k in the exponent of its time. Unless "
        "FPT = W[1], no algorithm gets k out of the exponent.",
    ),
}


def plan(kind: str, instance: Instance) -> str:
    """Says what the rest of the proof means by a good matching."""
    saved, max_size = instance.saved, bool(instance.graph.utility.all())
    source, solvable = ("formula", "is satisfiable")
    useful = "the edge f*"
    if kind.startswith("clique"):
        source, solvable = "coloured graph", "has a clique: a vertex of each colour, all joined"
        useful = "the edge (t_0, s_0)"
    meaning = "no rival matching wins a vote against it"
    if saved.concept == "pareto":
        meaning = "no rival matching helps someone and hurts nobody"
    quality = NOUNS[saved.concept or "popular"].removesuffix(" matching")
    target = "is perfect, leaving nobody single" if max_size else f"holds {useful}"
    return (
        f"We turn the {source} into preference lists, and call a matching good if it meets three "
        f"demands. It is {quality}: {meaning}. It {target}, which is the target. And its blocking "
        f"edges cost at most {saved.budget}, the budget. A good matching will exist exactly if the "
        f"{source} {solvable}. That is hard to decide, so finding good matchings is hard too."
    )
