"""The nine reductions by name."""

from collections.abc import Mapping
from typing import Any

from popmatch.arguments import one_of
from popmatch.errors import InputError
from popmatch.reductions.clique import VARIANTS, CliqueReduction
from popmatch.reductions.coloured_graph import ColouredGraph
from popmatch.reductions.formula import Formula
from popmatch.reductions.reduction import Reduction
from popmatch.reductions.sat import CONSTRUCTIONS, SatReduction

TITLES = {kind: title for kind, (title, _) in CONSTRUCTIONS.items()}
TITLES |= {kind: variant.title for kind, variant in VARIANTS.items()}
KINDS = tuple(TITLES)


def reduce(
    kind: str, source: str | Mapping[str, object] | Formula | ColouredGraph
) -> Reduction[Any, Any]:
    """Build one of the `KINDS` on a formula or a coloured graph, given as text or as an object.

    >>> reduction = reduce("sat", "(x | y) & ~x")
    >>> reduction.to_solution(reduction.to_matching({"x": False, "y": True}))
    {'x': False, 'y': True}
    """
    if one_of(kind, KINDS, "kind") in CONSTRUCTIONS:
        formula = Formula.parse(source) if isinstance(source, str) else source
        if isinstance(formula, Formula):
            return SatReduction(kind, formula)
        raise InputError(f'source: the kind "{kind}" needs a formula, typed or in DIMACS.')
    graph = ColouredGraph.parse(source) if isinstance(source, str) else source
    graph = ColouredGraph.from_dict(graph) if isinstance(graph, Mapping) else graph
    if isinstance(graph, ColouredGraph):
        return CliqueReduction(kind, graph)
    raise InputError(f'source: the kind "{kind}" needs a coloured graph.')
