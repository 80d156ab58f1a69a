"""The sections of the GraphMatching tool: `@PartitionA` … `@End`, and so on."""

import re
from collections.abc import Iterator, Sequence

from popmatch.formats.numbers import LOWER_QUOTAS, capacity_in
from popmatch.formats.text import refuse_endless_lines
from popmatch.formats.typed_lists import ranked_choices
from popmatch.formats.writing import Written, lettered_names, tier_text, two_sides
from popmatch.model.instance import Instance
from popmatch.model.rows import ListRow, Lists, refuse_oversize
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

MARK = re.compile(r"(?mi)^[ \t]*+@(Partition|PreferenceLists)[AB]\b")
_SECTIONS = ("@PartitionA", "@PartitionB", "@PreferenceListsA", "@PreferenceListsB")
_MEMBER = re.compile(
    r"([^\s,;:()]++)\s*+(?:\(\s*+([-0-9.]++)\s*+(?:,\s*+([-0-9.]++)\s*+)?\))?|[^\s,;]"
)


def graphmatching_rows(text: str, warnings: list[str]) -> Lists:
    refuse_endless_lines(text)
    sections = _sections(re.sub(r"#.*", "", text))
    rows: list[ListRow] = []
    for side in "AB":
        members = dict(_members(*sections[f"@Partition{side}"], side, warnings))
        for place, statement in _statements(*sections[f"@PreferenceLists{side}"]):
            name, colon, body = (part.strip() for part in statement.partition(":"))
            if not colon or ":" in body:
                raise InputError(
                    f'{place}: write each list as "a1 : b1, b2 ;", with its semicolon.'
                )
            if name not in members:
                raise InputError(
                    f"{place}: {quote(name)} is not in @Partition{side}. Add it there."
                )
            choices = body.replace(",", " ").split()
            ranks: Sequence[int] = range(len(choices))
            if "(" in body or ")" in body:
                choices, ranks = ranked_choices(body, set(), False, place)
            row = members[name]._replace(choices=choices, place=place, ranks=ranks)
            if members[name].ranks is not None:
                # Both of this person's lists are kept, so that validation reports the second.
                rows.append(members[name])
            members[name] = row
        rows += members.values()
    return Lists(rows)


def write_graphmatching(instance: Instance) -> Written:
    graph, sides = instance.graph, two_sides(instance, "GraphMatching")
    kept = all(re.fullmatch(r"\w+", name, re.ASCII) for name in graph.names)
    names = dict(enumerate(graph.names)) if kept else lettered_names(sides)

    def entries(vertex: int) -> str:
        return ", ".join(tier_text([names[x] for x in tier], ", ") for tier in graph.tiers(vertex))

    def member(vertex: int) -> str:
        seats = graph.capacity_of(vertex)
        return names[vertex] + (f" ({seats})" if seats != 1 else "")

    bodies = [[", ".join(map(member, side)) + " ;"] for side in sides]
    bodies += [[f"{names[x]} : {entries(x)} ;" for x in side if graph.degree[x]] for side in sides]
    parts = (
        "\n".join([title, *body, "@End\n"]) for title, body in zip(_SECTIONS, bodies, strict=True)
    )
    return Written("\n".join(parts), keeps_names=kept)


def _sections(text: str) -> dict[str, tuple[int, str]]:
    """Each section's first line and its text."""
    spelling = {title.lower(): title for title in _SECTIONS}
    found: dict[str, tuple[int, str]] = {}
    opened: tuple[str, int, int] | None = None
    for mark in re.finditer(r"@(?<!\w@)\w+", text):
        line = text.count("\n", 0, mark.start()) + 1
        title = spelling.get(mark[0].lower())
        if opened is not None and mark[0].lower() == "@end":
            found[opened[0]], opened = (opened[1], text[opened[2] : mark.start()]), None
        elif opened is not None:
            raise InputError(f"line {line}: {opened[0]} is still open. Close it with @End.")
        elif title is None or title in found:
            cure = f"Give each of {', '.join(_SECTIONS)} once."
            raise InputError(f"line {line}: {quote(mark[0])} is unexpected. {cure}")
        else:
            opened = title, line, mark.end()
    if missing := [title for title in _SECTIONS if title not in found]:
        raise InputError(
            f"The section {missing[0]} is missing or has no @End. The model is two-sided: add it."
        )
    return found


def _members(line: int, text: str, side: str, warnings: list[str]) -> Iterator[tuple[str, ListRow]]:
    place, seen = f"line {line} (@Partition{side})", set()
    for member in _MEMBER.finditer(text):
        name, first, second = member.groups()
        if name is None or name in seen:
            fault = f"{quote(member[0])} is {'repeated' if name else 'out of place'}"
            raise InputError(f'{place}: {fault}. List the names once each, as in "a1, a2 ;".')
        capacity = capacity_in(second or first or "", f"{place}, {quote(name)}")
        if second and first.strip("0") and not warnings:
            warnings.append(f"{place}: {LOWER_QUOTAS}")
        seen.add(name)
        refuse_oversize(len(seen), 0)
        yield name, ListRow(name, (), place, None, side == "A", capacity=capacity)


def _statements(line: int, text: str) -> Iterator[tuple[str, str]]:
    for statement in text.split(";"):
        if statement.strip():
            blank = statement[: len(statement) - len(statement.lstrip())]
            first_line = line + blank.count("\n")
            yield f"line {first_line}", statement
        line += statement.count("\n")
