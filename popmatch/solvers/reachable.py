"""What can be had when a problem is infeasible."""

from dataclasses import dataclass, replace
from typing import Literal

from popmatch.solvers.problem import Problem
from popmatch.solvers.solve import SolveResult, solve_problem
from popmatch.support.clock import Clock
from popmatch.support.wording import counted


@dataclass(frozen=True)
class Alternative:
    """The answer to an easier problem, and a sentence that claims only what is proved."""

    relaxed: Literal["target", "budget", "both", "everything"]
    result: SolveResult
    sentence: str


def alternatives(problem: Problem, clock: Clock) -> list[Alternative]:
    """Solve an infeasible problem with its target, its budget, both or all demands dropped."""
    problem, found = replace(problem, near=None), []
    noun = problem.noun
    others = problem.force or problem.forbid or problem.blocking is not None
    given = "With the same pairs demanded, " if others else ""
    if problem.target:
        result = solve_problem(replace(problem, target=None), "auto", clock)
        if result.matching is not None:
            scope = "" if problem.budget is None else f" within budget {problem.budget:,}"
            found.append(
                Alternative("target", result, _after(given, _utility_sentence(result, scope)))
            )
    if problem.budget is not None:
        result = solve_problem(replace(problem, budget=None, cheapest=True), "auto", clock)
        goal = f"reaches utility {problem.target:,}" if problem.target else f"admits a {noun}"
        if result.matching is not None:
            sentence = (
                f"The least budget that {goal} is {result.cost:,}."
                if result.proved
                else f"Budget {result.cost:,} {goal}; a smaller one may too."
            )
            return [*found, Alternative("budget", result, _after(given, sentence))]
        if problem.target:
            result = solve_problem(replace(problem, budget=None, target=None), "auto", clock)
            if result.matching is not None:
                sentence = _utility_sentence(result, " at any budget")
                found.append(Alternative("both", result, _after(given, sentence)))
    if found:
        return found
    bare = Problem(problem.graph, problem.concept, margin=problem.margin)
    if bare == problem:
        return []
    result = solve_problem(bare, "auto", clock)
    if result.status == "infeasible":
        return [Alternative("everything", result, f"It has no {noun} at all.")]
    if result.matching is None:
        return []
    blocking = counted(len(result.blocking), "blocking edge")
    sentence = f"With no demands there is a {noun} of utility {result.utility:,}, with {blocking}."
    return [Alternative("everything", result, sentence)]


def _after(opening: str, sentence: str) -> str:
    return opening + sentence[0].lower() + sentence[1:] if opening else sentence


def _utility_sentence(result: SolveResult, scope: str) -> str:
    if result.proved:
        return f"The best utility{scope} is {result.utility:,}."
    return f"Utility {result.utility:,} is reachable{scope}; more may be."
