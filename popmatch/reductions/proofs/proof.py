"""A reduction's whole proof as one sequence: theorem, construction, both directions, ending."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from popmatch.drawing.scene import is_large
from popmatch.reductions.clique.choices import CliqueChoices
from popmatch.reductions.clique.claims import CliqueClaims
from popmatch.reductions.clique.reduction import CliqueReduction
from popmatch.reductions.proofs.steps import Exhibit, ProofStep, Spot
from popmatch.reductions.proofs.theorems import THEOREMS, plan
from popmatch.reductions.reduction import Reduction, Step
from popmatch.reductions.sat.choices import SatChoices
from popmatch.reductions.sat.claims import SatClaims
from popmatch.reductions.sat.reduction import SatReduction

_MOST_VERTICES = 1_000
# Of more consistency edges than this, a step lights only those of one vertex.
_MOST_LIT = 5


class Proof:
    def __init__(self, reduction: Reduction[Any, Any]) -> None:
        self.reduction = reduction
        self.choices: SatChoices | CliqueChoices
        if isinstance(reduction, SatReduction):
            self.choices = SatChoices(reduction)
        else:
            assert isinstance(reduction, CliqueReduction)
            self.choices = CliqueChoices(reduction)
        self.patches = self.choices.patches

    @property
    def drawable(self) -> bool:
        graph = self.reduction.instance.graph
        return graph.vertex_count <= _MOST_VERTICES and not is_large(graph)

    @cached_property
    def steps(self) -> tuple[ProofStep, ...]:
        """This solves the input itself, which is quick for any proof that is `drawable`."""
        choices = self.choices
        claims = SatClaims(choices) if isinstance(choices, SatChoices) else CliqueClaims(choices)
        parts = {
            "The theorem": self._opening(),
            "The construction": map(self._built, range(len(self.reduction.steps))),
            f"{claims.solution.capitalize()} ⇒ matching": claims.forward(),
            f"Matching ⇒ {claims.solution}": claims.backward(),
            "The conclusion": [claims.ending()],
        }
        return tuple(replace(step, part=part) for part, steps in parts.items() for step in steps)

    def place_of(self, key: str) -> int:
        """The first step's, if this proof has none with that key."""
        return next((at for at, step in enumerate(self.steps) if step.key == key), 0)

    def exhibit(self, step: ProofStep) -> Exhibit:
        return self.choices.exhibit(step.choice, step.spot, step.built)

    def _opening(self) -> Iterator[ProofStep]:
        kind = self.reduction.kind
        text, promises = "\n".join(THEOREMS[kind]), [x.holds for x in self.reduction.promises()]
        here = (
            f"Of its {len(promises)} promises about the graph, {sum(promises)} hold on this input."
        )
        yield ProofStep("theorem", "What we prove", text, Spot(), None, here, all(promises))
        yield ProofStep("plan", "The plan", plan(kind, self.reduction.instance), Spot())

    def _built(self, at: int) -> ProofStep:
        step = self.reduction.steps[at]
        return ProofStep(str(at), step.title, step.text, self._spot_of(step), built=at)

    def _spot_of(self, step: Step) -> Spot:
        """What the step adds, with the cycles or rungs that this touches."""
        changed = tuple(dict.fromkeys((*step.vertices, *(x for edge in step.edges for x in edge))))
        touched = (x for x in self.patches if x.key != x.gadget and set(changed) & set(x.vertices))
        around = tuple(vertex for patch in touched for vertex in patch.vertices)
        if step.path:
            # Paths lead to the edge that the first step has made block.
            return Spot(changed, around + self.reduction.steps[0].vertices[:2], (step.path,))
        lit = () if step.vertices else step.edges
        if len(lit) > _MOST_LIT:
            lit = tuple(edge for edge in lit if edge[1] == lit[0][1])
        return Spot((*(x for edge in lit for x in edge), *changed), around, lit)
