"""Changes to an instance. Each gives a new one, so that undoing is keeping the old."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from itertools import count
from typing import Any, TypeAlias

import numpy as np

from popmatch.model.as_written import AsWritten, Tiers
from popmatch.model.document import instance_from_document
from popmatch.model.graph import NONE, Graph, Ints, Pairs, ints
from popmatch.model.instance import Instance, SavedSettings
from popmatch.model.sides import with_voters
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_Presets: TypeAlias = dict[str, Callable[[Graph], Ints]]


def _points(graph: Graph) -> Ints:
    longest = graph.degree.max(initial=0)
    points: Ints = 2 * longest - graph.rank_u - graph.rank_v
    return points


def _regret(graph: Graph) -> Ints:
    below: Ints = graph.degree[graph.u] - graph.rank_u + graph.degree[graph.v] - graph.rank_v - 2
    return below + 1


UTILITY_PRESETS: _Presets = {
    "size": lambda graph: np.ones_like(graph.utility),
    "rank": _points,
}
COST_PRESETS: _Presets = {
    "unit": lambda graph: np.ones_like(graph.cost),
    "regret": _regret,
}
CUSTOM = "custom"


def presets_of(graph: Graph) -> tuple[str, str]:
    """The first presets that give the graph's utilities and its costs."""
    return _first_presets(graph, UTILITY_PRESETS, COST_PRESETS)


def presets_kept(graph: Graph, utility: str, cost: str) -> tuple[str, str]:
    """Each of these presets if it gives the graph's weights, and otherwise the custom one."""
    return _first_presets(graph, [utility], [cost])


def _first_presets(
    graph: Graph, utilities: Collection[str], costs: Collection[str]
) -> tuple[str, str]:
    def first(presets: _Presets, names: Collection[str], weights: Ints) -> str:
        giving = (x for x in presets if x in names and np.array_equal(presets[x](graph), weights))
        return next(giving, CUSTOM)

    return first(UTILITY_PRESETS, utilities, graph.utility), first(COST_PRESETS, costs, graph.cost)


def with_presets(instance: Instance, utility: str, cost: str) -> Instance:
    """A custom preset leaves those weights as they are."""
    graph = instance.graph
    if utility != CUSTOM:
        graph = replace(graph, utility=UTILITY_PRESETS[utility](graph))
    if cost != CUSTOM:
        graph = replace(graph, cost=COST_PRESETS[cost](graph))
    return replace(instance, graph=graph)


class Editor:
    """An instance's lists, open for change. `done` gives the instance that results."""

    def __init__(self, instance: Instance) -> None:
        self._old = instance
        self.lists = {
            name: [list(x) for x in tiers] for name, tiers in instance.preferences.items()
        }
        self.capacities = instance.graph.named_capacities()
        self.ports = set(instance.ports)
        sides = instance.sides
        self.sides = None if sides is None else {"A": list(sides[0]), "B": list(sides[1])}

    def add_vertex(self, side: str) -> None:
        stem = side.lower() if self.sides is not None else "r"
        name = next(f"{stem}{at}" for at in count(1) if f"{stem}{at}" not in self.lists)
        self.lists[name] = []
        if self.sides is not None:
            self.sides[side].append(name)

    def rename(self, old: str, new: str) -> None:
        if not new.strip() or (new != old and new in self.lists):
            raise InputError(f"The name {quote(new)} is empty or taken. Choose another.")
        self._map_names(lambda name: new if name == old else name)

    def delete(self, gone: str) -> None:
        self._map_names(lambda name: "" if name == gone else name)

    def set_capacity(self, name: str, seats: int) -> None:
        self.capacities[name] = seats

    def set_port(self, name: str, is_port: bool) -> None:
        self.ports = self.ports | {name} if is_port else self.ports - {name}

    def join(self, first: str, second: str) -> None:
        """Each goes to the end of the other's list. A pair within one side drops the sides."""
        if first == second or any(second in tier for tier in self.lists[first]):
            return
        was = self._old.graph
        for own, other in ((first, second), (second, first)):
            stays_indifferent = own in was.number_of and was.is_indifferent(was.number_of[own])
            if stays_indifferent and self.lists[own]:
                self.lists[own][-1].append(other)
            else:
                self.lists[own].append([other])
        if self.sides is not None and (first in self.sides["A"]) == (second in self.sides["A"]):
            self.sides = None

    def unjoin(self, first: str, second: str) -> None:
        for own, other in ((first, second), (second, first)):
            self.lists[own] = [[x for x in tier if x != other] for tier in self.lists[own]]

    def move(self, owner: str, entry: str, step: int) -> None:
        """Up (-1) or down (+1) by one place; out of its tie first, if it is in one."""
        tiers = self.lists[owner]
        at = next(at for at, tier in enumerate(tiers) if entry in tier)
        tiers[at].remove(entry)
        if tiers[at]:
            tiers.insert(at + (step > 0), [entry])
        else:
            del tiers[at]
            tiers.insert(max(0, at + step), [entry])

    def tie_with_previous(self, owner: str, entry: str) -> None:
        """Ties an entry with the one above it, or parts them if they are tied."""
        tiers = self.lists[owner]
        at = next(at for at, tier in enumerate(tiers) if entry in tier)
        if place := tiers[at].index(entry):
            tiers[at : at + 1] = tiers[at][:place], tiers[at][place:]
        elif at:
            tiers[at - 1 : at + 1] = [tiers[at - 1] + tiers[at]]

    def done(self) -> Instance:
        document: dict[str, Any] = {"preferences": self.lists, "sides": self.sides}
        document["capacities"] = self.capacities
        # A port that has lost its edge is an ordinary vertex again.
        document["ports"] = [x for x in self.lists if x in self.ports and any(self.lists[x])]
        return inherit(instance_from_document(document), self._old)

    def _map_names(self, new_name: Callable[[str], str]) -> None:
        """An empty new name deletes."""

        def mapped(names: list[str]) -> list[str]:
            return list(filter(None, map(new_name, names)))

        self.lists = {
            new_name(name): list(map(mapped, tiers))
            for name, tiers in self.lists.items()
            if new_name(name)
        }
        self.capacities = {new_name(x): n for x, n in self.capacities.items() if new_name(x)}
        self.ports = set(map(new_name, self.ports))
        if self.sides is not None:
            self.sides = {side: mapped(names) for side, names in self.sides.items()}


def without_pairs(instance: Instance, pairs: Pairs) -> Instance:
    if not pairs:
        return instance
    editor = Editor(instance)
    for pair in pairs:
        editor.unjoin(*pair)
    return editor.done()


def counterparts(source: Instance, target: Instance) -> tuple[Ints, Ints]:
    """Where each vertex and each edge of `source` stands in `target`, or NONE.

    Names that one lacks and the other has are the same people if their lists are the same.
    """
    ours, theirs = source.graph, target.graph
    gone = [name for name in ours.names if name not in theirs.number_of]
    come = [name for name in theirs.names if name not in ours.number_of]
    renamed = dict(zip(gone, come, strict=True)) if len(gone) == len(come) else {}
    if any(
        tuple(tuple(renamed.get(x, x) for x in tier) for tier in source.preferences[old])
        != target.preferences[new]
        for old, new in renamed.items()
    ):
        renamed = {}
    vertices = ints(theirs.number_of.get(renamed.get(name, name), NONE) for name in ours.names)
    return vertices, theirs.edges_between(vertices[ours.u], vertices[ours.v])


def new_names(old: Instance, new: Instance) -> dict[str, str]:
    """What each person of `old` who is still there is called in `new`."""
    places = zip(old.vertices, counterparts(old, new)[0].tolist(), strict=True)
    return {name: new.vertices[at] for name, at in places if at != NONE}


def inherit(new: Instance, old: Instance) -> Instance:
    """New lists with the old instance's title, positions, weights and voters, where those apply."""
    graph, was = new.graph, old.graph
    vertices, edges = counterparts(new, old)
    earlier = ["" if vertex == NONE else was.names[vertex] for vertex in vertices.tolist()]
    utility = np.append(was.utility, old.default_utility)[edges]
    cost = np.append(was.cost, old.default_cost)[edges]
    positions, now = old.positions, dict(zip(earlier, graph.names, strict=True))
    placed = zip(graph.names, earlier, strict=True)
    # Among roommates, in a gadget, or once a voter has several seats, everyone votes.
    with suppress(InputError):
        graph = with_voters(graph, was.voters)
    return replace(
        old,
        graph=replace(graph, utility=utility, cost=cost, typeset=was.typeset),
        saved=SavedSettings(),
        placed=tuple((name, positions[x]) for name, x in placed if x in positions),
        warnings=new.warnings,
        format="",
        reading=None,
        written=_still_as_written(new, old, now),
        markings=old.markings.after_edit(graph, now),
    )


def recovered(heir: Instance, old: Instance, earlier: Instance) -> Instance:
    """Give the pairs and people that `heir` has, and `old` had lost, what they had in `earlier`."""
    graph, former = heir.graph, inherit(heir, earlier)
    back = (counterparts(heir, old)[1] == NONE) & (counterparts(heir, earlier)[1] != NONE)
    utility = np.where(back, former.graph.utility, graph.utility)
    cost = np.where(back, former.graph.cost, graph.cost)
    positions, ours, theirs = {**former.positions, **heir.positions}, heir.written, former.written
    return replace(
        heir,
        graph=replace(graph, utility=utility, cost=cost),
        placed=tuple((name, positions[name]) for name in graph.names if name in positions),
        written=replace(
            ours,
            lists=theirs.lists,
            refused={**theirs.refused, **ours.refused},
            kept={x: {**theirs.kept.get(x, {}), **cells} for x, cells in ours.kept.items()},
        ),
    )


def _still_as_written(new: Instance, old: Instance, now: dict[str, str]) -> AsWritten:
    """`now` maps each earlier name to today's. A list that was edited has been written anew."""
    was = old.written

    def renamed(tiers: Tiers) -> Tiers:
        return tuple(tuple(now.get(name, name) for name in tier) for tier in tiers)

    def still_refused(name: str) -> tuple[str, ...]:
        partners = {other for tier in new.preferences[now[name]] for other in tier}
        return tuple(now[x] for x in was.refused[name] if x in now and now[x] not in partners)

    lists = {
        now[name]: renamed(tiers)
        for name, tiers in was.lists.items()
        if name in now and renamed(old.preferences[name]) == new.preferences[now[name]]
    }
    return AsWritten(
        side_names=(new.written.side_names or was.side_names) if new.sides else None,
        lists={**lists, **new.written.lists},
        refused={now[x]: others for x in was.refused if x in now and (others := still_refused(x))},
        kept={
            heading: {now[name]: cell for name, cell in cells.items() if name in now}
            for heading, cells in was.kept.items()
        },
        tie_seed=was.tie_seed if new.graph.strict else None,
        mailed=was.mailed,
    )
