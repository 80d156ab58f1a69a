"""How fast large files load."""

from collections.abc import Iterator
from functools import partial

import popmatch
from benchmarks.instances import random_lists
from benchmarks.measure import Line, confirm, duration, timed
from popmatch.formats.saving import write_instance


def text_files() -> Iterator[Line]:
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
