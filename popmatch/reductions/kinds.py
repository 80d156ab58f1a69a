"""The families of reductions, and their kinds by name."""

from collections.abc import Mapping
from typing import Any

from popmatch.model.arguments import one_of
from popmatch.reductions.clique.coloured_graph import ColouredGraph
from popmatch.reductions.clique.family import Clique
from popmatch.reductions.family import Family
from popmatch.reductions.reduction import Reduction
from popmatch.reductions.sat.family import Sat
from popmatch.reductions.sat.formula import Formula

_FAMILIES: list[Family] = [Sat(), Clique()]
FAMILY_OF = {kind: family for family in _FAMILIES for kind in family.variants}
KINDS = tuple(FAMILY_OF)


def reduce(
    kind: str, source: str | Mapping[str, object] | Formula | ColouredGraph
) -> Reduction[Any, Any]:
    """Build one of the hardness constructions on a formula or a coloured graph.

    These kinds take a formula, and have budget 1:

    - "sat": only one edge has any utility.
    - "sat-degree3": also degree 3, with single-peaked and single-crossing lists.
    - "sat-maxsize": the same with all utilities 1, and a perfect matching as the target.
    - "sat-ties": degree 3, and master lists with ties on both sides.

    These take a coloured graph, and have strict master lists on both sides:

    - "clique" and "clique-maxsize": only one edge has any utility, or all utilities are 1.
    - "clique-free" and "clique-free-maxsize": the same with costs 0 or 1, and budget 0.
    - "clique-pareto": as "clique-maxsize", with Pareto-optimal in place of popular.

    Args:
        kind: One of those names, which are also in `KINDS`.
        source: A `Formula` or a `ColouredGraph`, or text for its `parse`. A coloured graph may also
            be a dictionary for `ColouredGraph.from_dict`.

    Returns:
        A `Reduction`. The concept, budget and target to solve it with are in `instance.saved`.

    Raises:
        InputError: The kind is not known, the source is malformed or of the wrong sort for the
            kind, or the source or the instance would be too large.

    Cost:
        Polynomial. The instance is linear in the length of a formula. For a coloured graph with n
        vertices, m edges and q colours it has O(n + m + q²) vertices and O(n + nm + q²) edges.

    Source:
        Schlotter and Cseh's hardness proofs. docs/algorithms.md lists the departures from them.

    Example:
        >>> import popmatch
        >>> reduction = popmatch.reductions.reduce("clique", "a1 a2 | b1; a1-b1")
        >>> saved = reduction.instance.saved
        >>> result = popmatch.solve(reduction.instance, saved.concept, saved.budget, saved.target)
        >>> reduction.to_solution(result.matching)
        ('a1', 'b1')
    """
    return FAMILY_OF[one_of(kind, FAMILY_OF, "kind")].reduce(kind, source)
