import json

from playwright.sync_api import expect

import popmatch
from benchmarks.instances import random_lists
from benchmarks.serving import free_port, running_app
from tests.app.browser import VIEW, Explorer, download, wait_until_kept


def test_build_by_clicking_refresh_and_still_have_it(visit, browser, url):
    explorer = visit("/build")
    page, lists = explorer.page, explorer.page.get_by_role("textbox", name="Lists, best first")
    page.get_by_role("button", name="Start empty").click()
    explorer.expect_title("My instance")
    for count, side in enumerate("AAABBB", start=1):
        page.get_by_role("button", name=f"Add to {side}").click()
        page.wait_for_function(f"{VIEW}.nodes.length === {count}")
    for pair in ("a1 b1", "a1 b2", "a2 b1", "a3 b3", "a1 b3"):
        for vertex in pair.split():
            explorer.click(vertex)
    # The last edge changes neither count, so it is waited for by itself.
    page.wait_for_function(f"{VIEW}.data.edges.length === 5")
    explorer.expect_counts(matching=3, blocking=1)

    explorer.click("a1")
    expect(page.get_by_title("Move up")).to_have_count(3)
    page.get_by_title("Move up").last.click()
    expect(page.locator(".pm-footer")).to_contain_text("a1: b1 > b3 > b2")
    page.get_by_title("Tie with the one above").nth(1).click()
    expect(page.locator(".pm-footer")).to_contain_text("a1: b1 = b3 > b2")
    page.get_by_role("textbox", name="Name").fill("<b>Ann</b>")
    page.keyboard.press("Enter")
    expected = '[A]\n"<b>Ann</b>": b1 = b3 > b2\na2: b1\na3: b3\n\n[B]\n'
    expected += 'b1: "<b>Ann</b>" > a2\nb2: "<b>Ann</b>"\nb3: a3 > "<b>Ann</b>"\n'
    expect(lists).to_have_value(expected)
    # The renamed vertex stays selected, but a click after a change joins nobody.
    explorer.click("a2")
    expect(page.get_by_role("textbox", name="Name")).to_have_value("a2")
    page.get_by_role("textbox", name="Name").fill("Bo")
    page.keyboard.press("Enter")
    expected = expected.replace("a2", "Bo")
    expect(lists).to_have_value(expected)
    explorer.click("b2")
    expect(page.locator(".pm-footer")).to_contain_text("b2: ")
    explorer.settle()
    wait_until_kept(page)
    page.reload()
    expect(lists).to_have_value(expected)

    with browser.new_context() as stranger:
        Explorer(stranger.new_page(), f"{url}/build").expect_title("Staircase")


def test_edits_in_the_table_add_up_even_across_a_change_of_page(visit):
    explorer = visit("/build")
    page = explorer.page

    def edit(row, typed, utility):
        box = page.get_by_test_id("data-grid-canvas").bounding_box()
        page.mouse.dblclick(box["x"] + 0.68 * box["width"], box["y"] + 48 + 28 * row)
        page.locator(".gdg-input").fill(typed)
        page.keyboard.press("Enter")
        expect(explorer.cell("Utility")).to_contain_text(f"Utility {utility}")
        explorer.settle()

    edit(0, "40", 50)
    edit(0, "60", 70)
    for name, sign in (("Explore", ".pm-checklist"), ("Build", "textarea")):
        page.get_by_role("link", name=name).click()
        expect(page.locator(sign)).to_be_visible()
        explorer.settle()
    edit(1, "90", 102)
    page.get_by_role("button", name="Export and share").click()
    saved = popmatch.load(download(page, "Download"))
    assert [saved.utility(*pair) for pair in saved.edges[:2]] == [60, 90]
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Undo").click()
    expect(explorer.cell("Utility")).to_contain_text("Utility 70")
    explorer.settle()
    edit(0, "-2.5", 70)
    expect(page.get_by_role("alert")).to_contain_text('a1–b4: "-2.5" is not allowed')


def test_a_vertex_dragged_on_build_stays_through_an_edit_and_in_the_link(visit, browser):
    explorer = visit("/build")
    page, (x, y) = explorer.page, explorer.point("a2")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 150, y + 20, steps=5)
    page.mouse.up()
    page.wait_for_function(f"{VIEW}.data.dragged.length === 1")
    dragged = page.evaluate(f"{VIEW}.data.dragged")
    page.get_by_role("button", name="Add to B").click()
    page.wait_for_function(f"{VIEW}.nodes.length === 11")
    page.get_by_role("button", name="Export and share").click()
    with browser.new_context() as context:
        guest = Explorer(context.new_page(), page.get_by_test_id("stCode").inner_text().strip())
        assert guest.page.evaluate(f"{VIEW}.data.dragged") == dragged


def test_a_restart_of_the_server_loses_nothing(browser, tmp_path):
    port = free_port()
    with browser.new_context() as context:
        with running_app(tmp_path, port=port) as (url, _):
            explorer = Explorer(context.new_page(), url)
            explorer.open_sample("Two couples")
            explorer.click("a1", "b1")
            explorer.expect_counts(matching=1)
            wait_until_kept(explorer.page)
            session = explorer.page.evaluate("popmatchShelf.rest.session")
        app = explorer.page.locator(".stApp")
        expect(app).not_to_have_attribute("data-test-connection-state", "CONNECTED")
        with running_app(tmp_path, port=port):
            expect(app).to_have_attribute("data-test-connection-state", "CONNECTED", timeout=90_000)
            explorer.click("a2")
            state = "popmatchShelf.rest"
            explorer.page.wait_for_function(
                f"{state}.session !== '{session}' && {state}.phase === 'save'"
            )
            explorer.expect_title("Two couples")
            explorer.expect_counts(matching=1)


def test_exports_and_a_share_link(explorer, browser):
    page = explorer.page
    explorer.enter("Budget", 2)
    explorer.expect_counts(blocking=2)
    explorer.click("a4", "b3")
    page.locator(".pm-gm").click()
    expect(explorer.cell("Popular")).to_contain_text("Not popular")
    page.get_by_role("button", name="Export and share").click()
    svg = download(page, "SVG").read_text("utf-8")
    assert ("Rival: " in svg, "(−,−): " in svg) == (True, False)
    assert download(page, "PNG").read_bytes().startswith(b"\x89PNG")
    saved = popmatch.load(download(page, "Download")).saved
    assert (saved.budget, ("a4", "b3") in saved.matching) == (2, True)
    html, link = download(page, "Interactive HTML"), page.get_by_test_id("stCode").inner_text()

    with browser.new_context() as context:
        guest = Explorer(context.new_page(), link.strip())
        expect(guest.cell("Popular")).to_contain_text("Not popular")
        expect(guest.cell("Cost")).to_contain_text("budget 2")
        expect(guest.legend("minus")).to_have_attribute("aria-pressed", "false")
        assert "?" not in guest.page.url and "#" not in guest.page.url
        context.set_offline(True)
        offline = context.new_page()
        offline.set_content(html.read_text("utf-8"))
        expect(offline.locator('[data-layer="matching"]')).to_contain_text("Matching4")

    page.keyboard.press("Escape")
    explorer.upload("large.json", json.dumps(random_lists(2000, 5) | {"budget": 0}))
    explorer.expect_title("large.json")
    page.get_by_role("button", name="Export and share").click()
    expect(page.get_by_text("Too long for a link")).to_be_visible()
