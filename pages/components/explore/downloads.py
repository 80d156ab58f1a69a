"""Everyone's result in the matching on show, with what is proved of it."""

from pages.components.panels import people_downloads
from pages.components.state.session import Session
from pages.components.state.solving import Shown
from popmatch.reports.people import Roster
from popmatch.reports.results import STATUS


def offer(session: Session, shown: Shown, roster: Roster, stem: str) -> None:
    workspace, result = session.workspace, shown.result
    status = f"{workspace.origin}; not the solver’s answer"
    if workspace.own is None and result is not None:
        status = STATUS[result.status] if result.proved else "not proved optimal"
        status += "; this matching answers an easier question" if result.matching is None else ""
    answers = workspace.own is None and result is not None and result.matching is not None
    problem = workspace.settings.problem(workspace.instance)
    people_downloads.show(roster, problem, status, stem, answers)
