"""What stands left of the gadgets: the input, each part in its gadget's tint, and some lists."""

from markupsafe import Markup

from pages.components.panels.markup import choices, html, joined, name, ranking
from pages.components.reductions.on_show import ShownReduction
from pages.components.state.reduction import ReductionWork
from popmatch.model.instance import Point
from popmatch.reductions.clique.choices import CliqueChoices
from popmatch.reductions.proofs.picture import tint_of
from popmatch.reductions.proofs.source_drawing import NAME_SIZE, RADIUS, source_drawing
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.reductions.reduction import Patch
from popmatch.reductions.sat.choices import SatChoices

_MOST_LISTS = 60


def show(shown: ShownReduction, exhibit: Exhibit) -> None:
    work, proof = shown.work, shown.work.proof
    parts = _Parts(work, proof.choices.switched_in(exhibit))
    if isinstance(proof.choices, SatChoices):
        content = _formula(parts, proof.choices)
    else:
        content = _coloured_graph(parts, proof.choices)

    def press(key: str) -> None:
        if shown.work.proof is proof and key in parts.choosing:
            shown.click(key)
        elif shown.work.proof is proof:
            shown.browse(ReductionWork.with_lit_patch)(None if key == shown.work.patch else key)

    content = html('<div class="pm-source">{}</div>{}', content, _lists(work, exhibit))
    choices(content, "source-parts", press)


class _Parts:
    """Makes the input's buttons, and notes in `choosing` which of them make a choice."""

    def __init__(self, work: ReductionWork, switched: set[str]) -> None:
        self.work, self.switched = work, switched
        self.choosing = {x.key for x in work.proof.patches if x.key != x.gadget}
        self.patches = {patch.key: patch for patch in work.proof.patches}

    def chip(self, key: str, label: str, false: bool = False) -> Markup:
        classes = "pm-chip" + " pm-lit" * (key == self.work.patch) + " pm-false" * false
        return html(
            '<button class="{}" style="--tint:{}" data-choice="{}" aria-pressed="{}">{}</button>',
            *(classes, tint_of(self.patches[key]), key, str(key in self.switched).lower(), label),
        )

    def group(self, key: str, label: str, chips: Markup) -> Markup:
        lit: Patch | None = self.patches.get(self.work.patch or "")
        return html(
            '<span class="pm-group{}" style="--tint:{}">'
            '<button data-choice="{}">{}</button>{}</span>',
            " pm-lit" * (lit is not None and lit.gadget == key),
            *(tint_of(self.patches[key]), key, label, chips),
        )


def _formula(parts: _Parts, sat: SatChoices) -> Markup:
    rows = [
        html(
            '<div class="pm-text">{}</div>',
            "The clauses" + ". False is struck out." * bool(parts.switched),
        )
    ]
    for row in sat.draft.clauses:
        literals = (sat.occurrences[cycle.tag] for cycle in row.cycles)
        chips = (
            parts.chip(x.cycle.tag, x.written, x.falsifier.tag in parts.switched) for x in literals
        )
        rows.append(parts.group(row.gadget, row.gadget, joined(chips, "∨")))
    rows.append(html('<div class="pm-text">{}</div>', "The variables"))
    for row in sat.draft.variables:
        parts.choosing.add(row.gadget)
        values = map(parts.chip, (cycle.tag for cycle in row.cycles), ("true", "false"))
        label = sat.name_of[row] + f" ({row.gadget})" * (sat.name_of[row] != row.gadget)
        rows.append(parts.group(row.gadget, label, joined(values)))
    return joined(rows)


def _coloured_graph(parts: _Parts, clique: CliqueChoices) -> Markup:
    def line(ends: tuple[Point, Point], style: str = "") -> Markup:
        places = (round(length, 1) for end in ends for length in end)
        return html('<line class="{}" x1="{}" y1="{}" x2="{}" y2="{}"/>', style, *places)

    def part(key: str, chosen: bool, content: Markup) -> Markup:
        style = "pm-chosen" * (chosen or key == parts.work.patch)
        return html('<g class="{}" data-choice="{}">{}</g>', style, key, content)

    drawing = source_drawing(parts.work.proof, parts.switched)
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
    picture = html(
        '<svg class="pm-coloured" role="img" aria-label="The coloured graph" '
        'viewBox="0 0 {} {}">{}</svg>',
        *(round(drawing.size), round(drawing.size), joined(shapes)),
    )
    groups = (
        parts.group(
            f"G{at}", f"Colour {at}", joined(parts.chip(clique.key_of(x), x) for x in names)
        )
        for at, names in enumerate(clique.source.colours, start=1)
    )
    return picture + joined(groups)


def _lists(work: ReductionWork, exhibit: Exhibit) -> Markup:
    verdicts, graph = exhibit.verdicts, exhibit.verdicts.graph
    steps = () if exhibit.built is None else work.reduction.steps[exhibit.built + 1 :]
    later = {frozenset(pair) for step in steps for pair in step.edges}

    def style_of(edge: int, _: int) -> str:
        if frozenset(graph.pairs([edge])[0]) in later:
            return "pm-later"
        return "pm-partner" * (edge in verdicts.matching)

    vertices = [graph.number_of[x] for x in dict.fromkeys(exhibit.spot.concerned)]
    rows = joined(
        html("<span>{}:</span><span>{}</span>", name(graph, x), ranking(graph, x, style_of))
        for x in vertices[:_MOST_LISTS]
    )
    heading = "Lists, best first." + " Faint names come later." * ("pm-later" in rows)
    more = f"and {len(vertices) - _MOST_LISTS} more" * (len(vertices) > _MOST_LISTS)
    frame = '<div class="pm-text">{}</div><div class="pm-lists">{}</div>{}'
    return html(frame, heading, rows, more) * bool(vertices)
