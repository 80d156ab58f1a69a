"""A reduction's whole proof as one sequence: theorem, construction, both directions, ending."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from popmatch.drawing.scene import is_large
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.reductions.proofs.steps import Exhibit, ProofStep, Spot
from popmatch.reductions.reduction import Reduction, Step

_MOST_VERTICES = 1_000
# Of more consistency edges than this, a step lights only those of one vertex.
_MOST_LIT = 5


class Proof:
    """A reduction with its family, the choices that it offers, and the steps that prove it."""

    def __init__(self, reduction: Reduction[Any, Any]) -> None:
        self.reduction, self.family = reduction, FAMILY_OF[reduction.kind]
        self.choices = self.family.choices(reduction)
        self.patches = self.choices.patches

    @property
    def drawable(self) -> bool:
        graph = self.reduction.instance.graph
        return graph.vertex_count <= _MOST_VERTICES and not is_large(graph)

    @cached_property
    def steps(self) -> tuple[ProofStep, ...]:
        """Every step of the proof, in order.

        Finding them solves the input itself, which is quick for any proof that is `drawable`.
        """
        claims, solution = self.family.claims(self.choices), self.family.solution
        parts = {
            "The theorem": self._opening(),
            "The construction": map(self._built, range(len(self.reduction.steps))),
            f"{solution.capitalize()} ⇒ matching": claims.forward(),
            f"Matching ⇒ {solution}": claims.backward(),
            "The conclusion": [claims.ending()],
        }
        return tuple(replace(step, part=part) for part, steps in parts.items() for step in steps)

    def place_of(self, key: str) -> int:
        """Find the place of the step with this key. An unknown key gives the first step."""
        return next((at for at, step in enumerate(self.steps) if step.key == key), 0)

    def exhibit(self, step: ProofStep) -> Exhibit:
        return self.choices.exhibit(step.choice, step.spot, step.built)

    def _opening(self) -> Iterator[ProofStep]:
        variant = self.family.variants[self.reduction.kind]
        text = f"{variant.theorem}\n{variant.rules_out}"
        promises = [x.holds for x in self.reduction.promises()]
        here = (
            f"Of its {len(promises)} promises about the graph, {sum(promises)} hold on this input."
        )
        yield ProofStep("theorem", "What we prove", text, Spot(), None, here, all(promises))
        yield ProofStep("plan", "The plan", self._plan(), Spot())

    def _plan(self) -> str:
        """Say what the rest of the proof means by a good matching. Each line is a paragraph."""
        family, saved, graph = self.family, self.reduction.instance.saved, self.choices.graph
        concept = (
            "It is popular: no rival matching wins a vote against it. Each vertex votes for the "
            "one that gives it the better partner, and any partner beats none."
        )
        if saved.concept == "pareto":
            concept = "It is Pareto-optimal: no rival matching helps someone and hurts nobody."
        target = f"holds the edge {family.useful}: that has utility 1, all others 0"
        if graph.utility.all():
            target = "is perfect: each pair has utility 1"
        budget = f"Its blocking edges cost 1 each, and stay within the budget of {saved.budget}."
        if not graph.cost.all():
            budget = "It is blocked only by free edges: the others cost 1, and the budget is 0."
        return (
            f"We turn the {family.source} into preference lists that have a good matching exactly "
            f"if the {family.source} {family.solvable}. A matching is good if it meets three "
            f"demands.\n1. {concept}\n2. It {target}, and the target is {saved.target}.\n"
            f"3. {budget}"
        )

    def _built(self, at: int) -> ProofStep:
        step = self.reduction.steps[at]
        return ProofStep(str(at), step.title, step.text, self._spot_of(step), built=at)

    def _spot_of(self, step: Step) -> Spot:
        """Point at what a step adds, and keep in view the cycles or rungs that this touches."""
        changed = tuple(dict.fromkeys((*step.vertices, *(x for edge in step.edges for x in edge))))
        touched = (x for x in self.patches if x.inner and set(changed) & set(x.vertices))
        around = tuple(vertex for patch in touched for vertex in patch.vertices)
        if step.path:
            # Paths lead to the edge that the first step has made block.
            return Spot(changed, around + self.reduction.steps[0].vertices[:2], (step.path,))
        lit = () if step.vertices else step.edges
        if len(lit) > _MOST_LIT:
            lit = tuple(edge for edge in lit if edge[1] == lit[0][1])
        return Spot((*(x for edge in lit for x in edge), *changed), around, lit)
