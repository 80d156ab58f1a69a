"""Strict lists as voters over candidates, for the single-peaked and single-crossing searches."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from popmatch.analysis.structure.master_lists import master_list
from popmatch.backends.clock import Clock
from popmatch.graph import Graph

_FIRST_EXCERPT = 5


@dataclass(frozen=True)
class Profile:
    """Among roommates the voters are the candidates. `master` is a ranking that all share."""

    lists: dict[int, list[int]]
    candidates: list[int]
    roommates: bool
    master: list[int] | None = None

    def excerpt(self, size: int) -> "Profile":
        """A few voters and candidates that are close together."""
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
    """One for each side's lists, or a single one for roommates."""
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
    """Both properties pass to parts of a profile, and a small part often fails quickly."""
    size = _FIRST_EXCERPT
    while profile.master is None and size <= largest and size < len(profile.candidates):
        clock.check()
        if search(profile.excerpt(size), clock) is None:
            return True
        size *= 2
    return False
