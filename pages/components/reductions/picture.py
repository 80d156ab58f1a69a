"""The construction on the canvas."""

from dataclasses import replace

from pages.components.canvas.component import apply_event, draw
from pages.components.reductions.source_strip import tint_of
from pages.components.runtime.events import Event
from pages.components.state.reduction import Bench
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import edges_named
from popmatch.drawing.export import Picture
from popmatch.drawing.scene import Emphasis, Scene, ScenePatch, Stage, build_scene, staged

_HINTS = {
    "Build": "Step with the arrow keys. Click a vertex or a part of the input to light the other.",
    "Prove": "Click the input’s parts above to make your choices, and watch the gadgets switch.",
}


def show(bench: Bench, verdicts: Verdicts, emphasis: Emphasis) -> Picture:
    instance = bench.reduction.instance
    number = instance.graph.number_of
    if emphasis.cuts:
        # The proof is that every path is cut, so all the cuts are marked at once.
        cuts = {edge for miss in verdicts.near_misses if len(miss.cuts) == 1 for edge in miss.cuts}
        emphasis = replace(emphasis, cuts=(*emphasis.cuts, *sorted(cuts)))
    step = bench.reduction.steps[bench.step] if bench.mode == "Build" else None
    if step is not None:
        emphasis = Emphasis.along([number[name] for name in step.path])
    scene = build_scene(instance, verdicts, "saved", emphasis)
    lit = bench.patch or (step.gadget if step else None)
    focus = [x for patch in bench.patches if patch.key == lit for x in patch.vertices]
    if step is not None and step.gadget is not None:
        scene = _in_the_making(bench, scene)
        if bench.patch is None:
            focus += [*step.vertices, *(end for edge in step.edges for end in edge)]
    patches = tuple(
        ScenePatch(
            tuple(number[name] for name in patch.vertices),
            tint_of(patch),
            patch.label,
            inner=patch.key != patch.gadget,
            lit=patch.key == lit,
        )
        for patch in bench.patches
    )

    def handle(event: Event) -> None:
        if event["subject"] != bench.reduction.instance.fingerprint:
            return
        apply_event(bench, event)
        if event["kind"] == "vertex":
            bench.light_selected()

    return draw(
        Picture(replace(scene, patches=patches), bench.view, verdicts, instance.name),
        "gadget-canvas",
        bench.selected,
        handle,
        subject=instance.fingerprint,
        focus=[number[name] for name in focus] if bench.follow[bench.mode] else [],
        hint=_HINTS.get(bench.mode, "Click a vertex for its list."),
    )


def _in_the_making(bench: Bench, scene: Scene) -> Scene:
    graph, steps = bench.reduction.instance.graph, bench.reduction.steps
    vertices: dict[int, Stage] = {}
    edges: dict[int, Stage] = {}
    for at, step in enumerate(steps):
        stage: Stage = "past" if at < bench.step else "now" if at == bench.step else "future"
        vertices |= {graph.number_of[name]: stage for name in step.vertices}
        edges |= dict.fromkeys(edges_named(graph, step.edges, "step"), stage)
    step = steps[bench.step]
    vertices |= {graph.number_of[x]: "now" for names in (*step.edges, step.path) for x in names}
    edges |= dict.fromkeys(graph.edges_along(map(graph.number_of.__getitem__, step.path)), "now")
    return staged(scene, vertices, edges)
