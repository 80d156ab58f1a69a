"""Text whose cells are the words of each line, as programming courses hand out."""

import re

from popmatch.formats.cells import Record, Sheet
from popmatch.formats.text import refuse_endless_lines, refuse_many_words
from popmatch.model.rows import MAX_VERTICES, refuse_oversize

_COMMENT = re.compile(r"(?:^|\s)(?:#|//)(?![0-9]+:).*")
_NUMBERS = re.compile(r"[0-9\s,;:>=\[\]]*+")
_RANK_PAIRS = re.compile(r"(?:[^\s,]++\s++)?(?:\(?[0-9]++,[0-9]++\)?(?:\s++|$)){2,}")
_TIE = re.compile(r"\(([^()]*)\)")
_ROWS_A_PERSON = 3


def spaced_sheet(text: str) -> Sheet:
    refuse_endless_lines(text)
    refuse_many_words(text)
    if text.count("\n") > _ROWS_A_PERSON * MAX_VERTICES:
        refuse_oversize(len(re.findall(r"\n\s*+\S", text)) // _ROWS_A_PERSON, 0)
    lines = [_COMMENT.sub("", x) if "#" in x or "//" in x else x for x in text.split("\n")]
    records = (Record(at, _words(line.strip())) for at, line in enumerate(lines, start=1))
    return Sheet([record for record in records if record.cells], lines=lines)


def _words(line: str) -> list[str]:
    """
    >>> _words("3: 1 (2 4)"), _words("Ann Lee: Bo Ray, Cy"), _words("1,2 2,1")
    (['3', '1', '2=4'], ['Ann Lee', 'Bo Ray', 'Cy'], ['1,2', '2,1'])
    """
    if "," in line and _RANK_PAIRS.fullmatch(line):
        return line.split()
    line = _TIE.sub(lambda tie: "=".join(tie[1].replace(",", " ").split()), line)
    line = re.sub(" ?= ?", "=", line) if "=" in line else line
    if _NUMBERS.fullmatch(line):
        return re.findall("[0-9=]+", line)
    head, colon, rest = line.rpartition(":")
    choices = re.split(r"[,;>\t]", rest) if re.search(r"[,;>\t]", rest.strip()) else rest.split()
    cells = (cell.strip(" \t[]'\"") for cell in [*(head.split(":") if colon else []), *choices])
    return [cell for cell in cells if cell]
