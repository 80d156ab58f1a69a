"""Results as text, for people and for spreadsheets."""

from collections.abc import Iterable

from popmatch.analysis.check import CheckResult
from popmatch.analysis.structure.describe import Description, MasterList
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import edges_named
from popmatch.model.graph import Pairs
from popmatch.model.instance import Instance
from popmatch.model.reading import Reading
from popmatch.reports.answers import swap_remark
from popmatch.reports.people import first_choices
from popmatch.solvers.solve import SolveResult
from popmatch.solvers.staircase import Frontier
from popmatch.support.wording import counted

STATUS = {
    "optimal": "optimal (proved)",
    "infeasible": "infeasible (proved)",
    "feasible": "feasible (time ran out; not proved optimal)",
    "unknown": "unknown (time ran out before any matching was found)",
}
_NEAREST = {True: "yes (proved)", False: "not proved (time ran out)"}
_DOMAIN_VERDICTS = {
    "undecided": "undecided (the search was stopped, or is too large)",
    "not-searched": "not searched",
    "not-applicable": "defined for strict lists only",
}


def solve_report(result: SolveResult, instance: Instance) -> str:
    lines = [f"Status: {STATUS[result.status]}", f"Method: {result.method}. {result.reason}"]
    lines += _who_votes(instance)
    if not result.proved:
        lines.append(f"Bound: utility is at most {result.bound}")
    if result.matching is not None and result.nearest is not None:
        lines.append(f"Nearest to the given matching: {_NEAREST[result.nearest]}")
    if result.matching is not None:
        lines += [f"Utility: {result.utility}", f"Blocking cost: {result.cost}"]
        lines += [f"Margin: {result.margin}"] if result.margin else []
        lines += _pairs("Matching", result.matching) + _pairs("Blocking edges", result.blocking)
        if not result.blocking:
            matching = edges_named(instance.graph, result.matching, "matching")
            lines += filter(None, [swap_remark(Verdicts(instance.graph, matching))])
    return "\n".join(lines)


def _who_votes(instance: Instance) -> list[str]:
    return [f"Voters: side {instance.voters} only"] if instance.voters else []


def check_report(result: CheckResult, instance: Instance) -> str:
    lost = "" if result.popular else f" (a rival wins by {counted(result.margin, 'vote')})"
    dominant = "not defined here" if result.dominant is None else yes_no(result.dominant)
    if result.augmenting_path:
        dominant += f" (a larger matching ties, along {' - '.join(result.augmenting_path)})"
    minus_minus = (
        "none, as G_M needs both sides to vote" if instance.voters else len(result.minus_minus)
    )
    lines = [
        *_who_votes(instance),
        f"Stable: {yes_no(result.stable)}",
        f"Popular: {yes_no(result.popular)}{lost}",
        f"Dominant: {dominant}",
        f"Pareto-optimal: {yes_no(result.pareto_optimal)}",
        f"Utility: {result.utility}",
        f"Blocking cost: {result.cost}",
        *_pairs("Blocking edges", result.blocking),
        f"(-,-) edges: {minus_minus}",
    ]
    for line in result.conditions:
        verdict = {True: "holds", False: "fails", None: "left open"}[line.holds]
        lines.append(f"Condition {line.condition}: {verdict}")
        lines += _indented(x.path for x in result.violations if x.condition == line.condition)
    for title, pairs in (("Strongest rival", result.rival), ("Improvement", result.improvement)):
        if pairs is not None:
            lines += _pairs(title, pairs)
    if result.seating:
        lines.append("The strongest rival's seating:")
        for owner, newcomer, displaced in result.seating:
            seat = "an empty seat" if displaced is None else f"the seat of {displaced}"
            lines.append(f"  At {owner}, {newcomer} takes {seat}")
    return "\n".join(lines)


def frontier_report(found: Frontier) -> str:
    lines = ["Budget  Utility"] if found.points else []
    for point in found.points:
        doubt = (
            "" if point.proved else f"  (not proved; at most {point.bound} before the next step)"
        )
        lines.append(f"{point.budget:>6}  {point.utility:>7}{doubt}")
    if not found.complete:
        lines.append("Time ran out, so steps may be missing.")
    return "\n".join(lines) or "No budget admits such a matching (proved)."


def describe_report(found: Description, instance: Instance) -> str:
    sides = (
        "no (roommates)" if found.side_sizes is None else "yes, {} + {}".format(*found.side_sizes)
    )
    lines = [
        f"Vertices: {found.vertices}",
        f"Edges: {found.edges}",
        f"Bipartite: {sides}",
        *_who_votes(instance),
        f"Ties: {yes_no(found.ties)}",
        f"Maximum degree: {found.max_degree}",
    ]
    if found.capacities:
        seats = [f"{name} {count}" for name, count in found.capacities.items()]
        lines.append(f"Capacities other than 1: {', '.join(seats)}")
    for title, verdict, evidence in structure_facts(found):
        lines += [f"{title}: {verdict}", *(f"  {line}" for line in evidence)]
    if found.reading is not None:
        lines += [reading_report(found.reading), *first_choices(instance)]
    lines.append(f"Mentions left out: {len(found.left_out) or 'none'}")
    lines += [f"  {x.person}, choice {x.place}: {x.choice} ({x.reason})" for x in found.left_out]
    return "\n".join(lines)


def reading_report(reading: Reading) -> str:
    return "\n".join(["Reading:", *(f"  {line}" for line in str(reading).split("\n"))])


def structure_facts(found: Description) -> list[tuple[str, str, list[str]]]:
    """Each property of the lists, its verdict, and lines of evidence."""
    facts = [
        (f"Master list over {x.over}", yes_no(x.exists), _master_evidence(x))
        for x in found.master_lists
    ]
    sides = [" of A", " of B"] if found.bipartite else [""]
    for title, noun, domain in (
        ("Single-peaked", "Axis", found.single_peaked),
        ("Single-crossing", "Order", found.single_crossing),
    ):
        orders = zip(sides, domain.orders, strict=False)
        evidence = [f"{noun}{side}: {', '.join(order)}" for side, order in orders]
        facts.append((title, _DOMAIN_VERDICTS.get(domain.verdict, domain.verdict), evidence))
    return facts


def _master_evidence(found: MasterList) -> list[str]:
    if found.order is not None:
        return [" > ".join(" = ".join(tier) for tier in found.order)]
    return [
        f"{x.voter} ranks {x.first} {'=' if x.tied else '>'} {x.second}" for x in found.conflict
    ]


def yes_no(answer: bool) -> str:
    return "yes" if answer else "no"


def _pairs(title: str, pairs: Pairs) -> list[str]:
    return [f"{title}: {len(pairs) or 'none'}", *_indented(pairs)]


def _indented(paths: Iterable[tuple[str, ...]]) -> list[str]:
    return ["  " + " - ".join(path) for path in paths]
