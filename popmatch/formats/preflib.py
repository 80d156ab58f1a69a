"""PrefLib's ordinal files: a header of `# KEY: value` lines, and then `count: 1,{2,3},4`."""

import re
import unicodedata

from popmatch.formats.text import refuse_endless_lines
from popmatch.model.rows import ListRow, Lists, refuse_oversize
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

MARK = re.compile(r"(?im)^#[ \t]*+(DATA TYPE|NUMBER ALTERNATIVES)[ \t]*+:")
_ORDINAL = "soc", "soi", "toc", "toi"
_NAME_KEY = re.compile(r"ALTERNATIVE NAME ([0-9]{1,9})")
_TIER = r"(?:[0-9]{1,9}+|\{[0-9]{1,9}+(?:,[0-9]{1,9}+)*+\})"
_ORDER = re.compile(rf"([0-9]{{1,9}}):((?:{_TIER}(?:,{_TIER})*+)?),?")


def preflib_rows(text: str, warnings: list[str]) -> Lists:
    """Give side A a row for each voter, a1, a2, …, and side B an empty one for each alternative."""
    refuse_endless_lines(text)
    text = unicodedata.normalize("NFC", text)
    lines = [(f"line {at}", line.strip()) for at, line in enumerate(text.split("\n"), start=1)]
    header, alternatives = dict[str, str](), dict[int, ListRow]()
    for place, line in (x for x in lines if x[1].startswith("#")):
        written, _, value = line[1:].partition(":")
        header[key := " ".join(written.upper().split())] = value.strip()
        if named := _NAME_KEY.fullmatch(key):
            alternatives[int(named[1])] = ListRow(value.strip() or named[1], (), place, None, False)
    if (kind := header.get("DATA TYPE", "toi").lower()) not in _ORDINAL:
        raise InputError(
            f"DATA TYPE: {quote(kind)} holds no rankings. Use a file of {', '.join(_ORDINAL)}."
        )
    if not alternatives and re.fullmatch(
        "[0-9]{1,9}", size := header.get("NUMBER ALTERNATIVES", "")
    ):
        refuse_oversize(int(size), 0)
        alternatives = {
            x: ListRow(f"b{x}", (), "the header", None, False) for x in range(1, int(size) + 1)
        }
    voters: list[ListRow] = []
    entries = 0
    for place, line in (x for x in lines if x[1] and not x[1].startswith("#")):
        count, row = _order(line, place, alternatives)
        entries += count * len(row.choices)
        refuse_oversize(len(voters) + count + len(alternatives), 2 * entries)
        voters += [row._replace(name=f"a{len(voters) + at + 1}") for at in range(count)]
    if not voters:
        raise InputError('The file holds no orders. Add lines such as "2: 1,3,2".')
    if (promised := header.get("NUMBER VOTERS", str(len(voters)))) != str(len(voters)):
        warnings.append(
            f"NUMBER VOTERS is {quote(promised)}, but the lines hold {len(voters):,}. The file may "
            "be cut short."
        )
    return Lists([*voters, *alternatives.values()])


def _order(line: str, place: str, alternatives: dict[int, ListRow]) -> tuple[int, ListRow]:
    """Read how many voters have this order, and their row without a name."""
    if not (parts := _ORDER.fullmatch(re.sub(r"\s*+([:,{}])\s*+", r"\1", line))):
        raise InputError(
            f"{place}: {quote(line)} is no order. Write a count and an order, as in "
            '"2: 1,{3,4}", or take the file from PrefLib in its present format.'
        )
    tiers = (x.strip("{}").split(",") for x in re.findall(_TIER, parts[2]))
    ranked = [(rank, int(number)) for rank, tier in enumerate(tiers) for number in tier]
    if missing := [number for _, number in ranked if number not in alternatives]:
        raise InputError(
            f'{place}: alternative {missing[0]} is not in the header. Add "# ALTERNATIVE NAME '
            f'{missing[0]}: …", or correct the number.'
        )
    choices = [alternatives[number].name for _, number in ranked]
    return int(parts[1]), ListRow("", choices, place, [rank for rank, _ in ranked], True)
