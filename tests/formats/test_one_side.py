"""Files in which only one side votes."""

import json
import random
from contextlib import suppress

import pytest

import popmatch
from tests.formats.helpers import damaged, lists_by_side, load

CHOICES = "Student,Choice 1,Choice 2\nIvo,Elm,Oak\nJola,Elm,\nKemal,Oak,Elm"
SEATS = "Project,Capacity\nElm,2\nOak,1"
PREFLIB = (
    "# DATA TYPE: toi\n# NUMBER VOTERS: 3\n# ALTERNATIVE NAME 1: Elm\n"
    "# ALTERNATIVE NAME 2: Oak: old\n# ALTERNATIVE NAME 3: Yew\n2: 3,{1, 2}\n1: 2\n"
)


def test_a_lone_file_asks_and_its_cure_works():
    with pytest.raises(popmatch.InputError, match=r'voters="A" \(--voters A\)'):
        load(CHOICES)
    instance = load(CHOICES, voters="A")
    assert (instance.voters, instance.preferences["Elm"]) == ("A", (("Ivo", "Jola", "Kemal"),))
    assert "indifferent. Only side A votes" in instance.warnings[0]
    with pytest.raises(popmatch.InputError, match="only side A has lists"):
        load(CHOICES, voters="B")


@pytest.mark.parametrize("files", [CHOICES, {"a.csv": CHOICES, "b.csv": SEATS}])
def test_unlisted_last_lets_everyone_vote_and_says_so(files):
    instance = load(files, unlisted="last")
    assert instance.voters is None
    assert any("They still vote" in x and 'voters="A"' in x for x in instance.warnings)


def test_the_seats_may_come_first_and_a_misspelt_choice_is_noticed():
    instance = load({"b.csv": SEATS, "a.csv": CHOICES.replace("Jola,Elm", "Jola,Elmm")})
    assert instance.sides[instance.voters == "B"] == ("Ivo", "Jola", "Kemal")
    assert any('each has 1 seat: "Elmm"' in x for x in instance.warnings)


@pytest.mark.parametrize("text", ["", CHOICES.splitlines()[0]])
def test_an_empty_file_of_choices_is_blamed_and_not_the_seats(text):
    with pytest.raises(popmatch.InputError, match=r"^a\.csv: there are no rows"):
        load({"a.csv": text, "b.csv": SEATS})


def test_a_side_with_lists_keeps_them_as_priorities():
    instance = load("a1: h1\na2: h1\nh1: a2 a1", voters="A")
    assert not instance.warnings and not instance.graph.has_an_indifferent_side
    assert popmatch.check(instance, [("a1", "h1")]).blocking == (("a2", "h1"),)


@pytest.mark.filterwarnings("ignore::popmatch.PopmatchWarning")
def test_voters_outlast_each_way_out_and_back():
    instance = load({"a.csv": CHOICES, "b.csv": SEATS})
    document, reading = instance.to_dict(), instance.reading.to_dict()
    assert (document["version"], reading["version"], reading["voters"]) == (3, 2, "A")
    assert popmatch.loads(json.dumps(document)) == instance
    assert popmatch.Instance.from_networkx(instance.to_networkx()) == instance
    assert popmatch.break_ties(instance).voters == "A"
    with pytest.warns(popmatch.PopmatchWarning, match="side A votes alone"):
        text = popmatch.dumps(instance, "lists")
    assert lists_by_side(popmatch.loads(text, voters="A")) == lists_by_side(instance)


def test_a_document_needs_no_lists_for_the_side_that_does_not_vote():
    with pytest.warns(popmatch.PopmatchWarning, match="gave no lists"):
        instance = popmatch.Instance.from_dict(
            {"voters": "A", "preferences": {"a": ["h"], "b": ["h"]}, "capacities": {"h": 2}}
        )
    assert len(popmatch.solve(instance).matching) == 2


@pytest.mark.parametrize("saved", [{"margin": 1}, {"concept": "dominant"}])
def test_a_new_setting_makes_version_3_and_must_apply(saved):
    document = {"preferences": {"a": ["b"], "b": ["a"]}} | saved
    assert (
        popmatch.Instance.from_dict(document).to_dict().items() >= ({"version": 3} | saved).items()
    )
    with pytest.raises(popmatch.InputError, match="saved settings do not apply"):
        popmatch.Instance.from_dict(document | {"capacities": {"b": 2}})


@pytest.mark.parametrize(
    "text", [PREFLIB, PREFLIB.replace("\n", "\r\n\r\n").replace("DATA", "data")]
)
def test_preflib_orders_may_have_ties_and_leave_alternatives_out(text):
    instance = load({"x.txt": text})
    assert instance.sides == (("a1", "a2", "a3"), ("Elm", "Oak: old", "Yew"))
    assert instance.preferences["a2"] == (("Yew",), ("Elm", "Oak: old"))
    assert (instance.voters, instance.format, len(instance.warnings)) == ("A", "preflib", 1)


def test_preflib_names_have_their_accents_joined_as_other_files_do():
    assert "Élm" in load(PREFLIB.replace("Elm", "E\u0301lm")).preferences


def test_preflib_alternatives_without_names_are_numbered_and_lost_voters_are_noticed():
    instance = load("# NUMBER ALTERNATIVES: 2\n# NUMBER VOTERS: 5\n3: 1,2\n1: 2,1")
    assert instance.preferences["a4"] == (("b2",), ("b1",))
    assert "cut short" in instance.warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("1: 2", "1: 4", "line 7: alternative 4 is not in the header"),
        ("1: 2", "1: 2 3", "line 7: .* is no order"),
        ("1: 2", "999999999: 2", "more than 100,000 vertices"),
        ("toi", "cat", "holds no rankings"),
        ("Yew", "Elm", '"Elm" already has a list'),
    ],
)
def test_a_faulty_preflib_file_gets_its_place(old, new, says):
    with pytest.raises(popmatch.InputError, match=says):
        load({"x.toi": PREFLIB.replace(old, new)})


def test_a_damaged_preflib_file_is_read_or_refused():
    rng, read = random.Random(1), 0
    for _ in range(200):
        with suppress(popmatch.InputError):
            read += bool(load({"x.toi": damaged(rng, PREFLIB.encode())}).vertices)
    assert 0 < read < 200
