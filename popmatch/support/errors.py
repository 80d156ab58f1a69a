"""The exceptions and the warning that popmatch raises."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from popmatch.support.wording import listing

if TYPE_CHECKING:
    from popmatch.model.reading import Reading


class PopmatchError(Exception):
    """The root of every error that popmatch raises."""


class InputError(PopmatchError, ValueError):
    """A file, document or argument is wrong.

    Attributes:
        problems: A message for each thing that is wrong, saying where it is and how to cure it.
        reading: From `load` and `loads`, how the files were understood before the error. You can
            correct its `to_dict()` and pass that as `reading=`. None if reading did not get that
            far, and from other functions.
    """

    reading: "Reading | None" = None
    _doubts: tuple[str, ...] = ()

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return listing(self.problems, "\n")


class PreconditionError(PopmatchError, ValueError):
    """The chosen method or algorithm does not apply. The message says what it needs."""


class VerificationError(PopmatchError):
    """A solver's answer failed the check that `check` makes, and was withheld. This is a bug."""


class PopmatchWarning(UserWarning):
    """An instance was read or written, but something was left out or had to be guessed."""


@contextmanager
def errors_naming(name: str) -> Iterator[None]:
    """Puts a file's name before the problems that lack it."""
    try:
        yield
    except InputError as error:
        error.args = error.problems = tuple(in_file(name, x) for x in error.problems)
        raise


def in_file(name: str, message: str) -> str:
    return message if message.startswith(name) else f"{name}: {message}"
