from . import reductions
from .analysis.check import CheckResult, Condition, Violation, check
from .analysis.describe import Comparison, Description, Domain, MasterList, describe
from .errors import (
    InputError,
    PopmatchError,
    PopmatchWarning,
    PreconditionError,
    VerificationError,
)
from .formats.loading import load, loads
from .formats.saving import dumps
from .generators import generate
from .instance import Instance
from .solvers.classical import (
    Rotation,
    RotationPoset,
    max_size_popular_matching,
    rotation_poset,
    stable_matching,
)
from .solvers.enumeration import all_matchings
from .solvers.frontier import Ceiling, Frontier, FrontierPoint, frontier
from .solvers.solve import SolveResult, least_budget, solve
from .solvers.why_not import WhyNot, why_not

__version__: str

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
