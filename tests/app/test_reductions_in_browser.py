from playwright.sync_api import expect

from benchmarks.instances import LECTURE_FORMULA, LECTURE_GRAPH
from tests.app.browser import VIEW, download, wait_until_kept


def choose_mode(page, mode):
    page.get_by_role("radio", name=mode).click()
    expect(page.get_by_role("radio", name=mode)).to_be_checked()


def chip(page, key):
    return page.locator(f'.pm-source button[data-choice="{key}"]')


def go_to(page, title):
    steps = page.get_by_label("Go to a step")
    steps.select_option(label=steps.locator("option", has_text=title).inner_text())
    expect(page.locator(".pm-step .pm-title")).to_contain_text(title)


def type_in(page, label, text):
    page.get_by_label(label, exact=True).fill(text)
    page.get_by_label(label, exact=True).press("Enter")


def lit_edges(page):
    return page.evaluate(
        f"""{VIEW}.data.edges.filter((x) => x.band)
            .map((x) => [x.u, x.v].map((end) => {VIEW}.nodeById.get(end).name))"""
    )


def test_the_stepper_builds_in_place_and_source_and_gadget_light_each_other(visit):
    explorer = visit("/reductions")
    page, title = explorer.page, explorer.page.locator(".pm-step .pm-title")
    positions = page.evaluate(f"{VIEW}.at")
    expect(title).to_have_text("What we prove")
    go_to(page, "The edge that has to block")
    explorer.expect_counts(matching=2, blocking=1)
    page.get_by_role("button", name="Next").click()
    expect(title).to_contain_text("Clause c1 = x ∨ y")
    page.keyboard.press("ArrowRight")
    explorer.expect_counts(matching=6, path=6)
    page.get_by_role("button", name="Play").click()
    expect(title).to_contain_text("c2")
    page.get_by_label("Go to a step").select_option("13")
    expect(title).to_have_text("The question")
    explorer.expect_counts(matching=16)
    assert page.evaluate(f"{VIEW}.at") == positions

    page.wait_for_function(f"Math.abs({VIEW}.network.getScale() - {VIEW}.transform.zoom) < 1e-6")
    explorer.click("a_1^{y,t}")
    expect(page.locator(".pm-chip.pm-lit")).to_have_attribute("data-choice", "y,t")
    chip(page, "c2,1").click()
    page.wait_for_function(f"{VIEW}.data.gadgets.patches.find((x) => x.lit)?.label === '¬x'")
    page.wait_for_function(f"{VIEW}.network.getScale() > 1.3")


def test_the_proof_by_hand_and_the_way_to_explore(visit):
    explorer = visit("/reductions")
    page, beside = explorer.page, explorer.page.locator(".st-key-beside")
    choose_mode(page, "Choose")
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
    page.get_by_role("button", name="Open in Explore").click()
    explorer.expect_title("SAT: the basic reduction")
    expect(explorer.cell("Popular")).to_contain_text("no rival wins")
    assert page.evaluate(places) == drawn


def test_picking_a_clique(visit):
    explorer = visit("/reductions")
    page, beside = explorer.page, explorer.page.locator(".st-key-beside")
    explorer.choose("Reduction", "Clique: one useful edge")
    choose_mode(page, "Choose")
    for key in ("G1:a2", "G2:b", "G3:c"):
        chip(page, key).click()
        expect(chip(page, key)).to_have_attribute("aria-pressed", "true")
    expect(beside).to_contain_text("✗ Cost 7, over budget 6")
    chip(page, "G1:a1").click()
    expect(beside).to_contain_text("Nothing fails")
    page.get_by_role("button", name="Open in Budget").click()
    expect(beside).to_contain_text("The least budget that reaches the target 1 is 6.")


def test_each_step_names_what_it_points_at_legibly_and_in_view(visit):
    explorer = visit("/reductions")
    page = explorer.page
    type_in(page, "Formula", LECTURE_FORMULA)
    expect(page.locator(".pm-stepper span")).to_have_text("1/30")
    legible = f"""() => {{
      const view = {VIEW}, {{ look, named }} = view.lettering ?? {{}}, stage = view.chrome.stage;
      const inView = (id) => {{
        const {{ x, y }} = view.network.canvasToDOM(view.at[id]);
        return x > 0 && y > 0 && x < stage.clientWidth && y < stage.clientHeight;
      }};
      const {{ focus, landmarks }} = view.data.gadgets;
      return look && look.name_size * view.network.getScale() >= 12 && focus.every(inView)
        && landmarks.every((id) => named.some((node) => node.id === id));
    }}"""
    for title in ("Clause c2", "The path Q of z", "Consistency edges of c3", "is cut"):
        go_to(page, title)
        explorer.settle()
        page.wait_for_function(legible)
    across = page.evaluate(f"Object.fromEntries({VIEW}.nodes.map((x) => [x.name, x.x]))")
    assert across["a_0^{c2,1}"] < across["a_0^{c2,2}"] < across["a_0^{c2,3}"]


def test_breaking_a_claim_lights_just_the_guilty_edge_and_a_refresh_keeps_the_step(visit):
    explorer = visit("/reductions")
    page, caption = explorer.page, explorer.page.locator(".pm-caption")
    explorer.choose("Reduction", "Clique: one useful edge")
    type_in(page, "Coloured graph", LECTURE_GRAPH)
    expect(page.locator(".pm-coloured circle")).to_have_count(8)
    go_to(page, "The picked vertices are a clique")
    for key in ("G1:a2", "G2:b2", "G3:c2"):
        page.locator(f'.pm-coloured [data-choice="{key}"]').click()
    expect(caption).to_contain_text("a2 and c2 are not joined")
    explorer.expect_counts(path=1)
    assert lit_edges(page) == [["a_{a2}", "b_{a3,c2}"]]
    page.get_by_role("button", name="Back to the claim").click()
    expect(caption).to_contain_text("a1, b1, c1 are all joined")
    wait_until_kept(page)
    page.reload()
    expect(caption).to_contain_text("a1, b1, c1 are all joined")


def test_presenting_with_a_clicker_and_taking_the_slides_away(visit):
    explorer = visit("/reductions")
    page, title = explorer.page, explorer.page.locator(".pm-step .pm-title")
    page.get_by_role("button", name="Present", exact=True).click()
    expect(page.get_by_label("Formula", exact=True)).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(title).to_have_text("The plan")
    assert page.locator(".pm-caption").bounding_box()["width"] == page.evaluate("innerWidth")
    page.keyboard.press("PageUp")
    expect(title).to_have_text("What we prove")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Export and share").click()
    page.get_by_role("button", name="Make the slides").click()
    assert "Each chosen literal is true" in download(page, "HTML slides").read_text("utf-8")
