import json
import zlib
from itertools import product

import pytest
from hypothesis import given

import popmatch
from popmatch.model.editing import Editor, presets_of, with_presets
from tests.families import generators
from tests.oracle import Oracle, is_axis

START = popmatch.Instance.from_dict(
    {
        "preferences": {"a1": ["b1", "b2", "b3"], "b1": ["a1"], "b2": ["a1"], "b3": ["a1"]},
        "edges": [{"pair": ["a1", "b2"], "utility": 7, "cost": 3}],
        "positions": {"b2": [1, 2]},
    }
)


def edited(*changes):
    instance = START
    for method, *arguments in changes:
        editor = Editor(instance)
        getattr(editor, method)(*arguments)
        instance = editor.done()
    return instance


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ([("move", "a1", "b3", -1)], ["b1", "b3", "b2"]),
        ([("move", "a1", "b1", -1), ("move", "a1", "b3", 1)], ["b1", "b2", "b3"]),
        ([("tie_with_previous", "a1", "b3")], ["b1", ["b2", "b3"]]),
        ([("tie_with_previous", "a1", "b3")] * 2, ["b1", "b2", "b3"]),
        ([("tie_with_previous", "a1", "b2"), ("move", "a1", "b1", 1)], ["b2", "b1", "b3"]),
        ([("unjoin", "b1", "a1"), ("join", "b1", "a1"), ("join", "a1", "b1")], ["b2", "b3", "b1"]),
        ([("delete", "b1"), ("add_vertex", "B"), ("join", "a1", "b1")], ["b2", "b3", "b1"]),
    ],
)
def test_changing_a_list_keeps_the_weights(changes, expected):
    instance = edited(*changes)
    assert instance.to_dict()["preferences"]["a1"] == expected
    assert (instance.utility("a1", "b2"), instance.cost("a1", "b2")) == (7, 3)
    assert (instance.utility("a1", "b1"), instance.warnings) == (1, ())


def test_a_renamed_vertex_keeps_its_edges_and_its_place():
    instance = edited(("rename", "b2", "李雷"))
    assert (instance.utility("a1", "李雷"), dict(instance.positions)) == (7, {"李雷": (1, 2)})
    with pytest.raises(popmatch.InputError, match="taken"):
        edited(("rename", "b2", "b1"))


def test_an_odd_cycle_makes_roommates():
    assert edited(("join", "b1", "b2")).sides is None


def test_presets():
    instance = with_presets(START, "rank", "regret")
    assert [instance.utility(*edge) for edge in instance.edges] == [6, 5, 4]
    assert [instance.cost(*edge) for edge in instance.edges] == [3, 2, 1]
    assert presets_of(instance.graph) == ("rank", "regret")
    assert presets_of(with_presets(START, "size", "custom").graph) == ("size", "custom")


@given(generators())
def test_generated_instances_have_what_was_asked_for(rng):
    seed, length = rng.getrandbits(30), rng.randint(2, 5)
    plain = popmatch.generate(6, size_b=7, length=length, seed=seed)
    assert plain == popmatch.generate(6, size_b=7, length=length, seed=seed)
    assert plain.edges != popmatch.generate(6, size_b=7, length=length, seed=seed + 1).edges
    assert [len(plain.preferences[a]) for a in plain.sides[0]] == [length] * 6
    assert (len(plain.sides[1]), plain.graph.strict) == (7, True)

    master = rng.choice(["A", "B", "both"])
    found = popmatch.describe(popmatch.generate(7, master=master, ties=0.6, seed=seed), False)
    assert [x.over for x in found.master_lists if x.exists] == list(master.replace("both", "AB"))
    assert found.ties
    assert (
        popmatch.describe(popmatch.generate(7, correlation=1, seed=seed), False)
        .master_lists[0]
        .exists
    )

    peaked = popmatch.generate(7, length=5, single_peaked=True, seed=seed)
    assert all(is_axis(Oracle(peaked.to_dict()), side) for side in peaked.sides)
    roommates = popmatch.generate(6, roommates=True, seed=seed)
    assert (roommates.sides, len(roommates.edges)) == (None, 15)


@pytest.mark.parametrize("options", [{}, {"utility": "size"}, {"master": "A"}, {"roommates": True}])
def test_finding_one_where_the_budget_matters(options):
    instance = popmatch.generate(5, length=2, budget_matters=True, **options)
    oracle, budget = Oracle(instance.to_dict()), instance.saved.budget
    assert oracle.best(budget=budget)[0] > oracle.best(budget=budget - 1)[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"size": -1}, "size"),
        ({"size": 5000}, "1,000,000 edges"),
        ({"ties": 2}, "from 0 to 1"),
        ({"ties": 0.5, "single_peaked": True}, "strict"),
        ({"size": 1, "budget_matters": True}, "mattered in none"),
    ],
)
@pytest.mark.slow
def test_impossible_requests_are_refused(options, message):
    with pytest.raises(popmatch.InputError, match=message):
        popmatch.generate(**options)


@given(rng=generators())
def test_max_degree_shortens_lists_only_as_far_as_it_must(rng):
    for _ in range(10):
        size, size_b, length, most = (rng.randint(1, 7) for _ in range(4))
        options = {"length": length, "max_degree": most, "seed": rng.randrange(99)}
        instance = popmatch.generate(size, size_b=size_b, **options)
        assert len(instance.edges) == min(size * min(length, most, size_b), size_b * most)
        lengths = [len(instance.preferences[x]) for x in instance.sides[0]]
        assert max(lengths) - min(lengths) <= 1
        for drawn in (instance, popmatch.generate(size, roommates=True, **options)):
            assert max(map(len, drawn.preferences.values())) <= most


@pytest.mark.parametrize(("master", "expected"), [("A", [0, 2]), ("B", [2, 0]), ("both", [2, 2])])
def test_so_many_dissenters_ignore_the_master_list(master, expected):
    loyal, instance = (popmatch.generate(9, master=master, dissenters=x) for x in (0, 2))
    assert set(instance.edges) == set(loyal.edges)
    for side, count in zip(instance.sides, expected, strict=True):
        odd = sum(list(instance.preferences[x]) != sorted(instance.preferences[x]) for x in side)
        assert odd == (count or 9)
    for options in ({"master": master, "dissenters": 10}, {"dissenters": 1}):
        with pytest.raises(popmatch.InputError, match="dissenters"):
            popmatch.generate(9, **options)


def test_released_seeds_give_the_same_instances():
    documents = [
        popmatch.generate(7, length=length, master=master, ties=ties, roommates=mates).to_dict()
        for length, master, ties, mates in product((None, 3), ("none", "A"), (0, 0.3), (0, 1))
    ]
    assert zlib.crc32(json.dumps(documents).encode()) == 2875741847  # As release 2 made them.
