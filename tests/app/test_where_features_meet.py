"""Several features at once, in the browser."""

import json

from playwright.sync_api import expect

from popmatch.formats.links import unpack
from tests.app.browser import Explorer, wait_until_kept
from tests.families import hard_document

FORMS = {
    "mentees.csv": "Name,Email,Choice 1,Choice 2\nAnn,ann@example.org,Nobody,Xu\n"
    "Ben,ben@example.org,Xu=Yi\nCy,cy@example.org,Xu",
    "mentors.csv": "Name,Email Address,Capacity,Choice 1\nXu,xu@example.org,2,Ann=Ben=Cy\n"
    "Yi,yi@example.org,1,Ben",
}


def test_seats_and_ties_go_through_undo_and_into_a_link_without_the_addresses(explorer, browser):
    page = explorer.page
    explorer.upload_together(FORMS)
    explorer.expect_title("mentees.csv + mentors.csv")
    explorer.expect_counts(matching=3)
    explorer.click("Ben", "Xu")
    explorer.expect_counts(matching=2)
    page.get_by_role("button", name="Undo").click()
    explorer.expect_counts(matching=3)
    page.get_by_role("button", name="Export and share").click()
    link = page.get_by_test_id("stCode").inner_text().strip()
    assert "example.org" not in json.dumps(unpack(link.partition("#s=")[2]))
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        other = Explorer(context.new_page(), link)
        other.expect_title("mentees.csv + mentors.csv")
        other.choose("Find a person", "Ann")
        expect(other.page.locator(".pm-card")).to_contain_text("Xu, Ann’s 2nd choice")
        expect(other.page.locator(".pm-heading")).to_contain_text("3 seats")


def test_an_upload_during_a_long_solve_leaves_the_earlier_work_one_undo_away(explorer):
    page = explorer.page
    explorer.upload("hard.json", json.dumps(hard_document()))
    expect(page.get_by_role("button", name="Cancel")).to_be_visible()
    # Each upload is followed by a fresh uploader.
    expect(page.locator("input[type=file]")).to_have_count(1)
    expect(page.locator(".st-key-upload-1 input[type=file]")).to_be_attached()
    explorer.upload_together(FORMS)
    explorer.expect_title("mentees.csv + mentors.csv")
    expect(page.locator(".st-key-beside")).to_contain_text("Optimal, proved")
    wait_until_kept(page)
    page.reload()
    explorer.expect_title("mentees.csv + mentors.csv")
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".pm-heading h1")).to_have_text("hard.json")
    expect(page.get_by_role("spinbutton", name="Budget", exact=True)).to_have_value("200")


def test_on_a_phone_the_first_tap_on_a_page_counts_after_only_the_main_area_has_rerun(browser, url):
    with browser.new_context(viewport={"width": 420, "height": 900}) as context:
        explorer = Explorer(context.new_page(), url)
        explorer.page.get_by_role("button", name="Lists", exact=True).click()
        expect(explorer.page.locator(".pm-rows")).to_be_visible()
        explorer.settle()
        explorer.page.locator(".pm-phone-pages").get_by_role("button", name="Learn").click()
        expect(explorer.page.locator(".pm-lesson")).to_be_visible()
