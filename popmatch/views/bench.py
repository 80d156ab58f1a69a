"""The bench as the app and a course show it, and what their events do to it."""

import json
from dataclasses import replace
from typing import NamedTuple

from markupsafe import Markup

from popmatch.drawing.layout import LayoutKind
from popmatch.drawing.picture import Picture, picture_of
from popmatch.gadgets.bench import Bench
from popmatch.gadgets.lighting import Lit, lit_by
from popmatch.gadgets.specimen import ALTERED, Decision, gadget_titles, shortened
from popmatch.gadgets.table import Table
from popmatch.model.graph import NONE
from popmatch.reductions.proofs.picture import picture_of_exhibit
from popmatch.reductions.proofs.proof import Proof
from popmatch.views.canvas import Event, view_after
from popmatch.views.editing import change_of, order
from popmatch.views.markup import (
    choice_of,
    html,
    joined,
    name,
    note_box,
    option,
    prose,
    ranking,
    some,
)
from popmatch.views.proof import demands
from popmatch.views.states import look_after, states_table


class BenchView(NamedTuple):
    picture: Picture
    selected: int
    extras: dict[str, object]
    """What else the canvas is told."""
    heading: Markup
    editor: Markup
    findings: Markup
    lit: Lit | None
    """What is lit on the gadget. None while the whole instance's answer is on show."""


def bench_view(bench: Bench, found: Table | Decision | None, layout: LayoutKind) -> BenchView:
    """Show the bench with what its `search` has found so far."""
    instance, graph, proof = bench.instance, bench.instance.graph, bench.specimen.proof
    pointed = [graph.number_of[x] for x in bench.pointed]
    (asked,) = graph.edges_along(pointed) or [NONE]
    selected = pointed[0] if len(pointed) == 1 else NONE
    hint = "Click a vertex or an edge to change its lists."
    if isinstance(found, Decision) and proof:
        picture = picture_of_exhibit(proof, found.exhibit, bench.view, bench.specimen.key)
        findings, lit = _decision(proof, found), None
    else:
        table = found if isinstance(found, Table) else None
        lit = lit_by(bench.look, instance, table)
        picture = picture_of(instance, lit.labels, lit.emphasis, layout, bench.view, selected)
        findings = Markup()
        if table is not None:
            picture = _with_ticks(picture, table, lit)
            findings = states_table(table, lit, picture, asked, _lemma(proof, table))
    if instance.name.endswith(ALTERED):
        # A figure has no title, and must not pass for the original.
        notes = *picture.scene.notes, "Altered: these are not the original lists."
        picture = picture._replace(scene=replace(picture.scene, notes=notes))
    hint = "The gadget is back in its place, with your change." if bench.put_back else hint
    extras = {"subject": instance.fingerprint, "hint": hint, "asked": asked}
    editor = Markup() if bench.put_back else _editor(bench, pointed)
    return BenchView(picture, selected, extras, _heading(bench), editor, findings, lit)


def bench_after(bench: Bench, event: Event) -> Bench:
    """Follow an event of the canvas, or of the kind "press"."""
    kind, value, graph = event["kind"], event["value"], bench.instance.graph
    if kind == "press":
        return _pressed(bench, value)
    if event.get("subject", bench.instance.fingerprint) != bench.instance.fingerprint:
        return bench
    if kind in ("vertex", "edge"):
        ends = graph.ends(value) if kind == "edge" else [value]
        return bench.pointing_at(*(graph.names[x] for x in ends))
    return replace(bench, view=view_after(bench.view, event))


def _pressed(bench: Bench, choice: str) -> Bench:
    proof, cut = bench.specimen.proof, bench.specimen.cut
    if (look := look_after(bench.look, choice)) is not None:
        return replace(bench, look=look, notice="")
    match json.loads(choice):
        case ["gadget", key] if proof and key in gadget_titles(proof):
            return bench.at_gadget(key)
        case ["whole", shown]:
            return bench.with_whole_shown(shown)
        case ["restore"]:
            return bench.restored()
        case ["join", vertex] if bench.pointed == (vertex,):
            return replace(bench, joining=not bench.joining, notice="")
        case [_, _, _] if change := change_of(cut.gadget.graph, choice, cut.stands_for):
            return bench.changed_by(change)
    return bench


def _with_ticks(picture: Picture, table: Table, lit: Lit) -> Picture:
    """Mark the cycles that are switched, as the proof's picture does, and write every name."""
    gadgets, proof, graph = picture.scene.gadgets, table.listing.proof, lit.labels.graph
    if gadgets is None or proof is None or lit.row is None:
        return picture
    switched = [{graph.number_of[x] for x in y.vertices} for y in proof.switched_in(lit.row.pairs)]
    patches = (x._replace(switched={*x.vertices} in switched) for x in gadgets.patches if x.inner)
    every = tuple(range(graph.vertex_count))
    gadgets = gadgets._replace(patches=tuple(patches), landmarks=every, focus=every)
    return picture._replace(scene=replace(picture.scene, gadgets=gadgets))


def _lemma(proof: Proof | None, table: Table) -> Markup:
    """Say what the proof needs of a gadget that makes a choice."""
    if proof is None or table.listing.proof is None or not table.listing.proof.switches:
        return Markup()
    if not table.listing.with_passages:
        return html("Without passages, only the whole instance shows why a choice is forced.")
    return prose(proof.family.lemma, proof.choices.graph)


def _heading(bench: Bench) -> Markup:
    specimen, proof = bench.specimen, bench.specimen.proof
    heading = html('<div class="pm-title">{}</div>', bench.instance.name)
    if proof:
        heading += html("<small>for {}</small>", shortened(str(proof.reduction.source)))
    if proof and not bench.put_back:
        others = (
            option(choice_of("gadget", key), title, key == specimen.key)
            for key, title in gadget_titles(proof).items()
        )
        heading += html(
            '<details><summary>Another gadget</summary><div class="pm-options">{}</div></details>',
            joined(others),
        )
    notice = note_box("warning", "", [bench.notice]) if bench.notice else ""
    return html('<div class="pm-bench">{}</div>{}{}', heading, notice, _alteration(bench))


def _alteration(bench: Bench) -> str:
    specimen, graph = bench.specimen, bench.specimen.whole.graph
    if not specimen.lists:
        return ""
    vertices = [graph.number_of[x] for x in specimen.lists]
    lists = (
        html("{}: {}", name(graph, x), ranking(graph, x, lambda *_: "") or "nobody")
        for x in vertices
    )
    ways = [option(choice_of("restore"), "Restore the original")]
    if bench.put_back:
        ways.insert(0, option(choice_of("whole", False), "Take it out again"))
    elif specimen.proof:
        ways.insert(0, option(choice_of("whole", True), "Put it back, and solve the whole"))
    return html(
        '<div class="pm-note pm-warning pm-altered"><p><b>Altered.</b> {}</p>{}</div>',
        *(some(lists, len(vertices), "; "), html('<div class="pm-options">{}</div>', joined(ways))),
    )


def _editor(bench: Bench, pointed: list[int]) -> Markup:
    """Show the list of the selected vertex, or those of the selected edge's ends."""
    graph, cards = bench.instance.graph, []
    for vertex in pointed:
        body = html("A port, which stands for a vertex outside the gadget.")
        if vertex not in graph.ports:
            body = order(graph, vertex)
        if vertex not in graph.ports and len(pointed) == 1:
            label = "Now click its other end" if bench.joining else "Add an edge"
            body += option(choice_of("join", graph.names[vertex]), label, bench.joining)
        cards.append(html("<div><b>{}</b>{}</div>", name(graph, vertex), body))
    return html('<div class="pm-cards">{}</div>', joined(cards)) if cards else Markup()


def _decision(proof: Proof, decision: Decision) -> Markup:
    family, exhibit, right = proof.family, decision.exhibit, decision.says_yes == decision.solvable
    truth = family.yes if decision.solvable else family.no
    answer = "has a" if decision.says_yes else "has no"
    answer += " popular matching that reaches the target within the budget"
    lines: list[object] = [f"{truth}, {'and' if right else 'but'} the altered instance {answer}."]
    if decision.says_yes:
        lines += "The picture shows it.", demands(exhibit)
    elif decision.solvable:
        lines += (
            f"The picture shows what the proof makes of the {family.solution}.",
            demands(exhibit),
        )
    else:
        lines.append("The picture shows the matching that the proof starts from.")
    if (rival := exhibit.spot.election) is not None:
        lines.append(f"A rival that shifts along the lit edges wins the vote {rival.score}.")
    if not right:
        return note_box("error", f"A wrong “{'yes' if decision.says_yes else 'no'}”", lines)
    lines.append(
        f"One input proves nothing. Change the {family.source}, and hunt for one that breaks it."
    )
    return note_box("plain", "The right answer on this input", lines)
