"""Streamlit fetches each kind of widget when it is first shown, so some appear late."""

import re

import pytest
from playwright.sync_api import expect

from tests.app.browser import Explorer


def test_a_widget_that_appears_after_a_second_run_has_its_value(browser, url):
    with browser.new_context() as context:
        held = []
        context.route(re.compile(r"/ButtonGroup\.[\w-]+\.js"), lambda x: held.append(x))
        explorer = Explorer(context.new_page(), f"{url}/build")
        assert len(held) == 1
        for request in held:
            request.continue_()
        expect(explorer.page.get_by_role("radio", name="unit")).to_be_checked()
        explorer.page.get_by_role("button", name="Add to A").click()
        expect(explorer.page.locator(".pm-heading")).to_contain_text("6 + 5")
        expect(explorer.cell("Cost")).to_contain_text("budget 1")


@pytest.mark.parametrize("opening", ["return {}", "throw new Error('Denied')"])
def test_the_controls_arrive_though_the_storage_stalls_or_fails(browser, url, opening):
    with browser.new_context() as context:
        page = context.new_page()
        page.add_init_script(f"indexedDB.open = () => {{ {opening} }}")
        page.goto(url)
        expect(page.get_by_role("spinbutton", name="Budget", exact=True)).to_have_value("1")
        expect(page.get_by_test_id("stException")).to_have_count(0)
