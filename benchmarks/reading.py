"""How fast large files load."""

import random
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import popmatch
from benchmarks.instances import random_lists
from benchmarks.measure import Line, confirm, duration, timed
from popmatch.formats.delimited import csv_text
from popmatch.formats.saving import write_instance

_Rows = Sequence[Sequence[object]]


def files() -> Iterator[Line]:
    instance = popmatch.Instance.from_dict({"preferences": random_lists(500, 500)["preferences"]})
    for format in ("lists", "glasgow", "graphmatching", "json", "edge-table"):
        # The formats that rename vertices say so, which is beside the point here.
        data = write_instance(instance, format)[0].encode()
        seconds, loaded = timed(partial(popmatch.loads, data), 3)
        confirm(loaded.graph.edge_count == 250_000, "the whole file was read")
        work = f"Loading complete 500×500 as `{format}`"
        if format == "edge-table":
            yield Line(work, duration(seconds))
        else:
            yield Line(work, duration(seconds), "0.5 s", seconds <= 0.5)
    yield _guessed("a form’s export of 4,000 rows", [_form_export(2000, 8)], 16_000)
    for kind in ("ranks", "scores"):
        yield _guessed(f"two 1,000×50 grids of {kind}", _grids(1000, 50, kind), 50_000)


def _guessed(what: str, tables: Sequence[_Rows], edges: int) -> Line:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        paths = [Path(folder, f"{at}.csv") for at in range(len(tables))]
        for path, rows in zip(paths, tables, strict=True):
            path.write_text(csv_text(rows), "utf-8")
        seconds, loaded = timed(partial(popmatch.load, paths), 3)
    confirm(loaded.graph.edge_count == edges, "the whole file was read")
    return Line(f"Loading {what}", duration(seconds), "1 s", seconds <= 1)


def _form_export(size: int, length: int) -> _Rows:
    lists, rng = random_lists(size, length)["preferences"], random.Random(0)
    choices = [f"Choice {at + 1}" for at in range(max(map(len, lists.values())))]
    rows: list[Sequence[object]] = [
        ["Timestamp", "Email", "Your name", "Gender", "Role", "Year", "Comments", *choices]
    ]
    for at, (name, others) in enumerate(lists.items()):
        about = rng.choice("FM"), "Mentee" if at < size else "Mentor", rng.randint(1, 4)
        stamp, comment = f"2026/03/02 9:{at % 60:02}:{at // 70:02}", f"Free on day {at}, mostly"
        listed = (f"Person {other}" for other in others)
        rows.append([stamp, f"{name}@example.org", f"Person {name}", *about, comment, *listed])
    return rows


def _grids(height: int, width: int, kind: str) -> list[_Rows]:
    """Both have a row for each student. In the second, the columns give the numbers."""
    rng = random.Random(0)

    def numbers(count: int) -> Sequence[float]:
        ranks = rng.sample(range(1, count + 1), count)
        return ranks if kind == "ranks" else [round(0.001 + rng.random(), 4) for _ in ranks]

    header = ["Student", *(f"Project {at}" for at in range(width))]
    by_row = [numbers(width) for _ in range(height)]
    by_column = zip(*(numbers(height) for _ in range(width)), strict=True)
    return [
        [header, *([f"Student {at}", *row] for at, row in enumerate(grid))]
        for grid in (by_row, by_column)
    ]
