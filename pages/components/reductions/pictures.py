"""The construction with its input below, and what a click on either does."""

from itertools import starmap

import streamlit as st
from markupsafe import Markup

from pages.components.canvas.component import draw, selected_after, view_after
from pages.components.panels.markup import choices, classes, html, joined
from pages.components.reductions.on_show import ShownReduction
from pages.components.runtime.events import Event
from pages.components.state.reduction import ReductionWork
from popmatch.drawing.picture import Picture
from popmatch.model.instance import Point
from popmatch.reductions.proofs.picture import picture_of_exhibit, tint_of
from popmatch.reductions.proofs.source_view import (
    NAME_SIZE,
    RADIUS,
    Group,
    SourceDrawing,
    SourcePart,
)
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.reductions.reduction import Patch

_DRAWING_SCALE = 0.8


def construction(shown: ShownReduction, exhibit: Exhibit) -> Picture:
    """Draw the gadgets on the canvas, and return the picture as it was drawn."""
    work, graph, subject = shown.work, exhibit.verdicts.graph, exhibit.instance.fingerprint
    hint = "Click a vertex for its list, or a part of the input for its gadget."
    if work.choice is not None:
        hint = work.family.hint

    def handle(event: Event) -> None:
        now = shown.work
        if event["subject"] != subject or now.proof is not work.proof:
            return
        if event["kind"] == "vertex":
            shown.browse(ReductionWork.with_selected)(selected_after(now.selected, event["value"]))
        elif event["kind"] == "edge":
            # An attempt that changes a list numbers the edges anew.
            (edge,) = work.proof.choices.graph.edges_along(graph.ends(event["value"]))
            key = work.proof.choices.key_of_edge.get(edge)
            if now.choice is not None and key is not None:
                shown.click(key)
        else:
            shown.browse(ReductionWork.with_view)(view_after(now.view, event))

    picture = picture_of_exhibit(work.proof, exhibit, work.view, work.patch)
    with st.container(key="gadgets"):
        return draw(picture, "gadget-canvas", work.selected, handle, subject=subject, hint=hint)


def source(shown: ShownReduction, exhibit: Exhibit) -> None:
    """Show the input, each part in its gadget's tint."""
    work, proof = shown.work, shown.work.proof
    switched, patches = proof.choices.switched_in(exhibit), {x.key: x for x in proof.patches}
    parts = list(work.family.on_page(proof.choices, switched))
    choosing = {x.key for x in proof.patches if x.inner}
    choosing |= {x.key for x in parts if isinstance(x, Group) and x.chooses}

    # Until there is something to choose, the parts within gadgets wait for a click on a gadget.
    active = work.choice is not None or work.patch is not None

    def markup_of(part: SourcePart) -> Markup:
        if isinstance(part, str):
            return html('<div class="pm-text">{}</div>', part)
        if isinstance(part, Group):
            return _group(part, patches, switched, work.patch, active)
        return _drawing(part, work.patch, active)

    def press(key: str) -> None:
        if shown.work.proof is proof and key in choosing:
            shown.click(key)
        elif shown.work.proof is proof:
            shown.browse(ReductionWork.with_lit_patch)(None if key == shown.work.patch else key)

    content = html('<div class="pm-source">{}</div>', joined(map(markup_of, parts)))
    choices(content, "source-parts", press)


def _group(
    group: Group, patches: dict[str, Patch], switched: set[str], lit: str | None, active: bool
) -> Markup:
    """Show a gadget's chips. Unless they are `active`, the whole group is one button."""

    def chip(key: str, label: str, struck_out: bool) -> Markup:
        style = classes(chip=True, lit=key == lit, false=struck_out, on=key in switched)
        look = html('class="{}" style="--tint:{}"', style, tint_of(patches[key]))
        if not active:
            return html("<span {}>{}</span>", look, label)
        button = '<button {} data-choice="{}" aria-pressed="{}">{}</button>'
        return html(button, look, key, str(key in switched).lower(), label)

    chips = joined(starmap(chip, group.chips), group.between)
    style = classes(group=True, lit=lit in patches and patches[lit].gadget == group.key)
    look = html('class="{}" style="--tint:{}"', style, tint_of(patches[group.key]))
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
