"""Names with subscripts and superscripts, for instances that ask to be typeset."""

import re
from collections.abc import Container
from typing import NamedTuple

from popmatch.model.graph import Graph

_SCRIPT = r"\{[^{}]*\}|[^\W_]"
_NAME = re.compile(rf"([^_^{{}}]+)(?:_({_SCRIPT}))?(?:\^({_SCRIPT}))?")
# A name in quotes is the user's own.
_IN_A_SENTENCE = re.compile(r"(?<!“)(\b[a-z]'?(?:[_^](?:\{[^{}]*\}|\d))+|\b[stuv]'|\b[GM]_[0Ms]\b)")


class Notation(NamedTuple):
    base: str
    sub: str = ""
    sup: str = ""


def notation(name: str, typeset: bool) -> Notation:
    """Split a name into its base, subscript and superscript, if it is to be `typeset`.

    >>> notation("a_0^{x,t}", True), notation("a_0", False).base
    (Notation(base='a', sub='0', sup='x,t'), 'a_0')
    """
    parts = _NAME.fullmatch(name) if typeset else None
    if parts is None:
        return Notation(name)
    return Notation(
        parts[1].replace("'", "′"), *((x or "").strip("{}") for x in parts.groups()[1:])
    )


def notation_of(graph: Graph, vertex: int) -> Notation:
    """Among typeset names, the port "b@a" of a cut is written as b, which it stands for."""
    name = graph.names[vertex]
    shortened = graph.typeset and vertex in graph.ports
    return notation(name.partition("@")[0] or name if shortened else name, graph.typeset)


def typeset(sentence: str, names: Container[str]) -> list[Notation]:
    """Cut a sentence into pieces, with scripts on these names and on M_0, M_s and G_M.

    >>> ["".join(piece) for piece in typeset("s_1 and x_1 in M_0", {"s_1"})]
    ['s1', ' and ', 'x_1', ' in ', 'M0']
    """
    return [
        notation(piece, bool(at % 2) and (piece in names or piece[0].isupper()))
        for at, piece in enumerate(_IN_A_SENTENCE.split(sentence))
        if piece
    ]
