"""Uploaded files with the outcome of reading them. Each change gives a new value."""

import base64
import re
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from popmatch.formats.links import typed
from popmatch.importer.applying import Applied
from popmatch.importer.corrections import doubts_left
from popmatch.importer.files import File, with_distinct_names
from popmatch.importer.guessing.guess import doubts_of, with_doubts
from popmatch.importer.reading_data import reading_for
from popmatch.importer.slips.carrying import Guessed, carried_over
from popmatch.importer.slips.settling import Slip, slips_in
from popmatch.loading import read
from popmatch.model.as_written import LeftOut, left_out
from popmatch.model.instance import Instance
from popmatch.model.mailing import with_mailed
from popmatch.model.reading import Reading, Role, Unlisted
from popmatch.model.rows import MAX_BYTES, MissingSideError, NoPairError
from popmatch.support.errors import InputError

# What a browser adds to the name of a file that is downloaded again.
_COPY_NUMBER = re.compile(r" ?\([0-9]+\)(?=\.\w+$)")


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
    before: "Upload | None" = None
    """While these files cannot be opened: the last upload that could."""
    kept: Sequence[str] = ()
    """The names of the files that have stayed from an earlier upload."""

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

    @property
    def is_a_plain_document(self) -> bool:
        """Without doubts, popmatch's own document says nothing that the instance does not."""
        read = self.applied and self.applied.instance
        return bool(read and read.format == "json" and not read.warnings)

    @property
    def last_opened(self) -> "Upload | None":
        return self if self.applied else self.before

    @cached_property
    def slips(self) -> list[Slip]:
        faultless = self.applied is not None and not self.applied.instance.warnings
        return [] if faultless or self.reading is None else slips_in(self.files, self.reading)

    def attempted(self) -> "Upload":
        outcome: Applied | InputError
        try:
            outcome = self._read()
            done = replace(self, applied=outcome, error=None, before=None)
        except InputError as error:
            outcome, done = error, replace(self, applied=None, error=error, before=self.last_opened)
        if self.corrected is not None:
            return done
        return replace(done, guessed=done.reading, doubts=doubts_of(outcome))

    def _read(self) -> Applied:
        if self.corrected is None:
            return read(self.files, self.format, self.roles, self.unlisted)
        applied = read(self.files, unlisted=self.unlisted, reading=self.corrected)
        kept = (heading for heading, role in self.roles.items() if role == "keep")
        left = doubts_left(self.doubts, self.guessed, self.corrected) if self.guessed else []
        return with_doubts(applied._replace(instance=with_mailed(applied.instance, kept)), left)

    def to_dict(self) -> dict[str, Any]:
        """All that it takes to make this upload again, as JSON data."""
        return {
            "files": [[file.name, _packed(file)] for file in self.files],
            "format": self.format,
            "unlisted": self.unlisted,
            "roles": dict(self.roles),
            "reading": self.corrected and self.corrected.to_dict(),
            "before": self.before and self.before.to_dict(),
        }


def upload_from(saved: object) -> Upload:
    """The reverse of `to_dict`. Damaged data raises `InputError`."""
    found = typed(saved, dict, "upload")
    try:
        files = [File(str(name), _unpacked(text)) for name, text in found["files"]]
        upload = Upload(files, found["format"], found["unlisted"], None, dict(found["roles"]))
        before = found.get("before") and upload_from(found["before"] | {"before": None})
        upload = replace(upload.attempted(), before=before or None)
    except (KeyError, TypeError, ValueError, zlib.error):
        raise InputError("upload: it is damaged. Upload the files again.") from None
    if found.get("reading") is None:
        return upload
    corrected = reading_for([file.name for file in files], found["reading"])
    return replace(upload, corrected=corrected).attempted()


def _packed(file: File) -> str:
    data = file.content.encode() if isinstance(file.content, str) else file.content
    assert isinstance(data, bytes)
    return base64.b64encode(zlib.compress(data, 1)).decode()


def _unpacked(text: str) -> bytes:
    return zlib.decompressobj().decompress(base64.b64decode(text), MAX_BYTES + 1)


def received(files: Sequence[File], earlier: Upload | None) -> Upload:
    """The new files in the place of earlier ones, or beside those, or alone."""
    if earlier is None:
        return _guessed(files)
    upload = _after(earlier, files)
    if not upload.applied and earlier.before and not earlier.kept:
        # What came in between was a wrong file, perhaps.
        again = _after(earlier.before, files)
        upload = again if again.kept else upload
    return upload if upload.applied else replace(upload, before=earlier.last_opened)


def have_the_same_people(one: Instance, other: Instance) -> bool:
    """Whether most of each side of one is in the other, as after a correction."""
    sides = (set(side) for side in one.sides or [one.vertices])
    return all(2 * len(side.intersection(other.vertices)) >= len(side) for side in sides)


def _after(earlier: Upload, files: Sequence[File]) -> Upload:
    in_place = _in_place_of_namesakes(files, earlier.files)
    replaced = _if_corrected(earlier, in_place) if in_place else None
    if replaced and replaced.applied:
        return replaced
    alone = _guessed(files)
    if alone.applied:
        return alone
    if earlier.applied and earlier.applied.instance.graph.has_an_indifferent_side and alone.waits:
        # These may be the lists that the other side was thought not to have.
        together = _following(earlier, [*earlier.files, *files])
        if together.applied and not together.applied.instance.voters:
            return together
    if earlier.applied and (alone.waits or _has_lists(alone)):
        return replaced or _under_another_name(earlier, alone) or alone
    together = _following(earlier, [*earlier.files, *files])
    # The same name may be a form's other export; and a file without lists may add seats.
    if together.applied and (not earlier.applied or _reads_all(together)):
        return together
    completes = earlier.waits or (not earlier.applied and earlier.slips and alone.waits)
    return replaced or (together if completes else alone)


def _if_corrected(earlier: Upload, files: Sequence[File]) -> Upload | None:
    """None if they are another scheme's files, which only have the same names."""
    upload, opened = _following(earlier, files), earlier.applied
    if opened and upload.applied:
        return upload if have_the_same_people(opened.instance, upload.applied.instance) else None
    return None if opened and (upload.waits or isinstance(upload.error, NoPairError)) else upload


def _under_another_name(earlier: Upload, alone: Upload) -> Upload | None:
    """One side's file is known by its people too, as "mentors fixed.csv" is."""
    old = earlier.files if alone.waits and len(alone.files) == 1 < len(earlier.files) else ()
    tries = (
        _if_corrected(earlier, [alone.files[0] if x is y else y for y in old]) for x in old[:2]
    )
    return next((upload for upload in tries if upload and upload.applied), None)


def _in_place_of_namesakes(new: Sequence[File], old: Sequence[File]) -> list[File]:
    """Empty if none has a namesake."""
    files, free = list(old), dict(enumerate(file.name for file in old))
    for file in new:
        stem = _COPY_NUMBER.sub("", file.name)
        alike = [at for at, name in free.items() if _COPY_NUMBER.sub("", name) == stem]
        if alike := [at for at in alike if free[at] == file.name] or alike:
            files[alike[0]] = file
            del free[alike[0]]
        else:
            files.append(file)
    return files if len(free) < len(old) else []


def _has_lists(upload: Upload) -> bool:
    tables = upload.reading.tables if upload.reading else ()
    return not tables or any(
        not x.columns or x.having("choice", "rank-a", "rank-b") for x in tables
    )


def _reads_all(upload: Upload) -> bool:
    tables = upload.reading.tables if upload.reading else ()
    return {x.file for x in tables if x.holds != "nothing"} == {x.file for x in tables}


def _following(earlier: Upload, files: Sequence[File]) -> Upload:
    """These files, with as many of the earlier corrections as still apply."""
    fresh = _guessed(files, earlier.format, earlier.unlisted, earlier.roles)
    if fresh.reading is None or (earlier.format and not fresh.applied):
        fresh = _guessed(files, None, earlier.unlisted)
    fresh = replace(fresh, kept=[x.name for x in fresh.files if x in earlier.files])
    tries = [*_corrected_like(earlier, fresh), fresh]
    # A layout that no longer fits fails before there is anything to settle or to wait for.
    fitting = (x for x in tries if x.slips or isinstance(x.error, MissingSideError | NoPairError))
    return next((x for x in tries if x.applied), next(fitting, fresh))


def _corrected_like(earlier: Upload, fresh: Upload) -> Iterator[Upload]:
    if not (earlier.corrected and earlier.guessed and fresh.guessed):
        return
    old, new = Guessed(earlier.files, earlier.guessed), Guessed(fresh.files, fresh.guessed)
    for layout in (True, False):
        with suppress(InputError):
            corrected = carried_over(old, earlier.corrected, new, layout)
            if corrected != fresh.guessed:
                yield replace(fresh, corrected=corrected).attempted()


def _guessed(
    files: Sequence[File],
    format: str | None = None,
    unlisted: Unlisted = "drop",
    roles: Mapping[str, Role] | None = None,
) -> Upload:
    try:
        return Upload(with_distinct_names(files), format, unlisted, None, roles or {}).attempted()
    except InputError as error:
        return Upload(files[:1], error=error)
