"""A page run by Streamlit's test harness, with no browser."""

import json
import time
from pathlib import Path

from streamlit.testing.v1 import AppTest

APP = str(Path(__file__).parents[2] / "explorer_app.py")


class Page:
    def __init__(self, script=None, link=None):
        self.app = AppTest.from_file(APP, default_timeout=60)
        self.unfolded = set()
        if link is not None:
            self.app.query_params["s"] = link
        if script:
            self.app.run().switch_page(f"pages/{script}.py")
        self.run()

    def unfold(self, key):
        """The harness forgets between runs that a popover or an expander is open."""
        self.unfolded.add(key)
        self.run()

    def run(self):
        for key in self.unfolded:
            self.app.session_state[key] = True
        self.app.run()
        while any(button.label == "Cancel" for button in self.app.button):
            time.sleep(0.1)
            self.app.run()
        assert not self.app.exception

    @property
    def session(self):
        return self.app.session_state["session"]

    @property
    def workspace(self):
        return self.session.workspace

    @property
    def text(self):
        bodies = [x.proto.body for x in self.app.get("html") if "<style>" not in x.proto.body]
        for component in self.app.get("bidi_component"):
            if component.proto.component_name in ("popmatch_unhurried", "popmatch_choices"):
                bodies.append(json.loads(component.proto.json)["html"])
        return "\n".join(bodies)

    def widget(self, kind, label):
        return next(x for x in getattr(self.app, kind) if x.label == label)

    def set(self, kind, label, value):
        self.widget(kind, label).set_value(value)
        self.run()

    def press(self, label):
        self.widget("button", label).click()
        self.run()

    def upload(self, content, name="file.json", which=0):
        self.app.file_uploader[which].set_value((name, content.encode(), "text/plain"))
        self.run()
