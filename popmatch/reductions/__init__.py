"""Schlotter and Cseh's hardness reductions, built on any formula or coloured graph."""

from popmatch.reductions.coloured_graph import ColouredGraph
from popmatch.reductions.formula import Formula
from popmatch.reductions.kinds import KINDS, reduce
from popmatch.reductions.reduction import Promise, Reduction, Step

__all__ = ["KINDS", "ColouredGraph", "Formula", "Promise", "Reduction", "Step", "reduce"]
