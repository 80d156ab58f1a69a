"""Reading what students hand in: their files, a zip of those, or a table of answers."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from popmatch.courses.course import Course
from popmatch.courses.progress import HAND_IN, HAND_IN_VERSION, LONGEST_STUDENT
from popmatch.formats.cells import Record, unprotected
from popmatch.formats.delimited import DELIMITERS, delimited_records, top_rows
from popmatch.formats.text import decode, parse_json, refuse_large
from popmatch.loading import workbook_rows
from popmatch.model.names import is_text, loosely
from popmatch.model.rows import MAX_BYTES
from popmatch.support.errors import InputError, in_file
from popmatch.support.wording import quote, suggestion

MOST_IN_A_ZIP = 5_000
_USUAL_PACKING = zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED
_COLUMNS = "student", "task", "answer"
_ROWS_TO_THE_HEADER = 20
_UNKNOWN = "It is no hand-in, and no table with the columns student, task and answer."


class HandIn(NamedTuple):
    student: str
    source: str
    answers: dict[str, Any]
    """By the id of a block."""
    saved: str = ""
    """When the student's browser made it, in a form that sorts."""


class Collector:
    """Reads hand-ins for a course, and notes each of the `problems` on the way."""

    def __init__(self, course: Course) -> None:
        self._course, self._ids = course, {loosely(x.id): x.id for x in course.graded}
        self.problems: list[str] = []

    def read(self, files: Iterable[tuple[str, bytes]], may_unzip: bool = True) -> Iterator[HandIn]:
        for name, data in files:
            try:
                yield from self._of_file(name, data, may_unzip)
            except InputError as error:
                self.problems.append(in_file(name, f"{error} It is not marked."))

    def _of_file(self, name: str, data: bytes, may_unzip: bool) -> Iterable[HandIn]:
        refuse_large(data)
        if name.lower().endswith((".xlsx", ".xls", ".ods")):
            return self._of_tables(name, workbook_rows(data))
        if data.startswith(b"PK\3\4"):
            if not may_unzip:
                raise InputError("It is a zip within a zip. Unpack the outer one.")
            return list(self.read(_unzipped(name, data), may_unzip=False))
        text, warnings = decode(data)
        self.problems += (in_file(name, warning) for warning in warnings)
        if text.lstrip().startswith("{"):
            return [self._of_json(name, parse_json(text))]
        fitting = (
            x for x in DELIMITERS.values() if _header(top_rows(text, x, _ROWS_TO_THE_HEADER))
        )
        return self._of_tables(name, [delimited_records(text, x) for x in fitting][:1])

    def _of_json(self, name: str, found: dict[str, Any]) -> HandIn:
        if found.get("format") != HAND_IN or not isinstance(found.get("answers"), dict):
            raise InputError(_UNKNOWN)
        if found.get("version") != HAND_IN_VERSION:
            raise InputError(
                f"Its format has version {quote(found.get('version'))}. Upgrade popmatch."
            )
        title, same_text = found.get("course"), found.get("edition") == self._course.edition
        if title != self._course.title:
            raise InputError(
                f"It was made for another course, {quote(title)}. If you have renamed this one, "
                "give it that title again."
            )
        hand_in = HandIn(_student(found.get("student")), name, {}, str(found.get("saved", "")))
        if not same_text:
            self.problems.append(
                f"{name}: It was made for another version of this course, and is marked against "
                "this one. Check that its tasks have not changed."
            )
        for task, answer in found["answers"].items():
            self._enter(hand_in, task, answer, name)
        return hand_in

    def _of_tables(self, name: str, tables: Iterable[list[Record]]) -> Iterable[HandIn]:
        headed = [(rows, header) for rows in tables if (header := _header(rows))]
        if not headed:
            raise InputError(_UNKNOWN)
        found: dict[str, HandIn] = {}
        for rows, header in headed:
            headings = list(map(loosely, header.cells))
            student_at, task_at, answer_at = map(headings.index, _COLUMNS)
            for row in rows[rows.index(header) + 1 :]:
                place, answer = f"{name}, row {row.number}", row.cell(answer_at)
                try:
                    # An answer that was typed without quotes runs on into further cells.
                    if answer_at == len(headings) - 1:
                        answer = ", ".join(row.cells[answer_at:])
                    elif len(row.cells) > len(headings):
                        raise InputError("It has more cells than the header. Quote its answer.")
                    student = _student(unprotected(row.cell(student_at)))
                except InputError as error:
                    self.problems.append(f"{place}: {error} It is not marked.")
                    continue
                hand_in = found.setdefault(loosely(student), HandIn(student, name, {}))
                if answer.strip():
                    self._enter(hand_in, unprotected(row.cell(task_at)), unprotected(answer), place)
        if not found:
            raise InputError("Its table has no student’s row.")
        return found.values()

    def _enter(self, hand_in: HandIn, task: str, answer: object, place: str) -> None:
        if (known := self._ids.get(loosely(task))) is None:
            cure = suggestion(task, self._ids.values())
            self.problems.append(f"{place}: The course has no task {quote(task)}.{cure}")
            return
        if hand_in.answers.get(known, answer) != answer:
            who = quote(hand_in.student)
            self.problems.append(
                f"{place}: {who} answers {quote(known)} twice. This one is marked."
            )
        hand_in.answers[known] = answer


def _header(rows: list[Record]) -> Record | None:
    top = rows[:_ROWS_TO_THE_HEADER]
    return next((row for row in top if set(map(loosely, row.cells)) >= set(_COLUMNS)), None)


def _student(given: object) -> str:
    student = " ".join(given.split()) if isinstance(given, str) else ""
    if not 0 < len(student) <= LONGEST_STUDENT or not is_text(student):
        raise InputError(f"It has no student’s id of 1 to {LONGEST_STUDENT} characters.")
    return student


def is_hidden(path: PurePosixPath) -> bool:
    """Whether a file in a folder or a zip is one that the system has put there."""
    return any(part.startswith((".", "__MACOSX", "~$")) for part in path.parts)


def _unzipped(name: str, data: bytes) -> list[tuple[str, bytes]]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [x for x in archive.infolist() if not x.filename.endswith("/")]
            members = [x for x in members if not is_hidden(PurePosixPath(x.filename))]
            if len(members) > MOST_IN_A_ZIP or sum(x.file_size for x in members) > MAX_BYTES:
                limit = f"{MOST_IN_A_ZIP:,} files and {MAX_BYTES >> 20} MB"
                raise InputError(f"A zip may hold {limit}. Unpack it, and give the folder.")
            # Python would unpack the other kinds whole, however large they turn out to be.
            if any(x.compress_type not in _USUAL_PACKING for x in members):
                raise InputError("The zip is packed in an unusual way. Unpack it yourself.")
            return [(f"{name}/{x.filename}", archive.open(x).read(x.file_size)) for x in members]
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, RuntimeError, OSError, EOFError, ValueError):
        raise InputError("The zip is damaged, or has a password. Unpack it yourself.") from None
