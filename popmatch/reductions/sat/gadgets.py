"""The basic reduction from SAT, which the other three modify."""

from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass, field

from popmatch.model.graph import Pair
from popmatch.reductions.reduction import Draft
from popmatch.reductions.sat.formula import Formula

CORE = "core"


@dataclass
class Cycle:
    """A cycle that a matching covers in one of two ways. *Switching* it makes a choice.

    A clause has a cycle for each literal, and a variable has one for each value. `ring` lists the
    vertices, starting with the two that lie on the row's path. The reference matching pairs the
    first with the second, the third with the fourth, and so on; switched, the pairs shift by one.
    """

    tag: str
    ring: list[str]

    def a(self, index: int) -> str:
        return f"a_{{{index}}}^{{{self.tag}}}" if index > 9 else f"a_{index}^{{{self.tag}}}"

    def b(self, index: int) -> str:
        return "b" + self.a(index)[1:]

    def pairs(self, switched: bool) -> list[Pair]:
        ring = self.ring[1:] + self.ring[:1] if switched else self.ring
        return list(zip(ring[::2], ring[1::2], strict=True))

    def walk(self, switched: bool, until: str) -> list[str]:
        """The alternating path that enters at the first vertex, and goes on to its partner."""
        ring = [self.ring[0], *self.ring[:0:-1]] if switched else self.ring
        return ring[: ring.index(until) + 1]


@dataclass(eq=False)
class Row:
    """A clause's path P_j or a variable's path Q_i: from `hub` through the cycles to `end`.

    `spine` holds the vertices that the degree-3 reduction adds to give the row a hub of its own.
    `rim` is the partner that the max-size reduction gives to `end`.
    """

    gadget: str
    hub: str
    cycles: list[Cycle]
    end: str
    spine: list[str] = field(default_factory=list)
    rim: str | None = None

    @property
    def in_cycles(self) -> list[str]:
        return [vertex for cycle in self.cycles for vertex in cycle.ring]


@dataclass
class SatDraft(Draft):
    clauses: list[Row] = field(default_factory=list)
    variables: list[Row] = field(default_factory=list)
    consistency: list[list[Pair]] = field(default_factory=list)
    """For each clause and literal: the edge from its cycle to the opposite value's cycle."""
    core: list[str] = field(default_factory=list)
    fixed_pairs: list[Pair] = field(default_factory=list)

    @property
    def rows(self) -> list[Row]:
        return [*self.clauses, *self.variables]

    def matching(self, switched: Container[str]) -> list[Pair]:
        """The reference matching, with the cycles whose tags are in `switched` switched."""
        cycles = (cycle for row in self.rows for cycle in row.cycles)
        return [*self.fixed_pairs, *(p for x in cycles for p in x.pairs(x.tag in switched))]

    def route(self, row: Row, switched: Container[str] = (), until: str = "") -> list[str]:
        """The alternating path from an end of the blocking edge through a row's cycles.

        It stops at the vertex `until`, or else at the row's far end. In the max-size reduction it
        goes on from there, along the rim, to the blocking edge's other end.
        """
        of_clause = row in self.clauses
        rows, root = (self.clauses, "u") if of_clause else (self.variables, "v")
        near, far = ("s", "t") if of_clause else ("t", "s")
        above = rows[: rows.index(row) + 1]
        spine = [vertex for x in above for vertex in x.spine] or [row.hub]
        path = [near, f"{far}'", root, *spine] if row.rim else [root, *spine]
        for cycle in row.cycles:
            if until in cycle.ring:
                return path + cycle.walk(cycle.tag in switched, until)
            path += cycle.walk(cycle.tag in switched, cycle.ring[1])
        rim = [vertex for x in reversed(above) if x.rim for vertex in (x.end, x.rim)]
        return [*path, *rim, f"{near}'", far] if rim else [*path, row.end]


def basic(formula: Formula) -> SatDraft:
    draft = SatDraft(core=["u", "v", "v'", "u'"], fixed_pairs=[("u", "v'"), ("u'", "v")])
    draft.add("u", True, CORE, "v", "v'")
    draft.add("v", False, CORE, "u", "u'")
    draft.add("u'", True, CORE, "v")
    draft.add("v'", False, CORE, "u")
    for number, clause in enumerate(formula.clauses, start=1):
        _add_clause(draft, f"c{number}", len(clause))
    for symbol in formula.symbols:
        _add_variable(draft, symbol)
    joined = defaultdict(list)
    for row, clause in zip(draft.clauses, formula.clauses, strict=True):
        draft.consistency.append([])
        for cycle, literal in zip(row.cycles, clause, strict=True):
            opposite = draft.variables[abs(literal) - 1].cycles[literal > 0]
            draft.lists[cycle.b(1)].insert(1, opposite.a(1))
            joined[opposite.a(1)].append(cycle.b(1))
            draft.consistency[-1].append((opposite.a(1), cycle.b(1)))
    for vertex, others in joined.items():
        draft.lists[vertex][1:1] = others
    return draft


def _add_clause(draft: SatDraft, name: str, width: int) -> None:
    cycles = [Cycle(f"{name},{place}", []) for place in range(1, width + 1)]
    row = Row(name, "v'", cycles, f"a^{{{name}}}")
    before = [row.hub, *(x.b(0) for x in cycles)]
    after = [*(x.a(0) for x in cycles), row.end]
    for at, x in enumerate(cycles):
        x.ring = [x.a(0), x.b(0), x.a(1), x.b(1)]
        draft.add(x.a(0), True, name, x.b(1), before[at], x.b(0))
        draft.add(x.b(0), False, name, x.a(0), x.a(1), after[at + 1])
        draft.add(x.a(1), True, name, x.b(0), x.b(1))
        draft.add(x.b(1), False, name, x.a(1), x.a(0))
    draft.add(row.end, True, name, before[-1])
    draft.lists[row.hub].append(after[0])
    draft.clauses.append(row)


def _add_variable(draft: SatDraft, name: str) -> None:
    true, false = Cycle(f"{name},t", []), Cycle(f"{name},f", [])
    row = Row(name, "u'", [true, false], f"b^{{{name}}}")
    for x, before, after in ((true, row.hub, false.b(0)), (false, true.a(0), row.end)):
        x.ring = [x.b(0), x.a(0), x.b(1), x.a(1)]
        draft.add(x.b(0), False, name, x.a(1), before, x.a(0))
        draft.add(x.a(0), True, name, x.b(0), x.b(1), after)
        draft.add(x.b(1), False, name, x.a(0), x.a(1))
        draft.add(x.a(1), True, name, x.b(1), x.b(0))
    draft.add(row.end, False, name, false.a(0))
    draft.lists[row.hub].append(true.b(0))
    draft.variables.append(row)


def indexed(letter: str, index: int) -> str:
    return f"{letter}_{index}" if index < 10 else f"{letter}_{{{index}}}"
