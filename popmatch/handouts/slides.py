"""The steps of a proof or of an algorithm's run, a slide each."""

from collections.abc import Iterable

from popmatch.drawing.figure import figure_of
from popmatch.drawing.notation import Notation, typeset
from popmatch.drawing.picture import picture_of
from popmatch.drawing.scene import View
from popmatch.drawing.shapes import Figure
from popmatch.handouts.handout import Handout, Page, SideLine
from popmatch.model.instance import Instance
from popmatch.reductions.proofs.picture import picture_of_exhibit
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.steps import Exhibit, Trial
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError
from popmatch.support.wording import listing
from popmatch.teaching.trace import Trace

_ROOM = 930, 430
_MOST_VERTICES, _MOST_EDGES = 50, 200


def proof_slides(proof: Proof, clock: Clock) -> Handout:
    """Make a slide for each step of a proof, and for each new attempt to break its claim."""
    instance = proof.reduction.instance
    if not proof.drawable:
        raise _too_large(instance)
    pages: list[Page] = []
    tried: set[Trial] = set()

    def add(part: str, title: str, paragraphs: Iterable[str], exhibit: Exhibit) -> None:
        clock.check()
        picture, names = picture_of_exhibit(proof, exhibit), instance.graph.number_of
        figure = figure_of(picture.scene, picture.view, title, _ROOM)
        sentences = [typeset(text, names) for text in paragraphs if text]
        pages.append(Page(part, typeset(title, names), sentences, figure, _source(proof, exhibit)))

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
    pages = []
    for frame in trace.frames:
        if not clock.remaining and frame is not trace.frames[-1]:
            continue
        view = View(trace.layers(frame))
        picture = picture_of(instance, frame.labels(instance.graph), frame.emphasis, view=view)
        beside = [SideLine(line, at == frame.line) for at, line in enumerate(trace.pseudocode)]
        if arrows := [f"ρ{first + 1} → ρ{second + 1}" for first, second in trace.arrows]:
            beside.append(SideLine(f"The order: {listing(arrows, most=12)}"))
        figure = figure_of(picture.scene, view, frame.title)
        pages.append(Page(title, [Notation(frame.title)], [[Notation(frame.text)]], figure, beside))
    whole = len(pages) == len(trace.frames) and not trace.capped
    cut = "" if whole else " The run is long, so its later steps are left out."
    return Handout("slides", title, f"On {instance.name or 'one instance'}.{cut}", pages)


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


def _source(proof: Proof, exhibit: Exhibit) -> Figure | list[SideLine]:
    shown = proof.family.on_slide(proof.choices, exhibit)
    return shown if isinstance(shown, Figure) else [SideLine(*line) for line in shown]
