from . import reductions
from .analysis.check import CheckResult, Condition, Violation, check
from .analysis.structure.describe import Comparison, Description, Domain, MasterList, describe
from .as_written import LeftOut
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
from .reading import Reading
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
from .ties import break_ties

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
    "LeftOut",
    "MasterList",
    "PopmatchError",
    "PopmatchWarning",
    "PreconditionError",
    "Reading",
    "Rotation",
    "RotationPoset",
    "SolveResult",
    "VerificationError",
    "Violation",
    "WhyNot",
    "all_matchings",
    "break_ties",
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
