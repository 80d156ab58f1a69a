import math
from itertools import combinations

import pytest
from hypothesis import given, settings

import popmatch
from benchmarks.instances import random_lists
from popmatch.analysis.labels import Labels
from popmatch.drawing import parts
from popmatch.drawing.layout import layout_kinds
from popmatch.drawing.picture import picture_of
from popmatch.drawing.scene import Emphasis, build_scene
from popmatch.drawing.style import COMPACT
from popmatch.model.arguments import edges_named
from tests.families import FAMILIES, generators, random_document
from tests.oracle import Oracle, unordered


def scene_of(instance, matching=(), kind="columns", **more):
    labels = Labels(instance.graph, edges_named(instance.graph, matching, ""))
    return build_scene(instance, labels, kind, Emphasis(), **more)


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 2)
@given(generators())
def test_roles_follow_the_definitions_and_vertices_stand_apart(family, rng):
    document = random_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    matching = rng.choice(oracle.matchings)
    roles = {
        "matching": matching,
        "blocking": oracle.blocking(matching),
        "minus": oracle.minus_minus(matching),
    }
    for kind in layout_kinds(instance):
        scene = scene_of(instance, matching, kind)
        for role, expected in roles.items():
            drawn = [edge.number for edge in scene.edges if edge.role == role]
            assert unordered(instance.graph.pairs(drawn)) == expected
            assert scene.counts[role] == len(expected)
        points = [(vertex.x, vertex.y) for vertex in scene.vertices]
        assert points == [(x.x, x.y) for x in scene_of(instance, (), kind).vertices]
        # Columns aside, a unit is at least `roomy_row` pixels. Two discs stay 4 pixels apart.
        gap = min(math.dist(*two) for two in combinations(points, 2)) * COMPACT.roomy_row
        assert gap > 2 * COMPACT.radius + 4


def test_a_shuffled_path_is_drawn_without_crossings():
    text = "a3: b2 b3\na1: b1\na4: b3 b4\na2: b1 b2\nb2: a2 a3\nb4: a4\nb1: a1 a2\nb3: a3 a4"
    scene = scene_of(popmatch.loads(text))
    lines = [(scene.vertices[edge.u].y, scene.vertices[edge.v].y) for edge in scene.edges]
    assert all((a - c) * (b - d) >= 0 for (a, b), (c, d) in combinations(lines, 2))


def test_saved_positions_keep_their_shape_and_others_get_a_place():
    lists = {"a": ["b", "c"], "b": ["a"], "c": ["a"], "d": []}
    positions = {"a": [0, 0], "b": [100, 0], "c": [0, 300]}
    instance = popmatch.Instance.from_dict({"preferences": lists, "positions": positions})
    a, b, c, d = scene_of(instance, kind=layout_kinds(instance)[0]).vertices
    assert (c.y - a.y) / (b.x - a.x) == pytest.approx(3)
    assert d.y > c.y


def test_a_large_graph_is_drawn_in_part_and_says_so():
    instance = popmatch.Instance.from_dict(random_lists(700, 5))
    found = popmatch.solve(instance)
    labels = Labels(instance.graph, edges_named(instance.graph, found.matching, ""))
    scene = picture_of(instance, labels, Emphasis()).scene
    assert 0 < len(scene.vertices) <= 18
    assert f"{len(found.blocking)} blocking pairs" in scene.notice
    assert scene.counts["matching"] == len(found.matching)
    assert sum(edge.u == 0 for edge in picture_of(instance, labels, selected=0).scene.edges) == 5


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 2)
@given(generators())
def test_each_part_has_what_it_is_about_and_the_partners(family, rng):
    document = random_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    graph, (now, before) = instance.graph, rng.choices(oracle.matchings, k=2)
    labels, earlier = (Labels(graph, edges_named(graph, map(tuple, x), "")) for x in (now, before))

    def edges_of(part):
        scene = build_scene(instance, labels, "force", Emphasis(), part)
        assert len({(x.x, x.y) for x in scene.vertices}) == len(scene.vertices)
        assert {end for x in scene.edges for end in (x.u, x.v)} <= {x[0] for x in scene.vertices}
        return unordered(graph.pairs(part.edges))

    moved = set()
    for vertex, name in enumerate(graph.names):
        own = {edge for edge in oracle.edges if name in edge}
        held = {edge for edge in now if edge & oracle.rank[name].keys()}
        assert edges_of(parts.person(labels, vertex)) == own | held
        if change := parts.change(labels, earlier.matching, vertex):
            moved |= edges_of(change)
    assert moved == now ^ before
    for number, pair in enumerate(map(frozenset, instance.edges)):
        assert edges_of(parts.pair(labels, number)) == {pair} | {x for x in now if x & pair}
    assert edges_of(parts.overview(labels)) >= (oracle.blocking(now) or now)


def test_ranks_are_drawn_as_they_were_written():
    with pytest.warns(popmatch.PopmatchWarning):
        instance = popmatch.loads("a: x y z\nb: x y\nx: b\ny: b\nz: b a")
    (edge,) = (x for x in scene_of(instance).edges if instance.edges[x.number] == ("a", "z"))
    assert (edge.ranks, instance.rank("a", "z")) == ((3, 2), 1)
