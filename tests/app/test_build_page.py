import pytest

import popmatch
from pages.components.state import actions
from popmatch.model.graph import NONE
from tests.app.page import Page

LISTS = "Lists, best first"


@pytest.fixture
def page():
    return Page("build")


def test_the_three_views_stay_in_step_and_undo_covers_opening_too(page):
    for label in ("Start empty", "Add to A", "Add to B", "Add to B", "Join every pair"):
        page.press(label)
    assert page.widget("text_area", LISTS).value == "[A]\na1: b1 > b2\n\n[B]\nb1: a1\nb2: a1\n"
    page.unfold("weights")
    page.set("radio", "A pair’s utility is", "rank")
    page.set("text_area", LISTS, "a1: b2 b1 b3  # unfinished\nb1: a1\nb2: a1")
    instance = page.workspace.instance
    assert [instance.utility(*edge) for edge in instance.edges] == [4, 3]
    assert page.app.dataframe[0].value["B"].tolist() == ["b2", "b1"]
    assert "unfinished" in page.widget("text_area", LISTS).value
    assert "has no list" in page.text
    for _ in range(7):
        page.press("Undo")
    assert page.workspace.sample == "staircase"
    assert page.widget("button", "Undo").disabled
    for _ in range(7):
        page.press("Redo")
    assert page.workspace.instance == instance


def test_bad_lists_are_kept_and_change_nothing(page):
    page.set("text_area", LISTS, "a1: (b1\nb1: a1")
    assert "line 1: a tie is not closed" in page.text
    assert page.widget("text_area", LISTS).value == "a1: (b1\nb1: a1"
    assert page.workspace.sample == "staircase"


def test_settings_that_name_a_removed_edge_go_with_it(page):
    page.session.do(actions.change_settings, force=(("a1", "b4"), ("a5", "b2")))
    page.set("text_area", LISTS, page.workspace.lists.replace("b2: ", "gone: "))
    assert page.workspace.settings.force == (("a1", "b4"),)
    assert page.workspace.instance.utility("a1", "b4") == 4


def test_generating(page):
    page.widget("checkbox", "Find one where the budget matters").set_value(True)
    page.press("Generate")
    assert page.workspace.instance == popmatch.generate(5, length=3, budget_matters=True, seed=1)


def test_typed_lists_and_a_button_that_arrive_together_both_count_in_that_order():
    page = Page("build")
    page.widget("text_area", "Lists, best first").set_value("[A]\na1: b1\n[B]\nb1: a1")
    page.press("Add to A")
    assert page.workspace.instance.sides == (("a1", "a2"), ("b1",))


def select(page, vertex):
    page.session.do(actions.select_vertex, vertex)
    page.run()


def test_a_late_report_of_one_name_cannot_rename_the_vertex_that_is_selected_next(page):
    select(page, 0)
    earlier = page.widget("text_input", "Name").key
    select(page, NONE)
    # A server forgets a widget that has left the page, and this harness does not.
    del page.app.session_state[earlier]
    select(page, 1)
    assert page.widget("text_input", "Name").key != earlier


def test_a_rename_does_not_take_back_the_click_that_ended_it(page):
    select(page, 0)
    page.widget("text_input", "Name").set_value("Ann")
    select(page, 1)
    assert (page.workspace.instance.vertices[0], page.workspace.focus.selected) == ("Ann", 1)


def test_an_edited_sample_says_so_and_can_be_given_a_title(page):
    page.press("Add to A")
    assert page.workspace.instance.name == "Staircase, edited"
    page.unfold("weights")
    page.set("text_input", "Title", "Week 3")
    page.press("Add to B")
    assert "<h1>Week 3</h1>" in page.text


def test_a_late_report_cannot_bring_back_a_field_that_the_browser_has_forgotten(page):
    select(page, 0)
    earlier = page.widget("number_input", "Seats").key
    select(page, NONE)
    # As a click does that was sent while the field was still there. It would return at 0 seats.
    page.app.session_state[earlier] = 1
    select(page, 1)
    assert page.widget("number_input", "Seats").key != earlier
