"""Breaking ties by lottery where they stand in the way, and saying so afterwards."""

import streamlit as st

from pages.components.panels.placing import note
from pages.components.runtime.widgets import button
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.instance import Instance
from popmatch.model.ties import break_ties, restore_ties


def offer(session: Session) -> None:
    graph = session.workspace.instance.graph
    if not graph.strict_among(graph.votes):
        button(
            "Break the ties by lottery",
            on_click=session.on(actions.rerank, break_ties),
            help="One random order of everyone settles every tie. This can be undone.",
        )


def notice(session: Session) -> None:
    if (seed := session.workspace.instance.written.tie_seed) is None:
        return

    def draw_again(instance: Instance) -> Instance:
        return break_ties(restore_ties(instance), seed + 1)

    note(
        "plain",
        f"Ties were broken by lottery, with seed {seed}",
        ["Answers are for the strict lists."],
    )
    with st.container(horizontal=True, gap="small"):
        for label, change in (("Restore the ties", restore_ties), ("Draw again", draw_again)):
            button(label, on_click=session.on(actions.rerank, change), type="tertiary")
