"""Why a matching is popular or not, as a list of reasons."""

from collections.abc import Sequence
from dataclasses import replace

from popmatch.analysis import house_reasons, witness_reasons
from popmatch.analysis.conditions import Finding, ends_have_letters, observation_2_applies
from popmatch.analysis.elections import Election, differences, vote_on_pairs
from popmatch.analysis.reasons import (
    Edges,
    Evidence,
    Explanation,
    Reason,
    Vertices,
    Words,
    remark,
    steps_along,
    title,
)
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import NONE, ints
from popmatch.support.wording import counted

_CONDITIONS = {
    "c3/i": "(c3/i) No even alternating path from an unmatched vertex to u or v",
    "c3/ii": "(c3/ii) No alternating path from u to v with both end edges in M",
    "cycle": "No alternating cycle through a blocking edge",
    "unmatched-path": "No alternating path from an unmatched vertex through a blocking edge",
    "two-blocking": "No alternating path through two blocking edges",
}
_WITHOUT_LETTERS = {
    "c3/i": "(c3/i) No even alternating path from an unmatched vertex to an end of e",
    "c3/ii": "(c3/ii) No alternating path between the ends of e with both end edges in M",
}
_FROM_THE_UNMATCHED = "c3/i", "unmatched-path"
_G_M = "G_M, the graph without its (−,−) edges"
_BY_SEATS = "Each seat has a vote of its own."
_ON_SEATS = (
    "They are applied to the seats: an empty one is unmatched, and a path may pass someone twice, "
    "by different seats."
)
_MOST_REACHES = _MOST_SEATS = 6
LARGER = "larger"
"""The key of the line that shows the larger rival of a matching which is not dominant."""


def explain(
    verdicts: Verdicts, lit: str | None = None, in_full: bool = False, edge: int = NONE
) -> Explanation:
    """List the reasons, and light the one whose key is `lit`, or else the first path.

    A condition that has paths hands its light on to the first of them. `in_full` adds whether
    a popular matching is dominant, and its witness with the inequality of one `edge`.
    """
    if in_full and lit == witness_reasons.WITNESS and verdicts.witness is not None:
        return witness_reasons.explained(verdicts, verdicts.witness, edge)
    reasons = (*_conditions(verdicts), *_elections(verdicts))
    paths = [reason for reason in reasons if reason.kind == "path"]
    # A path that is cut once teaches more than one that is cut twice.
    default = min(paths, key=lambda x: len(x.evidence.cuts if x.evidence else ()) > 1, default=None)
    if in_full and verdicts.popular:
        reasons += *_dominance(verdicts), *witness_reasons.offer(verdicts)
    letters = house_reasons.letters(verdicts.graph)
    named = (x for x in reasons if lit and x.evidence and x.key in (lit, f"{lit}:0"))
    if (chosen := next(named, default)) is None:
        return Explanation(reasons, None, Evidence(letters=letters))
    shown = _with_its_rival(verdicts, chosen)
    reasons = tuple(shown if reason is chosen else reason for reason in reasons)
    return Explanation(reasons, shown.key, replace(shown.evidence or Evidence(), letters=letters))


def _with_its_rival(verdicts: Verdicts, reason: Reason) -> Reason:
    """Add to an offending path the rival that switches along it, and the vote that it wins.

    With seats the path does not say which seat changes hands, so it stands alone.
    """
    graph, evidence = verdicts.graph, reason.evidence
    if (
        not reason.path
        or evidence is None
        or evidence.cuts
        or evidence.election
        or graph.many_to_one
    ):
        return reason
    new = [edge for edge in graph.edges_along(reason.path) if edge not in verdicts.matching]
    if observation_2_applies(verdicts):
        # These paths stop short of the blocking edge. One that passes its other end closes a cycle
        # there, and only the part from that end on can be switched.
        blocking = int(verdicts.blocking[0])
        meeting = [at for at, x in enumerate(new) if {*graph.ends(x)} & {*graph.ends(blocking)}]
        new = [*new[max(meeting, default=-1) + 1 :], blocking]
    election = vote_on_pairs(verdicts, ints(new))
    caption = "Matching ", Edges(new), f" instead wins the vote {election.score}."
    return replace(reason, evidence=replace(evidence, election=election), caption=caption)


def _conditions(verdicts: Verdicts) -> list[Reason]:
    if verdicts.graph.voters:
        return house_reasons.reasons(verdicts)
    by_seats = [remark(_BY_SEATS)] if verdicts.graph.many_to_one else []
    if not verdicts.graph.strict:
        outcome = " No matching gets more votes than this one." if verdicts.popular else ""
        return [
            title("Decided by the vote"),
            remark(
                "The lists have ties, so Observation 2 does not apply, and even a stable matching "
                f"can lose.{outcome}"
            ),
            *by_seats,
        ]
    if verdicts.stable:
        return [
            title("Stable implies popular"),
            remark(
                "No edge blocks. So in any other matching, whoever gains has a partner who loses, "
                "and no rival can win the vote."
            ),
            *by_seats,
        ]
    single = observation_2_applies(verdicts)
    reasons = _observation_2_opening(verdicts) if single else _huang_kavitha_opening(verdicts)
    for finding in verdicts.findings:
        reasons += _condition_with_paths(verdicts, finding)
    uncut = verdicts.popular and not verdicts.near_misses and verdicts.all_paths_searched
    return reasons + (_reaches(verdicts) if uncut else [])


def _is_called_u_v(verdicts: Verdicts) -> bool:
    return verdicts.graph.pairs(verdicts.blocking) == (("u", "v"),)


def _observation_2_opening(verdicts: Verdicts) -> list[Reason]:
    edge = int(verdicts.blocking[0])
    # A gadget's blocking edge is called (u, v) already.
    named: Words = () if _is_called_u_v(verdicts) else (" = ", Edges([edge]))
    opening = "(c1) e = (u, v)" if ends_have_letters(verdicts) or not named else "(c1) e"
    return [
        title("Observation 2"),
        remark(
            "A matching M with one blocking edge is popular exactly if these hold. "
            f"Paths run in {_G_M}."
        ),
        Reason("condition", (opening, *named, " blocks M"), holds=True),
        Reason("condition", ("(c2) M is stable in G − e, the graph without e",), holds=True),
    ]


def _huang_kavitha_opening(verdicts: Verdicts) -> list[Reason]:
    count = counted(len(verdicts.blocking), "blocking edge")
    among = "" if verdicts.graph.bipartite else " among roommates"
    return [
        title("Huang and Kavitha’s conditions"),
        remark(f"A matching M with {count}{among} is popular exactly if these hold in {_G_M}."),
        *([remark(_ON_SEATS)] if verdicts.graph.many_to_one else []),
    ]


def _condition_with_paths(verdicts: Verdicts, finding: Finding) -> list[Reason]:
    name, words = finding.condition, (_CONDITIONS[finding.condition],)
    if name in _WITHOUT_LETTERS and not (ends_have_letters(verdicts) or _is_called_u_v(verdicts)):
        words = (_WITHOUT_LETTERS[name],)
    if finding.holds is None:
        return [Reason("condition", words), remark("Left open, since another condition fails.")]
    misses = [(x.path, x.cuts) for x in verdicts.near_misses if x.condition == name]
    paths = [
        _path(verdicts, path, cuts, f"{name}:{at}")
        for at, (path, cuts) in enumerate([(path, ()) for path in finding.paths] + misses)
    ]
    if paths:
        return [Reason("condition", words, name, holds=finding.holds), *paths]
    return [_condition_without_paths(verdicts, Reason("condition", words, holds=True), name)]


def _condition_without_paths(verdicts: Verdicts, line: Reason, name: str) -> Reason:
    """Say why no path can break the condition, or else light where one would have had to run."""
    seated = verdicts.graph.many_to_one
    everyone_is_matched = verdicts.matched.all() and not (seated and verdicts.empty_seats)
    if name in _FROM_THE_UNMATCHED and everyone_is_matched:
        return replace(line, caption=("Nobody is unmatched, so no such path can start.",))
    if name == "two-blocking" and len(verdicts.blocking) == 1 and not seated:
        return replace(line, caption=("Only one edge blocks.",))
    ends = [end for end in _blocking_ends(verdicts) if verdicts.matched[end]]
    if not (evidence := _reach_from(verdicts, *ends)).steps:
        return line
    routes = f"The amber bands show how far alternating {_routes(verdicts)} lead from "
    return replace(line, key=name, evidence=evidence, caption=(routes, Vertices(ends), "."))


def _routes(verdicts: Verdicts) -> str:
    """Among roommates the search may visit a vertex twice, so what it finds are walks."""
    return "paths" if verdicts.graph.bipartite else "walks"


def _path(verdicts: Verdicts, path: Sequence[int], cuts: tuple[int, ...], key: str) -> Reason:
    words: Words = ("breaks this condition",)
    if cuts:
        edges = "edge" if len(cuts) == 1 else "edges"
        words = (f"would break this condition, but is cut at the (−,−) {edges} ", Edges(cuts))
        if any(verdicts.weight[edge] != -2 for edge in cuts):
            words += (", by the vote of the seat on this path",)
    elif len(path) == 1:
        words = ("is unmatched itself: a path of length 0",)
    return Reason("path", words, key, Evidence(steps_along(path), cuts), path=path)


def _blocking_ends(verdicts: Verdicts) -> list[int]:
    edges = verdicts.blocking[:_MOST_REACHES].tolist()
    ends = dict.fromkeys(end for edge in edges for end in verdicts.graph.ends(edge))
    return list(ends)[:_MOST_REACHES]


def _reach_from(verdicts: Verdicts, *ends: int) -> Evidence:
    return Evidence(tuple(verdicts.reach(*ends)))


def _reaches(verdicts: Verdicts) -> list[Reason]:
    """Say how far the paths from each blocking edge reach, where no (−,−) edge has to cut them."""
    claim = "No (−,−) edge is needed to cut a path. " if verdicts.graph.bipartite else ""
    routes = _routes(verdicts)
    reasons = [remark(f"{claim}Alternating {routes} from a blocking edge reach only this far:")]
    doubtful = []
    for end in _blocking_ends(verdicts):
        evidence = _reach_from(verdicts, end)
        reached = Vertices(list(dict.fromkeys(vertex for _, vertex in evidence.steps)))
        words: Words = "From ", Vertices([end]), " to ", reached
        on_the_way = {end, *reached.numbers}
        ends = map(verdicts.graph.ends, verdicts.blocking.tolist())
        if verdicts.graph.many_to_one and any(end in x and on_the_way >= {*x} for x in ends):
            # It would look like a cycle, so it is not the one that is lit first.
            words += (", though not to a seat that the blocking edge envies",)
            doubtful.append(Reason("path", words, f"reach:{end}", evidence))
        else:
            reasons.append(Reason("path", words, f"reach:{end}", evidence))
    return reasons + doubtful


def _dominance(verdicts: Verdicts) -> list[Reason]:
    """Say whether a popular matching is dominant, and else show the larger one that ties."""
    if verdicts.dominant is None:
        return []
    if (path := verdicts.augmenting_path) is None:
        return [
            title("Dominant"),
            remark(
                "No alternating path in G_M joins two unmatched vertices, so it wins the vote "
                "against every larger matching."
            ),
        ]
    election = vote_on_pairs(verdicts, ints(verdicts.graph.edges_along(path)[::2]))
    words = (
        f"is an augmenting path in G_M. Switching along it adds a pair, and ties {election.score}."
    )
    evidence = Evidence(steps_along(path), election=election)
    return [title("Not dominant"), Reason("path", (words,), LARGER, evidence, path=path)]


def _elections(verdicts: Verdicts) -> list[Reason]:
    rival, improvement = verdicts.rival, verdicts.improvement
    same = (
        rival is not None
        and improvement is not None
        and (rival.rival, rival.seats) == (improvement.rival, improvement.seats)
    )
    reasons = []
    for key, heading, election in (
        ("rival", "The strongest rival wins", rival),
        ("improvement", "A Pareto improvement wins", None if same else improvement),
    ):
        if election is not None:
            ayes, noes = election.tally
            new_pairs = "New pairs: ", Edges(sorted(election.rival - verdicts.matching))
            steps = steps_along(*differences(verdicts, election))
            reasons.append(title(f"{heading} {ayes:,} to {noes:,}"))
            reasons.append(Reason("path", new_pairs, key, Evidence(steps, election=election)))
            reasons += _seating(election)
    if same:
        nobody = "No voter" if verdicts.graph.voters else "Nobody"
        reasons.append(remark(f"{nobody} loses, so it is also a Pareto improvement."))
    return reasons


def _seating(election: Election) -> list[Reason]:
    reasons = []
    for seat in election.seats[:_MOST_SEATS]:
        hospital, newcomer, displaced = (Vertices([x]) for x in seat[:3])
        change: Words = (newcomer, " takes the seat of ", displaced)
        if seat.displaced == NONE:
            change = newcomer, " takes an empty seat"
        elif seat.newcomer == NONE:
            change = "the seat of ", displaced, " is left empty"
        vote = ("abstains", "votes for", "votes against")[seat.vote]
        reasons.append(Reason("text", ("At ", hospital, ", ", *change, f". That seat {vote}.")))
    if more := len(election.seats[_MOST_SEATS:]):
        reasons.append(remark(f"{counted(more, 'more seat changes', 'more seats change')} hands."))
    return reasons
