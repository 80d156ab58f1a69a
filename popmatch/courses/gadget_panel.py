"""The panel of a gadget block: the bench, with a field for another input."""

from dataclasses import replace
from typing import Any

from popmatch.courses.course import GadgetBlock
from popmatch.courses.panel import AGAIN, Errand, Panel, plain_layout, text_field
from popmatch.gadgets.bench import Bench
from popmatch.gadgets.specimen import Specimen
from popmatch.support.errors import InputError
from popmatch.teaching.reduction_work import playable
from popmatch.views.bench import bench_after, bench_view
from popmatch.views.canvas import Event, canvas_data


def specimen_of(block: GadgetBlock) -> Specimen:
    if isinstance(block.source, tuple):
        return Specimen(playable(*block.source).proof, block.gadget)
    return Specimen(block.source)


class GadgetPanel(Panel):
    errand: Errand

    def __init__(self, block: GadgetBlock) -> None:
        super().__init__()
        self._bench = Bench(specimen_of(block))
        self._typed = block.source[1] if isinstance(block.source, tuple) else ""
        self._search()

    def _search(self) -> None:
        self.errand = Errand(self._bench.doing, self._bench.search)

    def view(self) -> dict[str, Any]:
        bench, errand, proof = self._bench, self.errand, self._bench.specimen.proof
        shown = bench_view(bench, errand.latest, plain_layout(bench.instance))
        self.drawn = bench.instance, shown.picture
        short = errand.ended and not (errand.latest and errand.latest.finished)
        beside = [
            shown.heading,
            errand.shortfall("Nothing more has been decided.") if short else "",
            shown.findings,
            text_field("input", f"Another {proof.family.source}", self._typed, "Build")
            if proof
            else "",
        ]
        return {
            "canvas": canvas_data(shown.picture, shown.selected, **shown.extras),
            "below": [shown.editor],
            "beside": beside,
        }

    def handle(self, event: Event) -> None:
        bench, again = self._bench, (event["kind"], event["value"]) == ("press", AGAIN)
        if event["kind"] == "type":
            self._take_input(event["value"])
        elif not again:
            self._bench = bench_after(bench, event)
        if again or self._bench.search != bench.search:
            self._search()

    def _take_input(self, text: str) -> None:
        bench, self._typed = self._bench, text
        try:
            if proof := bench.specimen.proof:
                self._bench = bench.moved_to(playable(proof.reduction.kind, text).proof) or bench
        except InputError as error:
            self._bench = replace(bench, notice=f"That input was not built. {error}")
