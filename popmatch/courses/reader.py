"""From a course's Markdown to its chapters, pages and rows."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from itertools import chain, count
from pathlib import Path

from markdown_it.tree import SyntaxTreeNode

from popmatch.courses.blocks import BLOCKS, BlockReader
from popmatch.courses.course import Block, Course, Page, Prose, Row
from popmatch.courses.fields import Fields
from popmatch.courses.prose import Typesetter, parsed
from popmatch.courses.slips import (
    likely_slips,
    line_of,
    name_of,
    refuse_many,
    refuse_stray_blocks,
    refuse_stray_settings,
    refuse_unclosed,
)
from popmatch.formats.text import decode
from popmatch.model.names import loosely
from popmatch.support.errors import InputError
from popmatch.support.wording import quote, slug
from popmatch.teaching.goals import truth_value

LONGEST_COURSE, MOST_LINES = 500_000, 20_000
MOST_PAGES = MOST_BLOCKS = 200
_LONGEST_TITLE = 200
_NO_TITLE = 'line 1: the course has no title. Begin it with a line such as "# Week 3".'


@cache
def own_text(name: str) -> str:
    """Give a course that comes with the package: "built_in", or the short "example"."""
    return Path(__file__).with_name(f"{name}.md").read_text("utf-8")


@lru_cache(maxsize=32)
def read_course(content: str | bytes) -> Course:
    """Read a course. Raises `InputError` with each mistake, which starts with its line."""
    text, warnings = decode(content)
    refuse_long(text)
    # Some editors write an accent apart from its letter, and titles and names must still agree.
    text = unicodedata.normalize("NFC", text)
    # Settings count only at the very top, so blank lines above them go below them.
    nodes = parsed(re.sub(r"(?s)\A(\s*\n)(---\n.*?\n---\n)", r"\2\1", text))
    refuse_many([x for x in nodes if x.tag in ("h1", "h2")], MOST_PAGES, "headings of pages")
    refuse_many([x for x in nodes if name_of(x) in BLOCKS], MOST_BLOCKS, "blocks")
    reader = _Reader(warnings)
    for node in nodes:
        try:
            reader.take(node)
        except InputError as error:
            reader.problems += error.problems
    return reader.finished(hashlib.sha256(ascii(text.strip()).encode()).hexdigest()[:12])


def refuse_long(text: str) -> None:
    if len(text) > LONGEST_COURSE or text.count("\n") > MOST_LINES:
        line = min(MOST_LINES, text.count("\n", 0, LONGEST_COURSE)) + 1
        raise InputError(
            f"line {line}: a course has at most {LONGEST_COURSE:,} characters and {MOST_LINES:,} "
            "lines, and passes that here. Split it in two."
        )


def title_in(text: str) -> str:
    """Find a course's title without reading the course, which may have mistakes."""
    found = re.search(r"(?m)^# +(.*)", text)
    return found[1].strip()[:_LONGEST_TITLE] if found else ""


@dataclass
class _Draft:
    """A page that is being read. Its `text` is waiting for the block that it stands beside."""

    line: int
    chapter: str
    title: Prose
    typesetter: Typesetter
    rows: list[Row] = field(default_factory=list)
    text: list[Prose] = field(default_factory=list)

    def end_row(self, block: Block | None = None) -> None:
        if self.text or block:
            self.rows.append(Row(tuple(self.text), block))
        self.text = []


class _Reader:
    def __init__(self, warnings: list[str]) -> None:
        self.problems: list[str] = []
        self._warnings, self._homework, self._title = warnings, False, ""
        self._drafts = [_Draft(1, "", Prose("", "", ""), Typesetter(warnings))]
        self._line_of_id: dict[str, int] = {}

    def take(self, node: SyntaxTreeNode) -> None:
        draft, line = self._drafts[-1], line_of(node)
        refuse_stray_settings(node)
        if node.type == "front_matter":
            fields = Fields(node.content, line, ["homework"])
            with fields.at("homework"):
                self._homework = truth_value(fields.get("homework", False), "homework")
        elif node.tag in ("h1", "h2"):
            self._start_page(node, line)
        elif (name := name_of(node)) in BLOCKS:
            refuse_unclosed(node)
            reader = BlockReader(name, node.content, line, draft.typesetter)
            draft.end_row(block := reader.block())
            self._warnings += reader.warnings
            self._note_id(block)
        else:
            refuse_stray_blocks(node)
            self._warnings += likely_slips(node)
            if node.type == "heading":
                draft.end_row()
            draft.text.append(draft.typesetter.prose(node, line))

    def _start_page(self, heading: SyntaxTreeNode, line: int) -> None:
        """Start a page. One under a "#" is kept only if something stands on it."""
        typesetter, last = Typesetter(self._warnings), self._drafts[-1]
        title = typesetter.title(heading, line)
        words, chapter = " ".join(title.words.split()), last.chapter
        if not 0 < len(words) <= _LONGEST_TITLE:
            raise InputError(f"line {line}: give this heading 1 to {_LONGEST_TITLE} characters.")
        title = title._replace(words=words)
        if heading.tag == "h1" and not self._title:
            self._title, self._drafts[0].title = words, title
            if len(self._drafts) == 1:
                return
        chapter = words if heading.tag == "h1" else chapter
        self._drafts.append(_Draft(line, chapter, title, typesetter))

    def _note_id(self, block: Block) -> None:
        first = self._line_of_id.setdefault(loosely(block.id), block.line)
        if block.id and first != block.line:
            raise InputError(
                f"line {block.line}: the id {quote(block.id)} is also that of the block at line "
                f"{first}. Rename one."
            )

    def finished(self, edition: str) -> Course:
        if problems := [*([] if self._title else [_NO_TITLE]), *self.problems]:
            raise InputError(*problems)
        pages, taken = list[Page](), set(self._line_of_id)
        for draft in self._drafts:
            draft.end_row()
            if draft.rows or draft.title.words not in (self._title, draft.chapter):
                key = next((x.block.id for x in draft.rows if x.block and x.block.id), "")
                key = key or _unused(slug(draft.title.words) or "page", taken)
                pages.append(Page(key, draft.line, draft.chapter, draft.title, tuple(draft.rows)))
        if not pages:
            raise InputError('line 1: the course has no page. Start one with a line "## Title".')
        course = Course(self._title, self._homework, edition, tuple(pages), ())
        links = (link for draft in self._drafts for link in draft.typesetter.links)
        self._warnings += (
            f"line {line}: no block has the id {quote(key)}, so the link leads nowhere. Correct it."
            for line, key in links
            if course.place_of(key) is None
        )
        return replace(course, warnings=tuple(self._warnings))


def _unused(key: str, taken: set[str]) -> str:
    found = next(x for x in chain([key], (f"{key}-{at}" for at in count(2))) if x not in taken)
    taken.add(found)
    return found
