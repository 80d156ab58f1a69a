"""The picture of a matching, as the app and the commands make it, and its file formats."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from popmatch.analysis.explanation import explain
from popmatch.analysis.labels import Labels
from popmatch.analysis.reasons import Evidence
from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing import parts
from popmatch.drawing.figure import figure_of
from popmatch.drawing.gadgets import gadgets_of
from popmatch.drawing.interactive import html_page
from popmatch.drawing.layout import LayoutKind, layout_kinds
from popmatch.drawing.parts import Part
from popmatch.drawing.scene import Emphasis, Scene, View, build_scene, is_large
from popmatch.drawing.svg import svg
from popmatch.drawing.tikz import TEXT_BLOCK, tikz
from popmatch.model.graph import NONE
from popmatch.model.instance import Instance
from popmatch.support.errors import PreconditionError

# Among gadgets only some names are written far out: those of the lit path and of blocking edges.
_MOST_NAMED = 20


class Picture(NamedTuple):
    """All that the canvas or an export needs."""

    scene: Scene
    view: View
    labels: Labels
    title: str


PICTURE_FORMATS: dict[str, Callable[[Picture], str]] = {
    ".svg": lambda x: svg(figure_of(x.scene, x.view, x.title)),
    ".tex": lambda x: tikz(figure_of(x.scene, x.view, x.title, TEXT_BLOCK)),
    ".html": lambda x: html_page(*x),
}


def emphasis_of(evidence: Evidence) -> Emphasis:
    lit = evidence.steps, evidence.cuts, evidence.election
    return Emphasis(*lit, letters=evidence.letters, witness=evidence.witness)


def witness_emphasis(verdicts: Verdicts) -> Emphasis:
    """Show the witness, for someone who has asked for it and must be told if there is none."""
    if verdicts.witness is None:
        why = "it is not popular"
        if verdicts.popular:
            why = "numbers on roommates do not prove it popular"
        raise PreconditionError(f"This matching has no witness to draw, as {why}. Draw it without.")
    return Emphasis(witness=verdicts.witness)


def picture_of(
    instance: Instance,
    labels: Labels,
    emphasis: Emphasis | None = None,
    layout: LayoutKind | None = None,
    view: View | None = None,
    selected: int = NONE,
    part: Part | None = None,
) -> Picture:
    """Make the picture of a matching.

    By default it lights what the checklist lights first, in the instance's first layout. With a
    `part`, only that is drawn. A graph that is too large to draw always gets one.
    """
    if emphasis is None:
        verdicts = (
            labels if isinstance(labels, Verdicts) else Verdicts(labels.graph, labels.matching)
        )
        emphasis = emphasis_of(explain(verdicts).evidence)
    view, kind = view or View(), layout or layout_kinds(instance)[0]
    if part is None and is_large(instance.graph):
        if selected != NONE:
            part = parts.person(labels, selected)
        part = part or parts.lit(labels, emphasis.steps)
        part = part or parts.overview(labels, emphasis.before, emphasis.plain)
    if part is not None:
        # A part is laid out afresh each time, so dragged places do not carry over.
        view = View(view.switched)
    scene = build_scene(instance, labels, kind, emphasis, part, view.order)
    if any(instance.markings) and kind == "saved" and part is None:
        spoken_of = (*emphasis.steps, *map(labels.graph.ends, labels.blocking[:_MOST_NAMED]))
        landmarks = [x for x in (selected, *chain.from_iterable(spoken_of)) if x != NONE]
        scene = replace(scene, gadgets=gadgets_of(instance.markings, labels.graph, landmarks))
    return Picture(scene, view, labels, instance.name)
