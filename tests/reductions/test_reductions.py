import math
import subprocess
import sys
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings

import popmatch
from popmatch.drawing import name_places
from popmatch.drawing.geometry import segment_distances
from popmatch.drawing.layout import whole_layout
from popmatch.reductions import KINDS, ColouredGraph, Formula, promises, reduce
from popmatch.reductions.kinds import FAMILY_OF
from tests.families import generators
from tests.oracle import unordered

YES = "Satisfiable", "With a clique"
SAT_KINDS, CLIQUE_KINDS = KINDS[:4], KINDS[4:]
EXAMPLE = "(x1 | x2 | ~x3) & (~x1 | x2 | x3)"
GRAPH = "a1 a2 | b1 b2 | c1 c2; a1-b1 a1-c1 b1-c1 a2-b2 b2-c1 a2-c2"


def random_formula(rng):
    """Short clauses on few variables, so that about half are unsatisfiable."""
    count = rng.randint(1, 3)
    literals = [x for x in range(-count, count + 1) if x]
    widths = [rng.choice([1, 1, 1, 2, 2, 3, 4]) for _ in range(rng.randint(2, 7))]
    return Formula(tuple("xyz"[:count]), tuple(tuple(rng.choices(literals, k=k)) for k in widths))


def assignments(formula):
    """Each assignment, and whether it satisfies the formula."""
    for values in product([False, True], repeat=len(formula.variables)):
        true = {at if value else -at for at, value in enumerate(values, start=1)}
        assignment = dict(zip(formula.variables, values, strict=True))
        yield assignment, all(true & set(clause) for clause in formula.clauses)


def picks(graph):
    for pick in product(*graph.colours):
        yield pick, unordered(combinations(pick, 2)) <= unordered(graph.edges)


def is_feasible(reduction, matching):
    saved, result = reduction.instance.saved, popmatch.check(reduction.instance, matching)
    fits = result.pareto_optimal if saved.concept == "pareto" else result.popular
    return fits and result.cost <= saved.budget and result.utility >= saved.target


def assert_equivalent(reduction, candidates):
    instance, saved = reduction.instance, reduction.instance.saved
    solutions = [solution for solution, right in candidates if right]
    for solution, right in candidates:
        matching = reduction.to_matching(solution)
        assert is_feasible(reduction, matching) == right
        assert reduction.to_solution(matching) == solution
    results = [popmatch.solve(instance, saved.concept, saved.budget, saved.target)]
    if reduction.fixed_blocking:
        results.append(popmatch.solve(instance, blocking=reduction.fixed_blocking))
    for result in results:
        assert result.status == ("optimal" if solutions else "infeasible")
        assert not solutions or reduction.to_solution(result.matching) in solutions
    assert [x.claim for x in reduction.promises() if not x.holds] == []
    return bool(solutions)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_feasible_exactly_when_the_source_is_solvable_and_both_maps_are_right(kind, plain_layout):
    answers = set()

    @settings(max_examples=settings().max_examples // 2)
    @given(generators())
    def check(rng):
        if kind in SAT_KINDS:
            source = random_formula(rng)
            candidates = list(assignments(source))
        else:
            source = ColouredGraph.random(rng.randint(1, 4), rng.randint(1, 2), 0.55, rng.random())
            candidates = list(picks(source))
        answers.add(assert_equivalent(reduce(kind, source), candidates))

    check()
    assert answers == {True, False}


@pytest.mark.parametrize(
    ("kind", "source", "size"),
    [
        ("sat", EXAMPLE, (57, 74)),
        ("sat-degree3", EXAMPLE, (87, 104)),
        ("sat-maxsize", EXAMPLE, (96, 118)),
        ("sat-ties", EXAMPLE, (135, 152)),
        *((kind, GRAPH, (38, 55)) for kind in CLIQUE_KINDS),
    ],
)
def test_sizes_steps_and_the_reference(kind, source, size, plain_layout):
    reduction = reduce(kind, source)
    instance = reduction.instance
    assert (len(instance.vertices), len(instance.edges)) == size
    assert not instance.warnings
    assert popmatch.Instance.from_dict(instance.to_dict()) == instance
    assert set(instance.positions) == set(reduction.gadgets) == set(instance.vertices)
    vertices, edges = [], []
    for step in reduction.steps:
        vertices += step.vertices
        edges += step.edges
        assert {end for edge in step.edges for end in edge} <= set(vertices)
    assert (sorted(vertices), sorted(edges)) == (sorted(instance.vertices), sorted(instance.edges))
    result = popmatch.check(instance, reduction.reference)
    if kind in SAT_KINDS:
        assert (result.cost, result.utility, result.popular) == (1, instance.saved.target, False)
    else:
        assert list(popmatch.all_matchings(instance, "stable")) == [reduction.reference]
        assert result.utility == instance.saved.target - 1


@pytest.mark.parametrize(
    ("kind", "conditions"),
    [("sat", {"c3/i"}), ("sat-degree3", {"c3/i"}), ("sat-maxsize", {"c3/ii"}), ("sat-ties", set())],
)
def test_what_a_wrong_choice_does(kind, conditions, plain_layout):
    reduction, values = reduce(kind, EXAMPLE), {"x1": True, "x2": True, "x3": True}
    unchosen = popmatch.check(reduction.instance, reduction.to_matching(values, [0, None]))
    assert (unchosen.popular, unchosen.cost) == (False, 1)
    assert {x.condition for x in unchosen.violations} == conditions
    false_literal = popmatch.check(reduction.instance, reduction.to_matching(values, [0, 0]))
    assert (false_literal.popular, false_literal.cost) == (True, 2)


def test_a_wrong_certificate_is_not_accepted():
    graph = popmatch.loads("a: y x z\nb: x y\nx: a b\ny: b a\nz: a").graph
    assert promises.is_axis(graph, "xyz", over_a=False)
    assert not promises.is_axis(graph, "xzy", over_a=False)
    assert not promises.is_axis(graph, "xy", over_a=False)
    assert promises.is_crossing_cover(graph, ["yxz", "xyz"], over_a=False)
    assert not promises.is_crossing_cover(graph, ["yxz"], over_a=False)
    assert not promises.is_crossing_cover(graph, ["yxz", "xyz", "yzx"], over_a=False)
    basic = reduce("sat", "x & x & x").instance
    for promise in (
        promises.degree_3,
        promises.master_lists,
        promises.one_more_pair,
        promises.free_edges,
    ):
        assert not promise(basic).holds


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "title"), [(kind, title) for kind in KINDS[:5] for title in FAMILY_OF[kind].presets]
)
def test_each_preset_is_what_its_title_says_and_is_drawn_clear(kind, title):
    reduction = reduce(kind, FAMILY_OF[kind].presets[title])
    candidates = (assignments if kind in SAT_KINDS else picks)(reduction.source)
    assert any(right for _, right in candidates) == title.startswith(YES)

    graph, layout = reduction.instance.graph, whole_layout(reduction.instance, "saved")
    points = np.array([layout.points[x] for x in range(graph.vertex_count)])
    assert min(math.dist(*two) for two in combinations(points, 2)) > 0.7
    gaps = segment_distances(points, points[graph.u], points[graph.v])
    gaps[np.arange(graph.edge_count), graph.u] = gaps[np.arange(graph.edge_count), graph.v] = 1
    assert gaps.min() > name_places.VERTEX_RADIUS + 0.08

    boxes = [(*point, name_places.VERTEX_RADIUS) for point in points]
    for vertex, point in layout.points.items():
        half, angle = name_places.half_width(graph, vertex), np.array([layout.name_angles[vertex]])
        boxes.append((*name_places.name_centres(point, half, angle)[0], half))
    for (x, y, half), (p, q, other) in combinations(boxes, 2):
        assert abs(x - p) > half + other - 0.03 or abs(y - q) > 2 * name_places.HALF_HEIGHT - 0.03


def test_building_a_reduction_loads_no_heavy_library():
    code = "import sys; from popmatch.reductions import reduce;"
    code += "reduce('sat-ties', 'x').steps, reduce('clique', 'a | b; a-b').steps;"
    code += "print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not set(loaded) & {"scipy", "pandas", "networkx", "ortools"}
