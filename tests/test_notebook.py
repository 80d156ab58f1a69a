from xml.etree import ElementTree

import networkx as nx
import pytest
from hypothesis import given

import popmatch
from tests.families import FAMILIES, generators, random_document
from tests.oracle import Oracle

COUPLES = "a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1"


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_networkx_keeps_ranks_ties_sides_and_weights(family, rng):
    document = random_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    graph = instance.to_networkx()
    assert graph.number_of_edges() == len(oracle.edges)
    for u, v, data in graph.edges(data=True):
        assert data["ranks"] == {u: oracle.rank[u][v] + 1, v: oracle.rank[v][u] + 1}
        assert (instance.rank(u, v), instance.rank(v, u)) == (data["ranks"][u], data["ranks"][v])
        assert data["utility"] == oracle.utility([frozenset((u, v))])
    assert popmatch.Instance.from_networkx(graph) == instance


def test_a_directed_graph_has_a_rank_on_each_arc():
    arcs = [(1, 2, {"rank": 5}), (1, 3, {"rank": 0.5}), (2, 1, {"rank": 1}), (3, 1, {"rank": 1})]
    assert popmatch.Instance.from_networkx(nx.DiGraph(arcs)).preferences["1"] == (("3",), ("2",))


@pytest.mark.parametrize(
    ("graph", "cure"),
    [
        ({"a": ["b"]}, "Give a networkx Graph"),
        (nx.MultiGraph(), "Give a networkx Graph"),
        (nx.path_graph(2), "ranks={0: 1, 1: 2}"),
        (nx.Graph([("x", "y", {"ranks": {"a": 1, "b": 1}})]), "renamed nodes"),
        (nx.empty_graph([1, "1"]), "Relabel"),
        (nx.DiGraph([(1, 2, {"rank": 1, "cost": 1}), (2, 1, {"rank": 1, "cost": 2})]), "one value"),
    ],
)
def test_a_graph_that_is_no_instance_is_refused_with_the_cure(graph, cure):
    with pytest.raises(popmatch.InputError) as raised:
        popmatch.Instance.from_networkx(graph)
    assert cure in str(raised.value)


def test_calling_instance_says_what_to_call():
    with pytest.raises(popmatch.InputError, match="from_dict"):
        popmatch.Instance({"preferences": {}})


def test_results_and_dictionaries_do_for_a_matching():
    couples, pairs = popmatch.loads(COUPLES), (("a1", "b2"), ("a2", "b1"))
    one_way = dict(pairs)
    both_ways = one_way | {b: a for a, b in pairs}
    for form in (popmatch.solve(couples), popmatch.frontier(couples).at(1), one_way, both_ways):
        assert popmatch.check(couples, form) == popmatch.check(couples, pairs)
        assert popmatch.people(couples, form).equals(popmatch.people(couples, pairs))
    assert popmatch.check(couples, {"a1": "b1", "a2": None}).stable
    for wrong in (popmatch.solve(couples, target=9), {"a1": "b1", "b1": "a2"}):
        with pytest.raises(popmatch.InputError):
            popmatch.check(couples, wrong)


@pytest.mark.parametrize("size", [3, pytest.param(600, marks=pytest.mark.slow)])
def test_everything_shows_itself_briefly(size):
    instance = popmatch.generate(size, length=3)
    result, curve = popmatch.solve(instance), popmatch.frontier(instance)
    checked, why = popmatch.check(instance, ()), popmatch.why_not(instance, instance.edges[0])
    described, poset = popmatch.describe(instance, search=False), popmatch.rotation_poset(instance)
    for value in (instance, result, curve, curve.points[0], checked, why, described, poset):
        assert len(repr(value)) <= 2_000
        assert 0 < len(value._repr_html_()) < 20_000
    assert ElementTree.fromstring(popmatch.draw(instance, result)._repr_svg_()).tag.endswith("svg")


@pytest.mark.parametrize("others", [0, 40])
def test_names_stay_text_in_a_notebook(others):
    name = "<script>alert(1)</script>"
    lists = {name: ["b"], "b": [name]} | {f"x{at}": [] for at in range(others)}
    instance = popmatch.Instance.from_dict({"name": name, "preferences": lists})
    result = popmatch.solve(instance)
    svg = popmatch.draw(instance, result)._repr_svg_()
    for shown in (instance._repr_html_(), result._repr_html_(), svg):
        assert "<script" not in shown and "&lt;script" in shown


def test_a_drawing_saves_by_the_ending(tmp_path):
    drawing = popmatch.draw(popmatch.loads(COUPLES), {"a1": "b1"})
    for ending, mark in {"svg": "<svg", "html": "<html", "tex": "tikzpicture"}.items():
        drawing.save(tmp_path / f"x.{ending}")
        assert mark in (tmp_path / f"x.{ending}").read_text("utf-8")
    for path in (tmp_path / "x.doc", tmp_path / "missing" / "x.svg"):
        with pytest.raises(popmatch.InputError):
            drawing.save(path)


def test_layers_of_a_drawing_can_be_added_and_left_out():
    couples = popmatch.loads("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1")
    best = popmatch.solve(couples)
    usual = popmatch.draw(couples, best)._repr_svg_()
    other = popmatch.draw(couples, best, show="utilities", hide=["costs", "legend"])._repr_svg_()
    for words, wanted in (("cost 1", False), ("Hollow", False), ("ω", True)):
        assert (words in usual, words in other) == (not wanted, wanted)
