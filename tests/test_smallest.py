from itertools import combinations, islice, permutations, product

import networkx as nx
import pytest

import popmatch
from popmatch import InputError


def up_to_renaming(lists):
    """The least way to write these lists, of all renamings within each side."""
    sides = [[x for x in lists if x.startswith(side)] for side in "ab"]
    renamings = (
        dict(zip([*a, *b], sorted(lists), strict=True))
        for a, b in product(*map(permutations, sides))
    )
    return min(
        tuple(sorted((new[x], tuple(map(new.get, lists[x]))) for x in lists)) for new in renamings
    )


def every_instance(edges):
    for on_a, on_b in product(range(1, edges + 1), repeat=2):
        names = [[f"{side}{at + 1}" for at in range(n)] for side, n in (("a", on_a), ("b", on_b))]
        for graph in map(nx.Graph, combinations(product(*names), edges)):
            if len(graph) == on_a + on_b and nx.is_connected(graph):
                for orders in product(*(permutations(graph[x]) for x in graph)):
                    yield dict(zip(graph, orders, strict=True))


@pytest.mark.parametrize("edges", [1, 2, 3, 4, 5])
def test_small_instances_are_all_there_once(edges):
    listed = [up_to_renaming(x.to_dict()["preferences"]) for x in popmatch.small_instances(edges)]
    assert sorted(listed) == sorted(set(map(up_to_renaming, every_instance(edges))))


def test_the_known_counts_and_the_limits():
    assert sum(1 for _ in popmatch.small_instances(6)) == 882
    assert [len(x.edges) for x in islice(popmatch.small_instances(12), 3)] == [12, 12, 12]
    for edges in (0, 13, 2.5, "3"):
        with pytest.raises(InputError, match="edges"):
            popmatch.small_instances(edges)


def budget_matters(instance):
    return len(popmatch.frontier(instance).points) > 1


@pytest.mark.parametrize(
    "options", [{}, {"ties": 0.3}, {"capacity": 2, "size_b": 3}, {"roommates": True}]
)
def test_what_is_shrunk_is_minimal_and_keeps_its_weights(options):
    large = popmatch.generate(6, length=2, budget_matters=True, **options)
    small = popmatch.shrink(large, budget_matters)
    assert budget_matters(small) and small.saved.budget == large.saved.budget
    assert all(small.utility(*pair) == large.utility(*pair) for pair in small.edges)
    assert all(small.capacity(x) == large.capacity(x) for x in small.vertices)
    network = small.to_networkx()
    for nodes, edges in [*(([x], []) for x in network), *(([], [x]) for x in network.edges)]:
        smaller = nx.restricted_view(network, nodes, edges)
        assert not budget_matters(popmatch.Instance.from_networkx(smaller))


def test_shrinking_goes_round_again_and_needs_an_example():
    star = popmatch.loads("a: b c d\nb: a\nc: a\nd: a")
    # Only once d has gone may b go.
    allowed = [{"a", "b", "c", "d"}, {"a", "b", "c"}, {"a", "c"}]
    small = popmatch.shrink(star, lambda x: set(x.vertices) in allowed and len(x.edges) > 0)
    assert small.edges == (("a", "c"),)
    assert popmatch.shrink(star, lambda _: True).vertices == ()
    assert popmatch.shrink(star, lambda x: len(x.edges) == 3) is star
    with pytest.raises(InputError, match="does not hold"):
        popmatch.shrink(star, lambda _: False)
