"""The page's wiring and wording, without a browser."""

import json
import re

import pytest

import popmatch
from benchmarks.instances import form_exports, random_lists
from pages.components.state import actions
from popmatch.cli import main
from popmatch.samples import samples
from popmatch.solvers.frontier import Survey
from popmatch.views.budget import stops
from tests.app.page import Page
from tests.oracle import Oracle, unordered
from tests.test_cli import SAMPLES


@pytest.fixture
def page():
    return Page()


def test_every_sample_opens(page):
    for name, instance in samples().items():
        page.set("selectbox", "Sample", name)
        assert page.workspace.instance == instance
        assert page.sent_to("budget")["budget"] == instance.saved.budget
        assert ("saved with this instance" in page.text) == (instance.saved.matching is not None)


def test_one_sentence_gives_the_answer(page):
    assert page.answer == (
        "Optimal, proved The best popular matching within budget 1 has utility 14, with 5 pairs, "
        "1 blocking edge and nobody unmatched."
    )
    page.set_budget(None)
    assert "The best popular matching has utility 17," in page.answer


def test_the_slider_shows_the_steps_of_the_question_that_is_asked(page):
    def stops():
        return dict(page.sent_to("budget")["stops"])

    assert stops() == {0: 11, 1: 14, 2: 16, 3: 17, None: 17}
    page.unfold("question")
    page.set("selectbox", "Kind of matching", "pareto")
    assert stops() == {0: 11, 1: 18, 2: 21, 3: 21, None: 21}
    page.set("toggle", "Choose which edges block", True)
    assert not stops()
    page.set("selectbox", "Sample", "ties")
    assert stops()[0] is None


def test_the_slider_has_only_few_and_proved_stops():
    def budgets(*steps, bound=None, now=None):
        points = tuple(popmatch.FrontierPoint(k, at, (), at, True) for at, k in enumerate(steps))
        curve = popmatch.Frontier(bound is None, points, (popmatch.Ceiling(None, bound or 0),))
        return [stop.budget for stop in stops(curve, now)]

    assert budgets(0, 5, now=70) == [0, 1, 2, 3, 4, 5, 70, None]
    assert budgets(40, 110, now=55) == [0, 40, 55, 110, None]
    assert budgets(*range(12)) == budgets(0, 1, bound=9) == budgets() == []


def test_a_large_instance_gets_no_curve_that_nobody_asked_for(page, monkeypatch):
    monkeypatch.setattr(Survey, "run", lambda _: pytest.fail("a curve was worked out"))
    page.upload(json.dumps(random_lists(120, 4) | {"budget": 1}))
    assert "Optimal, proved" in page.answer and not page.sent_to("budget")["stops"]
    assert page.session.jobs.entry("curves") == (None, None)


def test_infeasible_says_what_is_reachable_and_offers_it(page):
    page.unfold("question")
    page.set("number_input", "Target utility", 17)
    assert "No such matching, proved" in page.text
    assert "The best utility within budget 1 is 14." in page.text
    assert "The least budget that reaches utility 17 is 3." in page.text
    page.press("Set budget to 3")
    assert "Optimal, proved" in page.text
    page.set("number_input", "Target utility", 99)
    assert "The best utility at any budget is 17." in page.text


def test_the_tables_hold_the_matching_and_its_blocking_edges(page):
    page.unfold("details")
    rows = [re.findall("<td>(.*?)</td>", row) for row in page.text.split("<tr")]
    *matching, blocking = filter(None, rows)
    assert (len(matching), sum(int(row[-1]) for row in matching)) == (5, 14)
    assert blocking == ["a5", "b4", "1", "1", "1"]
    page.upload(json.dumps(random_lists(80, 4) | {"budget": 0}))
    best = popmatch.solve(page.workspace.instance, budget=0)
    grid = page.app.dataframe[0].value
    assert tuple(zip(grid["A"], grid["B"], strict=True)) == best.matching
    assert grid["Utility"].sum() == best.utility and "No edge blocks." in page.text


def test_a_method_that_does_not_apply_says_why(page):
    page.upload(json.dumps(random_lists(12, 12)))
    page.unfold("solver")
    page.set("selectbox", "Method", "brute-force")
    assert "needs a small instance" in page.text
    page.set("selectbox", "Method", "master-list")
    assert "needs a master list on one side" in page.text
    assert not page.answer
    page.press("Let popmatch choose the method")
    assert "Optimal, proved" in page.text


def test_paging_visits_every_popular_matching_once(page):
    expected = Oracle(page.workspace.instance.to_dict()).members("popular")
    page.unfold("question")
    page.press("Page through all popular matchings")
    seen = []
    for number in range(1, len(expected) + 1):
        assert f"Popular matching {number} of {len(expected)}" in page.text
        seen.append(unordered(page.workspace.instance.graph.pairs(page.workspace.own)))
        if number < len(expected):
            page.press("Next")
    assert page.widget("button", "Next").disabled
    assert set(seen) == set(expected)
    page.press("Back to the optimum")
    assert "Optimal, proved" in page.text


def test_paging_fetches_more_only_when_it_gets_there(page):
    page.unfold("question")
    page.set("selectbox", "Kind of matching", "any")
    page.press("Page through all matchings")
    assert "Matching 1 of at least 20" in page.text
    for _ in range(20):
        page.press("Next")
    assert "Matching 21 of at least 80" in page.text


def test_the_structure_is_searched_on_request(page):
    page.set("selectbox", "Sample", "master_list")
    page.unfold("details")
    assert "Single-peaked: not searched" in page.phrases and "Max degree: 4" in page.phrases
    page.press("Search for single-peaked and single-crossing orders")
    assert re.search("Single-peaked: yes.*Axis of A", " ".join(page.phrases))


def test_a_bad_file_is_explained_and_changes_nothing(page):
    page.upload("a1: b1\nb1 a1\n", "bad.txt")
    (alert,) = re.findall('role="alert">(.*?)</div>', page.text)
    assert "line 2" in alert
    assert "<h1>Staircase</h1>" in page.text
    assert (page.picture["counts"]["matching"], page.picture["counts"]["blocking"]) == (5, 1)


def test_among_too_many_pairs_those_of_the_selected_person_are_offered(page):
    for name, text in form_exports(2000).items():
        page.upload(text, name)
    page.unfold("finding")
    assert page.widget("selectbox", "Why not this pair?").placeholder == "Select a person first"
    people = page.widget("selectbox", "Find a person").options
    page.set("selectbox", "Find a person", people.index("Mentee 1999"))
    menu = page.widget("selectbox", "Why not this pair?")
    assert menu.placeholder == "Choose a pair"
    assert {pair.partition(" – ")[0] for pair in menu.options} == {"Mentee 1999"}


def test_a_large_instance_is_too_long_for_a_link(page):
    page.upload(json.dumps(random_lists(2000, 5) | {"budget": 0}), "large.json")
    page.unfold("export-menu")
    assert "<h1>large.json</h1>" in page.text
    assert "Too long for a link" in page.phrases and not page.app.code


@pytest.mark.parametrize(
    "lists",
    [{}, {"a": []}, {"a": ["b"], "b": ["a"]}, {"a": ["b", "c"], "b": ["c", "a"], "c": ["a", "b"]}],
)
def test_the_smallest_instances_open(page, lists):
    page.upload(json.dumps({"preferences": lists}))
    assert page.workspace.instance.vertices == tuple(lists)
    assert ("has no popular matching." in page.text) == (len(lists) == 3)


def test_an_upload_says_what_was_read_and_its_format_can_be_named(page):
    page.upload("3 2\n1 2 1\n2 1\n3 1 2\n1 2 3 1 2\n2 1 1 3", "hospitals.txt")
    assert "with capacities: 3 + 2 vertices, 3 seats and 5 edges" in page.text
    page.press("Check how it was read")
    page.set("selectbox", "The uploaded file’s format is", "glasgow")
    page.press("Done")
    assert "Read as Glasgow text: 3 + 2 vertices and 5 edges" in page.text


def test_a_matching_loads_from_a_file_and_outlasts_a_new_time_limit(page):
    page.unfold("more")
    page.unfold("solver")
    page.upload("a1,b4\na9,b2", "bad.csv", which=1)
    assert "line 2: there is no vertex" in page.text
    page.upload("a1,b4\na5,b2", "mine.csv", which=1)
    page.set("number_input", "Time limit (seconds)", 5)
    assert "The matching in mine.csv" in page.text
    assert "utility 9" in page.answer


def test_what_is_reachable_names_the_fixed_pairs_that_it_assumes(page):
    page.unfold("question")
    page.set("toggle", "Choose which edges block", True)
    page.set_budget(0)
    assert "With the same pairs demanded, the least budget" in page.text


def test_judging_many_roommates_can_be_cancelled_and_claims_nothing(page):
    instance = popmatch.generate(30_000, roommates=True, length=4)
    page.session.do(actions.open_instance, instance)
    page.session.do(actions.change_settings, method="master-list")
    page.session.do(actions.show_matching, frozenset([0]))
    page.app.run()
    assert "Looking for its strongest rival…" in page.text
    page.press("Cancel")
    assert "Cancelled: this matching has not been judged" in page.text
    assert "It has " in page.answer and "popular" not in page.answer


def test_the_command_draws_what_explore_draws(page, tmp_path, monkeypatch):
    for name in samples():
        page.set("selectbox", "Sample", name)
        command = [
            "popmatch",
            "draw",
            str(SAMPLES / f"{name}.json"),
            "-o",
            str(tmp_path / "x.html"),
        ]
        monkeypatch.setattr("sys.argv", command)
        with pytest.raises(SystemExit):
            main()
        drawn = re.search(
            'type="application/json">(.*?)</', (tmp_path / "x.html").read_text("utf-8")
        )
        for part in ("nodes", "edges"):
            assert json.loads(drawn[1])[part] == page.picture[part], name


def test_only_the_solvers_answer_downloads_under_the_budgets_name(monkeypatch):
    names = []
    monkeypatch.setattr("streamlit.download_button", lambda *x, **_: names.append(x[2]))
    page = Page()
    page.unfold("export-menu")
    assert "staircase-budget-1-pairs.xlsx" in names
    page.session.do(actions.show_matching, frozenset())
    names.clear()
    page.run()
    cost = page.session.shown().verdicts.cost
    assert f"staircase-cost-{cost}-pairs.xlsx" in names and "budget" not in str(names)
    assert any(f"at cost {cost}; not the solver’s" in x.value for x in page.app.markdown)
