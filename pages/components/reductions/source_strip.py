"""The formula or coloured graph as buttons, each in the tint of the gadget that it becomes."""

from collections.abc import Callable
from functools import partial

from markupsafe import Markup

from pages.components.panels.markup import choices, html, joined
from pages.components.reductions.on_show import ShownReduction
from pages.components.state.reduction import ReductionWork
from popmatch.analysis.labels import Labels
from popmatch.drawing.style import TINTS
from popmatch.reductions.clique import CliqueReduction
from popmatch.reductions.reduction import Patch
from popmatch.reductions.sat import SatReduction


def tint_of(patch: Patch) -> str:
    return TINTS[patch.tint % len(TINTS)]


class _Strip:
    """Collects the buttons, and what each does in the mode Prove."""

    def __init__(self, shown: ShownReduction, labels: Labels) -> None:
        self.shown, self.labels = shown, labels
        self.actions: dict[str, Callable[[], None]] = {}
        self.reference = dict(shown.work.reduction.reference)
        self.parts: dict[str, list[Patch]] = {}
        for patch in shown.work.patches:
            self.parts.setdefault(patch.gadget, []).append(patch)

    def is_switched(self, patch: Patch) -> bool:
        number = self.labels.graph.number_of
        a = next(name for name in patch.vertices if name in self.reference)
        return bool(self.labels.mate[number[a]] != number[self.reference[a]])

    def chip(
        self, patch: Patch, label: str, action: Callable[[], None] | None, false: bool = False
    ) -> Markup:
        if action is not None:
            self.actions[patch.key] = action
        classes = "pm-chip" + " pm-lit" * (patch.key == self.shown.work.patch) + " pm-false" * false
        return html(
            '<button class="{}" style="--tint:{}" data-choice="{}" aria-pressed="{}">{}</button>',
            *(classes, tint_of(patch), patch.key, str(self.is_switched(patch)).lower(), label),
        )

    def group(self, gadget: Patch, label: str, chips: Markup) -> Markup:
        lit = any(patch.key == self.shown.work.patch for patch in self.parts[gadget.key])
        return html(
            '<span class="pm-group{}" style="--tint:{}">'
            '<button data-choice="{}">{}</button>{}</span>',
            *(" pm-lit" * lit, tint_of(gadget), gadget.key, label, chips),
        )


def show(shown: ShownReduction, labels: Labels) -> None:
    strip, reduction = _Strip(shown, labels), shown.work.reduction
    if isinstance(reduction, SatReduction):
        content = _formula(strip, reduction)
    else:
        assert isinstance(reduction, CliqueReduction)
        content = _graph(strip, reduction)

    def press(key: str) -> None:
        if shown.work.reduction is not reduction:
            return
        acts = shown.work.mode == "Prove" and key in strip.actions
        lit = key if acts or key != shown.work.patch else None
        if acts:
            strip.actions[key]()
        shown.browse(ReductionWork.with_lit_patch)(lit)

    choices(html('<div class="pm-source">{}</div>', content), "source", press)


def _formula(strip: _Strip, reduction: SatReduction) -> Markup:
    shown, formula, parts = strip.shown, reduction.source, list(strip.parts.values())
    choose, assign = (
        partial(shown.change, x) for x in (ReductionWork.with_literal, ReductionWork.with_value)
    )
    clauses = []
    for at, (clause, (gadget, *cycles)) in enumerate(zip(formula.clauses, parts, strict=False)):
        chips = [
            strip.chip(
                cycle,
                formula.written(literal),
                choose(at, place),
                false=shown.work.mode == "Prove"
                and not formula.is_true(literal, shown.work.values),
            )
            for place, (literal, cycle) in enumerate(zip(clause, cycles, strict=True))
        ]
        clauses.append(strip.group(gadget, gadget.key, joined(chips, "∨")))
    variables = []
    for name, (gadget, *cycles) in zip(formula.variables, parts[len(clauses) :], strict=True):
        strip.actions[gadget.key] = assign(name, None)
        chips = [strip.chip(x, x.label, assign(name, x.label == "true")) for x in cycles]
        label = name if name == gadget.key else f"{name} ({gadget.key})"
        variables.append(strip.group(gadget, label, joined(chips)))
    return html("{}<hr>{}", joined(clauses, "<span>∧</span>"), joined(variables))


def _graph(strip: _Strip, reduction: CliqueReduction) -> Markup:
    shown, graph = strip.shown, reduction.source
    pick = partial(shown.change, ReductionWork.with_picks)
    members: dict[str, tuple[str, ...]] = {reduction.rung_key(x): (x,) for x in graph.colour_of}
    members |= {reduction.rung_key(*edge): edge for edge in graph.edges}
    groups = []
    for gadget, *rungs in strip.parts.values():
        chips = (strip.chip(x, "–".join(members[x.key]), pick(*members[x.key])) for x in rungs)
        groups.append(strip.group(gadget, gadget.key, joined(chips)))
    count = len(graph.colours)
    return html("{}<hr>{}", joined(groups[:count]), joined(groups[count:]))
