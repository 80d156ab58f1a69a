"""What the claims of every proof share."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable

from popmatch.model.graph import Pair
from popmatch.reductions.proofs.choices import Choices
from popmatch.reductions.proofs.steps import Attempt, ProofStep, Spot, Trial


class Claims(ABC):
    """The claims of one proof, which are all shown on the matching of the choice `base`.

    That is a solution of the input if it is `solvable`, and else a choice that comes near.
    """

    def __init__(self, choices: Choices) -> None:
        self.choices, self.graph = choices, choices.graph
        self.base, self.solvable = choices.nearest_solution()
        self.shown = choices.exhibit(self.base, Spot())
        self.verdicts = self.shown.verdicts

    @abstractmethod
    def forward(self) -> Iterable[ProofStep]:
        """Show that a solution of the input gives a good matching."""

    @abstractmethod
    def backward(self) -> Iterable[ProofStep]:
        """Show that a good matching gives a solution of the input."""

    @abstractmethod
    def ending(self) -> ProofStep:
        """Conclude for this input, in a step with the key "ending"."""

    def _claim(
        self,
        key: str,
        title: str,
        text: str,
        spot: Spot,
        here: str,
        holds: bool,
        attempts: Iterable[Attempt],
    ) -> ProofStep:
        return ProofStep(key, title, text, spot, self.base, here, holds, tuple(attempts))

    def _adding(self, label: str, key: str, about: str = "") -> Attempt:
        """Offer to add a key to `base`. The finding shown is `about`, or else has that key."""
        return Attempt(label, Trial(self.base | {key}, about or key))

    def _with_warning(self, here: str) -> str:
        if self.solvable:
            return here
        return f"{here} This matching is not good, so one of the next claims will fail on it."

    def _none_matched(self, edges: Collection[Pair]) -> tuple[str, bool]:
        """Say that none of these consistency edges, of which one is lit, is matched, and check."""
        here = f"The lit edge is one of {len(edges):,} consistency edges, and none is matched."
        if len(edges) == 1:
            here = "The lit edge is the only consistency edge, and is not matched."
        elif not edges:
            here = "This input needs no consistency edge."
        return here, set(edges).isdisjoint(self.graph.pairs(self.verdicts.matching))
