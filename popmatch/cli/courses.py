"""The commands that start, check, publish and mark a course."""

import sys
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Annotated

import typer

from popmatch.cli.common import OUT_OF_TIME, TimeLimit, refuse_replacing, warn, write_out
from popmatch.cli.inputs import Given
from popmatch.formats.text import read_bytes
from popmatch.model.arguments import one_of, seconds
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError, in_file
from popmatch.support.wording import counted

if TYPE_CHECKING:
    from popmatch.courses.course import Course

# Each command imports the courses itself, so that the other commands do not wait for Markdown.

CourseFile = Annotated[Path, typer.Argument(metavar="FILE.md", help="The course.")]
_MARKDOWN = ".md", ".markdown"


def course_given(file: Path | None) -> "Course":
    """Read a course, or else the built-in one. Its warnings go to standard error."""
    from popmatch.courses.reader import own_text, read_course

    if file is None:
        return read_course(own_text("built_in"))
    content = read_bytes(file)
    try:
        course = read_course(content)
    except InputError as error:
        # As one problem, since only the first few of several would be printed.
        raise InputError("\n".join(in_file(file.name, x) for x in error.problems)) from None
    warn(in_file(file.name, warning) for warning in course.warnings)
    return course


def new(
    file: CourseFile,
    built_in: Annotated[bool, typer.Option("--built-in", help="Copy the built-in course.")] = False,
) -> None:
    """Write a short course that shows each kind of block."""
    from popmatch.courses.reader import own_text

    if file.exists():
        raise InputError(f"{file} exists already, and would be replaced. Give another name.")
    write_out(own_text("built_in" if built_in else "example"), file)
    print(f"Wrote {file}. Edit it, and then run: popmatch course check {file}")


def check(file: CourseFile, time_limit: TimeLimit = 60) -> None:
    """Name the line of each mistake in a course, and solve every task."""
    from popmatch.courses.checking import contents_in_words

    course = course_given(file)
    _refuse_flawed(course, file.name, time_limit)
    print(f"{file.name} has {contents_in_words(course)}. Each task has a solution.")


def _refuse_flawed(course: "Course", name: str, time_limit: float) -> None:
    from popmatch.courses.checking import flaws

    found = list(flaws(course, Clock(seconds(time_limit, "--time-limit"))))
    messages = [in_file(name, flaw.message) for flaw in found]
    if any(flaw.proved for flaw in found):
        raise InputError("\n".join(messages))
    if found:
        warn(messages)
        raise typer.Exit(OUT_OF_TIME)


def publish(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT.html")],
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE.md | INSTANCE]", help="Default: the built-in course."),
    ] = None,
    time_limit: TimeLimit = 60,
) -> None:
    """Write a course as one file that works in a browser, with no server or network."""
    from popmatch.courses.reader import read_course
    from popmatch.courses.writing import course_of_instance
    from popmatch.publishing.page import published

    one_of(output.suffix.lower(), (".html", ".htm"), "the ending of --output")
    refuse_replacing(output, *files or ())
    if not files or (len(files) == 1 and files[0].suffix.lower() in _MARKDOWN):
        course = course_given(files[0] if files else None)
    else:
        course = read_course(course_of_instance(Given(files).instance()))
    _refuse_flawed(course, files[0].name if files else "", time_limit)
    page = published(course, lambda news: print(news, file=sys.stderr)).encode()
    write_out(page, output)
    print(f"Wrote {output}, of {len(page) / 1e6:.1f} MB.")


def mark(
    file: CourseFile,
    hand_ins: Annotated[
        list[Path],
        typer.Argument(metavar="HANDIN...", help="Files, folders, zips, or tables of answers."),
    ],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="MARKS", help=".csv or .xlsx")],
) -> None:
    """Grade the students' answers, and write a row for each student."""
    from popmatch.courses import marking

    formats = marking.MARK_FORMATS
    write = formats[one_of(output.suffix.lower(), formats, "the ending of --output")]
    refuse_replacing(output, file, *hand_ins)
    # The course, and the marks of an earlier run, may lie among the hand-ins.
    others = {file.resolve(), output.resolve()}
    paths = [x for given in hand_ins for x in _files_in(given) if x.resolve() not in others]
    marks = marking.mark(course_given(file), ((str(x), read_bytes(x)) for x in paths), Clock())
    warn(marks.problems)
    write_out(write(marks), output)
    print(f"Wrote {output}, with the marks of {counted(len(marks.grades), 'student')}.")


def _files_in(given: Path) -> Iterator[Path]:
    from popmatch.courses.hand_ins import is_hidden

    if not given.is_dir():
        yield given
    for path in sorted(given.rglob("*")):
        if path.is_file() and not is_hidden(PurePosixPath(path.relative_to(given).as_posix())):
            yield path
