"""The input and the construction, side by side, and what a click on either does."""

import streamlit as st
from markupsafe import Markup

from pages.components.canvas.component import draw, selected_after, view_after
from pages.components.panels.markup import choices, html, joined, name, ranking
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

_MOST_LISTS = 60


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
    """Show the input, each part in its gadget's tint, and the lists that the exhibit is about."""
    work, proof = shown.work, shown.work.proof
    switched, patches = proof.choices.switched_in(exhibit), {x.key: x for x in proof.patches}
    parts = list(work.family.on_page(proof.choices, switched))
    choosing = {x.key for x in proof.patches if x.inner}
    choosing |= {x.key for x in parts if isinstance(x, Group) and x.chooses}

    def markup_of(part: SourcePart) -> Markup:
        if isinstance(part, str):
            return html('<div class="pm-text">{}</div>', part)
        if isinstance(part, Group):
            return _group(part, patches, switched, work.patch)
        return _drawing(part, work.patch)

    def press(key: str) -> None:
        if shown.work.proof is proof and key in choosing:
            shown.click(key)
        elif shown.work.proof is proof:
            shown.browse(ReductionWork.with_lit_patch)(None if key == shown.work.patch else key)

    content = html('<div class="pm-source">{}</div>', joined(map(markup_of, parts)))
    choices(content + _lists(exhibit), "source-parts", press)


def _group(group: Group, patches: dict[str, Patch], switched: set[str], lit: str | None) -> Markup:
    chips = (
        html(
            '<button class="pm-chip{}{}" style="--tint:{}" data-choice="{}" aria-pressed="{}">{}'
            "</button>",
            *(" pm-lit" if key == lit else "", " pm-false" if struck_out else ""),
            *(tint_of(patches[key]), key, str(key in switched).lower(), label),
        )
        for key, label, struck_out in group.chips
    )
    return html(
        '<span class="pm-group{}" style="--tint:{}"><button data-choice="{}">{}</button>{}</span>',
        " pm-lit" if lit in patches and patches[lit].gadget == group.key else "",
        *(tint_of(patches[group.key]), group.key, group.label, joined(chips, group.between)),
    )


def _drawing(drawing: SourceDrawing, lit: str | None) -> Markup:
    def line(ends: tuple[Point, Point], style: str = "") -> Markup:
        places = (round(length, 1) for end in ends for length in end)
        return html('<line class="{}" x1="{}" y1="{}" x2="{}" y2="{}"/>', style, *places)

    def part(key: str, chosen: bool, content: Markup) -> Markup:
        style = "pm-chosen" if chosen or key == lit else ""
        return html('<g class="{}" data-choice="{}">{}</g>', style, key, content)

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
        '<svg class="pm-coloured" role="img" aria-label="{}" viewBox="0 0 {} {}">{}</svg>',
        *(drawing.title, round(drawing.size), round(drawing.size), joined(shapes)),
    )


def _lists(exhibit: Exhibit) -> Markup:
    verdicts, graph = exhibit.verdicts, exhibit.verdicts.graph
    later = {frozenset(pair) for step in exhibit.unbuilt for pair in step.edges}

    def style_of(edge: int, _: int) -> str:
        if frozenset(graph.pairs([edge])[0]) in later:
            return "pm-later"
        return "pm-partner" if edge in verdicts.matching else ""

    vertices = [graph.number_of[x] for x in dict.fromkeys(exhibit.spot.concerned)]
    rows = joined(
        html("<span>{}:</span><span>{}</span>", name(graph, x), ranking(graph, x, style_of))
        for x in vertices[:_MOST_LISTS]
    )
    heading = "Lists, best first." + (" Faint names come later." if "pm-later" in rows else "")
    more = f"and {len(vertices) - _MOST_LISTS} more" if len(vertices) > _MOST_LISTS else ""
    frame = '<div class="pm-text">{}</div><div class="pm-lists">{}</div>{}'
    return html(frame, heading, rows, more) if vertices else Markup()
