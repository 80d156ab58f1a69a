"""What people got wrong in a form, and settling it in the reading."""

import json

import pytest

import popmatch
from popmatch.importer.slips.settling import slips_in, with_cell
from tests.formats.helpers import given, load

MENTEES = (
    "Timestamp,Email,Name,Choice 1,Choice 2\n"
    "2026/03/08 9:00:00,ann@example.org,Ann Lee,Gorge Baker,Una Birk\n"
    "2026/03/03 9:00:00,ben@example.org,Ben Roy,Una Birk,George Baker\n"
    "2026/03/02 9:00:00,ann@example.org,Ann Lee,Una Birk"
)
MENTORS = (
    "Name,Seats,Choice 1,Choice 2\nGeorge Baker,1,Ann Lee,Ben Roy\nUna Birk,3 or 4,Ben Roy,Ann Lee"
)
PLAIN = {
    "a.csv": "Name,Choice 1,Choice 2\nAnn Lee,George Baker,Una Birk\nBen Roy,Una Birk,George Baker",
    "b.csv": MENTORS.replace("3 or 4", "1"),
}


def first_reading(files):
    try:
        return load(files).reading
    except popmatch.InputError as error:
        return error.reading


def slips_of(files, reading=None):
    return slips_in(given(files), reading or first_reading(files))


def as_a_script_has_it(reading):
    return json.loads(json.dumps(reading.to_dict()))


def test_all_kinds_are_listed_at_once_and_the_reading_keeps_the_answers():
    files = {"a.csv": MENTEES, "b.csv": MENTORS}
    cell, repeat, spelling = slips_of(files)
    reading = with_cell(cell.cell, "3", first_reading(files))
    reading = spelling.options["Yes, George Baker"](repeat.last_row(reading))
    assert slips_of(files, reading) == [] and reading.to_dict()["version"] == 2
    instance = load(files, reading=as_a_script_has_it(reading))
    assert instance.preferences["Ann Lee"] == (("George Baker",), ("Una Birk",))
    assert (instance.capacity("Una Birk"), instance.reading, instance.warnings) == (3, reading, ())
    assert load(PLAIN).reading.to_dict()["version"] == 1


def test_a_correction_is_not_made_to_a_cell_that_says_something_else():
    files = PLAIN | {"b.csv": MENTORS}
    reading = with_cell(slips_of(files)[0].cell, "3", first_reading(files))
    instance = load(PLAIN, reading=reading)
    assert instance.capacity("Una Birk") == 1
    assert 'cell B3: it does not say "3 or 4"' in instance.warnings[0]


def test_a_rejected_suggestion_is_not_made_again():
    files = PLAIN | {"a.csv": PLAIN["a.csv"].replace("Lee,George", "Lee,Georgia")}
    reading = slips_of(files)[0].options["No, someone else"](first_reading(files))
    assert slips_of(files, reading) == []
    assert load(files, reading=reading).preferences["Ann Lee"] == (("Una Birk",),)


def test_someone_s_own_name_may_be_the_slip():
    files = PLAIN | {"b.csv": PLAIN["b.csv"].replace("George", "Geroge")}
    (slip,) = slips_of(files)
    label, change = next(iter(slip.options.items()))
    assert label == "Yes, and call them George Baker"
    assert load(files, reading=change(first_reading(files))) == load(PLAIN)


@pytest.mark.parametrize("where", ["a.csv", "b.csv"], ids=["choices", "own names"])
def test_a_title_before_every_name_is_one_slip(where):
    files = PLAIN | {where: PLAIN[where].replace("George", "Dr. George").replace("Una", "Prof Una")}
    with pytest.raises(popmatch.InputError, match="is nobody’s name, and nor are most other"):
        load(files)
    (slip,) = slips_of(files)
    assert (
        len(load(files, reading=slip.options["Yes, all of them"](first_reading(files))).edges) == 4
    )


@pytest.mark.parametrize("short", ["Dr Baker", "G. Baker", "Baker (if he has space)"])
def test_a_shortened_name_is_asked_about(short):
    (slip,) = slips_of(PLAIN | {"a.csv": PLAIN["a.csv"].replace("George Baker", short, 1)})
    assert "Yes, George Baker" in slip.options


@pytest.mark.parametrize(
    ("first", "second", "other", "skipped"),
    [
        ("3/2/2026 9:05:00 PM", "3/2/2026 10:00:00 AM", "", (4,)),
        ("9/10/2026 9:00", "10/2/2026 9:00", "9/25/2026 9:00", (2,)),
        ("9/10/2026 9:00", "10/2/2026 9:00", "25/9/2026 9:00", (4,)),
        ("9/10/2026 9:00", "10/2/2026 9:00", "", None),
        ("09.10.2026 9:00", "10.02.2026 9:00", "", (4,)),
        ("", "", "", (2,)),
    ],
    ids=["by the hour", "month first", "day first", "either way", "with dots", "no time"],
)
def test_the_last_row_goes_by_the_timestamp(first, second, other, skipped):
    rows = [(first, "Ann Lee"), (other, "Ben Roy"), (second, "Ann Lee")]
    form = "\n".join(["Timestamp,Name,Choice 1", *(f"{x},{name},Una Birk" for x, name in rows)])
    files = PLAIN | {"a.csv": form}
    (slip,) = slips_of(files)
    assert len(slip.options) == 2
    assert skipped == (slip.last_row and slip.last_row(first_reading(files)).tables[0].skip_rows)


def with_addresses(*people):
    rows = (f"{address}@example.org,{name},Una Birk" for address, name in people)
    return PLAIN | {
        "a.csv": "\n".join(["Email,Name,Choice 1", "b@example.org,Ben Roy,Una Birk", *rows])
    }


@pytest.mark.parametrize("again", ["ann lee", "Ann Le", "Lee, Ann", "Ann", "Annabelle Lee"])
def test_one_address_and_nearly_one_name_is_asked_about(again):
    files = with_addresses(("a", "Ann Lee"), ("a", f'"{again}"'))
    with pytest.raises(popmatch.InputError, match="Which of the two rows counts"):
        load(files)
    (slip,), reading = slips_of(files), first_reading(files)
    assert load(files, reading=slip.last_row(reading)).sides[0] == ("Ben Roy", "Ann Lee")
    apart = load(files, reading=slip.options["They are different people"](reading))
    assert apart.sides[0] == ("Ben Roy", "Ann Lee", again) and "counts" not in str(apart.warnings)
    # A reading that was saved before still opens.
    assert "Which of the two rows counts" in load(files, reading=reading).warnings[0]


def test_people_who_share_an_address_or_a_name_are_not_taken_for_one():
    assert len(load(with_addresses(("a", "Ann Lee"), ("a", "Tom Lee"))).sides[0]) == 3
    twins = with_addresses(("a", "Ann Lee"), ("a", "Ian Lee"))
    assert len(load(twins | {"b.csv": f"{PLAIN['b.csv']},Ian Lee"}).sides[0]) == 3
    files = with_addresses(("a", "Ann Lee"), ("other", "Ann Lee"))
    (slip,) = slips_of(files)
    assert slip.last_row is None
    reading = with_cell(slip.cell, "Ann B. Lee", first_reading(files))
    assert load(files, reading=reading).sides[0] == ("Ben Roy", "Ann Lee", "Ann B. Lee")


@pytest.mark.parametrize(
    ("own", "listed"),
    [("Inés O'Hea", "ines o’hea"), ("Mary Jo", "MaryJo"), ("Søren", "Soren"), ("7", "007")],
)
def test_case_spacing_accents_apostrophes_and_zeros_make_no_other_person(own, listed):
    table = {"a.csv": f"Name,Choice 1\nAnn,{listed}", "b.csv": f"Name,Choice 1\n{own},Ann"}
    typed = {"x.txt": f"Ann: {listed}\n{own}: Ann"}
    pairs = f"a,b,rank_a,rank_b\nAnn,{own},1,1\nBen,{listed},1,2"
    for files in (table, typed, pairs):
        instance = load(files)
        assert instance.preferences["Ann"] == ((own,),) and listed not in instance.vertices


def test_spellings_that_would_collide_stay_apart():
    lists = load({"x.txt": "Ann: René rene Renè\nRené: Ann\nRene: Ann"})
    assert lists.preferences["Ann"] == (("René",), ("Rene",))
    pairs = load("a,b,rank_a,rank_b\nAnn,René,1,1\nBen,Rene,1,1")
    assert pairs.sides[1] == ("René", "Rene")
