"""The budget: a field, and a slider that shows where the utility steps up (web/budget.js)."""

from typing import NamedTuple

from pages.components.runtime import jobs
from pages.components.runtime.events import Event, mount
from pages.components.state import actions
from pages.components.state.curves import CURVES, curves_job, known_curves
from pages.components.state.session import Session
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.units import Units
from popmatch.solvers.curves import Curves
from popmatch.solvers.staircase import Frontier

_LEAST_RANGE, _MOST_STOPS = 3, 9
# Past this size a curve can take far longer than one answer, so only Budget asks for it.
_MOST_EDGES_UNASKED = 400


class Stop(NamedTuple):
    """A place on the slider. The budget None is no limit, and the utility None is no matching."""

    budget: int | None
    utility: int | None


def show(session: Session, curve: Frontier | None = None) -> None:
    budget, units = session.workspace.settings.budget, Units.of(session.workspace.instance.graph)

    def change(event: Event) -> None:
        wanted = event["budget"]
        if wanted is None or (isinstance(wanted, int) and 0 <= wanted <= MAX_TOTAL):
            session.do(actions.change_settings, budget=wanted)

    meaning = "How many pairs may block" if units.blocking_pairs else "What blocking pairs may cost"
    data = {"budget": budget, "most": MAX_TOTAL, "meaning": meaning, "stops": stops(curve, budget)}
    data["worth"] = "Most pairs" if units.pairs else "Best utility"
    mount(("chrome.js", "budget.js"), "budget", data, change)


def stops(curve: Frontier | None, budget: int | None) -> list[Stop]:
    """Give each budget up to the last step or, if those are many, only the steps.

    There are none unless the curve is proved and has few steps.
    """
    if curve is None or not (curve.complete and curve.points):
        return []
    last = curve.points[-1].budget
    few = range(max(last, _LEAST_RANGE) + 1) if last < _MOST_STOPS else [0]
    budgets = {*few, *(point.budget for point in curve.points)}
    if len(budgets) > _MOST_STOPS:
        return []
    return [Stop(x, curve.bound_at(x)) for x in (*sorted({*budgets, budget or 0}), None)]


def own_curve(session: Session) -> tuple[Frontier | None, jobs.Job[Curves] | None]:
    """Give the curve of the workspace's question if it is known, and the job if that is running."""
    instance, settings = session.workspace.instance, session.workspace.settings
    if settings.blocking is not None:
        return None, None
    asked = session.jobs, CURVES, instance, settings
    curve = known_curves(*asked).get(settings.concept)
    if (curve and curve.complete) or instance.graph.edge_count > _MOST_EDGES_UNASKED:
        return curve, None
    job = curves_job(*asked, frozenset([settings.concept]))
    running = None if job.done else job
    return (job.latest or {}).get(settings.concept), running
