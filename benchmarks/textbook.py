"""The baseline: the textbook CP-SAT model of the problem, for strict bipartite lists."""

from typing import Any

from ortools.sat.python import cp_model


def solve_textbook(document: dict[str, Any], budget: int, cap: float) -> tuple[bool, int | None]:
    """Whether the optimum was proved within `cap` seconds, and the best utility found."""
    model = cp_model.CpModel()
    utility = {tuple(edge["pair"]): edge["utility"] for edge in document["edges"]}
    chosen = {pair: model.new_bool_var("") for pair in utility}
    at_least, alpha = {}, {}
    for vertex, entries in document["preferences"].items():
        so_far: cp_model.LinearExpr | int = 0
        for other in entries:
            prefix = at_least[vertex, other] = model.new_bool_var("")
            pair = (vertex, other) if (vertex, other) in chosen else (other, vertex)
            model.add(prefix == so_far + chosen[pair])
            so_far = prefix
        alpha[vertex] = model.new_int_var(-1, 1, "")
        model.add(alpha[vertex] >= -so_far)
        model.add(alpha[vertex] <= so_far)
    model.add(sum(alpha.values()) == 0)
    blocks = []
    for (a, b), matched in chosen.items():
        content = at_least[a, b] + at_least[b, a]
        model.add(alpha[a] + alpha[b] >= 2 - 2 * content + 2 * matched)
        model.add(alpha[a] + alpha[b] == 0).only_enforce_if(matched)
        blocks.append(model.new_bool_var(""))
        model.add(blocks[-1] + content - matched >= 1)
    model.add(sum(blocks) <= budget)
    model.maximize(sum(utility[pair] * chosen[pair] for pair in chosen))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.max_time_in_seconds = cap
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return status == cp_model.OPTIMAL, round(solver.objective_value) if found else None
