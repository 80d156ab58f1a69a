"""A class on one server. Its visitors speak Streamlit's protocol, as browsers would not fit."""

import json
import random
import re
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, partial
from threading import Barrier
from typing import Any

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.Common_pb2 import FileUploaderState
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import ClientConnection, connect
from websockets.typing import Subprotocol

import popmatch
from benchmarks.instances import form_exports, random_lists
from benchmarks.measure import Line, confirm, duration
from benchmarks.serving import running_app
from popmatch.formats.links import pack
from popmatch.samples import samples

_VISITORS, _ACTIONS, _PAUSE = 100, 12, (1.0, 5.0)
_SAMPLES = ("staircase", "thesis_supervisors", "master_list", "two_couples")


class Visitor:
    def __init__(self, socket: ClientConnection, page: str, query: str) -> None:
        self._socket, self._page, self._query = socket, page, query
        self.widgets: dict[str, str] = {}
        self._fragments: dict[str, str] = {}
        self.text = self._session = self._inbox = self._storage = ""

    def run(self, *changed: WidgetState) -> None:
        """A widget in a fragment of the page asks for that fragment alone, as in a browser."""
        message = BackMsg()
        message.rerun_script.fragment_id = self._fragments.get(changed[0].id, "") if changed else ""
        message.rerun_script.page_name, message.rerun_script.query_string = self._page, self._query
        message.rerun_script.widget_states.widgets.extend(changed)
        self._socket.send(message.SerializeToString())
        while True:
            reply = self._reply()
            kind = reply.WhichOneof("type")
            if kind == "new_session":
                self.text = ""
                self.widgets.pop("Cancel", None)
                self._session = reply.new_session.initialize.session_id or self._session
            elif kind == "delta" and reply.delta.HasField("new_element"):
                self._take(reply.delta.new_element, reply.delta.fragment_id)
            elif (
                kind == "script_finished"
                and reply.script_finished != reply.FINISHED_EARLY_FOR_RERUN
            ):
                return

    def answer(self, label: str, **value: Any) -> float:
        """The seconds from changing a widget to a page with nothing left to solve."""
        start = time.perf_counter()
        self.run(WidgetState(id=self.widgets[label], **value))
        while "Cancel" in self.widgets:
            time.sleep(0.3)
            self.run()
        return time.perf_counter() - start

    def send(self, component: str, event: dict[str, int]) -> float:
        """The same for an event of one of the app's own components."""
        queue = {"sender": "student", "events": [event]}
        return self.answer(f"popmatch_{component}", json_value=json.dumps({"queue": queue}))

    def greet(self) -> None:
        """As a browser does: it has the library now, and no work of its own to restore."""
        event = {"serial": 1, "session": self._inbox, "stored": None}
        queue = {"sender": "storage", "events": [event], "hasLibrary": True}
        self.run(WidgetState(id=self._storage, json_value=json.dumps({"queue": queue})))

    def upload(self, url: str, files: dict[str, str]) -> float:
        """The seconds from sending the files to their answer."""
        start, message, state = time.perf_counter(), BackMsg(), FileUploaderState()
        message.file_urls_request.request_id = message.file_urls_request.session_id = self._session
        message.file_urls_request.file_names.extend(files)
        self._socket.send(message.SerializeToString())
        while not (reply := self._reply()).HasField("file_urls_response"):
            pass
        with requests.Session() as browser:
            browser.trust_env = False
            token = browser.get(f"{url}/_stcore/health").cookies["_streamlit_xsrf"] or ""
            for name, urls in zip(files, reply.file_urls_response.file_urls, strict=True):
                content, headers = {"file": (name, files[name])}, {"X-Xsrftoken": token}
                browser.put(
                    url + urls.upload_url, files=content, headers=headers
                ).raise_for_status()
                state.uploaded_file_info.add(name=name, file_id=urls.file_id, file_urls=urls)
        return (
            time.perf_counter() - start + self.answer("uploader", file_uploader_state_value=state)
        )

    def _reply(self) -> ForwardMsg:
        reply: ForwardMsg = ForwardMsg.FromString(self._socket.recv(timeout=60, decode=False))
        return reply

    def _take(self, element: Any, fragment: str) -> None:
        kind = element.WhichOneof("type")
        part = getattr(element, kind)
        confirm(kind != "exception", "no visitor sees an error")
        self._fragments[getattr(part, "id", "")] = fragment
        if kind == "html":
            self.text += part.body
        elif kind in ("selectbox", "number_input", "button"):
            self.widgets[part.label] = part.id
        elif kind == "file_uploader":
            self.widgets.setdefault("uploader", part.id)
        elif kind == "bidi_component":
            self.widgets[part.component_name] = part.id
            self.text += part.json
            if part.id.endswith("-storage"):
                self._storage, self._inbox = part.id, json.loads(part.json)["session"]


@contextmanager
def visiting(url: str, page: str = "", query: str = "") -> Iterator[Visitor]:
    address = f"ws{url.removeprefix('http')}/_stcore/stream"
    with connect(
        address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None
    ) as socket:
        visitor = Visitor(socket, page, query)
        visitor.run()
        visitor.greet()
        yield visitor


class _Arrival:
    """Everyone opens the page within a few seconds, and the work starts once all have it."""

    def __init__(self, count: int) -> None:
        self._start, self.seconds = time.perf_counter(), 0.0
        self.complete = Barrier(count, self._note, timeout=120)

    def _note(self) -> None:
        self.seconds = time.perf_counter() - self._start


def whole_class() -> Iterator[Line]:
    settings = {"concept": "pareto", "budget": 200, "time_limit": 600}
    lists = random_lists(60, 25)
    hard = {"version": 1, "instance": lists, "workspace": {"settings": settings}}
    with running_app() as app, visiting(app.url, query=f"s={pack(hard)}") as researcher:
        arrival = _Arrival(_VISITORS - 1)
        with ThreadPoolExecutor(_VISITORS - 1) as pool:
            uploading = pool.submit(_coordinator, app.url, arrival)
            runs = pool.map(partial(_student, app.url, arrival), range(_VISITORS - 2))
            times = [seconds for run in runs for seconds in run]
        researcher.run()
        confirm("Cancel" in researcher.widgets, "the hard solve ran throughout")
    same = popmatch.solve(popmatch.Instance.from_dict(lists), "pareto", 200, time_limit=5)
    confirm("HiGHS" in same.reason, "it ran on HiGHS")
    slow = statistics.quantiles(times, n=20)[-1]
    yield Line(
        f"{_VISITORS} visitors arrive within 5 s; until all have the page",
        duration(arrival.seconds),
    )
    yield Line(
        f"Their {len(times):,} responses, beside a hard solve and an upload",
        f"median {duration(statistics.median(times))}, 95th percentile {duration(slow)}",
        "1 s",
        slow <= 1,
    )
    yield Line("That upload of 2,000 a side, to its answer", duration(uploading.result()))


def _coordinator(url: str, arrival: _Arrival) -> float:
    files = form_exports(2000)
    with visiting(url) as visitor:
        arrival.complete.wait()
        time.sleep(3 * _PAUSE[1])
        seconds = visitor.upload(url, files)
        confirm("2,000 Mentees" in visitor.text, "the upload is read")
        confirm("Optimal, proved" in visitor.text, "the upload is solved")
    return seconds


@cache
def _best_utility(instance: popmatch.Instance, budget: int) -> int | None:
    return popmatch.solve(instance, budget=budget).utility


def _student(url: str, arrival: _Arrival, number: int) -> list[float]:
    rng, steps = random.Random(number), number % 3 == 0
    instance = samples()[_SAMPLES[number % len(_SAMPLES)]]
    time.sleep(rng.uniform(0, _PAUSE[1]))
    with visiting(url, "algorithms" if steps else "") as visitor:
        arrival.complete.wait()
        time.sleep(rng.uniform(0, _PAUSE[1]))
        times = [visitor.answer("Sample", string_value=instance.name)]
        for serial in range(1, _ACTIONS):
            time.sleep(rng.uniform(*_PAUSE))
            if steps:
                before = visitor.text
                times.append(visitor.send("stepper", {"step": serial % 4, "serial": serial}))
                confirm(visitor.text != before, "each step is shown")
            else:
                budget = (number + serial) % 4
                times.append(visitor.send("budget", {"budget": budget, "serial": serial}))
                utility = _best_utility(instance, budget)
                shown = re.search(r"has <b>(?:utility )?(\d+)", visitor.text)
                confirm(shown is not None and int(shown[1]) == utility, "each gets its own answer")
            confirm("Mentee 1" not in visitor.text, "nobody else sees the upload")
            confirm(f"<h1>{instance.name}</h1>" in visitor.text, "each sees its own instance")
    return times
