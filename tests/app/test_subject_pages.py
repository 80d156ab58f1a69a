"""Witnesses, dominance, margins and one side's votes on the pages."""

import pytest

import popmatch
from pages.components.build.editor import type_lists
from pages.components.state import actions
from pages.components.state.links import shared_workspace
from popmatch.samples import samples
from tests.app.page import Page
from tests.formats.test_one_side import CHOICES, SEATS

MARGIN = "Margin: the most votes by which a rival may win"
LEAST = "Show the least unpopular matching"


@pytest.fixture
def page():
    return Page()


def opened(page, name, **settings):
    page.session.do(actions.open_instance, samples()[name], **settings)
    page.run()


def vertices(page, field):
    nodes = page.picture["nodes"]
    return [row[nodes["fields"].index(field)] for row in nodes["rows"]]


def test_the_witness_has_each_alpha_and_the_chosen_edges_inequality(page):
    opened(page, "two_couples")
    page.session.do(actions.light_line, "witness")
    page.session.do(actions.ask_about, 0)
    page.run()
    assert sorted(vertices(page, "alpha")) == ["+1", "+1", "−1", "−1"]
    assert page.picture["tags"] == {"0": "α 1 + 1 ≥ votes 1 + 1"}
    assert "the sum of all α" in page.text and "Why not" not in page.text
    page.set_budget(0)
    assert set(vertices(page, "alpha")) == {"0"}
    page.session.do(actions.light_line, "witness")
    page.run()
    assert set(vertices(page, "alpha")) == {""} and "Not dominant" in page.text


@pytest.mark.parametrize("name", ["ties_no_popular", "roommates_no_popular", "houses_no_popular"])
def test_one_click_shows_the_least_unpopular_matching_and_its_rival(page, name):
    opened(page, name)
    page.press(LEAST)
    assert page.workspace.settings.margin == 1 and "loses by 1 vote" in page.answer
    assert page.picture["counts"]["rival"] and "The strongest rival wins" in page.text
    assert shared_workspace(page.workspace)["version"] == 3
    page.press("Undo")
    assert page.workspace.settings.margin == 0 and page.widget("button", LEAST)


def test_where_no_margin_helps_the_page_says_so(page):
    opened(page, "two_couples", target=9)
    page.press(LEAST)
    assert "No margin helps" in page.text and page.workspace.settings.margin == 0
    opened(page, "roommates_no_popular", budget=0)
    page.press(LEAST)
    assert "there is no matching within budget 0" in page.text
    page.press("Lift the budget")
    page.press(LEAST)
    assert "loses by 1 vote" in page.answer


def test_only_what_applies_is_offered_and_an_edit_takes_back_the_rest(page):
    page.unfold("question")
    page.set("number_input", MARGIN, 2)
    page.set("selectbox", "Kind of matching", "dominant")
    assert page.workspace.settings.margin == 0
    assert MARGIN not in [x.label for x in page.app.number_input]
    page.set("selectbox", "Who votes", "Only side A (the circles)")
    assert (page.workspace.instance.voters, page.workspace.settings.concept) == ("A", "popular")
    assert "Dominant" not in page.widget("selectbox", "Kind of matching").options
    opened(page, "mentors")
    assert page.widget("selectbox", "Who votes").options == [
        "Everyone",
        "Only side A (the circles)",
    ]
    assert MARGIN not in [x.label for x in page.app.number_input]


@pytest.mark.parametrize(
    ("name", "settings", "old", "new", "news"),
    [
        ("two_couples", {"concept": "dominant"}, "b1 > b2", "b1 = b2", "needs two sides"),
        ("two_couples", {"margin": 1}, "b1: a", "b1: 2 seats: a", "back at 0"),
    ],
)
def test_an_edit_that_ends_part_of_the_question_says_so(page, name, settings, old, new, news):
    opened(page, name, **settings)
    page.session.do(actions.edit_lists, page.workspace.lists.replace(old, new))
    assert news in page.session.news
    page.run()
    assert "The best popular matching" in page.answer


def retyped(page, old, new):
    page.session.do(actions.edit_lists, page.workspace.lists.replace(old, new))
    page.run()
    return page.workspace.instance


def test_seats_for_a_voter_let_everyone_vote_unless_the_other_side_has_no_lists(page):
    opened(page, "staircase")
    page.session.do(actions.choose_voters, "A")
    page.session.do(actions.edit_lists, page.workspace.lists.replace("a1: b", "a1: 2 seats: b"))
    assert "Everyone votes now" in page.session.news
    opened(page, "houses")
    page.go_to("build")
    assert retyped(page, "a1: h", "a1: 2 seats: h") == samples()["houses"]
    assert "Give each voter one seat" in page.text


def test_an_indifferent_side_takes_whoever_is_typed_as_listing_it():
    page = Page("build")
    opened(page, "houses")
    assert "=" not in page.workspace.lists
    edited = retyped(page, "[A]\n", "[A]\nEve: h6 > h66\n")
    assert (edited.voters, edited.preferences["Eve"]) == ("A", (("h6",), ("h66",)))
    assert 'added with 1 seat: "h66"' in " ".join(page.phrases) and "left out" not in page.text
    page.session.do(actions.choose_voters, None)
    assert "h6: Eve = " in page.workspace.lists and "# was" not in page.workspace.lists
    page.session.do(actions.choose_voters, "A")
    assert "=" not in page.workspace.lists and page.workspace.instance == edited
    type_lists(page.session, "Ann: Elm > Oak\nBen: Elm")
    assert (page.workspace.instance.voters, len(page.workspace.instance.edges)) == ("A", 3)


def test_houses_are_empty_seats_and_not_unmatched_people(page):
    opened(page, "houses")
    assert "1 empty seat and 1 unmatched" in page.answer
    page.session.do(actions.open_tab, "People")
    page.run()
    assert "All 2 who list them prefer" in str(page.sent_to("rows")["rows"])
    page.session.do(actions.open_tab, "Lists")
    page.run()
    assert str(page.sent_to("rows")["rows"]).count("no preferences") == 6


def test_without_a_popular_matching_neither_the_budget_is_blamed_nor_nobody_listed(page):
    page.upload("Name,Choice 1,Choice 2\nAnn,Elm,Oak\nBen,Elm,Oak\nCy,Elm,Oak", "choices.csv")
    page.press("The other side has no preferences")
    assert "no popular matching" in page.answer and not page.app.toast
    page.session.do(actions.open_tab, "People")
    page.run()
    assert "There is no matching on show" in page.text


def test_a_lit_rival_is_no_part_to_narrow_to_on_a_page_that_does_not_light_it(page):
    opened(page, "houses_no_popular")
    page.press(LEAST)
    assert page.picture["ways"]
    page.go_to("budget")
    assert not page.picture["ways"]


def test_losing_by_one_vote_is_a_what_if():
    page = Page("budget")
    opened(page, "houses")
    page.unfold("what-if")
    page.press("Allow it to lose by one vote")
    assert "1 more pair: 6, not 5" in page.text and page.workspace.settings.margin == 0
    assert {"Margin at most 1", "Before the what-if"} <= page.curves.keys()
    page.press("Keep it")
    assert page.workspace.settings.margin == 1 and not page.workspace.what_if


def test_a_stable_answer_says_when_a_swap_would_help(page):
    lists = {"a": ["x", "y"], "b": ["y", "x"], "x": [["a", "b"]], "y": [["a", "b"]]}
    edges = [{"pair": ["a", "y"], "utility": 5}]
    crossed = popmatch.Instance.from_dict({"voters": "A", "preferences": lists, "edges": edges})
    page.session.do(actions.open_instance, crossed, concept="stable")
    page.run()
    assert "a swap would help a, b and harm no voter" in page.answer


def test_seats_may_follow_the_choices_and_so_may_the_other_sides_lists(page):
    page.upload(CHOICES, "choices.csv")
    page.press("The other side has no preferences")
    page.upload(SEATS, "seats.csv")
    assert (page.workspace.instance.voters, page.workspace.instance.capacity("Elm")) == ("A", 2)
    page.upload("Project,Choice 1,Choice 2\nElm,Jola,Ivo\nOak,Kemal,Ivo", "projects.csv")
    assert (page.workspace.instance.voters, page.workspace.instance.capacity("Elm")) == (None, 2)


def test_every_page_keeps_to_one_sides_votes(page):
    opened(page, "houses")
    assert "minus" not in page.picture["counts"] and "do not apply" in page.text
    page.go_to("algorithms")
    assert page.widget("selectbox", "Algorithm").value == "houses"
    page.set("selectbox", "Algorithm", "rotations")
    assert "preferences on both sides" in page.text
    page.set("selectbox", "Algorithm", "two-level")
    assert "both sides to vote" in page.text
    page.set("selectbox", "Algorithm", "houses")
    page.press("Open its other sample, “Houses: no popular matching”")
    assert page.workspace.sample == "houses_no_popular"


def test_budget_says_when_a_margin_would_place_more_and_explore_says_what_it_leaves_out(page):
    houses = popmatch.loads("a: x y\nb: x\nc: y z\nx: a = b\ny: a = c\nz: c", voters="A")
    page.session.do(actions.open_instance, houses)
    page.go_to("budget")
    assert "A stable matching has 3 pairs, but a rival beats it." in page.text
    page.press("Allow it to lose by one vote")
    page.go_to("explore")
    assert "A what-if is on trial on Budget" in page.phrases


def test_budget_says_when_nothing_would_place_more(page):
    page.session.do(actions.open_instance, popmatch.loads("a: x\nb: x\nx: a = b", voters="A"))
    page.go_to("budget")
    assert "No matching has more pairs" in page.text


def test_a_forbidden_pair_that_leaves_no_answer_is_not_mailed_unsaid_and_can_be_removed(page):
    couples = popmatch.loads("a1: b1 b2\na2: b2\nb1: a1\nb2: a1 a2")
    page.session.do(actions.open_instance, couples, forbid=(("a1", "b1"),))
    page.unfold("export-menu")
    assert "This matching has what you have forbidden: a1–b1." in page.phrases
    page.press("Take the forbidden pairs off the lists")
    assert "Optimal, proved" in page.answer and len(page.workspace.instance.edges) == 2
