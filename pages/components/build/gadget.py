"""The states of the instance on Build, while it has ports."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from pages.components.panels import states
from pages.components.panels.placing import choices, note
from pages.components.state.session import Session
from popmatch.drawing.picture import Picture
from popmatch.drawing.scene import is_large
from popmatch.gadgets.bench import LISTING
from popmatch.gadgets.lighting import Look, lit_by
from popmatch.gadgets.table import Listing, Table
from popmatch.views.states import look_after, states_table


@dataclass
class _Reader:
    look: Look = field(default_factory=Look)


class GadgetOnShow:
    def __init__(self, session: Session) -> None:
        self._session, self._reader = session, session.page_state("states", _Reader)
        gadget, look = session.workspace.instance, self._reader.look
        listing = Listing(gadget, look.with_ports)
        self._job = None if is_large(gadget.graph) else states.job_for(session.jobs, listing)
        self._running = self._job is not None and not self._job.done
        self._table: Table | None = self._job.latest if self._job else None
        self.lit = lit_by(look, gadget, self._table)

    def show(self, picture: Picture) -> None:
        if self._job is None:
            advice = "Export the instance, and list its states with the command popmatch gadget."
            note("plain", "Too large for a table of states", [advice])
            return
        states.progress(self._session.jobs, self._job, self._running, LISTING)
        if self._table is not None:
            asked = self._session.workspace.focus.asked
            choices(states_table(self._table, self.lit, picture, asked), "states", self._press)

    def downloads(self, picture: Picture) -> Callable[[str], None] | None:
        return partial(states.offer_latex, self._table, self.lit, picture) if self._table else None

    def _press(self, choice: str) -> None:
        self._reader.look = look_after(self._reader.look, choice) or self._reader.look
