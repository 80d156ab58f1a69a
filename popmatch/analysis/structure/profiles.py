"""Strict lists as voters over candidates, for the single-peaked and single-crossing searches."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from popmatch.analysis.structure.master_lists import master_list
from popmatch.model.graph import Graph
from popmatch.support.clock import Clock

_FIRST_EXCERPT = 5


@dataclass(frozen=True)
class Profile:
    """The lists of some voters over some candidates.

    Attributes:
        lists: Each voter's candidates, best first.
        candidates: All who can be listed.
        roommates: Whether the voters and the candidates are the same vertices.
        master: A ranking of the candidates that all lists follow, if one is known.
    """

    lists: dict[int, list[int]]
    candidates: list[int]
    roommates: bool
    master: list[int] | None = None

    def excerpt(self, size: int) -> "Profile":
        """A part with at most `size` voters and candidates, grown from the longest list.

        It grows breadth first, so that its lists overlap and are likely to conflict.
        """
        listers: dict[int, list[int]] = {candidate: [] for candidate in self.candidates}
        for voter, entries in self.lists.items():
            for candidate in entries:
                listers[candidate].append(voter)
        voters = [max(self.lists, key=lambda voter: len(self.lists[voter]))]
        seen, candidates = set(voters), dict.fromkeys(voters if self.roommates else ())
        for voter in voters:
            for candidate in self.lists[voter]:
                if len(candidates) < size and candidate not in candidates:
                    candidates[candidate] = None
                    voters += [x for x in listers[candidate] if x not in seen]
                    seen.update(listers[candidate])
        lists = {
            voter: [x for x in self.lists[voter] if x in candidates]
            for voter in (candidates if self.roommates else voters[:size])
        }
        return Profile(lists, list(candidates), self.roommates)


OrderSearch: TypeAlias = Callable[[Profile, Clock], list[int] | None]


def profiles(graph: Graph) -> list[Profile]:
    """Make a profile of each side's lists, or a single one for roommates."""
    if not graph.bipartite:
        everyone = list(range(graph.vertex_count))
        return [Profile({x: graph.neighbours(x) for x in everyone}, everyone, roommates=True)]
    found = []
    for over_a in (True, False):
        tiers = master_list(graph, over_a).tiers
        master = None if tiers is None else [vertex for (vertex,) in tiers]
        lists = {voter: graph.neighbours(voter) for voter in graph.side(not over_a)}
        found.append(Profile(lists, graph.side(over_a), roommates=False, master=master))
    return found


def refuted_in_part(search: OrderSearch, profile: Profile, clock: Clock, largest: int) -> bool:
    """Whether some excerpt of up to `largest` candidates has no order.

    If a profile is single-peaked or single-crossing, so is every part of it. So a small part that
    fails settles the whole, and much sooner.
    """
    size = _FIRST_EXCERPT
    while profile.master is None and size <= largest and size < len(profile.candidates):
        clock.check()
        if search(profile.excerpt(size), clock) is None:
            return True
        size *= 2
    return False
