"""What each reduction proves, and what that rules out."""

from typing import NamedTuple

from popmatch.model.instance import Instance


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
    "The paper’s algorithm for master lists tries every set of at most k edges, which puts k in "
    "the exponent of the graph’s size. Unless FPT = W[1], no algorithm gets it out of there"
)
_FREE = (
    "So the paper’s algorithm for master lists really needs every edge to cost at least 1. Unless "
    "P = NP, no polynomial-time algorithm copes with free edges"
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
        "With strict master lists, one blocking edge is easy. Unless P = NP, it is not once they "
        "have ties.",
    ),
    "clique": Theorem(_in_the_budget(_GIVEN_EDGE), f"{_EXPONENT}."),
    "clique-maxsize": Theorem(_in_the_budget(_LARGER), f"{_EXPONENT}, even to gain one pair."),
    "clique-free": Theorem(_with_free_edges(_GIVEN_EDGE), f"{_FREE}."),
    "clique-free-maxsize": Theorem(_with_free_edges(_LARGER), f"{_FREE}, even to gain one pair."),
    "clique-pareto": Theorem(
        f"{_MASTER_LISTS} It is W[1]-hard, with k as the parameter, to decide whether some "
        f"Pareto-optimal matching with at most k blocking edges {_LARGER}.",
        "Algorithm 1 finds the best such matching, in a time that has k in the exponent of the "
        "graph’s size. Unless FPT = W[1], no algorithm gets it out of there.",
    ),
}


def plan(kind: str, instance: Instance) -> str:
    """Says what the rest of the proof means by a good matching. A line a paragraph."""
    saved, graph = instance.saved, instance.graph
    source, solvable, useful = "formula", "is satisfiable", "f*"
    if kind.startswith("clique"):
        source, solvable = "coloured graph", "has a clique with a vertex of each colour"
        useful = "(t_0, s_0)"
    concept = (
        "It is popular: no rival matching wins a vote against it. Each vertex votes for the one "
        "that gives it the better partner, and any partner beats none."
    )
    if saved.concept == "pareto":
        concept = "It is Pareto-optimal: no rival matching helps someone and hurts nobody."
    target = f"It holds the edge {useful}: that has utility 1, all others 0, and the target is 1."
    if graph.utility.all():
        target = f"It is perfect: each pair has utility 1, and the target is {saved.target}."
    budget = f"Its blocking edges cost 1 each, and stay within the budget of {saved.budget}."
    if not graph.cost.all():
        budget = "It is blocked only by free edges: the others cost 1, and the budget is 0."
    return (
        f"We turn the {source} into preference lists that have a good matching exactly if the "
        f"{source} {solvable}. A matching is good if it meets three demands.\n"
        f"1. {concept}\n2. {target}\n3. {budget}"
    )
