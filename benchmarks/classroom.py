"""Thirty visitors on one server. They speak Streamlit's protocol, as 30 browsers would not fit."""

import json
import random
import re
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import ClientConnection, connect
from websockets.typing import Subprotocol

import popmatch
from benchmarks.instances import random_lists
from benchmarks.measure import Line, confirm, duration
from benchmarks.serving import running_app
from pages.components.state.samples import samples
from popmatch.formats.links import pack

_VISITORS, _ACTIONS, _PAUSE = 30, 12, (1.0, 5.0)
_SAMPLES = ("staircase", "thesis_supervisors", "master_list", "two_couples")


class Visitor:
    def __init__(self, socket: ClientConnection, page: str, query: str) -> None:
        self._socket, self._page, self._query = socket, page, query
        self.widgets: dict[str, str] = {}
        self.text = ""

    def run(self, *changed: WidgetState) -> None:
        message = BackMsg()
        message.rerun_script.page_name, message.rerun_script.query_string = self._page, self._query
        message.rerun_script.widget_states.widgets.extend(changed)
        self._socket.send(message.SerializeToString())
        while True:
            reply = ForwardMsg.FromString(self._socket.recv(timeout=60, decode=False))
            kind = reply.WhichOneof("type")
            if kind == "new_session":
                self.widgets, self.text = {}, ""
            elif kind == "delta" and reply.delta.HasField("new_element"):
                self._take(reply.delta.new_element)
            elif kind == "script_finished" and reply.script_finished == reply.FINISHED_SUCCESSFULLY:
                return

    def answer(self, label: str, **value: Any) -> float:
        """The seconds from changing a widget to a page with nothing left to solve."""
        start = time.perf_counter()
        self.run(WidgetState(id=self.widgets[label], **value))
        while "Cancel" in self.widgets:
            time.sleep(0.3)
            self.run()
        return time.perf_counter() - start

    def _take(self, element: Any) -> None:
        kind = element.WhichOneof("type")
        part = getattr(element, kind)
        confirm(kind != "exception", "no visitor sees an error")
        if kind == "html":
            self.text += part.body
        elif kind in ("selectbox", "number_input", "button"):
            self.widgets[part.label] = part.id
        elif kind == "bidi_component":
            self.widgets[part.component_name] = part.id
            self.text += part.json


@contextmanager
def visiting(url: str, page: str = "", query: str = "") -> Iterator[Visitor]:
    address = f"ws{url.removeprefix('http')}/_stcore/stream"
    with connect(
        address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None
    ) as socket:
        visitor = Visitor(socket, page, query)
        visitor.run()
        yield visitor


def class_of_thirty() -> Iterator[Line]:
    settings = {"concept": "pareto", "budget": 200, "time_limit": 600}
    hard = {"version": 1, "instance": random_lists(60, 25), "workspace": {"settings": settings}}
    with running_app() as app, visiting(app.url, query=f"s={pack(hard)}") as researcher:
        with ThreadPoolExecutor(_VISITORS - 1) as pool:
            runs = pool.map(lambda at: _student(app.url, at), range(_VISITORS - 1))
            times = [seconds for run in runs for seconds in run]
        researcher.run()
        confirm("Cancel" in researcher.widgets, "the hard solve ran throughout")
    slow = statistics.quantiles(times, n=20)[-1]
    yield Line(
        f"{_VISITORS} visitors, one of them on a hard solve; {len(times)} responses",
        f"median {duration(statistics.median(times))}, 95th percentile {duration(slow)}",
        "1 s",
        slow <= 1,
    )


def _student(url: str, number: int) -> list[float]:
    rng, steps = random.Random(number), number % 3 == 0
    instance = samples()[_SAMPLES[number % len(_SAMPLES)]]
    time.sleep(rng.uniform(0, _PAUSE[1]))
    with visiting(url, "algorithms" if steps else "") as visitor:
        times = [visitor.answer("Sample", string_value=instance.name)]
        for serial in range(1, _ACTIONS):
            time.sleep(rng.uniform(*_PAUSE))
            if steps:
                before, event = visitor.text, {"step": serial % 4, "serial": serial}
                queue = json.dumps({"queue": {"sender": "student", "events": [event]}})
                times.append(visitor.answer("popmatch_stepper", json_value=queue))
                confirm(visitor.text != before, "each step is shown")
            else:
                budget = (number + serial) % 4
                times.append(visitor.answer("Budget", double_value=budget))
                utility = popmatch.solve(instance, budget=budget).utility
                shown = re.search(r"<b>Utility (\d+)</b>", visitor.text)
                confirm(shown is not None and int(shown[1]) == utility, "each gets its own answer")
            confirm(f"<h1>{instance.name}</h1>" in visitor.text, "each sees its own instance")
    return times
