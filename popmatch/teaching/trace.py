"""A recorded run of an algorithm."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from popmatch.analysis.elections import Election
from popmatch.analysis.labels import Labels
from popmatch.analysis.reasons import Steps
from popmatch.drawing.scene import Emphasis
from popmatch.model.graph import NONE, EdgeSet, Graph, ints
from popmatch.solvers.rotations import Rotations
from popmatch.support.wording import listing

MOST_FRAMES = 400
_MOST_OPTIONS = 5


class TraceFullError(Exception):
    """Raised by an observer, to stop a run that has grown too long to show."""


class Question(NamedTuple):
    """What a class can be asked before a step is shown. `answer` is one of the options."""

    prompt: str
    options: tuple[str, ...]
    answer: str


@dataclass(frozen=True)
class Frame:
    """One step: the line of pseudocode, its name, why it happens, and the state that results.

    `crossed` edges are crossed off the lists. With `judged`, the matching's labels are shown.
    `picked` and `avoided` are the sets S and F; `applied` and `chosen` are sets of rotations.
    """

    line: int
    title: str
    text: str
    matching: EdgeSet = frozenset()
    crossed: EdgeSet = frozenset()
    lit: Steps = ()
    band: str = ""
    """The sentence that says what is `lit`."""
    held: Steps = ()
    """Each offer that is held without making a pair, from the proposer to the holder."""
    judged: bool = False
    picked: EdgeSet = frozenset()
    avoided: EdgeSet = frozenset()
    promoted: frozenset[int] = frozenset()
    weights: tuple[int, ...] | None = None
    applied: frozenset[int] = frozenset()
    chosen: frozenset[int] = frozenset()
    question: Question | None = None
    election: Election | None = None
    """The rival or the improvement that rejects the matching."""
    letters: Mapping[int, str] = field(default_factory=dict)
    """The marks of f-houses and s-houses."""
    witness: tuple[int, ...] | None = None

    def labels(self, graph: Graph) -> Labels:
        weighted = graph if self.weights is None else replace(graph, utility=ints(self.weights))
        return Labels(weighted, self.matching)

    @property
    def emphasis(self) -> Emphasis:
        return Emphasis(
            self.lit,
            election=self.election,
            picked=self.picked,
            plain=not self.judged,
            caption="This step",
            faded=self.crossed,
            weight_symbol="ω" if self.weights is None else "w",
            # S is not in the graph that is weighed, so its edges have no weight.
            tags=dict.fromkeys(self.picked, "in S") | dict.fromkeys(self.avoided, "in F · w 0"),
            offers=self.held,
            letters={**dict.fromkeys(self.promoted, "2"), **self.letters},
            witness=None if self.witness is None else ints(self.witness),
        )


@dataclass
class Trace:
    """The frames of one run, with its pseudocode.

    `key_step` is a frame worth jumping to. A `capped` trace leaves out steps before its last, and a
    `stopped` one ends in the best found so far.
    """

    pseudocode: tuple[str, ...]
    frames: list[Frame] = field(default_factory=list)
    capped: bool = False
    stopped: bool = False
    key_step: int | None = None
    rotations: Rotations | None = None

    def add(self, frame: Frame) -> None:
        if len(self.frames) >= MOST_FRAMES:
            self.capped = True
            raise TraceFullError
        self.frames.append(frame)

    @cached_property
    def arrows(self) -> list[tuple[int, int]]:
        """Each rotation and one that directly needs it."""
        import networkx as nx

        order: nx.DiGraph[int] = nx.DiGraph(self.rotations.order if self.rotations else [])
        return sorted(nx.transitive_reduction(order).edges)

    def layers(self, frame: Frame) -> frozenset[str]:
        """The picture's layers to switch from their defaults, to show weights where they count."""
        weighted = frame.weights is not None or self.rotations is not None
        return frozenset(["utilities"] if weighted else [])


def whom(prompt: str, graph: Graph, chooser: int, answer: int, *also: str) -> Question | None:
    """Make a question whose options are the answer and a few other neighbours of the chooser.

    `also` adds options that are no vertices. The answer NONE stands for the first of them.
    """
    near = [x for x in graph.neighbours(chooser) if x != answer][: _MOST_OPTIONS - 1]
    options = (*(graph.names[x] for x in sorted({*near, answer} - {NONE})), *also)
    right = also[0] if answer == NONE else graph.names[answer]
    return Question(prompt, options, right) if len(options) > 1 else None


def proposal_band(graph: Graph, lit: Steps) -> str:
    """Say what is lit at a proposal. With nothing lit, this is empty."""
    names = graph.names
    return "".join(f"The amber arrow is the offer from {names[x]} to {names[y]}." for x, y in lit)


def written(graph: Graph, edges: EdgeSet) -> str:
    """Write a set of edges as it stands in a sentence."""
    pairs = graph.edges_in_words(edges)
    return f"{{{listing(pairs)}}}" if pairs else "∅"
