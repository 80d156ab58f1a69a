"""A reduction's input, each part in its gadget's tint. A press on a part reports its key."""

from itertools import starmap

from markupsafe import Markup

from popmatch.drawing.gadgets import tint_numbered
from popmatch.model.instance import Point
from popmatch.reductions.proofs.source_view import (
    NAME_SIZE,
    RADIUS,
    Group,
    SourceDrawing,
    SourcePart,
)
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.reductions.reduction import Patch
from popmatch.teaching.reduction_work import ReductionWork
from popmatch.views.markup import classes, html, joined

_DRAWING_SCALE = 0.8


def tinted_input(work: ReductionWork, exhibit: Exhibit) -> Markup:
    proof = work.proof
    switched, patches = proof.choices.switched_in(exhibit), {x.key: x for x in proof.patches}
    # Until there is something to choose, the parts within gadgets wait for a click on a gadget.
    active = work.choice is not None or work.patch is not None

    def markup_of(part: SourcePart) -> Markup:
        if isinstance(part, str):
            return html('<div class="pm-text">{}</div>', part)
        if isinstance(part, Group):
            return _group(part, patches, switched, work.patch, active)
        return _drawing(part, work.patch, active)

    parts = work.family.on_page(proof.choices, switched)
    return html('<div class="pm-source">{}</div>', joined(map(markup_of, parts)))


def _group(
    group: Group, patches: dict[str, Patch], switched: set[str], lit: str | None, active: bool
) -> Markup:
    """Show a gadget's chips. Unless they are `active`, the whole group is one button."""

    def chip(key: str, label: str, struck_out: bool) -> Markup:
        style = classes(chip=True, lit=key == lit, false=struck_out, on=key in switched)
        look = html('class="{}" style="--tint:{}"', style, tint_numbered(patches[key].tint))
        if not active:
            return html("<span {}>{}</span>", look, label)
        button = '<button {} data-choice="{}" aria-pressed="{}">{}</button>'
        return html(button, look, key, str(key in switched).lower(), label)

    chips = joined(starmap(chip, group.chips), group.between)
    style = classes(group=True, lit=lit in patches and patches[lit].gadget == group.key)
    look = html('class="{}" style="--tint:{}"', style, tint_numbered(patches[group.key].tint))
    frame = '<button {} data-choice="{}"><span>{}</span>{}</button>'
    if active:
        frame = '<span {}><button data-choice="{}">{}</button>{}</span>'
    return html(frame, look, group.key, group.label, chips)


def _drawing(drawing: SourceDrawing, lit: str | None, active: bool) -> Markup:
    def line(ends: tuple[Point, Point], style: str = "") -> Markup:
        places = (round(length, 1) for end in ends for length in end)
        return html('<line class="{}" x1="{}" y1="{}" x2="{}" y2="{}"/>', style, *places)

    def part(key: str, chosen: bool, content: Markup) -> Markup:
        style = "pm-chosen" if chosen or key == lit else ""
        choice = html(' data-choice="{}"', key) if active else ""
        return html('<g class="{}"{}>{}</g>', style, choice, content)

    shapes = [line(ends, "pm-missing") for ends in drawing.missing]
    shapes += (
        part(x.key, x.chosen, line(x.ends) + line(x.ends, "pm-reach")) for x in drawing.edges
    )
    for vertex in drawing.vertices:
        x, y = (round(length, 1) for length in vertex.at)
        disc = html(
            '<title>{}</title><circle cx="{}" cy="{}" r="{}" style="--tint:{}"/>'
            '<text x="{}" y="{}" font-size="{}">{}</text>',
            *(vertex.name, x, y, RADIUS, vertex.tint, x, y + 5, NAME_SIZE, vertex.label),
        )
        shapes.append(part(vertex.key, vertex.picked, disc))
    return html(
        '<svg class="pm-coloured" role="img" aria-label="{0}" width="{1}" viewBox="0 0 {2} {2}">{3}'
        "</svg>",
        *(drawing.title, round(_DRAWING_SCALE * drawing.size), round(drawing.size), joined(shapes)),
    )
