"""Telling the input's names from the construction's own."""

import re
from collections.abc import Iterable, Mapping

from popmatch.support.wording import listing

_MOST_EXPLAINED, _LONGEST = 30, 20


def set_apart(name: str, own: str) -> str:
    """Put a name in quotes if it could be taken for one that matches the pattern `own`.

    >>> set_apart("u", "[uv]"), set_apart("x", "[uv]")
    ('“u”', 'x')
    """
    return f"“{name}”" if re.fullmatch(f"{own}|[GM]_[0Ms]", name) else name


def about_quotes(shown: Iterable[str]) -> list[str]:
    """Say in a sentence what the quotes mean, if any of these names has them."""
    quoted = any(name.startswith("“") for name in shown)
    return ["Quotes tell your names from the proof’s."] if quoted else []


def about_symbols(symbols: Mapping[str, str]) -> list[str]:
    """Say in a sentence what the symbols stand for, if any name has another inside the gadgets."""
    meanings = []
    for name, symbol in symbols.items():
        if name != symbol:
            short = name if len(name) <= _LONGEST else f"{name[:_LONGEST]}…"
            meanings.append(f"{symbol} is {set_apart(short, 'v[0-9]+')}")
    return [f"In the gadgets, {listing(meanings, most=_MOST_EXPLAINED)}."] if meanings else []
