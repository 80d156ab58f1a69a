"""The work on the Reductions page: the input, the construction, and the choices made on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

from pages.components.state.saved_values import typed
from popmatch.arguments import one_of, optional_number, whole_number
from popmatch.drawing.scene import View
from popmatch.errors import InputError
from popmatch.graph import NONE, Pairs
from popmatch.instance import Instance
from popmatch.reductions import KINDS, Reduction, reduce
from popmatch.reductions.presets import presets_for
from popmatch.reductions.reduction import Patch
from popmatch.reductions.sat import SatReduction

MODES = ("Build", "Prove", "Solve", "Promises")
LONGEST_TYPED = 2_000
_MOST_DRAWN = 1_000
_MOST_LEGIBLE = 70
_built = lru_cache(maxsize=16)(reduce)

SavedReduction: TypeAlias = Mapping[str, Any]
"""What `ReductionWork.to_dict` gave, from a link or the browser's storage."""


@dataclass(frozen=True)
class ReductionWork:
    """Each method that changes something returns a new value."""

    reduction: Reduction[Any, Any]
    patches: tuple[Patch, ...]
    text: str
    """The input that `reduction` was built on."""
    typed: str
    """What the input field holds. If that is no good, `refusal` says why."""
    on_a_phone: bool
    refusal: str | None = None
    mode: str = MODES[0]
    step: int = 0
    following: frozenset[str] = frozenset()
    """The modes in which the picture zooms to the current gadget."""
    values: Mapping[str, bool] = field(default_factory=dict)
    literals: tuple[int | None, ...] = ()
    """For a formula: each variable's value, and the place of each clause's chosen literal."""
    picks: Mapping[int, str] = field(default_factory=dict)
    """For a coloured graph: the vertex picked of each colour."""
    patch: str | None = None
    """The part of the input that is lit, and in `lit` the checklist's line."""
    lit: str | None = None
    selected: int = NONE
    view: View = field(default_factory=View)

    @property
    def kind(self) -> str:
        return self.reduction.kind

    @property
    def drawable(self) -> bool:
        return self.reduction.instance.graph.vertex_count <= _MOST_DRAWN

    @cached_property
    def chosen_matching(self) -> Pairs:
        """The matching that the visitor's choices encode."""
        if isinstance(self.reduction, SatReduction):
            return self.reduction.to_matching(self.values, self.literals)
        return self.reduction.to_matching(list(self.picks.values()))

    def instance_with_matching(self) -> Instance:
        """The instance to take elsewhere; a matching made by hand goes along."""
        instance = self.reduction.instance
        if self.mode != "Prove":
            return instance
        return replace(instance, saved=replace(instance.saved, matching=self.chosen_matching))

    def to_dict(self) -> dict[str, Any]:
        keys = ("kind", "text", "mode", "step", "values")
        choices = {"literals": list(self.literals), "picks": list(self.picks.values())}
        return {key: getattr(self, key) for key in keys} | choices

    def with_input(self, text: str, kind: str | None = None) -> "ReductionWork":
        """A bad input stays in its field, beside the last good construction."""
        try:
            return _started(kind or self.kind, text, self.on_a_phone).in_mode(self.mode)
        except InputError as error:
            return replace(self, typed=text, refusal=str(error))

    def with_file(self, text: str) -> "ReductionWork":
        """The field then shows the input in its short form, without the file's comments."""
        work = self.with_input(text)
        short = str(work.reduction.source) if work.refusal is None else text
        return replace(work, typed=short) if len(short) <= LONGEST_TYPED else work

    def refused(self, why: str) -> "ReductionWork":
        return replace(self, refusal=why)

    def with_kind(self, kind: str) -> "ReductionWork":
        same_source = presets_for(kind) is presets_for(self.kind)
        return self.with_input(self.text if same_source else _first_preset(kind), kind)

    def with_literal(self, clause: int, place: int) -> "ReductionWork":
        """Choosing a literal again leaves its clause without one."""
        literals = list(self.literals)
        literals[clause] = None if literals[clause] == place else place
        return replace(self, literals=tuple(literals), lit=None)

    def with_value(self, variable: str, value: bool | None) -> "ReductionWork":
        """None flips it."""
        value = not self.values[variable] if value is None else value
        return replace(self, values={**self.values, variable: value}, lit=None)

    def with_picks(self, *names: str) -> "ReductionWork":
        """Picking them again drops them."""
        chosen = {self.reduction.source.colour_of[name]: name for name in names}
        others = {colour: x for colour, x in self.picks.items() if colour not in chosen}
        again = chosen.items() <= self.picks.items()
        return replace(self, picks=others if again else {**self.picks, **chosen}, lit=None)

    def in_mode(self, mode: str) -> "ReductionWork":
        """Building and proving need the picture."""
        mode = mode if self.drawable or mode not in ("Build", "Prove") else "Solve"
        return replace(self, mode=mode, patch=None, lit=None)

    def at_step(self, step: int) -> "ReductionWork":
        return replace(self, step=min(step, len(self.reduction.steps) - 1), patch=None)

    def with_following(self, on: bool) -> "ReductionWork":
        others = self.following - {self.mode}
        return replace(self, following=others | {self.mode} if on else others)

    def with_lit_line(self, key: str) -> "ReductionWork":
        return replace(self, lit=key)

    def with_lit_patch(self, key: str | None) -> "ReductionWork":
        return replace(self, patch=key, selected=NONE)

    def with_selected(self, vertex: int) -> "ReductionWork":
        """Also lights the smallest part of the input that the vertex stands for."""
        name = None if vertex == NONE else self.reduction.instance.vertices[vertex]
        patch = next((x.key for x in reversed(self.patches) if name in x.vertices), None)
        return replace(self, selected=vertex, patch=patch)

    def with_view(self, view: View) -> "ReductionWork":
        return replace(self, view=view)


def opened(held: ReductionWork | SavedReduction | None, on_a_phone: bool = False) -> ReductionWork:
    """Builds what a workspace holds. Saved data that is damaged gives the default, and says so."""
    if isinstance(held, ReductionWork):
        return held
    try:
        if held is not None:
            return _restored(held, on_a_phone)
    except InputError as error:
        return opened(None, on_a_phone).refused(str(error))
    return _started("sat", _first_preset("sat"), on_a_phone)


def _first_preset(kind: str) -> str:
    return next(iter(presets_for(kind).values()))


def _started(kind: str, text: str, on_a_phone: bool) -> ReductionWork:
    reduction = _built(kind, text)
    crowded = on_a_phone or reduction.instance.graph.vertex_count > _MOST_LEGIBLE
    work = ReductionWork(reduction, tuple(reduction.patches()), text, text, on_a_phone)
    work = replace(work, following=frozenset(["Build"] if crowded else []))
    if not isinstance(reduction, SatReduction):
        return work
    values = dict.fromkeys(reduction.source.variables, True)
    return replace(work, values=values, literals=(None,) * len(reduction.source.clauses))


def _restored(saved: SavedReduction, on_a_phone: bool) -> ReductionWork:
    text = typed(saved.get("text"), str, "text")
    work = _started(one_of(saved.get("kind"), KINDS, "kind"), text, on_a_phone)
    reduction = work.reduction
    step = whole_number(saved.get("step", 0), "step", len(reduction.steps) - 1)
    work = work.in_mode(one_of(saved.get("mode", MODES[0]), MODES, "mode")).at_step(step)
    values = typed(saved.get("values", {}), dict, "values")
    places = typed(saved.get("literals", []), list, "literals")
    literals = tuple(optional_number(place, "literals") for place in places)
    picks = [typed(name, str, "picks") for name in typed(saved.get("picks", []), list, "picks")]
    # Encoding the choices is what finds those that do not fit the input.
    if isinstance(reduction, SatReduction):
        reduction.to_matching(values, literals)
        return replace(work, values={x: bool(values[x]) for x in work.values}, literals=literals)
    reduction.to_matching(picks)
    return work.with_picks(*picks)
