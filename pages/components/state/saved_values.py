"""Checking a value that comes from a link or from the browser's storage."""

from typing import TypeVar

from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_Kind = TypeVar("_Kind")


def typed(value: object, kind: type[_Kind], place: str) -> _Kind:
    if not isinstance(value, kind):
        raise InputError(
            f"{place}: {quote(value)} is not what popmatch saves there. It is damaged."
        )
    return value
