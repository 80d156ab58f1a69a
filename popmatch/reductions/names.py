"""Telling the input's names from the construction's own."""

import re
from collections.abc import Iterable, Mapping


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


def renamings(symbols: Mapping[str, str]) -> list[str]:
    """Say what each symbol stands for, given each name's symbol inside the gadgets."""
    renamed = {symbol: name for name, symbol in symbols.items() if name != symbol}
    return [f"{symbol} is {set_apart(name, 'v[0-9]+')}" for symbol, name in renamed.items()]
