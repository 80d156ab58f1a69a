"""Names with subscripts and superscripts, for instances that ask to be typeset."""

import re
from typing import NamedTuple

_SCRIPT = r"\{[^{}]*\}|[^\W_]"
_NAME = re.compile(rf"([^_^{{}}]+)(?:_({_SCRIPT}))?(?:\^({_SCRIPT}))?")


class Notation(NamedTuple):
    base: str
    sub: str = ""
    sup: str = ""


def notation(name: str, typeset: bool) -> Notation:
    """
    >>> notation("a_0^{x,t}", True), notation("a_0", False).base
    (Notation(base='a', sub='0', sup='x,t'), 'a_0')
    """
    parts = _NAME.fullmatch(name) if typeset else None
    if parts is None:
        return Notation(name)
    return Notation(
        parts[1].replace("'", "′"), *((x or "").strip("{}") for x in parts.groups()[1:])
    )
