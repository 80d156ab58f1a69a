"""A gadget's table of states, with marks for what a change to its lists has done."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Literal, NamedTuple, TypeAlias

from popmatch.analysis.states import StateLabels
from popmatch.gadgets.cells import Cells, cells_of
from popmatch.gadgets.states import states_of
from popmatch.model.arguments import edges_among
from popmatch.model.graph import Graph, Pair
from popmatch.model.instance import Instance
from popmatch.support.clock import Clock, OutOfTimeError

MOST_STATES = 64
Named: TypeAlias = frozenset[Pair]
"""A matching by its pairs of names, which outlast a change to the lists."""
Extent: TypeAlias = Literal["all", "more", "stopped"]


def named(pairs: Iterable[Pair]) -> Named:
    """Each pair is sorted, since a change among roommates can make or unmake two sides."""
    return frozenset((min(pair), max(pair)) for pair in pairs)


class Switch(NamedTuple):
    """A cycle or rung that a proof may switch, and the state in which only this one is."""

    label: str
    vertices: tuple[str, ...]
    state: Named


class ProofStates(NamedTuple):
    """The states of a proof: the `base`, in which nothing is chosen, and its changes."""

    base: Named
    switches: tuple[Switch, ...]
    on_path: frozenset[str]
    """The vertices on the path that the proof sends through the gadget, if it names one."""
    eager: frozenset[str]
    """The ports on that path which vote + in the proof. A − would hide the path in every state."""
    part: str
    switched: str

    def switched_in(self, state: Named) -> list[Switch]:
        return [x for x in self.switches if x.state - self.base <= state]


@dataclass(frozen=True)
class Listing:
    """What a table is to list. Calling it makes the table, also in another process."""

    gadget: Instance
    with_ports: bool = False
    before: Instance | None = None
    """The gadget as it was, if it has been changed."""
    proof: ProofStates | None = None
    strict: bool = True
    """Whether the surroundings are free of ties."""
    most: int = MOST_STATES
    """The limit on the states that use no port, and again on those that use some."""

    @property
    def eager(self) -> frozenset[str]:
        return self.proof.eager if self.proof else frozenset()

    def as_state(self, graph: Graph, pairs: Named) -> StateLabels | None:
        """Give the matching of these pairs if they are all edges, and it is a state."""
        state = StateLabels(graph, edges_among(graph, pairs, "state"), self.eager)
        return state if len(state.matching) == len(pairs) and state.inside.popular else None

    @property
    def with_passages(self) -> bool:
        """With ties, a passage proves nothing."""
        return self.strict and self.gadget.graph.strict

    def __call__(
        self, clock: Clock, publish: Callable[["Table"], None] = lambda _: None
    ) -> "Table":
        """List the states. If the clock ends first, the table has those found so far."""
        old, new = _Found(), _Found()
        known = [self.proof.base, *(x.state for x in self.proof.switches)] if self.proof else []
        if self.before is not None:
            self._fill(old, self.before.graph, known, clock, lambda: None)

        def so_far() -> Table:
            return Table(self, dict(old.states), dict(new.states), new.extent, old.extent == "all")

        known = [*old.states, *known]
        self._fill(new, self.gadget.graph, known, clock, lambda: publish(so_far()))
        return so_far()

    def _fill(
        self,
        found: "_Found",
        graph: Graph,
        known: list[Named],
        clock: Clock,
        tell: Callable[[], None],
    ) -> None:
        """Start with the `known` matchings that are states, so that a short table has those."""
        first = [state.matching for x in known if (state := self.as_state(graph, x))]
        extent: Extent = "all"
        try:
            for using_ports in (False, True) if self.with_ports else (False,):
                limit = len(found.states) + self.most
                alike = (x for x in first if bool(x & graph.port_edges) == using_ports)
                for matching in chain(alike, states_of(graph, clock, using_ports)):
                    if (pairs := named(graph.pairs(matching))) in found.states:
                        continue
                    if len(found.states) == limit:
                        extent = "more"
                        break
                    state = found.states[pairs] = StateLabels(graph, matching, self.eager)
                    # Among many ports this takes a while, and so belongs under the clock.
                    _ = state.passages
                    tell()
                    clock.check()
        except OutOfTimeError:
            return
        found.extent = extent


@dataclass
class _Found:
    states: dict[Named, StateLabels] = field(default_factory=dict)
    extent: Extent = "stopped"


class Row(NamedTuple):
    """A state that has vanished has the pairs that are left, and the cells that it had."""

    number: int
    pairs: Named
    state: StateLabels
    cells: Cells
    mark: Literal["", "appeared", "vanished", "changed"] = ""
    was: Cells | None = None


@dataclass(frozen=True, eq=False)
class Table:
    listing: Listing
    old: dict[Named, StateLabels]
    new: dict[Named, StateLabels]
    extent: Extent
    all_compared: bool
    """Whether `old` has every state of the gadget as it was."""

    @property
    def finished(self) -> bool:
        return self.extent != "stopped"

    @cached_property
    def rows(self) -> list[Row]:
        """The states from before a change keep their numbers, and new ones follow."""
        order = dict.fromkeys([*self._in_order(self.old), *self._in_order(self.new)])
        return [self._row(number, pairs) for number, pairs in enumerate(order, start=1)]

    @property
    def present(self) -> list[Row]:
        return [row for row in self.rows if row.mark != "vanished"]

    @cached_property
    def columns(self) -> list[str]:
        """Name the cells that say something: no utility that all share, and no ports if none."""
        columns = {
            "Uses": any(row.cells["Uses"] for row in self.rows),
            "Utility": len({row.cells["Utility"] for row in self.rows}) > 1,
            "Cost": True,
            "Wants": True,
            "Passages": self.listing.with_passages,
        }
        return [name for name, shown in columns.items() if shown]

    def _row(self, number: int, pairs: Named) -> Row:
        listing, graph, before = self.listing, self.listing.gadget.graph, self.listing.before
        now = self.new.get(pairs) or listing.as_state(graph, pairs)
        was = self.old.get(pairs) or (listing.as_state(before.graph, pairs) if before else None)
        earlier = None if was is None else cells_of(was, listing.with_passages)
        if now is None:
            assert earlier is not None
            left = StateLabels(graph, edges_among(graph, pairs, "state"), listing.eager)
            return Row(number, pairs, left, earlier, "vanished")
        cells = cells_of(now, listing.with_passages)
        if before is None or cells == earlier:
            return Row(number, pairs, now, cells)
        return Row(number, pairs, now, cells, "changed" if earlier else "appeared", earlier)

    def _in_order(self, states: dict[Named, StateLabels]) -> list[Named]:
        """Put first those that use fewest ports, and then those nearest to the proof's start."""
        proof = self.listing.proof

        def key(pairs: Named) -> tuple[object, ...]:
            state = states[pairs]
            used = sorted(state.graph.ports.difference(state.idle))
            switched = list(map(proof.switches.index, proof.switched_in(pairs))) if proof else []
            near = (pairs != proof.base, len(switched), switched) if proof else ()
            return len(used), used, near, not state.passages, state.cost, sorted(pairs)

        return sorted(states, key=key)
