"""Popular matchings with bounded instability. `__all__` is the whole public interface."""

from popmatch import reductions
from popmatch.analysis.check import CheckResult, Condition, Violation, check
from popmatch.analysis.describe import Comparison, Description, Domain, MasterList, describe
from popmatch.errors import (
    InputError,
    PopmatchError,
    PopmatchWarning,
    PreconditionError,
    VerificationError,
)
from popmatch.formats.loading import load, loads
from popmatch.formats.saving import dumps
from popmatch.generators import generate
from popmatch.instance import Instance
from popmatch.solvers.classical import (
    Rotation,
    RotationPoset,
    max_size_popular_matching,
    rotation_poset,
    stable_matching,
)
from popmatch.solvers.enumeration import all_matchings
from popmatch.solvers.frontier import Ceiling, Frontier, FrontierPoint, frontier
from popmatch.solvers.solve import SolveResult, least_budget, solve
from popmatch.solvers.why_not import WhyNot, why_not

__version__ = "0.1.0"

__all__ = [
    "Ceiling",
    "CheckResult",
    "Comparison",
    "Condition",
    "Description",
    "Domain",
    "Frontier",
    "FrontierPoint",
    "InputError",
    "Instance",
    "MasterList",
    "PopmatchError",
    "PopmatchWarning",
    "PreconditionError",
    "Rotation",
    "RotationPoset",
    "SolveResult",
    "VerificationError",
    "Violation",
    "WhyNot",
    "all_matchings",
    "check",
    "describe",
    "dumps",
    "frontier",
    "generate",
    "least_budget",
    "load",
    "loads",
    "max_size_popular_matching",
    "reductions",
    "rotation_poset",
    "solve",
    "stable_matching",
    "why_not",
]
