"""The numbered text of the Glasgow matching tools and of algmatch."""

import re
from typing import NamedTuple

from popmatch.formats.numbers import LOWER_QUOTAS, capacity_in
from popmatch.formats.text import refuse_endless_lines, refuse_many_words
from popmatch.formats.typed_lists import ranked_choices
from popmatch.formats.writing import Written, lettered_names, tier_text, two_sides
from popmatch.model.graph import Graph
from popmatch.model.instance import Instance
from popmatch.model.rows import NOT_THE_MODEL, ListRow, Lists, MissingSideError, refuse_oversize
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

HEADER = re.compile(r"\s*+[0-9]{1,9}([ \t]++[0-9]{1,9}){0,3}[ \t]*+(\n|$)")
TWO_COLONS = re.compile(r"(?m)^[ \t]*+[0-9]++[ \t]*+:[ \t]*+[-0-9.]++[ \t]*+:[0-9 \t(),:]*+\r?$")
_LINE = re.compile(r"\s*+([0-9]++)\s*+:?([0-9\s(),:]*+)")
_QUOTAS = re.compile(r"\s*+(?:([0-9]++)\s*+:\s*+(?=[0-9]++\s*+:))?([0-9]++)\s*+:?([^:]*+)")


class _Line(NamedTuple):
    place: str
    id: str
    body: str


def glasgow_rows(text: str, warnings: list[str], hospitals: bool) -> Lists:
    """With `hospitals`, each line of the second side has a capacity before its list."""
    if (header := HEADER.match(text)) is None:
        raise InputError('line 1: the header is missing. Start with the two counts, as in "3 4".')
    counts = [int(word) for word in header[0].split()]
    if len(counts) > 2:
        raise InputError(f"line 1: the header counts more than two groups. {NOT_THE_MODEL}")
    refuse_oversize(sum(counts), 0)
    refuse_endless_lines(text)
    refuse_many_words(text)
    lines, stop = _numbered_lines(text, header.end())
    a, b = _sides(counts, lines, stop)
    if colon := next((x for x in (a if hospitals else a + b) if ":" in x.body), None):
        raise InputError(
            f"{colon.place}: a second colon marks a capacity, which only the second side of "
            "glasgow-hr has. Name that format, or remove it."
        )
    second = [_hospital(x, warnings) if hospitals else _row(x, "b", "a") for x in b]
    return Lists([_row(line, "a", "b") for line in a] + second)


def is_plain(text: str, lists: Lists) -> bool:
    """Whether text that reads as these lists can only be Glasgow text.

    Its ids count up; and it has two counts, as every writer gives, or someone lists their own
    number, which a row without an id would then hold twice.
    """
    header = HEADER.match(text)
    assert header is not None
    sides = ([row for row in lists.rows if row.on_side_a == on_a] for on_a in (True, False))
    if any(row.name[1:] != str(at) for side in sides for at, row in enumerate(side, start=1)):
        return False
    if len(header[0].split()) == 2:
        return True
    own_number = any(x.name[1:] == y[1:] for x in lists.rows[:20] for y in x.choices)
    return own_number or len(_numbered_lines(text, header.end())[0]) > len(lists.rows)


def write_glasgow(instance: Instance) -> Written:
    if instance.graph.capacity is not None:
        raise InputError("Plain Glasgow text cannot hold capacities. Use glasgow-hr or json.")
    return _written(instance.graph, two_sides(instance, "Glasgow text"), hospitals=False)


def write_glasgow_hospitals(instance: Instance) -> Written:
    """The residents come first, whichever side they are."""
    graph, (a, b) = instance.graph, two_sides(instance, "Glasgow text")
    sides = (a, b) if graph.residents_are_a else (b, a)
    if closed := [graph.names[x] for x in sides[0] if not graph.seats[x]]:
        raise InputError(
            f"Glasgow text cannot hold the capacity 0 of {quote(closed[0])}, since it has "
            "capacities for one side only. Use json."
        )
    return _written(graph, sides, hospitals=True)


def _written(graph: Graph, sides: tuple[list[int], list[int]], hospitals: bool) -> Written:
    number = {vertex: str(at) for side in sides for at, vertex in enumerate(side, start=1)}
    seats = {x: [str(graph.capacity_of(x))] for x in sides[1] if hospitals}
    lines = [" ".join(str(len(side)) for side in sides)]
    for vertex in number:
        tiers = (tier_text([number[x] for x in tier], " ") for tier in graph.tiers(vertex))
        lines.append(" ".join([number[vertex], *seats.get(vertex, ()), *tiers]))
    kept = all(graph.names[x] == name for x, name in lettered_names(sides).items())
    return Written("\n".join(lines) + "\n", keeps_names=kept)


def _numbered_lines(text: str, start: int) -> tuple[list[_Line], str]:
    """The lines up to the free text, and what is wrong with the line that ends them."""
    lines, after_blank = [], False
    for number, line in enumerate(text[start:].split("\n"), start=text.count("\n", 0, start) + 1):
        if not line.strip():
            after_blank = True
        elif parts := _LINE.fullmatch(line):
            lines.append(_Line(f"line {number}", parts[1], parts[2]))
            refuse_oversize(len(lines) - 1, 0)
            after_blank = False
        elif after_blank:
            return lines, f"line {number}"
        else:
            raise InputError(
                f"line {number}: {quote(line.strip())} is not an id and its list. Use whole "
                "numbers from 0, with ties in parentheses, and put a blank line before any free "
                "text."
            )
    return lines, "the end"


def _sides(counts: list[int], lines: list[_Line], stop: str) -> tuple[list[_Line], list[_Line]]:
    readings = [(counts[0], counts[-1], lines)]
    if len(counts) == 1 and lines and not lines[0].body.strip() and len(lines[0].id) < 10:
        readings.append((counts[0], int(lines[0].id), lines[1:]))
    if counts == [0] and lines[1:] and not any(x.body.strip() or x.id[9:] for x in lines[:2]):
        # The Glasgow benchmarks begin with a 0, and then have each count on a line.
        readings.append((int(lines[0].id), int(lines[1].id), lines[2:]))
    fitting = [
        (rest[:size], rest[size:]) for size, other, rest in readings if size + other == len(rest)
    ]
    if not fitting:
        size, other, rest = readings[-1]
        one_side = len(rest) == size > 0
        cure = (
            f"{NOT_THE_MODEL} Add the other side’s."
            if one_side
            else "Correct the header, or the lines."
        )
        raise (MissingSideError if one_side else InputError)(
            f"line 1: the header promises {size:,} + {other:,} lists, but there are {len(rest):,} "
            f"before {stop}. {cure}"
        )
    # "2", "1" is a header of two lines, or one header and a person with an empty list.
    return max(
        fitting, key=lambda sides: sum(len({x.id for x in side}) == len(side) for side in sides)
    )


def _row(line: _Line, own: str, other: str) -> ListRow:
    words, ranks = line.body.replace(",", " ").split(), None
    if "(" in line.body or ")" in line.body:
        words, ranks = ranked_choices(line.body, set(), False, line.place)
    return ListRow(own + line.id, [other + word for word in words], line.place, ranks, own == "a")


def _hospital(line: _Line, warnings: list[str]) -> ListRow:
    """`id capacity list`, `id: capacity: list` or `id: lower: upper: list`."""
    if (parts := _QUOTAS.fullmatch(line.body)) is None:
        raise InputError(
            f"{line.place}: give the id, the capacity and then the list, as in 1 2 3 1."
        )
    if (parts[1] or "").strip("0") and not any(x.endswith(LOWER_QUOTAS) for x in warnings):
        warnings.append(f"{line.place}: {LOWER_QUOTAS}")
    row = _row(line._replace(body=parts[3]), "b", "a")
    return row._replace(capacity=capacity_in(parts[2], line.place))
