"""Popular matchings with bounded instability. `__all__` is the whole public interface."""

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
from popmatch.instance import Instance
from popmatch.solvers.classical import (
    Rotation,
    RotationPoset,
    max_size_popular_matching,
    rotation_poset,
    stable_matching,
)
from popmatch.solvers.enumeration import all_matchings
from popmatch.solvers.solve import SolveResult, solve

__version__ = "0.1.0"

__all__ = [
    "CheckResult",
    "Comparison",
    "Condition",
    "Description",
    "Domain",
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
    "all_matchings",
    "check",
    "describe",
    "load",
    "loads",
    "max_size_popular_matching",
    "rotation_poset",
    "solve",
    "stable_matching",
]
