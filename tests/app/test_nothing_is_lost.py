"""Refreshes, restarts, several tabs and hurried presses, in the browser."""

import json

from playwright.sync_api import expect

import popmatch
from benchmarks.serving import free_port, running_app
from tests.app.browser import VIEW, Explorer, download, wait_until_kept
from tests.app.test_saved_state import STATE

PICTURE = f"{VIEW}.data.edges.map((x) => [x.u, x.v, x.role, x.band, x.cut])"
SESSION = "popmatchShelf.rest.session"


def box(explorer):
    return explorer.page.get_by_role("textbox", name="Lists, best first")


def reload(explorer):
    explorer.settle()
    wait_until_kept(explorer.page)
    explorer.page.reload()
    explorer.wait_until_restored()


def put(page, key, expression):
    page.evaluate(
        f"""async (key) => {{
          const writing = (await popmatchShelf.database).transaction("state", "readwrite");
          writing.objectStore("state").put({expression}, key);
          await new Promise((resolve) => (writing.oncomplete = resolve));
        }}""",
        key,
    )


def test_each_tab_shows_the_same_after_a_refresh_a_restart_and_through_a_link(browser, tmp_path):
    # It has several optima at budget 1.
    document = popmatch.generate(6, length=3, seed=6).to_dict() | {"name": "Mine", "budget": 0}
    port = free_port()
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        with running_app(tmp_path, port=port) as (url, _):
            first = Explorer(context.new_page(), url)
            first.upload("mine.json", json.dumps(document))
            first.expect_title("Mine")
            first.enter("Budget", 1)
            expect(first.cell("Cost")).to_contain_text("of budget 1")
            first.settle()
            picture = first.page.evaluate(PICTURE)
            wait_until_kept(first.page)

            second = Explorer(context.new_page(), f"{url}/build")
            second.expect_title("Mine")
            second.open_sample("Two couples")
            wait_until_kept(second.page)
            reload(first)
            first.expect_title("Mine")
            assert first.page.evaluate(PICTURE) == picture
            Explorer(context.new_page(), url).expect_title("Two couples")

            half_typed = box(second).input_value() + "# not yet applied"
            box(second).fill(half_typed)
            second.page.reload()
            expect(box(second)).to_have_value(half_typed)
            box(second).press_sequentially("!")
            sessions = [tab.page.evaluate(SESSION) for tab in (first, second)]
        app = first.page.locator(".stApp")
        expect(app).not_to_have_attribute("data-test-connection-state", "CONNECTED")
        with running_app(tmp_path, port=port):
            for tab, session in zip((first, second), sessions, strict=True):
                tab.page.wait_for_function(f"{SESSION} !== '{session}'", timeout=90_000)
                tab.wait_until_restored()
            first.expect_title("Mine")
            assert first.page.evaluate(PICTURE) == picture
            second.expect_title("Two couples")
            expect(box(second)).to_have_value(half_typed + "!")
            first.page.get_by_role("button", name="Export and share").click()
            link = first.page.get_by_test_id("stCode").inner_text().strip()
            with browser.new_context() as elsewhere:
                guest = Explorer(elsewhere.new_page(), link)
                guest.expect_title("Mine")
                assert guest.page.evaluate(PICTURE) == picture
    assert {x[2] for x in picture} >= {"matching", "blocking", "minus"}
    assert any(x[3] for x in picture)


def test_a_tap_or_a_download_waits_for_what_was_typed(browser, url):
    with browser.new_context(viewport={"width": 1366, "height": 768}, has_touch=True) as context:
        explorer = Explorer(context.new_page(), f"{url}/build")
        page = explorer.page
        box(explorer).fill("ann: bob > cy\nbob: ann")
        page.get_by_role("button", name="Add to A").tap()
        expect(box(explorer)).to_have_value('ann: bob > cy\n"a1":\nbob: ann')
        explorer.settle()
        box(explorer).fill("ann: bob > cy\nbob: ann\ncy: ann")
        page.get_by_role("link", name="Explore").tap()
        expect(page.locator(".pm-checklist")).to_be_visible()
        expect(page.locator(".pm-heading")).to_contain_text("1 + 2")
        page.get_by_role("link", name="Build").tap()
        box(explorer).fill("left: behind")
        page.go_back()
        expect(page.locator(".pm-checklist")).to_be_visible()
        page.go_forward()
        expect(box(explorer)).to_have_value("left: behind")

        page.goto(f"{url}/learn?exercise=blocking&seed=7")
        page.get_by_role("button", name="Printable worksheet").click()
        count, downloads = page.get_by_role("spinbutton", name="Exercises"), []
        page.on("download", lambda started: downloads.append(started))
        count.fill("2.5")
        page.get_by_role("button", name="Exercises, HTML").click()
        expect(count).to_be_focused()
        expect(count).to_have_value("2.5")
        count.fill("10")
        for kind in ("Exercises", "Solutions"):
            assert download(page, f"{kind}, HTML").read_text("utf-8").count("<section>") == 10
        assert len(downloads) == 2


def test_lessons_are_merged_and_saving_outlasts_a_lost_connection(visit):
    learner, other = visit("/learn?lesson=ties"), visit()
    learner.click("a1", "b2")
    learner.page.wait_for_function(f"{VIEW}.data.nodes.find((x) => x.name === 'b2').matched")
    learner.click("a2", "b1")
    expect(learner.page.get_by_text("1 of 15 done")).to_be_visible()
    learner.page.wait_for_function("popmatchShelf.saved?.endsWith('ties')")
    other.page.evaluate("async () => (await popmatchShelf.database).close()")
    other.open_sample("Two couples")
    reload(other)
    other.expect_title("Two couples")
    expect(visit("/learn").page.get_by_text("1 of 15 done")).to_be_visible()


def test_a_record_of_an_earlier_release_opens_even_if_it_is_over_25_mb(visit):
    record = json.loads(STATE) | {"lessons": ["ties"]}
    wait_until_kept(page := visit().page)
    put(page, "current", f"{json.dumps(json.dumps(record))}.replace(',', ','.padEnd(3e7))")
    explorer = visit("/build")
    explorer.expect_title(record["instance"]["name"])
    explorer.page.get_by_role("link", name="Learn").click()
    expect(explorer.page.get_by_text("1 of 15 done")).to_be_visible()


def test_a_link_opens_the_sample_that_it_names_and_steps_stay_out_of_the_history(visit):
    explorer = visit()
    explorer.upload("mine.txt", "ann: bob\nbob: ann")
    explorer.expect_title("mine.txt")
    explorer.open_sample("Staircase")
    wait_until_kept(explorer.page)
    linked = visit("/algorithms?algorithm=two-level&sample=thesis_supervisors&step=14")
    page, entries = linked.page, linked.page.evaluate("history.length")
    linked.expect_title("Thesis supervisors")
    expect(page.get_by_label("Go to a step")).to_have_value("13")
    page.get_by_role("button", name="Back", exact=True).click()
    page.wait_for_url("**step=13")
    assert page.evaluate("history.length") == entries
    page.get_by_role("button", name="Undo").click()
    linked.expect_title("Staircase")
