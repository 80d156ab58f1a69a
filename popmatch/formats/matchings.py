"""A matching in a file: JSON pairs, a result or document holding them, or a pair a line."""

import csv
import re

from popmatch.arguments import pairs_of
from popmatch.errors import InputError, quote
from popmatch.formats.text import decode, parse_json
from popmatch.graph import Graph, Pair


def read_matching(content: str | bytes, graph: Graph) -> list[Pair]:
    text, _ = decode(content)
    if text.lstrip().startswith(("{", "[")):
        found = parse_json(text)
        pairs = found.get("matching") if isinstance(found, dict) else found
        return pairs_of(pairs, 'key "matching"' if isinstance(found, dict) else "matching")
    return [
        split_pair(line, graph, f"line {number}")
        for number, line in enumerate(text.split("\n"), start=1)
        if line.strip() and not line.lstrip().startswith("#")
    ]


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
