"""Seeing a reading, and changing it."""

import copy

import pytest
from hypothesis import given, settings

import popmatch
from popmatch.model.reading import ROLES
from tests.families import generators
from tests.formats.helpers import load
from tests.formats.shapes import SHAPES

FORM = (
    "Email,Name,Role,Choice 1,Choice 2,Choice 3,Year\n"
    "ann@example.org,Ann,Mentee,Xu,Yi,,1\nben@example.org,Ben,Mentee,Yi,,Xu,2\n"
    "xu@example.org,Xu,Mentor,Ben,Ann,,4\nyi@example.org,Yi,Mentor,Ann,Ben,,4"
)
GRIDS = {"p.csv": ",Xu,Yi\nAnn,1,2\nBen,2,1\nCy,1,2", "t.csv": "Xu,Cy,Ben,Ann\nYi,Ann,Ben,Cy"}


def test_a_reading_tells_people_each_columns_role():
    assert str(load(FORM).reading).split("\n") == [
        "x.csv: a ranking table; a row for each person",
        '  name: "Name"',
        '  side: "Role"',
        '  choice: "Choice 1", "Choice 2", "Choice 3"',
        '  keep: "Email"',
        '  ignore: "Year"',
        "A pair that only one of the two lists is left out.",
    ]


def test_columns_are_given_their_role_by_heading():
    instance = load(FORM, columns={"choice 3": "avoid", "Year": "keep", "Email": "ignore"})
    assert instance.preferences["Xu"] == (("Ann",),)
    assert instance.to_dict()["kept"] == {"Year": {"Ann": "1", "Ben": "2", "Xu": "4", "Yi": "4"}}


def test_an_edited_reading_is_applied_without_a_guess():
    guessed = load(GRIDS)
    edited = guessed.reading.to_dict()
    edited["tables"][0]["numbers"] = "scores"
    for table, side in zip(edited["tables"], "BA", strict=True):
        table["side"] = side
    instance = load(GRIDS, reading=edited)
    assert (guessed.preferences["Ann"], guessed.sides[0][0]) == ((("Xu",), ("Yi",)), "Ann")
    assert (instance.preferences["Ann"], instance.sides[0][0]) == ((("Yi",), ("Xu",)), "Xu")
    assert instance.reading.to_dict() == edited
    assert load(dict(reversed(GRIDS.items())), reading=edited).preferences == instance.preferences


def test_last_years_reading_follows_its_headings_and_names_a_new_column():
    reading = load(FORM).reading
    moved = "\n".join(f"Note,{line}" for line in FORM.split("\n"))
    instance = load(moved, reading=reading)
    assert instance == load(FORM)
    assert 'lacks the column "Note"' in instance.warnings[0]
    with pytest.raises(popmatch.InputError, match='needs one column "Choice 2"'):
        load(FORM.replace("Choice 2", "Wish"), reading=reading)


def test_a_question_carries_the_reading_that_would_answer_it():
    files = {"a.csv": ",1,2,3\n1,2,3,1\n2,3,1,2\n3,1,3,2", "b.csv": "1,1,2,3\n2,3,2,1\n3,2,1,3"}
    with pytest.raises(popmatch.InputError, match="could be a list of people") as raised:
        load(files)
    assert load(files, reading=raised.value.reading).preferences["1 (A)"][0] == ("2 (B)",)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"Yaer": "keep"}}, 'no table has the heading "yaer". Did you mean "Year"'),
        ({"columns": {"Year": "skip"}}, 'columns, "Year": "skip"'),
        ({"columns": ["Year"]}, "columns"),
        ({"unlisted": "first"}, "unlisted"),
        ({"reading": {"version": 3}}, "Upgrade popmatch"),
        ({"reading": {"files": [], "tables": []}}, "for 0 files, but 1"),
        ({"reading": load(FORM).reading, "format": "grid"}, "Give one of the two"),
    ],
)
def test_a_bad_option_is_explained(options, message):
    with pytest.raises(popmatch.InputError, match=message):
        load(FORM, **options)


@pytest.mark.slow
@settings(max_examples=settings().max_examples * 10)
@given(generators())
def test_any_edit_of_a_reading_loads_or_raises_our_error(rng):
    files, _ = rng.choice(SHAPES)(rng)
    try:
        reading = load(files).reading.to_dict()
    except popmatch.InputError as error:
        reading = error.reading.to_dict()
    values = [None, True, False, 0, 1, 2, 3, 40, "A", "B", "", [], [2], "pairs", "people"]
    values += ["nothing", "names", "ranks", "scores", "rank-pairs", "first", "spaces", "comma"]
    for _ in range(rng.randint(1, 3)):
        table = rng.choice(reading["tables"])
        columns = table["columns"] if isinstance(table["columns"], list) else []
        if (columns := [x for x in columns if isinstance(x, dict)]) and rng.random() < 0.4:
            rng.choice(columns)["role"] = rng.choice(ROLES)
            continue
        holder = rng.choice([table] * 5 + columns[:1] + reading["files"][:1])
        key = rng.choice(list(holder))
        alike = [x for x in values if type(x) is type(holder[key])]
        holder[key] = copy.copy(rng.choice(alike if rng.random() < 0.7 else values))
    try:
        instance = load(files, reading=reading)
    except popmatch.InputError as error:
        assert error.problems
    else:
        assert load(files, reading=instance.reading) == instance
