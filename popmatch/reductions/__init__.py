"""Schlotter and Cseh's hardness reductions, built on any formula or coloured graph.

`reduce(kind, source)` turns a `Formula` or a `ColouredGraph` into a `Reduction`. Its instance has a
matching that reaches the target within the budget exactly if the formula is satisfiable, or the
graph has a clique with one vertex of each colour. `KINDS` holds the names of the nine
constructions, which `reduce` explains.

Example:
    >>> import popmatch
    >>> reduction = popmatch.reductions.reduce("sat", "(x | y) & ~x")
    >>> result = popmatch.solve(reduction.instance, budget=1, target=1)
    >>> reduction.to_solution(result.matching)
    {'x': False, 'y': True}
"""

from popmatch.reductions.clique.coloured_graph import ColouredGraph
from popmatch.reductions.kinds import KINDS, reduce
from popmatch.reductions.reduction import Promise, Reduction, Step
from popmatch.reductions.sat.formula import Formula

__all__ = ["KINDS", "ColouredGraph", "Formula", "Promise", "Reduction", "Step", "reduce"]
