"""Typed lists as the text of an instance that is being edited."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from popmatch.formats.typed_lists import parts_of_line, typed_lines, write_typed_lists
from popmatch.loading import read_instance
from popmatch.model.as_written import Tiers
from popmatch.model.editing import new_names
from popmatch.model.instance import Instance
from popmatch.support.errors import InputError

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
def read_lists(text: str) -> TypedLists:
    try:
        instance = read_instance(text.strip() or "[A]\n[B]", format="lists")
    except InputError as error:
        return TypedLists(None, tuple(str(error).split("\n")))
    return TypedLists(instance, instance.warnings)


def reads_as(text: str, instance: Instance) -> bool:
    """Whether the text gives the instance's sides, lists and seats, in any order of people."""

    def facts(x: Instance) -> object:
        lists = {name: list(map(set, tiers)) for name, tiers in x.preferences.items()}
        return lists, x.sides and list(map(set, x.sides)), x.graph.named_capacities()

    read = read_lists(text).instance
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

    listers = [name for name in old.vertices if any(versions(old, name))]
    changed = sum(name not in now or not is_unchanged(name) for name in listers)
    return changed > max(_ALWAYS_SMALL, len(listers) / 2) or 0 < changed == len(listers)


def following(text: str, before: Instance, after: Instance) -> str:
    """The text with the lines changed that an edit from `before` to `after` has changed.

    Comments and other people's lines stay as they were typed, mistakes included. A line that has to
    change, and says more than `before` does, stays as a comment.
    """
    lines = _changed_in_place(text, before, after)
    changed = _joined(lines)
    still_refused = not (read_lists(text).instance or read_lists(changed).instance)
    if still_refused or reads_as(changed, after):
        return changed
    if reads_as(regrouped := _joined(_under_headings(lines, after)), after):
        return regrouped
    earlier = (SET_ASIDE + line for line in text.split("\n") if line.strip())
    return "\n".join([write_typed_lists(after).text, *earlier])


def _changed_in_place(text: str, before: Instance, after: Instance) -> list[_Line]:
    now, read = new_names(before, after), read_lists(text).instance
    # After a lottery, the lists as written still have their ties.
    half_made = read.written.lists if read and after.written.tie_seed is None else {}
    old = typed_lines(before, half_made)
    new = typed_lines(after, {now[x] for x in half_made if x in now})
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


def _under_headings(lines: list[_Line], instance: Instance) -> list[_Line]:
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
