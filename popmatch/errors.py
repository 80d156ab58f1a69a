"""The exceptions and the warning that popmatch raises."""

from popmatch.reading import Reading
from popmatch.wording import listing


class PopmatchError(Exception):
    """The root of every error that popmatch raises."""


class InputError(PopmatchError, ValueError):
    """A file, document or argument is wrong. Each of `problems` gives a place and a cure."""

    reading: Reading | None = None
    """From `load`: how the files were understood, if it got that far. It can be corrected."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return listing(self.problems, "\n")


class PreconditionError(PopmatchError, ValueError):
    """The chosen method does not apply to this problem."""


class VerificationError(PopmatchError):
    """A solver's answer failed the independent check and was withheld. This is a bug."""


class PopmatchWarning(UserWarning):
    """An instance was read, but some of what it said was left out."""
