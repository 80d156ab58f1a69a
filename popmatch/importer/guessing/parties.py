"""Each table as a group of people, to be compared with the others."""

from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import dataclass, replace

from popmatch.formats.cells import side_name
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.grid_views import corner_names
from popmatch.importer.guessing.headers import pieces
from popmatch.importer.guessing.pairs import ends_of
from popmatch.model.names import loosely
from popmatch.model.reading import Table
from popmatch.model.rows import Lists
from popmatch.model.sides import FEW


@dataclass(eq=False)
class Party:
    """The people of one table, and whom they mention; all as `loosely` spells them."""

    table: Table
    names: set[str]
    mentions: Counter[str]
    whole: bool
    """It says itself who is on which side."""
    titles: Sequence[str]
    """Whatever may say what its people are, the likeliest first."""
    draft: Draft | None = None
    """None for lists that need no columns."""

    @property
    def has_lists(self) -> bool:
        return self.draft is None or bool(self.table.having("choice", "rank-a", "rank-b"))

    @property
    def lists_own_ids(self) -> bool:
        """Nobody lists themself, so the other side then goes by the same numbers."""
        if (draft := self.draft) is None or draft.persons or draft.table.holds == "pairs":
            return False
        rows, choices = zip(draft.block.body, draft.names, strict=False), draft.having("choice")
        return any(
            name.isdigit() and any(name in pieces(row.cell(at)) for at in choices)
            for row, name in rows
        )

    def share_of(self, names: Set[str]) -> float:
        """How many of its mentions go to these."""
        found = sum(count for name, count in self.mentions.items() if name in names)
        return found / max(1, self.mentions.total())


def party_of_lists(table: Table, lists: Lists, titles: Sequence[str]) -> Party:
    spelt = Counter(name for row in lists.rows for name in row.choices[:50])
    mentions = Counter({loosely(name): count for name, count in spelt.items()})
    whole = any(row.on_side_a is not None for row in lists.rows)
    return Party(table, {loosely(row.name) for row in lists.rows}, mentions, whole, titles)


def party_of(draft: Draft) -> Party:
    if draft.table.holds == "pairs":
        table = draft.finished(first=ends_of(draft))
        own, other = [*(column.heading for column in table.having("name")), "", ""][:2]
        whole = bool(table.having("rank-a") and table.having("rank-b"))
    else:
        joined = draft.name_columns if len(draft.name_columns) > 1 else ()
        table, (own, other) = draft.finished(first=joined), corner_names(draft)
        whole = bool(table.having("side")) or table.numbers == "rank-pairs"
    if whole and table.side:
        table = replace(table, side_name=side_name([own]), other_side_name=side_name([other]))
    said = [at for at in draft.having("ignore") if headings.is_side_heading(draft.headings[at])]
    stated = [cell for at in said if len(draft.cells(at)) == 1 for cell in draft.cells(at)]
    title, sheet, file = draft.context
    titles = [*stated, title, sheet, own, file]
    return Party(table, set(draft.names) - {""}, draft.mentions, whole, titles, draft)


def take_surplus_as_weights(parties: Sequence[Party]) -> None:
    """Numbers about people who all have their lists already are no further lists."""
    listed: set[str] = set()
    for party in sorted(parties, key=lambda x: x.table.numbers != "names"):
        people = party.names | party.mentions.keys()
        scores = party.table.numbers == "scores" and not party.whole
        # Where both sides go by the same numbers, one side's lists seem to cover everyone.
        surplus = scores and people <= listed and not all(map(str.isdigit, people))
        if surplus and party.draft and not party.draft.pinned:
            for column in party.table.having("choice", "rank-a", "rank-b"):
                party.table = party.table.with_role(column.at, "utility")
            party.draft.doubts[:] = [
                "both sides have lists already, so these numbers were read as the pairs’ utilities."
            ]
        listed |= party.names if party.has_lists else set()


def beside_the_point(parties: Sequence[Party]) -> list[Party]:
    """Notes, earlier results and other years' lists, beside the lists that are meant."""
    unread = [x for x in parties if not (_is_declared(x) or _is_related(x, parties))]
    taken: list[Party] = []
    for party in sorted(parties, key=lambda x: not _is_declared(x)):
        if party.has_lists and party not in unread:
            (unread if _is_superseded(party, taken) else taken).append(party)
    return unread if len(unread) < len(parties) else []


def _is_declared(party: Party) -> bool:
    """Whether its headings, or the user, say that it is to be read."""
    table = party.table
    capacities = any(headings.is_capacity_heading(x.heading) for x in table.having("capacity"))
    if party.draft is None or party.draft.pinned or capacities:
        return True
    worded = any(headings.is_choice_heading(x.heading) for x in table.having("choice"))
    return worded or bool(table.having("rank-a", "rank-b"))


def _is_related(party: Party, parties: Sequence[Party]) -> bool:
    return party.share_of(party.names) > 0.5 or any(
        party.share_of(other.names)
        or other.share_of(party.names)
        or not party.names.isdisjoint(other.names)
        or party.share_of(other.mentions.keys()) > 0.5
        for other in parties
        if other is not party
    )


def _is_superseded(party: Party, taken: Sequence[Party]) -> bool:
    """In one workbook, whether earlier sheets are an instance already, or have these people."""
    table = party.table
    earlier = [x for x in taken if x.table.file == table.file and x.table.sheet != table.sheet]
    newcomers = party.names.difference(*(x.names for x in earlier))
    if party.draft is None or any(x.share_of(newcomers) > FEW for x in earlier):
        return False
    complete = any(x.share_of(x.names if x.whole else x.names - party.names) > 0.9 for x in earlier)
    again = {name for x in earlier for name in x.names & party.names if not name.isdigit()}
    return complete or 2 * len(again) > len(party.names)
