"""Reading and writing a file's bytes; from bytes to text, and from text to JSON."""

import json
import os
import re
import shutil
from collections import Counter
from contextlib import suppress
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from popmatch.model.rows import MAX_BYTES, MAX_EDGES, MAX_VERTICES, refuse_oversize
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

# No other Latin code page is among them, since short Western text would be taken for it.
_ENCODINGS = [
    *("utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"),
    *("cp1251", "koi8_r", "cp1253", "cp1255", "cp1256", "gb18030", "big5", "cp932", "euc_kr"),
]
_WORD_OR_BRACKET = re.compile(r'\w++|[()\[\]]|[,;=>]{4}|[^\w\s,;=>"]')
_CODE_FENCE = re.compile(r"\s*+```\w*+[ \t]*+(?=\n)")
_NOT_TEXT = "The file is not plain text. Save it as UTF-8 text, CSV or XLSX."


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """A file's content, or just enough of it to show that it is too large."""
    try:
        with Path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, TypeError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
        raise InputError(f"Cannot read {path}: {reason.lower()}. Check the path.") from None


def write_whole(path: Path, data: bytes) -> None:
    """Write a file whole or not at all: a finished copy takes the old file's place."""
    try:
        # A device or a pipe, such as /dev/stdout, must not be replaced.
        if path.exists() and not path.is_file():
            path.write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        with TemporaryDirectory(prefix=".popmatch-", dir=target.parent) as folder:
            copy = Path(folder) / target.name
            copy.write_bytes(data)
            if target.exists():
                # Replacing it would get round its write protection; opening it does not.
                target.open("ab").close()
                shutil.copymode(target, copy)
            copy.replace(target)
    except OSError as error:
        cure = "Check the path and the free space. Any earlier file is unchanged."
        raise InputError(f"Cannot write {path}: {error.strerror}. {cure}") from None


def refuse_large(data: bytes | str) -> None:
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is over the limit of {MAX_BYTES >> 20} MB. Shorten the lists.")


def refuse_endless_lines(text: str) -> None:
    """Counts words without keeping them, so that an impossible list costs little to refuse."""
    longest = 4 * MAX_VERTICES
    step = longest // 2
    if all(text.find("\n", at, at + step) >= 0 for at in range(0, len(text) - step + 1, step)):
        return
    for line in re.finditer(rf"(?m)^[^\n]{{{longest}}}[^\n]*+", text):
        marks = _WORD_OR_BRACKET.finditer(text, *line.span())
        if next(islice(marks, longest, None), None):
            number = text.count("\n", 0, line.start()) + 1
            raise InputError(
                f"line {number}: it is longer than any list of {MAX_VERTICES:,} people, which is "
                "the limit. Start a new line for each person."
            )


def refuse_many_words(text: str) -> None:
    """For text in which each word is one entry of a list, or someone's id."""
    most = 2 * MAX_EDGES + MAX_VERTICES
    if len(text) > 2 * most and next(islice(re.finditer(r"\w++", text), most, None), None):
        refuse_oversize(0, most)


def decode(data: bytes | str) -> tuple[str, list[str]]:
    """The text with plain line ends, and a warning if its encoding had to be assumed."""
    refuse_large(data)
    text, warnings = (data, []) if isinstance(data, str) else _decode_bytes(data)
    if "\0" in text:
        raise InputError(_NOT_TEXT)
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    # Text copied from a README or a chat brings its fence along.
    if (fence := _CODE_FENCE.match(text)) and text.rstrip().endswith("\n```"):
        text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    return text, warnings


def _decode_bytes(data: bytes) -> tuple[str, list[str]]:
    # UTF-16 can be valid UTF-8 too, but for its zeros.
    if b"\0" not in data:
        with suppress(UnicodeDecodeError):
            return data.decode(), []
    from charset_normalizer import from_bytes

    # Western names have an accent here and there; other scripts have runs of high bytes.
    western = not re.search(rb"[\x80-\xff]{4}|[\0\x81\x8d\x8f\x90\x9d]", data[:100_000])
    likely = ["utf_16", "cp1252"] if western else _ENCODINGS
    # A table has more punctuation than prose, for which the default threshold is meant.
    best = from_bytes(data, cp_isolation=likely, threshold=0.5, preemptive_behaviour=False).best()
    if best is None:
        raise InputError(_NOT_TEXT)
    name = "Windows-1252" if "cp1252" in best.could_be_from_charset else best.encoding
    assumed = f"The file was read as {name}. If names look wrong, save it as UTF-8."
    return str(best), [] if best.bom else [assumed]


def parse_json(text: str) -> Any:
    # Each pair of brackets takes thirty times its length in memory.
    if len(text) > 4 * MAX_EDGES and text.count("[") + text.count("{") > 2.5 * MAX_EDGES:
        raise InputError("The JSON holds more lists than any instance within the limits needs.")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {error.lineno}, column {error.colno}: this is not valid JSON ({error.msg}). "
            'Look just before there for a missing or extra comma, bracket or straight quote (").'
        ) from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply. Only a tie nests in a list.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("The JSON holds a number too long to read. Shorten it.") from None


def _without_repeats(items: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(items)
    if len(found) < len(items):
        ((key, _),) = Counter(key for key, _ in items).most_common(1)
        raise InputError(f"key {quote(key)}: it appears twice. Merge the two, or rename one.")
    return found
