"""Browsers whose storage is slow, refused, or full of an earlier release's work."""

import json
from pathlib import Path

from playwright.sync_api import expect

from tests.app.journeys.browser import Explorer

RECORD = Path(__file__).parents[2] / "cases" / "saved_state_v1.json"

_STORE_AS_RELEASE_1_DID = """async (record) => {
  const opening = indexedDB.open("popmatch", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("state");
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const writing = opening.result.transaction("state", "readwrite");
  writing.objectStore("state").put(record.replace(",", ",".padEnd(30_000_000)), "current");
  await new Promise((resolve) => (writing.oncomplete = resolve));
}"""


def test_troubled_storage(profile, url):
    the_controls_arrive_though_opening_the_storage_does_this(profile, url, "return {}")
    the_controls_arrive_though_opening_the_storage_does_this(profile, url, "throw Error('Denied')")
    a_record_of_an_earlier_release_opens_even_if_it_is_over_25_mb(profile, url)


def the_controls_arrive_though_opening_the_storage_does_this(profile, url, opening):
    with profile.new_page() as page:
        page.add_init_script(f"indexedDB.open = () => {{ {opening} }}")
        page.goto(url)
        expect(page.get_by_role("spinbutton", name="Budget", exact=True)).to_have_value("1")
        expect(page.get_by_test_id("stException")).to_have_count(0)


def a_record_of_an_earlier_release_opens_even_if_it_is_over_25_mb(profile, url):
    record = json.loads(RECORD.read_text("utf-8")) | {"lessons": ["ties"]}
    with profile.new_page() as page:
        # Any page of the app's host can reach its storage, and this one loads at once.
        page.goto(f"{url}/_stcore/health")
        page.evaluate(_STORE_AS_RELEASE_1_DID, json.dumps(record))
    with Explorer(profile, f"{url}/build") as explorer:
        explorer.expect_title(record["instance"]["name"])
        explorer.go_to("Learn")
        expect(explorer.page.get_by_text("1 of 25 done")).to_be_visible()
