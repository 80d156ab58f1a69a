"""The YAML of one block, with the line that each of its keys stands on."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from textwrap import dedent
from typing import Any

from popmatch.formats.yaml_data import parse_yaml
from popmatch.support.errors import InputError, PreconditionError
from popmatch.support.wording import quote, suggestion
from popmatch.teaching.goals import CONDITIONS

_MOST_NAMED = 5
AS_TEXT = 'To write any text, put ">" after its key, and indent the text on the lines below.'


class Fields:
    """A block's values by key. Each `InputError` from here starts with its line in the course."""

    def __init__(self, text: str, line: int, known: Collection[str]) -> None:
        """`line` is that of the fence, which the text follows."""
        self.line, self._text = line, dedent(text)
        try:
            found = parse_yaml(self._text) or {}
        except InputError as error:
            problem = self.placed(str(error), "", line)
            raise InputError(
                f"{problem} {AS_TEXT}" if "not valid YAML" in problem else problem
            ) from None
        if not isinstance(found, dict):
            raise InputError(f'line {line + 1}: write lines such as "key: value", with a space.')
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

    def typed(self, key: str) -> str:
        """Give all that follows a key, as it was typed."""
        first_line = self._text[self._start_of(key) :].partition("\n")[0]
        return f"{first_line.partition(':')[2].strip()}\n{self.below(key)}"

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
    if unknown := [key for key in keys if key.lower() not in known][:_MOST_NAMED]:
        raise InputError(
            *(f"the key {quote(x)} is not known here. {_cure(x, known)}" for x in unknown)
        )


def _cure(key: str, known: Collection[str]) -> str:
    if ":" in key:
        return "Put a space after its colon."
    if "goal" in known and key in ("budget", *CONDITIONS):
        return f'Put "{"cost" if key == "budget" else key}" into the goal, or indent it under that.'
    if "with" in known and "-" in key:
        return "Write several pairs as a list, such as [p-x, q-y]."
    return f"{suggestion(key, known, 0.7)} Use one of {', '.join(known)}.".strip()
