"""A lecturer presents a proof from SAT and one from Clique, and lets the class attack them."""

from playwright.sync_api import expect

from benchmarks.instances import LECTURE_FORMULA, LECTURE_GRAPH
from tests.app.journeys.browser import VIEW, Explorer

_LEGIBLE = f"""() => {{
  const view = {VIEW}, {{ look, named }} = view.lettering ?? {{}}, stage = view.chrome.stage;
  const inView = (id) => {{
    const {{ x, y }} = view.network.canvasToDOM(view.at[id]);
    return x > 0 && y > 0 && x < stage.clientWidth && y < stage.clientHeight;
  }};
  const {{ focus, landmarks }} = view.data.gadgets;
  return look && look.name_size * view.network.getScale() >= 12 && focus.every(inView)
    && landmarks.every((id) => named.some((node) => node.id === id));
}}"""


def test_a_lecture_on_hardness(profile, url):
    Explorer(profile, f"{url}/reductions").walk(
        the_first_screen_is_calm_and_a_mistake_stays_in_view,
        the_stepper_builds_in_place,
        source_and_gadget_light_each_other,
        presenting_with_a_clicker_and_taking_the_slides_away,
        the_proof_by_hand_and_the_way_to_explore,
        each_step_names_what_it_points_at_legibly_and_in_view,
        picking_a_clique_and_the_way_to_budget,
        breaking_a_claim_lights_just_the_guilty_edge_and_a_refresh_keeps_the_step,
        text_and_picture_are_seen_together_on_a_laptop_and_a_phone,
    )


def test_a_student_takes_a_gadget_apart(profile, url):
    Explorer(profile, f"{url}/reductions").walk(
        the_bench_opens_on_the_gadget_that_is_lit,
        a_change_shows_in_the_table_and_outlasts_a_refresh,
        an_input_that_breaks_it_is_found,
    )


def the_bench_opens_on_the_gadget_that_is_lit(explorer):
    chip(explorer.page, "x").click()
    explorer.press("Take this gadget apart")
    expect(explorer.beside).to_contain_text("Variable x")
    expect(explorer.beside).to_contain_text("Of 4 states, only the first lets a path through.")
    explorer.expect_counts(path=5)
    assert len(explorer.controls()) <= 25
    expect(explorer.page.locator(".pm-states table")).to_be_in_viewport(ratio=1)


def a_change_shows_in_the_table_and_outlasts_a_refresh(explorer):
    explorer.click("a_0^{x,t}", "b_0^{x,f}")
    expect(explorer.page.locator(".pm-states tr").nth(1)).to_contain_text("(−,+)")
    explorer.page.locator(".pm-cards > div").last.get_by_title("Move down").nth(1).click()
    expect(explorer.page.locator(".pm-states mark")).to_have_text(["changed"])
    explorer.refresh()
    expect(explorer.beside).to_contain_text("Variable x, altered")


def an_input_that_breaks_it_is_found(explorer):
    explorer.press("Put it back")
    expect(explorer.beside).to_contain_text("One input proves nothing.")
    type_in(explorer.page, "Formula", "x & ~x")
    expect(explorer.beside).to_contain_text("A wrong “yes”")
    explorer.press("Restore the original")
    expect(explorer.beside).not_to_contain_text("ltered")


def choose_mode(explorer, mode):
    explorer.page.get_by_role("radio", name=mode).click()
    expect(explorer.page.get_by_role("radio", name=mode)).to_be_checked()


def chip(page, key):
    return page.locator(f'.pm-source button[data-choice="{key}"]')


def step_title(page):
    return page.locator(".pm-step .pm-title")


def go_to_step(page, title):
    steps = page.get_by_label("Go to a step")
    steps.select_option(label=steps.locator("option", has_text=title).inner_text())
    expect(step_title(page)).to_contain_text(title)


def type_in(page, label, text):
    page.get_by_role("button", name=f"Change the {label.lower()}").click()
    page.get_by_label(label, exact=True).fill(text)
    page.get_by_label(label, exact=True).press("Enter")


def open_in(explorer, title):
    explorer.press("Open in")
    explorer.press(f"Open in {title}")


def lit_edges(page):
    return page.evaluate(
        f"""{VIEW}.data.edges.filter((x) => x.band)
            .map((x) => [x.u, x.v].map((end) => {VIEW}.nodeById.get(end).name))"""
    )


def the_first_screen_is_calm_and_a_mistake_stays_in_view(explorer):
    page, field = explorer.page, explorer.page.get_by_label("Formula", exact=True)
    expect(chip(page, "c1")).to_be_in_viewport()
    assert len(explorer.controls()) <= 25
    explorer.press("Change the formula")
    field.fill("((x | y) & z | w)")
    explorer.refresh()
    expect(field).to_have_value("((x | y) & z | w)")
    field.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("column 14")
    explorer.refresh()
    expect(field).to_be_in_viewport()
    expect(page.get_by_role("alert")).to_be_in_viewport()
    field.fill("(x | y) & ~x")
    field.press("Enter")
    expect(field).to_have_count(0)


def the_stepper_builds_in_place(explorer):
    page, title = explorer.page, step_title(explorer.page)
    positions = page.evaluate(f"{VIEW}.at")
    expect(title).to_have_text("What we prove")
    go_to_step(page, "The edge that has to block")
    explorer.expect_counts(matching=2, blocking=1)
    explorer.press("Next")
    expect(title).to_have_text("Each literal of a clause gets a cycle")
    page.keyboard.press("ArrowRight")
    explorer.expect_counts(matching=8, path=6)
    explorer.press("Play")
    expect(title).to_contain_text("variable")
    page.get_by_label("Go to a step").select_option("8")
    expect(title).to_have_text("The question")
    explorer.expect_counts(matching=16)
    assert page.evaluate(f"{VIEW}.at") == positions


def source_and_gadget_light_each_other(explorer):
    page = explorer.page
    page.wait_for_function(f"Math.abs({VIEW}.network.getScale() - {VIEW}.transform.zoom) < 1e-6")
    explorer.click("a_1^{y,t}")
    expect(page.locator(".pm-chip.pm-lit")).to_have_attribute("data-choice", "y,t")
    chip(page, "c2,1").click()
    page.wait_for_function(f"{VIEW}.data.gadgets.patches.find((x) => x.lit)?.label === '¬x'")
    page.wait_for_function(f"{VIEW}.network.getScale() > 1.3")


def presenting_with_a_clicker_and_taking_the_slides_away(explorer):
    page, title = explorer.page, step_title(explorer.page)
    go_to_step(page, "What we prove")
    page.get_by_role("button", name="Present", exact=True).click()
    expect(page.get_by_role("button", name="Change the formula")).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(title).to_have_text("The plan")
    assert page.locator(".pm-caption").bounding_box()["width"] == page.evaluate("innerWidth")
    page.keyboard.press("PageUp")
    expect(title).to_have_text("What we prove")
    page.keyboard.press("Escape")
    explorer.press("Export and share")
    explorer.press("Make the slides")
    assert "Each chosen literal is true" in explorer.download("Slides, HTML").read_text("utf-8")
    explorer.close_menu()


def the_proof_by_hand_and_the_way_to_explore(explorer):
    page, beside = explorer.page, explorer.beside
    choose_mode(explorer, "Solve by hand")
    expect(beside).to_contain_text("c1 has chosen no literal")
    for key in ("c1,2", "c2,1"):
        chip(page, key).click()
        expect(chip(page, key)).to_have_attribute("aria-pressed", "true")
    expect(beside).to_contain_text("✓ Popular")
    expect(beside).to_contain_text("✗ Cost 2, over budget 1")
    chip(page, "x").click()
    expect(beside).to_contain_text("Nothing fails")
    page.wait_for_function(f"{VIEW}.data.gadgets.patches.filter((x) => x.switched).length === 4")

    places = f"{VIEW}.nodes.map((x) => [x.name, x.x, x.y])"
    drawn = page.evaluate(places)
    open_in(explorer, "Explore")
    explorer.expect_title("SAT: the basic reduction")
    explorer.expect_answer("popular")
    assert page.evaluate(places) == drawn


def each_step_names_what_it_points_at_legibly_and_in_view(explorer):
    page = explorer.page
    explorer.go_to("Reductions")
    choose_mode(explorer, "Proof")
    type_in(page, "Formula", LECTURE_FORMULA)
    expect(chip(page, "c3")).to_be_visible()
    for title in ("gets a cycle", "take a value", "Consistency edges join", "is cut", "strands"):
        go_to_step(page, title)
        explorer.settle()
        page.wait_for_function(_LEGIBLE)
    across = page.evaluate(f"Object.fromEntries({VIEW}.nodes.map((x) => [x.name, x.x]))")
    assert across["a_0^{c2,1}"] < across["a_0^{c2,2}"] < across["a_0^{c2,3}"]


def picking_a_clique_and_the_way_to_budget(explorer):
    page, beside = explorer.page, explorer.beside
    explorer.choose("Reduction", "Clique: one useful edge")
    choose_mode(explorer, "Solve by hand")
    for key in ("G1:a2", "G2:b", "G3:c"):
        chip(page, key).click()
        expect(chip(page, key)).to_have_attribute("aria-pressed", "true")
    expect(beside).to_contain_text("✗ Cost 7, over budget 6")
    chip(page, "G1:a1").click()
    expect(beside).to_contain_text("Nothing fails")
    open_in(explorer, "Budget")
    expect(beside).to_contain_text("The least budget that reaches the target 1 is 6.")


def breaking_a_claim_lights_just_the_guilty_edge_and_a_refresh_keeps_the_step(explorer):
    page, caption = explorer.page, explorer.page.locator(".pm-caption")
    explorer.go_to("Reductions")
    choose_mode(explorer, "Proof")
    type_in(page, "Coloured graph", LECTURE_GRAPH)
    expect(page.locator(".pm-coloured circle")).to_have_count(8)
    explorer.settle()
    go_to_step(page, "The picked vertices are a clique")
    for key in ("G1:a2", "G2:b2", "G3:c2"):
        page.locator(f'.pm-coloured [data-choice="{key}"]').click()
    expect(caption).to_contain_text("a2 and c2 are not joined")
    explorer.expect_counts(path=1)
    assert lit_edges(page) == [["a_{a2}", "b_{a3,c2}"]]
    explorer.press("Back to the claim")
    expect(caption).to_contain_text("The clique is a1, b1, c1")
    explorer.refresh()
    expect(caption).to_contain_text("The clique is a1, b1, c1")


def text_and_picture_are_seen_together_on_a_laptop_and_a_phone(explorer):
    page, last_button = explorer.page, explorer.page.locator(".pm-option").last
    page.set_viewport_size({"width": 1280, "height": 800})
    for part in (".pm-canvas", ".pm-source", ".pm-caption"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 390, "height": 844})
    expect(step_title(page)).to_be_in_viewport(ratio=1)
    last_button.evaluate("(x) => x.scrollIntoView({ block: 'center' })")
    for part in (page.locator(".pm-canvas"), last_button):
        expect(part).to_be_in_viewport(ratio=0.95)
