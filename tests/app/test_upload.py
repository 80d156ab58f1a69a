import json
from pathlib import Path

import pytest

import popmatch
from tests.app.page import Page

CASES = Path(__file__).parents[1] / "cases"
SAMPLES = Path(__file__).parents[2] / "sample_instances"
MENTEES = "Name,Choice 1,Choice 2\nAnn,Xu,Yi\nBen,Xu\nCy,Yi,Xu"
MENTORS = "Name,Choice 1,Choice 2\nXu,Ann,Ben\nYi,Ann"


@pytest.fixture
def page():
    return Page()


def test_one_side_is_kept_until_the_other_comes(page):
    page.upload(MENTEES, "mentees.csv")
    assert "Add the other side’s file" in page.text
    assert page.workspace.sample == "staircase"
    page.upload(MENTORS, "mentors.csv")
    assert "3 Mentees + 2 Mentors and 3 possible pairs" in page.text
    assert not page.workspace.notices.reading_shown


def test_one_side_is_enough_if_the_other_has_no_preferences(page):
    page.upload(MENTEES, "mentees.csv")
    page.press("The other side has no preferences")
    assert page.workspace.instance.preferences["Xu"] == (("Ann", "Ben", "Cy"),)


def test_one_click_uses_the_last_row_of_whoever_answered_twice(page):
    page.upload(f"{MENTEES}\nAnn,Xu\nAnn,Yi,Xu", "mentees.csv")
    page.upload(f"{MENTORS}\nYi,Cy,Ann", "mentors.csv")
    assert '"Ann" answered 3 times. Which answer counts?' in page.phrases
    page.press("Use each person’s last row")
    lists = page.workspace.instance.preferences
    assert (lists["Ann"], lists["Yi"]) == ((("Yi",), ("Xu",)), (("Cy",), ("Ann",)))
    assert "Skipped in mentees.csv: Ann (row 2), Ann (row 5)." in page.text
    assert "Skipped in mentors.csv: Yi (row 3)." in page.text


def test_a_cell_is_corrected_in_the_page_beside_the_other_slips(page):
    page.upload(f"{MENTEES}\nDee,Xuu", "mentees.csv")
    page.upload("Name,Seats,Choice 1,Choice 2\nXu,3 or 4,Ann,Dee\nYi,1,Ann", "mentors.csv")
    assert "To settle (2)" in page.text and 'Did you mean "Xu"?' in "".join(page.phrases)
    page.set("text_input", "Correct the cell, and press Enter", "3")
    assert page.workspace.instance.capacity("Xu") == 3
    assert "To settle (1)" in page.text and 'Read "3 or 4" as "3".' in page.phrases


def test_an_upload_opens_at_budget_0_unless_it_has_settings_or_that_is_infeasible(page):
    page.upload(f"{MENTEES}\n\n{MENTORS}", "all.csv")
    assert page.workspace.settings.budget == 0
    page.upload(json.dumps({"preferences": {"a": ["b"], "b": ["a"]}, "budget": 3}))
    assert page.workspace.settings.budget == 3
    page.upload("a: b c d\nb: c a d\nc: a b d\nd: a b c", "no-stable-matching.txt")
    assert page.workspace.settings.budget is None and "Optimal, proved" in page.text
    page.set_budget(0)
    assert page.workspace.settings.budget == 0


def test_the_summary_reads_one_list_of_each_side_back_and_names_the_apps_controls(page):
    page.upload(",Xu,Yi\nAnn,9,4\nBen,2,7\n\n,Ann,Ben\nXu,3,8\nYi,6,5", "grids.csv")
    assert "Ann’s first choice is Xu, then Yi." in page.phrases
    assert "Xu’s first choice is Ben, then Ann." in page.phrases
    assert "change “Its choices are”" in page.text and "numbers&#34;" not in page.text


def test_mentions_left_out_are_in_a_table_and_one_click_keeps_them(page):
    page.upload(f"{MENTEES}\n\n{MENTORS}", "all.csv")
    page.press("Check how it was read")
    assert "has changed since this upload" not in page.text
    assert page.app.dataframe[0].value.to_numpy().tolist() == [
        ["Cy", 1, "Yi", "not listed in return"],
        ["Cy", 2, "Xu", "not listed in return"],
    ]
    page.press("Done")
    page.press("Keep one-sided mentions")
    assert len(page.workspace.instance.edges) == 5


def test_sides_and_the_meaning_of_numbers_can_be_changed(page):
    page.upload(",Xu,Yi\nAnn,1,2\nBen,2,1\n\n,Ann,Ben\nXu,1,2\nYi,1,2", "grids.csv")
    page.press("Check how it was read")
    page.set("selectbox", "It holds", "B")
    page.set("selectbox", "Its choices are", "scores")
    assert page.workspace.instance.sides[0] == ("Xu", "Yi")
    assert page.workspace.instance.preferences["Ann"] == (("Yi",), ("Xu",))


def test_a_failed_guess_shows_the_cells_and_can_be_put_right(page):
    page.upload("Name,Seats,Choice 1\n<b>Ann</b>,2.5,Xu\nXu,1,<b>Ann</b>", "form.csv")
    assert "is not a capacity" in page.text
    assert "<bdi>&lt;b&gt;Ann&lt;/b&gt;</bdi>" in page.text
    assert page.workspace.sample == "staircase"
    page.set("selectbox", "Role of column B in table 1", "ignore")
    assert page.workspace.instance.edges == (("<b>Ann</b>", "Xu"),)


def test_a_correction_that_fails_leaves_the_instance_as_it_was(page):
    page.upload(f"{MENTEES}\n\n{MENTORS}", "all.csv")
    before = page.workspace.instance
    page.press("Check how it was read")
    page.set("selectbox", "Role of column A in table 1", "ignore")
    assert "no column holds the names" in page.text
    assert page.workspace.instance is before


def test_ties_that_leave_no_popular_matching_are_broken_and_restored(page):
    page.upload((SAMPLES / "ties_no_popular.json").read_text("utf-8"))
    tied = page.workspace.instance
    page.press("Break the ties by lottery")
    assert "with seed 0" in page.text and "Optimal, proved" in page.text
    page.press("Draw again")
    assert page.workspace.instance.preferences == popmatch.break_ties(tied, 1).preferences
    page.press("Restore the ties")
    assert page.workspace.instance.preferences == tied.preferences
    assert "broken by lottery" not in page.text


def test_a_version_2_link_opens_whole():
    page = Page(link=(CASES / "share_link_v2.txt").read_text("utf-8").strip())
    document = json.loads(popmatch.dumps(page.workspace.instance))
    assert document["side_names"] == {"A": "Mentees", "B": "Mentors"}
    assert document["written"]["Cy"] == ["Ghost", "Yi", "Xu"]
    assert "with seed 5" in page.text


def test_a_doubt_outlasts_a_correction_that_does_not_answer_it(page):
    form = "Name,Side,Rooms,Choice 1\nAnn,A,,Xu\nAnn,A,,Xu\nBen,A,,Xuu\nXu,B,2,Ann"
    page.upload(form, "form.csv")
    assert "answered twice" in page.text
    page.set("text_input", "Rows to skip, by number", "2")
    assert "Rooms" in page.workspace.notices.upload.applied.notes[0]
    assert "Did you mean" in page.text
    page.set("selectbox", "Role of column C in table 1", "capacity")
    assert page.workspace.notices.upload.applied.notes == ()


def test_every_warning_stands_beside_the_answer(page):
    page.upload("Name,Year,Choice 1,Avoid\nAnn,1,Xu,Yii\nBen,2,Xu\nCy,1,Yi,Xu", "mentees.csv")
    page.upload("Name,Room,Choice 1,Choice 2\nXu,east,Ann,Ben\nYi,west,Cy", "mentors.csv")
    assert "remove no pair" in page.text and "Room" in page.text


def test_closing_a_wrong_file_returns_to_the_slips_of_the_earlier_upload(page):
    page.upload(f"{MENTEES}\nDee,Xuu\n\n{MENTORS}", "all.csv")
    page.upload("Meeting on Tuesday", "notes.txt")
    assert "notes.txt was not opened" in page.text and "To settle" not in page.text
    page.press("Close")
    assert "To settle (1)" in page.text
