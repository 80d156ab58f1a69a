"""Uploaded files with the outcome of reading them. Each change gives a new value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from popmatch.importer.applying import Applied
from popmatch.importer.corrections import doubts_left, with_last_rows_only
from popmatch.importer.files import File, with_distinct_names
from popmatch.importer.guessing.guess import doubts_of, with_doubts
from popmatch.loading import read
from popmatch.model.as_written import LeftOut, left_out
from popmatch.model.reading import Reading, Role, Unlisted
from popmatch.model.rows import MissingSideError
from popmatch.support.errors import InputError


@dataclass(frozen=True)
class Upload:
    files: Sequence[File]
    format: str | None = None
    unlisted: Unlisted = "drop"
    corrected: Reading | None = None
    """None while the reading is guessed."""
    roles: Mapping[str, Role] = field(default_factory=dict)
    """The corrections by heading, which still hold once another file is added."""
    applied: Applied | None = None
    error: InputError | None = None
    guessed: Reading | None = None
    doubts: Sequence[str] = ()
    """What was uncertain about `guessed`."""

    @property
    def title(self) -> str:
        return " + ".join(file.name for file in self.files)

    @property
    def reading(self) -> Reading | None:
        if self.applied is not None:
            return self.applied.instance.reading
        return self.corrected or (self.error.reading if self.error else None)

    @cached_property
    def left_out(self) -> tuple[LeftOut, ...]:
        if self.applied is None:
            return ()
        return tuple(left_out(self.applied.instance.graph, self.applied.instance.written))

    @property
    def waits(self) -> bool:
        """Whether these files wait for the other side's."""
        return isinstance(self.error, MissingSideError)

    @cached_property
    def without_repeats(self) -> Reading | None:
        """The reading that keeps each person's last row, if anyone has several."""
        if self.applied is not None or self.waits or self.reading is None:
            return None
        try:
            shorter = with_last_rows_only(self.files, self.reading)
        except InputError:
            return None
        return None if shorter == self.reading else shorter

    def attempted(self) -> "Upload":
        outcome: Applied | InputError
        try:
            outcome = self._read()
            done = replace(self, applied=outcome, error=None)
        except InputError as error:
            outcome, done = error, replace(self, applied=None, error=error)
        if self.corrected is not None:
            return done
        return replace(done, guessed=done.reading, doubts=doubts_of(outcome))

    def _read(self) -> Applied:
        if self.corrected is None:
            return read(self.files, self.format, self.roles, self.unlisted)
        applied = read(self.files, unlisted=self.unlisted, reading=self.corrected)
        left = doubts_left(self.doubts, self.guessed, self.corrected) if self.guessed else []
        return with_doubts(applied, left)


def received(files: Sequence[File], earlier: Upload | None) -> Upload:
    """The new files by themselves, or together with earlier ones that wait for their other side."""
    alone = _guessed(files, {})
    if earlier is None or earlier.applied is not None or alone.applied is not None:
        return alone
    together = _guessed([*earlier.files, *files], earlier.roles)
    # The same name may be the same file, corrected; or a form's other export.
    sent_again = {file.name for file in files} >= {file.name for file in earlier.files}
    return together if together.applied or (earlier.waits and not sent_again) else alone


def _guessed(files: Sequence[File], roles: Mapping[str, Role]) -> Upload:
    try:
        return Upload(with_distinct_names(files), roles=roles).attempted()
    except InputError as error:
        return Upload(files[:1], error=error)
