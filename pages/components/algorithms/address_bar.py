"""The page's address names the algorithm, the sample, the budget and the step."""

import streamlit as st

from pages.components.algorithms.player import Player
from pages.components.runtime import routes
from pages.components.runtime.events import inbox
from pages.components.state import actions
from pages.components.state.history import LINKING
from pages.components.state.samples import samples
from pages.components.state.session import Session
from popmatch.teaching.algorithms import ALGORITHMS

_NO_BUDGET = "none"


def follow(session: Session, player: Player) -> bool:
    """Open what the address names, once. Gives False while stored work is still on its way."""
    if not player.linked:
        return True
    if st.context.url and not inbox().restored:
        return False
    player.linked, workspace = False, session.workspace
    sample = routes.choice_in_url("sample", samples())
    algorithm, past = ALGORITHMS[player.algorithm], session.history.past
    shared = bool(past) and past[-1].label == LINKING
    # A bare link to an algorithm brings its sample, but never in place of the visitor's own work.
    if sample is None and workspace.sample and workspace.own is None and not shared:
        sample = None if workspace.sample == algorithm.sample else algorithm.sample
    settings: dict[str, int | None] = {}
    if sample is not None and algorithm.uses_budget:
        settings["budget"] = samples()[sample].saved.budget
    budget = routes.number_in_url("budget")
    if budget is not None or routes.choice_in_url("budget", [_NO_BUDGET]):
        settings["budget"] = budget
    # Stored work that comes late takes the place of a session's first sample, unless it is opened.
    if sample is not None and (sample != workspace.sample or session.untouched):
        session.do(actions.open_instance, samples()[sample], **settings)
    elif settings and not shared:
        session.do(actions.change_settings, **settings)
    player.question = player.question_for(session.workspace)
    player.step = max(0, (routes.number_in_url("step") or 1) - 1)
    return True


def keep(session: Session, player: Player) -> None:
    sample, budget = session.workspace.sample, session.workspace.settings.budget
    parameters: dict[str, object] = {"algorithm": player.algorithm}
    if sample is not None:
        parameters["sample"] = sample
        if ALGORITHMS[player.algorithm].uses_budget:
            parameters["budget"] = _NO_BUDGET if budget is None else budget
    routes.keep_in_url(**parameters, step=player.step + 1)
