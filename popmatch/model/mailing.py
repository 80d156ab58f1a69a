"""Which kept columns go into the sheet that everyone gets.

Addresses and names are kept without being asked for, and those of someone's choices would give
their list away. So they are mailed only if they are plainly the person's own, or were released.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from popmatch.model.instance import Instance
from popmatch.model.names import loosely

_OF_ADDRESSES = re.compile(r"\b(e?mail\w*|courriel|correo)\b")
_OF_NAMES = re.compile(
    r"\b((first|given|last|family|full|fore|sur|vor|nach)?name|(pré)?nom|nombre|apellidos?)\b"
    r"|^(your |full )*(person|participant|agent|vertex|who( are you)?)$"
)
# A heading with any other word may be about someone else.
_OWN_WORD = re.compile(
    r"e|e?mail(add?ress?e?|adres)?|add?ress?e?|adres|courriel|électronique|correo|electrónico"
    r"|dirección|indirizzo|endereço|e?post(adress?e?)?|sähköposti(osoite)?"
    r"|адрес|электронной|электронная|почт[аы]|(电子)?(邮箱|邮件)(地址)?|メール(アドレス)?|이메일|주소"
    r"|(first|given|last|family|full|fore|sur|vor|nach|nick|user)?name|first|given|last|family|full"
    r"|(pré)?nom|famille|nombre|apellidos?|completo?|user|recipient|respondent|id"
    r"|your|my|own|ihre?|deine?|votre|ton|tu|su|seu|what|who|is|are|you|s|please|enter|and|und|de"
    r"|university|uni|college|campus|school|institutional|work|personal|contact|preferred|primary"
)
_ANYONE = frozenset(("person", "participant", "agent", "vertex"))
_ROOMMATE = frozenset(("student", "member", "resident"))
_SHORTEST_TELLING_NAME = 3


def held_back(instance: Instance) -> list[str]:
    """The headings of the kept columns that are mailed only if the user releases them."""
    kept = instance.written.kept
    addresses = {heading: _addresses(cells) for heading, cells in kept.items()}
    own = [x for x in kept if addresses[x] and _seem_own_addresses(instance, x, addresses[x])]
    # Of someone's several addresses, the first is the surest.
    surest = {person: x for heading in reversed(own) for person, x in addresses[heading].items()}
    owners = Counter(surest.values())

    def is_mailed(heading: str) -> bool:
        if found := addresses[heading]:
            borrowed = any(owners[x] > (x == surest.get(person)) for person, x in found.items())
            return heading in own and not borrowed
        text = " ".join(_words(heading))
        if _OF_NAMES.search(text) or _OF_ADDRESSES.search(text):
            return _are_own_names(instance, heading, kept[heading])
        return True

    return [heading for heading in kept if not is_mailed(heading)]


def mailed_columns(instance: Instance) -> dict[str, Mapping[str, str]]:
    """The part of `written.kept` that everyone may see."""
    private = set(held_back(instance)).difference(instance.written.mailed)
    return {x: cells for x, cells in instance.written.kept.items() if x not in private}


def with_mailed(instance: Instance, headings: Iterable[str]) -> Instance:
    """Of the columns that are held back, release these and no others."""
    wanted = set(map(loosely, headings))
    mailed = tuple(heading for heading in held_back(instance) if loosely(heading) in wanted)
    if mailed == instance.written.mailed:
        return instance
    return replace(instance, written=replace(instance.written, mailed=mailed))


def _addresses(cells: Mapping[str, str]) -> dict[str, str]:
    return {person: loosely(cell) for person, cell in cells.items() if re.search(r"\S@\w", cell)}


def _seem_own_addresses(instance: Instance, heading: str, addresses: Mapping[str, str]) -> bool:
    if len(set(addresses.values())) < len(addresses):
        return False
    # One column may hold both forms' addresses, under the heading that one of them gave it.
    titles = _ANYONE.union(*_titles(instance, addresses))
    return _says_own(heading, titles) or _begin_with_own_names(addresses)


def _begin_with_own_names(addresses: Mapping[str, str]) -> bool:
    """Counts different first names, since a name such as "Student 7" tells nothing."""
    starts = ((x, addresses[person]) for person in addresses for x in _words(person)[:1])
    fitting = {x for x, address in starts if address.startswith(x)}
    telling = [x for x in fitting if len(x) >= _SHORTEST_TELLING_NAME]
    return len(telling) > max(1, len(addresses) / 2)


def _are_own_names(instance: Instance, heading: str, cells: Mapping[str, str]) -> bool:
    titles = _titles(instance, cells)
    if not _says_own(heading, _ANYONE.union(*titles) if len(titles) == 1 else _ANYONE):
        return False
    known = {word for person in instance.vertices for word in _words(person)}
    written = ((set(_words(cell)), set(_words(person))) for person, cell in cells.items())
    of_others = sum(bool(name) and name <= known and not name <= own for name, own in written)
    return 2 * of_others <= len(cells)


def _titles(instance: Instance, people: Collection[str]) -> list[frozenset[str]]:
    """For each side that has some of these people, the words for one of its members."""
    if instance.sides is None:
        return [_ROOMMATE]
    names = zip(instance.sides, instance.written.side_names or ("", ""), strict=True)
    return [
        frozenset(map(_singular, _words(name)))
        for members, name in names
        if any(member in people for member in members)
    ]


def _says_own(heading: str, titles: frozenset[str]) -> bool:
    words = _words(heading)
    return bool(words) and all(_OWN_WORD.fullmatch(x) or _singular(x) in titles for x in words)


def _singular(word: str) -> str:
    return word.removesuffix("s")


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", loosely(re.sub("(?<=[a-z])(?=[A-Z])", " ", text)))
