"""The words beside the gadgets: a step of the proof, or what the visitor's choices lead to."""

import streamlit as st
from markupsafe import Markup

from pages.components.panels.markup import choices, html, joined, mark, note_box, option, prose
from pages.components.panels.stepper import stepper
from pages.components.reductions.on_show import ShownReduction
from pages.components.state.reduction import ReductionWork
from popmatch.model.glossary import GLOSSARY
from popmatch.reductions import Formula
from popmatch.reductions.proofs.steps import Exhibit

_TERMS = [term for term in GLOSSARY if term not in ("matching", "ties", "cost", "utility")]
_BACK = "back"


def of_step(shown: ShownReduction, exhibit: Exhibit) -> None:
    work, graph = shown.work, exhibit.verdicts.graph
    proof, step = work.proof, work.step
    titles = [(x.part, x.title) for x in proof.steps]
    subject, place = work.reduction.instance.fingerprint, proof.place_of(step.key)
    stepper("gadget-stepper", subject, place, titles, shown.browse(ReductionWork.at_step))

    buttons = [
        option(f"{step.key} {at}", prose(x.label, graph), x.trial == work.attempt)
        for at, x in enumerate(step.attempts)
    ]
    if work.attempt is None:
        body = joined(html("<p>{}</p>", prose(x, graph, _TERMS)) for x in step.text.split("\n"))
        if step.here:
            sign = "" if step.holds is None else mark(step.holds)
            body += html("<p>{} <b>{}</b> {}</p>", sign, step.here_label, prose(step.here, graph))
    else:
        body = _outcome(exhibit)
        buttons.append(option(_BACK, "Back to the claim"))
    if buttons:
        body += html('<div class="pm-options"><b>{}</b>{}</div>', step.invitation, joined(buttons))

    def press(key: str) -> None:
        # A press that was on its way while the step changed means nothing now.
        now = shown.work.step
        trials = {f"{now.key} {at}": x.trial for at, x in enumerate(now.attempts)}
        shown.browse(ReductionWork.with_attempt)(trials.get(key))

    frame = (
        '<div class="pm-step pm-caption"><small>{}</small><div class="pm-title">{}</div>{}</div>'
    )
    choices(
        html(frame, step.part, prose(step.title, graph), body), "caption", press, announced=True
    )


def of_own_choices(shown: ShownReduction, exhibit: Exhibit) -> None:
    advice = "Click vertices of the coloured graph to pick them, one of each colour."
    if isinstance(shown.work.reduction.source, Formula):
        advice = "Click literals and values to switch their cycles, until nothing fails."
    st.html(html('<div class="pm-step"><p>{}</p>{}</div>', advice, _outcome(exhibit)))


def _outcome(exhibit: Exhibit) -> Markup:
    graph, (title, sentences) = exhibit.verdicts.graph, exhibit.outcome
    demands = (html("<span>{} {}</span>", mark(met), x) for met, x in exhibit.demands().values())
    lines = [prose(x, graph, ["c3/i", "c3/ii", "alternating path"]) for x in sentences]
    lines.append(html('<span class="pm-demands">{}</span>', joined(demands, " ")))
    return note_box("good" if exhibit.good else "warning", prose(title, graph), lines)
