"""What the solvers report to an observer as they go, so that a run can be shown step by step."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import EdgeSet


class Proposal(NamedTuple):
    """A proposal along `arc`. `refused` is the arc that loses, which may be that one, or NONE."""

    arc: int
    refused: int


class Candidate(NamedTuple):
    """A matching found for a set S of blocking edges and, in Algorithm 1, a set F to avoid."""

    blocking: EdgeSet
    avoided: EdgeSet
    verdicts: Verdicts
    kept: bool


ProposalObserver: TypeAlias = Callable[[Proposal], None]
CandidateObserver: TypeAlias = Callable[[Candidate], None]
