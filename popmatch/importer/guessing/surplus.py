"""Tables beyond the lists that are needed: weights, refusals, notes and earlier rounds."""

from collections.abc import Sequence

from popmatch.formats.cells import words
from popmatch.importer import headings
from popmatch.importer.guessing.sides import GuessedParty
from popmatch.importer.parties import everyone_in
from popmatch.model.reading import Role
from popmatch.model.sides import FEW


def reread_surplus(parties: Sequence[GuessedParty]) -> None:
    """A table about people who have their lists already holds no further lists."""
    refusing = list(filter(_is_called_avoid, parties))
    others = [x for x in parties if x.has_lists and x not in refusing]
    listed = everyone_in(x.people for x in others)
    if len(others) == 1 and not others[0].is_whole:
        # The same numbers may then be the other side's.
        listed = {name for name in listed if not name.isdigit()}
    for party in refusing:
        if 2 * len(party.people & listed) > len(party.people):
            _give_choices(party, "avoid")
    listed = set()
    for party in sorted(parties, key=lambda x: x.table.numbers != "names"):
        people = party.people | party.mentions.keys()
        scores = party.table.numbers == "scores" and not party.is_whole
        # Where both sides go by the same numbers, one side's lists seem to cover everyone.
        surplus = scores and people <= listed and not all(map(str.isdigit, people))
        if surplus and party.draft and not party.draft.pinned:
            _give_choices(party, "utility")
            party.draft.doubts[:] = [
                "both sides have lists already, so these numbers were read as the pairs’ utilities."
            ]
        listed |= party.people if party.has_lists else set()


def _is_called_avoid(party: GuessedParty) -> bool:
    """Its title, sheet or file is called "Avoid" or the like, and no heading says otherwise."""
    if (draft := party.draft) is None or party.table.numbers != "names" or draft.pinned:
        return False
    brief = [title for title in draft.context if len(words(title).split()) < 4]
    worded = any(map(headings.is_choice_heading, draft.headings))
    return not worded and any(map(headings.is_avoid_heading, brief))


def _give_choices(party: GuessedParty, role: Role) -> None:
    for column in party.table.having("choice", "rank-a", "rank-b"):
        party.table = party.table.with_role(column.at, role)


def beside_the_point(parties: Sequence[GuessedParty]) -> list[GuessedParty]:
    """Notes, earlier results and other years' lists, beside the lists that are meant."""
    unread = [x for x in parties if not (_is_declared(x) or _is_related(x, parties))]
    taken: list[GuessedParty] = []
    for party in sorted(parties, key=lambda x: not _is_declared(x)):
        if party.has_lists and party not in unread:
            (unread if _is_superseded(party, taken) else taken).append(party)
    return unread if len(unread) < len(parties) else []


def _is_declared(party: GuessedParty) -> bool:
    """Whether its headings, or the user, say that it is to be read."""
    table = party.table
    capacities = any(headings.is_capacity_heading(x.heading) for x in table.having("capacity"))
    if party.draft is None or party.draft.pinned or capacities:
        return True
    worded = any(headings.is_choice_heading(x.heading) for x in table.having("choice"))
    return worded or bool(table.having("rank-a", "rank-b"))


def _is_related(party: GuessedParty, parties: Sequence[GuessedParty]) -> bool:
    return party.share_of(party.people) > 0.5 or any(
        party.share_of(other.people)
        or other.share_of(party.people)
        or not party.people.isdisjoint(other.people)
        or party.share_of(other.mentions.keys()) > 0.5
        for other in parties
        if other is not party
    )


def _is_superseded(party: GuessedParty, taken: Sequence[GuessedParty]) -> bool:
    """In one workbook, whether earlier sheets are an instance already, or have these people."""
    table = party.table
    earlier = [x for x in taken if x.table.file == table.file and x.table.sheet != table.sheet]
    newcomers = party.people.difference(*(x.people for x in earlier))
    if party.draft is None or any(x.share_of(newcomers) > FEW for x in earlier):
        return False
    complete = any(
        x.share_of(x.people if x.is_whole else x.people - party.people) > 0.9 for x in earlier
    )
    again = {name for x in earlier for name in x.people & party.people if not name.isdigit()}
    return complete or 2 * len(again) > len(party.people)
