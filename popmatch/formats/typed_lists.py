"""Typed lists, as in papers: `a1: b1 > b2 = b3`, `a1: b1, (b2, b3)` or `a1: b1 b2`.

A capacity stands between the name and the list: `b1: 3 seats: a1 > a2`. So does the mark of a
gadget's port: `p: port: a1`.
"""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from popmatch.formats.cells import side_name
from popmatch.formats.numbers import SEATS_IN_BRACKETS, capacity_in
from popmatch.formats.text import refuse_endless_lines
from popmatch.formats.writing import Written
from popmatch.model.as_written import Tiers
from popmatch.model.instance import Instance
from popmatch.model.names import loosely, plainly
from popmatch.model.rows import ListRow, Lists, refuse_oversize
from popmatch.model.sides import side_names
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_UP_TO_COMMENT = re.compile(rf'(?:{_QUOTED}|[^"#]++|(?<=\S)#|")*+')
_NAME_AND_LIST = re.compile(rf'\s*+({_QUOTED}|[^":]*+)\s*+:(.*)')
_TOKEN = re.compile(rf'{_QUOTED}|[>≻,;=()⟨⟩":<≺]|[^>≻,;=()⟨⟩":<≺]++')
_SEPARATOR = re.compile("[>≻,;]")
_SPECIAL = re.compile('[=()⟨⟩":<≺]')
_LISTS_OF = r".*\b(preferences|prefs|preference lists?|rankings)\b.*"
_SURE_HEADING = re.compile(
    rf"(?i)\[.*\]|(side|group|partition)\s+\S+|[AB]|(wo)?men|left|right|{_LISTS_OF}"
)
_PLURAL = re.compile(r"[^\W\d]+( [^\W\d]+)?s")
_SEATS_AND_LIST = re.compile(r"(?i)([-−]?[0-9][0-9.,]*+)\s*+(?:seats?|places?)?\s*+:(.*)")
_PORT_AND_LIST = re.compile(r"(?i)port\s*+:(.*)")
_FORM = 'Write a name, a colon and its list, as in "a1: b1 > b2".'


class _Line(NamedTuple):
    place: str
    head: str
    body: str | None  # None when the line has no colon
    seats: str = ""
    is_port: bool = False


def typed_rows(text: str, warnings: list[str]) -> Lists:
    refuse_endless_lines(text)
    lines = _with_seats_in_brackets(list(_lines(unicodedata.normalize("NFC", text))))
    if not lines:
        raise InputError(f"The file holds no preference lists. {_FORM}")
    # Counted before any list is parsed, so that a refusal is quick.
    plain = (line.body for line in lines if line.body and '"' not in line.body)
    refuse_oversize(0, sum(body.count(mark) for body in plain for mark in ">=,"))
    second_heading = _second_heading(lines, warnings)
    headings = () if second_heading is None else (0, second_heading)
    people = [(at, line) for at, line in enumerate(lines) if at not in headings]
    known = {spell(line.head) for _, line in people for spell in (loosely, plainly)}
    rows: list[ListRow] = []
    problems: list[str] = []
    entries = 0
    for at, line in people:
        try:
            row = _row(line, known, None if second_heading is None else at < second_heading)
            if line.seats:
                row = row._replace(capacity=capacity_in(line.seats, line.place))
            rows.append(row._replace(is_port=True) if line.is_port else row)
            entries += len(rows[-1].choices)
        except InputError as error:
            problems += error.problems
        refuse_oversize(len(rows), entries)
    if problems:
        raise InputError(*problems)
    titles = [lines[at].head.strip("[] ") for at in headings]
    titles = [side_name([x]) if re.fullmatch(f"(?i){_LISTS_OF}", x) else x for x in titles]
    return Lists(rows, side_names(*titles) if titles else None)


def write_typed_lists(instance: Instance) -> Written:
    return Written(under_headings(instance, typed_lines(instance)))


def under_headings(instance: Instance, line_of: Mapping[str, str]) -> str:
    def lines(names: Iterable[str]) -> str:
        return "".join(line_of[name] + "\n" for name in names)

    if instance.sides is None:
        return lines(instance.vertices)
    return "[A]\n{}\n[B]\n{}".format(*map(lines, instance.sides))


def typed_lines(instance: Instance, instead: Mapping[str, Tiers] | None = None) -> dict[str, str]:
    """Each person's line, with the list that `instead` gives them, if any."""
    lists = {**instance.preferences, **(instead or {})}

    def written(name: str) -> str:
        # Someone who has no list, and is on none, could pass for a heading.
        alone = lists.get(name) == () and not instance.preferences[name]
        plain = re.fullmatch(r"\w+( \w+)*", name) and not alone
        if unicodedata.is_normalized("NFC", name):
            return name if plain else json.dumps(name, ensure_ascii=False)
        return json.dumps(name)

    spelt = {name: written(name) for name in instance.vertices}

    def line(name: str) -> str:
        vertex = instance.graph.number_of[name]
        seats = instance.graph.capacity_of(vertex)
        head = spelt[name] if seats == 1 else f"{spelt[name]}: {seats} seats"
        head = f"{head}: port" if vertex in instance.graph.ports else head
        tiers = (" = ".join(spelt.get(x) or written(x) for x in tier) for tier in lists[name])
        return f"{head}: {' > '.join(tiers)}".rstrip()

    return {name: line(name) for name in instance.vertices}


def parts_of_line(line: str, names: Container[str]) -> tuple[str | None, str, str]:
    """Which of these people's lists a line holds, if any; that much of it; and its comment."""
    content, heads = _uncommented(line), []
    if parts := _NAME_AND_LIST.match(unicodedata.normalize("NFC", content)):
        head = parts[1].strip()
        with suppress(InputError):
            heads.append(_unquoted(head, "") if head.startswith('"') else head)
        if seated := SEATS_IN_BRACKETS.fullmatch(head[:200]):
            heads.append(seated[1])
    return next((x for x in heads if x in names), None), content, line[len(content) :]


def _uncommented(line: str) -> str:
    return found[0] if "#" in line and (found := _UP_TO_COMMENT.match(line)) else line


def _lines(text: str) -> Iterator[_Line]:
    count = 0
    for number, line in enumerate(text.split("\n"), start=1):
        line = _uncommented(line)
        if not line.strip():
            continue
        count += 1
        refuse_oversize(count - 2, 0)
        if parts := _NAME_AND_LIST.match(line):
            body, seats = parts[2].strip(), ""
            if ":" in body and (seated := _SEATS_AND_LIST.fullmatch(body)):
                body, seats = seated[2].strip(), seated[1]
            if port := _PORT_AND_LIST.fullmatch(body):
                body = port[1].strip()
            yield _Line(f"line {number}", parts[1].strip(), body, seats, bool(port))
        else:
            yield _Line(f"line {number}", line.strip(), None)


def _with_seats_in_brackets(lines: list[_Line]) -> list[_Line]:
    """`Xu (3): Ann` gives a capacity if others list Xu, who has no other line."""
    heads = (
        SEATS_IN_BRACKETS.fullmatch(x.head[:200]) if x.body is not None else None for x in lines
    )
    if not (found := {at: parts for at, parts in enumerate(heads) if parts}):
        return lines
    listed, own = " ".join(line.body or "" for line in lines), {line.head for line in lines}
    stems, words = Counter(x[1] for x in found.values()), set(re.findall(r"\w+", listed))
    # A name with round brackets has to be quoted in a list, and one with square ones is a word.
    is_name = (
        re.search(r'[0-9]\)"|[0-9]\]', listed) or max(stems.values()) > 1 or own & stems.keys()
    )
    if is_name or not any(words.issuperset(re.findall(r"\w+", stem)) for stem in stems):
        return lines
    return [
        line._replace(head=found[at][1], seats=found[at][2]) if at in found else line
        for at, line in enumerate(lines)
    ]


def _second_heading(lines: list[_Line], warnings: list[str]) -> int | None:
    """Where side B begins, if the first line heads side A."""

    def is_heading(line: _Line) -> bool:
        if line.body is None and re.fullmatch(r"[^\W\d]+", line.head):
            return True
        if (
            line.body
            or line.seats
            or line.is_port
            or not (_SURE_HEADING.fullmatch(line.head) or _PLURAL.fullmatch(line.head))
        ):
            return False
        # "B:" is a person with an empty list if someone lists B.
        listed = re.compile(rf"(?<!\w){re.escape(line.head)}(?!\w)")
        return line.body is None or not any(listed.search(x.body) for x in lines if x.body)

    if not is_heading(lines[0]):
        return None
    others = [at for at, line in enumerate(lines) if at and is_heading(line)]
    if not others:
        return None
    second = next((at for at in others if lines[at].body is None), others[0])
    if lines[0].body is None and lines[second].body is not None:
        return None
    if lines[second].body is not None and not _SURE_HEADING.fullmatch(lines[second].head):
        warnings.append(
            f"{quote(lines[0].head)} and {quote(lines[second].head)} were read as side headings. "
            "If they are people with empty lists, put their names in double quotes."
        )
    return second


def _row(line: _Line, known: set[str], on_side_a: bool | None) -> ListRow:
    if line.body is None:
        cure = "Give exactly two side headings, the first above all lists."
        cure = cure if _SURE_HEADING.fullmatch(line.head) else _FORM
        raise InputError(f"{line.place}: {quote(line.head)} is not a preference list. {cure}")
    name = _unquoted(line.head, line.place) if line.head.startswith('"') else line.head
    body = line.body.rstrip("; \t")
    separated = bool(_SEPARATOR.search(body)) or "=" in body
    if _SPECIAL.search(body):
        choices, ranks = ranked_choices(body, known, separated, line.place)
        return ListRow(name, choices, line.place, ranks, on_side_a)
    spaced = body.replace(">", " ").replace(",", " ").replace(";", " ").replace("≻", " ").split()
    # The usual line has one word between separators, and needs no closer look.
    if (
        separated
        and len(spaced) == len(pieces := _SEPARATOR.split(body))
        and all(map(str.strip, pieces))
    ):
        return ListRow(name, spaced, line.place, None, on_side_a)
    choices = [x for piece in _SEPARATOR.split(body) for x in _names(piece, known, separated)]
    return ListRow(name, choices, line.place, None, on_side_a)


def _names(piece: str, known: set[str], separated: bool) -> list[str]:
    """The text between two separators: one name with spaces, or several names."""
    words = piece.split()
    if len(words) < 2:
        return words
    one = (separated or plainly(piece) in known) and not all(plainly(x) in known for x in words)
    return [piece.strip()] if one or loosely(piece) in known else words


def ranked_choices(
    body: str, known: set[str], separated: bool, place: str
) -> tuple[list[str], list[int]]:
    choices: list[str] = []
    ranks: list[int] = []
    tie_start: int | None = None
    after_equals = after_name = False
    for token in _TOKEN.findall(body):
        if token.isspace():
            continue
        if token in ('"', ":", "<", "≺"):
            raise InputError(f"{place}: {_misplaced(token)}")
        if token in ("(", "⟨"):
            if tie_start is not None:
                raise InputError(f"{place}: a tie opens inside a tie. Close the first one.")
            tie_start = len(choices)
        elif token in (")", "⟩"):
            if tie_start is None:
                raise InputError(f"{place}: {quote(token)} closes no tie. Open it, or remove it.")
            tie_start = None
        elif token == "=":
            if not after_name:
                raise InputError(f'{place}: "=" needs a name on each side. Add one, or remove it.')
            after_equals, after_name = True, False
        elif _SEPARATOR.match(token):
            if after_equals:
                break
            if tie_start is not None and token in ">≻":
                raise InputError(f'{place}: {quote(token)} is inside a tie. Use "," there.')
            after_name = False
        else:
            quoted = token.startswith('"')
            for name in [_unquoted(token, place)] if quoted else _names(token, known, separated):
                tied = after_equals or (tie_start is not None and len(choices) > tie_start)
                ranks.append(ranks[-1] if tied else len(choices))
                choices.append(name)
                after_equals, after_name = False, True
    if after_equals:
        raise InputError(f'{place}: "=" needs a name on each side. Add one, or remove it.')
    if tie_start is not None:
        raise InputError(f'{place}: a tie is not closed. Add ")".')
    return choices, ranks


def _misplaced(token: str) -> str:
    if token == '"':
        return "a quoted name is not closed. Add the second double quote."
    cure = "Start a new line for each person" if token == ":" else 'Write best first with ">"'
    return f"{quote(token)} cannot stand in a list. {cure}, or put the name in double quotes."


def _unquoted(token: str, place: str) -> str:
    try:
        return str(json.loads(token, strict=False))
    except ValueError:
        raise InputError(
            f"{place}: a quoted name has a stray backslash. Write a backslash as two."
        ) from None
