"""A page run by Streamlit's test harness, with no browser."""

import json
import re
from html import unescape
from itertools import count
from pathlib import Path
from unittest.mock import patch

from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest

from pages.components.state import actions
from tests.app.waiting import wait_until
from tests.courses.playing import html_of

APP = str(Path(__file__).parents[2] / "explorer_app.py")
_SENDERS = count()


class Page:
    def __init__(self, script=None, link=None):
        self.app = AppTest.from_file(APP, default_timeout=60)
        self.unfolded = set()
        if link is not None:
            self.app.query_params["s"] = link
        # Looking for components in every installed package takes longer than most tests do.
        with patch.object(BidiComponentManager, "discover_and_register_components"):
            if script:
                self.app.run().switch_page(f"pages/{script}.py")
            self.run()

    def unfold(self, *keys):
        """The harness forgets between runs that a popover or an expander is open."""
        self.unfolded.update(keys)
        self.run()

    def run(self):
        for key in self.unfolded:
            self.app.session_state[key] = True
        self.run_until(lambda: not any(button.label == "Cancel" for button in self.app.button))

    def run_until(self, condition):
        """Runs the page again and again, as its progress bar does in a browser."""

        def holds_after_a_run():
            self.app.run()
            assert not self.app.exception
            return condition()

        wait_until(holds_after_a_run, pause=0.1)

    def go_to(self, script):
        self.app.switch_page(f"pages/{script}.py")
        self.run()

    @property
    def session(self):
        return self.app.session_state["session"]

    @property
    def workspace(self):
        return self.session.workspace

    def state(self, name):
        """What the page remembers under this name. It must have been made already."""
        return self.session.page_state(name, make=None)

    @property
    def text(self):
        bodies = [x.proto.body for x in self.app.get("html") if "<style>" not in x.proto.body]
        for component in self.app.get("bidi_component"):
            if component.proto.component_name == "popmatch_choices":
                bodies.append(json.loads(component.proto.json)["html"])
            elif component.proto.component_name == "popmatch_course":
                bodies.append(html_of(self.view))
        return "\n".join(bodies)

    @property
    def phrases(self):
        """The text as it reads, cut wherever a cell, a badge or a paragraph ends."""
        unbroken = re.sub(r"</?(abbr|bdi|i|sub|sup)\b[^>]*>", "", self.text)
        return [unescape(x.strip()) for x in re.split("<[^>]+>", unbroken) if x.strip()]

    @property
    def answer(self):
        """The note that sums up the matching on show, as it reads."""
        notes = re.findall('class="pm-answer">(.*?)</div>', self.text)
        return unescape(re.sub("<[^>]+>", "", " ".join(notes).replace("<p>", " ")))

    def sent_to(self, name):
        """The data of the page's one component of this name."""
        components = self.app.get("bidi_component")
        (found,) = (x for x in components if x.proto.component_name == f"popmatch_{name}")
        return json.loads(found.proto.json)

    @property
    def view(self):
        """The page of the course that is on show."""
        return json.loads(self.sent_to("course")["view"])

    def play(self, kind, value):
        """Sends an event of the course's player, as its last row does, or its top."""
        row = {} if kind in ("page", "type") else {"row": self.view["rows"][-1]["key"]}
        self.send("course-player", kind=kind, value=value, **row)

    def send(self, component, **event):
        queue = {"sender": str(next(_SENDERS)), "events": [event | {"serial": 1}]}
        self.app.session_state["watches"][component].on_change({"queue": queue})
        self.run()

    @property
    def picture(self):
        return self.sent_to("graph")["picture"]

    @property
    def curves(self):
        """The lines of Budget's chart, by name."""
        (chart,) = self.app.get("plotly_chart")
        return {trace["name"]: trace for trace in json.loads(chart.proto.spec)["data"]}

    def widget(self, kind, label):
        return next(x for x in getattr(self.app, kind) if x.label == label)

    def set(self, kind, label, value):
        self.widget(kind, label).set_value(value)
        self.run()

    def set_budget(self, budget):
        """The harness cannot move a component of the app's own."""
        self.session.do(actions.change_settings, budget=budget)
        self.run()

    def press(self, label):
        self.widget("button", label).click()
        self.run()

    def upload(self, content, name="file.json", which=0):
        self.app.file_uploader[which].set_value((name, content.encode(), "text/plain"))
        self.run()
