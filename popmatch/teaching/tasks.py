"""A task: an instance, a matching to start from, and a goal that any matching may meet."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from popmatch.analysis.elections import hold_election
from popmatch.analysis.explanation import LARGER, explain
from popmatch.analysis.labels import Labels
from popmatch.analysis.reasons import NO_EXPLANATION, Explanation
from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing.picture import emphasis_of
from popmatch.drawing.scene import Emphasis
from popmatch.model.arguments import edges_named
from popmatch.model.concepts import CONCEPTS, ConceptName, takes_margin
from popmatch.model.graph import EdgeSet
from popmatch.model.instance import Instance
from popmatch.solvers.brute_force import every_matching
from popmatch.solvers.enumeration import matchings_of
from popmatch.solvers.problem import Problem
from popmatch.solvers.solve import solve_problem
from popmatch.support.clock import Clock
from popmatch.support.wording import listing
from popmatch.teaching.answer_forms import MATCHING, Form
from popmatch.teaching.goals import Goal, Judgement, Range, judgements
from popmatch.teaching.grading import Grade

_MOST_TRIED_IN_TURN = 10_000
_MOST_PRICED = 40


@dataclass(frozen=True, eq=False)
class Task:
    instance: Instance
    start: EdgeSet
    goal: Goal

    @property
    def form(self) -> Form:
        return MATCHING

    @property
    def layers(self) -> frozenset[str]:
        """The picture's layers to switch from their defaults, to show the weights that count."""
        shown = {"utilities"} if "utility" in self.goal else set()
        return frozenset(shown if self.costs_in_words else shown | {"costs"})

    @property
    def costs_in_words(self) -> str:
        """Give the costs that count and are not 1. A picture prices only blocking edges."""
        graph = self.instance.graph
        edges = np.flatnonzero(graph.cost != 1).tolist() if "cost" in self.goal else []
        costs = [f"{graph.edges_in_words([x])[0]} costs {graph.cost[x]:,}" for x in edges]
        rest = " Any other edge costs 1." if len(edges) < graph.edge_count else ""
        return f"If it blocks, {listing(costs, most=_MOST_PRICED)}.{rest}" if costs else ""

    def judged(self, found: Verdicts) -> list[Judgement]:
        return list(judgements(self.goal, found, Labels(found.graph, self.start)))

    def grade(self, answer: EdgeSet) -> Grade:
        faults = [x for x in self.judged(Verdicts(self.instance.graph, answer)) if not x.met]
        return Grade(not faults, " ".join(f"Wanted: {x.demand}. {x.reason}" for x in faults))

    def lit(self, found: Verdicts, judged: list[Judgement]) -> tuple[Emphasis, Explanation]:
        """Choose what to light: a vote, what beats the matching, or a path that is cut."""
        if "beats_start" in self.goal:
            election = hold_election(Labels(found.graph, self.start), found.matching)
            return Emphasis(election=election, before=self.start, plain=True), NO_EXPLANATION
        if not found.matching:
            # Every edge blocks, and marking them all would hide the graph.
            return Emphasis(plain=True), NO_EXPLANATION
        faults = [x for x in judged if not x.met]
        line = next((x.line for x in faults if x.line is not None), None)
        if line is None and (faults or not self.goal.get("popular")):
            return Emphasis(), NO_EXPLANATION
        explanation = explain(found, line, in_full=line == LARGER)
        if not faults and not explanation.evidence.cuts:
            return Emphasis(), NO_EXPLANATION
        if line == "improvement" and explanation.lit != line:
            # The strongest rival is then an improvement, and has no second line.
            explanation = explain(found, "rival")
        return emphasis_of(explanation.evidence), explanation

    def solution(self, clock: Clock) -> EdgeSet | None:
        """Find a matching that meets the goal, or prove that none does. Raises `OutOfTimeError`.

        On a small instance it is one with the fewest changes from the start.
        """
        graph = self.instance.graph
        start = Labels(graph, self.start)
        for matching in self._candidates(clock):
            clock.check()
            if all(x.met for x in judgements(self.goal, Verdicts(graph, matching, clock), start)):
                return matching
        return None

    def _candidates(self, clock: Clock) -> Iterator[EdgeSet]:
        """Yield the likeliest matchings first, and in the end all that could meet the goal."""
        graph = self.instance.graph
        few = list(islice(every_matching(graph, range(graph.edge_count)), _MOST_TRIED_IN_TURN))
        if len(few) < _MOST_TRIED_IN_TURN:
            yield from sorted(few, key=lambda x: len(x ^ self.start))
            return
        if self.goal.get("beats_start"):
            if (rival := Verdicts(graph, self.start, clock).rival) is None:
                return
            yield rival.rival
        problem = self._wider_problem()
        by_size = replace(graph, utility=np.ones_like(graph.utility))
        largest = replace(problem, graph=by_size, target=self.goal.get("size", Range()).least)
        for question in (problem, largest):
            result = solve_problem(question, "auto", clock)
            if result.status == "infeasible":
                return
            if result.matching is not None:
                yield edges_named(graph, result.matching, "matching")
        yield from matchings_of(graph, problem.concept, clock, problem.margin)

    def _wider_problem(self) -> Problem:
        """Pose as much of the goal as the solver understands."""
        goal, graph, anything = self.goal, self.instance.graph, Range()
        concept: ConceptName = next((x for x in CONCEPTS if goal.get(x)), "any")
        margin = goal.get("margin", anything).most
        by_margin = concept == "any" and margin < anything.most and takes_margin(graph, "popular")
        return Problem(
            graph,
            "popular" if by_margin else concept,
            budget=goal["cost"].most if goal.get("cost", anything).most < anything.most else None,
            target=goal.get("utility", anything).least,
            blocking=frozenset() if goal.get("stable") else goal.get("blocking"),
            force=goal.get("with", frozenset()),
            forbid=goal.get("without", frozenset()),
            margin=margin if by_margin else 0,
        )
