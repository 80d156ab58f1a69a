"""The budget: a field, and a slider that shows where the utility steps up (budget.js)."""

from pages.components.runtime import jobs
from pages.components.runtime.events import mount
from pages.components.state import actions
from pages.components.state.curves import CURVES, curves_job, known_curves
from pages.components.state.session import Session
from popmatch.solvers.curves import Curves
from popmatch.solvers.staircase import Frontier
from popmatch.views.budget import budget_data, is_a_budget
from popmatch.views.canvas import Event

# Past this size a curve can take far longer than one answer, so only Budget asks for it.
_MOST_EDGES_UNASKED = 400


def show(session: Session, curve: Frontier | None = None) -> None:
    data = budget_data(session.workspace.instance.graph, session.workspace.settings.budget, curve)

    def change(event: Event) -> None:
        if is_a_budget(event["budget"]):
            session.do(actions.change_settings, budget=event["budget"])

    mount(("chrome.js", "budget.js", "mount_budget.js"), "budget", data, change)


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
