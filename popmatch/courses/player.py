"""One reader's way through a course: events come in, and a page goes out as plain data.

web/player.js shows that data. Learn answers its events on the server, and a published file in a
worker. Either host also runs the player's `errand`, and stores `progress.records`.
"""

from collections.abc import Collection
from itertools import groupby
from typing import Any

from markupsafe import Markup

from popmatch.courses.course import (
    AlgorithmBlock,
    Block,
    Course,
    ExerciseBlock,
    ExploreBlock,
    GadgetBlock,
    Graded,
    Page,
    ProofBlock,
    TaskBlock,
)
from popmatch.courses.gadget_panel import GadgetPanel
from popmatch.courses.open_panels import AlgorithmPanel, ExplorePanel, ProofPanel
from popmatch.courses.panel import Errand, Panel, buttons, prose, text_field
from popmatch.courses.progress import Progress, Records
from popmatch.courses.question_panels import ExercisePanel, TaskPanel
from popmatch.support.wording import listing, slug
from popmatch.views.canvas import Event
from popmatch.views.markup import classes, html, joined, mark, note_box, option


class Player:
    def __init__(self, course: Course, records: Records) -> None:
        self.course, self.progress = course, Progress(course, records)
        self.place = 0
        self._panels: dict[Block, Panel] = {}
        self._hand_in_asked: object = None
        """The token of the latest event, if that asked for the hand-in."""
        self._signed_before: Progress | None = None
        """The work as it stood under an id that another has replaced, until the work goes on."""

    @property
    def page(self) -> Page:
        return self.course.pages[self.place]

    @property
    def errand(self) -> Errand | None:
        """The search that this page is waiting for. The host ends any other that it has begun."""
        errands = (self.panel(block).errand for block in self.page.blocks)
        return next((x for x in errands if x is not None and not x.ended), None)

    def panel(self, block: Block) -> Panel:
        if block not in self._panels:
            self._panels[block] = self._new_panel(block)
        return self._panels[block]

    @property
    def address(self) -> tuple[str, int | None]:
        """What `go_to` needs to come back here."""
        panels = (self.panel(block) for block in self.page.graded)
        practised = (x for x in panels if isinstance(x, ExercisePanel) and x.seed is not None)
        return next(((x.block.id, x.seed) for x in practised), (self.page.key, None))

    def go_to(self, key: str, seed: int | None = None) -> None:
        """Open the page or the block with this key, if there is one. A `seed` picks a variant."""
        if (place := self.course.place_of(key)) is None:
            return
        self.place = place
        for panel in map(self.panel, self.page.graded):
            if isinstance(panel, ExercisePanel) and not self.course.homework:
                panel.practise(seed if panel.block.id == key else None)

    def handle(self, event: Event) -> None:
        kind, value = event["kind"], event.get("value")
        self._hand_in_asked = value if kind == "hand-in" else None
        if "row" in event:
            self._signed_before = None
            for block in (x for x in self.course.blocks if self._key_of(x) == event["row"]):
                self.panel(block).handle(event)
        elif kind == "page":
            self.go_to(str(value))
        elif kind == "type":
            self._signed_before = Progress(self.course, self.progress.records)
            self.progress.sign(str(value))
        elif (kind, value) == ("press", "take-over") and self._signed_before:
            self.progress.take_over(self._signed_before)
        elif kind == "stop" and (errand := self.errand):
            errand.ended = True

    def view(self) -> dict[str, Any]:
        """Give the page. Each list of HTML is shown in order, and only what changes is replaced."""
        page = self.page
        rows = [
            {"text": prose(text), "key": block and self._key_of(block)}
            | ({} if block is None else self.panel(block).view())
            for text, block in page.rows
        ]
        top: list[str] = [self._heading()]
        bottom = [self._next_page()]
        signing = (
            text_field("student", "Your id", self.progress.student, "Set"),
            self._effects_of_the_id(),
        )
        if self.course.homework:
            top += signing
            bottom += self._handing_in()
        elif page is self.course.pages[-1] and self.course.graded:
            bottom += *signing, *self._handing_in()
        view: dict[str, Any] = {
            "page": page.key,
            "top": top,
            "rows": rows,
            "bottom": bottom,
            "busy": (errand := self.errand) and errand.doing,
        }
        if self._hand_in_asked and self.progress.student:
            name = f"{slug(self.course.title)}-{slug(self.progress.student)}.json"
            content = self.progress.hand_in()
            view["handIn"] = {"token": self._hand_in_asked, "name": name, "content": content}
        return view

    def _effects_of_the_id(self) -> str:
        """Say what another id has put out of sight, and how to get it back."""
        if (before := self._signed_before) is None:
            return ""
        now, lines = self.progress, list[str]()
        earlier = f"the id {before.student}" if before.student else "no id"
        exercises = (x for x in self.course.graded if isinstance(x, ExerciseBlock))
        if reopened := [x for x in exercises if before.is_done(x) and not now.is_done(x)]:
            lines.append(
                f"Each id has its own exercises, so solve {self._pages_of(reopened)} again. What "
                f"was answered there with {earlier} returns if you change back."
            )
        if tasks := now.left_behind(before):
            lines += (
                f"The answers on {self._pages_of(tasks)} stay with {earlier}.",
                option("take-over", "That was me, mistyped: move them here"),
            )
        return note_box("warning", "", lines) if lines else ""

    def _pages_of(self, blocks: Collection[Graded]) -> str:
        pages = enumerate(self.course.pages, 1)
        places = [str(at) for at, page in pages if any(x in blocks for x in page.graded)]
        return f"{'pages' if places[1:] else 'page'} {listing(places)}"

    def _key_of(self, block: Block) -> str:
        return f"{self.course.edition} {block.line}"

    def _new_panel(self, block: Block) -> Panel:
        match block:
            case TaskBlock():
                return TaskPanel(block, self.progress)
            case ExerciseBlock():
                return ExercisePanel(block, self.progress)
            case ExploreBlock():
                return ExplorePanel(block)
            case AlgorithmBlock():
                return AlgorithmPanel(block)
            case ProofBlock():
                return ProofPanel(block)
            case GadgetBlock():
                return GadgetPanel(block)

    def _heading(self) -> Markup:
        done = {block for block in self.course.graded if self.progress.is_done(block)}
        page, pages = self.page, self.course.pages
        steps = (
            html(
                '<button class="pm-option" data-page="{}" aria-label="{}" {}>{}</button>',
                *(
                    pages[at % len(pages)].key,
                    label,
                    "" if 0 <= at < len(pages) else "disabled",
                    sign,
                ),
            )
            for at, label, sign in (
                (self.place - 1, "The page before", "←"),
                (self.place + 1, "The page after", "→"),
            )
        )
        way = html("<nav>{}{}</nav>", self._contents(done), joined(steps)) if pages[1:] else ""
        number = f"{self.place + 1}. " if pages[1:] else ""
        above = page.chapter or self.course.title
        return html(
            "<header><div><small>{}</small><h1><span>{}{}</span>{}</h1></div>{}</header>",
            *("" if above == page.title.words else above, number, page.title.html),
            *(_tick(page, done), way),
        )

    def _contents(self, done: set[Graded]) -> Markup:
        """List the pages by chapter, under a bar that has a piece for each graded block."""
        graded, here = self.course.graded, self.page.graded
        pieces = (
            html('<i class="{}"></i>', classes(done=x in done, current=x in here)) for x in graded
        )
        count = f" · {len(done)} of {len(graded)} done" if graded else ""
        chapters = (
            html(
                "<section><b>{}</b>{}</section>",
                chapter,
                joined(self._entry(*x, done) for x in pages),
            )
            for chapter, pages in groupby(enumerate(self.course.pages), lambda x: x[1].chapter)
        )
        return html(
            '<details class="pm-contents"><summary class="pm-option">Contents{}'
            '<span class="pm-pieces">{}</span></summary><div>{}</div></details>',
            *(count, joined(pieces), joined(chapters)),
        )

    def _entry(self, place: int, page: Page, done: set[Graded]) -> Markup:
        return html(
            '<button data-page="{}" aria-current="{}">{}. {}{}</button>',
            *(page.key, str(place == self.place).lower(), place + 1, page.title.words),
            _tick(page, done),
        )

    def _next_page(self) -> str:
        if self.page is self.course.pages[-1]:
            return ""
        page = self.course.pages[self.place + 1]
        button = '<button class="pm-option pm-next" data-page="{}">Next: {} →</button>'
        return html(button, page.key, page.title.words)

    def _handing_in(self) -> list[str]:
        student, remark = self.progress.student, ""
        if self._hand_in_asked and not student:
            remark = note_box(
                "error", "Give your id first", ["Enter it above, so the file says whose it is."]
            )
        elif self._hand_in_asked:
            lines = ["Send it to your teacher.", self._still_open()]
            remark = note_box("good", "Your hand-in is being downloaded", lines)
            # The browser puts the file's text here.
            remark += html('<div class="pm-copy"></div>')
        elif not student and any(isinstance(x, ExerciseBlock) for x in self.course.graded):
            advice = "Each id has its own variants of the exercises, which are solved anew."
            remark = html('<div class="pm-text">{}</div>', advice)
        return [buttons({"hand-in": "Download my hand-in"}), remark]

    def _still_open(self) -> str:
        if not (blocks := [x for x in self.course.graded if not self.progress.is_done(x)]):
            return "Everything has its tick."
        where = self._pages_of(blocks)
        return f"A tick is missing on {where}. There it holds your latest try, if you made one."


def _tick(page: Page, done: set[Graded]) -> Markup:
    count, total = len(done.intersection(page.graded)), len(page.graded)
    if not count:
        return Markup()
    if count < total:
        return html(" <small>{} of {}</small>", count, total)
    return html(' <span role="img" aria-label="done">{}</span>', mark(True))
