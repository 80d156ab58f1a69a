from . import reductions
from .analysis.check import CheckResult, Condition, Violation, check
from .analysis.structure.describe import Comparison, Description, Domain, MasterList, describe
from .drawing.notebook import Drawing, draw
from .formats.saving import dumps
from .gadgets.cutting import cut_gadget
from .gadgets.states import GadgetState, gadget_states
from .generators import generate
from .loading import load, loads
from .model.as_written import LeftOut
from .model.instance import Instance
from .model.reading import Reading
from .model.ties import break_ties
from .reports.people import people
from .smallest import shrink, small_instances
from .solvers.classical import (
    Rotation,
    RotationPoset,
    max_size_popular_matching,
    rotation_poset,
    stable_matching,
)
from .solvers.enumeration import all_matchings
from .solvers.frontier import frontier
from .solvers.least_margin import least_margin
from .solvers.solve import SolveResult, least_budget, solve
from .solvers.staircase import Ceiling, Frontier, FrontierPoint
from .solvers.why_not import WhyNot, why_not
from .support.errors import (
    InputError,
    PopmatchError,
    PopmatchWarning,
    PreconditionError,
    VerificationError,
)

__version__: str

__all__ = [
    "Ceiling",
    "CheckResult",
    "Comparison",
    "Condition",
    "Description",
    "Domain",
    "Drawing",
    "Frontier",
    "FrontierPoint",
    "GadgetState",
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
    "cut_gadget",
    "describe",
    "draw",
    "dumps",
    "frontier",
    "gadget_states",
    "generate",
    "least_budget",
    "least_margin",
    "load",
    "loads",
    "max_size_popular_matching",
    "people",
    "reductions",
    "rotation_poset",
    "shrink",
    "small_instances",
    "solve",
    "stable_matching",
    "why_not",
]
