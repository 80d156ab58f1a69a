"""A course as a worksheet, and as slides."""

from collections.abc import Iterator
from dataclasses import replace

from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.courses.course import (
    AlgorithmBlock,
    Block,
    Course,
    ExerciseBlock,
    ExploreBlock,
    GadgetBlock,
    Graded,
    ProofBlock,
    TaskBlock,
    Text,
)
from popmatch.courses.gadget_panel import specimen_of
from popmatch.drawing.notation import Notation, typeset
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis, View
from popmatch.gadgets import wording
from popmatch.gadgets.cells import words
from popmatch.gadgets.lighting import Look, lit_by
from popmatch.handouts.handout import Handout, Page, Paragraph
from popmatch.handouts.slides import picture_slides, proof_slides, trace_slides
from popmatch.handouts.worksheet import exercise_in_print, sheet_page
from popmatch.model.arguments import edges_named
from popmatch.model.instance import Instance
from popmatch.reports.answers import summary, wanted
from popmatch.solvers.solve import solve_problem
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.reduction_work import playable

_Printed = tuple[list[Paragraph], Picture | None]


def course_sheet(course: Course, student: str, solutions: bool, clock: Clock) -> Handout:
    """Print a course with one student's variants, or its solutions. Raises `OutOfTimeError`."""
    pages = []
    for title, text, block in _rows(course):
        paragraphs, picture = _in_print(block, student, solutions, clock)
        label = block.id if isinstance(block, Graded) else ""
        pages.append(sheet_page(label, [Notation(title)], [*text, *paragraphs], picture))
    about = filter(None, ("Solutions" if solutions else "", f"For {student}" if student else ""))
    return Handout("sheet", course.title, " · ".join(about), pages)


def course_slides(course: Course, clock: Clock) -> Handout:
    """Make slides of a course. Each question is followed by a solution, except in homework."""
    pages, heading = list[Page](), ""
    for title, text, block in _rows(course):
        heading = title or heading
        if isinstance(block, AlgorithmBlock | ProofBlock):
            pages += picture_slides(course.title, heading, text, None)
            pages += _stepped(block, clock).pages
            continue
        paragraphs, picture = _in_print(block, "", not isinstance(block, Graded), clock)
        pages += picture_slides(course.title, heading, [*text, *paragraphs], picture)
        if isinstance(block, Graded) and not course.homework:
            pages += picture_slides("A solution", heading, *_in_print(block, "", True, clock))
    return Handout("slides", course.title, "", pages)


def _rows(course: Course) -> Iterator[tuple[str, Text, Block | None]]:
    """Give each row, and with the first of a page its title."""
    for number, page in enumerate(course.pages, 1):
        for at, (text, block) in enumerate(page.rows or [((), None)]):
            yield "" if at else f"{number}. {page.title.words}", text, block


def _stepped(block: AlgorithmBlock | ProofBlock, clock: Clock) -> Handout:
    if isinstance(block, ProofBlock):
        return proof_slides(playable(block.kind, block.source).proof, clock)
    algorithm = ALGORITHMS[block.kind]
    run = algorithm.trace(block.instance.graph, block.budget, clock)
    slides = trace_slides(algorithm.title, block.instance, run, clock)
    clock.check()
    return slides


def _in_print(block: Block | None, student: str, solved: bool, clock: Clock) -> _Printed:
    clock.check()
    match block:
        case TaskBlock():
            return _task(block, solved, clock)
        case ExerciseBlock():
            return exercise_in_print(block.question_for(student), solved)
        case ExploreBlock():
            return _explored(block, solved, clock)
        case AlgorithmBlock():
            return _run(block, solved, clock)
        case ProofBlock():
            work = playable(block.kind, block.source)
            given = [Notation(f"The {work.family.source}: {block.source}")]
            ending = [work.proof.steps[-1].here] if solved else []
            theorem = work.family.variants[block.kind].theorem
            return [typeset(theorem, ()), given, *(typeset(x, ()) for x in ending)], None
        case GadgetBlock():
            return _states(block, solved, clock)
        case None:
            return [], None


def _task(block: TaskBlock, solved: bool, clock: Clock) -> _Printed:
    task, graph = block.task, block.task.instance.graph
    found = Verdicts(graph, task.start)
    goal = "; ".join(judgement.demand for judgement in task.judged(found))
    paragraphs: list[Paragraph] = [*block.ask, [Notation(f"Wanted: {goal}. {task.costs_in_words}")]]
    # The blocking edges would give a rival away, or with no matching would be all the edges.
    emphasis = Emphasis(plain=not solved and ("beats_start" in task.goal or not task.start))
    if solved and (solution := task.solution(clock)) is None:
        paragraphs.append([Notation("No matching meets this goal.")])
    elif solved and solution is not None:
        found = Verdicts(graph, solution)
        if "beats_start" in task.goal:
            emphasis, _ = task.lit(found, task.judged(found))
        paragraphs += (
            [Notation(f"One answer: {task.form.in_words(graph, solution)}.")],
            *block.after,
        )
    return paragraphs, picture_of(task.instance, found, emphasis, view=View(task.layers))


def _explored(block: ExploreBlock, solved: bool, clock: Clock) -> _Printed:
    problem, graph = replace(block.problem, target=None), block.instance.graph
    view = View(frozenset([] if (graph.utility == 1).all() else ["utilities"]))
    if not solved:
        return [[Notation(f"Find the best {wanted(problem)}.")]], _bare(block.instance, view)
    result = solve_problem(problem, "auto", clock)
    if result.status not in ("optimal", "infeasible"):
        raise OutOfTimeError
    if result.matching is None:
        return [[Notation(f"There is no {wanted(problem)}.")]], _bare(block.instance, view)
    found = Verdicts(graph, edges_named(graph, result.matching, "matching"))
    picture = picture_of(block.instance, found, Emphasis(), view=view)
    return [[Notation(summary(found, problem, optimal=True).text)]], picture


def _run(block: AlgorithmBlock, solved: bool, clock: Clock) -> _Printed:
    algorithm, graph = ALGORITHMS[block.kind], block.instance.graph
    budget = "" if block.budget is None else f", with budget {block.budget}"
    asked = [Notation(f"Run the algorithm “{algorithm.title}” on this instance{budget}.")]
    if not solved:
        return [asked], _bare(block.instance, View())
    run = algorithm.trace(graph, block.budget, clock)
    clock.check()
    last = run.frames[-1]
    picture = picture_of(block.instance, last.labels(graph), last.emphasis)
    return [asked, [Notation(f"{last.text} {last.band}")]], picture


def _states(block: GadgetBlock, solved: bool, clock: Clock) -> _Printed:
    listing = specimen_of(block).listing(with_ports=False)
    if not solved:
        asked = "List the states of this gadget that use no port, each with its cost."
        return [[Notation(asked)]], _bare(listing.gadget, View())
    if not (table := listing(clock)).finished:
        raise OutOfTimeError
    lit = lit_by(Look(), listing.gadget, table)
    paragraphs: list[Paragraph] = [
        words(f"{wording.title(table)}. {{}}", wording.overview(table)),
        *(wording.in_full(table, row) for row in table.rows),
        lit.caption,
    ]
    return paragraphs, picture_of(listing.gadget, lit.labels, lit.emphasis)


def _bare(instance: Instance, view: View) -> Picture:
    return picture_of(
        instance, Labels(instance.graph, frozenset()), Emphasis(plain=True), view=view
    )
