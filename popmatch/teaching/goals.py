"""A task's goal, which is data, and how a matching fares on each of its conditions."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from popmatch.analysis.elections import Election, hold_election
from popmatch.analysis.explanation import LARGER
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import MAX_TOTAL, whole_number
from popmatch.model.concepts import CONCEPTS, ConceptName
from popmatch.model.graph import EdgeSet, Graph, edge_set
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, listing, quote
from popmatch.teaching.answer_forms import MARKED_EDGES
from popmatch.teaching.grading import opinions

Goal: TypeAlias = Mapping[str, Any]
"""What is wanted of some `CONDITIONS`: a truth value, a `Range` or a set of edges."""


class Range(NamedTuple):
    least: int = 0
    most: int = MAX_TOTAL

    def in_words(self) -> str:
        if self.least == self.most:
            return f"{self.least:,}"
        if self.most == MAX_TOTAL:
            return f"at least {self.least:,}"
        return f"{self.least:,} to {self.most:,}" if self.least else f"at most {self.most:,}"


class Judgement(NamedTuple):
    """One condition of a goal, and how a matching stands with it."""

    demand: str
    met: bool
    reason: str = ""
    """Why it is not met, as a sentence."""
    line: str | None = None
    """The key of the checklist's line that shows why. The empty key is its first path."""


class Condition(NamedTuple):
    read: Callable[[Graph, object, str], Any]
    judge: Callable[[Any, Verdicts, Labels], Judgement]
    """It is given what is wanted, the student's matching, and the one at the start."""


def judgements(goal: Goal, found: Verdicts, start: Labels) -> Iterator[Judgement]:
    """Judge a matching on each condition of a goal, the quickest first."""
    return (x.judge(goal[key], found, start) for key, x in CONDITIONS.items() if key in goal)


def truth_value(value: object, place: str) -> bool:
    truth = {"true": True, "yes": True, "false": False, "no": False}.get(str(value).lower())
    if truth is None:
        raise InputError(f"{place}: {quote(value)} is not allowed. Write true or false.")
    return truth


def _truth(_: Graph, value: object, place: str) -> bool:
    return truth_value(value, place)


def _range(_: Graph, value: object, place: str) -> Range:
    if isinstance(value, int):
        exactly = whole_number(value, place)
        return Range(exactly, exactly)
    if not isinstance(value, dict) or not value or set(value) - {"min", "max"}:
        raise InputError(f"{place}: give a whole number, or a range such as {{min: 1, max: 3}}.")
    least, most = value.get("min", 0), value.get("max", MAX_TOTAL)
    found = Range(whole_number(least, place), whole_number(most, place))
    if found.least > found.most:
        raise InputError(f"{place}: its min is above its max. Swap them.")
    return found


def _written(graph: Graph, edges: EdgeSet) -> str:
    return listing(graph.edges_in_words(edges))


def _size(wanted: Range, found: Verdicts, _: Labels) -> Judgement:
    size, demand = len(found.matching), wanted.in_words().capitalize()
    demand += " pair" if demand.split()[-1] == "1" else " pairs"
    return Judgement(
        demand, wanted.least <= size <= wanted.most, f"It has {counted(size, 'pair')}."
    )


def _measure(name: str, wanted: Range, found: Verdicts, _: Labels) -> Judgement:
    value = getattr(found, name)
    demand, reason = f"{name.capitalize()} {wanted.in_words()}", f"Its {name} is {value:,}."
    line = "rival" if name == "margin" and value else None
    return Judgement(demand, wanted.least <= value <= wanted.most, reason, line)


def _with(wanted: EdgeSet, found: Verdicts, _: Labels) -> Judgement:
    lacking, graph = wanted - found.matching, found.graph
    reason = f"It lacks {_written(graph, lacking)}."
    return Judgement(f"Has {_written(graph, wanted)}", not lacking, reason)


def _without(wanted: EdgeSet, found: Verdicts, _: Labels) -> Judgement:
    held, graph = wanted & found.matching, found.graph
    reason = f"It has {_written(graph, held)}."
    return Judgement(f"Does without {_written(graph, wanted)}", not held, reason)


def _blocking(wanted: EdgeSet, found: Verdicts, _: Labels) -> Judgement:
    graph, blocking = found.graph, edge_set(found.blocking)
    demand = f"Blocked by {_written(graph, wanted)} alone" if wanted else "No edge blocks"
    if blocking == wanted:
        return Judgement(demand, True)
    edge = min(wanted - blocking or blocking - wanted)
    fact = "does not block" if edge in wanted else "blocks"
    return Judgement(demand, False, _of_edge(found, edge, fact))


def _minus_minus(wanted: EdgeSet, found: Verdicts, _: Labels) -> Judgement:
    demand = f"(−,−) on {_written(found.graph, wanted)}"
    if lacking := wanted - edge_set(found.minus_minus):
        return Judgement(demand, False, _of_edge(found, min(lacking), "is not (−,−)"))
    return Judgement(demand, True)


def _of_edge(found: Verdicts, edge: int, fact: str) -> str:
    return f"{_written(found.graph, frozenset([edge]))} {fact}: {opinions(found, edge)}."


def _differs(wanted: bool, found: Verdicts, start: Labels) -> Judgement:
    same = found.matching == start.matching
    demand = "Not the one at the start" if wanted else "The one at the start"
    return Judgement(demand, same != wanted, f"It is {'still' if same else 'not'} that one.")


def _beats(wanted: bool, found: Verdicts, start: Labels) -> Judgement:
    election = hold_election(start, found.matching)
    demand = f"{'Beats' if wanted else 'Does not beat'} the one at the start"
    return Judgement(demand, (election.margin > 0) == wanted, f"The vote is {election.score}.")


def _concept(name: ConceptName, wanted: bool, found: Verdicts, _: Labels) -> Judgement:
    demand, holds = CONCEPTS[name].verdict(wanted), found.satisfies(name)
    if holds:
        return Judgement(demand, wanted, f"It is {CONCEPTS[name].adjective}.")
    if not wanted:
        return Judgement(demand, True)
    if name == "stable":
        return Judgement(demand, False, _of_edge(found, int(found.blocking[0]), "blocks"))
    if name == "pareto" and found.improvement is not None:
        reason = f"{_new_pairs(found, found.improvement)} helps some, and hurts nobody."
        return Judgement(demand, False, reason, "improvement")
    if found.rival is not None:
        reason = f"{_new_pairs(found, found.rival)} wins the vote {found.rival.score}."
        return Judgement(demand, False, reason, "")
    return Judgement(demand, False, "A larger matching draws with it in the vote.", LARGER)


def _new_pairs(found: Verdicts, election: Election) -> str:
    return f"Matching {_written(found.graph, election.rival - found.matching)} instead"


CONDITIONS: dict[str, Condition] = {
    "size": Condition(_range, _size),
    "utility": Condition(_range, partial(_measure, "utility")),
    "cost": Condition(_range, partial(_measure, "cost")),
    "with": Condition(MARKED_EDGES.read, _with),
    "without": Condition(MARKED_EDGES.read, _without),
    "blocking": Condition(MARKED_EDGES.read, _blocking),
    "minus_minus": Condition(MARKED_EDGES.read, _minus_minus),
    "differs_from_start": Condition(_truth, _differs),
    "beats_start": Condition(_truth, _beats),
    **{str(x): Condition(_truth, partial(_concept, x)) for x in CONCEPTS if x != "any"},
    "margin": Condition(_range, partial(_measure, "margin")),
}
