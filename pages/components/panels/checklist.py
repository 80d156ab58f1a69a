"""Why the matching on show is popular or not: lines beside the graph that light their paths."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from markupsafe import Markup

from pages.components.panels.markup import (
    choices,
    html,
    joined,
    mark,
    name,
    pair,
    some,
    some_pairs,
    term,
    voters,
)
from popmatch.analysis.conditions import Finding, observation_2_applies
from popmatch.analysis.elections import Election, differences
from popmatch.analysis.near_misses import reach
from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing.scene import Emphasis
from popmatch.wording import counted

_CONDITIONS = {
    "c3/i": "<b>(c3/i)</b> No even alternating path from an unmatched vertex "
    "to <i>u</i> or <i>v</i>",
    "c3/ii": "<b>(c3/ii)</b> No alternating path from <i>u</i> to <i>v</i> "
    "with both end edges in M",
    "cycle": "No alternating cycle through a blocking edge",
    "unmatched-path": "No alternating path from an unmatched vertex through a blocking edge",
    "two-blocking": "No alternating path through two blocking edges",
}
_G_M = "G<sub>M</sub>, the graph without its (−,−) edges"
_PATH = "alternating path"
_LONGEST_WRITTEN = 24
_MOST_REACH_LINES = 6
_UNFOLDED = 2


@dataclass(frozen=True)
class Line:
    """A line with a `key` can be chosen. Style: title, text, condition or path."""

    style: str
    content: Markup
    key: str | None = None
    emphasis: Emphasis | None = None


@dataclass(frozen=True)
class Explanation:
    lines: list[Line]
    lit: str | None
    emphasis: Emphasis


NOTHING = Explanation([], None, Emphasis())


def explain(verdicts: Verdicts, lit: str | None) -> Explanation:
    """The lines, and what the chosen one lights. By default that is the first path."""
    lines = [*_conditions(verdicts), *_elections(verdicts)]
    paths = [line for line in lines if line.style == "path" and line.key]
    default = min(paths, key=_precedence, default=None)
    chosen = next((line for line in lines if lit and line.key == lit), default)
    emphasis = (chosen and chosen.emphasis) or Emphasis()
    emphasis = replace(emphasis, election=emphasis.election or verdicts.rival)
    return Explanation(lines, chosen.key if chosen else None, emphasis)


def show(explanation: Explanation, light: Callable[[str], None]) -> None:
    runs = (list(run) for _, run in groupby(explanation.lines, key=lambda line: line.style))
    rendered = joined(_folded(run, explanation.lit) for run in runs)
    choices(html('<div class="pm-checklist">{}</div>', rendered), "checklist", light)


def _precedence(line: Line) -> bool:
    """A path cut once teaches more than one cut twice."""
    return line.emphasis is not None and len(line.emphasis.cuts) > 1


def _folded(run: list[Line], lit: str | None) -> Markup:
    """A long run of paths folds away, so that every condition stays in view."""
    parts = [_rendered(line, lit) for line in run]
    if run[0].style != "path" or len(run) <= _UNFOLDED + 1:
        return joined(parts)
    return html(
        "{}<details {}><summary>{} more</summary>{}</details>",
        joined(parts[:_UNFOLDED]),
        "open" if any(line.key == lit for line in run[_UNFOLDED:]) else "",
        len(run) - _UNFOLDED,
        joined(parts[_UNFOLDED:]),
    )


def _rendered(line: Line, lit: str | None) -> Markup:
    if line.key is None:
        return html('<div class="pm-{}">{}</div>', line.style, line.content)
    return html(
        '<button class="pm-{}" data-choice="{}" aria-pressed="{}">{}</button>',
        *(line.style, line.key, str(line.key == lit).lower(), line.content),
    )


def _title(text: str) -> Line:
    return Line("title", html("{}", text))


def _text(template: str, *values: object) -> Line:
    return Line("text", html(template, *values))


def _marked(holds: bool | None, content: Markup) -> Markup:
    return html("{}<span>{}</span>", mark(holds), content)


def _conditions(verdicts: Verdicts) -> list[Line]:
    graph = verdicts.graph
    if not graph.strict:
        outcome = "No matching gets more votes than this one." if verdicts.popular else ""
        return [
            _title("Decided by the vote"),
            _text(
                "The lists have ties, so Observation 2 does not apply, and even a stable matching "
                "can lose. {}",
                outcome,
            ),
        ]
    if verdicts.stable:
        return [
            _title("Stable implies popular"),
            _text(
                "No edge blocks. So in any other matching, whoever gains has a partner who loses, "
                "and no rival can win the vote."
            ),
            _text("Click an edge to see what a blocking edge changes."),
        ]
    if observation_2_applies(verdicts):
        lines = _observation_2_opening(verdicts)
    else:
        count = counted(len(verdicts.blocking), "blocking edge")
        kind = "" if graph.bipartite else " among roommates"
        lines = [
            _title("Huang and Kavitha’s conditions"),
            _text(
                f"A matching M with {{}}{{}} is popular exactly if these hold in {_G_M}.",
                count,
                kind,
            ),
        ]
    reaches = _reach_lines(verdicts) if verdicts.popular and not verdicts.near_misses else []
    for finding in verdicts.findings:
        lines += _finding_lines(verdicts, finding)
    return lines + reaches


def _observation_2_opening(verdicts: Verdicts) -> list[Line]:
    graph, edge = verdicts.graph, int(verdicts.blocking[0])
    u, v = graph.ends(edge)
    named = html(" = {}", pair(graph, edge)) * (graph.pairs([edge]) != (("u", "v"),))
    c1 = html("<b>(c1)</b> <i>e</i> = (<i>u</i>, <i>v</i>){} blocks M", named)
    c2 = html("<b>(c2)</b> M is stable in G − <i>e</i>, the graph without <i>e</i>")
    return [
        Line("title", term("Observation 2", "Observation 2")),
        _text(
            "A matching M with one blocking edge is popular exactly if these hold. Paths run in "
            + f"{_G_M}."
        ),
        Line("condition", _marked(True, c1), "c1", Emphasis.along((u, v))),
        Line("condition", _marked(True, c2)),
    ]


def _finding_lines(verdicts: Verdicts, finding: Finding) -> list[Line]:
    condition = finding.condition
    misses = [(x.path, x.cuts) for x in verdicts.near_misses if x.condition == condition]
    paths = [
        _path_line(verdicts, path, cuts, f"{condition}:{at}")
        for at, (path, cuts) in enumerate([(path, ()) for path in finding.paths] + misses)
    ]
    content = _marked(
        finding.holds,
        Markup(_CONDITIONS[condition].replace(_PATH, term(_PATH, _PATH, tab_stop=False))),
    )
    if finding.holds is None:
        return [Line("condition", content), _text("Left open, since another condition fails.")]
    # With no path to light, show where one would have had to run.
    emphasis = paths[0].emphasis if paths else _whole_reach(verdicts)
    return [Line("condition", content, condition, emphasis), *paths]


def _path_line(verdicts: Verdicts, path: Sequence[int], cuts: tuple[int, ...], key: str) -> Line:
    graph = verdicts.graph
    if cuts:
        cut_names = some_pairs(graph, cuts)
        edges = "edge" if len(cuts) == 1 else "edges"
        remark = html("would break this, but is cut at the (−,−) {} {}", edges, cut_names)
    elif len(path) == 1:
        remark = html("is unmatched itself: a path of length 0")
    else:
        remark = html("breaks this condition")
    written = path[:_LONGEST_WRITTEN]
    parts = [name(graph, written[0])]
    for (_, vertex), edge in zip(pairwise(written), graph.edges_along(written), strict=True):
        role = {2: "blocking", -2: "minus"}.get(int(verdicts.weight[edge]), "other")
        role = "matching" if edge in verdicts.matching else role
        parts.append(html('<span class="pm-link pm-{}"> </span>{}', role, name(graph, vertex)))
    if len(path) > len(written):
        parts.append(html(" … ({} edges)", len(path) - 1))
    content = html("<span>{}</span><small>{}</small>", joined(parts), remark)
    return Line("path", content, key, Emphasis.along(list(path), cuts=cuts))


def _blocking_ends(verdicts: Verdicts) -> list[int]:
    edges = verdicts.blocking[:_MOST_REACH_LINES].tolist()
    ends = dict.fromkeys(end for edge in edges for end in verdicts.graph.ends(edge))
    return list(ends)[:_MOST_REACH_LINES]


def _whole_reach(verdicts: Verdicts) -> Emphasis:
    return Emphasis(tuple(reach(verdicts, *_blocking_ends(verdicts))))


def _reach_lines(verdicts: Verdicts) -> list[Line]:
    graph = verdicts.graph
    claim = "No (−,−) edge is needed to cut a path. " if graph.bipartite else ""
    routes = "paths" if graph.bipartite else "walks"
    lines = [_text("{}Alternating {} from a blocking edge reach only this far:", claim, routes)]
    for end in _blocking_ends(verdicts):
        steps = reach(verdicts, end)
        reached = list(dict.fromkeys(vertex for _, vertex in steps))
        names = some((name(graph, vertex) for vertex in reached), len(reached))
        content = html("<span>From {} to {}</span>", name(graph, end), names)
        lines.append(Line("path", content, f"reach:{end}", Emphasis(tuple(steps))))
    return lines


def _elections(verdicts: Verdicts) -> list[Line]:
    rival, improvement = verdicts.rival, verdicts.improvement
    same = rival is not None and improvement is not None and rival.rival == improvement.rival
    lines = []
    for key, title, election in (
        ("rival", "The strongest rival wins", rival),
        ("improvement", "A Pareto improvement wins", None if same else improvement),
    ):
        if election is not None:
            ayes, noes = election.tally
            emphasis = Emphasis.along(*differences(verdicts, election.rival))
            lines += [
                _title(f"{title} {ayes:,} to {noes:,}"),
                Line(
                    "path", _ballot(verdicts, election), key, replace(emphasis, election=election)
                ),
            ]
    if same:
        lines.append(_text("Nobody loses, so it is also a Pareto improvement."))
    return lines


def _ballot(verdicts: Verdicts, election: Election) -> Markup:
    graph = verdicts.graph
    new = sorted(election.rival - verdicts.matching)
    return html(
        '<span>New pairs: {}</span><span><b class="pm-aye">+ For it:</b> {}</span>'
        '<span><b class="pm-no-vote">− Against:</b> {}</span>',
        some_pairs(graph, new),
        *voters(graph, election),
    )
