"""What a matching means for each person, by their lists as they wrote them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from popmatch.analysis.elections import vote_on_change
from popmatch.analysis.labels import Labels
from popmatch.model.arguments import MatchingLike, matching_named
from popmatch.model.as_written import NOT_RETURNED, reason_left_out
from popmatch.model.graph import NONE
from popmatch.model.instance import Instance, graph_of
from popmatch.model.mailing import mailed_columns
from popmatch.support.wording import listing, ordinal, sentence

if TYPE_CHECKING:
    import pandas as pd

Standing: TypeAlias = Literal["partner", "blocking", "wants", "level", "taken", "left-out"]
"""How someone on a person's list sees them. "wants" would rather have them, but not mutually."""

# Each reason for an unmatched person's note, about one name and about several. {} is that person.
_REASONS = {
    NOT_RETURNED: ("did not list them", "did not list them"),
    "refused in return": ("ruled them out", "ruled them out"),
    "both listed and refused": (
        "is someone they both listed and ruled out",
        "are people they both listed and ruled out",
    ),
    "has no list": ("gave no list under that name", "gave no list under those names"),
    "on the same side": ("is on their own side", "are on their own side"),
    "taken": ("prefers their own partner", "prefer their own partners"),
    "level": ("likes their own partner as much", "like their own partners as much"),
    "full": ("is full with people they prefer", "are full with people they prefer"),
    "full and level": (
        "is full, and likes one of their partners just as much",
        "are full, and like one of their partners just as much",
    ),
    "indifferent": ("is full", "are full"),
    "empty seat": (
        "has a free seat, so this pair blocks",
        "have free seats, so these pairs block",
    ),
    "no seats": ("has withdrawn (capacity 0)", "have withdrawn (capacity 0)"),
    "blocking": (
        "would rather have {}, so this pair blocks",
        "would rather have {}, so these pairs block",
    ),
    "drawn": (
        "blocks with {}, but only since the lottery broke a tie",
        "block with {}, but only since the lottery broke a tie",
    ),
}
_OF_SEATS = {"taken": "full", "level": "full and level"}
_OF_THE_INDIFFERENT = {"level": "indifferent", "blocking": "empty seat"}
_MOST_NAMED = 12


class Entry(NamedTuple):
    """One name on a person's list. `place` is None if only the other person listed the pair."""

    name: str
    place: int | None
    standing: Standing
    reason: str = ""
    """Why it was left out, or what more there is to say than its standing."""


class Move(NamedTuple):
    """A change of partner. `vote` is 1, 0 or -1 as the person is better, as well or worse off.

    Someone with several seats has one for each seat that changes hands.
    """

    vertex: int
    before: int
    after: int
    vote: int


class Roster:
    """Everyone of an instance, with their lot in one matching."""

    def __init__(self, instance: Instance, labels: Labels) -> None:
        self.instance, self.labels, self.graph = instance, labels, labels.graph
        self.mate: list[int] = labels.mate.tolist()
        """Of several partners, the one who is liked least."""
        self._ranks: dict[int, dict[int, int]] = {}

    def partners(self, vertex: int) -> list[int]:
        if self.graph.many_to_one:
            return self.labels.partners(vertex)
        return [] if self.mate[vertex] == NONE else [self.mate[vertex]]

    @cached_property
    def lots(self) -> list[tuple[int, int]]:
        """Everyone with each of their partners in turn, or once with NONE."""
        return [(x, y) for x in self.everyone for y in self.partners(x) or [NONE]]

    @cached_property
    def everyone(self) -> list[int]:
        """Side A and then side B, each in the order of the file."""
        graph = self.graph
        return (
            graph.side(True) + graph.side(False)
            if graph.bipartite
            else [*range(graph.vertex_count)]
        )

    def side(self, vertex: int) -> str | None:
        on_a = self.graph.on_side_a
        return None if on_a is None else self.instance.side_names[not on_a[vertex]]

    def name(self, vertex: int) -> str | None:
        return None if vertex == NONE else self.graph.names[vertex]

    def place(self, vertex: int, other: int) -> int | None:
        """Where someone stands in a list as it was written, from 1. None if it has no say."""
        if other == NONE or self.graph.is_indifferent(vertex):
            return None
        names, written = self.graph.names, self.instance.written
        if names[vertex] in written.lists:
            return written.place(names[vertex], names[other])
        if other == self.mate[vertex] and self.graph.capacity_of(vertex) == 1:
            return 1 + int(self.labels.held_rank[vertex])
        if vertex not in self._ranks:
            listed = self.graph.neighbours(vertex), self.graph.ranks_at(vertex)
            self._ranks[vertex] = dict(zip(*listed, strict=True))
        return 1 + self._ranks[vertex][other]

    def place_in_words(self, vertex: int, other: int) -> str:
        """Such as "2nd" or "unlisted". It is empty for someone who has no preferences."""
        place = self.place(vertex, other)
        return ordinal(place) if place else "" if self.graph.is_indifferent(vertex) else "unlisted"

    def choice(self, vertex: int) -> int | None:
        return self.place(vertex, self.mate[vertex])

    def entries(self, vertex: int) -> Iterator[Entry]:
        """The whole list as written, and then anyone who is a neighbour without being on it."""
        graph, name, standings = self.graph, self.graph.names[vertex], self._standings(vertex)
        tiers: Sequence[Sequence[str]] | None = self.instance.written.lists.get(name)
        if tiers is None:
            tiers = [[graph.names[x] for x in tier] for tier in graph.tiers(vertex)]
        places = {x: at for at, tier in reversed([*enumerate(tiers, start=1)]) for x in tier}
        for other in dict.fromkeys([*(x for tier in tiers for x in tier), *standings]):
            if other in standings:
                standing, seats = standings[other], graph.capacity_of(graph.number_of[other])
                reason = _OF_SEATS.get(standing, "") if seats > 1 else ""
                if graph.is_indifferent(graph.number_of[other]):
                    reason = _OF_THE_INDIFFERENT.get(standing, "")
                elif standing == "blocking" and self._blocks_by_lot(vertex, graph.number_of[other]):
                    reason = "drawn"
                yield Entry(other, places.get(other), standing, reason if seats else "no seats")
            else:
                why = reason_left_out(graph, self.instance.written, name, other)
                yield Entry(other, places[other], "left-out", why)

    def note(self, vertex: int, briefly: bool = False) -> str | None:
        """Why someone is unmatched; None if they are matched. `briefly` counts for each reason."""
        if self.mate[vertex] != NONE:
            return None
        if not self.graph.seats[vertex]:
            return "They have withdrawn (capacity 0)."
        names = defaultdict(list)
        for entry in self.entries(vertex):
            names[entry.reason or entry.standing].append(entry.name)
        parts, indifferent = [], self.graph.is_indifferent(vertex)
        whose = "who list them" if indifferent else "of their choices"
        for reason, words in _REASONS.items():
            if some := names[reason]:
                counts = briefly and len(some) > 1
                everyone = "All " if len(some) == sum(map(len, names.values())) else ""
                who = (
                    f"{everyone}{len(some):,} {whose}"
                    if counts
                    else listing(some, most=_MOST_NAMED)
                )
                parts.append(f"{who} {words[len(some) > 1].format(self.graph.names[vertex])}.")
        return " ".join(parts) or ("Nobody listed them." if indifferent else "They listed nobody.")

    def tally(self) -> dict[str | None, Counter[int | str]]:
        """For each side, how many got each choice, someone "unlisted", or are "unmatched"."""
        counts: dict[str | None, Counter[int | str]] = defaultdict(Counter)
        for vertex, partner in (x for x in self.lots if not self.graph.is_indifferent(x[0])):
            lot = self.place(vertex, partner) or ("unmatched" if partner == NONE else "unlisted")
            counts[self.side(vertex)][lot] += 1
        return dict(counts)

    def moves_since(self, before: Labels) -> list[Move]:
        """Those who gain come first, and those who lose last. Only voters who stay are listed."""
        election, old = vote_on_change(before, self.labels), before.mate.tolist()
        votes, by_seats = election.votes.tolist(), defaultdict(list)
        for hospital, newcomer, displaced, vote in election.seats:
            by_seats[hospital].append(Move(hospital, displaced, newcomer, vote))
        moves: list[Move] = []
        for x in self.everyone:
            own = [Move(x, old[x], self.mate[x], votes[x])] if old[x] != self.mate[x] else []
            moves += by_seats.get(x, own) if self.graph.seats[x] and self.graph.votes[x] else []
        return sorted(moves, key=lambda move: -move.vote)

    def public_columns(self) -> dict[str, list[object]]:
        """Names, partners, and the kept columns that everyone may see."""
        # In `lots`, the order of someone's partners is their ranking.
        lots = [(x, y) for x in self.everyone for y in self._by_alphabet(x)]
        return self._named(lots, mailed_columns(self.instance))

    def _by_alphabet(self, vertex: int) -> list[int]:
        return sorted(self.partners(vertex), key=self.graph.names.__getitem__) or [NONE]

    def _named(
        self, lots: Sequence[tuple[int, int]], kept: Mapping[str, Mapping[str, str]]
    ) -> dict[str, list[object]]:
        names = [self.graph.names[x] for x, _ in lots]
        partners = [self.name(partner) for _, partner in lots]
        columns: dict[str, list[object]] = {
            "name": [*names],
            "side": [self.side(x) for x, _ in lots],
            "partner": [*partners],
        }
        for prefix, owners in (("", names), ("partner ", partners)):
            for heading, cells in kept.items():
                title = prefix + heading
                while title in (*columns, "choice", "blocks_with", "note"):
                    title += " (kept)"
                columns[title] = [cells.get(x) if x else None for x in owners]
        return columns

    def columns(self) -> dict[str, list[object]]:
        """Those of `popmatch.people`."""
        named = [*self._named(self.lots, self.instance.written.kept).items()]
        names = self.graph.names
        # All of a hospital's rows share one tuple, since seats times blockers can be millions.
        blockers = {x: tuple(names[y] for y in ys) for x, ys in self.labels.blocks_with.items()}
        private: dict[str, list[object]] = {
            "choice": [self.place(*lot) for lot in self.lots],
            "blocks_with": [blockers.get(x, ()) for x, _ in self.lots],
            "note": [self.note(x) for x, _ in self.lots],
        }
        return dict(named[:3]) | private | dict(named[3:])

    def _standings(self, vertex: int) -> dict[str, Standing]:
        graph, labels = self.graph, self.labels
        found: dict[str, Standing] = {}
        for edge, other in zip(
            graph.edges_at(vertex).tolist(), graph.neighbours(vertex), strict=True
        ):
            vote = (labels.vote_v if graph.u[edge] == vertex else labels.vote_u)[edge]
            standing: Standing = "wants" if vote > 0 else "taken" if vote < 0 else "level"
            standing = "level" if self._wrote_a_tie(other, vertex) else standing
            standing = "blocking" if labels.weight[edge] == 2 else standing
            found[graph.names[other]] = "partner" if edge in labels.matching else standing
        return found

    def _wrote_a_tie(self, voter: int, other: int) -> bool:
        """Whether only a lottery sets `other` apart from the partner whom `voter` would give up."""
        if self.instance.written.tie_seed is None or self.labels.free_seats[voter]:
            return False
        return self.mate[voter] != NONE and self.place(voter, other) == self.choice(voter)

    def _blocks_by_lot(self, vertex: int, other: int) -> bool:
        return self._wrote_a_tie(vertex, other) or self._wrote_a_tie(other, vertex)


def first_choices(instance: Instance) -> list[str]:
    """One person of each side in words, since no cell shows which end of a list is best."""
    graph, sentences = instance.graph, []
    everyone = [*range(graph.vertex_count)]
    for side in map(graph.side, (True, False)) if graph.bipartite else [everyone]:
        names = [graph.names[x] for x in side[:_MOST_NAMED] if not graph.is_indifferent(x)]
        lists = {
            name: instance.written.lists.get(name)
            or [[graph.names[x] for x in tier] for tier in graph.tiers(graph.number_of[name])]
            for name in names
        }
        name = max(names, key=lambda x: min(2, len(lists[x])), default="")
        if name and lists[name]:
            tiers = ", then ".join(listing(tier, " or ", most=3) for tier in lists[name][:2])
            sentences.append(f"{name}’s first choice is {tiers}.")
    return sentences


def remark(entry: Entry, owner: str) -> str:
    """How the one on the list sees its owner, in a few words."""
    own = {"partner": "their partner", "wants": "would rather have {}, who would not gain"}
    words = own.get(entry.standing) or _REASONS[entry.reason or entry.standing][0]
    return sentence(words).format(owner)


def meaning_of_blocking(instance: Instance) -> str:
    """Say what a blocking pair has in common. After a lottery that may be no wish of theirs."""
    if instance.graph.has_an_indifferent_side:
        return "Someone would rather have a seat that is free."
    if instance.written.tie_seed is None:
        return "Both would rather have each other."
    return "Each ranks the other above what they have, once the lottery has broken the ties."


def people(instance: Instance, matching: MatchingLike) -> "pd.DataFrame":
    """Give everyone's result, matched or not, as a table.

    Args:
        instance: The preference lists. What its files said beyond the graph is used too.
        matching: Pairs of names, a `SolveResult`, a `FrontierPoint` or a dictionary of partners.

    Returns:
        A pandas DataFrame with a row a person, side A first, or a row a partner for someone who has
        several. `name`, `side` and `partner` come first; `side` is the user's own name for it, and
        missing among roommates. `choice` is the partner's place in the list as the person wrote it,
        from 1, where tied names share a place; it is missing if they did not list the partner, or
        are indifferent and do not vote.
        `blocks_with` is a tuple of those with whom they would both rather be. `note` says why an
        unmatched person is unmatched. Each kept column follows, for the person and then, after
        "partner ", for their partner.

    Raises:
        InputError: `instance` is not an `Instance`, or `matching` is no matching of it.

    Cost:
        Linear in the size of the instance.

    Source:
        docs/people.md.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> table = popmatch.people(couples, popmatch.solve(couples, budget=0)).set_index("name")
        >>> table.loc["a1", "partner"], table.loc["a2", "note"]
        ('b1', 'b1 prefers their own partner.')
    """
    import pandas as pd

    graph = graph_of(instance)
    roster = Roster(instance, Labels(graph, matching_named(graph, matching, "matching")))
    columns = roster.columns()
    return pd.DataFrame(columns | {"choice": pd.array(columns["choice"], dtype="Int64")})
