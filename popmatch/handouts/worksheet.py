"""A sheet of seeded exercises, or of their solutions."""

from dataclasses import replace

from popmatch.drawing.figure import figure_of
from popmatch.drawing.network import distances_from, network_of
from popmatch.drawing.notation import typeset
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import View
from popmatch.handouts.handout import Handout, Page, Paragraph, Sentence
from popmatch.handouts.lists import list_lines
from popmatch.model.graph import EdgeSet, Graph
from popmatch.support.wording import counted
from popmatch.teaching.exercises import KINDS, SEEDS, Exercise, exercise

MOST_EXERCISES = 50
_ROOM = 470, 300
# A count and a seed always give the same sheet, so no later kind joins these.
_IN_TURN = "blocking", "minus", "beat", "path", "target"


def worksheet_of(count: int, seed: int, solutions: bool = False) -> Handout:
    """Make a sheet of exercises. The kinds take turns, and the seed rises by 1 with each round."""
    pages = []
    for at in range(count):
        rounds, place = divmod(at, len(_IN_TURN))
        kind, own_seed = _IN_TURN[place], (seed + rounds) % SEEDS
        pages.append(_page(at + 1, kind, own_seed, solutions))
    title = "Popular matchings: " + ("solutions" if solutions else "exercises")
    return Handout("sheet", title, f"{counted(count, 'exercise')}, seed {seed}", pages)


def _page(number: int, kind: str, seed: int, solved: bool) -> Page:
    # That page has the solution, so only the teacher's sheet names it.
    address = f"/learn?exercise={kind}&seed={seed}" if solved else ""
    title = typeset(f"{number}. {KINDS[kind].title}", ())
    return sheet_page(address, title, *exercise_in_print(exercise(kind, seed), solved))


def exercise_in_print(task: Exercise, solved: bool) -> tuple[list[Paragraph], Picture]:
    graph, answer = task.instance.graph, task.solution if solved else task.start
    grade, paragraphs = task.grade(answer) if solved else None, [task.question]
    if grade is not None:
        said = task.form.in_words(graph, answer)
        if task.kind == "path":
            said = "–".join(graph.names[x] for x in _in_order(graph, answer))
        only = task.kind in ("blocking", "minus")
        paragraphs.append(
            f"The answer: {said}." if only else f"One answer: {said}. {grade.message}"
        )
        if task.kind == "target":
            ((u, v),) = graph.pairs(task.labels(answer).blocking)
            paragraphs.append(f"Its blocking edge is {u}–{v}.")
    emphasis = task.emphasis(answer, grade)
    emphasis = emphasis if solved else replace(emphasis, witness=None)
    picture = picture_of(task.instance, task.labels(answer), emphasis, view=View(task.layers))
    return [typeset(text, ()) for text in paragraphs], picture


def sheet_page(
    label: str, title: Sentence, paragraphs: list[Paragraph], picture: Picture | None
) -> Page:
    """Set a question, and below it its picture with everyone's list."""
    if picture is None:
        return Page(label, title, paragraphs, None)
    name = "".join(piece.base for piece in title)
    figure = figure_of(picture.scene, picture.view, name, _ROOM, fills=True)
    return Page(label, title, paragraphs, figure, list_lines(picture.labels.graph))


def _in_order(graph: Graph, path: EdgeSet) -> list[int]:
    """List the vertices of a path from one end to the other."""
    network = network_of((), map(graph.ends, sorted(path)))
    return list(distances_from(network, min(network, key=lambda x: len(network[x]))))
