from playwright.sync_api import expect

from tests.app.browser import VIEW


def choose_mode(page, mode):
    page.get_by_role("radio", name=mode).click()
    expect(page.get_by_role("radio", name=mode)).to_be_checked()


def chip(page, key):
    return page.locator(f'.pm-source [data-choice="{key}"]')


def test_the_stepper_builds_in_place_and_source_and_gadget_light_each_other(visit):
    explorer = visit("/reductions")
    page, title = explorer.page, explorer.page.locator(".pm-step .pm-title")
    positions = page.evaluate(f"{VIEW}.at")
    explorer.expect_counts(matching=2, blocking=1)
    page.get_by_role("button", name="Next").click()
    expect(title).to_contain_text("Clause c1 = x ∨ y")
    page.keyboard.press("ArrowRight")
    explorer.expect_counts(matching=6, path=6)
    page.get_by_role("button", name="Play").click()
    expect(title).to_contain_text("c2")
    page.get_by_label("Step", exact=True).fill("11")
    expect(title).to_have_text("The question")
    explorer.expect_counts(matching=16)
    assert page.evaluate(f"{VIEW}.at") == positions

    explorer.click("a_1^{y,t}")
    expect(page.locator(".pm-chip.pm-lit")).to_have_attribute("data-choice", "y,t")
    chip(page, "c2,1").click()
    page.wait_for_function(f"{VIEW}.data.patches.find((x) => x.lit)?.label === '¬x'")
    page.get_by_text("Follow the current gadget").click()
    page.wait_for_function(f"{VIEW}.network.getScale() > 1.4")


def test_the_proof_by_hand_and_the_way_to_explore(visit):
    explorer = visit("/reductions")
    page, beside = explorer.page, explorer.page.locator(".st-key-beside")
    choose_mode(page, "Prove")
    expect(beside).to_contain_text("breaks this condition")
    for key in ("c1,2", "c2,1"):
        chip(page, key).click()
        expect(chip(page, key)).to_have_attribute("aria-pressed", "true")
    expect(beside).to_contain_text("✓ Popular")
    expect(beside).to_contain_text("✗ Cost 2, over budget 1")
    chip(page, "x").click()
    expect(beside).to_contain_text("Feasible: the formula is satisfied")
    page.wait_for_function(f"{VIEW}.data.edges.filter((x) => x.cut).length >= 4")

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
    choose_mode(page, "Prove")
    for key in ("G1:a2", "G2:b", "G3:c"):
        chip(page, key).click()
        expect(chip(page, key)).to_have_attribute("aria-pressed", "true")
    expect(beside).to_contain_text("✗ Cost 7, over budget 6")
    chip(page, "G1:a1").click()
    expect(beside).to_contain_text("these vertices are a clique")
    page.get_by_role("button", name="Open in Budget").click()
    expect(beside).to_contain_text("The least budget that reaches the target 1 is 6.")
