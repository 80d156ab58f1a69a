"""The facts that the proofs' arguments rest on, by brute force from the lists."""

import random
from itertools import product

import pytest

from popmatch.reductions import reduce
from popmatch.reductions.proofs.picture import picture_of_exhibit
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.steps import Spot
from popmatch.reductions.sat.witness import is_witness, witness
from tests.reductions.test_reductions import SAT_KINDS, random_formula

pytestmark = pytest.mark.usefixtures("plain_layout")
# Its cycles come first, last and between, with no consistency edge, with one and with four.
FORMULA = "(x | y | x) & x & (x | ~x)"


class Lists:
    def __init__(self, reduction):
        self.ranks = {
            name: {
                other: rank
                for rank, entry in enumerate(entries)
                for other in (entry if isinstance(entry, list) else [entry])
            }
            for name, entries in reduction.instance.to_dict()["preferences"].items()
        }

    def vote(self, voter, new, old):
        """+1 for the new partner, −1 for the old one. None is nobody."""
        new, old = (self.ranks[voter].get(x, 99) for x in (new, old))
        return (new < old) - (new > old)

    def matchings(self, vertices, mate):
        """Every way to give these vertices any neighbour that is free, or nobody."""
        if not vertices:
            yield mate
        elif vertices[0] in mate:
            yield from self.matchings(vertices[1:], mate)
        else:
            first, *rest = vertices
            yield from self.matchings(rest, mate | {first: None})
            for other in (x for x in self.ranks[first] if x not in mate):
                yield from self.matchings(rest, mate | {first: other, other: first})

    def block(self, one, other, mate):
        return self.vote(one, other, mate[one]) == self.vote(other, one, mate[other]) == 1


def mates(pairs):
    return dict(pairs) | {b: a for a, b in pairs}


@pytest.mark.parametrize("kind", SAT_KINDS)
def test_an_edge_out_of_a_cycle_strands_a_vertex_which_blocks_or_loses_the_vote(kind):
    reduction = reduce(kind, FORMULA)
    lists, stranded_unblocked = Lists(reduction), 0
    for cycle in (x for gadget in reduction.draft.gadgets for x in gadget.cycles):
        ring, first = cycle.ring, mates(cycle.pairs(False))
        edges = list(zip(ring, ring[1:] + ring[:1], strict=True))
        (before,) = lists.ranks[ring[0]].keys() - set(ring)
        (after,) = lists.ranks[ring[1]].keys() - set(ring)
        for mate in lists.matchings(ring, {}):
            blocked = any(lists.block(*edge, mate) for edge in edges)
            if kind != "sat-ties" and mate[ring[1]] == after:
                assert blocked
            if mate[ring[0]] == before:
                continue
            stranded = [x for x in ring[::2] if mate[x] is None]
            if not stranded:
                assert {x: mate[x] for x in ring} in (first, mates(cycle.pairs(True)))
            elif not blocked:
                stranded_unblocked += 1
                assert len(stranded) == 1 and lists.ranks[ring[1]].get(stranded[0]) == 0
                assert mate[ring[1]] != after
                assert sum(lists.vote(x, first[x], mate[x]) for x in ring) == 2
    assert bool(stranded_unblocked) == (kind == "sat-ties")


@pytest.mark.parametrize("seed", range(8))
def test_with_ties_the_numbers_bound_the_votes_on_each_kind_of_edge_as_the_proof_says(seed):
    rng = random.Random(seed)
    reduction = reduce("sat-ties", random_formula(rng))
    draft, lists = reduction.draft, Lists(reduction)
    cycles = [rng.choice(gadget.cycles) for gadget in draft.gadgets]
    tags, on_switched = {x.tag for x in cycles}, {y for x in cycles for y in x.ring}
    numbers, mate = witness(draft, tags), mates(draft.matching(tags))
    exits = {x.ring[1]: x.ring for x in cycles}
    consistency = [{*x.edge} for x in draft.occurrences.values()]
    assert all(lists.vote(x, None, mate.get(x)) <= numbers[x] for x in numbers)
    assert sum(numbers.values()) == 0
    for edge in reduction.instance.edges:
        ends = edge, edge[::-1]
        votes = [lists.vote(x, y, mate.get(x)) for x, y in ends]
        bounds = [numbers[x] for x in edge]
        leaves = any(x in exits and y not in exits[x] for x, y in ends)
        if edge == ("u", "v"):
            assert sum(votes) == sum(bounds) == 2
        elif on_switched & {*edge} and mate.get(edge[0]) != edge[1] and not leaves:
            assert votes[0] <= bounds[0] and votes[1] <= bounds[1]
        elif {*edge} in consistency:
            assert votes == [-1, -1]
        else:
            assert sum(votes) == sum(bounds) == 0


def test_wrong_numbers_are_not_accepted():
    proof = Proof(reduce("sat-ties", "x"))
    choice = proof.steps[-1].choice
    numbers = witness(proof.reduction.draft, choice)
    verdicts = proof.choices.exhibit(choice, Spot()).verdicts
    assert is_witness(verdicts, numbers)
    for name, change in product(numbers, (1, -1)):
        assert not is_witness(verdicts, numbers | {name: numbers[name] + change})
    assert not is_witness(verdicts, dict.fromkeys(numbers, 0))
    assert not is_witness(proof.choices.exhibit(None, Spot()).verdicts, numbers)


def test_the_picture_shows_the_numbers():
    proof = Proof(reduce("sat-ties", "x"))
    scene = picture_of_exhibit(proof, proof.exhibit(proof.step("numbers"))).scene
    shown = {x.name: x.letter for x in scene.vertices}
    assert [shown[x] for x in ("u", "v'_1", "a^{c1}")] == ["+1", "−1", "0"]


def test_no_rival_leads_within_any_gadget_of_a_clique():
    reduction = reduce("clique", "a1 a2 a3 | b1 b2; a1-b1 a2-b1 a2-b2")
    lists, mate = Lists(reduction), mates(reduction.to_matching(["a2", "b1"]))
    for gadget in reduction.draft.gadgets:
        rivals = lists.matchings(gadget.vertices, {})
        leads = (sum(lists.vote(x, rival[x], mate[x]) for x in gadget.vertices) for rival in rivals)
        assert max(leads) == 0
