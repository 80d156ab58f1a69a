"""Results as JSON data, and as something short to look at."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from html import escape
from itertools import islice
from typing import Any

_LONGEST_REPR = 2_000
_LONGEST_CELL = 300


def brief(value: object, longest: int = _LONGEST_REPR) -> str:
    """The usual `repr` if that is short enough. Otherwise long tuples end in "..."."""
    for most in (200, 8, 3, 1):
        if len(text := _repr(value, most)) <= longest:
            return text
    return text[: longest - 3] + "..."


def html_table(caption: str, rows: Iterable[Iterable[object]]) -> str:
    """For a notebook. The first row has the headings."""

    def row(at: int, cells: Iterable[object]) -> str:
        tag = "td" if at else "th"
        written = (f'<{tag} style="text-align:left">{escape(str(x))}</{tag}>' for x in cells)
        return f"<tr>{''.join(written)}</tr>"

    body = "".join(row(at, cells) for at, cells in enumerate(rows))
    # Without these classes, Jupyter would typeset a name such as $x$.
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        f'<caption style="text-align:left">{escape(caption)}</caption>{body}</table>'
    )


@dataclass(frozen=True)
class PlainData:
    """The base of the result classes, which gives them `to_dict` and a short display."""

    def __init_subclass__(cls) -> None:
        # Set on each class, because `dataclass` would otherwise write one of its own.
        cls.__repr__ = brief  # type: ignore[method-assign]

    def to_dict(self) -> dict[str, Any]:
        """The result as dictionaries and lists, which is what a command prints with `--json`."""
        return {name: _plain(getattr(self, name)) for name in self._public_fields()}

    def _repr_html_(self) -> str:
        rows = ((name, _cell(value)) for name, value in self._rows())
        return html_table(type(self).__name__, [("Field", "Value"), *rows])

    def _rows(self) -> list[tuple[str, object]]:
        return [(name, getattr(self, name)) for name in self._public_fields()]

    def _public_fields(self) -> list[str]:
        return [field.name for field in fields(self) if not field.name.startswith("_")]


def _cell(value: object) -> str:
    count = f"{len(value):,}: " if isinstance(value, tuple) and value else ""
    return value[:_LONGEST_CELL] if isinstance(value, str) else count + brief(value, _LONGEST_CELL)


def _repr(value: object, most: int) -> str:
    if type(value) is tuple:
        parts = [_repr(x, most) for x in islice(value, max(most, 2))]
        parts += ["..."] if len(value) > len(parts) else []
        return f"({', '.join(parts)}{',' if len(value) == 1 else ''})"
    if is_dataclass(value):
        shown = (f"{x.name}={_repr(getattr(value, x.name), most)}" for x in fields(value) if x.repr)
        return f"{type(value).__qualname__}({', '.join(shown)})"
    return repr(value)


def _plain(value: object) -> Any:
    if isinstance(value, tuple):
        return [x if isinstance(x, str) else _plain(x) for x in value]
    if isinstance(value, PlainData):
        return value.to_dict()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return value
