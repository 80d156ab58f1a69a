"""Values, lists and numbers as they stand in a sentence."""

import difflib
import json
import re
from collections.abc import Iterable, Sequence

_MOST_SHOWN = 8
_LONGEST_QUOTE = 80


def quote(value: object) -> str:
    """A user's value as it stands in a message: JSON-quoted, and cut short if long."""
    if isinstance(value, dict | list | tuple | set):
        return "an object" if isinstance(value, dict) else "a list"
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    text = json.dumps(value, ensure_ascii=False, default=repr)
    text = text.encode("utf-8", "backslashreplace").decode()
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


def listing(
    items: Sequence[str], separator: str = ", ", total: int | None = None, most: int = _MOST_SHOWN
) -> str:
    """The first few items, and how many of `total` are left out."""
    shown = list(items[:most])
    rest = (len(items) if total is None else total) - len(shown)
    return separator.join([*shown, f"and {rest:,} more"] if rest else shown)


def suggestion(word: str, known: Iterable[str], likeness: float = 0.5) -> str:
    """' Did you mean "x"?' for the nearest known word, or nothing."""
    nearest = difflib.get_close_matches(word[:_LONGEST_QUOTE], known, n=1, cutoff=likeness)
    return f" Did you mean {quote(nearest[0])}?" if nearest else ""


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def counted(count: int, singular: str, plural: str | None = None) -> str:
    """
    >>> counted(1, "edge"), counted(2000, "vertex", "vertices")
    ('1 edge', '2,000 vertices')
    """
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def ordinal(number: int) -> str:
    """
    >>> [ordinal(x) for x in (1, 2, 3, 4, 11, 22)]
    ['1st', '2nd', '3rd', '4th', '11th', '22nd']
    """
    ending = (
        "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    )
    return f"{number:,}{ending}"


def signed(number: int) -> str:
    """
    >>> signed(3), signed(-1200)
    ('+3', '−1,200')
    """
    return f"{number:+,}".replace("-", "−")


def slug(title: str) -> str:
    """Make a title fit for a file's name or an address.

    >>> slug("Paying for a 2nd pair?")
    'paying-for-a-2nd-pair'
    """
    return re.sub(r"\W+", "-", title).strip("-").lower()[:60]
