"""A reduction's whole proof as one sequence: theorem, construction, both directions, ending."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import dropwhile
from typing import Any

from popmatch.drawing.scene import is_large
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.reductions.proofs.steps import Exhibit, ProofStep, Spot
from popmatch.reductions.reduction import Reduction, Step
from popmatch.support.wording import counted

_MOST_VERTICES = 1_000
_CONSTRUCTION = "The construction"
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
            _CONSTRUCTION: (self._built(max(x, key=self._size_of)) for x in self._series),
            f"{solution.capitalize()} ⇒ matching": claims.forward(),
            f"Matching ⇒ {solution}": claims.backward(),
            "The conclusion": [claims.ending()],
        }
        return tuple(replace(step, part=part) for part, steps in parts.items() for step in steps)

    def place_of(self, key: str) -> int:
        """Find the place of the step with this key. An unknown key gives the first step.

        A number is a place in `Reduction.steps`, and finds the step that shows its whole series.
        """
        keys = next(({*map(str, x)} for x in self._series if key in map(str, x)), {key})
        return next((at for at, step in enumerate(self.steps) if step.key in keys), 0)

    def step(self, key: str) -> ProofStep:
        """Give the step with this key. A series is shown on the gadget that the key stands for."""
        step = self.steps[self.place_of(key)]
        return self._built(int(key)) if step.part == _CONSTRUCTION else step

    def exhibit(self, step: ProofStep) -> Exhibit:
        return self.choices.exhibit(step.choice, step.spot, step.unbuilt)

    def _opening(self) -> Iterator[ProofStep]:
        variant, graph = self.family.variants[self.reduction.kind], self.choices.graph
        text = f"{variant.theorem}\n{variant.rules_out}"
        holds = all(x.holds for x in self.reduction.promises())
        here = (
            f"This {self.family.source} gives an instance with {graph.vertex_count} vertices, "
            f"which {'meets' if holds else 'does not meet'} the theorem’s conditions."
        )
        yield ProofStep("theorem", "What we prove", text, Spot(), None, here, holds)
        yield ProofStep("plan", "The plan", self._plan(), Spot())

    def _plan(self) -> str:
        """Say what the rest of the proof means by a good matching. Each line is a paragraph."""
        family, saved, graph = self.family, self.reduction.instance.saved, self.choices.graph
        concept = (
            "It is popular: no rival matching wins a vote against it. Each vertex votes for the "
            "matching with the better partner, and any partner beats none."
        )
        if saved.concept == "pareto":
            concept = "It is Pareto-optimal: no rival matching helps someone and hurts nobody."
        target = f"Only the edge {family.useful} has any utility, so that edge must be matched."
        if graph.utility.all():
            target = "Each pair has utility 1, so the matching must be perfect."
        budget = "Each edge that blocks costs 1."
        if not graph.cost.all():
            budget = "So only free edges may block, which are those that cost nothing."
        return (
            f"We turn the {family.source} into preference lists that have a good matching exactly "
            f"if the {family.source} {family.solvable}. A matching is good if it meets three "
            f"demands.\n1. {concept}\n2. It reaches the target of {saved.target}. {target}\n"
            f"3. It stays within the budget of {saved.budget}. {budget}"
        )

    @cached_property
    def _series(self) -> list[list[int]]:
        """Group the places of the construction's steps that do the same for different gadgets."""
        places = defaultdict(list)
        for at, step in enumerate(self.reduction.steps):
            places[step.series or at].append(at)
        return list(places.values())

    def _size_of(self, at: int) -> int:
        """Count the edges that a step adds. The step that adds most is its series' best example."""
        return len(self.reduction.steps[at].edges)

    def _built(self, at: int) -> ProofStep:
        """Build the whole series of the step at this place, and point at that one step."""
        steps = self.reduction.steps
        series, *later = dropwhile(lambda places: at not in places, self._series)
        step, unbuilt = steps[at], tuple(steps[x] for places in later for x in places)
        spot = self._spot_of(step)
        here = self._example(step, spot, len(series) - 1) if step.series else ""
        title = step.series or step.title
        return ProofStep(
            str(at), title, step.text, spot, here=here, unbuilt=unbuilt, part=_CONSTRUCTION
        )

    def _example(self, step: Step, spot: Spot, others: int) -> str:
        """Say which gadget a series is shown on, and what of it is lit."""
        here = next(x.label for x in self.patches if x.key == step.gadget) + "."
        if step.path:
            here += " Its path is lit."
        elif spot.paths:
            here += f" It gets {counted(len(step.edges), 'new edge')}, "
            if len(spot.paths) < len(step.edges):
                here += "and those of one vertex are lit."
            else:
                here += "which is lit." if len(step.edges) == 1 else "which are lit."
        if others:
            here += f" This step does the same for {counted(others, 'other gadget')}."
        return here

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
