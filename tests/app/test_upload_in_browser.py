import json
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from benchmarks.instances import form_exports
from popmatch.formats.links import unpack
from tests.app.browser import download, wait_until_kept

# Xu's second choice stands under a heading that does not say so.
FORMS = {
    "mentees.csv": "Timestamp,Email,Your name,First choice,Second choice\n"
    "2026/03/02 9:15:00,ann@example.org,Ann,Xu,Yi\n2026/03/02 9:20:00,ben@example.org,Ben,Xu,Zed",
    "mentors.csv": "Timestamp,Email,Your name,First choice,Least keen on\n"
    "2026/03/03 8:00:00,xu@example.org,Xu,Ann,Ben\n2026/03/03 8:05:00,yi@example.org,Yi,Ann,",
}


def test_two_form_exports_one_correction_and_the_popular_matching(explorer):
    page = explorer.page
    explorer.upload_together(FORMS)
    explorer.expect_title("mentees.csv + mentors.csv")
    expect(page.get_by_text("2 Mentees + 2 Mentors and 2 possible pairs")).to_be_visible()
    explorer.expect_counts(matching=1, blocking=0)

    page.get_by_role("button", name="See the reading").click()
    explorer.choose("Role of column E in table 2", "choice")
    expect(page.get_by_text("2 Mentees + 2 Mentors and 3 possible pairs")).to_be_visible()
    page.get_by_role("button", name="Done").click()
    explorer.enter("Budget", 1)
    explorer.expect_counts(matching=2, blocking=1)
    expect(page.locator(".st-key-beside")).to_contain_text("Optimal, proved")
    explorer.settle()
    assert explorer.colours_along("Ann", "Xu")["blocking"] > 50

    wait_until_kept(page)
    page.reload()
    explorer.expect_title("mentees.csv + mentors.csv")
    page.get_by_role("button", name="Export and share").click()
    document = json.loads(download(page, "Download").read_text("utf-8"))
    assert document["side_names"] == {"A": "Mentees", "B": "Mentors"}
    assert document["written"] == {"Ben": ["Xu", "Zed"]}
    assert document["kept"]["Email"]["Yi"] == "yi@example.org"

    link = urlsplit(page.get_by_test_id("stCode").inner_text().strip())
    shared = unpack(parse_qs(link.fragment)["s"][0])
    assert (shared["version"], shared["instance"]["written"]) == (3, document["written"])
    assert "example.org" not in json.dumps(shared)
    assert download(page, "CSV").read_bytes().startswith(b"\xef\xbb\xbf")


def test_the_uploader_stays_while_a_side_is_missing_and_its_file_can_be_taken_back(explorer):
    page, (mentees, mentors) = explorer.page, form_exports(12).items()
    waiting = page.get_by_text("Add the other side’s file")
    explorer.upload(*mentees)
    expect(waiting).to_be_visible()
    page.get_by_role("button", name="Remove mentees.csv").click()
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
    expect(page.locator(".pm-heading")).to_contain_text("12 Mentees")
    expect(page.get_by_role("button", name="Remove mentees.csv")).to_have_count(0)
