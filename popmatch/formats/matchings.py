"""A matching in a file: JSON pairs, a result or document holding them, or a pair a line."""

import csv
import json
import re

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


def read_matching(content: str | bytes, graph: Graph, strangers: bool = False) -> list[Pair]:
    """The pairs in a file. With `strangers`, they may have names that the graph lacks.

    A header row and further columns, such as GraphMatching's rank, are passed over.
    """
    text, _ = decode(content)
    if re.match(r'\s*+(\{\s*+["}]|\[\s*+[\[\]])', text):
        found = parse_json(text)
        pairs = found.get("matching") if isinstance(found, dict) else found
        return pairs_of(pairs, 'key "matching"' if isinstance(found, dict) else "matching")
    first_line = text.lstrip().partition("\n")[0]
    directory, pairs = Directory(graph.number_of), []
    for at, record in enumerate(
        delimited_records(text, max(DELIMITERS.values(), key=first_line.count))
    ):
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
