import io
import json
import re
import warnings
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import popmatch
from popmatch.analysis.labels import Labels
from popmatch.formats.delimited import csv_text
from popmatch.formats.matchings import matching_csv, matching_json, read_matching
from popmatch.formats.saving import WRITERS, write_instance
from popmatch.importer import templates
from popmatch.loading import read_instance
from popmatch.model.arguments import edges_named
from popmatch.model.reading import FORMAT_NAMES
from tests.families import FAMILIES, generators, random_document
from tests.formats.helpers import damaged

ODD_NAMES = [
    "<b>href</b>",
    "$x_1$",
    "=1+1",
    "O'Neil, Jr.",
    "李雷",
    "'=x",
    "-",
    "NA",
    'a "b"',
    "x: #y",
]
ODD_NAMES += ["Ann Lee", "Ann", "Lee", "A", "Men", "[A]", "a;b|c", "@End", "7", "Name", "rank_a"]
COUPLES = read_instance("[A]\na1: b1 b2\na2: b1\n[B]\nb1: a1 a2\nb2: a1")
RANKING = [
    ["Timestamp", "Name", "Group", "First choice", "Second choice"],
    ["2026-01-05 09:15:00", "Chloé", "Students", "Jürgen", "Xu"],
    ["2026-01-05 09:16:30", "Ben", "Students", "Jürgen"],
    ["2026-01-06 11:00:00", "Jürgen", "Staff", "Chloé", "Ben"],
    ["2026-01-07 14:45:10", "Xu", "Staff", "Chloé"],
]
EDGES = [
    ["a", "b", "rank_a", "rank_b", "utility", "cost"],
    ["Chloé", "Jürgen", 1, 1, 1, 2],
    ["Chloé", "Xu", 2, 1, 3, 1],
    ["Ben", "Jürgen", 1, 2, 4, 0],
]
GRAPHMATCHING = """# two couples
@PartitionA
a1, a2 ;
@End
@PartitionB
b1 (1), b2 (0, 1);
@End
@PreferenceListsA
a1 : (b1), b2 ;  # a comment
a2 :
  b1 ;
@End
@PreferenceListsB
b1: a1, a2; b2: a1;
@End"""


def shape(instance, names=True):
    """Sides and lists, apart from the order of vertices and within ties."""
    sides = instance.sides or [instance.vertices]
    rename = {x: x if names else (at, i) for at, s in enumerate(sides) for i, x in enumerate(s)}
    lists = {
        rename[x]: [{rename[y] for y in tier} for tier in t]
        for x, t in instance.preferences.items()
    }
    return [{rename[x] for x in side} for side in sides], lists


def weights(instance):
    return {pair: (instance.utility(*pair), instance.cost(*pair)) for pair in instance.edges}


def renamed(document, names):
    text = json.dumps(document)
    for old, new in zip(document["preferences"], names, strict=False):
        text = text.replace(f'"{old}"', "\0" + json.dumps(new).replace('"', "\1"))
    return popmatch.loads(text.replace("\0", "").replace("\1", '"'))


def workbook(*sheets):
    book = openpyxl.Workbook()
    for at, rows in enumerate(sheets):
        sheet = book.create_sheet() if at else book.active
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize("format", WRITERS)
@settings(max_examples=settings().max_examples * 3)
@given(
    generators(),
    st.lists(st.text(min_size=1, max_size=4).filter(str.strip), max_size=2, unique=True),
)
def test_write_then_read_keeps_all_that_a_format_can_hold(format, rng, wild):
    names = [*wild, *rng.sample(ODD_NAMES, 9)][: rng.choice([0, 11, 11])]
    names = [x for x in dict.fromkeys(names) if not re.fullmatch(r"[abr]\d", x)]
    instance = renamed(random_document(rng, rng.choice(FAMILIES)), names)
    if instance.sides is None and format not in ("json", "lists"):
        with pytest.raises(popmatch.InputError, match="roommates"):
            popmatch.dumps(instance, format)
        return
    text, losses = write_instance(instance, format)
    # With no lists, the capacities look like one side's lists, so the format must be named.
    named = format if format == "glasgow-hr" and not instance.edges else None
    again = read_instance(text.encode(), format=named)
    assert again.format == format
    keeps_names = not any("names" in loss for loss in losses)
    assert keeps_names or format not in ("json", "lists")
    if keeps_names or format != "edge-table":
        assert shape(again, keeps_names) == shape(instance, keeps_names)
    if keeps_names:
        assert (weights(again) == weights(instance)) != any("utilities" in x for x in losses)


@pytest.mark.parametrize(
    ("format", "text"),
    [
        (
            "dictionaries",
            '{"men": {"a1": ["b1", "b2"], "a2": ["b1"]},'
            '"women": {"b1": ["a1", "a2"], "b2": ["a1"]}}',
        ),
        ("dictionaries", '{"a1": ["b1", "b2"], "a2": ["b1"], "b1": ["a1", "a2"], "b2": ["a1"]}'),
        ("glasgow", "2\n1 1 2\n2 1\n1 1 2\n2 1"),
        ("glasgow", "2 2\n1: 1 2\n2: (1)\n\n1: 1 2\n2: 1\n\nMade by hand, 3 May: 1 2\n7 8"),
        ("glasgow", "2\n2\n1 1 2\n2 1\n1 1 2\n2 1\n"),
        ("graphmatching", GRAPHMATCHING),
        ("ranking-table", "a1,b1,b2\na2,b1\nb1,a1,a2\nb2,a1"),
        ("ranking-table", "a1\tA\tb1\tb2\na2\tA\tb1\nb1\tB\ta1\ta2\nb2\tB\ta1"),
        ("ranking-table", "Name,Preferences\na1,b1|b2\na2,b1\nb1,a1; a2\nb2,a1"),
        ("ranking-table", 'Student,Ranking\na1,"b1, b2"\na2,b1\nb1,a1|a2\nb2,a1'),
        (
            "ranking-table",
            "Side,Choice 1,Choice 2,Name\nB,a1,a2,b1\nB,a1,-,b2\nA,b1,b2,a1\na,B1 ,NA,a2",
        ),
        ("edge-table", "B,A,Rank B,Rank A\nb1,a1,1,1\nb2,a1,1,5\nb1,a2,2,1\nb2,a2,NA,-"),
        ("edge-table", "a1,b1,1,1\na1,b2,2,1\na2,b1,1,2"),
    ],
)
def test_each_format_gives_the_same_instance(format, text):
    for instance in (read_instance(text), read_instance(text, format=format)):
        assert (instance.format, instance.warnings) == (format, ())
        assert shape(instance) == shape(COUPLES)


def test_numbers_on_both_sides_are_different_people():
    hospitals = {"1": [1], "2": {"capacity": 1, "preferences": [1]}}
    text = json.dumps({"residents": {"1": [1, 2]}, "hospitals": hospitals})
    for written in (text, "a,b,rank_a,rank_b\n1,1,1,1\n1.0,2,2,1"):
        assert read_instance(written).edges == (("1 (A)", "1 (B)"), ("1 (A)", "2"))


def test_ties_and_one_sided_pairs_in_tables():
    edges = read_instance("a,b,rank_a,rank_b\nx,p,1,1\nx,q,1,1\nx,r,2,NA")
    ranking = read_instance("Name,Choice 1,Choice 2\nx,p = q,r\np,x\nq,x\nr")
    for instance in (edges, ranking):
        assert instance.preferences["x"] == (("p", "q"),)
        (warning,) = instance.warnings
        assert '"x" lists "r"' in warning


def as_text(rows, delimiter=","):
    return "\n".join(delimiter.join(map(str, row)) for row in rows)


WAYS_OF_SAVING = {
    "bom": lambda rows: as_text(rows).encode("utf-8-sig"),
    "utf-16 tabs": lambda rows: as_text(rows, "\t").encode("utf-16"),
    "windows": lambda rows: (as_text(rows, ";") + "\n").replace("\n", "\r\n").encode("cp1252"),
    "title": lambda rows: as_text([["Preferences: spring term", "", ""], [], *rows]),
    "sep line": lambda rows: "sep=;\n" + as_text(rows, ";"),
    "empty rows": lambda rows: as_text([x for row in rows for x in (row, ["", "", ""])]),
    "trailing cells": lambda rows: as_text([[*row, "", ""] for row in rows]),
    "header": lambda rows: as_text(
        [[f" {x.upper().replace('_', ' ')} " for x in rows[0]], *rows[1:]]
    ),
    "decimals": lambda rows: as_text(
        [[float(x) if isinstance(x, int) else x for x in r] for r in rows]
    ),
    "quoted": lambda rows: as_text([[f'"{x}"' for x in row] for row in rows], ", "),
    "xlsx": lambda rows: workbook([["Spring term"], [], *([None, *row] for row in rows)]),
}


@pytest.mark.parametrize("way", WAYS_OF_SAVING)
@pytest.mark.parametrize("rows", [RANKING, EDGES], ids=["ranking", "edges"])
def test_each_way_of_saving_a_table_gives_the_clean_files_instance(rows, way):
    clean = read_instance(csv_text(rows))
    assert clean.preferences["Chloé"] == (("Jürgen",), ("Xu",))
    assert read_instance(WAYS_OF_SAVING[way](rows)) == clean


def test_the_templates_are_valid_and_further_sheets_are_mentioned():
    for template in (templates.RANKING, templates.EDGES):
        instance = read_instance(template)
        assert (len(instance.edges), instance.warnings) == (3, ())
    (warning,) = read_instance(workbook([["Notes"]], EDGES)).warnings
    assert "Only the sheet" in warning


HOSPITALS = "3 2\n1 2 1\n2 1\n3 1 2\n1 2 3 1 2\n2 1 1 3"


@pytest.mark.parametrize(
    "text",
    [
        "2 2 1\n1 1\n2 1",
        "2\n1 1 2\n2 2 1",
        GRAPHMATCHING.replace("b1: a1, a2; b2: a1;", ""),
        "Name,Side,Choice 1\na1,A,b1\na2,A,b1",
        "Name,Side,Choice 1\na1,A,b1\nb1,B,",
        "a,b,rank_a\nx,y,1",
        "Student,P,Q\nAnn,1,2\nBen,,1",
        "Name,Side,Choice 1,Choice 2\nAnn,S,1,2\nBen,S,1,2\nCy,S,2,1",
    ],
)
def test_one_sided_files_are_refused_as_such(text):
    with pytest.raises(popmatch.InputError, match="two-sided"):
        read_instance(text)


def test_naming_the_format_still_reads_what_looks_like_capacities():
    assert read_instance(HOSPITALS, format="glasgow").warnings


def far_cell():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(out := io.BytesIO())
    return out.getvalue()


def zip_bomb():
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(30 << 20))
    return out.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a,b,rank_a,rank_b\nx,y,-1,1", 'cell C2: "-1" is not allowed'),
        ("a,b,rank_a,rank_b,cost\nx,y,1,1,2.5", 'cell E2: "2.5" is not allowed'),
        ("a;b;rank_a;rank_b;utility\nx;y;1;1;1.000", 'cell E2: "1.000" is not allowed'),
        ("a,b,rank_a,rank_b\nx,y,1,1\nx,y,2,2", "row 3: row 2 has the same pair"),
        ("a,b,rank_a,rank_b\nx,,1,1", "cell B2: the name is empty"),
        ("Name,Choice 1\nx,y\ny,x\nx,y", 'row 4: "x" already has a list (row 2)'),
        ("Name,Side,Choice 1\nx,A,y\ny,B,x\nz,C,x", 'cell B4: "C" would be a third side'),
        (
            "Name,Side,Choice 1\nx,A,z\ny,B,x\nz,A,x",
            'row 2: "x" lists "z", who is on the same side',
        ),
        ("2 2\n1 1\n2 1\n1 1 2", "promises 2 + 2 lists, but there are 3"),
        ("1 1\n1 x\n1 1", "line 2"),
        (GRAPHMATCHING.replace("b2 ;  #", "b2  #"), "line 9: write each list"),
        (GRAPHMATCHING.replace("a2 :", "a1 :"), "already has a list"),
        (GRAPHMATCHING.replace("a2 :", "a3 :"), 'line 10: "a3" is not in @PartitionA'),
        (b"PK\x03\x04 and no more", "not a readable XLSX"),
        (far_cell, "too many cells"),
        (zip_bomb, "unpacks to over 25 MB"),
    ],
)
def test_bad_input_names_the_place_and_the_cure(content, message):
    with pytest.raises(popmatch.InputError, match=re.escape(message)):
        read_instance(content() if callable(content) else content)


@pytest.mark.parametrize(
    "sample",
    [
        *(popmatch.dumps(COUPLES, format).encode() for format in WRITERS),
        *(text.encode() for text in (csv_text(RANKING), csv_text(EDGES), GRAPHMATCHING, HOSPITALS)),
        b'{"men": {"1": [1, [2]]}, "women": {"1": {"preferences": [1]}, "2": [1]},'
        b'"quotas": {"1": 1}}',
        workbook(RANKING),
    ],
    ids=[*WRITERS, "ranking", "edges", "quotas", "hospitals", "dictionaries", "xlsx"],
)
@settings(max_examples=settings().max_examples * 4)
@given(generators())
def test_a_damaged_file_raises_only_our_error(sample, rng):
    data = damaged(rng, sample)
    for format in (None, rng.choice(list(FORMAT_NAMES))):
        try:
            instance = read_instance(data, format=format)
            read_matching(data, instance.graph)
        except popmatch.InputError as error:
            assert error.problems
        else:
            with warnings.catch_warnings(action="error"):
                assert popmatch.loads(popmatch.dumps(instance)).edges == instance.edges


@given(generators())
def test_a_matching_survives_its_files_and_no_cell_is_a_formula(rng):
    instance = renamed(random_document(rng, "strict"), rng.sample(ODD_NAMES, 11))
    matching = popmatch.stable_matching(instance)
    labels = Labels(instance.graph, edges_named(instance.graph, matching, ""))
    for text in (matching_csv(labels), matching_json(labels)):
        assert tuple(read_matching(text, instance.graph)) == matching
    assert not re.search(
        r'(?m)(^|,)"?[-=+@]', matching_csv(labels) + popmatch.dumps(instance, "csv")
    )


@pytest.mark.parametrize("text", ["a1,b2,2\na2,b1,1", "Student;Mentor\nA1;b2\na2;b1", "1 2\n2 1"])
def test_other_tools_matchings(text):
    assert read_matching(text, COUPLES.graph) == [("a1", "b2"), ("a2", "b1")]
