"""The YAML of one block, with the line that each of its keys stands on."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from textwrap import dedent
from typing import Any

from popmatch.formats.yaml_data import parse_yaml
from popmatch.support.errors import InputError, PreconditionError
from popmatch.support.wording import quote, suggestion

_QUOTING = ' Put text in "quotes" if it holds ": " or starts with a sign.'


class Fields:
    """A block's values by key. Each `InputError` from here starts with its line in the course."""

    def __init__(self, text: str, line: int, known: Collection[str]) -> None:
        """`line` is that of the fence, which the text follows."""
        self.line, self._text = line, dedent(text)
        try:
            found = parse_yaml(self._text) or {}
        except InputError as error:
            problem = self.placed(str(error), "", line)
            raise InputError(problem + _QUOTING * ("not valid YAML" in problem)) from None
        if not isinstance(found, dict):
            raise InputError(
                f'line {line + 1}: a block holds lines such as "key: value". Correct it.'
            )
        self._values: dict[str, Any] = {key.lower(): x for key, x in found.items()}
        with self.at(""):
            refuse_unknown(found, known)

    def __contains__(self, key: str) -> bool:
        return self._values.get(key) is not None

    def __getitem__(self, key: str) -> Any:
        if key not in self:
            raise InputError(f'line {self.line}: this block has no "{key}". Add one.')
        return self._values[key]

    def get(self, key: str, default: object = None) -> Any:
        value = self._values.get(key)
        return default if value is None else value

    def line_of(self, key: str) -> int:
        return self._line_at(self._start_of(key))

    def below(self, key: str) -> str:
        """Give the indented lines that follow a key, as they were typed."""
        rest = self._text[self._start_of(key) :]
        found = re.match(r".*\n((?:[ \t].*\n|\n)*)", rest + "\n")
        return dedent(found[1]) if found else ""

    @contextmanager
    def at(self, key: str) -> Iterator[None]:
        """Put its line before each error about this key's value."""
        try:
            yield
        except (InputError, PreconditionError) as error:
            problems = getattr(error, "problems", [str(error)])
            raise InputError(*(self.placed(x, key) for x in problems)) from None

    def placed(self, message: str, key: str, offset: int = 0) -> str:
        """Start a message with its line. Lines that it names already are moved by `offset`.

        Otherwise the line is where the first thing that it quotes stands, from the key on.
        """
        moved = re.sub(r"\b([Ll]ines?) (\d+)", lambda x: f"{x[1]} {int(x[2]) + offset}", message)
        if moved.startswith("line "):
            return moved
        start = self._start_of(key)
        quoted = (rf"(?<!\w){re.escape(x)}(?!\w)" for x in re.findall(r'"([^"]+)"', message)[:2])
        found = next(filter(None, (re.compile(x).search(self._text, start) for x in quoted)), None)
        return f"line {self._line_at(found.start() if found else start)}: {moved}"

    def _start_of(self, key: str) -> int:
        found = re.search(rf"(?mi)^[\"']?{key}[\"']? *:", self._text)
        return found.start() if found else 0

    def _line_at(self, position: int) -> int:
        return self.line + 1 + self._text.count("\n", 0, position)


def refuse_unknown(keys: Collection[str], known: Collection[str]) -> None:
    problems = [
        f"the key {quote(key)} is not known here.{suggestion(key, known)} "
        f"Use one of {', '.join(known)}."
        for key in keys
        if key.lower() not in known
    ]
    if problems:
        raise InputError(*problems)
