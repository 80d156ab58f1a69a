"""What people wrote that the graph does not hold. None of it changes an answer."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias

from popmatch.model.graph import Graph
from popmatch.support.plain import PlainData

Tiers: TypeAlias = tuple[tuple[str, ...], ...]

NOT_RETURNED = "not listed in return"
# A short id, or up to four words. Mail, web and street addresses and phone numbers are neither.
_LIKE_A_NAME = re.compile(r"\d{1,4}|[^\W\d]\w*+((\.? |['’-])[^\W\d]\w*+){0,3}\.?")


@dataclass(frozen=True)
class AsWritten:
    """The parts of the input that are kept only to be shown and saved again."""

    side_names: tuple[str, str] | None = None
    lists: Mapping[str, Tiers] = field(default_factory=dict)
    """The whole list of each person whose list in the graph differs from it."""
    refused: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Whom each person ruled out, where that removed a mention."""
    kept: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Heading → person → cell, for columns such as e-mail."""
    tie_seed: int | None = None
    """The seed of the lottery that broke the ties, which are still in `lists`."""
    mailed: tuple[str, ...] = ()
    """The headings in `kept` that the user has released for the sheet that everyone gets."""

    def place(self, person: str, choice: str) -> int | None:
        """Where a name stands in one of `lists`, from 1. None if it is not there."""
        return next((at for at, x in enumerate(self.lists[person], start=1) if choice in x), None)

    @cached_property
    def fingerprint(self) -> str:
        return hashlib.sha256(ascii(self).encode()).hexdigest()


@dataclass(frozen=True)
class LeftOut(PlainData):
    """A name in someone's list that made no edge.

    Attributes:
        person: Whose list it is.
        choice: The name that they wrote.
        place: Its rank in the list as written, counted from 1. Tied names share a place.
        reason: "not listed in return", "has no list", "refused in return", "both listed and
            refused", "on the same side" or "listed twice".
    """

    person: str
    choice: str
    place: int
    reason: str


def reason_left_out(graph: Graph, written: AsWritten, person: str, choice: str) -> str:
    vertex, other = graph.number_of[person], graph.number_of.get(choice)
    if other is None:
        return "has no list"
    if person in written.refused.get(choice, ()):
        return "refused in return"
    if choice in written.refused.get(person, ()):
        return "both listed and refused"
    if graph.on_side_a is not None and graph.on_side_a[vertex] == graph.on_side_a[other]:
        return "on the same side"
    return NOT_RETURNED


def to_pass_around(graph: Graph, written: AsWritten) -> AsWritten:
    """Without what may be private: the kept columns, and any address that was typed as a choice.

    A stand-in keeps the place of such a choice, so that the others keep theirs.
    """
    numbers: dict[str, int] = {}

    def shown(name: str) -> str:
        if name in graph.number_of or _LIKE_A_NAME.fullmatch(name):
            return name
        return f"(withheld {numbers.setdefault(name, len(numbers) + 1)})"

    lists = {x: tuple(tuple(map(shown, tier)) for tier in y) for x, y in written.lists.items()}
    refused = {x: tuple(map(shown, others)) for x, others in written.refused.items()}
    return replace(written, lists=lists, refused=refused, kept={}, mailed=())


def left_out(graph: Graph, written: AsWritten) -> Iterator[LeftOut]:
    """Each mention in the lists as written that made no edge of the graph, with the reason."""
    for person, tiers in written.lists.items():
        partners = {graph.names[x] for x in graph.neighbours(graph.number_of[person])}
        seen = set()
        for place, tier in enumerate(tiers, start=1):
            for choice in tier:
                if choice in seen:
                    yield LeftOut(person, choice, place, "listed twice")
                elif choice not in partners:
                    yield LeftOut(
                        person, choice, place, reason_left_out(graph, written, person, choice)
                    )
                seen.add(choice)
