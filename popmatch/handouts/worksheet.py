"""A sheet of seeded exercises, or of their solutions."""

from popmatch.drawing.figure import figure_of
from popmatch.drawing.network import distances_from, network_of
from popmatch.drawing.notation import typeset
from popmatch.drawing.picture import picture_of
from popmatch.drawing.scene import View
from popmatch.handouts.handout import Handout, Page, SideLine
from popmatch.model.graph import EdgeSet, Graph
from popmatch.support.wording import counted
from popmatch.teaching.exercises import KINDS, exercise

MOST_EXERCISES = 50
_ROOM = 470, 300


def worksheet_of(count: int, seed: int, solutions: bool = False) -> Handout:
    """Make a sheet of exercises. The kinds take turns, and the seed rises by 1 with each round."""
    pages = []
    for at in range(count):
        rounds, place = divmod(at, len(KINDS))
        kind, own_seed = list(KINDS)[place], (seed + rounds) % 10**9
        pages.append(_page(at + 1, kind, own_seed, solutions))
    title = "Popular matchings: " + ("solutions" if solutions else "exercises")
    return Handout("sheet", title, f"{counted(count, 'exercise')}, seed {seed}", pages)


def _page(number: int, kind: str, seed: int, solved: bool) -> Page:
    task, title = exercise(kind, seed), f"{number}. {KINDS[kind].title}"
    graph, answer = task.instance.graph, task.solution if solved else task.start
    grade, paragraphs = task.grade(answer) if solved else None, [task.question]
    if grade is not None:
        edges = ", ".join(map("–".join, graph.pairs(answer)))
        if kind == "path":
            edges = "–".join(graph.names[x] for x in _in_order(graph, answer))
        only = kind in ("blocking", "minus")
        paragraphs.append(
            f"The answer: {edges}." if only else f"One answer: {edges}. {grade.message}"
        )
        if kind == "target":
            ((u, v),) = graph.pairs(task.labels(answer).blocking)
            paragraphs.append(f"Its blocking edge is {u}–{v}.")
    view = View(task.layers)
    picture = picture_of(
        task.instance, task.labels(answer), task.emphasis(answer, grade), view=view
    )
    return Page(
        # That page has the solution, so only the teacher's sheet names it.
        f"/learn?exercise={kind}&seed={seed}" if solved else "",
        typeset(title, ()),
        [typeset(text, ()) for text in paragraphs],
        figure_of(picture.scene, view, title, _ROOM, fills=True),
        [SideLine(_list_of(graph, vertex)) for vertex in range(graph.vertex_count)],
    )


def _in_order(graph: Graph, path: EdgeSet) -> list[int]:
    """List the vertices of a path from one end to the other."""
    network = network_of((), map(graph.ends, sorted(path)))
    return list(distances_from(network, min(network, key=lambda x: len(network[x]))))


def _list_of(graph: Graph, vertex: int) -> str:
    return f"{graph.names[vertex]}: {' > '.join(graph.names[x] for x in graph.neighbours(vertex))}"
