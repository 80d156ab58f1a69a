"""A course that has been read: its pages, their text, and their live blocks."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from popmatch.model.instance import Instance
from popmatch.model.names import loosely
from popmatch.solvers.problem import Problem
from popmatch.solvers.solve import pose
from popmatch.teaching.exercises import SEEDS, Exercise, exercise
from popmatch.teaching.tasks import Task


class Prose(NamedTuple):
    """A paragraph, a list or a table of Markdown, in each form that it is shown in."""

    html: str
    latex: str
    words: str


Text: TypeAlias = tuple[Prose, ...]


@dataclass(frozen=True, eq=False)
class TaskBlock:
    id: str
    line: int
    task: Task
    ask: Text
    hint: Text
    after: Text

    def question_for(self, student: str) -> Task:
        return self.task


@dataclass(frozen=True, eq=False)
class ExerciseBlock:
    id: str
    line: int
    kind: str

    def seed_for(self, student: str) -> int:
        """Choose a student's variant. Hand-ins rely on it, so it must never change."""
        digest = hashlib.sha256(ascii((loosely(student), self.id)).encode()).digest()
        return int.from_bytes(digest[:8]) % SEEDS

    def question_for(self, student: str) -> Exercise:
        return exercise(self.kind, self.seed_for(student))


@dataclass(frozen=True, eq=False)
class ExploreBlock:
    """Its settings, and any matching to start from, are saved with the instance."""

    id: str
    line: int
    instance: Instance

    @property
    def problem(self) -> Problem:
        saved = self.instance.saved
        demands = saved.budget, saved.target, None, saved.force or (), saved.forbid or ()
        return pose(self.instance, saved.concept or "popular", *demands, margin=saved.margin)


@dataclass(frozen=True, eq=False)
class AlgorithmBlock:
    id: str
    line: int
    kind: str
    instance: Instance
    budget: int | None


@dataclass(frozen=True, eq=False)
class ProofBlock:
    id: str
    line: int
    kind: str
    source: str


@dataclass(frozen=True, eq=False)
class GadgetBlock:
    id: str
    line: int
    source: Instance | tuple[str, str]
    """A gadget of the author's own, or the kind and the input of a reduction."""
    gadget: str = ""
    """Which of that reduction's gadgets it opens on."""


Graded: TypeAlias = TaskBlock | ExerciseBlock
Block: TypeAlias = Graded | ExploreBlock | AlgorithmBlock | ProofBlock | GadgetBlock


class Row(NamedTuple):
    """A block with the text that stands beside it, or text alone."""

    text: Text
    block: Block | None


class Page(NamedTuple):
    key: str
    """Its address: the id of its first block, or else its title in plain letters."""
    line: int
    chapter: str
    title: Prose
    rows: tuple[Row, ...]

    @property
    def blocks(self) -> list[Block]:
        return [row.block for row in self.rows if row.block is not None]

    @property
    def graded(self) -> list[Graded]:
        return [block for block in self.blocks if isinstance(block, Graded)]


@dataclass(frozen=True, eq=False)
class Course:
    title: str
    homework: bool
    edition: str
    """A hash of the text, by which a hand-in names the version that it was made for."""
    pages: tuple[Page, ...]
    warnings: tuple[str, ...]

    @property
    def blocks(self) -> Iterator[Block]:
        return (block for page in self.pages for block in page.blocks)

    @property
    def graded(self) -> list[Graded]:
        return [block for page in self.pages for block in page.graded]

    def place_of(self, key: str) -> int | None:
        """Find the page that has this address, or a block with this id."""
        keys = ((page.key, *(block.id for block in page.blocks)) for page in self.pages)
        return next((at for at, known in enumerate(keys) if key and key in known), None)
