"""A row for each person: the name, perhaps the side, and the choices in order."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from popmatch.errors import InputError
from popmatch.formats.cells import Record, csv_text, heading, is_blank, name_in
from popmatch.formats.names import loosely
from popmatch.formats.rows import Row, refuse_capacity
from popmatch.formats.validation import instance_from_rows, refuse_oversize
from popmatch.instance import Instance
from popmatch.wording import listing, quote

TEMPLATE = csv_text(
    [
        ("Name", "Side", "First choice", "Second choice"),
        ("Ann", "Students", "Xu", "Young"),
        ("Ben", "Students", "Xu", ""),
        ("Xu", "Supervisors", "Ann", "Ben"),
        ("Young", "Supervisors", "Ann", ""),
    ]
)
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_CHOICE = re.compile(
    rf"\b(choice|pref|preference|rank|ranking|pick|option|list)s?([0-9]+)?\b|^({'|'.join(_ORDINALS)}|[0-9]+(st|nd|rd|th)?)$"
)
_NAME = re.compile(r"((what is )?your |full )*name|person|participant|agent|vertex|who")
_OTHER_NAME = re.compile(r".*\bname|id|student|applicant|member")
_SIDE = re.compile(r"(your |which )?(side|group|role|type|partition|gender)")
_BOOKKEEPING = re.compile(
    r"time ?stamp|date|(start|completion) time|e ?mail( address)?|id|unnamed 0|"
)


class Columns(NamedTuple):
    """`choices` is None for all columns after the name and the side."""

    name: int = 0
    side: int | None = None
    choices: list[int] | None = None
    capacity: int | None = None
    ignored: tuple[int, ...] = ()


def ranking_columns(header: Record) -> Columns | None:
    """Where each column is, if this row is a ranking table's header."""
    words = list(map(heading, header.cells))

    def find(pattern: re.Pattern[str]) -> int | None:
        return next((at for at, word in enumerate(words) if pattern.fullmatch(word)), None)

    name, side, capacity = find(_NAME), find(_SIDE), find(re.compile("capacity|quota|places"))
    name = find(_OTHER_NAME) if name is None else name
    rest = [at for at in range(len(words)) if at not in (name, side, capacity)]
    rest = [at for at in rest if not _BOOKKEEPING.fullmatch(words[at])]
    choices = [at for at in rest if _CHOICE.search(words[at])]
    if name is None and choices and choices[0] and not words[choices[0]].isdigit():
        name = next((at for at in rest if at < choices[0]), None)
        rest = [at for at in rest if at != name]
    if name is None or not rest:
        return None
    choices = choices or rest
    places = [_place_in(words[at]) for at in choices]
    if None not in places and len(set(places)) == len(places):
        choices.sort(key=lambda at: _place_in(words[at]) or 0)
    return Columns(name, side, choices, capacity, tuple(at for at in rest if at not in choices))


def read_ranking_table(header: Record | None, rows: Iterable[Record]) -> Instance:
    records = []
    for record in rows:
        if header is None or record.cells != header.cells:
            records.append(record)
            refuse_oversize(len(records), 0)
    # Counted before any list is split, so that a refusal is quick.
    joined = ("|".join(record.cells) for record in records)
    refuse_oversize(0, sum(text.count("|") + text.count(";") - 5 for text in joined))
    columns = (ranking_columns(header) if header else None) or _unheaded(records)
    known = {loosely(name_in(record.cell(columns.name))) for record in records}
    on_side_a = _sides(records, columns.side)
    people = []
    for record in records:
        name = name_in(record.cell(columns.name))
        if not is_blank(capacity := name_in(record.cell(columns.capacity))):
            refuse_capacity(record.place(columns.capacity), name, capacity)
        # Cells past the last header continue the list.
        beyond = len(header.cells) if header else 1 + (columns.side is not None)
        wanted = [*(columns.choices or ()), *range(beyond, len(record.cells))]
        tiers = [tier for at in wanted for tier in _tiers(record.cell(at), known)]
        ranks = [rank for rank, tier in enumerate(tiers) for _ in tier]
        side = on_side_a.get(loosely(record.cell(columns.side)))
        people.append(Row(name, [x for tier in tiers for x in tier], record.place(), ranks, side))
    ignored = [quote(header.cells[at]) for at in columns.ignored] if header else []
    warnings = [f"These columns are not choices, and are ignored: {listing(ignored)}."]
    return instance_from_rows(people, warnings if ignored else [])


def _place_in(word: str) -> int | None:
    ordinal = next((at for at, x in enumerate(_ORDINALS, 1) if x in word.split()), None)
    digits = re.findall("[0-9]{1,9}", word)
    return ordinal or (int(digits[-1]) if digits else None)


def _unheaded(records: list[Record]) -> Columns:
    """The second column holds sides if it has two values, and neither is anyone's name."""
    values = {loosely(record.cell(1)) for record in records}
    names = {loosely(record.cell(0)) for record in records}
    return Columns(side=1 if len(values) == 2 and values.isdisjoint({*names, ""}) else None)


def _sides(records: list[Record], column: int | None) -> dict[str, bool]:
    groups: dict[str, Record] = {}
    for record in records:
        groups.setdefault(loosely(record.cell(column)), record)
    if len(groups) < 2:
        return {}
    if "" in groups:
        raise InputError(f"{groups[''].place(column)}: the side is empty. Fill it in.")
    if len(groups) > 2:
        first, second, third, *_ = groups.values()
        raise InputError(
            f"{third.place(column)}: {quote(third.cell(column))} would be a third side, beside "
            f"{quote(first.cell(column))} and {quote(second.cell(column))}. Use one of those two."
        )
    side_a = "a" if "a" in groups else next(iter(groups))
    return {group: group == side_a for group in groups}


def _tiers(cell: str, known: set[str]) -> list[list[str]]:
    """A cell is one name, or a list split by "|" or ";" in which "=" ties."""

    def split(text: str, pattern: str) -> list[str]:
        whole = loosely(name_in(text)) in known
        return [text] if whole else [part.strip() for part in re.split(pattern, text)]

    parts = split(cell, "[|;]")
    if len(parts) == 1 and all(loosely(x) in known for x in split(cell, "[,>]")):
        parts = split(cell, "[,>]")
    tiers = ([name_in(x) for x in split(part, "=")] for part in parts)
    named = ([x for x in tier if loosely(x) in known or not is_blank(x)] for tier in tiers)
    return [[x for x in tier if x] for tier in named if any(tier)]
