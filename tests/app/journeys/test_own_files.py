"""A researcher uploads one file after another: hard, plain, bad, tiny and hostile."""

import json
import re

from playwright.sync_api import expect

from tests.app.journeys.browser import VIEW, Explorer
from tests.app.journeys.samples import STAIRCASE, TIED_FORMS
from tests.families import hard_document


def test_a_researchers_files(profile, url):
    Explorer(profile, url).walk(
        an_upload_during_a_long_solve_leaves_the_earlier_work_one_undo_away,
        a_long_solve_shows_its_best_so_far_and_can_be_cancelled,
        upload_move_the_budget_click_an_edge_and_see_all_four_highlights,
        a_smaller_instance_opens_while_the_pointer_is_on_an_edge,
        names_stay_text_in_the_graph,
        names_stay_text_in_the_lists_of_people,
    )


def an_upload_during_a_long_solve_leaves_the_earlier_work_one_undo_away(explorer):
    page = explorer.page
    explorer.upload("hard.json", json.dumps(hard_document()))
    expect(explorer.button("Cancel")).to_be_visible()
    # Each upload is followed by a fresh uploader.
    expect(page.locator(".st-key-upload-1 input[type=file]")).to_be_attached()
    explorer.upload_together(TIED_FORMS)
    explorer.expect_title("mentees.csv + mentors.csv")
    expect(explorer.beside).to_contain_text("Optimal, proved")
    explorer.refresh()
    explorer.expect_title("mentees.csv + mentors.csv")
    explorer.press("Undo")
    expect(page.locator(".pm-heading h1")).to_have_text("hard.json")
    expect(explorer.number_field("Budget")).to_have_value("200")


def a_long_solve_shows_its_best_so_far_and_can_be_cancelled(explorer):
    expect(explorer.beside).to_contain_text("Best so far")
    explorer.press("Cancel")
    expect(explorer.beside).to_contain_text("Cancelled: not proved")
    expect(explorer.beside).not_to_contain_text("Optimal, proved")


def upload_move_the_budget_click_an_edge_and_see_all_four_highlights(explorer):
    page = explorer.page
    explorer.upload("mine.json", json.dumps(STAIRCASE | {"name": "Mine", "budget": 0}))
    explorer.expect_title("Mine")
    expect(page.locator(".pm-checklist")).to_contain_text("Stable implies popular")
    positions = page.evaluate(f"{VIEW}.network.getPositions()")

    explorer.enter("Budget", 1)
    explorer.expect_counts(matching=5, blocking=1, minus=3, path=3)
    explorer.settle()
    assert explorer.colours_along("a5", "b2")["matching"] > 200
    assert explorer.colours_along("a5", "b4")["blocking"] > 100
    assert explorer.colours_along("a2", "b5")["minus"] > 15
    assert explorer.colours_along("a1", "b4", offset=6)["path"] > 200
    assert "path" not in explorer.colours_along("a4", "b3", offset=6)

    explorer.click("a2", "b5")
    explorer.expect_answer("not popular")
    expect(page.locator(".pm-checklist")).to_contain_text(re.compile(r"rival wins \d to \d"))
    explorer.expect_counts(matching=4)
    explorer.unfold("Tables, the witness, and the structure of the lists")
    expect(page.locator(".pm-tables")).to_contain_text(re.compile(r"Matching \(4\).*a2b5"))
    explorer.settle()
    assert explorer.colours_along("a2", "b5")["matching"] > 200
    assert page.evaluate(f"{VIEW}.network.getPositions()") == positions

    explorer.press("Back to the optimum")
    explorer.expect_answer("utility 14")


def a_smaller_instance_opens_while_the_pointer_is_on_an_edge(explorer):
    explorer.page.mouse.move(*explorer.point("a4", "b3"))
    explorer.upload("small.txt", "a: b\nb: a")
    explorer.expect_title("small.txt")
    explorer.expect_counts(matching=1)


def names_stay_text_in_the_graph(explorer):
    a1, a2, b1, b2 = "<img src=x onerror=alert(1)>", "**$x_1$**", ":smile: {0}", "李雷 <b>href</b>"
    lists = {a1: [b1, b2], a2: [b1], b1: [a1, a2], b2: [a1, "<i>ghost</i>"]}
    document = {"name": "<u>T</u>", "description": "[x](http://x)", "preferences": lists}
    explorer.upload("odd.json", json.dumps(document))
    explorer.expect_title("<u>T</u>")
    explorer.click(a1)
    expect(explorer.page.locator(".pm-footer")).to_contain_text(f"{a1}: {b1} > {b2}")
    for text in (a1, a2, b1, b2, "<i>ghost</i>"):
        expect(explorer.beside).to_contain_text(text)
    expect(explorer.page.locator(".pm-tables")).to_contain_text(a1)
    assert not explorer.page.locator('img[src="x"]').count()


def names_stay_text_in_the_lists_of_people(explorer):
    page, name = explorer.page, "<img src=x onerror=alert(1)> **a**"
    lists = {"a": ["x", "y"], name: ["x"], "x": ["a", name], "y": ["a"]}
    sides = {"A": "<img src=a>", "B": "<img src=b>"}
    document = {"version": 2, "name": "Odd", "preferences": lists, "side_names": sides, "budget": 1}
    images = page.locator("img[src=x], img[src=a], img[src=b]")
    explorer.upload("odd.json", json.dumps(document))
    explorer.expect_title("Odd")
    for tab, heading in {"Lists": "best", "People": "Notes"}.items():
        explorer.open_view(tab)
        # A list of one also waits for the previous table to go.
        expect(page.locator(".pm-row-head")).to_have_text([re.compile(heading)])
        page.locator(".pm-row-body").get_by_role("button", name=name).click()
        expect(page.locator(".pm-card > b")).to_have_text(name)
        assert not images.count()
    explorer.go_to("Budget")
    explorer.open_view("Who gains and loses")
    expect(page.locator(".pm-row-body .pm-row")).to_have_count(4)
    expect(page.locator(".pm-row-body")).to_contain_text(name)
    assert name in explorer.download("This list as CSV").read_text("utf-8-sig")
    assert not images.count()
