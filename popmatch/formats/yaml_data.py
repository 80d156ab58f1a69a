"""YAML as the plain data that JSON would give.

It is built from the parser's events, because YAML's own loaders read the name No as false and 010
as 8, keep only the last of two equal keys, and follow aliases without limit.
"""

import re
from dataclasses import dataclass, field
from typing import Any

from popmatch.model.rows import MAX_EDGES, MAX_VERTICES
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_DEEPEST = 20
_MOST_VALUES = 2 * MAX_EDGES + 4 * MAX_VERTICES
_CONSTANTS = {"": None, "~": None, "null": None, "true": True, "false": False}
_CAPITALISED = frozenset(("Null", "NULL", "True", "TRUE", "False", "FALSE"))


@dataclass
class _Open:
    """A list or mapping that has begun. A mapping's keys and values alternate in `items`."""

    is_mapping: bool
    anchor: str | None
    values_before: int
    line: int
    items: list[Any] = field(default_factory=list)

    @property
    def awaits_name(self) -> bool:
        """The next item is a key, an entry of a list, or the value of "name"."""
        return not self.is_mapping or len(self.items) % 2 == 0 or self.items[-1] == "name"

    def closed(self) -> object:
        if not self.is_mapping:
            return self.items
        found = {}
        for key, value in zip(self.items[::2], self.items[1::2], strict=True):
            if isinstance(key, list | dict) or key == "<<":
                raise InputError(f"line {self.line}: a key here is not a name. Write each in full.")
            if (name := str(key)) in found:
                raise InputError(
                    f"key {quote(name)}: it appears twice. Merge the two, or rename one."
                )
            found[name] = value
        return found


def parse_yaml(text: str, people: frozenset[str] = frozenset()) -> object:
    """`True` or `NULL` reads as in lower case, unless it is among `people` or stands as a name."""
    import yaml

    stack = [_Open(False, None, 0, 1)]
    anchors: dict[str | None, tuple[object, int]] = {}
    values = 0
    names, constants = set[str](), set[str]()
    try:
        for event in yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            line = event.start_mark.line + 1 if event.start_mark else 1
            if (tag := getattr(event, "tag", None)) and not re.search(":(str|int|seq|map)$", tag):
                raise InputError(f"line {line}: the tag {quote(tag)} is not read. Remove it.")
            if isinstance(event, yaml.CollectionStartEvent):
                mapping = isinstance(event, yaml.MappingStartEvent)
                stack.append(_Open(mapping, event.anchor, values, line))
                values += 1
            elif isinstance(event, yaml.CollectionEndEvent):
                done = stack.pop()
                stack[-1].items.append(done.closed())
                anchors[done.anchor] = stack[-1].items[-1], values - done.values_before
            elif isinstance(event, yaml.ScalarEvent):
                word = event.value
                if word in _CAPITALISED and stack[-1].awaits_name:
                    names.add(word)
                elif word in _CAPITALISED and word not in people and not event.style:
                    constants.add(word)
                    word = word.lower()
                stack[-1].items.append(word if event.style else _plain(word))
                anchors[event.anchor] = stack[-1].items[-1], 1
                values += 1 + len(event.value) // 10
            elif isinstance(event, yaml.AliasEvent):
                if event.anchor not in anchors:
                    raise InputError(f"line {line}: this alias has no anchor above it. Add one.")
                value, size = anchors[event.anchor]
                stack[-1].items.append(value)
                values += size + (len(value) // 10 if isinstance(value, str) else 0)
            if values > _MOST_VALUES or len(stack) > _DEEPEST:
                raise InputError(
                    f"line {line}: with its aliases written out, the YAML is larger or deeper "
                    "than any instance within the limits. Shorten it."
                )
    except yaml.YAMLError as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", "bad text")
        raise InputError(
            f"line {mark.line + 1 if mark else 1}: this is not valid YAML ({problem}). "
            "Check the indentation, colons and quotes."
        ) from None
    if names & constants:
        return parse_yaml(text, frozenset(names))
    documents = [x for x in stack[0].items if x is not None]
    return documents[0] if len(documents) == 1 else documents


def _plain(text: str) -> object:
    """Only a number that prints as it was written becomes one."""
    if re.fullmatch("0|[1-9][0-9]{0,14}", text):
        return int(text)
    return _CONSTANTS.get(text, text)
