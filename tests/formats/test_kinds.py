"""The same few people in every kind of file, each unlike the sample of its kind."""

import io
import json
import re

import pandas as pd
import pytest

import popmatch
from tests.formats.helpers import lists_by_side, load
from tests.formats.shapes import ORDINALS, workbook


def rows(text):
    return [line.split(",") for line in text.split("\n")]


def body(text):
    return text.partition("\n")[2]


def typed(text):
    return lists_by_side(popmatch.loads(text, "lists"))


MARKET = typed(
    "[A]\nAnn: Xu Yi\nBen: Yi Zoe Xu\nCy: Zoe Xu\nDee: Yi\n"
    "[B]\nXu: Ben Cy Ann\nYi: Ann Dee Ben\nZoe: Cy Ben"
)
PUPILS = "Pupil,Top pick,2nd pick,3rd pick\nAnn,Xu,Yi\nBen,Yi,Zoe,Xu\nCy,Zoe,Xu\nDee,Yi"
TUTORS = "Tutor,Top pick,2nd pick,3rd pick\nXu,Ben,Cy,Ann\nYi,Ann,Dee,Ben\nZoe,Cy,Ben"
PUPIL_RANKS = ",Zoe,Xu,Yi\nAnn,,1,2\nBen,2,3,1\nCy,1,2,\nDee,,,1"
TUTOR_RANKS = ",Ann,Ben,Cy,Dee\nXu,3,1,2,\nYi,1,3,,2\nZoe,,2,1,"
PAIRS = [
    *(("Ann", "Xu", 1, 3), ("Ann", "Yi", 2, 1), ("Ben", "Yi", 1, 3), ("Ben", "Zoe", 2, 2)),
    *(("Ben", "Xu", 3, 1), ("Cy", "Zoe", 1, 1), ("Cy", "Xu", 2, 2), ("Dee", "Yi", 1, 2)),
]
NAMES = [{name: [x for (x,) in tiers] for name, tiers in side.items()} for side in MARKET]


def pair_rows(header, row=lambda *cells: cells, delimiter=","):
    return "\n".join([header, *(delimiter.join(map(str, row(*pair))) for pair in PAIRS)])


def frame(text, **options):
    return pd.read_csv(io.StringIO(text), **options)


BY_NAME = {
    "a file a side": {"p.csv": PUPILS, "t.tsv": TUTORS.replace(",", "\t")},
    "a sheet a side, after notes": {
        "x.xlsx": workbook({"Read me": [["Fill in by May"]], "P": rows(PUPILS), "T": rows(TUTORS)})
    },
    "a workbook and a file": {"p.xlsx": workbook({"Sheet1": rows(PUPILS)}), "t.csv": TUTORS},
    "a DataFrame a side": {"p": frame(PUPILS), "t": frame(TUTORS, index_col=0)},
    "stacked, under titles": f"Spring term\n\nPupils\n{PUPILS}\n\n\nTutors\n{TUTORS}",
    "side by side": (
        "Pupil,Choice 1,Choice 2,Choice 3,,Tutor,Choice 1,Choice 2,Choice 3\n"
        "Ann,Xu,Yi,,,Xu,Ben,Cy,Ann\nBen,Yi,Zoe,Xu,,Yi,Ann,Dee,Ben\nCy,Zoe,Xu,,,Zoe,Cy,Ben\nDee,Yi"
    ),
    "one side in two files": {
        "early.csv": "Ann,Xu,Yi\nBen,Yi,Zoe,Xu",
        "tutors.csv": TUTORS,
        "late.csv": "Cy,Zoe,Xu\nDee,Yi",
    },
    "a column a person, with labels": {
        "p.csv": ";Ann;Ben;Cy;Dee\n1st;Xu;Yi;Zoe;Yi\n2nd;Yi;Zoe;Xu;\n3rd;;Xu;;",
        "t.csv": "Xu,Yi,Zoe\nBen,Ann,Cy\nCy,Dee,Ben\nAnn,Ben,",
    },
    "a list in a cell": (
        "Camp;Who;Wishes\nlearns;Ann;\"['Xu', 'Yi']\"\nlearns;Ben;[Yi, Zoe, Xu]\n"
        "learns;Cy;1. Zoe 2. Xu\nlearns;Dee;Yi\nteaches;Xu;Ben > Cy > Ann\n"
        'teaches;Yi;"Ann;Dee;Ben;"\nteaches;Zoe;Cy, Ben'
    ),
    "two header rows": (
        "Respondent ID,Your name,Whom would you like?,,\n,Open-Ended Response,First,Second,Third\n"
        "901,Ann,Xu,Yi\n902,Ben,Yi,Zoe,Xu\n903,Cy,Zoe,Xu\n904,Dee,Yi\n"
        "905,Xu,Ben,Cy,Ann\n906,Yi,Ann,Dee,Ben\n907,Zoe,Cy,Ben"
    ),
    "choices out of order, and the side last": (
        "Choice 3,Year,Name,Choice 1,Choice 2,Hat\n,1,Ann,Xu,Yi,red\nXu,2,Ben,Yi,Zoe,red\n"
        ",1,Cy,Zoe,Xu,red\n,2,Dee,Yi,,red\nAnn,1,Xu,Ben,Cy,blue\nBen,2,Yi,Ann,Dee,blue\n"
        ",1,Zoe,Cy,Ben,blue"
    ),
    "a favourite and a reserve": {
        "p.csv": PUPILS.replace("Top pick,2nd pick,3rd pick", "Favourite,Choice 2,Reserve"),
        "t.csv": TUTORS.replace("Top pick,2nd pick,3rd pick", "3 points,2 points,1 point"),
    },
    "a merged heading": {
        "p.csv": PUPILS.replace("Top pick,2nd pick,3rd pick", "Preferences,,\n,1,2,3"),
        "t.csv": TUTORS,
    },
    "a section of the form for each side": (
        "Pupil name,Choice 1,Choice 2,Choice 3,Tutor name,Pick 1,Pick 2,Pick 3\nAnn,Xu,Yi\n"
        ",,,,Xu,Ben,Cy,Ann\nBen,Yi,Zoe,Xu\nCy,Zoe,Xu\n,,,,Yi,Ann,Dee,Ben\nDee,Yi\n,,,,Zoe,Cy,Ben"
    ),
    "a word above each side": f"Pupils\n{body(PUPILS)}\nTutors\n{body(TUTORS)}",
    "words below one header": f"Name,1st,2nd,3rd\nPupils\n{body(PUPILS)}\nTutors\n{body(TUTORS)}",
    "further sheets of addresses, marks and pairs to avoid": {
        "x.xlsx": workbook(
            {
                "P": rows(PUPILS.replace("Dee,Yi", "Dee,Yi,Xu")),
                "T": rows(TUTORS.replace("Cy,Ann", "Cy,Ann,Dee")),
                "Contacts": rows("Name,Email\nAnn,a@example.org\nZoe,z@example.org"),
                "Exam": rows("Pupil,Mark\nAnn,67\nBen,71"),
                "Avoid": rows("Pupil,Tutor\nDee,Xu"),
            }
        )
    },
    "ordinals below a title": {
        "p.csv": "1 = best\n\n" + re.sub("[123]", lambda x: ORDINALS[int(x[0]) - 1], PUPIL_RANKS),
        "t.csv": "1 = best\n\n" + TUTOR_RANKS,
    },
    "a question that says which way": {
        "p.csv": "Name"
        + "".join(f",Rank from 1 (worst) up [{x}]" for x in NAMES[1])
        + "\nAnn,2,1,\nBen,1,3,2\nCy,1,,2\nDee,,1,",
        "t.csv": TUTORS,
    },
    "two grid questions": {
        "p.csv": "Name,Met? [Xu],Met? [Yi],Met? [Zoe],Rank.Xu,Rank.Yi,Rank.Zoe\nAnn,3,1,1,1,2,\n"
        "Ben,1,1,2,3,1,2\nCy,2,3,3,2,,1\nDee,1,1,1,,1,",
        "t.csv": TUTORS,
    },
    "someone to avoid": {
        "p.csv": PUPILS.replace("Dee,Yi", "Dee,Zoe,Yi"),
        "t.csv": "Tutor,Rather not,Pick 1,Pick 2,Pick 3\nXu,,Ben,Cy,Ann\nYi,Cy,Ann,Dee,Ben\n"
        "Zoe,Dee; Ann,Cy,Ben",
    },
    "grids of ranks": {"p.csv": PUPIL_RANKS, "t.csv": TUTOR_RANKS},
    "grids as DataFrames": {
        "p": frame(PUPIL_RANKS, index_col=0),
        "t": frame(TUTOR_RANKS, index_col=0).T,
    },
    "a grid and lists": {"p.csv": PUPIL_RANKS, "t.csv": TUTORS},
    "scores with decimal commas": {
        "p.csv": "Name;Xu;Yi;Zoe\nAnn;9,5;9,25;0\nBen;0,5;8;7,5\nCy;3;0;3,1\nDee;0;6;",
        "t.csv": "Name;Ann;Ben;Cy;Dee\nXu;20;90;55;0\nYi;70;10;0;40\nZoe;0;15;80;0",
    },
    "rank pairs": (
        'Pupil/Tutor,Xu,Yi,Zoe\nAnn,"(1, 3)","(2, 1)",-\nBen,"(3, 1)","(1, 3)","(2, 2)"\n'
        'Cy,"(2, 2)",,"(1, 1)"\nDee,,"(1, 2)",'
    ),
    "a form's grid question": {
        "p.csv": "Name,Your order - Xu,Your order - Yi,Your order - Zoe\nAnn,First,Second,\n"
        "Ben,Third,First,Second\nCy,Second,,First\nDee,,First,",
        "t.csv": TUTORS,
    },
    "a row a pair": pair_rows("Pupil,Tutor,Pupil rank,Tutor rank"),
    "ranks from 0": pair_rows("b,a,rank_b,rank_a", lambda a, b, i, j: (b, a, j - 1, i - 1)),
    "0 for not ranked": pair_rows("a,b,rank_a,rank_b") + "\nDee,Xu,0,0\nDee,Zoe,0,0\nAnn,Zoe,0,0",
    "names before numbered lists": {
        "in.txt": "4 3\nAnn\nBen\nCy\nDee\nXu\nYi\nZoe\n1 2\n2 3 1\n3 1\n2\n2 3 1\n1 4 2\n3 2"
    },
    "JSON, a file a side": {"p.json": json.dumps(NAMES[0]), "t.json": json.dumps(NAMES[1])},
    "YAML, nested and with an alias": {
        "x.yml": "---\nscheme:\n  pupils:\n    Ann: [&x Xu, Yi]\n    Ben: [Yi, Zoe, *x]\n"
        "    Cy: ['Zoe', Xu]\n    Dee:\n    - Yi\n"
        "  tutors: {Xu: [Ben, Cy, Ann], Yi: [Ann, Dee, Ben], Zoe: [Cy, Ben]}"
    },
}


@pytest.mark.parametrize("kind", BY_NAME)
def test_people_who_go_by_name(kind):
    assert lists_by_side(load(BY_NAME[kind])) == MARKET


def test_side_a_is_the_first_given():
    instance = load({"tutors.csv": TUTORS, "pupils.csv": PUPILS})
    assert lists_by_side(instance) == MARKET[::-1]
    assert instance.to_dict()["side_names"] == {"A": "Tutor", "B": "Pupil"}


FROM_1 = "[A]\na1: b2 b1 b3\na2: b2 b3 b1\na3: b1 b3 b2\n"
FROM_1 += "[B]\nb1: a2 a1 a3\nb2: a3 a2 a1\nb3: a3 a1 a2"
FROM_0 = FROM_1.translate(str.maketrans("123", "012"))
ROOMMATES = "a1: a3 a2 a4\na2: a3 a4 a1\na3: a4 a1 a2\na4: a1 a3 a2"


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ("3\n\n2\t1\t3\n2\t3\t1\n1\t3\t2\n\n2\t1\t3\n3\t2\t1\n3\t1\t2\n", FROM_1, ""),
        ("n = 3\n1,0,2\n1,2,0\n0,2,1\n1,0,2\n2,1,0\n2,0,1", FROM_0, ""),
        ("3\nMen's lists:\n2 1 3\n2 3 1\n1 3 2\nWomen's lists:\n2 1 3\n3 2 1\n3 1 2", FROM_1, ""),
        ("2\n3\n2 1 3\n2 3 1\n1 3 2\n2 1 3\n3 2 1\n3 1 2\n1\n1\n1", FROM_1, "first of 2 cases"),
        ("3\n3 2 1 3\n3 2 3 1\n3 1 3 2\n3 2 1 3\n3 3 2 1\n3 3 1 2", FROM_1, "length"),
        ("4\n3 2 4\n3 4 1\n4 1 2\n1 3 2", ROOMMATES, ""),
        ("[[[2,1,3],[2,3,1],[1,3,2]], [[2,1,3],[3,2,1],[3,1,2]]]", FROM_1, ""),
        (
            "3\n1 2 3\n2 1 3\n3 2 1\n1 3 2\n2 3 1\n3 1 2",
            "[A]\na1: b1 b2 b3\na2: b2 b1 b3\na3: b3 b2 b1\n"
            "[B]\nb1: a1 a3 a2\nb2: a2 a3 a1\nb3: a3 a1 a2",
            "name the format: glasgow",
        ),
    ],
    ids=["tabs", "from 0", "headings", "cases", "lengths", "roommates", "JSON", "fits Glasgow"],
)
def test_people_who_go_by_number(text, expected, warning):
    instance = load({"input": text})
    assert lists_by_side(instance) == typed(expected)
    assert [warning in x for x in instance.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("cells", "delimiter", "expected"),
    [
        (["0,75", "1.200", "2"], ";", [75, 120_000, 200]),
        (["0,5", "1,200", "2"], ";", [5, 12, 20]),
        (['"1,200"', "0.5", "2"], ",", [12_000, 5, 20]),
        (["1 200", "3", "2.0"], ",", [1200, 3, 2]),
    ],
)
def test_utilities_follow_the_files_own_convention(cells, delimiter, expected):
    utilities = iter([*cells, *["0"] * 5])
    header = delimiter.join(["a", "b", "rank_a", "rank_b", "utility"])
    instance = load(pair_rows(header, lambda *pair: (*pair, next(utilities)), delimiter))
    assert [instance.utility(*pair[:2]) for pair in PAIRS[:3]] == expected
    assert any("multiplied" in x for x in instance.warnings) == (expected[2] != 2)


@pytest.mark.parametrize(
    "table",
    [
        pair_rows("Pupil,Tutor,Utility", lambda a, b, i, j: (a, b, 10 * i + j)),
        "Utility,Xu,Yi,Zoe\nAnn,13,21,5\nBen,31,13,22\nCy,22,,11\nDee,,12,",
    ],
    ids=["pairs", "grid"],
)
def test_a_further_table_holds_the_utilities(table):
    instance = load({"p.csv": PUPILS, "t.csv": TUTORS, "third.csv": table})
    assert lists_by_side(instance) == MARKET
    assert all(instance.utility(a, b) == 10 * i + j for a, b, i, j in PAIRS)


def test_a_column_of_names_with_an_unknown_heading_is_never_a_last_choice():
    instance = load({"p.csv": PUPILS.replace("3rd pick", "Ei kiitos"), "t.csv": TUTORS})
    assert instance.preferences["Ben"] == (("Yi",), ("Zoe",))
    assert '"Ei kiitos" holds names, but was not read as choices' in instance.warnings[0]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"p.csv": PUPILS}, 'other side \\("Xu", "Yi", "Zoe"\\)'),
        ({"p.csv": "Ann,Xu\nBen,Yi", "t.csv": "Xu,Ben\nYi,Ann"}, "no two people list each other"),
        (pair_rows("a,b,rank_a,rank_b,cost", lambda *x: (*x, 0.5)), "what a budget means"),
        (pair_rows("a,b,rank_a,rank_b,utility", lambda *x: (*x, 5.123456)), "passes the limit"),
        ({"x.csv": ",1,2,3\n1,2,3,1\n2,3,1,2\n3,1,3,2"}, "Name the format"),
        ({"p.csv": PUPILS, "x.json": '{"preferences": {"a": []}}'}, "without other files"),
    ],
    ids=["one side", "no pair", "decimal cost", "fine utility", "lists or ranks", "a document"],
)
def test_what_cannot_be_settled_is_asked(files, message):
    with pytest.raises(popmatch.InputError, match=message):
        load(files)
