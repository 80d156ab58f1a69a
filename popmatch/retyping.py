"""Typed lists as the text of an instance that is being edited."""

import re
from collections.abc import Container, Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from popmatch.formats.typed_lists import parts_of_line, typed_lines, under_headings
from popmatch.loading import read_instance
from popmatch.model.as_written import Tiers
from popmatch.model.editing import new_names
from popmatch.model.graph import Side
from popmatch.model.instance import Instance
from popmatch.model.sides import NO_LISTS
from popmatch.support.errors import InputError
from popmatch.support.wording import listing, quote

SET_ASIDE = "# was: "
# Adding or removing one pair changes two lists, however small the instance.
_ALWAYS_SMALL = 2


class TypedLists(NamedTuple):
    """The instance that a text describes, with its warnings; or None, and the errors."""

    instance: Instance | None
    remarks: tuple[str, ...]


class _Line(NamedTuple):
    owner: str | None
    text: str


@lru_cache(maxsize=8)
def read_lists(text: str, voters: Side | None) -> TypedLists:
    """Where one side votes alone, the other needs no lists: it then takes whoever lists it."""
    plain = _read(text, None)
    if voters is None or (plain.instance and plain.instance.graph.edge_count):
        return plain
    one_sided = _read(text, voters)
    if (instance := one_sided.instance) is None:
        return one_sided
    instance = _with_empty_lists_meant(instance)
    # A name without a line is as likely to be a typo as a new house.
    with_a_line = (plain.instance or instance).preferences
    if added := [quote(x) for x in instance.vertices if x not in with_a_line]:
        warning = f"These have no line, so each was added with 1 seat: {listing(added)}."
        instance = replace(instance, warnings=(*instance.warnings, warning))
    return TypedLists(instance, instance.warnings)


def _with_empty_lists_meant(instance: Instance) -> Instance:
    """An indifferent side's empty lists are meant: they need no warning, and are not half-made."""
    silent = _indifferent(instance)
    lists = {name: x for name, x in instance.written.lists.items() if name not in silent}
    warnings = tuple(x for x in instance.warnings if NO_LISTS not in x)
    return replace(instance, written=replace(instance.written, lists=lists), warnings=warnings)


def _read(text: str, voters: Side | None) -> TypedLists:
    try:
        instance = read_instance(text.strip() or "[A]\n[B]", format="lists", voters=voters)
    except InputError as error:
        return TypedLists(None, tuple(str(error).split("\n")))
    return TypedLists(instance, instance.warnings)


def text_of(instance: Instance) -> str:
    return under_headings(instance, _lines_of(instance))


def _lines_of(instance: Instance, as_written: Container[str] = ()) -> dict[str, str]:
    """Each person's line. For those `as_written`, it also has the choices that made no edge."""
    written = {name: x for name, x in instance.written.lists.items() if name in as_written}
    return typed_lines(instance, written | dict.fromkeys(_indifferent(instance), ()))


def _indifferent(instance: Instance) -> set[str]:
    graph = instance.graph
    return {name for vertex, name in enumerate(graph.names) if graph.is_indifferent(vertex)}


def reads_as(text: str, instance: Instance) -> bool:
    """Whether the text gives the instance's sides, lists, seats and ports, in any order."""

    def facts(x: Instance) -> object:
        lists = {name: list(map(set, tiers)) for name, tiers in x.preferences.items()}
        return lists, x.sides and list(map(set, x.sides)), x.graph.named_capacities(), {*x.ports}

    read = read_lists(text, instance.voters).instance
    return read is not None and facts(read) == facts(instance)


def is_wholesale(new: Instance, old: Instance) -> bool:
    """Whether `new` replaces `old` and does not just edit it: most people's lists have changed.

    A list has not changed if it has only gained or lost those who came or went.
    """
    now = new_names(old, new)
    stayers = set(now.values())

    def versions(instance: Instance, name: str) -> Iterable[Tiers]:
        """With and without half-made pairs, so that one slip changes only its own line."""
        return instance.preferences[name], instance.written.lists.get(name, ())

    def is_unchanged(name: str) -> bool:
        earlier = [[now.get(x, x) for tier in tiers for x in tier] for tiers in versions(old, name)]
        later = [[x for tier in tiers for x in tier] for tiers in versions(new, now[name])]
        earlier += [[x for x in names if x in stayers] for names in earlier]
        later += [[x for x in names if x in stayers] for names in later]
        return any(names in later for names in earlier if names)

    silent = _indifferent(old)
    listers = [name for name in old.vertices if any(versions(old, name)) and name not in silent]
    changed = sum(name not in now or not is_unchanged(name) for name in listers)
    return changed > max(_ALWAYS_SMALL, len(listers) / 2) or 0 < changed == len(listers)


def following(text: str, before: Instance, after: Instance) -> str:
    """The text with the lines changed that an edit from `before` to `after` has changed.

    Comments and other people's lines stay as they were typed, mistakes included. A line that has to
    change, and says more than `before` does, stays as a comment.
    """
    lines = _changed_in_place(text, before, after)
    changed = _joined(lines)
    still_refused = not (
        read_lists(text, before.voters).instance or read_lists(changed, after.voters).instance
    )
    if still_refused or reads_as(changed, after):
        return changed
    if reads_as(regrouped := _joined(_sorted_into_sides(lines, after)), after):
        return regrouped
    earlier = (SET_ASIDE + line for line in text.split("\n") if line.strip())
    return "\n".join([text_of(after), *earlier])


def _changed_in_place(text: str, before: Instance, after: Instance) -> list[_Line]:
    now, read = new_names(before, after), read_lists(text, before.voters).instance
    # After a lottery, the lists as written still have their ties.
    half_made = read.written.lists if read and after.written.tie_seed is None else {}
    old = _lines_of(before, half_made)
    new = _lines_of(after, {now[x] for x in half_made if x in now})
    lines, names = [], old | new
    for line in text.split("\n"):
        owner, content, comment = parts_of_line(line, names)
        name = now.get(owner or "")
        if owner not in old or (name is not None and new[name] == old[owner]):
            lines.append(_Line(owner, line))
            continue
        loses_choices = owner in half_made and name not in after.written.lists
        if loses_choices or _words(content) != _words(old[owner]):
            lines.append(_Line(None, SET_ASIDE + content.strip()))
        if remains := " ".join(filter(None, (new.get(name or ""), comment))):
            lines.append(_Line(name, remains))
    # A changed line that a typo hides is added too. It then stands twice, which is reported.
    known = {*(x for was, x in now.items() if new[x] == old[was]), *(x.owner for x in lines)}
    for name in (x for x in new if x not in known):
        peers = next((set(x) for x in after.sides or () if name in x), set(new))
        last = max((at for at, x in enumerate(lines) if x.owner in peers), default=len(lines))
        lines.insert(last + 1, _Line(name, new[name]))
    return lines


def _sorted_into_sides(lines: list[_Line], instance: Instance) -> list[_Line]:
    """Sort the lines into the instance's sides. A comment goes with the list below it."""
    groups: tuple[list[_Line], list[_Line]] = [], []
    on_b = set(instance.sides[1] if instance.sides else ())
    waiting: list[_Line] = []
    for line in lines:
        if line.owner is not None:
            groups[line.owner in on_b].extend([*waiting, line])
            waiting = []
        elif comment := parts_of_line(line.text, ())[2]:
            waiting.append(_Line(None, comment))
    if instance.sides is None:
        return [*groups[0], *waiting]
    return [_Line(None, "[A]"), *groups[0], _Line(None, "\n[B]"), *groups[1], *waiting]


def _words(line: str) -> list[str]:
    return re.findall(r"\w+", line)


def _joined(lines: Iterable[_Line]) -> str:
    return "\n".join(line.text for line in lines)
