import json
import pickle
import re
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import popmatch
from popmatch.loading import read_instance
from tests.families import FAMILIES, generators, random_document

COUPLES = {"a1": ["b1", "b2"], "a2": ["b1"], "b1": ["a1", "a2"], "b2": ["a1"]}
REST = "\nb1: a1\nb2: a1\nb3: a1"


def lists(text):
    return read_instance(text).to_dict()["preferences"]


def document(**keys):
    return json.dumps({"preferences": COUPLES} | keys)


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_a_document_survives_the_round_trip(family, rng):
    written = random_document(rng, family) | {"name": "N", "budget": 0, "blocking": []}
    written["positions"] = {name: [rng.random(), 2] for name in written["preferences"]}
    instance = popmatch.Instance.from_dict(written)
    again = instance.to_dict()
    assert all(again[key] == written[key] for key in written if key != "edges")
    assert popmatch.loads(json.dumps(again)) == instance == pickle.loads(pickle.dumps(instance))
    for edge in written["edges"]:
        assert instance.utility(*edge["pair"]) == edge["utility"]
        assert instance.cost(*reversed(edge["pair"])) == edge["cost"]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("a1: b1 > b2 = b3", ["b1", ["b2", "b3"]]),
        ("a1: b1, (b2, b3)", ["b1", ["b2", "b3"]]),
        ("a1 : (b1 b2) b3 ;  # why", [["b1", "b2"], "b3"]),
        ("a1: ⟨b1, b2⟩ ≻ b3", [["b1", "b2"], "b3"]),
        ("a1:b3\tb1 b2", ["b3", "b1", "b2"]),
        ("a1: b1 = b2 = b3", [["b1", "b2", "b3"]]),
        ('"a1": "b1" "b2", B3', ["b1", "b2", "b3"]),
    ],
)
def test_typed_lists(line, expected):
    assert lists(line + REST)["a1"] == expected


def test_names_may_hold_spaces_and_anything_when_quoted():
    found = lists('Ann Lee: Bob Ray > "x: (#1)"\nBob Ray: Ann Lee\n"x: (#1)": Ann Lee\nC#:')
    assert found == {
        "Ann Lee": ["Bob Ray", "x: (#1)"],
        "Bob Ray": ["Ann Lee"],
        "x: (#1)": ["Ann Lee"],
        "C#": [],
    }


@pytest.mark.parametrize(
    "headings",
    [
        ("[A]", "[B]"),
        ("A:", "B:"),
        ("Men", "Women"),
        ("Side A:", "Side B:"),
        ("Tutors:", "Pupils:"),
    ],
)
def test_headings_give_the_sides_and_keep_equal_names_apart(headings):
    instance = read_instance("{}\n1: 1 2\n\n{}\n1: 1\n2: 1\n".format(*headings))
    assert instance.sides == (("1 (A)",), ("1 (B)", "2"))
    assert instance.edges == (("1 (A)", "1 (B)"), ("1 (A)", "2"))


def test_without_sides_the_graph_is_two_coloured_if_it_can_be():
    assert read_instance("a0:\na1: b1\nb1: a1\nb2: a2\na2: b2\nb3:").sides == (
        ("a0", "a1", "a2"),
        ("b1", "b2", "b3"),
    )
    assert read_instance("x: y z\ny: z x\nz: x y").sides is None


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    text = "Chloé: Jürgen\nJürgen: Chloé"
    assert read_instance(text.replace("\n", line_end).encode(encoding)) == read_instance(text)


@pytest.mark.parametrize(
    ("text", "warning", "edges"),
    [
        ("a1: b1 b2\na2: b2\nb1: a1\nb2:", '2 pairs left out .*"a1" lists "b2" .line 1', 1),
        ("a1: b1 b2 b1\nb1: a1\nb2: a1", "1 repeated choice", 2),
        ("Anna: Bert Berrt\nBert: Anna", 'line 1: "Berrt" has no list .* Did you mean "Bert"', 1),
    ],
)
def test_what_is_left_out_is_one_warning(text, warning, edges):
    with pytest.warns(popmatch.PopmatchWarning, match=warning):
        instance = popmatch.loads(text)
    assert (len(instance.warnings), len(instance.edges)) == (1, edges)
    assert instance.graph.strict


def test_the_first_mention_stands_and_an_exact_name_wins():
    assert lists("a1: b2 b1 b2\nb1: a1\nb2: a1")["a1"] == ["b2", "b1"]
    assert lists("Anna: x\nanna: x\nx: anna Anna")["x"] == ["anna", "Anna"]


def test_whole_numbers_may_be_written_with_a_point():
    text = document(edges=[{"pair": ["b2", "a1"], "utility": 3.0}], default_cost=0)
    instance = read_instance(text)
    assert (instance.utility("a1", "b2"), instance.cost("a1", "b2")) == (3, 0)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "holds no preference lists"),
        ("a1: b1\nb1 a1", 'line 2: "b1 a1" is not a preference list. Write'),
        ("a1: (b1 b2" + REST, "line 1: a tie is not closed"),
        ("a1: b1 b2)" + REST, "closes no tie"),
        ("a1: b1 = > b2" + REST, '"=" needs a name on each side'),
        ("a1: b1 < b2" + REST, "Write best first"),
        ('a1: "b1' + REST, "not closed"),
        ("a1: b1\nb1: a1\na1: b1", 'line 3: "a1" already has a list (line 1). Merge'),
        ("a1: a1", "lists themself"),
        ("[A]\na1: a2\na2: a1\n[B]\nb1:", 'line 2: "a1" lists "a2", who is on the same side'),
        ("Anna: x\nANNA: x\nx: anna", 'line 3: "anna" could be "Anna" or "ANNA"'),
        ("a1: b1 b2\na2: b2 b1", "two-sided"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\0\x81", "not plain text"),
        ('{"preferences": {"a": ["b"],}}', "line 1, column"),
        ('{"preferences": {"a": [], "a": []}}', 'key "a": it appears twice'),
        ('{"name": "x"}', '"preferences" is missing'),
        ('{"preferences": {"a": "b"}}', "preferences.a: found"),
        ('{"preferences": {"a": [[["b"]]]}}', "is not a name"),
        ('{"preferences": {"\\ud800": []}}', "broken character"),
        (document(version=4, novelty=1), "version: 4 is newer"),
        (document(budgit=1), 'key "budgit" is not known. Did you mean "budget"?'),
        (document(budget=-1), "budget: -1 is not allowed"),
        (document(concept="fair"), 'concept: "fair" is not known'),
        (document(edges=[{"pair": ["a1", "b1"], "cost": 1.5}]), "edges[0].cost: 1.5"),
        (document(edges=[{"pair": ["a1", "b1"], "utility": 10**7}]), "from 0 to 1,000,000"),
        (document(edges=[{"pair": ["a1", "b1"], "weight": 1}]), 'edges[0]: key "weight"'),
        (document(edges=[{"pair": ["a2", "b2"]}]), 'edges[0]: "a2" and "b2" are not an edge'),
        (document(edges=[{"pair": ["a1", "b1"]}, {"pair": ["b1", "a1"]}]), "the same pair"),
        (document(sides={"A": ["a1"], "B": ["b1", "b2"]}), '"a2" is on neither side'),
        (document(matching=[["a1", "b1"], ["a1", "b2"]]), "more than one pair"),
        (document(positions={"a1": [0]}), "give two numbers"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        pytest.param(
            "".join(f"v{i}:\n" for i in range(100_001)),
            "100,000 vertices",
            id="many",
            marks=pytest.mark.slow,
        ),
        pytest.param(b" " * (26 << 20), "25 MB", id="huge"),
    ],
)
def test_bad_input_names_the_place_and_the_cure(content, message):
    with pytest.raises(popmatch.InputError, match=re.escape(message)):
        read_instance(content)


@settings(max_examples=settings().max_examples * 10)
@given(generators(), st.booleans())
def test_a_damaged_file_loads_whole_or_raises_our_error(rng, as_json):
    full = random_document(rng, "ties", size=2) | {"matching": [], "positions": {"a0": [1, 2]}}
    text = json.dumps(full) if as_json else '[A]\na1: b1 > (b2, "b3")\n[B]' + REST
    tokens = re.findall(r'"\w*"|\w+|.|\n', text)
    odd = ["null", "true", "[]", "{}", "1e999", "-1", '""', "NaN", "[[1]]", "\\", "=", "#", "("]
    for _ in range(rng.randint(1, 2)):
        tokens[rng.randrange(len(tokens))] = rng.choice([*odd, *tokens, ""])
    try:
        instance = read_instance("".join(tokens))
    except popmatch.InputError as error:
        assert error.problems
    else:
        with warnings.catch_warnings(action="error"):
            assert popmatch.Instance.from_dict(instance.to_dict()).edges == instance.edges


@pytest.mark.parametrize("places", ["12", "①②", "¹²"])
def test_places_down_the_side_may_be_circled_or_raised_digits(places):
    text = ",Ann,Ben,Xu,Yo\n{},Xu,Yo,Ann,Ben\n{},Yo,Xu,Ben,Ann\n".format(*places)
    assert read_instance(text).preferences["Ann"] == (("Xu",), ("Yo",))
