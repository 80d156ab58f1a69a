"""Capacities on every page."""

import json

import pytest

import popmatch
from pages.components.panels import export_menu
from pages.components.state import actions
from pages.components.state.snapshots import read_snapshot, version_for, workspace_state
from pages.components.state.transitions import starting_on
from popmatch.model.editing import Editor
from popmatch.samples import samples
from tests.app.page import Page

MENTORS = samples()["mentors"]
QUINN, ADA = (MENTORS.graph.number_of[x] for x in ("Dr Quinn", "Ada"))


def opened(script=None, instance=MENTORS):
    page = Page(script)
    page.session.do(actions.open_instance, instance)
    page.run()
    return page


def test_explore_shows_the_seats_and_offers_a_sample_for_the_papers_method():
    page = opened()
    page.session.do(actions.select_vertex, QUINN)
    page.run()
    for words in ("applied to the seats", "2 of 2 seats taken", "1 empty seat", "another seat buy"):
        assert words in page.text
    page.unfold("solver")
    page.set("selectbox", "Method", "hints")
    assert "one seat each" in page.text
    page.press("Open a sample that suits it")
    assert page.workspace.sample == "example_1" and "Not solved" not in page.text


def test_budget_says_what_another_seat_buys_and_can_keep_it():
    page = opened("budget")
    page.unfold("what-if")
    page.set("selectbox", "A person", QUINN)
    page.press("Add a seat")
    assert "At budget 1, that gives 1 more pair: 8, not 7." in page.text
    assert page.workspace.instance.capacity("Dr Quinn") == 2
    page.press("Keep it")
    assert page.workspace.instance.capacity("Dr Quinn") == 3
    page.press("Undo")
    assert page.workspace.instance.capacity("Dr Quinn") == 2


def test_a_what_if_gives_seats_to_one_side_only_and_is_saved_as_version_2():
    workspace = starting_on(MENTORS)
    assert not actions.try_seats(workspace, ADA).what_if
    plain = starting_on(samples()["staircase"])
    assert (version_for(plain.instance), version_for(workspace.instance)) == (1, 2)
    tried = actions.try_seats(plain, 0)
    state = {"instance": tried.instance.to_dict(), "workspace": workspace_state(tried)}
    saved = json.loads(
        json.dumps(state | {"version": version_for(tried.instance, state["workspace"])})
    )
    assert saved["version"] == 2 and read_snapshot(saved).workspace.what_if.seats == {0: 2}


def test_build_changes_seats_by_field_and_by_typing():
    page = opened("build")
    page.session.do(actions.select_vertex, QUINN)
    page.run()
    page.set("number_input", "Seats", 4)
    lists = page.widget("text_area", "Lists, best first").value
    assert "Dr Quinn: 4 seats: Ada" in lists
    page.set("text_area", "Lists, best first", lists.replace("Finn: ", "Finn: 2 seats: "))
    assert "Only one side may have capacities" in page.text
    assert page.workspace.instance.capacity("Dr Quinn") == 4


def test_a_matching_by_hand_goes_once_it_no_longer_fits():
    own = frozenset(MENTORS.graph.edges_at(QUINN)[:2].tolist())
    workspace = actions.show_matching(starting_on(MENTORS), own)
    for seats, kept in ((3, own), (1, None)):
        editor = Editor(MENTORS)
        editor.set_capacity("Dr Quinn", seats)
        assert actions.edit_instance(workspace, editor.done()).own == kept


def test_a_trace_never_ignores_a_capacity():
    page = opened("algorithms")
    assert "needs one seat each" in page.text
    page.press("Open its sample, “Staircase”")
    assert "cannot run here" not in page.text


@pytest.mark.parametrize(
    "lists",
    [
        "[A]\nh: 2: x y z\nk: 0: x\n[B]\nx: k h\ny: 0: h\nz: h",
        "x: h = k\ny: h\nh: 1000000000: x = y\nk: x",
        "x: 0: y z\ny: z x\nz: x y",
    ],
    ids=["on side A, with zeros", "ties and a huge one", "roommates"],
)
def test_odd_capacities_open_everywhere(lists):
    page = opened(instance=popmatch.loads(lists, "lists"))
    for tab in ("Lists", "People", ""):
        page.session.do(actions.open_tab, tab)
        page.session.do(actions.select_vertex, 0)
        page.run()
    assert "Optimal, proved" in page.text
    for script in ("budget", "build", "learn"):
        page.go_to(script)
    for section, words in (("election", "Election room"), ("map", "none covers this instance")):
        page.state("location").section = section
        page.run()
        assert words in page.text


def test_a_withdrawal_and_an_added_seat_are_set_against_the_matching_before_both(monkeypatch):
    names = []
    monkeypatch.setattr("streamlit.download_button", lambda *x, **_: names.append(x[2]))
    page = opened("budget")
    page.session.do(actions.try_seats, MENTORS.vertices.index("Ms Okafor"), 0)
    page.session.do(actions.try_seats, QUINN)
    page.session.do(actions.open_tab, "Moves")
    page.unfold(export_menu._KEY)
    better, _, worse = page.text.partition("before the what-if")[2].partition("Worse off")
    assert "Emi" in worse and "Emi" not in better and "Okafor" not in worse
    assert {name for name in names if "what-if" not in name} == {"mentors-with-several-seats.json"}


def test_whoever_has_withdrawn_is_not_passed_off_as_unlucky():
    page = opened()
    page.session.do(actions.try_seats, QUINN, 0)
    page.session.do(actions.keep_what_if)
    page.session.do(actions.select_vertex, QUINN)
    page.run()
    assert "3 unmatched (1 withdrawn)." in page.answer and "Withdrawn, with" in page.text
    assert "would not gain" not in page.text and "What budget" not in page.text


def test_a_what_if_is_set_against_the_matching_before_it_and_marks_its_downloads():
    page = opened("budget")
    page.session.do(actions.try_seats, QUINN)
    page.unfold(export_menu._KEY)
    better = page.text.partition("Compared with the matching before the what-if")[2].partition(
        "Worse"
    )[0]
    assert "Finn" in better and "Hugo" not in better
    assert "These results include the what-if" in page.text
