"""`draw`, and how an instance shows itself in a notebook."""

import os
from collections.abc import Iterable
from pathlib import Path

from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing import parts
from popmatch.drawing.picture import PICTURE_FORMATS, Picture, picture_of, witness_emphasis
from popmatch.drawing.scene import Emphasis, View, is_large
from popmatch.formats.text import write_whole
from popmatch.model.arguments import MatchingLike, matching_named, one_of
from popmatch.model.instance import Instance, graph_of
from popmatch.support.plain import html_table
from popmatch.support.wording import counted, listing

_MOST_PICTURED = 24
_LISTS_SHOWN = 8
_LAYERS = (
    "utilities",
    "ranks",
    "costs",
    "path",
    "rival",
    "minus",
    "blocking",
    "other",
    "legend",
    "witness",
)


class Drawing:
    """The picture that `draw` gives. In a notebook it shows itself."""

    def __init__(self, picture: Picture) -> None:
        self._picture = picture

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the picture to a file.

        Args:
            path: Ends in ".svg", in ".tex" for TikZ, or in ".html" for an interactive page.

        Returns:
            None.

        Raises:
            InputError: The ending is not one of these, or the file cannot be written.

        Cost:
            Quadratic in the edges drawn up to 400 of them, since ranks are placed; then linear.

        Source:
            docs/build.md describes the three kinds, under "Export and share".

        Example:
            >>> import os, popmatch, tempfile
            >>> with tempfile.TemporaryDirectory() as folder:
            ...     popmatch.draw(popmatch.generate(3)).save(os.path.join(folder, "three.svg"))
            ...     os.listdir(folder)
            ['three.svg']
        """
        file = Path(path)
        write = PICTURE_FORMATS[one_of(file.suffix.lower(), PICTURE_FORMATS, "the ending of path")]
        write_whole(file, write(self._picture).encode())

    def _repr_svg_(self) -> str:
        return PICTURE_FORMATS[".svg"](self._picture)

    def __repr__(self) -> str:
        scene = self._picture.scene
        return f"<Drawing of {len(scene.vertices)} vertices and {len(scene.edges)} edges>"


def draw(
    instance: Instance,
    matching: MatchingLike | None = None,
    *,
    show: Iterable[str] = (),
    hide: Iterable[str] = (),
) -> Drawing:
    """Draw an instance, and a matching with its blocking edges and the path that explains it.

    Past 25 vertices a side names could not be read, so only a part is drawn, and the picture says
    which. An instance with `positions` is drawn whole, up to 3,000 edges.

    Args:
        instance: The preference lists.
        matching: Pairs of names, a `SolveResult`, a `FrontierPoint` or a dictionary of partners.
            With None, the bare graph is drawn.
        show: Layers to add: "utilities", or "witness", which writes each vertex's α inside it in
            place of the path. The others are drawn anyway.
        hide: Layers to leave out: "ranks", "costs", "path", "rival", "minus" (which leaves G_M),
            "blocking", "other" or "legend".

    Returns:
        A `Drawing`, which shows itself in a notebook and has `save`.

    Raises:
        InputError: `instance` is not an `Instance`, `matching` is no matching of it, or a layer is
            not known.
        PreconditionError: The witness is asked for, but the matching has none.

    Cost:
        That of `check`.

    Source:
        docs/explore.md explains the picture.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> popmatch.draw(couples, popmatch.solve(couples, budget=1))
        <Drawing of 4 vertices and 3 edges>
    """
    graph, bare = graph_of(instance), matching is None
    verdicts = Verdicts(graph, matching_named(graph, () if bare else matching, "matching"))
    shown, hidden = (
        {one_of(x, _LAYERS, place) for x in ([given] if isinstance(given, str) else given)}
        for given, place in ((show, "show"), (hide, "hide"))
    )
    view = View(frozenset((hidden - {"utilities"}) | (shown & {"utilities"})))
    emphasis = Emphasis(plain=True) if bare else None
    if "witness" in shown - hidden:
        emphasis = witness_emphasis(verdicts)
    if parts.is_readable(instance) and not is_large(graph):
        return Drawing(picture_of(instance, verdicts, emphasis, view=view))
    part = parts.overview(verdicts, plain=bare)
    return Drawing(picture_of(instance, verdicts, emphasis or Emphasis(), view=view, part=part))


def instance_html(instance: Instance) -> str:
    """Show a small instance as its picture, and a larger one as its first few lists."""
    graph = instance.graph
    if 0 < graph.vertex_count <= _MOST_PICTURED:
        return f'<div class="tex2jax_ignore mathjax_ignore">{draw(instance)._repr_svg_()}</div>'
    sizes = (
        f"{counted(graph.vertex_count, 'vertex', 'vertices')}, {counted(graph.edge_count, 'edge')}"
    )
    rows = []
    for vertex, name in enumerate(graph.names[:_LISTS_SHOWN]):
        tiers = [listing([graph.names[x] for x in tier], " = ") for tier in graph.tiers(vertex)]
        rows.append((name, listing(tiers, " > ")))
    if graph.vertex_count > _LISTS_SHOWN:
        rows.append(("…", "…"))
    return html_table(f"{instance.name or 'Instance'}: {sizes}", [("Name", "List"), *rows])
