"""Results as JSON data."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any


@dataclass(frozen=True)
class PlainData:
    """The base of the result classes, which gives them `to_dict`."""

    def to_dict(self) -> dict[str, Any]:
        """The result as dictionaries and lists, which is what a command prints with `--json`."""
        names = (field.name for field in fields(self))
        return {name: _plain(getattr(self, name)) for name in names if not name.startswith("_")}


def _plain(value: object) -> Any:
    if isinstance(value, tuple):
        return [x if isinstance(x, str) else _plain(x) for x in value]
    if isinstance(value, PlainData):
        return value.to_dict()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return value
