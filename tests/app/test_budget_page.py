from dataclasses import replace

import numpy as np
import pytest

import popmatch
from pages.components.budget.chart import figure
from pages.components.budget.comparison import compare
from pages.components.budget.curves import current_curves
from pages.components.canvas.narrowing import picture_on_show
from pages.components.state import actions
from pages.components.state.solving import Settings
from popmatch.model.concepts import CONCEPTS, concepts_for
from popmatch.model.editing import Editor
from popmatch.reports.curves import statements
from popmatch.reports.people import Roster
from popmatch.samples import samples
from popmatch.solvers.frontier import Survey
from tests.app.page import Page

OTHER_CURVES = "Compare with other kinds of matching"


@pytest.fixture
def page():
    return Page("budget")


def ask(page, first, second):
    edge = page.workspace.instance.edges.index((first, second))
    page.unfold("what-if")
    page.set("selectbox", "A pair", edge)


def test_every_concept_of_the_table_is_in_the_menu_and_on_the_chart(page):
    titles = [CONCEPTS[name].title for name in concepts_for(page.workspace.instance.graph)]
    page.unfold("question")
    assert page.widget("selectbox", "Kind of matching").options == titles
    page.set("toggle", OTHER_CURVES, True)
    assert sorted(page.curves) == sorted(titles)


def test_other_curves_are_not_worked_out_until_they_are_asked_for(page, monkeypatch):
    surveyed, run = [], Survey.run
    monkeypatch.setattr(Survey, "run", lambda x: surveyed.append(x.problem.concept) or run(x))
    page.session.do(actions.open_instance, popmatch.generate(6, length=3, seed=2027))
    page.run()
    assert list(page.curves) == ["Popular", "Stable"] and surveyed == ["popular", "stable"]
    page.set("toggle", OTHER_CURVES, True)
    assert len(page.curves) == 5 and set(surveyed[2:]) <= {"any", "pareto", "dominant"}
    page.set("toggle", OTHER_CURVES, False)
    assert list(page.curves) == ["Popular", "Stable"] and "popularity costs" not in page.text


@pytest.mark.parametrize("sample", ["staircase", "mentors", "roommates_no_stable", "ties"])
def test_a_withdrawal_gives_the_optimum_of_the_instance_without_that_person(page, sample):
    instance = samples()[sample]
    page.session.do(actions.open_instance, instance, budget=1)
    for name in (instance.vertices[0], instance.vertices[-1]):
        page.session.do(actions.drop_what_if)
        page.session.do(actions.select_vertex, instance.vertices.index(name))
        page.run()
        page.press("This person withdraws")
        editor = Editor(instance)
        editor.delete(name)
        best = popmatch.solve(editor.done(), budget=1)
        shown = current_curves(page.session)
        point = shown.curves["popular"].at(1)
        assert (point and point.utility) == best.utility
        assert f"{name} withdraws." in " ".join(page.phrases)
        if point:
            comparison = compare(page.session, shown)
            moves = Roster(shown.instance, comparison.now).moves_since(comparison.before)
            voters = {*np.flatnonzero(comparison.emphasis.election.votes)}
            assert comparison.against == "before the what-if"
            assert instance.vertices.index(name) not in voters | {x.vertex for x in moves}
            for move in moves:
                page.session.do(actions.show_part, "change", move.vertex)
                assert picture_on_show(page.workspace, comparison.now, comparison.emphasis)
    page.session.do(actions.select_vertex, instance.vertices.index(name))
    page.run()
    page.press("This person takes part")
    assert not page.workspace.what_if


def test_the_statements_and_moving_the_budget_solves_nothing(page, monkeypatch):
    page.set("toggle", OTHER_CURVES, True)
    page.unfold("question")
    monkeypatch.setattr(Survey, "run", lambda _: pytest.fail("solved again"))
    page.set("number_input", "Target utility", 16)
    page.set_budget(2)
    for statement in (
        "At budget 2, the best popular matching has utility 16.",
        "The next gain is +1 utility, at budget 3.",
        "+5 utility for +2 cost, or <b>2.50 a unit</b>",
        "The least budget that reaches the target 16 is 2.",
        "Past budget 3 nothing improves",
        "popularity costs 5 utility",
    ):
        assert statement in page.text
    assert list(page.curves) == [
        "Any (unconstrained)",
        "Pareto-optimal",
        "Dominant",
        "Popular",
        "Stable",
        "Target",
    ]


def test_a_what_if_leaves_a_ghost_and_can_be_dropped_or_kept(page):
    ask(page, "a5", "b4")
    page.press("Let it block for free")
    drawn = page.curves
    assert (drawn["Popular"]["y"][0], drawn["Before the what-if"]["y"][0]) == (14, 11)
    page.press("Drop it")
    assert "Before the what-if" not in page.curves
    assert page.workspace.instance == samples()["staircase"]
    page.set("number_input", "Its utility", 50)
    page.set("segmented_control", "Whether it is matched", "Forced")
    page.press("Keep it")
    assert page.workspace.instance.utility("a5", "b4") == 50
    assert page.workspace.settings.force == (("a5", "b4"),)
    assert page.curves["Popular"]["y"][0] == 56
    assert page.workspace.with_settings().to_dict()["force"] == [["a5", "b4"]]
    page.go_to("build")
    assert "with the forced and forbidden pairs" in page.text
    page.press("Drop these demands")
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
    page.set_budget(1)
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
    page.widget("number_input", "Its cost if it blocks").set_value(7)
    page.press("Let it block for free")
    assert page.widget("number_input", "Its cost if it blocks").value == 0


@pytest.mark.parametrize("tab", ["Steps", "Moves"])
def test_a_tab_of_this_page_counts_as_the_graph_on_explore(page, tab):
    page.session.do(actions.open_tab, tab)
    page.session.do(actions.select_vertex, 0)
    page.go_to("explore")
    assert 'aria-pressed="true">Graph<' in page.text and "Show in the graph" not in page.text
    page.session.do(actions.open_tab, "Lists")
    page.run()
    assert 'aria-pressed="true">Lists<' in page.text and "Show in the graph" in page.text
