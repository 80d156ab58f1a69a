"""Writing an instance in any writable format, and saying what that format cannot hold."""

import json
import warnings
from collections.abc import Callable
from typing import NamedTuple

from popmatch.formats.edge_table import write_edge_table
from popmatch.formats.glasgow import write_glasgow, write_glasgow_hospitals
from popmatch.formats.graphmatching import write_graphmatching
from popmatch.formats.typed_lists import write_typed_lists
from popmatch.formats.writing import Written
from popmatch.model.arguments import one_of
from popmatch.model.instance import Instance, SavedSettings, graph_of
from popmatch.support.errors import PopmatchWarning


class Writer(NamedTuple):
    suffix: str
    write: Callable[[Instance], Written]


def _write_document(instance: Instance) -> Written:
    """One line for each list or edge, so that the file is easy to edit."""

    def plain(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    def laid_out(key: str, value: object) -> str:
        if isinstance(value, dict) and value:
            return (
                "{\n"
                + ",\n".join(f"    {plain(k)}: {plain(v)}" for k, v in value.items())
                + "\n  }"
            )
        if key == "edges" and isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {plain(edge)}" for edge in value) + "\n  ]"
        return plain(value)

    lines = (f"  {plain(key)}: {laid_out(key, value)}" for key, value in instance.to_dict().items())
    return Written("{\n" + ",\n".join(lines) + "\n}\n", keeps_weights=True)


WRITERS = {
    "json": Writer(".json", _write_document),
    "lists": Writer(".txt", write_typed_lists),
    "edge-table": Writer(".csv", write_edge_table),
    "glasgow": Writer(".txt", write_glasgow),
    "glasgow-hr": Writer(".txt", write_glasgow_hospitals),
    "graphmatching": Writer(".txt", write_graphmatching),
}
_ALIASES = {"csv": "edge-table", "text": "lists", "txt": "lists", "algmatch": "glasgow"}


def dumps(instance: Instance, format: str = "json") -> str:
    """Write an instance as the text of a file.

    Args:
        instance: The instance to write.
        format: "json", "lists" (also "text" or "txt"), "edge-table" (also "csv"), "glasgow" (also
            "algmatch"), "glasgow-hr" or "graphmatching". Only "json" holds everything.

    Returns:
        The text, which `loads` can read.

    Raises:
        InputError: `instance` is not an `Instance`, the format is not one of these, or it cannot
            hold the instance. Only "json" and "lists" hold roommates, and "glasgow" no capacities.

    Warns:
        PopmatchWarning: Once for each kind of thing that the format cannot hold, such as weights,
            unusual names or saved settings.

    Cost:
        About linear in the size of the instance.

    Source:
        docs/formats.md describes the formats.

    Example:
        >>> import popmatch
        >>> print(popmatch.dumps(popmatch.loads("a: b = c\\nb: a\\nc: a"), "lists"), end="")
        [A]
        a: b = c
        <BLANKLINE>
        [B]
        b: a
        c: a
    """
    text, losses = write_instance(instance, format)
    for loss in losses:
        warnings.warn(loss, PopmatchWarning, stacklevel=2)
    return text


def write_instance(instance: Instance, format: str) -> tuple[str, list[str]]:
    """The text that `dumps` gives, and its warnings as sentences for the caller to show."""
    graph = graph_of(instance)
    name = one_of(
        _ALIASES.get(format, format) if isinstance(format, str) else format, WRITERS, "format"
    )
    written, losses = WRITERS[name].write(instance), []
    if name == "json":
        return written.text, []
    if not written.keeps_names:
        losses.append(
            "This format cannot hold these names, so they become a1, a2, … and b1, b2, …."
        )
    if not written.keeps_weights and ((graph.utility != 1).any() or (graph.cost != 1).any()):
        losses.append("This format cannot hold utilities or costs, so they all become 1.")
    if graph.voters:
        losses.append(
            f"Only JSON says that side {graph.voters} votes alone. Read this file with "
            f'voters="{graph.voters}", or everyone will vote.'
        )
    if name != "lists" and graph.ports:
        losses.append("Only JSON and typed lists hold ports, so they become ordinary vertices.")
    if instance.placed or instance.saved != SavedSettings():
        losses.append("Only JSON holds saved settings and positions, so they are left out.")
    if instance.written.lists or instance.written.kept:
        losses.append(
            "Only JSON holds kept columns and the lists as written, so they are left out."
        )
    return written.text, losses
