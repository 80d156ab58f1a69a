"""The exceptions and the warning that popmatch raises."""

from popmatch.model.reading import Reading
from popmatch.support.wording import listing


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

    reading: Reading | None = None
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
