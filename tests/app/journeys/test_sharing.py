"""A host sends files and links to a guest, whose browser has none of the host's work."""

import json

from playwright.sync_api import expect

import popmatch
from popmatch.formats.links import unpack
from tests.app.journeys.browser import VIEW, Explorer, new_profile
from tests.app.journeys.samples import STAIRCASE, TIED_FORMS


def test_sharing(browser, profile, url):
    host = Explorer(profile, url)
    host.walk(a_matching_made_by_hand_is_exported)
    link = host.share_link()
    host.close_menu()
    with new_profile(browser) as elsewhere:
        guest = Explorer(elsewhere, link)
        guest.walk(the_link_shows_the_matching_and_leaves_the_address)
        host.walk(
            seats_and_ties_go_through_undo_and_into_a_link_without_the_addresses,
            a_link_stays_out_of_the_request_and_what_it_replaced_is_one_undo_away,
            a_vertex_dragged_on_build_stays_through_an_edit_and_in_the_link,
            together_with=[guest],
        )


def a_matching_made_by_hand_is_exported(host):
    host.enter("Budget", 2)
    host.expect_counts(blocking=2)
    host.click("a4", "b3")
    host.use_tool("Remove the (−,−) edges")
    host.expect_answer("not popular")
    host.press("Export and share")
    svg = host.download("SVG").read_text("utf-8")
    assert ("Rival: " in svg, "(−,−): " in svg) == (True, False)
    assert host.download("PNG").read_bytes().startswith(b"\x89PNG")
    saved = popmatch.load(host.download("Download")).saved
    assert (saved.budget, ("a4", "b3") in saved.matching) == (2, True)
    html = host.download("Interactive HTML").read_text("utf-8")
    host.close_menu()
    with new_profile(host.page.context.browser, offline=True) as offline:
        page = offline.new_page()
        page.set_content(html)
        expect(page.locator('[data-layer="matching"]')).to_contain_text("Matching4")


def the_link_shows_the_matching_and_leaves_the_address(guest):
    guest.expect_answer("not popular")
    expect(guest.number_field("Budget")).to_have_value("2")
    expect(guest.legend("minus")).to_have_attribute("aria-pressed", "false")
    assert "?" not in guest.page.url and "#" not in guest.page.url


def seats_and_ties_go_through_undo_and_into_a_link_without_the_addresses(host, guest):
    host.upload_together(TIED_FORMS)
    host.expect_title("mentees.csv + mentors.csv")
    host.expect_counts(matching=3)
    host.click("Ben", "Xu")
    host.expect_counts(matching=2)
    host.press("Undo")
    host.expect_counts(matching=3)
    link = host.share_link()
    host.close_menu()
    assert "example.org" not in json.dumps(unpack(link.partition("#s=")[2]))
    guest.paste(link)
    guest.expect_title("mentees.csv + mentors.csv")
    guest.unfold("Find a person or a pair")
    guest.choose("Find a person", "Ann")
    expect(guest.page.locator(".pm-card")).to_contain_text("Xu, Ann’s 2nd choice")
    expect(guest.heading).to_contain_text("3 seats")


def a_link_stays_out_of_the_request_and_what_it_replaced_is_one_undo_away(host, guest):
    host.open_sample("Two couples")
    link = host.share_link()
    host.close_menu()
    assert "?" not in link
    host.open_document(STAIRCASE)
    host.expect_title("Staircase")
    host.paste(link)
    host.expect_title("Two couples")
    host.page.keyboard.press("Control+z")
    host.expect_title("Staircase")
    # As release 1 wrote it.
    guest.load(link.replace("#", "?"))
    guest.expect_title("Two couples")


def a_vertex_dragged_on_build_stays_through_an_edit_and_in_the_link(host, guest):
    host.go_to("Build")
    host.drag("a2", right=150, down=20)
    host.page.wait_for_function(f"{VIEW}.data.dragged.length === 1")
    dragged = host.page.evaluate(f"{VIEW}.data.dragged")
    host.press("Add to B")
    host.page.wait_for_function(f"{VIEW}.nodes.length === 11")
    guest.go_to("Build")
    guest.paste(host.share_link())
    assert guest.page.evaluate(f"{VIEW}.data.dragged") == dragged
