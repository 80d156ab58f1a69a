"""What the sheet for everyone holds, and what a workbook cannot hold."""

import json
import subprocess
import sys

import pytest

import popmatch
from pages.components.state.links import shared_workspace
from pages.components.state.transitions import starting_on
from popmatch.model.editing import Editor
from popmatch.model.mailing import held_back, with_mailed
from popmatch.reports.spreadsheets import people_csv, public_workbook, workbook
from popmatch.solvers.solve import pose
from tests.app.page import Page
from tests.formats.helpers import load
from tests.reports.test_people import roster_of, rows_of, sheets_of

STUDENTS, MENTORS = ["Ivo Rask", "Jola Venn"], ["Una Birk", "Wim Sol"]
CHOSEN = "First choice email"


def students(*cells):
    return dict(zip(STUDENTS, cells, strict=True))


def mentors(*cells):
    return dict(zip(MENTORS, cells, strict=True))


ADDRESSES = students("s1@x.org", "s2@x.org")
KEPT = {
    "Email": ADDRESSES | mentors("m1@x.org", "m2@x.org"),
    CHOSEN: students("m2@x.org", "m1@x.org"),
    "Year": students("1", "2"),
}


def document(kept=KEPT):
    return {
        "sides": {"A": STUDENTS, "B": MENTORS},
        "side_names": {"A": "Students", "B": "Mentors"},
        "preferences": dict.fromkeys(STUDENTS, MENTORS) | dict.fromkeys(MENTORS, STUDENTS),
        "kept": kept,
    }


def keeping(kept=KEPT):
    return popmatch.Instance.from_dict(document(kept))


def mailed_headings(instance):
    return sheets_of(public_workbook(roster_of(instance, ())))["Pairs"][0][3:]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        *((x, ADDRESSES) for x in ("E-Mail-Adresse", "Username", "RecipientEmail")),
        *((x, ADDRESSES) for x in ("Your university email address", "Student's email")),
        ("Adresse électronique", ADDRESSES),
        ("Mentor email", mentors("m1@x.org", "m2@x.org")),
        ("Student email", KEPT["Email"]),
        ("Where can we reach you?", students("ivo@x.org", "jola.v@x.org")),
        ("Last name", students("Rask", "Venn")),
        ("Vorname", students("Ivan", "Jolanta")),
        ("Room", students("12", "12")),
    ],
)
def test_own_columns_and_those_the_user_kept_are_mailed(heading, cells):
    assert mailed_headings(keeping({heading: cells})) == [heading, f"partner {heading}"]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        *((x, ADDRESSES) for x in (CHOSEN, "Mentor email", "Email 2", "Erstwunsch", "column 4")),
        ("Email", students("m1@x.org", "M1@x.org")),
        ("Parent email", students("rask@x.org", "venn@x.org")),
        ("Second choice last name", students("Abel", "Cole")),
        ("Mentor last name", students("Abel", "Cole") | mentors("Birk", "Sol")),
        ("Last name", students("Sol", "Birk")),
        ("Person", students("Wim Sol", "Una Birk")),
    ],
)
def test_what_may_be_about_someone_else_is_held_back(heading, cells):
    assert mailed_headings(keeping({heading: cells})) == []


def test_the_addresses_of_others_are_held_back_under_any_heading():
    assert held_back(keeping({"Email": KEPT["Email"], "Contact": KEPT[CHOSEN]})) == ["Contact"]
    apart = {"Email": KEPT[CHOSEN], "Mentor email": mentors("m1@x.org", "m2@x.org")}
    assert "Email" in held_back(keeping(apart))


def test_only_the_coordinator_gets_the_address_of_a_choice():
    mentees = f"Email,Name,First choice,{CHOSEN}\ni@x.org,Ivo,Una,u@x.org\nj@x.org,Jo,Wim,w@x.org"
    tutors = "Email,Name,Choice 1\nu@x.org,Una,Ivo\nw@x.org,Wim,Jo"
    instance = load({"mentees.csv": mentees, "mentors.csv": tutors})
    roster = roster_of(instance, [("Ivo", "Una")])
    pairs, choices, *_ = sheets_of(workbook(roster, pose(instance), "optimal")).values()
    assert pairs[0] == ["name", "side", "partner", "Email", "partner Email"]
    assert CHOSEN in choices[0] and CHOSEN in rows_of(people_csv(roster))[0]
    assert popmatch.people(instance, ())[CHOSEN][0] == "u@x.org"


def test_a_release_is_saved_and_outlasts_edits_but_is_not_shared():
    released = with_mailed(keeping(), ["first  choice EMAIL", "Year", "Unknown"])
    saved = released.to_dict()
    assert (saved["version"], saved["mailed"]) == (3, [CHOSEN])
    editor = Editor(popmatch.Instance.from_dict(saved))
    editor.rename("Ivo Rask", "Ivo")
    assert mailed_headings(editor.done())[:3] == ["Email", CHOSEN, "Year"]
    unreleased = with_mailed(released, []).to_dict()
    assert unreleased["version"] == 2 and "mailed" not in unreleased
    shared = shared_workspace(starting_on(released))["instance"]
    assert shared["version"] == 2 and shared.keys().isdisjoint(("kept", "mailed"))


@pytest.mark.parametrize("script", ["explore", "budget"])
def test_the_menu_releases_a_column_and_warns_of_cut_text(script):
    page = Page()
    matching = [["Ivo Rask", "Wim Sol"]]
    essays = {"Essay": students("x" * 40_000, "y")}
    page.upload(json.dumps(document(KEPT | essays) | {"matching": matching}))
    page.go_to(script)
    page.unfold("export-menu")
    own = page.workspace.own
    (menu,) = (x for x in page.app.multiselect if "to mail" in x.label)
    assert menu.options == [CHOSEN]
    page.set("multiselect", menu.label, [CHOSEN])
    assert page.workspace.instance.written.mailed == (CHOSEN,)
    assert page.widget("multiselect", menu.label).value == [CHOSEN]
    assert own and page.workspace.own == own
    assert "longer text is cut" in page.text


def test_the_command_warns_of_cut_text(tmp_path):
    source, output = tmp_path / "x.json", tmp_path / "x.xlsx"
    source.write_text(json.dumps(document({"Essay": students("x" * 32_768, "y" * 32_767)})))
    command = [sys.executable, "-m", "popmatch", "solve", source, "-o", output]
    warning = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert 'cut in D2 of "Pairs"' in warning and "D3" not in warning
    cells = [row[3] for row in sheets_of(output.read_bytes())["Pairs"][1:3]]
    assert cells == ["x" * 32_766 + "…", "y" * 32_767]
