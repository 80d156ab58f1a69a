"""Guessing a reading. Where several kinds of file fit, each is tried, and the results compared."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from popmatch.formats import glasgow
from popmatch.formats.cells import Sheet
from popmatch.importer import templates
from popmatch.importer.applying import Applied, apply
from popmatch.importer.audit.columns import IGNORED
from popmatch.importer.audit.findings import audit
from popmatch.importer.audit.runner_up import difference
from popmatch.importer.files import Document, File, Part
from popmatch.importer.gathering import gather, label_of, part_of
from popmatch.importer.guessing import course
from popmatch.importer.guessing.numbered import (
    FIRST_IS_A_CAPACITY,
    FIRST_IS_A_CHOICE,
    is_all_numbers,
)
from popmatch.importer.guessing.syntax import syntaxes
from popmatch.importer.guessing.tables import Guess, Piece, guess_tables
from popmatch.importer.reading_data import refuse_unknown_headings, with_roles
from popmatch.importer.tables.block import Block
from popmatch.model.graph import Side
from popmatch.model.instance import Instance
from popmatch.model.names import plainly
from popmatch.model.reading import Reading, Role, Source, Syntax, Table, Unlisted
from popmatch.model.rows import Lists, MissingSideError
from popmatch.model.sides import only_listing_side
from popmatch.support.errors import InputError, errors_naming
from popmatch.support.wording import listing

_MOST_LAYOUTS = 12
_GOOD_FIT = 0.8
_HOSPITALS = (
    "The number after each id of the second side was read as its capacity. If it is a choice, name "
    "the format: glasgow."
)
_ONE_SIDE = (
    "The numbers in the lists were read as this table’s own people, though many are not returned. "
    "If they are the other side’s, add that side’s file."
)
_NO_LAYOUT = (
    "line {}: the lines from here on fit no layout that popmatch knows. Give a count, a line for "
    'each person of one side and then for each of the other; or write lists as in "a1: b1 > b2". '
    + templates.OFFER_OF_RANKING
)


class UnsettledError(InputError):
    """Two readings fit, and neither is far likelier. `reading` is one of them."""


class _Candidate(NamedTuple):
    reading: Reading
    doubts: Sequence[str] = ()
    question: str = ""


def guess_and_apply(
    files: Sequence[File],
    format: str | None,
    roles: Mapping[str, Role],
    unlisted: Unlisted,
    voters: Side | None,
) -> Applied:
    guesser = _Guesser(files, format, roles, unlisted, voters)
    reading, doubts, question = guesser.best()
    reading = guesser.completed(reading)
    found = audit(files, reading, roles)
    # Ignored columns come last, since most files have some.
    doubts = sorted(dict.fromkeys([*doubts, *found.doubts]), key=lambda x: IGNORED in x.lower())
    try:
        # A format that is named reads whatever fits it.
        if question := ("" if format else found.question) or question:
            raise UnsettledError(question)
        applied = guesser.applied(reading)
        if applied.questions:
            raise InputError(*applied.questions)
        return with_doubts(applied, doubts)
    except InputError as error:
        error.reading, error._doubts = reading, tuple(doubts)
        if any(table.columns for table in reading.tables):
            error.args = error.problems = _with_an_offer(error.problems, reading)
        raise


def _with_an_offer(problems: Sequence[str], reading: Reading) -> tuple[str, ...]:
    """The fault may be the guess's, so the first problem names the files and a way round it."""
    first, names = problems[0], [file.name for file in reading.files if file.name]
    if len(names) > 1 and not any(name in first for name in names):
        first = f"{listing(names)}: {first}"
    by_pairs = any(x.numbers != "names" for x in reading.tables)
    offer = templates.OFFER_OF_EDGES if by_pairs else templates.OFFER_OF_RANKING
    return f"{first} {offer}", *problems[1:]


def with_doubts(applied: Applied, doubts: Sequence[str]) -> Applied:
    instance = replace(applied.instance, warnings=(*doubts, *applied.instance.warnings))
    return Applied(instance, (*doubts, *applied.notes), tuple(doubts))


def doubts_of(outcome: Applied | InputError) -> tuple[str, ...]:
    """A guess has them even if its reading could not be applied."""
    return outcome.doubts if isinstance(outcome, Applied) else outcome._doubts


def _beside_a_declared_side(files: Sequence[File], reading: Reading) -> Side | None:
    """The side with lists, if the other is PrefLib's alternatives, or has a table of seats."""
    rows = gather(files, reading, []).rows
    listed = {plainly(name) for row in rows for name in row.choices}
    seated = {plainly(row.name) for row in rows if row.capacity and not row.choices}
    in_a_table = len(reading.tables) > 1 or reading.tables[0].having("capacity")
    declared = reading.format == "preflib" or (
        in_a_table and 2 * len(listed & seated) >= len(listed)
    )
    return only_listing_side(rows) if declared else None


class _Guesser:
    def __init__(
        self,
        files: Sequence[File],
        format: str | None,
        roles: Mapping[str, Role],
        unlisted: Unlisted,
        voters: Side | None,
    ) -> None:
        self.files, self.format, self.roles, self.unlisted = files, format, roles, unlisted
        self.voters = voters
        self._applied: dict[Reading, Applied | InputError] = {}

    def applied(self, reading: Reading) -> Applied:
        if reading not in self._applied:
            try:
                self._applied[reading] = apply(
                    self.files, reading, self.format in ("lists", "json")
                )
            except InputError as error:
                self._applied[reading] = error
        if isinstance(result := self._applied[reading], InputError):
            raise result
        return result

    def completed(self, reading: Reading) -> Reading:
        """Add what was asked for. A side that is declared, but has no lists, does not vote."""
        reading = replace(reading, unlisted=self.unlisted, voters=self.voters)
        try:
            self.applied(reading)
        except MissingSideError:
            return replace(reading, voters=_beside_a_declared_side(self.files, reading))
        except InputError:
            pass
        return reading

    def fit(self, reading: Reading) -> float:
        """The share of the mentions that make a pair."""
        if (instance := self._instance(reading)) is None:
            return 0
        graph, lists = instance.graph, instance.written.lists
        lost = sum(sum(map(len, lists[x])) - len(graph.edges_at(graph.number_of[x])) for x in lists)
        return 2 * graph.edge_count / max(1, 2 * graph.edge_count + lost)

    def best(self) -> _Candidate:
        likeliest, second = self._syntaxes()
        if likeliest == second:
            return self._second_look(self._candidate(likeliest))
        try:
            first = self._candidate(likeliest)
        except InputError:
            if (other := self._fallback(second, likeliest)) is None:
                raise
            return other
        is_glasgow = likeliest == ["glasgow"]
        if is_glasgow and glasgow.is_plain(self.files[0].text, self._lists(first)):
            return self._second_look(first)
        if not (fit := self.fit(first.reading)):
            return self._fallback(second, likeliest) or first
        # Rows without ids pass for Glasgow text if their first choices happen to differ.
        other = self._fallback(second, likeliest) if is_glasgow else None
        all_mutual = other is not None and self.fit(other.reading) == 1
        if other and all_mutual and (fit < 1 or FIRST_IS_A_CHOICE in other.doubts):
            return other
        return self._second_look(first)

    def _syntaxes(self) -> tuple[list[Syntax], list[Syntax]]:
        options = []
        for file in self.files:
            with errors_naming(file.name):
                options.append(
                    syntaxes(file, self.format, [x for x in self.files if x is not file])
                )
        return [x[0] for x in options], [x[-1] for x in options]

    def _fallback(
        self, syntax: Sequence[Syntax], instead_of: Sequence[Syntax]
    ) -> _Candidate | None:
        """The second guess, if it fits so well that the first one's errors are beside the point."""
        try:
            other = self._candidate(syntax, only_course="spaces" in syntax)
        except InputError:
            return None
        enough = 0.5 if instead_of == ["glasgow"] else 1
        return other if other.question or self.fit(other.reading) >= enough else None

    def _candidate(self, syntax: Sequence[Syntax], only_course: bool = False) -> _Candidate:
        files = self.files
        sources = tuple(Source(file.name, x) for file, x in zip(files, syntax, strict=True))
        parts = {
            Table(file=at, sheet=name): part
            for at, file in enumerate(files, start=1)
            for name, part in file.opened(syntax[at - 1]).parts.items()
        }
        # Capacities say nothing of how the lists are laid out.
        apart = [x for x, part in parts.items() if isinstance(part, Lists) and part.only_capacities]
        found = self._of_lists({x: parts[x] for x in parts if x not in apart}, sources, only_course)
        reading = replace(found.reading, tables=(*found.reading.tables, *apart))
        return found._replace(reading=reading)

    def _of_lists(
        self, parts: Mapping[Table, Part], sources: tuple[Source, ...], only_course: bool
    ) -> _Candidate:
        files, syntax = self.files, [source.syntax for source in sources]
        pieces = [
            Piece(x, part, syntax[x.file - 1], files[x.file - 1].name, label_of(files, x))
            for x, part in parts.items()
            if not isinstance(part, Document)
        ]
        if len(pieces) < len(parts):
            refuse_unknown_headings(self.roles, [])
            return _Candidate(Reading(sources, tuple(parts)))
        if (numbered := self._best_course(pieces, sources)) is not None:
            return numbered._replace(reading=with_roles(numbered.reading, self.roles))
        top = [
            x for piece in pieces if isinstance(piece.part, Sheet) for x in piece.part.records[:1]
        ]
        if only_course or (syntax == ["spaces"] and any(map(course.counts_in, top))):
            raise InputError(_NO_LAYOUT.format(top[0].number if top else 1))
        guess = guess_tables(pieces, self.format, self.roles)
        if not guess.tables:
            raise InputError("The file holds no preference lists. Fill in one of the templates.")
        found = _Candidate(Reading(sources, tuple(guess.tables)), guess.doubts, guess.question)
        rivals = ((Reading(sources, tuple(x.tables)), tied) for x, tied in guess.runners_up)
        return next(filter(None, (self._beside(found, *rival) for rival in rivals)), found)

    def _beside(self, found: _Candidate, runner_up: Reading, tied: bool) -> _Candidate | None:
        """A runner-up matters if it gives another instance. If as likely, it is asked about."""
        taken, other = (self._instance(self.completed(x)) for x in (found.reading, runner_up))
        if not (doubt := difference(found.reading, runner_up)) or (other and other == taken):
            return None
        if tied and (other or not taken):
            return found._replace(question=found.question or doubt)
        return found._replace(doubts=[doubt, *found.doubts]) if other else None

    def _instance(self, reading: Reading) -> Instance | None:
        try:
            return self.applied(reading).instance
        except InputError:
            return None

    def _best_course(
        self, pieces: Sequence[Piece], sources: tuple[Source, ...]
    ) -> _Candidate | None:
        """The first layout in which every mention is returned, or else the nearest to that."""
        tabular = (
            any(x.syntax not in ("spaces", "json", "yaml") for x in pieces)
            and self.format != "course"
        )
        best, most = None, 0.0
        for guess in islice(self._layouts(pieces, tabular), _MOST_LAYOUTS):
            candidate = _Candidate(
                Reading(sources, tuple(guess.tables)), guess.doubts, guess.question
            )
            fit = 0.5 if guess.question else self.fit(candidate.reading)
            # In a spreadsheet the first column holds ids, unless the rows fit only without them.
            without_ids = len(guess.tables) == 2 and not any(x.having("name") for x in guess.tables)
            sure = without_ids and (fit == 1 or guess.tables[0].numbers != "names")
            if fit > most and (sure or not tabular):
                best, most = candidate, fit
            if most == 1:
                break
        return best

    def _layouts(self, pieces: Sequence[Piece], tabular: bool) -> Iterator[Guess]:
        sheets = [x.part.records for x in pieces if isinstance(x.part, Sheet) and x.part.records]
        if len(sheets) < len(pieces) or self.format in ("ranking-table", "edge-table"):
            return
        if len(pieces) == 1 and pieces[0].syntax == "spaces":
            yield from course.layouts(pieces[0], sheets[0])
        elif len(pieces) <= 2:
            # In a program's data, names may stand before lists of positions.
            if not all(is_all_numbers(x, skipped=int(not tabular)) for x in sheets):
                return
            gapless = all(all(record.cells) for records in sheets for record in records)
            if not tabular or (gapless and len(pieces) == 2):
                yield from course.layouts_of_sides(pieces, sheets)

    def _lists(self, candidate: _Candidate) -> Lists:
        lists = part_of(self.files, candidate.reading, candidate.reading.tables[0])
        assert isinstance(lists, Lists)
        return lists

    def _may_be_one_side(self, reading: Reading) -> bool:
        (table, *others), names = reading.tables, self.applied(reading).instance.vertices
        unsided = table.columns and not (others or table.side or table.having("side"))
        return bool(unsided) and all(map(str.isdigit, names)) and self.fit(reading) < 0.8

    def _second_look(self, candidate: _Candidate) -> _Candidate:
        """Looks for what would explain lists of numbers that are not mutual.

        Lists that are mutual once each row has lost its first number start with a capacity.
        """
        reading = candidate.reading
        if self.format or self.roles or candidate.question or self.fit(reading) in (0, 1):
            return candidate
        if self._may_be_one_side(reading):
            return candidate._replace(doubts=[_ONE_SIDE, *candidate.doubts])
        if reading.format == "glasgow":
            hospitals = replace(reading, files=(replace(reading.files[0], syntax="glasgow-hr"),))
            if (fit := self.fit(hospitals)) > max(self.fit(reading), _GOOD_FIT):
                return _Candidate(hospitals, [_HOSPITALS] if fit < 1 else [])
        for at, table in enumerate(reading.tables):
            first = next(iter(table.having("choice")), None)
            sheet = part_of(self.files, reading, table)
            if first is None or first.heading or table.numbers != "names":
                continue
            assert isinstance(sheet, Sheet)
            numbers = all(map(str.isdigit, Block(sheet, table).column(first.at - 1)))
            without_it = reading.with_table(at, table.with_role(first.at, "ignore"))
            if numbers and self.fit(without_it) == 1:
                seated = reading.with_table(at, table.with_role(first.at, "capacity"))
                return _Candidate(seated, [FIRST_IS_A_CAPACITY])
        return candidate
