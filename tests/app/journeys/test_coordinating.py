"""A coordinator matches mentees to mentors from forms: four people, hundreds, then thousands."""

import json
import re
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from benchmarks.instances import form_exports
from popmatch.formats.links import unpack
from tests.app.journeys.browser import VIEW, Explorer

# Xu's second choice stands under a heading that does not say so.
FORMS = {
    "mentees.csv": "Timestamp,Email,Your name,First choice,Second choice\n"
    "2026/03/02 9:15:00,ann@example.org,Ann,Xu,Yi\n2026/03/02 9:20:00,ben@example.org,Ben,Xu,Zed",
    "mentors.csv": "Timestamp,Email,Your name,First choice,Least keen on\n"
    "2026/03/03 8:00:00,xu@example.org,Xu,Ann,Ben\n2026/03/03 8:05:00,yi@example.org,Yi,Ann,",
}


def test_a_coordinators_forms(profile, url):
    Explorer(profile, url).walk(
        two_form_exports_one_correction_and_the_popular_matching,
        a_refresh_and_the_file_keep_the_addresses_but_the_link_does_not,
        the_uploader_stays_while_a_side_is_missing_and_its_file_can_be_taken_back,
        the_budget_typed_before_the_refresh_does_not_come_back,
        a_slip_outlasts_a_refresh_and_is_settled_with_a_press,
        a_failed_upload_is_scrolled_to_and_a_file_on_its_way_still_arrives,
        a_large_instance_opens_on_a_part_where_clicks_only_look,
        finding_a_person_and_why_someone_is_unmatched,
        the_lists_keep_few_rows_in_the_page_and_reach_the_last,
    )


def upload_forms(explorer, size):
    explorer.upload_together(form_exports(size))
    expect(explorer.heading).to_contain_text(f"{size:,} Mentees")
    explorer.enter("Budget", 50)
    explorer.settle()
    expect(explorer.beside).to_contain_text("Optimal, proved")


def two_form_exports_one_correction_and_the_popular_matching(explorer):
    explorer.upload_together(FORMS)
    explorer.expect_title("mentees.csv + mentors.csv")
    expect(
        explorer.heading.get_by_text("2 Mentees + 2 Mentors and 2 possible pairs")
    ).to_be_visible()
    explorer.expect_counts(matching=1, blocking=0)

    explorer.press("Check how it was read")
    explorer.choose("Role of column E in table 2", "choice")
    expect(
        explorer.heading.get_by_text("2 Mentees + 2 Mentors and 3 possible pairs")
    ).to_be_visible()
    explorer.press("Done")
    explorer.enter("Budget", 1)
    explorer.expect_counts(matching=2, blocking=1)
    expect(explorer.beside).to_contain_text("Optimal, proved")
    explorer.settle()
    assert explorer.colours_along("Ann", "Xu")["blocking"] > 50


def a_refresh_and_the_file_keep_the_addresses_but_the_link_does_not(explorer):
    # A refresh right after typing finds the budget both applied and still noted as unsent.
    draft = json.dumps({"label": "Budget", "before": "", "text": "1"})
    explorer.page.evaluate("(x) => sessionStorage.setItem('popmatch-draft:/', x)", draft)
    explorer.refresh()
    explorer.expect_title("mentees.csv + mentors.csv")
    link = urlsplit(explorer.share_link())
    document = json.loads(explorer.download("Download").read_text("utf-8"))
    assert document["side_names"] == {"A": "Mentees", "B": "Mentors"}
    assert document["written"] == {"Ben": ["Xu", "Zed"]}
    assert document["kept"]["Email"]["Yi"] == "yi@example.org"

    shared = unpack(parse_qs(link.fragment)["s"][0])
    assert (shared["version"], shared["instance"]["written"]) == (3, document["written"])
    assert "example.org" not in json.dumps(shared)
    assert explorer.download("CSV").read_bytes().startswith(b"\xef\xbb\xbf")
    explorer.close_menu()


def the_uploader_stays_while_a_side_is_missing_and_its_file_can_be_taken_back(explorer):
    page, (mentees, mentors) = explorer.page, form_exports(12).items()
    waiting = page.get_by_text("Add the other side’s file")
    explorer.upload(*mentees)
    expect(waiting).to_be_visible()
    explorer.press("Remove mentees.csv")
    expect(waiting).to_have_count(0)
    explorer.settle()

    field = page.locator("input[type=file]").first.element_handle()
    explorer.upload(*mentees)
    expect(waiting).to_be_visible()
    explorer.settle()
    # The same field, as for a file that was chosen while the first was being read.
    field.set_input_files(
        {"name": mentors[0], "mimeType": "text/csv", "buffer": mentors[1].encode()}
    )
    expect(explorer.heading).to_contain_text("12 Mentees")
    expect(explorer.button("Remove mentees.csv")).to_have_count(0)


def the_budget_typed_before_the_refresh_does_not_come_back(explorer):
    assert explorer.page.evaluate("sessionStorage.getItem('popmatch-draft:/')") == "null"
    expect(explorer.number_field("Budget")).to_have_value("0")


def a_slip_outlasts_a_refresh_and_is_settled_with_a_press(explorer):
    mentees = FORMS["mentees.csv"].replace("Ann,Xu,Yi", "Ann,Xu,Yii")
    explorer.upload_together(FORMS | {"mentees.csv": mentees})
    expect(explorer.button("Yes, Yi")).to_be_visible()
    explorer.refresh()
    explorer.press("Yes, Yi")
    expect(explorer.beside).to_contain_text('Read "Yii" as "Yi".')


def a_failed_upload_is_scrolled_to_and_a_file_on_its_way_still_arrives(explorer):
    page = explorer.page
    field = page.locator("input[type=file]").first.element_handle()
    explorer.unfold("Tables, the witness, and the structure of the lists")
    page.locator(".pm-tables").scroll_into_view_if_needed()
    explorer.upload("mentors.csv", FORMS["mentors.csv"].replace("Xu,Ann", ",Ann"))
    expect(page.get_by_text("was not opened. The instance is unchanged.")).to_be_in_viewport()
    explorer.settle()
    # The uploader has been emptied since, but this is the field that the file was dropped on.
    text = FORMS["mentors.csv"].encode()
    field.set_input_files({"name": "mentors.csv", "mimeType": "text/csv", "buffer": text})
    expect(explorer.beside).to_contain_text('Read "Yii" as "Yi".')
    expect(page.locator(".st-key-reading")).to_have_count(0)


def a_large_instance_opens_on_a_part_where_clicks_only_look(explorer):
    page, notice = explorer.page, explorer.page.locator(".pm-notice")
    upload_forms(explorer, 150)
    expect(notice).to_contain_text("blocking pairs")
    expect(page.locator(".pm-chart")).to_contain_text("Mentors")
    explorer.settle()
    pairs = explorer.legend("matching").locator("b").inner_text()
    ends = page.evaluate(
        f"""() => {{ const view = {VIEW}, edge = view.data.edges[0];
        return [edge.u, edge.v].map((id) => view.nodes.find((x) => x.id === id).name) }}"""
    )
    explorer.click(*ends)
    expect(notice).to_contain_text("and whom each has")
    explorer.expect_counts(matching=pairs)
    expect(explorer.button("Back to the optimum")).to_have_count(0)
    explorer.press("← Overview")
    expect(notice).to_contain_text("blocking pairs")
    explorer.press("Why is it popular?")
    expect(page.locator(".pm-checklist")).to_be_visible()


def finding_a_person_and_why_someone_is_unmatched(explorer):
    page = explorer.page
    explorer.unfold("Find a person or a pair")
    explorer.choose("Find a person", "Mentee 77")
    listed = form_exports(150)["mentees.csv"].splitlines()[78].split(",")[2:]
    expect(page.locator(".pm-card td:nth-child(2)")).to_have_text(listed)
    expect(page.locator(".pm-notice")).to_contain_text("Mentee 77")
    unmatched, footer = page.locator(".pm-answer button"), page.locator(".pm-rows .pm-footer")
    for view in ("Everyone", None):
        unmatched.click()
        expect(footer).to_contain_text(f"{unmatched.inner_text().split()[0]} of 300 people")
        if view:
            explorer.open_view(view)
            expect(footer).to_contain_text(re.compile("^300 people"))
    page.locator(".pm-row-body .pm-row").first.click()
    explorer.press("What budget would match them?")
    expect(explorer.beside).to_contain_text(re.compile("No budget|Matching Ment|is matched in"))
    explorer.press("Download the results")
    assert len(explorer.download("People as CSV").read_text("utf-8-sig").splitlines()) == 301
    explorer.close_menu()


def the_lists_keep_few_rows_in_the_page_and_reach_the_last(explorer):
    page = explorer.page
    upload_forms(explorer, 2000)
    explorer.open_view("Lists")
    expect(page.locator(".pm-rows .pm-footer")).to_contain_text("4,000 people")
    page.locator(".pm-scroller").evaluate("(x) => { x.scrollTop = x.scrollHeight }")
    expect(page.locator(".pm-row-body .pm-row > button").last).to_have_text("Mentor 1999")
    assert page.locator(".pm-row").count() < 60
    page.get_by_label("Search names").fill("mentee 1234")
    expect(page.locator(".pm-row-body .pm-row > button")).to_have_text(["Mentee 1234"])
