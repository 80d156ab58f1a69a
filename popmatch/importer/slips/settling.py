"""One list of everything to settle, each with the changes to the reading that would settle it."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from popmatch.formats.cells import Sheet
from popmatch.importer.files import Document, File
from popmatch.importer.gathering import gather, part_of
from popmatch.importer.slips.repeats import Answer, Repeat, repeats_in
from popmatch.importer.slips.spellings import Stranger, mentions_in, strangers_in
from popmatch.importer.tables.block import BadCell, Block
from popmatch.importer.tables.list_cells import bare_name
from popmatch.model.reading import Correction, Reading
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, listing, quote

Change = Callable[[Reading], Reading]
_CHOICES_SHOWN = 3
_MOST_NAMED = 40


class Cell(NamedTuple):
    """A cell of the table at this place in the reading."""

    at: int
    row: int
    column: int
    text: str


class Slip(NamedTuple):
    question: str
    options: Mapping[str, Change]
    """By their labels, the likeliest first."""
    problem: str = ""
    """The error or warning that says the same to a script."""
    cell: Cell | None = None
    """The cell to correct, if that settles it."""
    last_row: Change | None = None
    """For someone who answered twice, the option that takes their later answer."""


def slips_in(files: Sequence[File], reading: Reading) -> list[Slip]:
    """Empty if the reading fails before there are rows to look at."""
    try:
        if any(isinstance(part_of(files, reading, x), Document) for x in reading.tables):
            return []
        gathered = gather(files, reading, [])
        settled = {name for name, _ in reading.names}
        strangers = [x for x in strangers_in(gathered.rows) if x.written not in settled]
    except InputError:
        return []
    mentions = mentions_in(gathered.rows)
    return [
        *(_of_cell(at, cell) for at, cell in gathered.bad_cells),
        *(_of_repeat(repeat, mentions) for repeat in repeats_in(gathered, reading)),
        *_of_strangers(strangers, mentions),
    ]


def with_cell(cell: Cell, text: str, reading: Reading) -> Reading:
    """A second correction of one cell takes the place of the first."""
    table = reading.tables[cell.at]
    made = {(x.row, x.column): x for x in table.corrections}
    earlier = made.get((cell.row, cell.column))
    was = earlier.was if earlier and earlier.now.strip() == cell.text else cell.text
    made[cell.row, cell.column] = Correction(cell.row, cell.column, was, text)
    return reading.with_table(cell.at, replace(table, corrections=tuple(made.values())))


def with_names(meant: Mapping[str, str], reading: Reading) -> Reading:
    """Whatever stood for a name that is now corrected follows it."""
    earlier = {written: meant.get(name, name) for written, name in reading.names}
    return replace(reading, names=tuple({**earlier, **meant}.items()))


def settled_in(files: Sequence[File], guessed: Reading, reading: Reading) -> Iterator[str]:
    """What a corrected reading leaves out or reads otherwise than it is written."""
    for guess, table in zip(guessed.tables, reading.tables, strict=False):
        sheet, skipped = part_of(files, reading, table), {*table.skip_rows} - {*guess.skip_rows}
        if skipped and isinstance(sheet, Sheet):
            block = Block(sheet, replace(table, skip_rows=()))
            names = block.names([x.at - 1 for x in table.having("name")] or [0])
            rows = zip(names, block.body, strict=True)
            whom = [f"{name} ({block.place(row)})" for name, row in rows if row.number in skipped]
            yield f"Skipped in {reading.title_of(table)}: {listing(whom, most=_MOST_NAMED)}."
    # Titles come last, since there may be one before every name.
    cells = [(x.was, x.now) for table in reading.tables for x in table.corrections]
    meant = sorted(reading.names, key=lambda x: bare_name(x[0]) == bare_name(x[1]))
    if changed := [f"{quote(x)} as {quote(y)}" for x, y in (*cells, *meant) if x != y]:
        yield f"Read {listing(changed, '; ')}."
    if left := [quote(written) for written, name in reading.names if written == name]:
        yield f"Left as written: {listing(left)}."


def _of_cell(at: int, bad: BadCell) -> Slip:
    question = f"{bad.whose}, in {bad.problem}" if bad.whose else bad.problem
    return Slip(question, {}, bad.problem, Cell(at, bad.row, bad.column, bad.text))


def _of_repeat(repeat: Repeat, mentions: Counter[str]) -> Slip:
    answers, latest = repeat.answers, repeat.latest
    usual = max((x.name for x in answers), key=mentions.__getitem__)
    keeping = {x.place: partial(_keeping, x, answers, usual) for x in answers}
    options: dict[str, Change] = {
        _label(x, x is latest): keeping[x.place]
        for x in sorted(answers, key=lambda x: x is not latest)
    }
    times = "twice" if len(answers) == 2 else f"{len(answers):,} times"
    question = f"{quote(usual)} answered {times}. Which answer counts?"
    if not repeat.same_name:
        options["They are different people"] = partial(
            with_names, {x.name: x.name for x in answers}
        )
    if len(repeat.addresses) < 2:
        return Slip(question, options, repeat.problem, None, latest and keeping[latest.place])
    last, cell = answers[-1], None
    if names := last.table.table.having("name"):
        at = names[-1].at - 1
        cell = Cell(last.at, *last.table.block.position(last.record, at), last.record.cell(at))
    question = (
        f"{quote(usual)} stands in {len(answers):,} rows, with different addresses. Choose the "
        f"answer that counts, or if they are different people, rename the one in {last.place}."
    )
    return Slip(question, options, repeat.problem, cell)


def _label(answer: Answer, is_latest: bool) -> str:
    table = answer.table.table
    choices = [
        cell if table.numbers == "names" else f"{column.person or column.heading} {cell}"
        for column in table.having("choice")
        if (cell := answer.record.cell(column.at - 1))
    ]
    time = f"{answer.time} (the latest)" if answer.time and is_latest else answer.time
    about = ", ".join(filter(None, [answer.place, time, answer.address]))
    return f"{about}: {listing(choices, most=_CHOICES_SHOWN) or 'no choices'}"


def _keeping(kept: Answer, answers: Sequence[Answer], name: str, reading: Reading) -> Reading:
    for answer in (x for x in answers if x is not kept):
        table = reading.tables[answer.at]
        skipped = tuple(sorted({*table.skip_rows, answer.record.number}))
        reading = reading.with_table(answer.at, replace(table, skip_rows=skipped))
    return reading if kept.name == name else with_names({kept.name: name}, reading)


def _of_strangers(strangers: Sequence[Stranger], mentions: Counter[str]) -> Iterator[Slip]:
    titled = [x for x in strangers if x.has_a_title]
    if len(titled) > 1:
        example = f"{quote(titled[0].written)} for {quote(titled[0].meant[0].name)}"
        meant = {x.written: x.meant[0].name for x in titled}
        yield Slip(
            f"{len(titled):,} names differ from someone’s only by a title or the like, such as "
            f"{example}. Are they the same people?",
            {
                "Yes, all of them": partial(with_names, meant),
                "No": partial(with_names, {name: name for name in meant}),
            },
        )
    # Whoever is meant by several spellings has no one right name among them.
    meaning = Counter(stranger.meant[0].name for stranger in strangers)
    for stranger in (x for x in strangers if len(titled) < 2 or not x.has_a_title):
        nearest = stranger.meant[0].name
        yield _of_stranger(stranger, own_slip=not mentions[nearest] and meaning[nearest] == 1)


def _of_stranger(stranger: Stranger, own_slip: bool) -> Slip:
    written, (first, *others), nearest = stranger.written, stranger.listed_by, stranger.meant[0]
    options: dict[str, Change] = {
        f"Yes, {row.name}": partial(with_names, {written: row.name}) for row in stranger.meant
    }
    who = f"{first.name} ({first.place})"
    who += f" and {counted(len(others), 'other')}" if others else ""
    question = f"{who} wrote {quote(written)}, who has no list. Did you mean {quote(nearest.name)}?"
    if own_slip:
        # Nobody else spells it as its owner does, so the slip may be the owner's.
        own = {f"Yes, and call them {written}": partial(with_names, {nearest.name: written})}
        options = {**own, **options} if others else {**options, **own}
    options["No, someone else"] = partial(with_names, {written: written})
    return Slip(question, options)
