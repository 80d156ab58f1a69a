"""One step of a trace: the graph, the reason, the pseudocode, and the board."""

import streamlit as st
from markupsafe import Markup

from pages.components.algorithms.player import Player
from pages.components.canvas.component import draw_aside
from pages.components.panels.placing import choices
from pages.components.panels.stepper import stepper
from pages.components.runtime.widgets import button
from popmatch.drawing.picture import Picture
from popmatch.model.graph import Graph
from popmatch.model.instance import Instance
from popmatch.teaching.trace import Frame, Trace
from popmatch.views.markup import html, joined, mark, option
from popmatch.views.trace import caption, poset_and_lists, pseudocode


def picture(instance: Instance, trace: Trace, frame: Frame) -> Picture:
    hint = "Click a vertex for its list."
    labels, layers = frame.labels(instance.graph), trace.layers(frame)
    return draw_aside("trace-canvas", instance, labels, frame.emphasis, hint, switched=layers)


def panel(graph: Graph, trace: Trace, player: Player) -> None:
    frame, titles = trace.frames[player.step], [("", x.title) for x in trace.frames]
    stepper("trace-stepper", str(player.question), player.step, titles, player.go)
    _caption(trace, player)
    st.html(pseudocode(trace, frame))
    with st.container(gap="xsmall"):
        if trace.key_step is not None:
            button(
                "Jump to where guessing S alone fails", on_click=player.go, args=(trace.key_step,)
            )
    choices(poset_and_lists(graph, trace, frame), "trace-state")


def _caption(trace: Trace, player: Player) -> None:
    """Show the step's text. When predicting, also mark the last guess and ask about the next."""
    step, frame, coming = player.step, trace.frames[player.step], trace.frames[player.step + 1 :]
    content = Markup()
    if player.guess is not None and frame.question is not None:
        right = player.guess == frame.question.answer
        content += html("<p>{} You said: {}.</p>", mark(right), player.guess)
    asked = coming[0].question if coming and player.predicting else None
    guesses = {f"{step} {at}": x for at, x in enumerate(asked.options if asked else ())}
    if asked is not None:
        buttons = joined(option(key, guess) for key, guess in guesses.items())
        content += html('<div class="pm-options"><b>{}</b>{}</div>', asked.prompt, buttons)

    def answer(key: str) -> None:
        if key in guesses and player.step == step:
            player.go(step + 1, guesses[key])

    choices(caption(frame, content), "caption", answer, announced=True)
