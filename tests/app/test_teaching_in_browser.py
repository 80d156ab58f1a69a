from playwright.sync_api import expect

from popmatch.teaching.exercises import exercise
from tests.app.browser import VIEW


def test_a_student_completes_a_lesson(visit):
    explorer = visit("/learn?lesson=ties")
    page = explorer.page
    explorer.expect_title("8. What ties break")
    explorer.click("a1", "b2")
    page.wait_for_function(f"{VIEW}.data.nodes.find((x) => x.name === 'b2').matched")
    expect(page.get_by_text("0 of 9 done")).to_be_visible()
    explorer.click("a2", "b1")
    expect(page.get_by_text("Done", exact=True)).to_be_visible()
    expect(page.get_by_text("1 of 9 done")).to_be_visible()
    page.get_by_role("button", name="Next lesson").click()
    page.wait_for_url("**/learn?lesson=roommates")
    page.wait_for_function("popmatchShelf.saved?.includes('\"ties\"')")
    page.reload()
    expect(page.get_by_text("1 of 9 done")).to_be_visible()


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
    slider = page.get_by_label("Step", exact=True)
    slider.fill(str(int(slider.get_attribute("max")) - 1))
    explorer.expect_counts(matching=5)
    expect(page.locator(".pm-crossed").first).to_be_visible()


def test_the_arrow_keys_step_unless_the_graphs_cursor_has_them(visit):
    page = visit("/algorithms").page
    step = page.get_by_label("Step", exact=True)
    page.locator(".pm-surface").click(position={"x": 5, "y": 5})
    for key in ("ArrowRight", "ArrowDown", "ArrowRight", "ArrowRight", "Escape", "ArrowRight"):
        page.keyboard.press(key)
    expect(step).to_have_value("2")
    page.get_by_text("Largest popular matching").click()
    expect(page.locator(".pm-code")).to_contain_text("level 2")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".pm-code .pm-current")).to_contain_text("proposes")
    expect(page.locator(".pm-code")).to_contain_text("level 2")
