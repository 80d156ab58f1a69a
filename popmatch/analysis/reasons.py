"""The lines of an explanation, in a form that any front end can word or draw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, pairwise
from typing import Literal, NamedTuple, TypeAlias

from popmatch.analysis.elections import Election
from popmatch.model.graph import Ints

Steps: TypeAlias = tuple[tuple[int, int], ...]


class Vertices(NamedTuple):
    numbers: Sequence[int]


class Edges(NamedTuple):
    numbers: Sequence[int]


Words: TypeAlias = tuple[str | Vertices | Edges, ...]
"""A sentence in pieces. Users' names stand apart from the wording, so they can be escaped."""


@dataclass(frozen=True, eq=False)
class Evidence:
    """What a picture lights for a reason: steps of paths, the (−,−) edges on them, and a vote."""

    steps: Steps = ()
    cuts: tuple[int, ...] = ()
    election: Election | None = None
    witness: Ints | None = None
    letters: Mapping[int, str] = field(default_factory=dict)
    """What is written inside some vertices."""


@dataclass(frozen=True)
class Reason:
    """One line of the checklist. A line with a `key` can be chosen, which lights its evidence."""

    kind: Literal["title", "text", "condition", "path"]
    words: Words = ()
    key: str | None = None
    evidence: Evidence | None = None
    holds: bool | None = None
    """Whether a condition holds. None if it was left open."""
    path: Sequence[int] = ()
    """The vertices of the one path that `words` remarks on, if there is one."""
    caption: Words = ()
    """What more there is to say while it is lit, or at all times if it has no `key`."""


@dataclass(frozen=True)
class Explanation:
    reasons: tuple[Reason, ...]
    lit: str | None
    """The key of the reason whose `evidence` this is."""
    evidence: Evidence


NO_EXPLANATION = Explanation((), None, Evidence())


def steps_along(*paths: Sequence[int]) -> Steps:
    """Cut paths into steps. A path of length 0 is a step from its vertex to itself."""
    return tuple(chain.from_iterable(pairwise(x if len(x) > 1 else [*x, *x]) for x in paths))


def title(text: str) -> Reason:
    return Reason("title", (text,))


def remark(text: str) -> Reason:
    return Reason("text", (text,))
