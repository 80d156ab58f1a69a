"""Recognising a table with a row for each pair, and its columns."""

from collections import defaultdict
from collections.abc import Set
from itertools import combinations

from popmatch.formats.cells import is_blank, words
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.numbers import (
    ZERO_AS_FIRST,
    Lines,
    meaning_of_zero,
    numbers_said,
    ranking_share,
    settle_numbers,
    values_of,
)
from popmatch.importer.profile import is_numeric
from popmatch.model.names import plainly
from popmatch.model.reading import Role

_RANKS: tuple[Role, Role] = ("rank-a", "rank-b")
_OWN_HEADINGS: dict[str, Role] = {
    "a": "name",
    "b": "name",
    "ranka": "rank-a",
    "rankb": "rank-b",
    "utility": "utility",
    "cost": "cost",
}
_SMALL, _WIDEST = 6, 20


def as_pairs(draft: Draft, named: bool, rankers: Set[str]) -> Draft | None:
    """None unless it is such a table, or the user has `named` it one.

    `rankers` have given their ranks in an earlier table. Any table of pairs would get a full score,
    since each row resolves and returns itself; so it is told by its columns instead.
    """
    draft, spelt = draft.copied(), list(map(headings.edge_heading, draft.headings))
    own_headings = "ranka" in spelt or "rankb" in spelt
    if own_headings or draft.having(*_RANKS):
        _by_own_headings(draft, spelt)
    elif not (
        _by_content(draft, named, rankers) if draft.block.header else _by_position(draft, named)
    ):
        return None
    draft.change(holds="pairs", side="A", numbers="ranks")
    # The column that is headed a has the first names, wherever it stands.
    ends = sorted(draft.having("name"), key=lambda at: {"a": 0, "b": 2}.get(spelt[at], 1))
    draft.roles = {at: draft.roles[at] for at in (*ends, *draft.roles)}
    if len(ends) == 2:
        _settle_ranks(draft, ends, own_headings or not draft.block.header, named)
    return draft


def _by_own_headings(draft: Draft, spelt: list[str]) -> None:
    for word, role in _OWN_HEADINGS.items():
        wanted = len(draft.having(role)) < (2 if role == "name" else 1)
        if wanted and word in spelt and spelt.index(word) in draft.open:
            draft.roles[spelt.index(word)] = role
    if len(draft.having("name")) < 2:
        draft.roles |= dict.fromkeys(_two_names(draft) or (), "name")


def _two_names(draft: Draft) -> tuple[int, int] | None:
    """The first two columns that tell the rows apart only together; words before numbers."""
    rows, pinned = len(draft.block.body), draft.having("name")

    def may_be_names(at: int) -> bool:
        heading = draft.headings[at]
        routine = draft.cells[at].are_serial and headings.says("bookkeeping", heading)
        graded = draft.cells[at].are_numbers and _meant(draft, at)
        unfit = routine or graded or draft.cells[at].are_times or headings.says("side", heading)
        unfit = unfit or headings.says("reason", heading)
        return not unfit and 2 * draft.cells[at].counts.total() > rows

    def oddness(pair: tuple[int, int]) -> int:
        return sum(
            draft.cells[x].are_numbers
            + draft.cells[x].are_addresses
            + (len(draft.cells[x]) == rows)
            for x in pair
        )

    columns = sorted([*pinned, *filter(may_be_names, draft.open[:_WIDEST])])
    pairs = [pair for pair in combinations(columns, 2) if set(pinned) <= set(pair)]
    return next((x for x in sorted(pairs, key=oddness)[:10] if _tell_rows_apart(draft, x)), None)


def _tell_rows_apart(draft: Draft, pair: tuple[int, int]) -> bool:
    # A repeated pair is an error to report, and no reason to take the table for another kind.
    distinct = set(zip(*map(draft.block.column, pair), strict=True))
    return len(distinct) >= 0.9 * len(draft.block.body)


def _meant(draft: Draft, at: int) -> str | None:
    heading = draft.headings[at]
    return headings.numbers_meant(heading) or (
        "ranks" if headings.is_choice_heading(heading) else None
    )


def _by_position(draft: Draft, named: bool) -> bool:
    """With no header: two names, and then only numbers."""
    top = [record.cells for record in draft.block.body[:20]]
    shaped = all(3 <= len(x) <= 6 and all(is_numeric(y) or is_blank(y) for y in x[2:]) for x in top)
    if not named:
        if not top or not shaped:
            return False
        repeats = len(draft.cells[0]) < len(draft.block.body)
        ranked = ranking_share(_lines(draft, 0, 2)) > 0.7 and _tell_rows_apart(draft, (0, 1))
        # Lists of ids are all numbers too, so then the third column has to look like ranks.
        if draft.cells[1].are_numbers:
            likely = repeats and ranked
        else:
            likely = repeats or not draft.cells[0].are_numbers
        if not likely:
            return False
    roles = list(_OWN_HEADINGS.values())[: draft.width]
    if len(roles) == 3 and ranking_share(_lines(draft, 0, 2)) < 0.5:
        roles[2] = "utility"
    draft.roles = dict(enumerate(roles)) | draft.pinned
    by_number = draft.cells[0].are_numbers or draft.cells[1].are_numbers
    if len(roles) == 3 or (by_number and not named):
        draft.doubts.append(f"each row was read as one pair: {', '.join(roles)}.")
    return True


def _by_content(draft: Draft, named: bool, rankers: Set[str]) -> bool:
    """Two columns of names, and numbers that are about the pair."""
    if not named and (draft.having("choice", "side") or draft.width > _WIDEST):
        return False
    if not named and any(len(members) > 1 for members in draft.series):
        return False
    # Beside "Rank" 1, 2, 3, each person has a column.
    if not named and draft.cells[0].are_serial and _meant(draft, 0) == "ranks":
        return False
    # In a table of pairs, people have several rows.
    own = (at for at in draft.open if headings.says("name", draft.headings[at]))
    if not named and draft.width > _SMALL and any(draft.cells[at].are_distinct for at in own):
        return False
    if (ends := _two_names(draft)) is None:
        return False
    rows = len(draft.block.body)
    numbers = [at for at in draft.open if at not in ends and draft.cells[at].are_numbers]
    # A pair has one rank in a column, so "1, 4" there is a list of people who go by number.
    numbers = [at for at in numbers if not draft.cells[at].share(lambda cell: ", " in cell)]
    weights = {_meant(draft, at): at for at in numbers if _meant(draft, at) in ("utility", "cost")}
    grades = [at for at in numbers if _meant(draft, at) in ("ranks", "scores")]
    repeating = all(len(draft.cells[at]) <= 0.8 * rows for at in ends)
    if not grades and repeating and min(len(draft.cells[at]) for at in ends) > 2:
        grades = [at for at in numbers if any(_strictness(draft, x, at) > 0.9 for x in ends)]
    # A short table need not repeat a name, but then it holds nothing else.
    bare = (
        len(draft.open) == 2 + len(grades) + len(weights) and not draft.cells[ends[1]].are_numbers
    )
    bare &= not headings.is_choice_heading(draft.headings[ends[1]])
    likely = len(grades) <= 2 and bool(grades or weights) and (repeating or bare)
    if not (named or likely or draft.having("utility", "cost")):
        return False
    draft.roles |= dict.fromkeys(ends, "name")
    for role in ("utility", "cost"):
        if role in weights and not draft.having(role):
            draft.roles[weights[role]] = role
    if grades:
        _assign_ranks(draft, ends, grades[:2], rankers)
    return True


def _assign_ranks(
    draft: Draft, ends: tuple[int, int], grades: list[int], rankers: Set[str]
) -> None:
    """Whose ranks a column holds shows in whose numbers run 1, 2, 3; or else in its heading."""
    scores = any(_meant(draft, at) == "scores" for at in grades)

    def words_over(at: int) -> set[str]:
        return set(words(draft.headings[at]).split())

    def merit(owners: tuple[int, ...]) -> tuple[float, int]:
        owned = list(zip(owners, grades, strict=False))
        runs = sum(ranking_share(_lines(draft, *x)) + _strictness(draft, *x) for x in owned)
        named = sum(not words_over(owner).isdisjoint(words_over(at)) for owner, at in owned)
        if len(grades) == 1:
            # The other side's ranks are then in a table of their own.
            stem = words(draft.headings[owners[0]]).removesuffix("s")
            called_so = len(stem) > 2 and stem in words(" ".join(draft.context))
            named = called_so + 2 * rankers.isdisjoint(map(plainly, draft.cells[owners[0]].counts))
        return 0 if scores else round(runs, 1), named

    straight, crossed = merit(ends), merit(ends[::-1])
    draft.roles |= dict(zip(grades, _RANKS if straight >= crossed else _RANKS[::-1], strict=False))
    if abs(straight[0] - crossed[0]) < 0.3:
        owner = ends[0] if straight >= crossed else ends[1]
        draft.doubts.append(
            f"{draft.title(grades[0])} was read as given by {draft.title(owner)}. If it is the "
            "other way round, exchange the roles rank-a and rank-b."
        )


def _lines(draft: Draft, owner: int, at: int) -> Lines:
    cells = defaultdict(list)
    for name, cell in zip(draft.block.column(owner), draft.block.column(at), strict=True):
        cells[plainly(name)].append(cell)
    return values_of(cells.values())


def _strictness(draft: Draft, owner: int, at: int) -> float:
    return ranking_share(_lines(draft, owner, at), ties=False)


def _settle_ranks(draft: Draft, ends: list[int], own_form: bool, named: bool) -> None:
    owned = [(end, at) for end, role in zip(ends, _RANKS, strict=True) for at in draft.having(role)]
    if owned and not own_form:
        columns = [at for _, at in owned]
        said = {numbers_said(draft.headings[at]) for at in columns}
        lines = [line for x in owned for line in _lines(draft, *x)]
        settle_numbers(draft, lines, said.pop() if len(said) == 1 else None, columns)
    with_zeros = [(end, at) for end, at in owned if 0 in values_of([draft.cells[at].counts])[0]]
    if with_zeros and draft.table.numbers == "ranks":
        zero, doubt = meaning_of_zero([line for x in with_zeros for line in _lines(draft, *x)])
        zeros = [{i for i, x in enumerate(draft.cells[at].all) if x == "0"} for _, at in with_zeros]
        mutual = len(zeros[0] & zeros[-1]) if len(zeros) > 1 else 0
        if not (doubt or named) and mutual > max(2, 0.6 * len(zeros[0])):
            # Either most first choices are returned, or these are the pairs that nobody wants.
            doubt = ZERO_AS_FIRST
        if named and doubt:
            # Under this format's name, 0 is a rank like any other.
            zero, doubt = "first", ZERO_AS_FIRST
        draft.change(zero=zero)
        if doubt:
            draft.doubts.append(doubt)
