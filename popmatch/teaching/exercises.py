"""Exercises made from a seed."""

import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from popmatch.analysis.elections import Election
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing.scene import Emphasis
from popmatch.generators import generate
from popmatch.model.graph import EdgeSet, Graph, edge_set
from popmatch.model.instance import Instance
from popmatch.solvers.brute_force import every_matching
from popmatch.teaching import grading
from popmatch.teaching.answer_forms import MARKED_EDGES, MATCHING, WITNESS, Answer, Form, alphas
from popmatch.teaching.grading import Grade

SEEDS = 10**9
"""A seed is below this, so that an address holds it in nine digits."""


@dataclass(frozen=True)
class Exercise:
    kind: str
    instance: Instance
    given: Verdicts
    question: str
    hint: str
    solution: Answer
    budget: int = 0
    target: int = 0

    def grade(self, answer: Answer) -> Grade:
        return KINDS[self.kind].grade(self, answer)

    @property
    def form(self) -> Form:
        return KINDS[self.kind].form

    @property
    def start(self) -> Answer:
        """The answer before anything is marked or changed."""
        return self.given.matching if self.form is MATCHING else frozenset()

    @property
    def layers(self) -> frozenset[str]:
        """The picture's layers to switch from their defaults."""
        return frozenset(["utilities" if self.kind == "target" else "costs"])

    def labels(self, answer: Answer) -> Labels:
        return Labels(self.instance.graph, answer) if self.kind == "target" else self.given

    def emphasis(self, answer: Answer, grade: Grade | None) -> Emphasis:
        """Mark the answer and its grade. Labels stay hidden where they are being asked for."""
        graph, election = self.instance.graph, grade.election if grade else None
        if self.kind == "beat" and election is None:
            election = Election(answer, np.zeros(graph.vertex_count, dtype=np.int64))
        return Emphasis(
            tuple(graph.ends(edge) for edge in sorted(grade.evidence)) if grade else (),
            election=election,
            picked=answer if self.form is MARKED_EDGES else frozenset(),
            witness=alphas(graph, answer) if self.form is WITNESS else None,
            plain=self.form is not WITNESS,
            directed=False,
            caption="Look here",
            # The question about a path names its blocking edge.
            revealed=edge_set(self.given.blocking) if self.kind == "path" else frozenset(),
        )


class Kind(NamedTuple):
    title: str
    make: Callable[[Instance, Iterable[Verdicts]], Exercise | None]
    grade: Callable[[Exercise, Answer], Grade]
    form: Form = MARKED_EDGES


def _blocking(instance: Instance, options: Iterable[Verdicts]) -> Exercise | None:
    given = next((x for x in options if 2 <= len(x.blocking) <= 4), None)
    if given is None:
        return None
    hint = (
        f"There are {len(given.blocking)} such edges. Each end of one is unmatched, or ranks it "
        "above its own blue edge."
    )
    question = "Mark every edge that blocks the thick blue matching."
    return Exercise("blocking", instance, given, question, hint, edge_set(given.blocking))


def _minus(instance: Instance, options: Iterable[Verdicts]) -> Exercise | None:
    given = next((x for x in options if 2 <= len(x.minus_minus) <= 4), None)
    if given is None:
        return None
    hint = (
        f"There are {len(given.minus_minus)} such edges. Each end of one has a blue edge, and "
        "gives that blue edge the smaller number."
    )
    question = "Mark every (−,−) edge: one whose ends both prefer their thick blue edges."
    return Exercise("minus", instance, given, question, hint, edge_set(given.minus_minus))


def _beat(instance: Instance, options: Iterable[Verdicts]) -> Exercise | None:
    given = next(
        (x for x in options if len(x.blocking) <= 2 and x.pareto_optimal and not x.popular), None
    )
    if given is None or given.rival is None:
        return None
    first, second = instance.graph.pairs(given.blocking)[0]
    hint = (
        f"{first}–{second} blocks. Pair the ends of a blocking edge, and then find new partners "
        "for those whom they leave."
    )
    question = "Change the thick blue matching into a rival that beats it in a vote."
    return Exercise("beat", instance, given, question, hint, given.rival.rival)


def _path(instance: Instance, options: Iterable[Verdicts]) -> Exercise | None:
    for given in (x for x in options if len(x.blocking) == 1 and not x.popular):
        paths = [(path, finding.condition) for finding in given.findings for path in finding.paths]
        # A longer path may pass the blocking edge's other end, and then gives no rival.
        path, condition = min(paths, key=lambda found: len(found[0]))
        if len(path) > 3:
            u, v = instance.graph.pairs(given.blocking)[0]
            question = (
                f"Only {u}–{v} blocks the thick blue matching, yet the matching is not popular. "
                "Mark an alternating path without (−,−) edges that shows why. Either the path has "
                f"even length, and leads from an unmatched vertex to {u} or {v} (c3/i). Or it "
                f"leads from {u} round to {v}, with blue edges first and last (c3/ii)."
            )
            start = instance.vertices[path[0]]
            hint = f"A path of the kind ({condition}) starts at {start}. Avoid the (−,−) edges."
            solution = frozenset(instance.graph.edges_along(path))
            return Exercise("path", instance, given, question, hint, solution)
    return None


def _target(instance: Instance, options: Iterable[Verdicts]) -> Exercise | None:
    options = list(options)
    stable = max((x for x in options if x.stable), key=lambda x: x.utility)
    best = max((x for x in options if x.cost <= 1 and x.popular), key=lambda x: x.utility)
    if best.utility == stable.utility:
        return None
    first, second = instance.graph.pairs(best.blocking)[0]
    question = (
        f"This stable matching has utility {stable.utility}. Change it into a popular one of "
        f"utility {best.utility} with at most one blocking edge."
    )
    hint = f"Let {first}–{second} block."
    return Exercise("target", instance, stable, question, hint, best.matching, 1, best.utility)


def _witness(instance: Instance, options: Iterable[Verdicts]) -> Exercise | None:
    given = next((x for x in options if not x.stable and x.popular), None)
    if given is None or given.witness is None:
        return None
    question = (
        "The thick blue matching is popular. Prove it by a witness: give each vertex an α of +1, 0 "
        "or −1. The α must be 0 at each unmatched vertex, and add up to 0 on each pair. On any "
        "other edge they must add up to at least the votes of its two ends for that edge."
    )
    first, second = instance.graph.pairs(given.blocking)[0]
    hint = (
        f"{first}–{second} blocks, so both its ends need +1. What does that leave their partners?"
    )
    solution = WITNESS.read(
        instance.graph, dict(zip(instance.vertices, given.witness.tolist(), strict=True))
    )
    return Exercise("witness", instance, given, question, hint, solution)


KINDS = {
    "blocking": Kind(
        "Find the blocking edges",
        _blocking,
        lambda x, answer: grading.blocking_edges(x.given, answer),
    ),
    "minus": Kind(
        "Mark the (−,−) edges", _minus, lambda x, answer: grading.minus_minus_edges(x.given, answer)
    ),
    "beat": Kind(
        "Beat this matching", _beat, lambda x, answer: grading.rival(x.given, answer), MATCHING
    ),
    "path": Kind(
        "Trace the offending path", _path, lambda x, answer: grading.offending_path(x.given, answer)
    ),
    "target": Kind(
        "Reach the target",
        _target,
        lambda x, answer: grading.within_budget(
            Verdicts(x.given.graph, answer), x.budget, x.target
        ),
        MATCHING,
    ),
    "witness": Kind(
        "Give a witness",
        _witness,
        lambda x, answer: grading.witness(x.given, alphas(x.given.graph, answer)),
        WITNESS,
    ),
}


@lru_cache(maxsize=64)
def exercise(kind: str, seed: int) -> Exercise:
    """Make the exercise of a kind and a seed. Links share these, so it must never change."""
    return next(filter(None, _attempts(kind, random.Random(f"{kind} {seed}"))))


def _attempts(kind: str, rng: random.Random) -> Iterator[Exercise | None]:
    while True:
        size = 5 if kind == "path" else 4
        instance = generate(
            size, size_b=4, length=2 if kind == "path" else 3, seed=rng.getrandbits(40)
        )
        graph = instance.graph
        large = [x for x in every_matching(graph, range(graph.edge_count)) if len(x) >= 2]
        rng.shuffle(large)
        if graph.degree.all():
            yield KINDS[kind].make(instance, _maximal(graph, large))


def _maximal(graph: Graph, matchings: list[EdgeSet]) -> Iterator[Verdicts]:
    """Judge the maximal matchings, each only when needed. Marking makes thousands of exercises."""
    ends = [1 << u | 1 << v for u, v in map(graph.ends, range(graph.edge_count))]
    for matching in matchings:
        matched = sum(ends[edge] for edge in matching)
        if all(edge & matched for edge in ends):
            yield Verdicts(graph, matching)
