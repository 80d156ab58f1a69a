"""Choosing an algorithm, recording its run on the open instance, and the step that is shown."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from pages.components.panels import budget_control
from pages.components.panels.placing import note
from pages.components.runtime import jobs, routes
from pages.components.runtime.events import work_is_on_its_way
from pages.components.runtime.widgets import bound, button
from pages.components.state import actions
from pages.components.state.history import LINKING
from pages.components.state.session import Session
from pages.components.state.workspace import Workspace
from popmatch.analysis.houses import has_f_and_s
from popmatch.samples import samples
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.trace import Trace

_NO_BUDGET = "none"

_JOB = "trace"


@dataclass
class Player:
    algorithm: str
    linked: bool
    """The visitor came by an address that names the algorithm, and it is still to be followed."""
    question: object = None
    step: int = 0
    predicting: bool = False
    guess: str | None = None
    """What the class said that this step would be."""

    def go(self, step: int, guess: str | None = None) -> None:
        self.step, self.guess = step, guess

    def question_for(self, workspace: Workspace) -> tuple[str, str, int | None]:
        budget = workspace.settings.budget if ALGORITHMS[self.algorithm].uses_budget else None
        return self.algorithm, workspace.instance.fingerprint, budget


def current_player(session: Session) -> Player:
    named = routes.choice_in_url("algorithm", ALGORITHMS)
    usual = "houses" if has_f_and_s(session.workspace.instance.graph) else next(iter(ALGORITHMS))
    first = partial(Player, named or usual, linked=named is not None)
    return session.page_state("player", first)


def choose(session: Session, player: Player) -> None:
    key = bound("algorithm", player.algorithm, lambda name: setattr(player, "algorithm", name))
    st.selectbox("Algorithm", ALGORITHMS, format_func=lambda name: ALGORITHMS[name].title, key=key)
    algorithm = ALGORITHMS[player.algorithm]
    if algorithm.uses_budget:
        budget_control.show(session)
    _offer_sample(session, player, "sidebar")
    st.toggle(
        "Ask me to predict each step",
        key=bound("predict", player.predicting, partial(setattr, player, "predicting")),
    )


def _offer_sample(session: Session, player: Player, place: str) -> None:
    algorithm, opened = ALGORITHMS[player.algorithm], session.workspace.sample
    name = algorithm.other_sample if opened == algorithm.sample else algorithm.sample
    if name is not None:
        which = "its sample" if name == algorithm.sample else "its other sample"
        button(
            f"Open {which}, “{samples()[name].name}”",
            f"sample-{place}",
            on_click=session.on(actions.open_instance, samples()[name]),
            type="secondary" if place == "sidebar" else "primary",
        )


def recorded(session: Session, player: Player) -> Trace | None:
    """Give the algorithm's trace, or None after showing why there is none yet."""
    algorithm, graph = ALGORITHMS[player.algorithm], session.workspace.instance.graph
    *_, budget = question = player.question_for(session.workspace)
    if question != player.question:
        player.question = question
        player.go(0)
    seconds = session.workspace.settings.time_limit
    job = session.jobs.answering(_JOB, question, partial(algorithm.trace, graph, budget), seconds)
    with st.container(gap="xsmall"):
        if not job.done:
            jobs.progress(job, _JOB)
            return None
        trace: Trace | None = job.latest
        if job.refused:
            note("warning", f"{algorithm.title} cannot run here", [job.error])
            _offer_sample(session, player, "refusal")
        elif trace is None or trace.stopped:
            note("warning", job.why_stopped, [job.error or "The steps so far are shown."])
            button("Try again", on_click=session.jobs.discard, args=(_JOB,))
    if trace is not None:
        player.step = min(player.step, len(trace.frames) - 1)
    return trace


def follow_address(session: Session, player: Player) -> bool:
    """Open what the address names, once. Gives False while stored work is still on its way."""
    if not player.linked:
        return True
    if work_is_on_its_way():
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


def keep_in_address(session: Session, player: Player) -> None:
    """Let the address name the algorithm, the sample, the budget and the step."""
    sample, budget = session.workspace.sample, session.workspace.settings.budget
    parameters: dict[str, object] = {"algorithm": player.algorithm}
    if sample is not None:
        parameters["sample"] = sample
        if ALGORITHMS[player.algorithm].uses_budget:
            parameters["budget"] = _NO_BUDGET if budget is None else budget
    routes.keep_in_url(**parameters, step=player.step + 1)
