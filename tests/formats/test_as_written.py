"""One-sided mentions, broken ties, and what a document keeps of what people wrote."""

import json
from graphlib import TopologicalSorter
from itertools import pairwise

import pytest
from hypothesis import given

import popmatch
from popmatch.model import editing
from popmatch.model.ties import restore_ties
from tests.families import generators, random_document
from tests.formats.helpers import lists_by_side, load
from tests.formats.shapes import delimited, flat, market

FORMS = {
    "mentees.csv": "Name,Email,Choice 1,Choice 2,Choice 3,Avoid\n"
    "Ann,ann@example.org,Zoe,Ghost,Xu\nBen,ben@example.org,Xu,Yi,,Zoe\nCy,,Zoe",
    "mentors.csv": "Name,Choice 1,Choice 2\nXu,Ben = Ann\nYi,Ben,Ann\nZoe,Ben",
}


def files_of(people):
    header = ["Name", "Choices"]
    return {
        f"{side}.csv": delimited([header, *([x, "|".join(map("=".join, own[x]))] for x in own)])
        for side, own in zip("ab", people.sides, strict=True)
    }


@given(generators())
def test_whoever_did_not_list_someone_ranks_them_last(rng):
    people = market(rng, "given", ties=True, complete=False, returned=0.5)

    def whole(name, own, other):
        rest = {x for x in other if name in flat(other[x])} - set(flat(own[name]))
        return [*map(set, own[name]), *[rest] * bool(rest)]

    expected = tuple(
        {name: whole(name, own, other) for name in own}
        for own, other in (people.sides, people.sides[::-1])
    )
    assert lists_by_side(load(files_of(people), unlisted="last")) == expected
    a, b = people.sides
    if not any(x in flat(b[y]) for x in a for y in flat(a[x])):
        with pytest.raises(popmatch.InputError, match='unlisted="last"'):
            load(files_of(people))
        return
    # The document remembers enough to change its mind.
    document = popmatch.dumps(load(files_of(people)))
    assert lists_by_side(load({"x.json": document}, unlisted="last")) == expected


def test_a_refusal_still_removes_the_pair_and_a_stranger_stays_out():
    instance = load(FORMS, unlisted="last")
    assert lists_by_side(instance)[1] == {
        "Xu": [{"Ann", "Ben"}],
        "Yi": [{"Ben"}, {"Ann"}],
        "Zoe": [{"Ann", "Cy"}],
    }
    table = "a,b,rank_a,rank_b\nAnn,Xu,1,\nAnn,Yi,2,NA\nBen,Yi,1,1"
    assert load(table, unlisted="last").edges == (("Ann", "Xu"), ("Ben", "Yi"))


def test_a_side_that_gave_no_lists_is_indifferent():
    instance = load("Ann,Xu,Yi\nBen,Yi\nCy,Yi,Xu", unlisted="last")
    assert lists_by_side(instance)[1] == {"Xu": [{"Ann", "Cy"}], "Yi": [{"Ann", "Ben", "Cy"}]}


def test_every_mention_left_out_is_listed_with_its_place_and_the_cure_is_named():
    instance = load(FORMS)
    assert [tuple(x.to_dict().values()) for x in popmatch.describe(instance).left_out] == [
        ("Ann", "Zoe", 1, "not listed in return"),
        ("Ann", "Ghost", 2, "has no list"),
        ("Cy", "Zoe", 1, "not listed in return"),
        ("Yi", "Ann", 2, "not listed in return"),
        ("Zoe", "Ben", 1, "refused in return"),
    ]
    assert 'unlisted="last"' in instance.warnings[-1]


def test_a_document_keeps_what_was_written_and_only_then_is_version_2():
    instance = load(FORMS)
    document = json.loads(popmatch.dumps(instance))
    assert document["version"] == 2
    assert document["side_names"] == {"A": "Mentees", "B": "Mentors"}
    assert document["written"]["Ann"] == ["Zoe", "Ghost", "Xu"]
    assert document["kept"] == {"Email": {"Ann": "ann@example.org", "Ben": "ben@example.org"}}
    assert popmatch.Instance.from_dict(document).to_dict() == document
    plain = popmatch.Instance.from_dict({x: document[x] for x in ("sides", "preferences")})
    assert (plain, plain.to_dict()["version"]) == (instance, 1)
    with pytest.warns(popmatch.PopmatchWarning, match="Only JSON holds kept columns"):
        popmatch.dumps(instance, "lists")


def test_a_written_list_that_contradicts_an_edited_document_is_dropped_aloud():
    document = load(FORMS).to_dict()
    document["written"]["Ben"] = ["Yi", "Ghost", "Xu"]
    instance = load({"x.json": json.dumps(document)})
    assert "Ben" not in instance.to_dict()["written"]
    assert '"Ben"' in instance.warnings[0]


def test_an_edit_keeps_what_was_written_but_for_the_lists_that_it_changes():
    text = "[A]\nAnn: Xu\nBen: Yi > Xu\nCy: Yi\n[B]\nXu: Ann = Ben\nYi: Ben > Cy\nZoe:"
    edited = editing.inherit(load({"x.txt": text}), load(FORMS)).to_dict()
    assert edited["written"].keys() == {"Ann", "Zoe"}
    assert edited["kept"] == load(FORMS).to_dict()["kept"]


@pytest.mark.parametrize("family", ["ties", "roommates-ties"])
@given(generators())
def test_one_lottery_order_settles_every_tie_and_can_be_undone(family, rng):
    instance = popmatch.Instance.from_dict(random_document(rng, family))
    strict = popmatch.break_ties(instance, seed := rng.randrange(100))
    lottery = TopologicalSorter()
    for name, tiers in instance.preferences.items():
        drawn = iter(x for (x,) in strict.preferences[name])
        for tier in tiers:
            part = [next(drawn) for _ in tier]
            assert set(part) == set(tier)
            for earlier, later in pairwise(part):
                lottery.add(later, earlier)
    # This raises an error unless all ties follow one order.
    lottery.prepare()
    for pair in instance.edges:
        assert strict.utility(*pair) == instance.utility(*pair)
        assert strict.cost(*pair) == instance.cost(*pair)
    assert popmatch.break_ties(instance, seed) == strict
    saved = popmatch.Instance.from_dict(strict.to_dict())
    assert saved == strict
    assert lists_by_side(restore_ties(saved)) == lists_by_side(instance)


def test_the_seed_decides_and_is_remembered():
    instance = popmatch.loads("a: b = c = d\nb: a\nc: a\nd: a")
    drawn = [popmatch.break_ties(instance, seed) for seed in range(40)]
    assert len({x.preferences["a"] for x in drawn}) == 6
    assert drawn[7].to_dict()["tie_seed"] == 7


@pytest.mark.parametrize("heading", ["Avoid", "Anyone you would rather not have?"])
def test_a_full_name_in_a_sentence_is_avoided_and_a_slip_is_said(heading):
    instance = load(
        {
            "mentees.csv": f"Name,Choice 1,Choice 2,{heading}\n"
            "Ann,Xu Li,Will,Not Xu Li please\nBen,Xu Li,Will,Wil\nCy,Will,Xu Li,Will take anyone",
            "mentors.csv": "Name,Choice 1,Choice 2,Choice 3\nXu Li,Ann,Ben,Cy\nWill,Cy,Ben,Ann",
        }
    )
    assert instance.preferences["Ann"] == (("Will",),) and len(instance.edges) == 5
    said = "\n".join(instance.warnings)
    assert 'Xu Li in "Not Xu Li please"' in said and 'remove no pair: "Wil"' in said
