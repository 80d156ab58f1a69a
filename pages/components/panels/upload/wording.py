"""The importer's messages in the app's terms: its controls, where a script has arguments."""

import re

_FINE_POINTS = "under “Fine points” in the reading"
_UNLISTED = r'(read the file with|use) unlisted="last" \(--unlisted last\)'
_CURES = {
    _UNLISTED: "press “Keep one-sided mentions”",
    r'read the file with voters="[AB]" \(--voters [AB]\)': "say so under “Who votes”",
    r'set "numbers"( to "\w+")? in the reading': "change “Its choices are” in the reading",
    r'set "zero" to "\w+" in the reading': f"change “A rank of 0 is”, {_FINE_POINTS}",
    r'set "decimal_mark"( to ",")? in the reading': f"change “The decimal mark is”, {_FINE_POINTS}",
    r'(set|change) "transposed"( for both)? in the reading': r"change “It has”\2 in the reading",
    r'set that side’s "capacity" \(Seats each\) in the reading': (
        f"fill in Seats each, {_FINE_POINTS}"
    ),
    r'set "seats_in_labels" to true in the reading': f"tick the box for that, {_FINE_POINTS}",
    r'set "first_number" in the reading': f"say that lists name people by place, {_FINE_POINTS}",
    r'add it to "skip_rows" in the reading': "choose under “To settle”",
    r'change "header_rows" in the reading': f"change the rows of headings, {_FINE_POINTS}",
    r'correct "first_row", "header_rows" or "skip_rows" in the reading': (
        f"correct the table’s rows, {_FINE_POINTS}"
    ),
    r'pair them up under "names" in the reading': "answer under “To settle”",
    r"apply the reading as it stands": "press “Read it as shown below”",
    r'Name the format: "ranking-table" for lists, "grid" for ranks': "Set “Its choices are”",
    r"name the format: glasgow": "choose Glasgow text as the file’s format in the reading",
    r"Name that format": "Choose that as the file’s format",
    r"in the reading": "in “Check how it was read”",
}


def in_the_app(message: str) -> str:
    """
    >>> in_the_app('If they are ranks, set "numbers" to "ranks" in the reading.')
    'If they are ranks, change “Its choices are” in “Check how it was read”.'
    """
    for for_scripts, here in _CURES.items():
        message = re.sub(for_scripts, here, message)
    return message


def for_typed_lists(message: str) -> str:
    """These have no reading, and so no way to keep one-sided mentions."""
    return re.sub(f", or {_UNLISTED}", "", message)
