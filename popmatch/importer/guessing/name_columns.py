"""Finding the column that holds the names: the one whose cells the lists refer to."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import islice

from popmatch.formats.cells import name_in, words
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.headers import pieces
from popmatch.model.names import loosely

_COLUMNS_SEARCHED = 60
_SERIES_SEARCHED = 10
_CELLS_SEARCHED = 5000
# Small numbers turn up in ratings and years too, so finding them means less.
_WORTH_OF_A_NUMBER = 0.6

Columns = tuple[int, ...]


def choose_name_columns(drafts: Sequence[Draft], listed_elsewhere: Collection[str]) -> None:
    mentioned = {draft: _mentions_by_column(draft) for draft in drafts}
    for draft in drafts:
        if not draft.having("name"):
            _choose(draft, mentioned, listed_elsewhere)
        if columns := draft.name_columns:
            draft.names = list(map(loosely, draft.block.names(columns)))


def _choose(
    draft: Draft, mentioned: dict[Draft, dict[int, set[str]]], elsewhere: Collection[str]
) -> None:
    candidates = _candidates(draft)
    first_text = next((x[0] for x in candidates if _is_plain_text(draft, x[0])), None)

    headed = any(_likeness(draft, x[0]) > 1 and _is_key(draft, x[0]) for x in candidates)

    def may_refer(table: Draft, other: int, at: int) -> bool:
        """Whether the cells of column `at` count as names for turning up in `other`."""
        if table is not draft:
            return not draft.headings[at] or table.headings[other] != draft.headings[at]
        # One side's first choices recur among its second choices, just as names would.
        likely = _says_who(draft, at) or at == first_text
        return other != at and (likely or (not headed and _says_choice(draft, other)))

    def merit(columns: Columns) -> float:
        at, names = columns[0], set(map(loosely, draft.block.names(columns))) - {""}
        referred = names.intersection(elsewhere)
        for table, by_column in mentioned.items():
            referred.update(*(names & x for y, x in by_column.items() if may_refer(table, y, at)))
        worth = _WORTH_OF_A_NUMBER if draft.is_numeric(at) else 1
        likeness = 2.1 if len(columns) > 1 else _likeness(draft, at)
        hints = 0.15 * likeness + 0.1 * (first_text in columns or draft.is_serial(at))
        hints -= 0.001 * (at if len(columns) == 1 else 0)
        return worth * len(referred) / max(1, len(names)) + hints + 2 * _key_share(draft, columns)

    merits = {columns: merit(columns) for columns in candidates}
    if not merits:
        return
    best = max(merits, key=merits.__getitem__)
    draft.roles |= dict.fromkeys(best, "name")
    rivals = [
        at
        for at in draft.open
        if headings.name_likeness(draft.headings[at]) == 2 and draft.cells(at)
    ]
    rivals += [x[0] for x in merits if x[0] in draft.open and merits[x] > merits[best] - 0.05]
    if len(best) == 1 and rivals and draft.block.header:
        draft.doubt(
            f"people were read as going by {draft.title(best[0])}, not by {draft.title(rivals[0])}."
        )


def _likeness(draft: Draft, at: int) -> float:
    """In the file "mentors", the heading "Mentor" stands over the names."""
    stem = words(draft.headings[at]).removesuffix("s")
    context = [word.removesuffix("s") for word in words(" ".join(draft.context)).split()]
    return max(headings.name_likeness(draft.headings[at]), 1.5 * (stem in context))


def _says_choice(draft: Draft, at: int) -> bool:
    if draft.pinned.get(at) == "choice" or headings.is_choice_heading(draft.headings[at]):
        return True
    return len(draft.series[at]) > 1 and (not draft.is_coded(at) or not _is_key(draft, at))


def _says_who(draft: Draft, at: int) -> bool:
    heading = draft.headings[at]
    worded = headings.name_likeness(heading) or headings.is_email_heading(heading)
    return bool(worded) and not headings.is_choice_heading(heading)


def _is_plain_text(draft: Draft, at: int) -> bool:
    routine = draft.headings[at] and headings.is_bookkeeping_heading(draft.headings[at])
    return not (routine or draft.is_numeric(at) or draft.is_email(at)) and _is_key(draft, at)


def _key_share(draft: Draft, columns: Columns) -> float:
    """How many rows these columns tell apart. Both sides may go by the same numbers."""
    counts = Counter(filter(None, draft.block.names(columns)))
    told = sum(min(n, 1.9) if name.isdigit() else 1 for name, n in counts.items())
    return told / max(1, len(draft.block.body))


def _is_key(draft: Draft, at: int) -> bool:
    return len(draft.cells(at)) >= 0.9 * len(draft.block.body)


def _mentions_by_column(draft: Draft) -> dict[int, set[str]]:
    """Everything that each column might be saying of someone else, in its heading or its cells."""
    found = {}
    for at in range(draft.width):
        unheaded = not draft.headings[at]
        if _says_who(draft, at) or (at == 0 and (unheaded or draft.is_serial(at))):
            continue
        titles = (y for x in draft.block.headings(at) for y in (x, headings.person_in(x)))
        found[at] = set(map(loosely, titles))
        if at >= _COLUMNS_SEARCHED or (draft.is_email(at) and not _says_choice(draft, at)):
            continue
        if at not in draft.series[at][:_SERIES_SEARCHED]:
            continue
        if unheaded or _says_choice(draft, at):
            found[at].update(_names_in(draft.cells(at), spaced=True))
        elif not draft.is_numeric(at):
            # A column of distinct single names is more likely a table's own.
            several = draft.share(at, lambda cell: len(pieces(cell)) > 1)
            if several or not _is_key(draft, at):
                found[at].update(_names_in(draft.cells(at), spaced=False))
    return found


def _names_in(cells: Iterable[str], spaced: bool) -> set[str]:
    names = set()
    for cell in islice(cells, _CELLS_SEARCHED):
        if cell.replace(".", "", 1).isdigit():
            names.add(name_in(cell))
            continue
        names |= (found := pieces(cell))
        if spaced and len(found) == 1 and cell.count(" ") > 1:
            names.update(loosely(cell).split())
    return names


def _candidates(draft: Draft) -> list[Columns]:
    columns, rows = draft.open[:_COLUMNS_SEARCHED], len(draft.block.body)
    if not draft.block.header:
        # Names come first, after a time, an address or a running number at most.
        tests = draft.is_time, draft.is_serial, draft.is_email
        first = next((at for at in columns if not any(test(at) for test in tests)), 0)
        first = 0 if draft.is_serial(0) and (draft.is_numeric(first) or rows < 3) else first
        columns = [at for at in columns if at <= first and (not at or _is_key(draft, at))]
    found: list[Columns] = [
        (at,) for at in columns if _may_hold_names(draft, at) and _key_share(draft, (at,)) >= 0.5
    ]
    given = [at for at in columns if headings.is_given_name_heading(draft.headings[at])]
    family = [at for at in columns if headings.is_family_name_heading(draft.headings[at])]
    if given and family:
        found += [(given[0], family[0]), (family[0], given[0])]
    worded = [at for at in columns if _says_who(draft, at)]
    # A form with a section for each side asks for the name in each.
    asked = tuple(at for at in worded if headings.name_likeness(draft.headings[at]))
    if len(asked) > 1 and all(sum(map(bool, map(x.cell, asked))) < 2 for x in draft.block.body):
        found.append(asked)
    return found or [(at,) for at in worded or columns[:1]]


def _may_hold_names(draft: Draft, at: int) -> bool:
    heading = draft.headings[at]
    few = 4 * len(draft.cells(at)) < len(draft.block.body)
    if few or draft.is_time(at) or headings.is_avoid_heading(heading):
        return False
    if len(draft.series[at]) > 1 and draft.is_coded(at):
        return not draft.is_numeric(at) or at == draft.series[at][0] == 0
    if _says_choice(draft, at) or headings.is_disfavoured_heading(heading):
        return at == 0 and len(draft.series[at]) == 1
    if not draft.is_numeric(at) or _says_who(draft, at):
        return True
    return not headings.is_measure_heading(heading) and draft.share(at, str.isdigit) == 1
