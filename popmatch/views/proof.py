"""A step of a proof: its picture, its caption with the attempts to break it, and its lists."""

from typing import Any

from markupsafe import Markup

from popmatch.model.glossary import GLOSSARY
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.teaching.reduction_work import ReductionWork
from popmatch.views.markup import html, joined, mark, name, note_box, option, prose, ranking

_TERMS = [term for term in GLOSSARY if term not in ("matching", "ties", "cost", "utility")]
_BACK = "back"
_MOST_LISTS = 60


def canvas_hint(work: ReductionWork) -> str:
    if work.choice is None:
        return "Click a vertex for its list, or a part of the input for its gadget."
    return work.family.hint


def steps_data(work: ReductionWork) -> dict[str, Any]:
    """Give what web/stepper.js shows."""
    return {
        "subject": work.reduction.instance.fingerprint,
        "step": work.proof.place_of(work.step.key),
        "titles": [(x.part, x.title) for x in work.proof.steps],
    }


def caption(work: ReductionWork, exhibit: Exhibit) -> Markup:
    """Write the claim, or what an attempt has led to. Presses go to `with_attempt_pressed`."""
    step, graph = work.step, exhibit.verdicts.graph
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
        body = outcome(exhibit)
        buttons.append(option(_BACK, "Back to the claim"))
    if buttons:
        body += html('<div class="pm-options"><b>{}</b>{}</div>', step.invitation, joined(buttons))
    frame = (
        '<div class="pm-step pm-caption"><small>{}</small><div class="pm-title">{}</div>{}</div>'
    )
    return html(frame, step.part, prose(step.title, graph), body)


def outcome(exhibit: Exhibit) -> Markup:
    graph, (title, sentences) = exhibit.verdicts.graph, exhibit.outcome
    lines = [prose(x, graph, ["c3/i", "c3/ii", "alternating path"]) for x in sentences]
    lines.append(demands(exhibit))
    return note_box("good" if exhibit.good else "warning", prose(title, graph), lines)


def demands(exhibit: Exhibit) -> Markup:
    verdicts = (html("<span>{} {}</span>", mark(met), x) for met, x in exhibit.demands().values())
    return html('<span class="pm-demands">{}</span>', joined(verdicts, " "))


def lists(exhibit: Exhibit) -> Markup:
    """Write the lists of the vertices that the exhibit is about."""
    verdicts, graph = exhibit.verdicts, exhibit.verdicts.graph
    later = {frozenset(pair) for step in exhibit.unbuilt for pair in step.edges}

    def style_of(edge: int, _: int) -> str:
        if frozenset(graph.pairs([edge])[0]) in later:
            return "pm-later"
        return "pm-partner" if edge in verdicts.matching else ""

    vertices = [graph.number_of[x] for x in dict.fromkeys(exhibit.spot.concerned)]
    rows = joined(
        html(
            "<span>{}:</span><span>{}</span>",
            name(graph, x),
            ranking(graph, x, style_of) or "nobody",
        )
        for x in vertices[:_MOST_LISTS]
    )
    heading = "These are the lists, best first." + (
        " Faint names are added later." if "pm-later" in rows else ""
    )
    more = f"and {len(vertices) - _MOST_LISTS} more" if len(vertices) > _MOST_LISTS else ""
    frame = '<div class="pm-text">{}</div><div class="pm-lists">{}</div>{}'
    return html(frame, heading, rows, more)
