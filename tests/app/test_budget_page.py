from dataclasses import replace

import pytest

import popmatch
from pages.components.budget.chart import figure
from pages.components.budget.curves import current_curves
from pages.components.state import actions
from pages.components.state.samples import samples
from pages.components.state.solving import Settings
from popmatch.model.concepts import CONCEPTS, concepts_for
from popmatch.reports.curves import statements
from popmatch.solvers.frontier import Survey
from tests.app.page import Page


@pytest.fixture
def page():
    return Page("budget")


def ask(page, first, second):
    edge = page.workspace.instance.edges.index((first, second))
    page.set("selectbox", "What if, and why not?", edge)


def test_every_concept_of_the_table_is_in_the_menu_and_on_the_chart(page):
    titles = [CONCEPTS[name].title for name in concepts_for(page.workspace.instance.graph)]
    assert page.widget("selectbox", "Concept").options == titles
    assert sorted(page.curves) == sorted(titles)


def test_the_statements_and_moving_the_budget_solves_nothing(page, monkeypatch):
    monkeypatch.setattr(Survey, "run", lambda _: pytest.fail("solved again"))
    page.set("number_input", "Target utility", 16)
    page.set("number_input", "Budget", 2)
    for statement in (
        "At budget 2, the best popular matching has utility 16.",
        "The next gain is +1 utility, at budget 3.",
        "+5 utility for +2 cost, which is <b>2.50 a unit</b>",
        "The least budget that reaches the target 16 is 2.",
        "Past budget 3 nothing improves",
        "popularity costs 5 utility",
    ):
        assert statement in page.text
    assert list(page.curves) == [
        "Any (unconstrained)",
        "Pareto-optimal",
        "Popular",
        "Stable",
        "Target",
    ]


def test_a_what_if_leaves_a_ghost_and_can_be_dropped_or_kept(page):
    ask(page, "a5", "b4")
    page.press("Make it free")
    drawn = page.curves
    assert (drawn["Popular"]["y"][0], drawn["Before the what-if"]["y"][0]) == (14, 11)
    page.press("Drop")
    assert "Before the what-if" not in page.curves
    assert page.workspace.instance == samples()["staircase"]
    page.set("number_input", "Its utility", 50)
    page.set("segmented_control", "Rule", "Forced")
    page.press("Keep")
    assert page.workspace.instance.utility("a5", "b4") == 50
    assert page.workspace.settings.force == (("a5", "b4"),)
    assert page.curves["Popular"]["y"][0] == 56
    assert page.workspace.with_settings().to_dict()["force"] == [["a5", "b4"]]
    page.go_to("build")
    assert "with the forced and forbidden pairs" in page.text
    page.press("Release them")
    assert page.workspace.settings.force == ()


def test_why_not_here_and_in_explore(page):
    ask(page, "a3", "b1")
    assert "It needs budget 2" in page.text
    page.go_to("explore")
    page.press("Show that matching")
    assert ("a3", "b1") in page.workspace.instance.graph.pairs(page.workspace.own)


def test_every_sample_and_an_empty_instance_open(page):
    for name, instance in samples().items():
        page.set("selectbox", "Sample", name)
        assert ("Stable" in page.curves) == any(popmatch.all_matchings(instance, "stable"))
        assert ("No budget admits" in page.text) == name.endswith("no_popular")
    page.upload('{"preferences": {}}')
    assert "has utility 0" in page.text


def test_an_unfinished_curve_gives_no_firm_statement():
    points = tuple(popmatch.FrontierPoint(k, u, (), 20, False) for k, u in ((0, 5), (4, 9)))
    curve = popmatch.Frontier(False, points, (popmatch.Ceiling(None, 20),))
    problem = Settings(target=9).problem(samples()["staircase"])
    assert list(statements({"popular": curve, "any": curve}, problem)) == [
        "Budget 4 reaches the target 9; a smaller one may too.",
        "Budget 4 gives the best so far, 9; more may exist.",
        "With no limit, popularity costs between 0 and 11 utility.",
    ]


def test_with_unit_weights_it_speaks_of_pairs(page):
    page.upload("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1", "couples.txt")
    page.set("number_input", "Budget", 1)
    assert "1 more pair for 1 blocking pair" in page.text


def test_it_says_when_a_matching_made_by_hand_is_not_the_one_on_show(page):
    assert "Not the matching that you have open" not in page.text
    page.session.do(actions.show_matching, frozenset())
    page.run()
    assert "Not the matching that you have open" in page.text


def test_a_tall_band_gets_no_tick_for_each_unit(page):
    point = popmatch.FrontierPoint(0, 5, (), 1000, False)
    unsettled = popmatch.Frontier(False, (point,), (popmatch.Ceiling(None, 1000),))
    settled = popmatch.Frontier(True, (point,), (popmatch.Ceiling(None, 5),))
    shown = current_curves(page.session)
    charts = (figure(replace(shown, curves={"popular": x}), 0, False) for x in (unsettled, settled))
    assert [chart.layout.yaxis.dtick for chart in charts] == [None, 1]


def test_a_button_acts_after_the_field_that_arrives_with_it(page):
    ask(page, "a5", "b4")
    page.widget("number_input", "Its cost").set_value(7)
    page.press("Make it free")
    assert page.widget("number_input", "Its cost").value == 0
