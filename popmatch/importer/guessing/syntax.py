"""Telling how a file is to be cut into cells or lists."""

import re
from collections import Counter
from collections.abc import Sequence

from popmatch.formats import glasgow, graphmatching, preflib
from popmatch.formats.cells import Sheet
from popmatch.formats.delimited import DELIMITERS, top_rows
from popmatch.importer.files import File
from popmatch.importer.guessing.headers import TOP, has_heading_words, is_edge_header
from popmatch.importer.headings import is_capacity_heading
from popmatch.importer.program_data import is_document
from popmatch.model.reading import Syntax
from popmatch.support.errors import InputError

_NAMED: dict[str, Syntax] = {
    "json": "document",
    "dictionaries": "json",
    "yaml": "yaml",
    "lists": "lists",
    "glasgow": "glasgow",
    "glasgow-hr": "glasgow-hr",
    "graphmatching": "graphmatching",
    "preflib": "preflib",
    "course": "spaces",
}
# "[" opens a side heading as well as a JSON list.
_JSON_START = re.compile(r'\s*+(\{|\[\s*+[\[\]{"])')
# A name and its colon, before any comma, semicolon or tab. A time of day is not that.
_TYPED_LINE = re.compile(r'\s*+("(?:[^"\\]|\\.)*+"|[^,;\t:"]++)\s*+:(?![0-5][0-9]\b[:,;\t])')
_YAML_LINE = re.compile(
    r"---\s*$|\s*+- |\s*+[^\s:,;\t][^:,;\t]*+:\s++(\[.*\]|\{.*\}|[&*]\w+)\s*(#.*)?$"
)
_COUNT = re.compile(r"\s*+([A-Za-z_]+\s*[=:]\s*)?[0-9]{1,9}([ \t]+[0-9]{1,9})?[,;\s]*$")
_NAME_AND_NUMBER = re.compile(r"([^,;\t:]++): ++([-0-9.]++)\s*+")
_NUMBERS = re.compile(r"[0-9\s,;:()\[\]]*$")
_MORE_TO_CUT = re.compile(r"\t|;\S|[^\s0-9],[^\s0-9]")
_SPREADSHEET_OF_OLD = b"\xd0\xcf\x11\xe0"


def syntaxes(file: File, format: str | None, others: Sequence[File]) -> list[Syntax]:
    """The likeliest first. A second one is for course text, which resembles several others."""
    if isinstance(file.content, Sheet):
        return ["dataframe"]
    if file.is_workbook:
        return ["workbook"]
    if isinstance(file.content, bytes) and file.content.startswith(_SPREADSHEET_OF_OLD):
        raise InputError("This is an XLS file, or has a password. Save it as plain XLSX or as CSV.")
    if format is not None:
        return [_NAMED.get(format) or _delimiter(file.text)[0]]
    text, name, alone = file.text, file.name.lower(), not others
    if _JSON_START.match(text) or (name.endswith(".json") and "{" in text):
        return ["document" if is_document(file.json) else "json"]
    if preflib.MARK.search(text[:5_000]) or name.endswith((".soc", ".soi", ".toc", ".toi")):
        return ["preflib"]
    if graphmatching.MARK.search(text[:100_000]):
        return ["graphmatching"]
    if name.endswith((".yaml", ".yml")):
        return ["yaml", "lists"]
    # Glasgow text holds both sides, so it is never one of several files.
    if glasgow.HEADER.match(text) and alone and not name.endswith((".csv", ".tsv")):
        return ["glasgow-hr"] if glasgow.TWO_COLONS.search(text) else ["glasgow", "spaces"]
    if others and _is_of_capacities(file, others):
        return ["yaml", "lists"]
    return _of_plain_text(text, name.endswith((".csv", ".tsv")), alone)


def _is_of_capacities(file: File, others: Sequence[File]) -> bool:
    """Lines such as "Xu: 2" are lists only if someone is called 2, and Xu has no other list."""
    lines = [x for x in file.text[:200_000].split("\n")[:60] if x.strip() and x[0] != "#"]
    found = [x for x in map(_NAME_AND_NUMBER.fullmatch, lines) if x]
    if not found or len(found) < len(lines):
        return False
    if is_capacity_heading(file.name.rpartition(".")[0], sure=True):
        return True
    texts = (x.text for x in others if not (isinstance(x.content, Sheet) or x.is_workbook))
    heads = {head.strip() for text in texts for head in re.findall(r"(?m)^[^,;:\t\n]++", text)}
    names = {x[1].strip() for x in found}
    listed = not any(map(str.isdigit, names)) and not heads.isdisjoint(names)
    return listed or heads.isdisjoint(x[2] for x in found)


def _of_plain_text(text: str, named_a_table: bool, alone: bool) -> list[Syntax]:
    top = text[:200_000].split("\n")[:60]
    lines = [x for x in top if x.strip() and not x.lstrip().startswith(("#", "//"))]
    typed = sum(bool(_TYPED_LINE.match(line)) for line in lines)
    delimited = sum(bool(re.search("[,;\t]", x)) and not _TYPED_LINE.match(x) for x in lines)
    edge_header = any(map(is_edge_header, top_rows("".join(lines[:1]), ",", 1)))
    if edge_header and not _TYPED_LINE.match(lines[0]):
        return [_delimiter(text)[0]]
    counted = bool(lines and _COUNT.match(lines[0]))
    if typed and not counted and not delimited and any(map(_YAML_LINE.match, lines)):
        return ["yaml", "lists"]
    if delimited > typed or (delimited and named_a_table):
        syntax, headed = _delimiter(text)
        if headed or not typed or named_a_table:
            spaced = not headed and all(map(_NUMBERS.match, lines))
            return [syntax, "spaces"] if counted or spaced else [syntax]
    if not typed and not alone and not counted and (named_a_table or " " not in "".join(lines)):
        # A roster: one name a line.
        return ["comma"]
    if typed and any(map(_YAML_LINE.match, lines)):
        return ["yaml", "spaces"]
    uses = Counter(word for line in lines for word in set(line.split()))
    recurring = 2 * sum(count for count in uses.values() if count > 1) > uses.total()
    return ["spaces"] if not typed and (recurring or counted or not alone) else ["lists", "spaces"]


def _delimiter(text: str) -> tuple[Syntax, bool]:
    """The one that gives a header, or else the most rows of several cells; and whether headed."""

    def header_width(syntax: Syntax) -> int:
        """Names may sound like headings, but a header that is cut rightly has no more to cut."""
        uncut = (x for x in tops[syntax] if not _MORE_TO_CUT.search(" ".join(x.cells)))
        return next((len(row.cells) for row in uncut if has_heading_words(row)), 0)

    def merit(syntax: Syntax) -> tuple[int, int, bool]:
        rows = tops[syntax]
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        # A title may have a comma in it, but then few other rows do.
        likely = 4 * widths.total() > len(rows) or any(map(is_edge_header, rows))
        # In a table of tabs or semicolons, commas are common within cells; not the other way.
        even = syntax != "comma" and len(widths) < 3 and widths.total() == len(rows)
        return header_width(syntax) * likely, widths.total(), even

    tops = {syntax: top_rows(text, delimiter, TOP) for syntax, delimiter in DELIMITERS.items()}
    best = max(DELIMITERS, key=merit)
    return best, header_width(best) > 0
