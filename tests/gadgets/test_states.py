import json
from itertools import islice
from pathlib import Path

import pytest
from hypothesis import given

import popmatch
from popmatch import InputError, Instance
from tests.families import FAMILIES, gadget_document, generators, random_document, rings
from tests.oracle import Oracle, gadget_table, unordered

CASES = (Path(__file__).parents[1] / "cases" / "gadget_answers.jsonl").read_text("utf-8")
COUPLES = popmatch.loads("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1")


def table_of(gadget):
    states = list(popmatch.gadget_states(gadget))
    table = {
        unordered(x.matching): (x.utility, x.cost, set(x.wanted), unordered(x.passages))
        for x in states
    }
    assert len(table) == len(states)
    uses_a_port = [any(set(pair) & set(gadget.ports) for pair in x.matching) for x in states]
    assert uses_a_port == sorted(uses_a_port)
    return table


@pytest.mark.parametrize("case", list(map(json.loads, CASES.splitlines())))
def test_the_known_states(case):
    table = table_of(Instance.from_dict(case["instance"]))
    expected = {unordered(x["matching"]): unordered(x["passages"]) for x in case["states"]}
    assert {matching: row[-1] for matching, row in table.items()} == expected


@pytest.mark.parametrize("family", FAMILIES)
@given(rng=generators())
def test_states_agree_with_brute_force(family, rng):
    document = gadget_document(rng, family)
    assert table_of(Instance.from_dict(document)) == gadget_table(document)


@pytest.mark.parametrize(
    "lists",
    [
        "a: b > p > q\nb: c > d > a\nc: d > b\nd: c > b\np: port: a\nq: port: a",
        # Here the shortest walk from p to q crosses itself, and a longer path does not.
        "a: p > q > b\nb: c > d > e > a\nc: d > b\nd: c > b\ne: f > b\nf: g > e\ng: h > f\n"
        "h: i > g\ni: j > h\nj: q2 > i\np: port: a\nq: port: a\nq2: port: j",
    ],
)
def test_a_walk_that_crosses_itself_is_no_passage(lists):
    gadget = popmatch.loads(lists)
    assert gadget.sides is None
    assert table_of(gadget) == gadget_table(gadget.to_dict())


@pytest.mark.parametrize("family", FAMILIES)
@given(rng=generators())
def test_a_popular_matching_leaves_a_state_on_any_cut(family, rng):
    document = random_document(rng, family, size=3)
    whole = Instance.from_dict(document)
    inside = rng.sample(whole.vertices, rng.randint(1, 4))
    gadget = popmatch.cut_gadget(whole, inside)
    outside = {x: x.partition("@")[0] for x in gadget.vertices}
    for x in inside:
        lists = [[outside[y] for y in tier] for tier in gadget.preferences[x]]
        assert lists == list(map(list, whole.preferences[x]))
    for pair in gadget.edges:
        was = [outside[x] for x in pair]
        assert (gadget.utility(*pair), gadget.cost(*pair)) == (
            whole.utility(*was),
            whole.cost(*was),
        )
    states = {unordered(map(outside.get, pair) for pair in x) for x in table_of(gadget)}
    for matching in Oracle(document).members("popular"):
        assert frozenset(pair for pair in matching if pair & set(inside)) in states


def test_the_first_of_very_many_states_come_without_the_rest():
    gadget = rings(40)
    assert len({x.matching for x in islice(popmatch.gadget_states(gadget), 30)}) == 30


def test_a_gadget_can_be_cut_again_and_a_taken_name_is_avoided():
    gadget = popmatch.cut_gadget(COUPLES, ["a1", "b1"])
    assert popmatch.cut_gadget(gadget, ["a1"]).ports == ("b1@a1", "b2@a1")
    crowded = popmatch.loads('a: b > "b@a"\nb: a\n"b@a": a')
    assert popmatch.cut_gadget(crowded, ["a", "b@a"]).ports == ("b@a'",)
    with pytest.raises(InputError, match="kept without its neighbour"):
        popmatch.cut_gadget(gadget, ["b2@a1"])


@pytest.mark.parametrize(
    ("vertices", "message"),
    [(["a1", "b3"], 'no vertex "b3". Did you mean'), ([], "at least one"), ("a1", "give a list")],
)
def test_a_bad_cut_is_refused(vertices, message):
    with pytest.raises(InputError, match=message):
        popmatch.cut_gadget(COUPLES, vertices)


@pytest.mark.parametrize(
    ("more", "message"),
    [({"capacities": {"b1": 2}}, "Leave out the capacities"), ({"voters": "A"}, "everyone vote")],
)
def test_a_gadget_has_one_seat_each_and_everyone_votes(more, message):
    document = COUPLES.to_dict() | more
    instance = Instance.from_dict(document)
    for call in (
        lambda: popmatch.cut_gadget(instance, ["a1"]),
        lambda: popmatch.gadget_states(instance),
        lambda: Instance.from_dict(document | {"ports": ["a2"]}),
    ):
        with pytest.raises(InputError, match=message):
            call()


@pytest.mark.parametrize(
    ("lists", "message"),
    [
        ("a: p\nb: p\np: port: a b", 'line 3: the port "p" has 2 edges.* Give each edge a port'),
        ("p: port: q\nq: port: p", 'line 1: an edge joins the ports "p" and "q". Make one'),
        ("a: b\nb: a\np: port: a", 'line 3: the port "p" has no edge. Have'),
        ("a: 2 seats: p\np: port: a", 'line 2: in a gadget.* But "a" has capacity 2'),
    ],
)
def test_a_bad_port_is_refused_with_its_line(lists, message):
    with pytest.raises(InputError, match=message):
        popmatch.loads(lists)


def test_an_unknown_port_is_refused():
    with pytest.raises(InputError, match='ports: there is no vertex "c"'):
        Instance.from_dict(COUPLES.to_dict() | {"ports": ["c"]})


def test_ports_are_kept_or_their_loss_is_said():
    gadget = popmatch.loads("a: b = p\nb: a > q\np: Port : a\nq: port: b  # the way out")
    assert gadget.ports == ("p", "q") and gadget.to_dict()["version"] == 3
    assert gadget != Instance.from_dict(gadget.to_dict() | {"ports": []})
    assert popmatch.loads(popmatch.dumps(gadget)) == gadget
    for again in (
        popmatch.loads(popmatch.dumps(gadget, "lists")),
        Instance.from_networkx(gadget.to_networkx()),
        popmatch.break_ties(gadget),
    ):
        assert set(again.ports) == {"p", "q"}
    with pytest.warns(popmatch.PopmatchWarning, match="hold ports"):
        popmatch.dumps(gadget, "csv")
    assert popmatch.loads("a: port\nport: a").ports == ()
