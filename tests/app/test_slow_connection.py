"""Streamlit fetches each kind of widget when it is first shown, so some appear late."""

import re

from playwright.sync_api import expect

from tests.app.browser import Explorer


def test_a_widget_that_appears_after_a_second_run_has_its_value(browser, url):
    with browser.new_context() as context:
        held = []
        context.route(re.compile(r"/(ButtonGroup|Slider)\.[\w-]+\.js"), lambda x: held.append(x))
        explorer = Explorer(context.new_page(), f"{url}/build")
        assert len(held) == 2
        for request in held:
            request.continue_()
        expect(explorer.page.get_by_role("radio", name="unit")).to_be_checked()
        explorer.page.get_by_role("button", name="Add to A").click()
        expect(explorer.page.locator(".pm-heading")).to_contain_text("6 + 5")
        expect(explorer.cell("Cost")).to_contain_text("budget 1")
