"""Popular matchings with bounded instability. `__all__` is the whole public interface."""

from popmatch.analysis.check import CheckResult, Condition, Violation, check
from popmatch.errors import (
    InputError,
    PopmatchError,
    PopmatchWarning,
    PreconditionError,
    VerificationError,
)
from popmatch.formats.loading import load, loads
from popmatch.instance import Instance
from popmatch.solvers.solve import SolveResult, solve

__version__ = "0.1.0"

__all__ = [
    "CheckResult",
    "Condition",
    "InputError",
    "Instance",
    "PopmatchError",
    "PopmatchWarning",
    "PreconditionError",
    "SolveResult",
    "VerificationError",
    "Violation",
    "check",
    "load",
    "loads",
    "solve",
]
