"""The solver's settings, the job that answers them, and the verdicts on what is shown."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from pages.components.runtime.jobs import Job, JobShelf
from pages.components.state.one_answer import Picker
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import edges_named
from popmatch.model.concepts import ConceptName, concepts_for, takes_margin
from popmatch.model.graph import EdgeSet, Graph, Pairs, edge_set
from popmatch.model.instance import Instance
from popmatch.solvers.problem import Problem
from popmatch.solvers.reachable import Alternative, alternatives
from popmatch.solvers.solve import SolveResult, pose, solve_problem
from popmatch.support.clock import Clock

# Up to this size, visitors who ask the same question share its answer.
MOST_SHARED_EDGES = 200
# Among roommates, judging a matching takes a blossom search. Past this size that is a job too.
_MOST_JUDGED_AT_ONCE = 2_000
_JUDGING = "judging"


@dataclass(frozen=True)
class Settings:
    concept: ConceptName = "popular"
    budget: int | None = None
    target: int | None = None
    blocking: Pairs | None = None
    force: Pairs = ()
    forbid: Pairs = ()
    method: str = "auto"
    time_limit: int = 60
    margin: int = 0

    def problem(self, instance: Instance) -> Problem:
        demands = self.budget, self.target, self.blocking, self.force, self.forbid
        return pose(instance, self.concept, *demands, margin=self.margin)

    def fitted_to(self, graph: Graph) -> "Settings":
        """Fall back on popularity where the concept does not apply, or on no margin."""
        concept = self.concept if self.concept in concepts_for(graph) else "popular"
        return replace(self, concept=concept, margin=self.margin * takes_margin(graph, concept))


@dataclass(frozen=True)
class Answer:
    """A result and, if it is "infeasible", what is reachable instead."""

    result: SolveResult
    alternatives: tuple[Alternative, ...] = ()

    @property
    def matching(self) -> Pairs | None:
        results = (self.result, *(x.result for x in self.alternatives))
        return next((x.matching for x in results if x.matching is not None), None)


@dataclass(frozen=True)
class Shown:
    """One moment of a running job, so that all parts of a page agree."""

    job: Job[Answer]
    answer: Answer | None
    solving: bool
    verdicts: Verdicts
    blank: bool
    """There is no matching to show; `verdicts` is then of the empty one."""
    judging: Job[Verdicts] | None
    """While this is set, asking `verdicts` for a rival or an improvement would take long."""
    solved: EdgeSet | None
    """The solver's matching, even while another is on show."""
    choosing: Job[Any] | None
    """While this is set, a matching that was on show before may still take that one's place."""

    @property
    def result(self) -> SolveResult | None:
        return None if self.answer is None else self.answer.result

    @property
    def blocking(self) -> EdgeSet:
        return frozenset() if self.blank else edge_set(self.verdicts.blocking)


class Solver:
    """Keeps one search going, for the question that a visitor's workspace asks."""

    def __init__(self, jobs: JobShelf) -> None:
        self._jobs = jobs
        self._question: tuple[Instance, Settings] | None = None
        self._job: Job[Answer] | None = None
        self._unproved: SolveResult | None = None
        self._verdicts: Verdicts | None = None

    def follow(self, instance: Instance, settings: Settings) -> None:
        """Ends the search if the question has changed. The next one starts when it is looked at."""
        earlier, self._question = self._question, (instance, settings)
        if earlier is None or earlier == self._question:
            return
        self.solve_again()
        effort = replace(earlier[1], method=settings.method, time_limit=settings.time_limit)
        if (earlier[0], effort) != self._question:
            self._unproved = None

    def solve_again(self) -> None:
        """End the search, so that the next one carries on from the best so far."""
        if (job := self._job) is not None:
            job.cancel()
            if job.latest is not None:
                self._unproved = None if job.latest.result.proved else job.latest.result
        self._job = None

    def judge_again(self) -> None:
        self._jobs.discard(_JUDGING)

    def shown(
        self, instance: Instance, settings: Settings, own: EdgeSet | None, seen: tuple[EdgeSet, ...]
    ) -> Shown:
        """Give the search's progress and the matching on show, starting the search if need be.

        `seen` has the solver's matchings that were on show before, the latest first.
        """
        self.follow(instance, settings)
        graph = instance.graph
        if self._job is None:
            self._job = _start_solving(instance, settings, self._unproved, seen)
            self._job.wait_briefly()
        job, solved, choosing = self._job, None, None
        solving, answer = not job.done, job.latest
        if answer is not None and answer.matching is not None:
            # What is reachable instead may have dropped the demands.
            loose = any(x.relaxed == "everything" for x in answer.alternatives)
            bare = Settings(settings.concept, margin=settings.margin)
            problem = (bare if loose else settings).problem(instance)
            picker = Picker(self._jobs, "solved", problem, settings.time_limit)
            solved, choosing, _ = picker.familiar(edges_named(graph, answer.matching, ""), seen)
        on_show = solved if own is None else own
        verdicts, judging = self._judged(graph, on_show, settings.time_limit)
        return Shown(job, answer, solving, verdicts, on_show is None, judging, solved, choosing)

    def _judged(
        self, graph: Graph, on_show: EdgeSet | None, time_limit: int
    ) -> tuple[Verdicts, Job[Verdicts] | None]:
        """Give the verdicts on a matching, and the job that has yet to settle them, if any."""
        matching, last = on_show or frozenset(), self._verdicts
        if last is None or last.graph is not graph or last.matching != matching:
            last = self._verdicts = Verdicts(graph, matching)
        if on_show is None or graph.bipartite or graph.edge_count <= _MOST_JUDGED_AT_ONCE:
            self._jobs.discard(_JUDGING)
            return last, None
        job = self._jobs.answering(
            _JUDGING, last, lambda clock: Verdicts(graph, matching, clock).settled(), time_limit
        )
        return (job.latest, None) if job.latest else (last, job)


@lru_cache(maxsize=512)
def _shared_answer(_fingerprint: str, _settings: Settings, _starts: object) -> list[Answer]:
    """Give the list in which visitors who ask the same question leave each other its proof."""
    return []


def _start_solving(
    instance: Instance, settings: Settings, earlier: SolveResult | None, seen: tuple[EdgeSet, ...]
) -> Job[Answer]:
    """Start the search from what was on show, so that a refresh loses no best so far."""
    small = instance.graph.edge_count <= MOST_SHARED_EDGES
    # Visitors share an answer only if they start alike, which with one start they often do.
    starts = tuple(map(instance.graph.pairs, seen[:1] if small else seen[:2]))
    if earlier is not None and earlier.matching is not None:
        starts += (earlier.matching,)

    def work(clock: Clock, publish: Callable[[Answer], None]) -> Answer:
        known = _shared_answer(instance.fingerprint, settings, starts) if small else []
        if not known:
            answer = search(clock, publish)
            if not (answer.result.proved and clock.remaining):
                return answer
            known.append(answer)
        return known[0]

    def search(clock: Clock, publish: Callable[[Answer], None]) -> Answer:
        problem, bound = settings.problem(instance), None if earlier is None else earlier.bound
        result = solve_problem(
            problem, settings.method, clock, lambda x: publish(Answer(x)), starts, bound
        )
        if result.status != "infeasible":
            return Answer(result)
        publish(Answer(result))
        return Answer(result, tuple(alternatives(problem, clock)))

    return Job(work, settings.time_limit)
