"""A teacher steps through algorithms, and hands out links to single steps."""

from playwright.sync_api import expect

from tests.app.journeys.browser import LAPTOP, Explorer

AT_LEVEL_2 = "/algorithms?algorithm=two-level&sample=thesis_supervisors&step=14"
PHONE_SCREEN = {"width": 390, "height": 844}


def test_a_class_on_algorithms(profile, url):
    Explorer(profile, f"{url}/algorithms?algorithm=two-level").walk(
        a_link_opens_a_fitting_sample_and_the_address_follows_the_step,
        presenting_keeps_the_lists_the_levels_and_their_key,
        the_busiest_step_is_calm_and_fits_a_phone,
        stepping_lights_the_line_and_crosses_off_the_lists,
        the_arrow_keys_step_unless_the_graphs_cursor_has_them,
        the_class_predicts_before_the_step_is_shown,
        each_link_opens_its_own_instance_and_step_whatever_the_browser_holds,
    )


def steps(page):
    return page.get_by_label("Go to a step")


def rewind(explorer):
    steps(explorer.page).select_option(index=0)
    explorer.page.wait_for_url("**step=1")
    explorer.settle()


def start_gale_shapley(explorer):
    explorer.choose("Algorithm", "Gale–Shapley")
    explorer.page.wait_for_url("**algorithm=gale-shapley*step=1")
    explorer.settle()


def a_link_opens_a_fitting_sample_and_the_address_follows_the_step(explorer):
    page = explorer.page
    explorer.expect_title("Thesis supervisors")
    rising = steps(page).locator("option", has_text="level 2").first
    steps(page).select_option(label=rising.inner_text())
    expect(page.locator(".pm-caption")).to_contain_text("starts over on level 2")
    expect(steps(page)).to_have_value("13")
    page.wait_for_url(explorer.origin + AT_LEVEL_2)


def presenting_keeps_the_lists_the_levels_and_their_key(explorer):
    board = explorer.page.locator(".pm-board")
    explorer.press("Present")
    expect(explorer.page.locator(".pm-code")).to_be_hidden()
    for part in (".pm-crossed", "small:text('level 2')", ".pm-text:text('crossed off')"):
        expect(board.locator(part).first).to_be_in_viewport(ratio=1)
        expect(board.locator(part).first).to_be_visible()
    explorer.page.keyboard.press("Escape")


def the_busiest_step_is_calm_and_fits_a_phone(explorer):
    page = explorer.page
    explorer.choose("Algorithm", "Algorithm 1 (hints)")
    explorer.press("Open its sample")
    explorer.press("Jump to where")
    expect(page.locator(".pm-caption")).to_contain_text("naive")
    explorer.settle()
    assert len(explorer.controls()) <= 25
    page.set_viewport_size(PHONE_SCREEN)
    page.locator(".pm-board").scroll_into_view_if_needed()
    expect(page.locator(".pm-stage")).to_be_in_viewport(ratio=1)
    page.set_viewport_size(LAPTOP)


def stepping_lights_the_line_and_crosses_off_the_lists(explorer):
    page = explorer.page
    start_gale_shapley(explorer)
    explorer.press("Open its sample, “Staircase”")
    explorer.expect_title("Staircase")
    explorer.press("Next")
    expect(page.locator(".pm-code .pm-current")).to_contain_text("proposes")
    expect(explorer.legend("path")).to_have_text("This step1")
    steps(page).select_option(index=steps(page).locator("option").count() - 2)
    explorer.expect_counts(matching=5)
    expect(page.locator(".pm-crossed").first).to_be_visible()


def the_arrow_keys_step_unless_the_graphs_cursor_has_them(explorer):
    page = explorer.page
    rewind(explorer)
    page.locator(".pm-surface").click(position={"x": 5, "y": 5})
    for key in ("ArrowRight", "ArrowDown", "ArrowRight", "ArrowRight", "Escape", "ArrowRight"):
        page.keyboard.press(key)
    expect(steps(page)).to_have_value("2")
    explorer.choose("Algorithm", "Largest popular matching")
    expect(page.locator(".pm-code")).to_contain_text("level 2")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".pm-code .pm-current")).to_contain_text("proposes")
    expect(page.locator(".pm-code")).to_contain_text("level 2")


def the_class_predicts_before_the_step_is_shown(explorer):
    page, caption = explorer.page, explorer.page.locator(".pm-caption")
    start_gale_shapley(explorer)
    page.get_by_text("Ask me to predict each step").click()
    expect(caption).to_contain_text("proposes next. To whom?")
    page.keyboard.press("PageDown")
    explorer.press("Refuses")
    expect(caption).to_contain_text("✗ You said: Refuses")
    expect(caption).to_contain_text("anyone is better than nobody")


def each_link_opens_its_own_instance_and_step_whatever_the_browser_holds(explorer):
    caption = explorer.page.locator(".pm-caption")
    explorer.upload("lists.txt", "ann: bob cy\nbob: ann\ncy: ann")
    explorer.expect_title("lists.txt")
    explorer.expect_counts(other=2)
    explorer.press("Next")
    expect(caption).to_contain_text("ann proposes to bob")
    share_link = explorer.share_link()
    explorer.close_menu()
    explorer.press("Open its sample, “Staircase”")
    explorer.expect_title("Staircase")
    explorer.wait_until_kept()
    with explorer.another_tab(AT_LEVEL_2) as linked:
        linked.walk(an_address_opens_its_sample_and_steps_stay_out_of_the_history)
        linked.load(share_link)
        expect(linked.page.locator(".pm-caption")).to_contain_text("ann proposes to bob")


def an_address_opens_its_sample_and_steps_stay_out_of_the_history(explorer):
    page, entries = explorer.page, explorer.page.evaluate("history.length")
    explorer.expect_title("Thesis supervisors")
    expect(page.locator(".pm-caption")).to_contain_text("starts over on level 2")
    expect(steps(page)).to_have_value("13")
    page.get_by_role("button", name="Back", exact=True).click()
    page.wait_for_url("**step=13")
    assert page.evaluate("history.length") == entries
    explorer.press("Undo")
    explorer.expect_title("Staircase")
