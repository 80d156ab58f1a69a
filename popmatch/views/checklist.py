"""An explanation as lines beside the graph, each of which lights its path."""

import re
from dataclasses import replace
from itertools import groupby, pairwise

from markupsafe import Markup

from popmatch.analysis.reasons import Edges, Explanation, Reason, Vertices
from popmatch.analysis.verdicts import Verdicts
from popmatch.analysis.witness_reasons import WITNESS
from popmatch.model.graph import Graph
from popmatch.views.markup import glossed, html, joined, mark, name, some, some_pairs, voters

_LONGEST_WRITTEN = 24
_UNFOLDED = 2
_TERMS = {"title": ["Observation 2"], "condition": ["alternating path"]}
_LABEL_OR_SYMBOL = re.compile(r"(^\(c[^)]*\)|\b[euv]\b)")


def checklist(explanation: Explanation, verdicts: Verdicts) -> Markup:
    """Write all lines. A press on one reports its key."""
    runs = (list(run) for _, run in groupby(explanation.reasons, key=lambda reason: reason.kind))
    lines = [_folded(run, verdicts, explanation.lit) for run in runs]
    if lines and verdicts.stable and verdicts.graph.classical and explanation.lit != WITNESS:
        # It follows the title and the text that say why a stable matching is popular.
        hint = '<div class="pm-text">Click an edge to see what a blocking edge changes.</div>'
        lines.insert(2, html(hint))
    return html('<div class="pm-checklist">{}</div>', joined(lines))


def lit_lines(explanation: Explanation, verdicts: Verdicts) -> Markup:
    """Write only the line that the picture lights, and the line that it falls under."""
    reasons = explanation.reasons
    if explanation.lit is None:
        return Markup()
    lit = next(at for at, x in enumerate(reasons) if x.key == explanation.lit)
    above = next(x for x in reversed(reasons[:lit]) if x.kind != "path")
    # Observation 2's conditions speak of u and v, which its first one names.
    naming = [x for x in reasons if "(c1)" in str(x.words) and above.kind == "condition"]
    lines = (_line(replace(x, key=None), verdicts, None) for x in (*naming, above, reasons[lit]))
    return html('<div class="pm-checklist">{}</div>', joined(lines))


def _folded(run: list[Reason], verdicts: Verdicts, lit: str | None) -> Markup:
    """Write a run of lines, folding away a long run of paths to keep every condition in view."""
    parts = [_line(reason, verdicts, lit) for reason in run]
    if run[0].kind != "path" or len(run) <= _UNFOLDED + 1:
        return joined(parts)
    return html(
        "{}<details {}><summary>{} more</summary>{}</details>",
        joined(parts[:_UNFOLDED]),
        "open" if any(reason.key == lit for reason in run[_UNFOLDED:]) else "",
        len(run) - _UNFOLDED,
        joined(parts[_UNFOLDED:]),
    )


def _line(reason: Reason, verdicts: Verdicts, lit: str | None) -> Markup:
    content = _content(reason, verdicts, captioned=reason.key in (None, lit))
    if reason.key is None:
        return html('<div class="pm-{}">{}</div>', reason.kind, content)
    return html(
        '<button class="pm-{}" data-choice="{}" aria-pressed="{}">{}</button>',
        *(reason.kind, reason.key, str(reason.key == lit).lower(), content),
    )


def _content(reason: Reason, verdicts: Verdicts, captioned: bool) -> Markup:
    graph = verdicts.graph
    words = joined(_piece(piece, reason.kind, graph) for piece in reason.words)
    caption = Markup()
    if captioned and reason.caption:
        caption = html("<small>{}</small>", joined(_piece(x, "", graph) for x in reason.caption))
    if reason.kind == "condition":
        return html("{}<span>{}{}</span>", mark(reason.holds), words, caption)
    if reason.path:
        return html("<span>{}</span><small>{}</small>{}", _path(reason, verdicts), words, caption)
    if reason.evidence and reason.evidence.election:
        return html(
            '<span>{}</span><span><b class="pm-aye">+ For it:</b> {}</span>'
            '<span><b class="pm-no-vote">− Against:</b> {}</span>',
            *(words, *voters(graph, reason.evidence.election)),
        )
    return html("<span>{}</span>", words) if reason.kind == "path" else words


def _piece(piece: str | Vertices | Edges, kind: str, graph: Graph) -> Markup:
    if isinstance(piece, Edges):
        return some_pairs(graph, piece.numbers)
    if isinstance(piece, Vertices):
        return some((name(graph, vertex) for vertex in piece.numbers), len(piece.numbers))
    # Splitting leaves the plain wording at the even places.
    return joined(
        html("<b>{}</b>" if part.startswith("(") else "<i>{}</i>", part)
        if at % 2
        else glossed(part, _TERMS.get(kind, ()), tab_stops=kind == "title")
        for at, part in enumerate(_LABEL_OR_SYMBOL.split(piece))
    )


def _path(reason: Reason, verdicts: Verdicts) -> Markup:
    """Write a path's names, joined by strokes that look as its edges do in the picture."""
    path, cuts = reason.path, reason.evidence.cuts if reason.evidence else ()
    graph, written = verdicts.graph, path[:_LONGEST_WRITTEN]
    parts = [name(graph, written[0])]
    for (_, vertex), edge in zip(pairwise(written), graph.edges_along(written), strict=True):
        role = {2: "blocking", -2: "minus"}.get(int(verdicts.weight[edge]), "other")
        role = "matching" if edge in verdicts.matching else "minus" if edge in cuts else role
        parts.append(html('<span class="pm-link pm-{}"> </span>{}', role, name(graph, vertex)))
    if len(path) > len(written):
        parts.append(html(" … ({} edges)", len(path) - 1))
    return joined(parts)
