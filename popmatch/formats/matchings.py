"""A matching in a file: JSON pairs, a result or document holding them, or pairs as text."""

import csv
import json
import re
from collections.abc import Sequence
from itertools import islice, pairwise

from popmatch.analysis.labels import Labels
from popmatch.formats.cells import name_in, protected
from popmatch.formats.delimited import DELIMITERS, csv_text, delimited_records
from popmatch.formats.edge_table import COLUMNS
from popmatch.formats.text import decode, parse_json
from popmatch.model.arguments import pairs_of
from popmatch.model.graph import NONE, Graph, Pair
from popmatch.model.names import Directory
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_DASH = re.compile("[-–—−]")
_MOST_DASHES, _MOST_SNIFFED = 50, 2_000


def read_matching(content: str | bytes, graph: Graph, strangers: bool = False) -> list[Pair]:
    """The pairs in a file. With `strangers`, they may have names that the graph lacks.

    A header row and further columns, such as GraphMatching's rank, are passed over.
    """
    text, _ = decode(content)
    if re.match(r'\s*+(\{\s*+["}]|\[\s*+[\[\]])', text):
        found = parse_json(text)
        pairs = found.get("matching") if isinstance(found, dict) else found
        return pairs_of(pairs, 'key "matching"' if isinstance(found, dict) else "matching")
    # A row of a table stays one, even if its names look like pairs.
    try:
        pairs = _pairs_in_rows(text, graph, strangers)
    except InputError:
        if not _has_a_dashed_pair(text, graph):
            raise
    else:
        known = any(u in graph.number_of and v in graph.number_of for u, v in pairs)
        if known or not _has_a_dashed_pair(text, graph):
            return pairs
    lines = ((at, x) for at, x in enumerate(text.split("\n"), 1) if not x.lstrip().startswith("#"))
    return [x for at, line in lines for x in dashed_pairs(line, graph, f"line {at}", strangers)]


def _has_a_dashed_pair(text: str, graph: Graph) -> bool:
    directory, items = Directory(graph.number_of), re.split("[,;\t\n]", text[:_MOST_SNIFFED])
    pieces = (piece for item in items for piece in (item, *_closed_up(item).split()))
    return any(_partings(piece, directory, "matching") for piece in pieces)


def dashed_pairs(text: str, graph: Graph, place: str, strangers: bool = False) -> list[Pair]:
    """Read "a1-b4, a2-b1". A hyphen parts two names only where both are known.

    A path such as "a1-b4-a2" gives each of its edges. With `strangers`, other pairs are left out.
    """
    directory, pairs = Directory(graph.number_of), list[Pair]()
    for item in filter(None, map(str.strip, re.split("[,;\t\n]", text))):
        pieces = [item] if _partings(item, directory, place) else _closed_up(item).split()
        for piece in pieces:
            if (path := _path(piece, graph, directory, place)) is not None:
                pairs += pairwise(graph.names[vertex] for vertex in path)
            elif not (strangers and _DASH.search(piece)):
                raise InputError(
                    f"{place}: {quote(piece)} is not a pair of known names. Correct the names, "
                    'and write pairs as in "a1-b4, a2-b1".'
                )
    return pairs


def _closed_up(text: str) -> str:
    return "-".join(part.strip() for part in _DASH.split(text))


def _partings(text: str, directory: Directory, place: str) -> list[tuple[int, int]]:
    """List each way in which one dash parts the text into two known names."""
    text = text.strip("{}() ")
    dashes = list(islice(_DASH.finditer(text), _MOST_DASHES))
    halves = ((text[: x.start()].strip(), text[x.end() :].strip()) for x in dashes)
    found = ((directory.find(u, place), directory.find(v, place)) for u, v in halves)
    return [ends for ends in found if NONE not in ends]


def _path(text: str, graph: Graph, directory: Directory, place: str) -> Sequence[int] | None:
    partings = _partings(text, directory, place)
    edges = [(u, v) for u, v in partings if v in graph.neighbours(u)]
    if len(edges) > 1:
        raise InputError(
            f'{place}: {quote(text)} could be two different pairs. Write it as [["a1", "b4"]].'
        )
    if partings:
        return (edges or partings)[0]
    path = [directory.find(name.strip(), place) for name in _DASH.split(text)]
    return path if len(path) > 2 and NONE not in path else None


def _pairs_in_rows(text: str, graph: Graph, strangers: bool) -> list[Pair]:
    first_line = text.lstrip().partition("\n")[0]
    directory, pairs = Directory(graph.number_of), []
    delimiter = max(DELIMITERS.values(), key=first_line.count)
    for at, record in enumerate(delimited_records(text, delimiter)):
        place = f"line {record.number}"
        cells = record.cells if len(record.cells) > 1 else record.cells[0].split()
        ends = [_vertex(directory, x, side, place) for x, side in zip(cells, "AB", strict=False)]
        named = [graph.names[end] for end in ends if end != NONE]
        is_header = not at and len(cells) > 1 and (not named or tuple(cells) == COLUMNS[:5])
        if is_header or (not named and cells[0].startswith("#")):
            continue
        if len(cells) < 2:
            raise InputError(f'{place}: {quote(cells[0])} is not a pair. Write it as "a1,b2".')
        if len(named) < 2 and not strangers:
            unknown = quote(cells[ends.index(NONE)])
            raise InputError(f"{place}: there is no vertex {unknown}. Correct the name.")
        pairs.append((named[0], named[1]) if len(named) == 2 else (cells[0], cells[1]))
    if not pairs and first_line and not first_line.startswith(("#", ",".join(COLUMNS[:5]))):
        raise InputError(f"line 1: {quote(first_line)} names no vertex. Correct the names.")
    return pairs


def matching_csv(labels: Labels) -> str:
    graph = labels.graph
    rows = (
        (
            *(protected(graph.names[x]) for x in graph.ends(e)),
            graph.rank_u[e] + 1,
            graph.rank_v[e] + 1,
            graph.utility[e],
        )
        for e in sorted(labels.matching)
    )
    return csv_text([COLUMNS[:5], *rows])


def matching_json(labels: Labels) -> str:
    graph = labels.graph
    pairs = {"matching": graph.pairs(labels.matching), "blocking": graph.pairs(labels.blocking)}
    return json.dumps(pairs | {"utility": labels.utility, "cost": labels.cost}, ensure_ascii=False)


def _vertex(directory: Directory, cell: str, side: str, place: str) -> int:
    """Other tools write "1" where the instance has "a1" or "1 (A)"."""
    name = name_in(cell)
    spellings = (name, f"{name} ({side})", *([side.lower() + name] if name.isdigit() else []))
    return next((x for x in (directory.find(s, place) for s in spellings) if x != NONE), NONE)


def split_pair(text: str, graph: Graph, place: str) -> Pair:
    """`U,V` as two names, even if they hold commas themselves."""
    for comma in re.finditer(",", text[:2000]):
        first, second = text[: comma.start()].strip(), text[comma.end() :].strip()
        if first in graph.number_of and second in graph.number_of:
            return first, second
    try:
        cells = next(csv.reader([text.strip()], skipinitialspace=True), [])
    except csv.Error:
        cells = []
    names = [cell.strip() for cell in cells] if len(cells) > 1 else text.split()
    if len(names) != 2:
        raise InputError(f'{place}: {quote(text)} is not a pair. Write two names, as in "a1,b2".')
    return names[0], names[1]
