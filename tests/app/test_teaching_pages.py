import json

import pytest

from popmatch.support.clock import Clock
from popmatch.teaching.algorithms import ALGORITHMS
from tests.app.page import Page


def section(name):
    page = Page("learn")
    page.set("button_group", "Section", name)
    return page


@pytest.mark.parametrize("key", ALGORITHMS)
def test_a_refused_algorithm_offers_a_sample_on_which_every_step_draws(key):
    page = Page("algorithms")
    page.set("selectbox", "Sample", "ties" if key == "irving" else "roommates_no_stable")
    page.set("selectbox", "Algorithm", key)
    assert "cannot run here" in page.text
    page.app.button("sample-refusal").click()
    page.run()
    assert page.workspace.sample == ALGORITHMS[key].sample and "cannot run" not in page.text
    for step in (1, 2, 4, 10**6):
        page.state("player").step = step
        page.run()
        assert page.text.count("pm-current") == 1
    assert "return" in page.text.split('class="pm-current">')[1].split("<")[0]


def test_a_stopped_run_says_so_and_can_be_tried_again(monkeypatch):
    page = Page("algorithms")
    page.set("selectbox", "Sample", "many_stable")
    with monkeypatch.context() as patch:
        patch.setattr(Clock, "remaining", 0)
        page.set("selectbox", "Algorithm", "rotations")
    assert "Time ran out" in page.text and "cannot run" not in page.text
    page.press("Try again")
    assert "Time ran out" not in page.text and "pm-current" in page.text


def follow(page, **parameters):
    """Comes to Algorithms by an address, with other work open."""
    page.app.switch_page("pages/algorithms.py")
    page.app.query_params.update(parameters)
    page.run()


def test_a_bare_link_to_an_algorithm_puts_its_sample_in_the_place_of_another():
    page = Page()
    page.set("selectbox", "Sample", "thesis_supervisors")
    follow(page, algorithm="master-list")
    assert "<h1>Master list</h1>" in page.text


def test_a_link_that_names_a_sample_opens_it_even_over_the_visitors_own_work():
    page = Page()
    page.upload("ann: bob cy\nbob: ann\ncy: ann", "lists.txt")
    follow(page, algorithm="hints", sample="example_1")
    assert page.picture["counts"]["other"] == 7


def test_the_election_room_tallies_each_part():
    page = section("election")
    page.set("selectbox", "Sample", "two_couples")
    assert "A draw, 2 to 2" in page.text and "2 for the first and 2 for the second" in page.text
    assert sorted(page.app.dataframe[0].value["Vote"]) == ["first", "first", "second", "second"]
    page.press("The stable matching found when side A proposes")
    assert "everyone abstains" in page.text
    page.set("selectbox", "Sample", "ties_no_popular")
    assert "The second wins" in page.text


@pytest.mark.parametrize("where", ["algorithms", "election", "map"])
def test_names_stay_text(where):
    page, odd = Page("algorithms") if where == "algorithms" else section(where), "<img src=x>"
    lists = {odd: ["b"], "b": [odd]}
    page.upload(json.dumps({"name": odd, "sides": {"A": [odd], "B": ["b"]}, "preferences": lists}))
    assert "&lt;img" in page.text and "<img" not in page.text


@pytest.mark.parametrize("where", ["algorithms", "map"])
def test_what_is_said_about_an_upload_stands_outside_the_sidebar(where):
    page = Page("algorithms") if where == "algorithms" else section(where)
    page.upload("ann: bob cy\nbob: ann\ncy: ann", "lists.txt")
    assert any("pm-note" in x.proto.body for x in page.app.main.get("html"))
    assert not any("pm-note" in x.proto.body for x in page.app.sidebar.get("html"))


def test_a_row_of_the_map_opens_its_algorithm_on_a_fitting_sample():
    page = section("map")
    page.press("Algorithm")
    assert page.state("player").algorithm == "master-list"
    assert page.workspace.sample == "master_list" and "for each set S" in page.text
