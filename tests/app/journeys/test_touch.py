"""A visitor with a touch screen: first a phone's, and then a tablet's."""

import re

from playwright.sync_api import expect

from tests.app.journeys.browser import LAPTOP, Explorer, new_profile

PHONE = {"width": 390, "height": 844}


def test_by_touch(browser, url):
    with new_profile(browser, viewport=PHONE, has_touch=True) as profile:
        Explorer(profile, url).walk(
            a_phone_has_the_budget_in_reach,
            a_swipe_over_the_graph_scrolls_the_page,
            the_first_tap_on_a_page_counts_after_only_the_main_area_has_rerun,
            a_tap_waits_for_what_was_typed,
            back_and_forward_keep_what_was_typed,
        )


def a_phone_has_the_budget_in_reach(explorer):
    explorer.page.get_by_role("slider").tap()
    explorer.expect_answer("within budget 2 has utility 16")
    for part in (".pm-budget", ".pm-canvas", ".pm-answer"):
        expect(explorer.page.locator(part)).to_be_in_viewport(ratio=0.999)


def a_swipe_over_the_graph_scrolls_the_page(explorer):
    (x, y), page = explorer.point("a3", "b1"), explorer.page
    touch = page.context.new_cdp_session(page)
    for kind, moved in [("touchStart", 0), *(("touchMove", 20 * step) for step in range(1, 8))]:
        point = {"x": x, "y": y - moved}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchCancel", "touchPoints": []})
    expect(explorer.heading).not_to_be_in_viewport(ratio=1)
    explorer.heading.evaluate("(x) => x.scrollIntoView({ block: 'end' })")


def the_first_tap_on_a_page_counts_after_only_the_main_area_has_rerun(explorer):
    page = explorer.page
    page.get_by_role("button", name="Lists", exact=True).tap()
    expect(page.locator(".pm-rows")).to_be_visible()
    explorer.settle()
    page.locator(".pm-phone-pages").get_by_role("button", name="Learn").tap()
    expect(page.locator(".pm-task")).to_be_visible()
    expect(page).to_have_url(re.compile("/learn"))


def a_tap_waits_for_what_was_typed(explorer):
    page = explorer.page
    page.set_viewport_size(LAPTOP)
    explorer.go_to("Build")
    explorer.lists.fill("ann: bob > cy\nbob: ann")
    explorer.button("Add to A").tap()
    expect(explorer.lists).to_have_value('ann: bob > cy\n"a1":\nbob: ann')
    explorer.settle()
    explorer.lists.fill("ann: bob > cy\nbob: ann\ncy: ann")
    page.get_by_role("link", name="Explore").tap()
    expect(page.locator(".pm-checklist")).to_be_visible()
    expect(explorer.heading).to_contain_text("1 + 2")


def back_and_forward_keep_what_was_typed(explorer):
    page = explorer.page
    page.get_by_role("link", name="Build").tap()
    explorer.lists.fill("left: behind")
    page.go_back()
    expect(page.locator(".pm-checklist")).to_be_visible()
    page.go_forward()
    expect(explorer.lists).to_have_value("left: behind")
