"""Saved state as JSON data: packing it into text that fits a URL, and checking its values."""

import base64
import json
import zlib
from typing import Any, TypeVar

from popmatch.formats.text import parse_json
from popmatch.model.rows import MAX_BYTES
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_Kind = TypeVar("_Kind")

_PREFIX = "1."
# A link is made of 100,000 edges at most, and each takes up to ten values.
_MOST_VALUES = 1_200_000
# Only a run of a few letters, over and over, packs more than this into the longest link.
_MOST_BYTES = 8 << 20
_DAMAGED = "The link is damaged or cut short. Copy the whole link, or ask for the file instead."


def pack(data: object) -> str:
    packed = zlib.compress(json.dumps(data, separators=(",", ":")).encode(), 9)
    return _PREFIX + base64.urlsafe_b64encode(packed).decode().rstrip("=")


def unpack(text: str) -> Any:
    """
    >>> unpack(pack({"name": "李雷"}))
    {'name': '李雷'}
    """
    version, dot, body = text.partition(".")
    if version + dot != _PREFIX:
        newer = dot and version.isdigit()
        raise InputError("The link is from a newer popmatch. Upgrade it." if newer else _DAMAGED)
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(body + "==="), MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise InputError(f"The link unpacks to over {MAX_BYTES >> 20} MB, which is the limit.")
        if not unpacker.eof:
            raise InputError(_DAMAGED)
        if len(data) > _MOST_BYTES or sum(map(data.count, (b",", b"[", b"{"))) > _MOST_VALUES:
            raise InputError(
                "The link unpacks to more than popmatch puts in one. Ask for the file."
            )
        return parse_json(data.decode())
    except InputError:
        raise
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None


def typed(value: object, kind: type[_Kind], place: str) -> _Kind:
    if not isinstance(value, kind):
        raise InputError(
            f"{place}: {quote(value)} is not what popmatch saves there. It is damaged."
        )
    return value
