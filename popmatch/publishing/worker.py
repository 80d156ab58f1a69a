"""What a published file's Python does, in a worker. Each call takes and gives JSON text.

One worker has the `Host`. A long search goes to a second one, which the page can end at any moment.
Only the file's own Python writes the pickles that these read.
"""

import base64
import json
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

from popmatch.courses.panel import TIME_LIMIT, Errand
from popmatch.courses.player import Player
from popmatch.support.clock import Clock, OutOfTimeError

_BRIEFLY_SECONDS = 0.7


class Host:
    def __init__(self, course_file: str) -> None:
        self._player = Player(pickle.loads(Path(course_file).read_bytes()), {})
        self._errands: list[Errand] = []
        """Those that have needed more than a moment. The page knows each by its place here."""

    def answer(self, question: str) -> str:
        """Take an event and the stored records. Give the view, the records, and any long errand."""
        event, records = json.loads(question)
        player = self._player
        player.progress.records = records
        if event["kind"] != "report":
            player.handle(event)
        elif not (reported := self._errands[event["errand"]]).ended:
            reported.latest = _loaded(event.get("latest")) or reported.latest
            reported.ended, reported.failure = event["ended"], event.get("failure", "")
        while (errand := player.errand) is not None and errand not in self._errands:
            errand.try_briefly(_BRIEFLY_SECONDS)
            self._errands += [] if errand.ended else [errand]
        long = errand and {"number": self._errands.index(errand), "work": _dumped(errand.work)}
        return json.dumps(
            {"view": player.view(), "records": player.progress.records, "errand": long}
        )


def run_errand(work: str, publish: Callable[[str], None]) -> str:
    try:
        return _dumped(_loaded(work)(Clock(TIME_LIMIT), lambda latest: publish(_dumped(latest))))
    except OutOfTimeError:
        return ""


def _dumped(value: object) -> str:
    return base64.b64encode(pickle.dumps(value)).decode()


def _loaded(text: str | None) -> Any:
    return pickle.loads(base64.b64decode(text)) if text else None
