"""People who answered more than once, and which of their answers came last."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache
from itertools import islice
from typing import NamedTuple

from popmatch.formats.cells import Record
from popmatch.importer.gathering import Gathered
from popmatch.importer.headings import is_choice_heading, says
from popmatch.importer.profile import Profile, is_date, profile_of
from popmatch.importer.slips.spellings import abbreviates, words_of
from popmatch.importer.tables.people import PeopleTable
from popmatch.model.names import plainly
from popmatch.model.reading import Reading
from popmatch.support.wording import quote

_MOST_GROUPS = 1000
_MOST_SHARING = 20
_NEARLY = 0.8
_TIME = re.compile(r"(?i)[0-9./-]+([ T,]+[0-9:.]+( ?[ap]m)?)?")


class Answer(NamedTuple):
    """One row of a table, which goes by its place in the reading."""

    at: int
    table: PeopleTable
    record: Record
    name: str
    address: str

    @property
    def place(self) -> str:
        return self.table.block.place(self.record)

    @property
    def time(self) -> str:
        """The last of the row's timestamps, which is when the form was sent."""
        times = (
            cell
            for column in self.table.table.having("ignore", "keep")
            if is_date(cell := self.record.cell(column.at - 1))
            and (":" in cell or says("bookkeeping", column.heading))
        )
        return ["", *times][-1]


class Repeat(NamedTuple):
    answers: Sequence[Answer]
    latest: Answer | None
    """By the timestamps, or else by the order of the rows. None if the dates read either way."""

    @property
    def same_name(self) -> bool:
        return len({x.name for x in self.answers}) < len(self.answers)

    @property
    def addresses(self) -> set[str]:
        return {x.address for x in self.answers} - {""}

    @property
    def problem(self) -> str:
        first, *_, last = self.answers
        said = f"{last.place}: {quote(last.name)} already has a list ({first.place})"
        if first.name != last.name:
            same = ", with the same address" if self.addresses else ""
            said = f"{last.place}: {quote(last.name)} seems to be {quote(first.name)} "
            said += f"({first.place}){same}"
        if len(self.addresses) > 1:
            return f"{said}, with another address. If they are two people, rename one."
        later = f" The later is {self.latest.place}." if self.latest and last.time else ""
        cure = 'Remove the other, or add it to "skip_rows" in the reading.'
        return f"{said}. Which of the two rows counts?{later} {cure}"


def repeats_in(gathered: Gathered, reading: Reading) -> list[Repeat]:
    """Rows of one side with one name, or with one address and nearly one name."""
    settled = {written for written, meant in reading.names if written == meant}
    found: list[Repeat] = []
    listed = cache(lambda: {plainly(x) for row in gathered.rows for x in row.choices})
    taken: set[str] = set()
    for answers in islice(_alike(gathered), _MOST_GROUPS):
        for first in answers[:_MOST_SHARING]:
            same = [x for x in answers if _is_same_person(first, x, settled)]
            # Siblings may share an address, and projects a contact. Others then list each of them.
            names = {plainly(x.name) for x in same}
            if len(names) > 1 and names <= listed():
                same = [x for x in same if plainly(x.name) == plainly(first.name)]
            if len(same) > 1 and taken.isdisjoint(x.place for x in same):
                taken.update(x.place for x in same)
                found.append(Repeat(same, _latest(same)))
    return found


def _alike(gathered: Gathered) -> Iterator[list[Answer]]:
    """Each group of one side's rows that share a name or an address."""
    rows: dict[object, list[tuple[int, PeopleTable, Record, str, str]]] = defaultdict(list)
    for at, ready in gathered.tables.items():
        if not isinstance(ready, PeopleTable) or not ready.table.having("choice"):
            continue
        block, table = ready.block, ready.table
        nothing, sides = [""] * len(block.body), table.having("side")
        own = _address_column(profile_of(block.sheet, block.table, block.label), ready)
        columns = ready.names, block.column(sides[0].at - 1) if sides else nothing, own or nothing
        for record, name, cell, address in zip(block.body, *columns, strict=True):
            side = table.side or cell.casefold()
            address = address.casefold() if "@" in address else ""
            for key in filter(None, dict.fromkeys((plainly(name), address))) if name else ():
                rows[side, key].append((at, ready, record, name, address))
    return ([Answer(*x) for x in group] for group in rows.values() if len(group) > 1)


def _address_column(profile: Profile, ready: PeopleTable) -> list[str]:
    """People's own addresses repeat less than those of their tutors or their choices."""
    others = (x for x in ready.table.having("keep", "ignore") if not is_choice_heading(x.heading))
    mailing = [profile[x.at - 1] for x in others if x.role == "keep" or says("email", x.heading)]
    return max(([], *(x.all for x in mailing if x.are_addresses)), key=lambda x: len(set(x)))


def _is_same_person(one: Answer, other: Answer, settled: set[str]) -> bool:
    if one.name == other.name:
        return True
    if settled >= {one.name, other.name} or one.address != other.address:
        return False
    if not one.address:
        # Names that differ in their accents may well be two people's.
        return one.name.casefold().split() == other.name.casefold().split()
    first, second = words_of(one.name), words_of(other.name)
    numbers = [re.findall(r"[0-9]+|\b[IVX]+$", x.name) for x in (one, other)]
    likeness = SequenceMatcher(None, plainly(one.name)[:80], plainly(other.name)[:80]).ratio()
    shortened = abbreviates(first, second) or abbreviates(second, first)
    return numbers[0] == numbers[1] and (likeness >= _NEARLY or shortened)


def _latest(answers: Sequence[Answer]) -> Answer | None:
    from dateutil.parser import parse

    times = [found[0] for x in answers if (found := _TIME.match(x.time))]
    if len(times) < len(answers):
        return answers[-1]
    try:
        orders = [
            [(parse(time, dayfirst=day_first), at) for at, time in enumerate(times)]
            for day_first in _day_first(answers[0])
        ]
    except (ValueError, OverflowError):
        return None
    latest = {max(order)[1] for order in orders}
    return answers[latest.pop()] if len(latest) == 1 else None


def _day_first(answer: Answer) -> list[bool]:
    """Whether 02/10 is in October. Both, if no date of the table has a day past the twelfth."""
    if answer.time[:4].isdigit() or "." in answer.time[:3]:
        return [not answer.time[:4].isdigit()]
    cells = answer.table.block.column(answer.record.cells.index(answer.time))
    dates = [[int(x) for x in re.findall("[0-9]+", cell)[:2]] for cell in cells if is_date(cell)]
    return [x for x in (True, False) if all(date[x] <= 12 for date in dates)]
