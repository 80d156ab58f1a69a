"""An instance, a question and a matching, each summed up in a sentence."""

from typing import NamedTuple

from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.instance import Instance
from popmatch.model.units import Units
from popmatch.solvers.problem import Problem
from popmatch.support.wording import counted, listing


class Summary(NamedTuple):
    text: str
    stressed: str
    """The part of `text` that matters most."""
    unmatched: str
    """The part that counts the unmatched, or "" if there are none."""


def wanted(problem: Problem, with_target: bool = False) -> str:
    """Say what kind of matching is asked for, as in "popular matching within budget 1"."""
    words = [problem.noun]
    if with_target and problem.target:
        words.append(f"of utility {problem.target:,} or more")
    if problem.blocking is not None:
        count = len(problem.blocking)
        picked = "the picked edge" if count == 1 else f"the {counted(count, 'picked edge')}"
        words.append(f"blocked by exactly {picked}" if count else "without blocking edges")
    if problem.force or problem.forbid:
        words.append("with the forced and forbidden pairs")
    if problem.budget is not None:
        words.append(f"within budget {problem.budget:,}")
    return " ".join(words)


def summary(verdicts: Verdicts, problem: Problem, optimal: bool, judged: bool = True) -> Summary:
    """Sum up a matching: as the answer if it is proved `optimal`, and else for what it is.

    Until it is `judged`, nothing is said that would need its strongest rival.
    """
    units = Units.of(problem.graph)
    worth = stressed = units.worth(verdicts.utility)
    opening = f"The best {wanted(problem)} has {worth}" if optimal else f"It has {worth}"
    if verdicts.utility < (problem.target or 0):
        opening += f" (below the target {problem.target:,})"
    if judged and not optimal:
        stressed = _verdict(verdicts)
        opening += f" and is {stressed}"
        if problem.margin and not verdicts.popular:
            opening += f" (margin {verdicts.margin:,})"
        elif problem.concept == "dominant" and verdicts.popular:
            opening += ", and dominant" if verdicts.dominant else ", and not dominant"
    elif judged and (problem.margin or not problem.is_within("popular")):
        loses = (
            f"loses by {counted(verdicts.margin, 'vote')}" if problem.margin else "is not popular"
        )
        opening += " and is popular" if verdicts.popular else f" and {loses}"
    single = verdicts.unmatched_voters
    unmatched = f"{single:,} unmatched" if single else ""
    facts = [] if units.pairs else [counted(len(verdicts.matching), "pair")]
    facts.append(_blocking(verdicts, problem.budget))
    if problem.graph.judged_by_moves and verdicts.empty_seats:
        facts.append(counted(verdicts.empty_seats, "empty seat"))
    text = f"{opening}, with {', '.join(facts)} and {unmatched or 'nobody unmatched'}"
    withdrawn = problem.graph.withdrawn_count
    text += f" ({withdrawn:,} withdrawn)." if withdrawn else "."
    return Summary(text, stressed, unmatched)


def swap_remark(verdicts: Verdicts) -> str:
    """Warn of a stable matching that some could improve at nobody's expense, or give "".

    With strict lists and everyone voting there is none.
    """
    graph = verdicts.graph
    if graph.classical or not verdicts.stable or not verdicts.improvement:
        return ""
    gainers = listing([graph.names[x] for x in dict.fromkeys(verdicts.improvement.camp(1))], most=4)
    voter = "no voter" if graph.voters else "nobody"
    return f"It is stable, but not Pareto-optimal: a swap would help {gainers} and harm {voter}."


def _verdict(verdicts: Verdicts) -> str:
    if verdicts.popular:
        return "popular and stable" if verdicts.stable else "popular but not stable"
    if verdicts.pareto_optimal:
        also = "stable and " if verdicts.stable else ""
        return f"{also}Pareto-optimal but not popular"
    but = "stable but " if verdicts.stable else ""
    return f"{but}not popular, nor Pareto-optimal"


def _blocking(labels: Labels, budget: int | None) -> str:
    if labels.stable:
        return "no blocking edge"
    words = counted(len(labels.blocking), "blocking edge")
    if labels.cost != len(labels.blocking):
        words += f" of cost {labels.cost:,}"
    over = budget is not None and labels.cost > budget
    return f"{words} (over budget {budget:,})" if over else words


def who_votes(instance: Instance) -> str:
    """Name the one side that votes, in the user's own words if there are any."""
    names = instance.written.side_names
    called = f" ({names[instance.voters == 'B']})" if names else ""
    return f"only side {instance.voters}{called} votes"


def sizes(instance: Instance) -> str:
    """Count an instance's people, seats and edges, in the user's own words if there are any."""
    graph, sides, names = instance.graph, instance.sides, instance.written.side_names
    seats = f", {counted(graph.total_capacity, 'seat')}" if graph.many_to_one else ""
    voting = f"; {who_votes(instance)}" if graph.voters else ""
    remark = f", with {counted(len(graph.ports), 'port')}" if graph.ports else voting
    if sides and names:
        # Neither "40 Student" nor "1 Mentors" will do.
        plural = all(x.endswith(("s", "men", "Men")) for x in names) and 1 not in map(len, sides)
        form = "{0:,} {1}" if plural else "{1} ({0:,})"
        people = " + ".join(map(form.format, map(len, sides), names))
        return f"{people}{seats} and {counted(graph.edge_count, 'possible pair')}{remark}"
    people = (
        "{:,} + {:,} vertices".format(*map(len, sides))
        if sides
        else counted(graph.vertex_count, "roommate")
    )
    return f"{people}{seats} and {counted(graph.edge_count, 'edge')}{remark}"
