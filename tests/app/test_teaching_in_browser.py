from playwright.sync_api import expect

from popmatch.teaching.exercises import exercise
from tests.app.browser import VIEW, download


def test_a_student_completes_a_lesson(visit):
    explorer = visit("/learn?lesson=ties")
    page = explorer.page
    explorer.expect_title("8. What ties break")
    explorer.click("a1", "b2")
    page.wait_for_function(f"{VIEW}.data.nodes.find((x) => x.name === 'b2').matched")
    expect(page.get_by_text("0 of 15 done")).to_be_visible()
    explorer.click("a2", "b1")
    expect(page.get_by_text("Done", exact=True)).to_be_visible()
    expect(page.get_by_text("1 of 15 done")).to_be_visible()
    page.get_by_role("button", name="Next lesson").click()
    page.wait_for_url("**/learn?lesson=roommates")
    page.wait_for_function("popmatchShelf.saved?.endsWith('ties')")
    page.reload()
    expect(page.get_by_text("1 of 15 done")).to_be_visible()


def test_a_link_gives_an_exercise_that_is_answered_by_clicking(visit):
    explorer, task = visit("/learn?exercise=blocking&seed=42"), exercise("blocking", 42)
    page, (*most, last) = explorer.page, task.instance.graph.pairs(task.solution)
    expect(explorer.legend("blocking")).to_be_hidden()

    def mark(pair, count):
        explorer.click(*pair)
        page.wait_for_function(f"{VIEW}.data.edges.filter((x) => x.picked).length === {count}")

    for count, pair in enumerate(most, 1):
        mark(pair, count)
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_text("{}–{} is missing".format(*last))).to_be_visible()
    explorer.expect_counts(path=1)
    mark(last, len(task.solution))
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_text("Right", exact=True)).to_be_visible()


def test_stepping_lights_the_line_and_crosses_off_the_lists(visit):
    explorer = visit("/algorithms?algorithm=gale-shapley")
    page = explorer.page
    page.get_by_role("button", name="Next").click()
    expect(page.locator(".pm-code .pm-current")).to_contain_text("proposes")
    expect(explorer.legend("path")).to_have_text("This step1")
    steps = page.get_by_label("Go to a step")
    steps.select_option(index=steps.locator("option").count() - 2)
    explorer.expect_counts(matching=5)
    expect(page.locator(".pm-crossed").first).to_be_visible()


def test_the_arrow_keys_step_unless_the_graphs_cursor_has_them(visit):
    page = visit("/algorithms").page
    step = page.get_by_label("Go to a step")
    page.locator(".pm-surface").click(position={"x": 5, "y": 5})
    for key in ("ArrowRight", "ArrowDown", "ArrowRight", "ArrowRight", "Escape", "ArrowRight"):
        page.keyboard.press(key)
    expect(step).to_have_value("2")
    page.get_by_text("Largest popular matching").click()
    expect(page.locator(".pm-code")).to_contain_text("level 2")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".pm-code .pm-current")).to_contain_text("proposes")
    expect(page.locator(".pm-code")).to_contain_text("level 2")


def test_a_link_opens_a_fitting_sample_and_keeps_the_step(visit):
    explorer = visit("/algorithms?algorithm=two-level")
    page = explorer.page
    explorer.expect_title("Thesis supervisors")
    steps = page.get_by_label("Go to a step")
    steps.select_option(label=steps.locator("option", has_text="level 2").first.inner_text())
    expect(page.locator(".pm-caption")).to_contain_text("starts over on level 2")
    page.wait_for_url(f"**/algorithms?*step={int(steps.input_value()) + 1}")
    address = page.url.partition("/algorithms")[2]
    visit("/algorithms?algorithm=master-list").expect_title("Master list")
    again = visit(f"/algorithms{address}").page
    expect(again.locator(".pm-caption")).to_contain_text("starts over on level 2")


def test_a_share_link_keeps_its_own_instance_and_step(visit, url):
    explorer = visit("/algorithms")
    page = explorer.page
    explorer.upload("lists.txt", "ann: bob cy\nbob: ann\ncy: ann")
    explorer.expect_counts(other=2)
    page.get_by_role("button", name="Next").click()
    expect(page.locator(".pm-caption")).to_contain_text("ann proposes to bob")
    page.get_by_role("button", name="Export and share").click()
    link = page.locator("code", has_text="#s=").inner_text()
    visit("/algorithms?algorithm=hints&sample=example_1").expect_counts(other=7)
    again = visit(link.removeprefix(url)).page
    expect(again.locator(".pm-caption")).to_contain_text("ann proposes to bob")


def test_the_class_predicts_before_the_step_is_shown(visit):
    page = visit("/algorithms").page
    caption = page.locator(".pm-caption")
    page.get_by_text("Predict", exact=True).click()
    expect(caption).to_contain_text("proposes next. To whom?")
    page.keyboard.press("PageDown")
    page.get_by_role("button", name="Refuses").click()
    expect(caption).to_contain_text("✗ You said: Refuses")
    expect(caption).to_contain_text("anyone is better than nobody")


def test_the_worksheet_and_its_solutions_come_apart(visit):
    page = visit("/learn?exercise=blocking&seed=7").page
    page.get_by_role("button", name="Printable worksheet").click()
    sheet, key = (
        download(page, f"{x}, HTML").read_text("utf-8") for x in ("Exercises", "Solutions")
    )
    assert "seed 7" in sheet and "answer:" not in sheet and key.count("answer:") == 5
