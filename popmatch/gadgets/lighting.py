"""What to light on the chosen state: a passage, what cuts one, or the rival that ends the state."""

import zlib
from typing import NamedTuple

from popmatch.analysis.elections import differences
from popmatch.analysis.labels import Labels
from popmatch.analysis.reasons import steps_along
from popmatch.drawing.notation import notation_of
from popmatch.drawing.picture import Picture
from popmatch.drawing.scene import Emphasis
from popmatch.drawing.shapes import Figure
from popmatch.drawing.thumbnail import thumbnail
from popmatch.gadgets.cells import Words, between, joining, listed, plain, words
from popmatch.gadgets.table import Row, Table
from popmatch.model.instance import Instance


class Look(NamedTuple):
    """How a reader looks at a table."""

    with_ports: bool = False
    chosen: str = ""
    """A row's key, which outlasts a change to the lists."""
    passage: str = ""
    """The passage to light, in plain words. By default it is the most telling one."""


class Lit(NamedTuple):
    row: Row | None
    labels: Labels
    emphasis: Emphasis
    sentence: Words = ()

    @property
    def caption(self) -> Words:
        """Say which state is drawn, and what is lit on it."""
        if self.row is None:
            return ()
        return words(f"The picture shows state {self.row.number}. {{}}", self.sentence)


def key_of(row: Row) -> str:
    return str(zlib.crc32(ascii(sorted(row.pairs)).encode()))


def lit_by(look: Look, gadget: Instance, table: Table | None) -> Lit:
    """Light the chosen row, or else the first. Without any, the gadget is shown bare."""
    if table is None or not table.rows:
        return Lit(None, Labels(gadget.graph, frozenset()), Emphasis(plain=True))
    row = next((x for x in table.rows if key_of(x) == look.chosen), table.rows[0])
    if row.mark == "vanished":
        return Lit(row, row.state, *_why_vanished(row))
    if not table.listing.with_passages:
        return Lit(row, row.state, Emphasis())
    return Lit(row, row.state, *_path(table, row, look.passage))


def small_picture(table: Table, row: Row, picture: Picture) -> Figure | None:
    """Draw a row's state in the layout of the large picture, with its passages lit."""
    state, shown = row.state, table.listing.with_passages and row.mark != "vanished"
    lit = {x for path in state.passages.values() if shown for x in state.graph.edges_along(path)}
    return thumbnail(picture, state, sorted(lit), f"State {row.number}")


def _why_vanished(row: Row) -> tuple[Emphasis, Words]:
    state = row.state
    if len(state.matching) < len(row.pairs) or (rival := state.inside.rival) is None:
        return Emphasis(), words(
            "This is no longer a state: one of its pairs is no longer an edge."
        )
    steps = steps_along(*differences(state, rival))
    sentence = (
        "This is no longer a state: a rival that shifts along the lit edges wins the vote "
        f"{rival.score}."
    )
    return Emphasis(steps, election=rival, directed=False, caption="Lit"), words(sentence)


def _path(table: Table, row: Row, asked: str) -> tuple[Emphasis, Words]:
    state, graph = row.state, row.state.graph
    every = [set(cells["Passages"]) for x in table.rows for cells in (x.cells, x.was) if cells]
    telling = set.union(*every) - set.intersection(*every)
    telling_ends = {piece for passage in telling for piece in passage}
    on_path = table.listing.proof.on_path if table.listing.proof else frozenset()

    def interest(path: list[int]) -> tuple[int, ...]:
        """Prefer what sets the states apart, and then what the proof is about."""
        written, ends = between(graph, path), (path[0], path[-1])
        known = (notation_of(graph, x) in telling_ends or graph.names[x] in on_path for x in ends)
        is_open = written in row.cells["Passages"]
        return plain(written) == asked, written in telling, is_open, sum(known), len(path), -path[0]

    paths = [*state.passages.values(), *state.cut_paths.values()]
    lost = {*(row.was or row.cells)["Passages"]}.difference(between(graph, x) for x in paths)
    if lost and not asked:
        return Emphasis(), words("No alternating path leads from {} any longer.", min(lost))
    if not paths:
        return Emphasis(), words("No alternating path leads from an idle port to an unmatched end.")
    path = max(paths, key=interest)
    cuts = tuple(edge for edge in graph.edges_along(path) if state.weight[edge] == -2)
    way, emphasis = between(graph, path), Emphasis(steps_along(path), cuts)
    if not cuts:
        return emphasis, words("The lit path from {} is a passage: no edge on it is (−,−).", way)
    named = listed((joining(graph, graph.ends(edge)) for edge in cuts), " and at ")
    return emphasis, words(
        "The lit path from {} is no passage. It is cut at {}, where both ends vote −.", way, named
    )
