"""What the words of a heading suggest. The cells below it have the last word."""

import re

from popmatch.formats.cells import words
from popmatch.formats.numbers import ORDINALS

_ORDINAL = rf"(?:{'|'.join(ORDINALS)}|top|last|[0-9]+(?:st|nd|rd|th))"
_CHOICE = re.compile(
    rf"\b(choice|pref|preference|rank|ranking|pick|option|list)s?\b|^({_ORDINAL}|[0-9]+)$"
)
_REASON = re.compile(
    r"(please )?(why|reasons?|explain|comments?|notes?)\b|.* (reasons?|comments?)$"
)
_AVOID = re.compile(
    r"\b(avoid\w*|veto\w*|exclu\w+|conflicts?|(black|block|ban|deny|no) ?list\w*|blocked|dislik\w+"
    r"|unacceptable|unwanted|incompatible|undesir\w+|negative|hate\w*"
    r"|forbid\w*|refuse\w*|reject\w*|never|anti|no go|nope|hard no"
    r"|strike|[eé]viter|evitar|vermeiden|keinen fall"
    r"|cannot|(can|won|don|wouldn) ?t|(rather|prefer|would|do|will|can) not|uncomfortable"
    r"|not (want|like|wish|be|to|work|with|(match|pair|accept|prefer)\w*|comfortable|willing))\b"
    r"|^(no|not|no thanks)( [0-9]+)?$"
)
_DISFAVOURED = re.compile(
    r"\b(least|worst|bottom|previous|former|current|last year|assigned|allocated|matched)\b"
)
_WISH = re.compile(
    r"\b(favou?rite|preferred|ideal|wish|back ?up|reserve|alternat\w+|fallback|next|else)\b"
)
_POINTS = re.compile(r"\b([0-9]{1,3}) (?:point|pt|star)s?\b")
_NAME = re.compile(r"((what is )?your |full )*name|person|participant|agent|vertex|who( are you)?")
_OTHER_NAME = re.compile(r".*\bname|id|student|applicant|member")
_GIVEN_NAME = re.compile(r"(.* )?((first|given) ?name|forename|prénom|vorname|nombre)")
_FAMILY_NAME = re.compile(r"(.* )?((last|family) ?name|surname|nom|nachname|apellidos?)")
_SIDE = re.compile(r"(your |which )?(side|group|role|type|partition|gender)|(are you|i am|i m)\b.*")
_EMAIL = re.compile(r"\b(e ?mail|mail address|courriel|correo)\b")
_BOOKKEEPING = re.compile(
    r"time ?stamp|date|(start|end|completion|recorded|last modified|submission) (time|date)|id"
    r"|(response|respondent|collector) id|finished|progress|status|ip address|duration.*"
    r"|unnamed 0|index|"
)
PARTNERS = (
    r"(mentee|student|little|resident|intern|applicant|candidate|people|person|pupil|member|match"
    r"|partner|trainee|tutee|advisee|supervisee|participant|hire|project|team|group|worker|bed)e?s?"
)
_SURE_CAPACITY = re.compile(
    r"\b(capacit\w+|quotas?|kapazität\w*|capacidad\w*|seats|slots|spots|places|positions|openings"
    r"|vacanc\w+|spaces|plätze|plazas|vagas|cupos?|posti|caps?|headcount|intake"
    rf"|max(imum)? ((number|no|num) )?(of )?{PARTNERS})\b"
)
_MAYBE_CAPACITY = re.compile(
    r"\b(max|maximum|upper|limit|up to|size|(work)?load|takes?|accepts?|available|willing)\b"
    r"|^(how many|[cknq]|beds|hires|(open )?roles)$"
    rf"|(\b(how many|number|num|no|n|nb|nr|count)\b.*|^of) {PARTNERS}\b"
    rf"|^{PARTNERS} (count|wanted|needed|offered|per \w+)$"
    r"|^(mentees|students|littles|residents|interns|pupils|advisees|trainees)$"
)
_NO_CAPACITY = re.compile(
    r"\b(min|minimum|lower|years?|age|hours?|minutes?|days?|weeks?|months?|distance|km|miles?|gpa"
    r"|score|grade|budget|salary|price|rent|shirt|shoe|id|phone|last|previous\w*|ever|before"
    r"|current(ly)?|already|existing|so far)\b"
)
_FOR_THIS_ROUND = re.compile(r"\b(this|next|the coming|per) (academic )?(year|month)\b")
_IN_OTHER_UNITS = re.compile(r"\b(hours?|hrs|minutes?|days|time (slots|capacity)|percent)\b")
_MEASURE = re.compile(
    r"\b(year|age|gpa|grade|phone|id|number|score|rating|level|class|zip|semester|hours|comments?)\b"
)
_TOTAL = re.compile(r"(grand |sub ?)?(totals?|sum|average|avg|mean|count)")
_RANKS = re.compile(r"\b(rank\w*|order|priority|position|choices?)\b")
_SCORES = re.compile(r"\b(scor(e|es|ed|ing)|rat(e|es|ed|ing|ings)|points|stars|bids?|interest)\b")
_UTILITY = re.compile(r"\b(utility|utilities|utils?|weights?|values?|benefits?|profits?)\b")
_COST = re.compile(r"\bcosts?\b")
_IN_A_QUESTION = re.compile(r".*\[(.+)\]|.* [-–] (.+)|.*[:?] (.+)", re.DOTALL)


def is_choice_heading(cell: str) -> bool:
    """ "Why is that your first choice?" is none."""
    return bool(_CHOICE.search(words(cell))) and not _REASON.match(words(cell))


def is_wish_heading(cell: str) -> bool:
    """Over names, it means a choice. Over anything else, such as a favourite film, it does not."""
    return bool(_WISH.search(words(cell)))


def is_avoid_heading(cell: str) -> bool:
    """An aside does not count, as in "First choice (do not pick relatives)"."""
    text = words(cell)
    avoid, choice = _AVOID.search(text), _CHOICE.search(text)
    if avoid is None:
        return False
    numbered = choice is not None and places_in(text[: avoid.start()])
    return not (choice and numbered and choice.start() < avoid.start()) and not re.search(
        r"\b(if|when|unless|blank|skip)\b.{0,40}$", text[: avoid.start()]
    )


def is_disfavoured_heading(cell: str) -> bool:
    """Such a column holds names, but not as wishes. "From most to least" says how to order."""
    text = words(cell)
    return bool(_DISFAVOURED.search(text)) and not re.search(r"\b(most|best|top|first)\b", text)


def name_likeness(cell: str) -> int:
    """2 for a heading that surely stands over names, 1 for one that may, and otherwise 0."""
    text = words(cell)
    return 2 if _NAME.fullmatch(text) else 1 if _OTHER_NAME.fullmatch(text) else 0


def is_given_name_heading(cell: str) -> bool:
    return bool(_GIVEN_NAME.fullmatch(words(cell)))


def is_family_name_heading(cell: str) -> bool:
    return bool(_FAMILY_NAME.fullmatch(words(cell)))


def is_side_heading(cell: str) -> bool:
    return bool(_SIDE.fullmatch(words(cell)))


def is_email_heading(cell: str) -> bool:
    return bool(_EMAIL.search(words(cell)))


def is_bookkeeping_heading(cell: str) -> bool:
    """What a form adds by itself."""
    return bool(_BOOKKEEPING.fullmatch(words(cell)))


def is_lower_quota_heading(cell: str) -> bool:
    lower = re.search(r"\b(min|minimum|lower|at least)\b", words(cell))
    seats = re.search(rf"^lower\b|\b(min|minimum) ((number|no) of )?{PARTNERS}$", words(cell))
    return bool(lower and (seats or _SURE_CAPACITY.search(words(cell))))


def rules_out_capacity(cell: str) -> bool:
    """Whether a heading counts something else, such as years or hours."""
    return bool(_NO_CAPACITY.search(_FOR_THIS_ROUND.sub("", words(cell))))


def is_capacity_heading(cell: str, sure: bool = False) -> bool:
    text = words(cell)
    if _SURE_CAPACITY.search(text):
        other = _IN_OTHER_UNITS.search(text) or is_lower_quota_heading(cell)
        return not other and not is_choice_heading(cell)
    return not sure and bool(_MAYBE_CAPACITY.search(text)) and not rules_out_capacity(cell)


def is_measure_heading(cell: str) -> bool:
    """Over numbers that are about the person, and not about a partner."""
    return bool(_MEASURE.search(words(cell))) or is_total(cell)


def is_about_the_person(cell: str) -> bool:
    """Numbers below such a heading are neither others' ids nor ranks of them."""
    return is_measure_heading(cell) or is_capacity_heading(cell) or is_bookkeeping_heading(cell)


def is_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(words(cell)))


def numbers_meant(text: str) -> str | None:
    """ "utility", "cost", "scores" or "ranks", if a heading or a file's name says just one."""
    patterns = {"utility": _UTILITY, "cost": _COST, "scores": _SCORES, "ranks": _RANKS}
    meant = [meaning for meaning, pattern in patterns.items() if pattern.search(words(text))]
    return meant[0] if len(meant) == 1 else None


def edge_heading(cell: str) -> str:
    """As the columns of an edge table are spelt here: a, b, ranka, rankb, utility and cost."""
    word = words(cell).replace(" ", "")
    return {"arank": "ranka", "brank": "rankb", "utilities": "utility", "costs": "cost"}.get(
        word, word
    )


def places_in(cell: str) -> tuple[int, ...]:
    """The numbers in a heading, spelt out or not. The more points, the earlier the place.

    >>> places_in("Q3_1"), places_in("Second choice"), places_in("Pick (5 points)")
    ((3, 1), (2,), (-5,))
    """
    if points := _POINTS.search(words(cell)):
        return (-int(points[1]),)
    named = {word: at for at, word in enumerate(ORDINALS, 1)} | {"top": 1, "last": 10**9}
    found = re.findall(rf"[0-9]{{1,9}}|\b(?:{'|'.join(named)})\b", words(cell))
    return tuple(named.get(word) or int(word) for word in found)


def series_of(cell: str) -> str:
    """What a heading shares with those that differ from it only in their number."""
    text = _POINTS.sub("points", words(cell))
    return " ".join(re.sub(rf"\b{_ORDINAL}\b|[0-9]+", " ", text).split())


def person_in(cell: str) -> str:
    """The part of a form's grid question that names someone.

    >>> person_in("Rank the mentors [Ann]"), person_in("Ann")
    ('Ann', 'Ann')
    """
    found = _IN_A_QUESTION.fullmatch(cell) if len(cell) < 2000 else None
    return next(x for x in found.groups() if x).strip() if found else cell


def is_date(cell: str) -> bool:
    return bool(re.match(r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}\b", cell))
