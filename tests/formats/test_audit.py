"""Words that must not overrule the cells, and what the audit of a reading asks and says."""

import io
import re

import pandas as pd
import pytest

import popmatch
from popmatch.importer.audit.findings import audit
from popmatch.loading import read
from tests.formats.helpers import given, lists_by_side, load
from tests.formats.test_kinds import MARKET, PUPIL_RANKS, PUPILS, TUTOR_RANKS, TUTORS, body


def headed(*headings):
    return {"p.csv": ",".join(["Pupil", *headings]) + f"\n{body(PUPILS)}", "t.csv": TUTORS}


@pytest.mark.parametrize(
    "headings",
    [
        "1st choice (page 4)|2nd choice (page 3)|3rd choice (page 2)",
        "Q12 First choice|Q9 Second choice|Q3 Third choice",
        "First choice|If your first choice is full: second choice|Third choice",
        "Wunsch 1 (WS 26/27)|Wunsch 2|Wunsch 3",
        "Tutor (room 12)|Backup (room 3)|Reserve (room 1)",
        "Conflict Law: first choice|Conflict Law: second choice|Conflict Law: last choice",
    ],
)
def test_only_the_number_that_says_its_place_orders_a_column(headings):
    assert lists_by_side(load(headed(*headings.split("|")))) == MARKET


@pytest.mark.parametrize("title", ["avoid", "costs", "utility", "capacity"])
@pytest.mark.parametrize("text", [body(PUPILS), PUPIL_RANKS], ids=["lists", "grid"])
def test_a_file_s_name_does_not_take_away_a_side_s_only_lists(title, text):
    assert lists_by_side(load({f"{title}.csv": text, "t.csv": TUTOR_RANKS})) == MARKET


@pytest.mark.parametrize("name", ["Max", "Min Lee", "Level Up", "Open Spaces", "Will Pick"])
@pytest.mark.parametrize("replaced", ["Ann", "Dee", "Zoe"])
def test_a_name_that_sounds_like_a_heading_is_a_person(name, replaced):
    same_way = "\n".join(
        map(",".join, zip(*(x.split(",") for x in TUTOR_RANKS.split("\n")), strict=True))
    )
    for first, second in (
        (PUPIL_RANKS, TUTOR_RANKS),
        (PUPIL_RANKS, same_way),
        (body(PUPILS), TUTORS),
    ):
        plain = load({"p.csv": first, "t.csv": second})
        odd = load(
            {"p.csv": first.replace(replaced, name), "t.csv": second.replace(replaced, name)}
        )
        assert str(odd.preferences) == str(plain.preferences).replace(replaced, name)
        assert odd.graph.capacity is None


def tutors_with(heading, *cells):
    rows = zip(TUTORS.split("\n"), [heading, *cells], strict=True)
    many = PUPILS + "\nEve,Xu\nFay,Yi"
    return {"p.csv": many, "t.csv": "\n".join(x.replace(",", f",{y},", 1) for x, y in rows)}


@pytest.mark.parametrize(
    ("heading", "cells", "seats"),
    [
        ("Aantal", (3, 1, 2), 3),
        ("Year", (3, 1, 2), 1),
        ("Aantal", (9, 8, 7), 1),
        ("Lfd", (1, 2, 3), 1),
    ],
)
def test_numbers_that_add_up_to_the_other_side_are_seats(heading, cells, seats):
    instance = load(tutors_with(heading, *cells))
    assert (instance.capacity("Xu"), instance.capacity("Zoe") > 1) == (seats, seats > 1)
    assert heading in instance.warnings[0]


ASKS = {
    "a name left out beside an address": (
        {
            "p.csv": "Name,Choice 1,Choice 2\nAnn,Xu,Yii\nBen,Xu",
            "t.csv": "Email,Your name,Choice 1\nxu@example.org,,Ann\nyi@example.org,Yi,Ann",
        },
        "cell B2: the name is empty",
    ),
    "lists or ranks, where one side's come to the same": (
        {
            "p.csv": ",1,2,3\n1,3,1,2\n2,1,2,3\n3,1,2,3",
            "t.csv": ",1,2,3\n1,3,2,1\n2,2,1,3\n3,3,2,1",
        },
        "each row could be a list of people",
    ),
    "numbers for names": (
        {"p.csv": "Ann,1,0\nBen,0,1", "t.csv": "Xu,0,1\nYi,1,0"},
        "nothing says whom a number means",
    ),
    "a header without its corner": (
        {"p.csv": "Xu,Yi\nAnn,1,2\nBen,2,1", "t.csv": "Ann,Ben\nXu,1,2\nYi,2,1"},
        "the header has 2 cells and the rows have 3",
    ),
    "as likely another way": (
        {"p.csv": ",1,2,3\n1,2,3,1\n2,3,1,2\n3,1,3,2", "t.csv": "1,1,2,3\n2,3,2,1\n3,2,1,3"},
        "could be a list of people",
    ),
    "lists that run down": (
        {
            "m.csv": ",V1,V2,V3\n1,2,3,1\n2,3,1,2\n3,1,2,3",
            "w.csv": ",V1,V2,V3\n1,1,3,2\n2,3,1,1\n3,2,2,3",
        },
        "repeat along the rows but never down the columns",
    ),
    "a number among names": (
        {"p.csv": f"{body(PUPILS)}\n7,Xu\n8,Yi", "t.csv": TUTORS},
        'someone would be called "7", among people with names',
    ),
    "no rows": ({"p.csv": "Name,First choice,Second choice\n"}, "no rows below the header"),
    "no rows in one file": (
        {"p.csv": PUPILS, "t.csv": "Name,Choice 1"},
        "t.csv: there are no rows",
    ),
    "ranks for names": (
        {"p.csv": "Name,Xu,Yi,Zoe\n,1,2,3\n,3,1,2\n,2,3,1", "t.csv": TUTOR_RANKS},
        "Start each row with a name|the name is empty",
    ),
    "no pair": ({"p.csv": "Ann,Xu\nBen,Yi", "t.csv": "Xu,Ben\nYi,Ann"}, "no two people list"),
    "twice": ({"p.csv": f"{PUPILS}\nAnn,Yi", "t.csv": TUTORS}, "Which of the two rows counts"),
}
WARNS = {
    "another order": (
        headed("Choice 2", "Choice 1", "Choice 3"),
        'order of their headings: "Choice 1", "Choice 2", "Choice 3"',
    ),
    "a number in the corner": (
        {"p.csv": f"2{PUPIL_RANKS}", "t.csv": TUTOR_RANKS},
        "the number 2 in the corner",
    ),
    "a number in a label": (
        {x: y.replace("Xu", "Xu (2)") for x, y in {"p.csv": PUPILS, "t.csv": TUTORS}.items()},
        'the number in "Xu (2)" was read as part of the name',
    ),
    "numbers beside the lists": (tutors_with("Q9", 2.5, 3.1, 4), '"Q9" may hold marks'),
    "a lower quota": (tutors_with("Minimum", 1, 2, 1), "lower quotas are not supported"),
    "a rank of 0": (
        {"p.csv": PUPIL_RANKS.replace(",,", ",0,"), "t.csv": TUTOR_RANKS},
        "p.csv, columns B to D: a rank of 0",
    ),
}


@pytest.mark.parametrize("case", ASKS)
def test_it_asks_and_loads_nothing(case):
    files, question = ASKS[case]
    with pytest.raises(popmatch.InputError, match=question):
        load(files)


@pytest.mark.parametrize("case", WARNS)
def test_it_warns(case):
    files, words = WARNS[case]
    assert any(words in warning for warning in load(files).warnings)


def test_the_audit_judges_a_reading_that_was_never_guessed():
    files = {"p.csv": PUPILS, "t.csv": TUTORS}
    edited = load(files).reading.to_dict()
    assert audit(given(files), load(files).reading, ()) == ("", [])
    edited["tables"][0]["skip_rows"] = [3]
    found = audit(given(files), load(files, reading=edited).reading, ())
    assert found.question.startswith('p.csv, row 3: others list "Ben", but this row was not read')


def test_a_stacked_table_may_begin_with_a_sparse_column():
    pupils = "\n".join(
        f"{x},{y}" for x, y in zip(["Notes", "", "", "late", ""], PUPILS.split("\n"), strict=True)
    )
    assert lists_by_side(load(f"Pupils\n{pupils}\n\nTutors\n{TUTORS}")) == MARKET


@pytest.mark.parametrize(
    ("clean", "as_saved"),
    [
        (',Xu,Yi\nAnn,"1,2","2,1"\nBen,"1,1","2,2"', lambda x: f"Spring report\n\n{x}"),
        (
            ",Xu,Yi\nSeats,2,1\nAnn,1,2\nBen,2,1\n\n,Ann,Ben\nXu,1,2\nYi,1,2",
            lambda x: x.replace("Seats", ",-,-\nSeats"),
        ),
        (
            "a,b,rank_a,rank_b\nZoé,Xu,0,0\nZoé,Yi,1,0\nBen,Xu,0,1",
            lambda x: x.replace("é,Yi", "e\u0301,Yi"),
        ),
    ],
    ids=["a title", "a row of units", "an accent apart"],
)
def test_a_small_table_reads_the_same_as_people_save_it(clean, as_saved):
    assert load(as_saved(clean)) == load(clean)


SINGLE = {
    "a running number": "ID,Name,Elm,Oak\n1,Ann,2,1\n2,Ben,1,2\n3,Cy,1,",
    "names alone": "Name,Elm,Oak,Ash\nAnn,2,1,\nBen,2,1,3\nCy,3,1,2",
    "a form’s own key": "#,Student ID,Choice 1,Choice 2\n58e1,Ann,Oak,Elm\ndba6,Ben,Elm,Oak",
    "a question over both": "Respondent ID,Student,Rank these,\n,Open-Ended Response,Elm,Oak\n"
    "901,Ann,2,1\n902,Ben,1,2",
    "a scale in the title": "1 = most preferred\n\nName,Elm,Oak\nAnn,2,1\nBen,1,2",
    "a total below a gap": "Name,Elm,Oak\nAnn,2,1\nBen,1,2\n\nTotal,3,3",
}


@pytest.mark.parametrize("case", SINGLE)
def test_one_side_alone_has_no_other_lists_to_tell_its_columns_by(case):
    instance = load(SINGLE[case], unlisted="last")
    assert instance.preferences["Ann"] == (("Oak",), ("Elm",))
    assert set(instance.vertices) <= {"Ann", "Ben", "Cy", "Elm", "Oak", "Ash"}


NUMBERED_PROJECTS = {
    "lists": (
        "Student,Choice 1,Choice 2\nAnn,102,101\nBen,101,\nCy,101,102",
        "Code,Title,Choice 1,Choice 2\n101,Tides,Ann,Ben\n102,Moths,Cy,Ann",
    ),
    "columns": (
        "Student,Ann,Ben,Cy\nChoice 1,102,101,101\nChoice 2,101,,102",
        "Project,101,102\nChoice 1,Ann,Cy\nChoice 2,Ben,Ann",
    ),
    "grids": (
        "Student,101,102\nAnn,2,1\nBen,1,\nCy,1,2",
        "Project,Ann,Ben,Cy\n101,1,2,\n102,2,,1",
    ),
}


@pytest.mark.parametrize("case", NUMBERED_PROJECTS)
def test_one_side_may_go_by_number(case):
    instance = load(dict(zip(("a.csv", "b.csv"), NUMBERED_PROJECTS[case], strict=True)))
    assert instance.sides == (("Ann", "Ben", "Cy"), ("101", "102"))
    assert instance.preferences["Ann"] == (("102",), ("101",))


def test_two_grids_may_stand_side_by_side():
    rows = zip(PUPIL_RANKS.split("\n"), [*TUTOR_RANKS.split("\n"), ""], strict=True)
    assert lists_by_side(load("\n".join(f"{x},,{y}" for x, y in rows))) == MARKET


IDS = {"Ann": "7001", "Ben": "7002", "Cy": "7003", "Dee": "7004", "Xu": "1", "Yi": "2", "Zoe": "3"}
IN_COLUMNS = "Ann,Ben,Cy,Dee\n1,Xu,Yi,Zoe,Yi\n2,Yi,Zoe,Xu,\n3,,Xu,,"


def by_id(text):
    return re.sub(r"\w+", lambda word: IDS.get(word[0], word[0]), text)


def in_one_cell(heading, table):
    rows = (row.split(",") for row in body(table).split("\n"))
    return "\n".join([heading, *(f"{name},{'; '.join(rest)}" for name, *rest in rows)])


UNUSUAL = {
    "a row that groups the headings": (
        f"About,Choices\nStudent,1st choice,2nd choice,3rd choice\n{body(PUPILS)}",
        TUTORS,
    ),
    "places below Rank": (f"Rank,{IN_COLUMNS}", TUTORS),
    "places below Priority": (f"Priority,{IN_COLUMNS}", TUTORS),
    "lists in one cell": (
        in_one_cell("Mentee,Mentors", PUPILS),
        in_one_cell("Mentor,Mentees", TUTORS),
    ),
    "coded headings": (f"id,c1,c2,c3\n{body(PUPILS)}", f"id,c1,c2,c3\n{body(TUTORS)}"),
    "times and no header": (
        body(PUPILS),
        "\n".join(f"2026-01-05 09:1{at},{x}" for at, x in enumerate(body(TUTORS).split("\n"))),
    ),
}


@pytest.mark.parametrize("spelt", [str, by_id])
@pytest.mark.parametrize("case", UNUSUAL)
def test_an_unusual_table_reads_the_same_by_name_and_by_number(case, spelt):
    def lists(*texts):
        return load(dict(zip(("p.csv", "t.csv"), map(spelt, texts), strict=True))).preferences

    assert lists(*UNUSUAL[case]) == lists(PUPILS, TUTORS)


def test_a_frame_keeps_an_index_of_ids_beside_ids_as_text():
    texts = {"p": by_id(PUPIL_RANKS), "t": by_id(TUTOR_RANKS)}
    frames = {name: pd.read_csv(io.StringIO(text), index_col=0) for name, text in texts.items()}
    assert lists_by_side(load(frames)) == lists_by_side(load(texts))


def test_a_file_that_was_read_before_may_take_another_place():
    pupils, tutors = given({"p.csv": PUPILS, "t.csv": TUTORS})
    assert (
        read([tutors, pupils]).instance.preferences == read([pupils, tutors]).instance.preferences
    )


def test_a_row_of_one_empty_cell_is_no_crash():
    lists = '{"proposer_prefs": [[1, 0], [0], [[]]], "receiver_prefs": [[1, 0], [0]]}'
    with pytest.raises(popmatch.InputError):
        load({"lists.json": lists, "more.csv": "Student,Choice 1\nIvo,Elm"})


def test_a_capacity_in_a_title_needs_no_noun_to_be_asked_about():
    with pytest.raises(popmatch.InputError, match="Each tutor takes 2"):
        load({"p.csv": PUPILS, "t.csv": f"Each tutor takes 2\n\n{TUTORS}"})


def test_the_headings_of_a_short_table_of_pairs_to_avoid_are_no_people():
    files = {"p.csv": PUPILS, "t.csv": TUTORS}
    whole = load(files)
    apart = [*dict(whole.edges).items()][:2]
    text = "\n".join(map(",".join, [("Student", "Avoid"), *apart]))
    parted = load(files | {"Keep apart.csv": text})
    assert parted.vertices == whole.vertices and {*whole.edges} - {*parted.edges} == {*apart}
