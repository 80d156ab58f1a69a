"""The basic reduction from SAT, which the other three modify."""

from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass, field

from popmatch.model.graph import Pair
from popmatch.reductions.names import set_apart
from popmatch.reductions.reduction import Draft
from popmatch.reductions.sat.formula import Formula

CORE = "core"


@dataclass
class Cycle:
    """A cycle that a matching covers in one of two ways. *Switching* it makes a choice.

    A clause has a cycle for each literal, and a variable has one for each value. `ring` lists the
    vertices, starting with the two that lie on the gadget's path. The reference matching pairs the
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
        """Follow the alternating path that enters at the first vertex and goes to its partner."""
        ring = [self.ring[0], *self.ring[:0:-1]] if switched else self.ring
        return ring[: ring.index(until) + 1]


@dataclass(eq=False)
class Gadget:
    """A clause's path P_j or a variable's path Q_i: from `hub` through the cycles to `end`.

    `name` is used in the names of its vertices, and `typed` is what the input calls it. They differ
    only for a variable with a long or unusual name. `shown` is `typed` as it stands in a sentence.

    `spine` holds the vertices that the degree-3 reduction adds to give it a hub of its own. `rim`
    is the partner that the max-size reduction gives to `end`.
    """

    name: str
    typed: str
    shown: str
    hub: str
    cycles: list[Cycle]
    end: str
    is_clause: bool = False
    spine: list[str] = field(default_factory=list)
    rim: str | None = None

    @property
    def label(self) -> str:
        return self.shown if self.name == self.typed else f"{self.shown} ({self.name})"

    @property
    def short(self) -> str:
        return self.shown if self.name == self.typed else self.name

    @property
    def tags(self) -> frozenset[str]:
        return frozenset(cycle.tag for cycle in self.cycles)

    @property
    def in_cycles(self) -> tuple[str, ...]:
        return tuple(vertex for cycle in self.cycles for vertex in cycle.ring)


@dataclass
class Occurrence:
    """A literal in a clause, and its consistency edge to the value that makes it false."""

    clause: Gadget
    cycle: Cycle
    written: str
    variable: Gadget
    falsifier: Cycle
    edge: Pair

    @property
    def around(self) -> tuple[str, ...]:
        return *self.cycle.ring, *self.falsifier.ring


@dataclass
class SatDraft(Draft):
    """The lists with their gadgets. `blocker` is the edge that has to block, in the `core`."""

    clauses: list[Gadget] = field(default_factory=list)
    variables: list[Gadget] = field(default_factory=list)
    occurrences: dict[str, Occurrence] = field(default_factory=dict)
    """Each is kept under the tag of its cycle."""
    core: list[str] = field(default_factory=list)
    fixed_pairs: list[Pair] = field(default_factory=list)
    blocker: Pair = ("u", "v")

    @property
    def gadgets(self) -> list[Gadget]:
        return [*self.clauses, *self.variables]

    @property
    def useful(self) -> Pair:
        """The edge f*, which alone has any utility, except in the max-size reduction."""
        return "u", self.clauses[0].hub

    @property
    def core_with_hubs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self.core, self.clauses[0].hub, self.variables[0].hub]))

    def literals_of(self, clause: Gadget) -> list[Occurrence]:
        return [self.occurrences[cycle.tag] for cycle in clause.cycles]

    def equation(self, clause: Gadget) -> str:
        """Write a clause with its name, as in "c1 = x ∨ ¬y"."""
        return f"{clause.name} = {' ∨ '.join(x.written for x in self.literals_of(clause))}"

    def matching(self, switched: Container[str]) -> list[Pair]:
        """Make the reference matching, but switch the cycles whose tags are in `switched`."""
        cycles = (cycle for gadget in self.gadgets for cycle in gadget.cycles)
        return [*self.fixed_pairs, *(p for x in cycles for p in x.pairs(x.tag in switched))]

    def route(self, gadget: Gadget, switched: Container[str] = (), until: str = "") -> list[str]:
        """Follow the alternating path from an end of the blocking edge through a gadget's cycles.

        It stops at the vertex `until`, or else at the gadget's far end. In the max-size reduction
        it goes on from there, along the rim, to the blocking edge's other end.
        """
        gadgets, root = (self.clauses, "u") if gadget.is_clause else (self.variables, "v")
        near, far = ("s", "t") if gadget.is_clause else ("t", "s")
        above = gadgets[: gadgets.index(gadget) + 1]
        spine = [vertex for x in above for vertex in x.spine] or [gadget.hub]
        path = [near, f"{far}'", root, *spine] if gadget.rim else [root, *spine]
        for cycle in gadget.cycles:
            if until in cycle.ring:
                return path + cycle.walk(cycle.tag in switched, until)
            path += cycle.walk(cycle.tag in switched, cycle.ring[1])
        rim = [vertex for x in reversed(above) if x.rim for vertex in (x.end, x.rim)]
        return [*path, *rim, f"{near}'", far] if rim else [*path, gadget.end]


def basic(formula: Formula, own_names: str) -> SatDraft:
    """Build the lists. A variable that matches the pattern `own_names` is shown in quotes."""
    draft = SatDraft(core=["u", "v", "v'", "u'"], fixed_pairs=[("u", "v'"), ("u'", "v")])
    draft.add("u", True, CORE, "v", "v'")
    draft.add("v", False, CORE, "u", "u'")
    draft.add("u'", True, CORE, "v")
    draft.add("v'", False, CORE, "u")
    for number, clause in enumerate(formula.clauses, start=1):
        _add_clause(draft, f"c{number}", len(clause))
    for symbol, name in zip(formula.symbols, formula.variables, strict=True):
        _add_variable(draft, symbol, name, set_apart(name, own_names))
    joined = defaultdict(list)
    for gadget, clause in zip(draft.clauses, formula.clauses, strict=True):
        for cycle, literal in zip(gadget.cycles, clause, strict=True):
            variable = draft.variables[abs(literal) - 1]
            true, false = variable.cycles
            opposite = false if literal > 0 else true
            draft.lists[cycle.b(1)].insert(1, opposite.a(1))
            joined[opposite.a(1)].append(cycle.b(1))
            edge = opposite.a(1), cycle.b(1)
            written = variable.shown if literal > 0 else f"¬{variable.shown}"
            draft.occurrences[cycle.tag] = Occurrence(
                gadget, cycle, written, variable, opposite, edge
            )
    for vertex, others in joined.items():
        draft.lists[vertex][1:1] = others
    return draft


def _add_clause(draft: SatDraft, name: str, width: int) -> None:
    cycles = [Cycle(f"{name},{place}", []) for place in range(1, width + 1)]
    gadget = Gadget(name, name, name, "v'", cycles, f"a^{{{name}}}", is_clause=True)
    before = [gadget.hub, *(x.b(0) for x in cycles)]
    after = [*(x.a(0) for x in cycles), gadget.end]
    for at, x in enumerate(cycles):
        x.ring = [x.a(0), x.b(0), x.a(1), x.b(1)]
        draft.add(x.a(0), True, name, x.b(1), before[at], x.b(0))
        draft.add(x.b(0), False, name, x.a(0), x.a(1), after[at + 1])
        draft.add(x.a(1), True, name, x.b(0), x.b(1))
        draft.add(x.b(1), False, name, x.a(1), x.a(0))
    draft.add(gadget.end, True, name, before[-1])
    draft.lists[gadget.hub].append(after[0])
    draft.clauses.append(gadget)


def _add_variable(draft: SatDraft, name: str, typed: str, shown: str) -> None:
    true, false = Cycle(f"{name},t", []), Cycle(f"{name},f", [])
    gadget = Gadget(name, typed, shown, "u'", [true, false], f"b^{{{name}}}")
    for x, before, after in ((true, gadget.hub, false.b(0)), (false, true.a(0), gadget.end)):
        x.ring = [x.b(0), x.a(0), x.b(1), x.a(1)]
        draft.add(x.b(0), False, name, x.a(1), before, x.a(0))
        draft.add(x.a(0), True, name, x.b(0), x.b(1), after)
        draft.add(x.b(1), False, name, x.a(0), x.a(1))
        draft.add(x.a(1), True, name, x.b(1), x.b(0))
    draft.add(gadget.end, False, name, false.a(0))
    draft.lists[gadget.hub].append(true.b(0))
    draft.variables.append(gadget)


def indexed(letter: str, index: int) -> str:
    return f"{letter}_{index}" if index < 10 else f"{letter}_{{{index}}}"
