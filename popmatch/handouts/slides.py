"""Slides: one for each step of a proof or of an algorithm's run, and those of a course's text."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from popmatch.courses.course import Prose
from popmatch.drawing.figure import figure_of
from popmatch.drawing.notation import Notation, typeset
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import View
from popmatch.drawing.shapes import Figure, fitted, shortened, text_width
from popmatch.handouts.handout import (
    GAP,
    LEADING,
    SLIDE,
    SLIDE_MARGIN,
    SMALL_TYPE,
    Handout,
    Page,
    Paragraph,
    SideLine,
)
from popmatch.handouts.lists import list_lines, lists_figure
from popmatch.model.instance import Instance
from popmatch.reductions.proofs.picture import picture_of_exhibit
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.steps import Exhibit, Trial
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError
from popmatch.teaching.board import Board
from popmatch.teaching.trace import Trace

_WIDTH = SLIDE[0] - 2 * SLIDE_MARGIN
# What the title and the margins leave, and how much of it a caption may take in larger type.
_HEIGHT, _USUAL_CAPTION, _LOWEST_FIGURE = SLIDE[1] - 66, 150, 220
_TITLE_SIZE, _TYPE_SIZES = 22, (16, 14, 12)
_PLAIN_TYPE = 24
"""The size of type on a slide without a picture."""
_GADGETS_WIDTH, _GRAPH_WIDTH = 720, 470
_BESIDE_GADGETS = _WIDTH - _GADGETS_WIDTH - GAP
_SMALLEST_POSET = 0.7
"""Shrunk any more, a rotation's circle would not hold its name."""
_MOST_VERTICES, _MOST_EDGES = 50, 200


def proof_slides(proof: Proof, clock: Clock) -> Handout:
    """Make a slide for each step of a proof, and for each new attempt to break its claim."""
    instance = proof.reduction.instance
    if not proof.drawable:
        raise _too_large(instance)
    pages: list[Page] = []
    tried: set[Trial] = set()
    key = " ".join(proof.family.key(proof.choices))

    def add(part: str, title: str, paragraphs: Iterable[str], exhibit: Exhibit) -> None:
        clock.check()
        picture, names = picture_of_exhibit(proof, exhibit), instance.graph.number_of
        texts = [text for text in paragraphs if text]
        size, height = _division([(texts, key)])
        figure = figure_of(picture.scene, picture.view, title, (_GADGETS_WIDTH, height), fills=True)
        sentences, beside = [typeset(x, names) for x in texts], _source(proof, exhibit, height)
        pages.append(Page(part, typeset(title, names), sentences, figure, beside, key, size))

    for step in proof.steps:
        here = step.here and f"{_mark(step.holds)}{step.here_label} {step.here}"
        add(step.part, step.title, [*step.text.split("\n"), here], proof.exhibit(step))
        for label, trial in (x for x in step.attempts if x.trial not in tried):
            tried.add(trial)
            exhibit = proof.choices.judged(trial)
            title, sentences = exhibit.outcome
            demands = "; ".join(_mark(met) + words for met, words in exhibit.demands().values())
            outcome = " ".join([f"{title}.", *sentences])
            add(step.part, f"{step.invitation} {label}", [outcome, demands], exhibit)
    return Handout("slides", instance.name, instance.description, pages)


def trace_slides(title: str, instance: Instance, trace: Trace, clock: Clock) -> Handout:
    """Make a slide for each step of a run. Once time runs out, only the last step is added."""
    refuse_crowded(instance)
    pages, boards = [], [Board(instance.graph, trace, frame) for frame in trace.frames]
    keys = [f"{board.frame.band} {board.key()}".strip() for board in boards]
    size, height = _division([([x.text], key) for x, key in zip(trace.frames, keys, strict=True)])
    for frame, board, key in zip(trace.frames, boards, keys, strict=True):
        if not clock.remaining and frame is not trace.frames[-1]:
            continue
        view = View(trace.layers(frame))
        picture = picture_of(instance, frame.labels(instance.graph), frame.emphasis, view=view)
        # The step's text and its key already say what the picture's notes would.
        scene = replace(picture.scene, notes=())
        figure = figure_of(scene, view, frame.title, (_GRAPH_WIDTH, height), fills=True)
        heading = shortened(Notation(frame.title), _TITLE_SIZE, _GADGETS_WIDTH)
        text, beside = [[Notation(frame.text)]], _beside_a_step(board, height)
        pages.append(Page(title, [heading], text, figure, beside, key, size))
    whole = len(pages) == len(trace.frames) and not trace.capped
    cut = "" if whole else " The run is long, so its later steps are left out."
    return Handout("slides", title, f"On {instance.name or 'one instance'}.{cut}", pages)


def picture_slides(
    part: str, title: str, paragraphs: Sequence[Paragraph], picture: Picture | None
) -> list[Page]:
    """Set text and then a picture. What does not fit under the picture goes on slides before it."""
    heading, rest = [shortened(Notation(title), _TITLE_SIZE, _GADGETS_WIDTH)], list(paragraphs)
    pages, room = [], _USUAL_CAPTION if picture else 0
    size = _TYPE_SIZES[0]
    while _text_height(rest, size) > room:
        counts = range(len(rest), 0, -1)
        # The last paragraph is likely to be the question, which belongs with the picture.
        counts = counts[1:] if picture else counts
        count = next((x for x in counts if _text_height(rest[:x], _PLAIN_TYPE) <= _HEIGHT), 1)
        sizes = (x for x in (_PLAIN_TYPE, *_TYPE_SIZES) if _text_height(rest[:count], x) <= _HEIGHT)
        pages.append(Page(part, heading, rest[:count], None, type_size=next(sizes, SMALL_TYPE)))
        del rest[:count]
    if picture is not None:
        height = _HEIGHT - math.ceil(_text_height(rest, size))
        figure = figure_of(picture.scene, picture.view, title, (_GADGETS_WIDTH, height), fills=True)
        lists = list_lines(picture.labels.graph)
        fit = sum(_height(x.words, SMALL_TYPE, _BESIDE_GADGETS - 26) for x in lists) <= height
        pages.append(Page(part, heading, rest, figure, lists if fit else (), type_size=size))
    return pages


def _text_height(paragraphs: Sequence[Paragraph], size: float) -> float:
    texts = (x.words if isinstance(x, Prose) else "".join(map("".join, x)) for x in paragraphs)
    return sum(
        _height(x, size, _WIDTH) + size / 3 for text in texts for x in text.splitlines() if x
    )


def refuse_crowded(instance: Instance) -> None:
    """Raise an `InputError` if the whole graph would not fit on an algorithm's slide."""
    if instance.graph.vertex_count > _MOST_VERTICES or instance.graph.edge_count > _MOST_EDGES:
        raise _too_large(instance)


def _too_large(instance: Instance) -> InputError:
    graph = instance.graph
    return InputError(
        f"With {graph.vertex_count:,} vertices and {graph.edge_count:,} edges, the instance is too "
        "large for slides. Use a smaller input."
    )


def _mark(holds: bool | None) -> str:
    return {True: "✓ ", False: "✗ ", None: ""}[holds]


def _division(captions: Sequence[tuple[Sequence[str], str]]) -> tuple[float, float]:
    """Choose one size of type for these captions with their keys. Also give the height left."""
    for size in _TYPE_SIZES:
        needed = max(
            sum(_height(x, size, _WIDTH) + 4 for x in texts) + _height(key, SMALL_TYPE, _WIDTH)
            for texts, key in captions
        )
        if needed <= _USUAL_CAPTION:
            break
    return size, max(_LOWEST_FIGURE, _HEIGHT - math.ceil(needed))


def _height(text: str, size: float, width: float) -> float:
    """Estimate the height of a paragraph."""
    return LEADING * size * math.ceil(text_width(Notation(text), size) / width)


def _beside_a_step(board: Board, height: float) -> list[SideLine | Figure]:
    """Stack the pseudocode, the poset, and as much of the lists as then has room."""
    width, code = _WIDTH - _GRAPH_WIDTH - GAP, board.trace.pseudocode
    parts: list[SideLine | Figure] = [
        SideLine(x, at == board.frame.line) for at, x in enumerate(code)
    ]
    poset = (diagram := board.poset()) and diagram.figure()
    small = poset and fitted(poset, (width, 0.4 * height))
    drawn = [small] if poset and small and small.width >= _SMALLEST_POSET * poset.width else []
    words = board.poset_in_words(bool(drawn))
    parts += [*drawn, SideLine(words)] if words else []
    used = sum(
        x.height + 7 if isinstance(x, Figure) else _height(x.words, SMALL_TYPE, width - 26)
        for x in parts
    )
    return [*parts, lists_figure(board, (width, height - used - 7))]


def _source(proof: Proof, exhibit: Exhibit, height: float) -> list[SideLine | Figure]:
    shown = proof.family.on_slide(proof.choices, exhibit)
    if isinstance(shown, Figure):
        return [fitted(shown, (_BESIDE_GADGETS, height - 7))]
    return [SideLine(*line) for line in shown]
