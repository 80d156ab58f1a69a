"""Which way a grid's numbers run, where a question or a title says so."""

import re

from popmatch.formats.cells import words
from popmatch.importer.headings import numbers_meant

_GOOD = r"best|better|highest|top|most|first|favou?rite|love|very|extremely|ideal|prefer\w*"
_BAD = r"worst|worse|lowest|least|last|not|no|poor"
_ONE_END = re.compile(
    rf"\b([0-9]{{1,3}}) (?:(?:is|being|for|means|as|the|your|my) )*(?:({_BAD})|{_GOOD})\b"
)
_AMOUNT = r"(?:numbers?|scores?|values?|points|ratings?|ranks?|stars)"
_HIGH, _LOW = r"(?:high|larg|bigg|great)e(?:r|st)|more|most", r"(?:low|small)e(?:r|st)|fewe\w+"
_WHO_GETS = re.compile(
    rf"\b(?:({_HIGH})|{_LOW})(?: {_AMOUNT})? (?:(?:is|are|the|for|to|your|means?) )*"
    r"(?:better|best|favou?rite|more|preferred)\b"
    rf"|\b(?:best|favou?rite) (?:(?:gets|has|the) )*(?:({_HIGH})|{_LOW}) {_AMOUNT}\b"
)


def numbers_said(text: str) -> str | None:
    """As `numbers_meant`, but a stated direction counts for more than the word "rank" or "rate".

    >>> numbers_said("Rank them from 1 (worst) to 5"), numbers_said("Score, lower is better")
    ('scores', 'ranks')
    """
    if (meant := numbers_meant(text)) in ("utility", "cost"):
        return meant
    if found := _WHO_GETS.search(words(text)):
        return "scores" if found[1] or found[2] else "ranks"
    for number, bad in _ONE_END.findall(words(text)):
        if number == "1":
            return "scores" if bad else "ranks"
        # "Your 3 most wanted" is a count, and "0 = no" may stand beside ranks.
        if int(number) > 1 and re.search(rf"\b{number} ?(?:[=(:]|is\b|being\b)", text):
            return "ranks" if bad else "scores"
    return meant
