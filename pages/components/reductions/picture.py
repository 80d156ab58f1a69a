"""The construction on the canvas."""

from dataclasses import replace
from functools import partial

from pages.components.canvas.component import draw, selected_after, view_after
from pages.components.reductions.on_show import ShownReduction
from pages.components.reductions.source_strip import tint_of
from pages.components.runtime.events import Event
from pages.components.state.reduction import ReductionWork
from popmatch.analysis.explanation import steps_along
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import edges_named
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis, Scene, ScenePatch, Stage, staged

_HINTS = {
    "Build": "Step with the arrow keys. Click a vertex or a part of the input to light the other.",
    "Prove": "Click the input’s parts above to make your choices, and watch the gadgets switch.",
}


def show(shown: ShownReduction, verdicts: Verdicts, emphasis: Emphasis) -> Picture:
    work, instance = shown.work, shown.work.reduction.instance
    number = instance.graph.number_of
    if emphasis.cuts:
        # The proof is that every path is cut, so all the cuts are marked at once.
        cuts = {edge for miss in verdicts.near_misses if len(miss.cuts) == 1 for edge in miss.cuts}
        emphasis = replace(emphasis, cuts=(*emphasis.cuts, *sorted(cuts)))
    step = work.reduction.steps[work.step] if work.mode == "Build" else None
    if step is not None:
        emphasis = Emphasis(steps_along([number[name] for name in step.path]))
    picture = picture_of(instance, verdicts, emphasis, "saved", work.view)
    lit = work.patch or (step.gadget if step else None)
    focus = [x for patch in work.patches if patch.key == lit for x in patch.vertices]
    if step is not None and step.gadget is not None:
        picture = picture.adjusted(partial(_in_the_making, work))
        if work.patch is None:
            focus += [*step.vertices, *(end for edge in step.edges for end in edge)]
    patches = tuple(
        ScenePatch(
            tuple(number[name] for name in patch.vertices),
            tint_of(patch),
            patch.label,
            inner=patch.key != patch.gadget,
            lit=patch.key == lit,
        )
        for patch in work.patches
    )

    def handle(event: Event) -> None:
        if event["subject"] != shown.work.reduction.instance.fingerprint:
            return
        if event["kind"] == "vertex":
            vertex = selected_after(shown.work.selected, event["value"])
            shown.browse(ReductionWork.with_selected)(vertex)
        else:
            shown.browse(ReductionWork.with_view)(view_after(shown.work.view, event))

    return draw(
        picture.adjusted(lambda scene: replace(scene, patches=patches)),
        "gadget-canvas",
        work.selected,
        handle,
        subject=instance.fingerprint,
        focus=[number[name] for name in focus] if work.mode in work.following else [],
        hint=_HINTS.get(work.mode, "Click a vertex for its list."),
    )


def _in_the_making(work: ReductionWork, scene: Scene) -> Scene:
    graph, steps = work.reduction.instance.graph, work.reduction.steps
    vertices: dict[int, Stage] = {}
    edges: dict[int, Stage] = {}
    for at, step in enumerate(steps):
        stage: Stage = "past" if at < work.step else "now" if at == work.step else "future"
        vertices |= {graph.number_of[name]: stage for name in step.vertices}
        edges |= dict.fromkeys(edges_named(graph, step.edges, "step"), stage)
    step = steps[work.step]
    vertices |= {graph.number_of[x]: "now" for names in (*step.edges, step.path) for x in names}
    edges |= dict.fromkeys(graph.edges_along(map(graph.number_of.__getitem__, step.path)), "now")
    return staged(scene, vertices, edges)
