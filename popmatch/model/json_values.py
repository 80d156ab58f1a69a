"""Values from parsed JSON, each checked with its place."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from popmatch.model.arguments import name_of
from popmatch.model.as_written import Tiers
from popmatch.model.graph import NONE
from popmatch.model.names import Directory, is_text
from popmatch.model.rows import ListRow
from popmatch.support.errors import InputError
from popmatch.support.wording import quote, suggestion


def check_keys(given: Iterable[object], known: Sequence[str], place: str) -> None:
    unknown = [key for key in given if key not in known]
    if unknown:
        cure = f" The keys are {', '.join(known)}."
        raise InputError(
            *(
                f"{place}key {quote(key)} is not known.{suggestion(str(key), known) or cure}"
                for key in unknown[:100]
            )
        )


def as_object(value: object, place: str, example: str) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{place}: found {quote(value)}. Give an object such as {example}.")
    return value


def as_list(value: object, place: str, example: str) -> Sequence[Any]:
    if not isinstance(value, list | tuple):
        raise InputError(f"{place}: found {quote(value)}. Give a list such as {example}.")
    return value


def as_text(value: object, place: str) -> str:
    if not isinstance(value, str) or not is_text(value):
        raise InputError(f"{place}: found {quote(value)}. Give text in double quotes.")
    return value


def as_flag(value: object, place: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{place}: found {quote(value)}. Write true or false.")
    return value


def row_of(name: str, written: object, place: str) -> ListRow:
    """A JSON list of names, in which a nested list is a tie."""
    entries = as_list(written, place, '["b1", "b2"], best first')
    with suppress(TypeError):
        # Joining is the quickest test that every entry is a name.
        "".join(entries)
        return ListRow(name, entries, place)
    choices, ranks = [], []
    for rank, entry in enumerate(entries):
        for choice in entry if isinstance(entry, list | tuple) else [entry]:
            choices.append(name_of(choice, place))
            ranks.append(rank)
    return ListRow(name, choices, place, ranks)


def vertex_of(directory: Directory, name: str, place: str) -> int:
    vertex = directory.find(name, place)
    if vertex == NONE:
        cure = suggestion(name, directory.number_of) or " Remove it, or give it a list."
        raise InputError(f"{place}: there is no vertex {quote(name)}.{cure}")
    return vertex


def lists_data(lists: Mapping[str, Tiers]) -> dict[str, list[Any]]:
    """The lists as `row_of` reads them."""
    return {
        name: [tier[0] if len(tier) == 1 else list(tier) for tier in tiers]
        for name, tiers in lists.items()
    }
