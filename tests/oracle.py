"""Brute force from the definitions alone. It reads documents and imports nothing from popmatch."""

from functools import cached_property
from itertools import combinations, pairwise, permutations, product
from operator import lt

UNMATCHED = 10**9


def unordered(pairs):
    return frozenset(frozenset(pair) for pair in pairs)


class Oracle:
    def __init__(self, document):
        self.rank = {
            name: {
                other: rank
                for rank, entry in enumerate(entries)
                for other in (entry if isinstance(entry, list) else [entry])
            }
            for name, entries in document["preferences"].items()
        }
        self.edges = sorted(unordered((x, y) for x in self.rank for y in self.rank[x]), key=sorted)
        self.weights = {frozenset(entry["pair"]): entry for entry in document.get("edges", [])}
        self.default = {key: document.get(f"default_{key}", 1) for key in ("utility", "cost")}
        voters = document.get("voters")
        self.voters = set(document["sides"][voters] if voters else self.rank)
        self._lots = {}
        self._margins = {}
        self._members = {}

    @cached_property
    def matchings(self):
        found = [frozenset()]
        for edge in self.edges:
            found += [m | {edge} for m in found if not any(edge & other for other in m)]
        return found

    def lot(self, matching):
        """The rank of each vertex's partner."""
        if matching not in self._lots:
            lot = dict.fromkeys(self.rank, UNMATCHED)
            for x, y in matching:
                lot[x], lot[y] = self.rank[x][y], self.rank[y][x]
            self._lots[matching] = lot
        return self._lots[matching]

    def tally(self, matching, rival):
        """How many prefer the rival, and how many the matching."""
        old, new = ([lot[x] for x in self.voters] for lot in map(self.lot, (matching, rival)))
        return sum(map(lt, new, old)), sum(map(lt, old, new))

    def vote(self, matching, voter, other):
        held, offered = self.lot(matching)[voter], self.rank[voter][other]
        return (offered < held) - (held < offered)

    def weight(self, matching, edge):
        x, y = edge
        return self.vote(matching, x, y) + self.vote(matching, y, x)

    def blocking(self, matching):
        return frozenset(edge for edge in self.edges if self.weight(matching, edge) == 2)

    def minus_minus(self, matching):
        return frozenset(edge for edge in self.edges if self.weight(matching, edge) == -2)

    def utility(self, matching):
        return sum(
            self.weights.get(edge, {}).get("utility", self.default["utility"]) for edge in matching
        )

    def cost(self, matching):
        return sum(
            self.weights.get(edge, {}).get("cost", self.default["cost"])
            for edge in self.blocking(matching)
        )

    def lead(self, matching, rival):
        ayes, noes = self.tally(matching, rival)
        return ayes - noes

    def margin(self, matching):
        if matching not in self._margins:
            self._margins[matching] = max(self.lead(matching, rival) for rival in self.matchings)
        return self._margins[matching]

    def satisfies(self, matching, concept):
        tallies = (self.tally(matching, rival) for rival in reversed(self.matchings))
        if concept == "popular":
            return not any(ayes > noes for ayes, noes in tallies)
        if concept == "pareto":
            return not any(ayes and not noes for ayes, noes in tallies)
        if concept == "dominant":
            larger = (rival for rival in self.matchings if len(rival) > len(matching))
            beats_them = all(self.lead(matching, rival) < 0 for rival in larger)
            return beats_them and self.satisfies(matching, "popular")
        return {"stable": not self.blocking(matching), "any": True}[concept]

    def members(self, concept, margin=0):
        if margin:
            return [m for m in self.matchings if self.margin(m) <= margin]
        if concept not in self._members:
            self._members[concept] = [m for m in self.matchings if self.satisfies(m, concept)]
        return self._members[concept]

    def valid(
        self,
        concept="popular",
        budget=None,
        target=None,
        blocking=None,
        force=(),
        forbid=(),
        margin=0,
    ):
        return [
            m
            for m in self.members(concept, margin)
            if (budget is None or self.cost(m) <= budget)
            and self.utility(m) >= (target or 0)
            and (blocking is None or self.blocking(m) == unordered(blocking))
            and unordered(force) <= m
            and not unordered(forbid) & m
        ]

    def best(self, **demands):
        """The top utility and its least cost, or None."""
        scores = [(self.utility(m), -self.cost(m)) for m in self.valid(**demands)]
        return (max(scores)[0], -max(scores)[1]) if scores else None

    def alternating_paths(self, matching, without=frozenset()):
        """Every simple alternating path, of any length, that avoids the edges `without`."""
        paths = [[x] for x in self.rank]
        for path in paths:
            for other in self.rank[path[-1]]:
                step = frozenset((path[-1], other))
                turns = len(path) == 1 or (step in matching) != (frozenset(path[-2:]) in matching)
                if turns and other not in path and step not in without:
                    paths.append([*path, other])
        return paths

    def offences(self, matching, observation_2, in_g_m=True):
        """For each condition, the paths that break it. A cycle ends with its first vertex."""
        blocking = self.blocking(matching)
        cut = self.minus_minus(matching) if in_g_m else frozenset()
        paths = self.alternating_paths(matching, cut | blocking if observation_2 else cut)
        single = [p for p in paths if self.lot(matching)[p[0]] == UNMATCHED]

        def blocks(path):
            return len(unordered(pairwise(path)) & blocking)

        closable = [p for p in paths if {frozenset(p[:2]), frozenset(p[-2:])} <= matching]
        if observation_2:
            (ends,) = blocking
            return {
                "c3/i": [p for p in single if p[-1] in ends and len(p) % 2 == 1],
                "c3/ii": [p for p in closable if {p[0], p[-1]} == ends],
            }
        closed = [
            [*p, p[0]]
            for p in closable
            if len(p) > 2 and p[0] in self.rank[p[-1]] and frozenset((p[0], p[-1])) not in cut
        ]
        turned = [c[at:-1] + c[: at + 1] for c in closed for at in (0, 1)]
        return {
            "cycle": [c for c in turned if blocks(c)],
            "unmatched-path": [p for p in single if blocks(p)],
            "two-blocking": [p for p in paths if blocks(p) > 1],
        }


def gadget_table(document):
    """Each state of a gadget, with its utility, cost, wanted ports and passages."""
    lists, ports, whole = document["preferences"], set(document.get("ports", ())), Oracle(document)
    table = {}
    for matching in whole.matchings:
        single = {x for x, rank in whole.lot(matching).items() if rank == UNMATCHED}
        idle = ports & single
        ranks = {x: whole.rank[x] for x in lists if x not in idle}
        tiers = {
            x: [[y for y in rank if rank[y] == at and y not in idle] for at in range(len(rank))]
            for x, rank in ranks.items()
        }
        inside = Oracle(document | {"preferences": tiers})
        if not inside.satisfies(matching, "popular"):
            continue

        def vote(voter, other, matching=matching, idle=idle):
            return -1 if voter in idle else whole.vote(matching, voter, other)

        wanted = {port for port in idle for x in whole.rank[port] if vote(x, port) == 1}
        cut = unordered((x, y) for x, y in whole.edges if vote(x, y) + vote(y, x) == -2)
        ends = ({path[0], path[-1]} for path in whole.alternating_paths(matching, cut))
        passages = unordered(x for x in ends if len(x) == 2 and x <= single and x & idle)
        table[matching] = whole.utility(matching), inside.cost(matching), wanted, passages
    return table


def is_master_list(oracle, place):
    """Whether every list over these vertices is the ranking `place`, restricted."""
    return all(
        (rank[x] < rank[y]) == (place[x] < place[y])
        for rank in oracle.rank.values()
        for x, y in permutations(rank.keys() & place.keys(), 2)
    )


def has_master_list(oracle, side):
    rankings = [[]]
    for vertex in side:
        apart = [[*r[:at], [vertex], *r[at:]] for r in rankings for at in range(len(r) + 1)]
        tied = [[*r[:at], [*r[at], vertex], *r[at + 1 :]] for r in rankings for at in range(len(r))]
        rankings = [r for r in apart + tied if is_master_list(oracle, places(r))]
    return bool(rankings)


def places(tiers):
    return {vertex: at for at, tier in enumerate(tiers) for vertex in tier}


def is_axis(oracle, axis):
    """For a, b, c in this order: whoever prefers a to b prefers b to c."""
    return all(
        rank[b] < rank[c]
        for rank in oracle.rank.values()
        for a, b, c in combinations([x for x in axis if x in rank], 3)
        if rank[a] < rank[b]
    )


def is_crossing_order(oracle, voters, candidates):
    """Whether some completion of the lists has each pair's two camps one after the other."""

    def completions(voter):
        listed = sorted(oracle.rank[voter], key=oracle.rank[voter].get)
        orders = permutations([x for x in candidates if x != voter])
        return [order for order in orders if [x for x in order if x in listed] == listed]

    def crosses_once(orders):
        for a, b in combinations(candidates, 2):
            camps = [x.index(a) < x.index(b) for x in orders if a in x and b in x]
            if sum(x != y for x, y in pairwise(camps)) > 1:
                return False
        return True

    partial = [()]
    for voter in voters:
        longer = ((*start, order) for start, order in product(partial, completions(voter)))
        partial = list(filter(crosses_once, longer))
    return bool(partial)
