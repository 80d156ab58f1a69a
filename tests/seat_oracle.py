"""Brute force with capacities, from the definitions: every rival, and every seating of it."""

from collections import Counter
from functools import cache, cached_property
from itertools import permutations, product

from tests.oracle import UNMATCHED, Oracle


def sign(held, offered):
    return (offered < held) - (held < offered)


@cache
def seat_tallies(vacated, newcomers):
    """Each (for, against) that a seating can give. Ranks are UNMATCHED for empty seats."""
    arrivals = newcomers + (UNMATCHED,) * (len(vacated) - len(newcomers))
    votes = (Counter(map(sign, vacated, order)) for order in set(permutations(arrivals)))
    return {(x[1], x[-1]) for x in votes}


class SeatOracle(Oracle):
    """A vertex of capacity 1 is one seat, so residents need no rule of their own."""

    def __init__(self, document):
        super().__init__(document)
        self.capacity = dict.fromkeys(self.rank, 1) | document.get("capacities", {})
        self._partners = {}

    @cached_property
    def matchings(self):
        found = [frozenset()]
        for edge in self.edges:
            found += [m | {edge} for m in found if all(self.has_room(m, x) for x in edge)]
        return found

    def partners(self, matching, vertex):
        if matching not in self._partners:
            held = self._partners[matching] = {x: set() for x in self.rank}
            for x, y in matching:
                held[x].add(y)
                held[y].add(x)
        return self._partners[matching][vertex]

    def has_room(self, matching, vertex):
        return len(self.partners(matching, vertex)) < self.capacity[vertex]

    def vote(self, matching, voter, other):
        held, rank = self.partners(matching, voter), self.rank[voter]
        if other in held:
            return 0
        votes = [sign(rank[x], rank[other]) for x in held]
        return 1 if self.has_room(matching, voter) else max(votes, default=-1)

    def tallies(self, matching, rival):
        """For each vertex that changes, what its seats can come to."""
        for vertex in {x for edge in matching ^ rival for x in edge} & self.voters:
            old, new = self.partners(matching, vertex), self.partners(rival, vertex)
            empty, rank = min(self.capacity[vertex] - len(old), len(new - old)), self.rank[vertex]
            vacated = (*sorted(rank[x] for x in old - new), *[UNMATCHED] * empty)
            yield seat_tallies(vacated, tuple(sorted(rank[x] for x in new - old)))

    def lead(self, matching, rival):
        return sum(max(a - n for a, n in options) for options in self.tallies(matching, rival))

    def improves(self, matching, rival):
        harmless = [[a for a, n in x if not n] for x in self.tallies(matching, rival)]
        return any(map(any, product(*harmless)))

    def satisfies(self, matching, concept):
        rivals = reversed(self.matchings)
        if concept == "popular":
            return not any(self.lead(matching, rival) > 0 for rival in rivals)
        if concept == "pareto":
            return not any(self.improves(matching, rival) for rival in rivals)
        return super().satisfies(matching, concept)

    def seat_graph(self, matching, hospitals):
        """An `Oracle` for the one-to-one graph of seats, named "owner#n", and its matching."""
        seats = {}
        for x in hospitals:
            held = sorted(self.partners(matching, x))
            room = min(self.capacity[x], len(self.rank[x])) - len(held)
            seats[x] = {(x, at): y for at, y in enumerate(held + [None] * room)}
        lists = {seat: {} for x in hospitals for seat in seats[x]}
        lists |= {x: {} for x in self.rank if x not in hospitals}
        for x in hospitals:
            for (seat, holder), y in product(seats[x].items(), self.rank[x]):
                if self.capacity[y] and (holder == y or y not in self.partners(matching, x)):
                    lists[seat][y], lists[y][seat] = self.rank[x][y], self.rank[y][x]
        name = {x: x if isinstance(x, str) else f"{x[0]}#{x[1]}" for x in lists}
        tiers = {
            name[x]: [[name[y] for y in rank if rank[y] == r] for r in sorted({*rank.values()})]
            for x, rank in lists.items()
        }
        held = (x for row in seats.values() for x in row.items() if x[1] is not None)
        return Oracle({"preferences": tiers}), frozenset(frozenset((name[x], y)) for x, y in held)
