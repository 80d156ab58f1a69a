"""Auditing a table's columns: each is read for a plain reason, or the user hears of it."""

from collections.abc import Collection, Iterator, Sequence

from popmatch.formats.numbers import LOWER_QUOTAS, without_seats
from popmatch.importer import headings
from popmatch.importer.capacities import NO_CAPACITY_CURE
from popmatch.importer.parties import Party
from popmatch.importer.profile import Cells, Profile
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.names import loosely
from popmatch.model.reading import Column
from popmatch.support.wording import listing, quote

IGNORED = "these columns are"
_MOST_NAMED = 60


def questions(party: Party) -> Iterator[str]:
    """One list has one first choice, so a second in the same row belongs to another list."""
    if party.profile is None or party.is_a_grid:
        return
    first: dict[str, Column] = {}
    for column in party.table.having("choice"):
        earlier = first.setdefault(loosely(column.heading), column)
        cells = zip(
            party.profile[earlier.at - 1].all, party.profile[column.at - 1].all, strict=True
        )
        if earlier is not column and _has_a_number(column) and any(map(all, cells)):
            yield (
                f"{party.block.top}: the heading {column.title} stands twice, so a row "
                "seems to hold several lists. Give each list a row of its own."
            )


def doubts(party: Party, people: ListCells, given: Collection[str]) -> Iterator[str]:
    table, profile = party.table, party.profile
    assert profile is not None
    guessed = [x for x in table.columns if loosely(x.label) not in given and profile[x.at - 1]]
    ignored = []
    for column in guessed:
        cells, title = profile[column.at - 1], column.title
        if column.role == "avoid":
            yield f"{title} was read as people to avoid, not as choices. Those pairs are removed."
        elif column.role == "capacity" and set(cells.counts) != {"1"}:
            if not _says_capacity(party, column):
                yield f"{title} was read as capacities. {NO_CAPACITY_CURE}"
        elif column.role == "keep" and headings.says("name", column.heading):
            names = " and ".join(x.title for x in table.having("name"))
            yield f"people were read as going by {names}, not by {title}."
        elif column.role == "ignore" and headings.says("lower_quota", column.heading):
            yield f"{title}: {LOWER_QUOTAS}"
        elif column.role == "ignore" and not _is_routine(column, cells):
            ignored.append(column)
    if table.numbers == "names":
        yield from _of_choices(party, [x for x in guessed if x.role == "choice"])
    yield from _of_labels(party, profile)
    for column in ignored if table.having("choice") else ():
        if _holds_others(party, profile[column.at - 1], people) and column.heading:
            yield (
                f"{column.title} holds names, but was not read as choices. To use it, give it the "
                'role "choice" or "avoid".'
            )
    titles = listing([column.title for column in ignored], most=_MOST_NAMED)
    if ignored and table.holds == "pairs":
        absent = " or ".join(role for role in ("utility", "cost") if not table.having(role))
        cure = f" If one holds the {absent}, give it that role; otherwise that is 1."
        yield f"{IGNORED} ignored: {titles}.{cure if absent else ''}"
    elif ignored:
        guesses = (_what_numbers_might_be(x, profile[x.at - 1]) for x in ignored)
        yield f"{IGNORED} not choices, and are ignored: {titles}.{next(filter(None, guesses), '')}"


def _says_capacity(party: Party, column: Column) -> bool:
    """A table of just names and numbers may say it in its title, its sheet or its file's name."""
    block, titles = party.block, [column.heading]
    if len(party.table.columns) == 2:
        above = [x for x in block.sheet.records[:1000] if x.number < party.table.first_row]
        titles += [block.label, *(x.cells[0] for x in above[-1:] if x.cells)]
        titles += [x.cells[0] for x in block.sheet.records if x.number == party.table.last_row]
    return any(headings.is_capacity_heading(title, sure=True) for title in titles)


def _is_routine(column: Column, cells: Cells) -> bool:
    """What a form adds by itself, or what is the same for a whole side."""
    if not column.heading:
        return cells.are_serial or cells.are_times
    one_side = headings.says("side", column.heading) and len(cells) == 1
    return one_side or headings.is_bookkeeping_heading(column.heading)


def _of_choices(party: Party, choices: Sequence[Column]) -> Iterator[str]:
    """No cell shows which end of a list is best, so any other order than the plain one is said."""
    titles = [column.title for column in choices]
    if [x.at for x in choices] != sorted(x.at for x in choices):
        yield f"the choices were taken in the order of their headings: {listing(titles)}."
        return
    headed = [x for x in choices if x.heading]
    plain = [x for x in headed if headings.is_choice_heading(x.heading) or _has_a_number(x)]
    if len(headed) > 1 and not plain:
        yield f"{listing(titles)} hold names, so they were read as choices, best first."
    elif any(map(_has_a_number, plain)) and (
        further := [x for x in headed if not _has_a_number(x)]
    ):
        yield (
            f"{listing([x.title for x in further])} was read as choices too, in the order of the "
            "columns. If it is not, give it another role."
        )


def _has_a_number(column: Column) -> bool:
    return headings.says("ordinal", column.heading) or any(map(str.isdigit, column.heading))


def _of_labels(party: Party, profile: Profile) -> Iterator[str]:
    table = party.table
    if table.holds == "pairs":
        return
    names = table.having("name")
    if table.numbers != "names" and names and names[0].heading.isdigit():
        yield (
            f"the number {names[0].heading} in the corner is not read. If it is a capacity, add "
            'a column "Capacity".'
        )
    labels = [*profile.written([x.at - 1 for x in names])[:100], *(x.person for x in table.columns)]
    seated = [x for x in labels if without_seats(x)[1] and not table.seats_in_labels]
    if seated:
        yield (
            f"the number in {quote(seated[0])} was read as part of the name. If it is a number of "
            'seats, set "seats_in_labels" to true in the reading.'
        )


def _holds_others(party: Party, cells: Cells, people: ListCells) -> bool:
    if cells.are_numbers or cells.share(lambda x: people.known >= set(people.people_in(x))) <= 0.8:
        return False
    own = sum(
        people.person(x) == name for x, name in zip(cells.all[:100], party.names, strict=False)
    )
    return 2 * own <= min(100, len(cells.all))


def _what_numbers_might_be(column: Column, cells: Cells) -> str:
    """No list of headings for capacities is complete."""
    heading = column.heading
    other = headings.says("counts_something_else", heading) or headings.says("choice_word", heading)
    if not cells.are_numbers or other or headings.is_about_the_person(heading):
        return ""
    if len(cells) > 2 and set(cells.counts) == {str(at + 1) for at in range(len(cells.all))}:
        order = (
            f" {column.title} may be an order of priority, which belongs in the other side’s lists."
        )
        return f'{order} If it holds capacities, give it the role "capacity".'
    if cells.are_counts:
        return f' If {column.title} holds capacities, give it the role "capacity".'
    return f" {column.title} may hold marks or weights, which are read only for pairs."
