"""The same capacities in every place where a file may have them."""

import json
import warnings

import pytest
from hypothesis import given

import popmatch
from popmatch.formats.saving import WRITERS, write_instance
from popmatch.model.editing import Editor
from tests.families import SEAT_FAMILIES, generators, seat_document
from tests.formats.helpers import lists_by_side, load
from tests.formats.shapes import workbook
from tests.formats.test_kinds import MARKET, NAMES, PAIRS, PUPIL_RANKS, PUPILS, TUTOR_RANKS, TUTORS

SEATS = {"Xu": 1, "Yi": 2, "Zoe": 0}
BOTH = {"p.csv": PUPILS, "t.csv": TUTORS}
TYPED = "Ann: Xu Yi\nBen: Yi Zoe Xu\nCy: Zoe Xu\nDee: Yi\n"
TYPED += "Xu: Ben Cy Ann\nYi{} Ann Dee Ben\nZoe{} Cy Ben"


def tutors(heading, *seats):
    lines = [x.split(",", 1) for x in TUTORS.split("\n")]
    cells = [heading, *(seats or SEATS.values())]
    text = "\n".join(
        f"{name},{cell},{rest}" for (name, rest), cell in zip(lines, cells, strict=True)
    )
    return {"p.csv": PUPILS, "t.csv": text}


def pairs(header, arrange):
    rows = (",".join(map(str, arrange(*x, SEATS[x[1]]))) for x in PAIRS)
    return "\n".join([header, *rows])


def program(**more):
    return {"x.json": json.dumps({"pupils": NAMES[0], "tutors": NAMES[1], **more})}


def seats_of(instance):
    return [[instance.capacity(x) for x in side] for side in instance.sides]


BY_NAME = {
    **{
        heading: tutors(heading)
        for heading in ("Capacity", "max_students", "How many mentees can you take?", "Places")
    },
    "phrases": tutors("Seats", "one", "Up to 2 pupils", "0.0"),
    "remarks": tutors("How many could you take this year?", "1 (if remote)", "2", "0 - on leave"),
    "lower quota": tutors("Lower quota,Upper quota", "0,1", "1,2", "0,0"),
    "csv": BOTH | {"third.csv": "Xu,1\nYi,2\nZoe,0"},
    "first of three": {"third.csv": "Tutor,Quota\nZoe,0\nxu,1\nYi,2"} | BOTH,
    "text": BOTH | {"third.txt": "Xu: 1\nYi: 2\nZoe: 0"},
    "json file": BOTH | {"third.json": json.dumps(SEATS)},
    "xlsx": BOTH | {"third.xlsx": workbook({"Sheet": [["Tutor", "Quota"], *SEATS.items()]})},
    "across": BOTH | {"third.csv": "Xu,Yi,Zoe\n1,2,0"},
    "stacked": f"{PUPILS}\n\n{TUTORS}\n\nCapacities\nXu,1\nYi,2\nZoe,0",
    "grid row": {"p.csv": f"{PUPIL_RANKS}\nCapacity,0,1,2", "t.csv": TUTOR_RANKS},
    "grid column": {
        "p.csv": PUPIL_RANKS,
        "t.csv": ",Seats,Ann,Ben,Cy,Dee\nXu,1,3,1,2,\nYi,2,1,3,,2\nZoe,0,,2,1,",
    },
    "pairs": pairs("a,b,rank_a,rank_b,capacity", lambda *x: x),
    "pairs, named": pairs(
        "Tutor capacity,Pupil,Tutor,Pupil rank,Tutor rank", lambda *x: (x[-1], *x[:-1])
    ),
    "third object": program(capacities=SEATS),
    "among the lists": {"x.json": json.dumps(NAMES[0] | NAMES[1] | {"capacities": SEATS})},
    "third of a list": {"x.json": json.dumps([*NAMES, SEATS])},
    "by position": program(quotas=[1, 2, 0], lower_quotas=[0, 1, 0]),
    "records": program(capacities=[{"name": x, "capacity": y} for x, y in SEATS.items()]),
    "within": program(tutors={x: {"capacity": SEATS[x], "prefs": NAMES[1][x]} for x in SEATS}),
    "yaml": {"x.yaml": program(capacity=SEATS)["x.json"]},
    "typed": {"x.txt": TYPED.format(": 2 seats:", ": 0:")},
    "typed, in brackets": {"x.txt": TYPED.format(" (2):", " [0]:")},
}


@pytest.mark.parametrize("kind", BY_NAME)
def test_they_are_read_wherever_they_stand(kind):
    instance = load(BY_NAME[kind])
    assert lists_by_side(instance) == MARKET
    assert {x: instance.capacity(x) for x in instance.vertices} == dict.fromkeys(
        MARKET[0], 1
    ) | SEATS
    assert load(BY_NAME[kind], reading=instance.reading.to_dict()) == instance
    assert ("lower quotas" in str(instance.warnings)) == (kind in ("lower quota", "by position"))


RESIDENTS, HOSPITALS = [[1, 2], [2, 1], [1]], [[3, 2, 1], [1, 2]]
NUMBERED = {
    "glasgow": "3 2\n1 1 2\n2 2 1\n3 1\n1 2 3 2 1\n2 3 1 2",
    "counts on two lines": "3\n2\n1: 1 2\n2: 2 1\n3: 1\n1: 2: 3 2 1\n2: 3: 1 2\n\nMade by hand",
    "two quotas": "3 2\n1: 1 2\n2: 2 1\n3: 1\n1: 1: 2: 3 2 1\n2: 0: 3: 1 2",
    "no ids": "3 2\n1 2\n2 1\n1\n2 3 2 1\n3 1 2",
    "a line of them": "3 2\n1 2\n2 1\n1\n2 3\n3 2 1\n1 2",
    "lists of lists": json.dumps({"r": RESIDENTS, "h": HOSPITALS, "capacities": [2, 3]}),
    "same ids": json.dumps(
        {
            "residents": dict(enumerate(RESIDENTS, 1)),
            "hospitals": dict(enumerate(HOSPITALS, 1)),
            "capacities": {"1": 2, "2": 3},
        }
    ),
    "graphmatching": "@PartitionA r1, r2, r3; @End\n@PartitionB h1 (2), h2 (0, 3); @End\n"
    "@PreferenceListsA r1: h1, h2; r2: h2, h1; r3: h1; @End\n"
    "@PreferenceListsB h1: r3, r2, r1; h2: r1, r2; @End",
}


@pytest.mark.parametrize("kind", NUMBERED)
def test_numbered_hospitals(kind):
    instance = load({"x.txt": NUMBERED[kind]})
    assert seats_of(instance) == [[1, 1, 1], [2, 3]]
    lists = [
        [[other.index(y) + 1 for (y,) in instance.preferences[x]] for x in side]
        for side, other in zip(instance.sides, instance.sides[::-1], strict=True)
    ]
    assert lists == [RESIDENTS, HOSPITALS]
    assert ("lower quotas" in str(instance.warnings)) == (kind == "two quotas")


def test_a_file_of_their_own_goes_to_the_smaller_side_if_both_have_its_ids():
    header = "id,Choice 1,Choice 2,Choice 3\n"
    files = {"r.csv": f"{header}1,1,2\n2,2,1\n3,1", "h.csv": f"{header}1,3,2,1\n2,1,2"}
    assert seats_of(load(files | {"c.csv": "id,capacity\n1,2\n2,3"})) == [[1, 1, 1], [2, 3]]


def test_the_named_formats_take_the_same_lines_each_in_its_way():
    files = {"x.txt": NUMBERED["glasgow"]}
    assert load(files).format == load(files, format="glasgow-hr").format == "glasgow-hr"
    assert seats_of(load(files, format="glasgow")) == [[1, 1, 1], [1, 1]]


def test_one_number_for_all_goes_to_the_smaller_side_with_a_word():
    instance = load(program(students_per_tutor=2))
    assert seats_of(instance) == [[1] * 4, [2] * 3]
    assert 'given to side B, such as "Xu"' in instance.warnings[0]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (tutors("Seats", "", 2, 3), 'each has 1 seat: "Xu"'),
        (program(capacities={"Xu": 2, "Yii": 2, "Zoe": 1}), 'each has 1 seat: "Yi"'),
        (tutors("Seats", 0, 0, 0), "so nobody can be matched"),
        (tutors("Capacity (hours a month)"), "are ignored"),
        (tutors("Number of current pupils"), "are ignored"),
        (tutors("Size"), '"Size" was read as capacities'),
    ],
)
def test_what_may_be_a_slip_is_said(files, words):
    assert words in str(load(files).warnings)


@pytest.mark.parametrize(
    "files",
    [
        {"p.csv": PUPILS, "t.csv": f"Each tutor takes up to 2 pupils\n{TUTORS}"},
        {"p.csv": PUPILS, "t.csv": f"Capacity,2\n\n{TUTORS}"},
        {"x.txt": "[A]\nAnn: Xu, Yi\nBen: Yi\n[B]\nXu: 1, Ann\nYi: 2, Ben, Ann"},
        {"x.txt": "2\ncapacity 2\n1 2\n1 2\n2 1\n2 1"},
    ],
    ids=["title", "note", "before a list", "course text"],
)
def test_one_in_passing_is_asked_about_and_the_reading_can_give_it(files):
    with pytest.raises(popmatch.InputError, match="seems to give a capacity") as raised:
        load(files)
    reading = raised.value.reading.to_dict()
    reading["tables"][-1]["capacity"] = 2
    assert list(map(set, seats_of(load(files, reading=reading)))) == [{1}, {2}]


def document(capacities, **lists):
    lists = lists or {"a": ["x"], "b": ["x"], "x": ["a", "b"]}
    return {"x.json": json.dumps({"preferences": lists, "capacities": capacities})}


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (tutors("Seats", 1, -2, 1), r't.csv, cell B3 \("Seats"\): "-2" is not a capacity. Give'),
        (tutors("Seats", 1, 2.5, 1), 'cell B3.*"2.5" is not a capacity'),
        (tutors("Seats", 1, "2 or 3", 1), 'cell B3.*"2 or 3" is not a capacity'),
        (tutors("Seats", "3+", "2 - maybe three", 1), '(?s)"3\\+" is not a.*"2 - maybe three" is'),
        (tutors("Seats") | {"c.csv": "Yi,3\nXu,1"}, '"Yi" has capacity 3 here, and 2 at t.csv'),
        (program(capacities={"Ann": 2, "Yi": 2}), '"Ann" has capacity 2, and on the other side'),
        (program(capacities=[2, 2]), "2 capacities, but the sides have 4 and 3"),
        ({"x.txt": TYPED.format(": 1.5:", ":")}, 'line 6: "1.5" is not a capacity'),
        ({"x.txt": NUMBERED["graphmatching"].replace("(2)", "(-2)")}, '"h1": "-2" is not a'),
        ({"x.txt": NUMBERED["two quotas"].replace("0: 3", "0: 2.5")}, "line 6.*whole numbers"),
        (document({"x": -1}), 'capacities."x": -1 is not allowed. Give a whole number'),
        (document({"x": 1.5}), 'capacities."x": 1.5 is not allowed'),
        (document({"y": 2}), 'capacities.*"y"'),
        (document({"a": 2, "x": 2}), "Only one side may have capacities above 1"),
        (
            document({"a": 2}, a=["b", "c"], b=["a", "c"], c=["a", "b"]),
            "roommates have one partner",
        ),
    ],
)
def test_a_wrong_one_gets_its_place_and_cure(files, message):
    with pytest.raises(popmatch.InputError, match=message):
        load(files)


def test_separate_groups_without_stated_sides_face_the_same_way():
    instance = load({"x.txt": "Ann: Xu\nXu: 2: Ann\nYi: 3: Ben Cy\nBen: Yi\nCy: Yi"})
    assert instance.sides == (("Ann", "Ben", "Cy"), ("Xu", "Yi"))
    assert instance.preferences["Yi"] == (("Ben",), ("Cy",))


def test_lists_of_one_number_are_no_capacities():
    assert len(load({"p.txt": "Ann: 1\nBen: 2", "t.txt": "1: Ann\n2: Ben"}).edges) == 2


def test_a_name_that_ends_in_a_number_in_brackets_stays_a_name():
    instance = load({"x.txt": 'Ann: "Room (2)"\nRoom (2): Ann'})
    assert instance.capacity("Room (2)") == 1


@pytest.mark.parametrize("format", WRITERS)
@given(generators())
def test_each_writer_keeps_them_or_refuses(format, rng):
    instance = popmatch.Instance.from_dict(seat_document(rng, rng.choice(SEAT_FAMILIES)))
    try:
        text, _ = write_instance(instance, format)
    except popmatch.InputError as error:
        assert "cannot hold" in str(error)
        assert format.startswith("glasgow") or instance.sides is None
        return
    assert format != "glasgow"
    with warnings.catch_warnings(action="ignore"):
        again = popmatch.loads(text, format)

    def shape(x):
        return sorted((x.capacity(name), len(x.preferences[name])) for name in x.vertices)

    assert shape(again) == shape(instance)


def test_they_outlast_edits_lotteries_and_networkx():
    instance = load({"x.txt": "Ann: Xu = Yi\nXu: 2: Ann\nYi: 0: Ann"})
    assert instance.to_dict()["version"] == 2
    assert instance != load({"x.txt": "Ann: Xu = Yi\nXu: 3: Ann\nYi: 0: Ann"})
    assert popmatch.Instance.from_networkx(instance.to_networkx()) == instance
    assert seats_of(popmatch.break_ties(instance)) == [[1], [2, 0]]
    editor = Editor(instance)
    editor.rename("Xu", "Zoe")
    editor.delete("Yi")
    assert editor.done().to_dict()["capacities"] == {"Zoe": 2}
