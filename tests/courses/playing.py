"""A course played without a browser."""

import re
from html import unescape

from popmatch.courses.player import Player
from popmatch.courses.reader import read_course
from popmatch.model.arguments import edges_named

COUPLES = "lists: |\n  p: x y\n  q: x\n  x: p q\n  y: p\n"
GROW = f"```task\nid: grow\n{COUPLES}start: p-x\ngoal: {{popular: true, size: 2}}\n```\n"


def course_with(*blocks, top=""):
    """The first block's fence is on line 5, unless there is a `top`."""
    return top + "# Week 3\n" + "".join(f"\n## Page {at}\n\n{x}" for at, x in enumerate(blocks, 1))


def html_of(view):
    rows = (piece for row in view["rows"] for piece in (row["text"], *row.get("beside", ())))
    return "\n".join([*view["top"], *rows, *view["bottom"]])


class Student:
    def __init__(self, text, records=None, page=None):
        self.player = Player(read_course(text), records or {})
        self.player.go_to(page or "")

    @property
    def records(self):
        return self.player.progress.records

    @property
    def view(self):
        while errand := self.player.errand:
            errand.try_briefly(60)
        return self.player.view()

    @property
    def row(self):
        return self.view["rows"][-1]

    @property
    def words(self):
        return " ".join(unescape(re.sub("<[^>]+>", "", html_of(self.view))).split())

    def send(self, kind, value):
        self.player.handle({"kind": kind, "value": value, "row": self.row["key"]})
        return self

    def press(self, key):
        return self.send("press", key)

    def click(self, *pairs):
        for pair in pairs:
            assert self.row["canvas"]
            instance, _ = self.player.panel(self.player.page.blocks[-1]).drawn
            self.send("edge", *edges_named(instance.graph, [pair.split("-")], "pair"))
        return self

    def sign(self, student):
        self.player.handle({"kind": "type", "value": student})
        return self

    def hand_in(self):
        self.player.handle({"kind": "hand-in", "value": "token"})
        return self.view["handIn"]["content"]
