"""What the words of a heading suggest. The words are in words.toml; the cells have the last say."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from popmatch.formats.cells import words

_WORDS = tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))
_IN_A_QUESTION = re.compile(r".*\[(.+)\]|.* [-–] (.+)|.*[:?] (.+)", re.DOTALL)
_ASIDE = re.compile(r"(?<=.)\([^()]*\)")


def expression(kind: str) -> str:
    """An entry of words.toml as one regular expression, which captures nothing."""
    own = re.sub(r"\((?!\?)", "(?:", f"({'|'.join(_WORDS[kind])})")
    return re.sub(r"<(\w+)>", lambda other: expression(other[1]), own)


@cache
def pattern(kind: str) -> re.Pattern[str]:
    return re.compile(rf"\b{expression(kind)}\b")


@lru_cache(maxsize=1 << 14)
def _has(kind: str, text: str) -> bool:
    return bool(pattern(kind).search(text))


def says(kind: str, heading: str) -> bool:
    """
    >>> says("email", "E-mail address"), says("side", "Side dish")
    (True, False)
    """
    return _has(kind, words(heading))


def without_asides(heading: str) -> str:
    return _ASIDE.sub(" ", heading[:2000])


def is_choice_heading(heading: str) -> bool:
    """ "Why is that your first choice?" is none."""
    return says("choice", heading) and not says("reason", heading)


def is_avoid_heading(heading: str) -> bool:
    """A later remark does not count, as in "First choice, and do not pick relatives"."""
    text = words(heading)
    if (avoid := pattern("avoid").search(text)) is None:
        return False
    before = text[: avoid.start()]
    placed = says("ordinal", before) or any(map(str.isdigit, before))
    return not (placed and says("choice_word", before)) and not says("condition", before)


def is_disfavoured_heading(heading: str) -> bool:
    """Such a column holds names, but not as wishes. "From most to least" says how to order."""
    return says("disfavoured", without_asides(heading)) and not says("best_first", heading)


def name_likeness(heading: str) -> int:
    """2 for a heading that surely stands over names, 1 for one that may, and otherwise 0."""
    return 2 if says("name", heading) else int(says("perhaps_name", heading))


def is_half_a_name(heading: str) -> bool:
    return says("given_name", heading) or says("family_name", heading)


def is_capacity_heading(heading: str, sure: bool = False) -> bool:
    if says("capacity", heading):
        other = says("other_units", heading) or says("lower_quota", heading)
        return not other and not is_choice_heading(heading)
    perhaps = says("perhaps_capacity", heading) and not says("counts_something_else", heading)
    return perhaps and not sure


def is_bookkeeping_heading(heading: str) -> bool:
    """What a form or a list adds by itself, such as the time or "#"."""
    return says("bookkeeping", heading) or heading == "#"


def is_only_about_seats(heading: str) -> bool:
    """ "Max group size" is, and "Max Holm" is not."""
    return all(says("about_seats", word) for word in words(heading).split())


def is_about_the_person(heading: str) -> bool:
    """Numbers below such a heading are neither others' ids nor ranks of them."""
    other = says("measure", heading) or says("lower_quota", heading)
    return other or is_bookkeeping_heading(heading) or is_capacity_heading(heading)


def numbers_meant(text: str) -> str | None:
    """ "utility", "cost", "scores" or "ranks", if a heading or a file's name says just one."""
    meant = [kind for kind in ("utility", "cost", "scores", "ranks") if says(kind, text)]
    return meant[0] if len(meant) == 1 else None


def edge_heading(heading: str) -> str:
    """As the columns of an edge table are spelt here: a, b, ranka, rankb, utility and cost."""
    word = words(heading).replace(" ", "")
    usual = {"arank": "ranka", "brank": "rankb", "utilities": "utility", "costs": "cost"}
    return usual.get(word, word)


def person_in(heading: str) -> str:
    """The part of a form's grid question that names someone.

    >>> person_in("Rank the mentors [Ann]"), person_in("Ann")
    ('Ann', 'Ann')
    """
    found = _IN_A_QUESTION.fullmatch(heading) if len(heading) < 2000 else None
    return next(x for x in found.groups() if x).strip() if found else heading
