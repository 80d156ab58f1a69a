"""A recorded run of an algorithm."""

from dataclasses import dataclass, field

from popmatch.graph import EdgeSet, Graph
from popmatch.solvers.rotations import Rotations
from popmatch.wording import listing

MOST_FRAMES = 400


class TraceFullError(Exception):
    """Raised by an observer, to stop a run that has grown too long to show."""


@dataclass(frozen=True)
class Frame:
    """One step: the line of pseudocode, why it happens, and the state that results.

    `crossed` edges are crossed off the lists. With `judged`, the matching's labels are shown.
    """

    line: int
    text: str
    matching: EdgeSet = frozenset()
    crossed: EdgeSet = frozenset()
    lit: tuple[tuple[int, int], ...] = ()
    judged: bool = False
    picked: EdgeSet = frozenset()
    promoted: frozenset[int] = frozenset()
    weights: tuple[int, ...] | None = None
    applied: frozenset[int] = frozenset()


@dataclass
class Trace:
    """`key_step` is one worth jumping to. A `capped` trace leaves out steps before its last.

    A `stopped` one ends in the best found so far.
    """

    pseudocode: tuple[str, ...]
    frames: list[Frame] = field(default_factory=list)
    capped: bool = False
    stopped: bool = False
    key_step: int | None = None
    rotations: Rotations | None = None
    chosen: frozenset[int] = frozenset()

    def add(self, frame: Frame) -> None:
        if len(self.frames) >= MOST_FRAMES:
            self.capped = True
            raise TraceFullError
        self.frames.append(frame)


def written(graph: Graph, edges: EdgeSet) -> str:
    """A set of edges in a sentence."""
    pairs = [f"{a}–{b}" for a, b in graph.pairs(edges)]
    return f"{{{listing(pairs)}}}" if pairs else "∅"
