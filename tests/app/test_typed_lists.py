"""The lists in Build's box, and the instance that they describe."""

import json

import pytest

import popmatch
from pages.components.build.editor import edit, type_lists
from pages.components.build.views import as_edited
from pages.components.state import actions
from pages.components.state.links import shared_reduction, shared_workspace
from pages.components.state.session import Session
from pages.components.state.snapshots import read_snapshot
from popmatch.model.ties import break_ties
from popmatch.retyping import reads_as
from popmatch.samples import samples
from popmatch.teaching.reduction_work import ReductionWork
from tests.app.saving import refreshed

THREE_BY_THREE = (
    "a1: b1 b2 b3\na2: b2 b1 b3\na3: b3 b1 b2\nb1: a1 a2 a3\nb2: a2 a1 a3\nb3: a3 a1 a2"
)
HALF_MADE = "# week 3\nann: bob > cy  # ask cy\ndi: bob\nbob: ann > di"


@pytest.fixture
def session():
    return Session()


def retype(session, old, new):
    assert old in session.workspace.lists
    type_lists(session, session.workspace.lists.replace(old, new, 1))


def weights(instance):
    return {pair: (instance.utility(*pair), instance.cost(*pair)) for pair in instance.edges}


@pytest.mark.parametrize("name", samples())
def test_lists_typed_over_any_sample_start_from_plain_weights(session, name):
    session.do(actions.open_instance, samples()[name])
    type_lists(session, THREE_BY_THREE)
    assert set(weights(session.workspace.instance).values()) == {(1, 1)}
    assert session.workspace.settings.budget == samples()[name].saved.budget


def test_own_weights_that_new_lists_replace_are_one_undo_away_even_after_a_refresh(session):
    edit(session, lambda editor: editor.add_vertex("A"))
    mine = session.workspace.instance
    type_lists(session, THREE_BY_THREE)
    assert "Undo has those" in session.news
    (session := refreshed(session)).undo()
    assert session.workspace.instance == mine


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("a1: b1 b2 b3", "a1: b3 b2 b1"),
        lambda text: text.replace(" a1", "").partition("\n")[2],
        lambda text: text.replace("b3\n", "b3 new\n") + "\nnew: a1 a2",
        lambda text: text.replace("a", "Al"),
    ],
    ids=["reorder", "one leaves", "one comes", "a side renamed"],
)
def test_a_small_edit_keeps_the_weights(session, change):
    plain = popmatch.loads(THREE_BY_THREE)
    session.do(actions.open_instance, plain.reweighted({plain.edges.index(("a2", "b2")): (9, 4)}))
    type_lists(session, change(THREE_BY_THREE))
    assert (9, 4) in weights(session.workspace.instance).values()


@pytest.mark.parametrize(
    ("right", "slip"), [("a: x", "a: xx"), ("a: x", "aa: x"), ("x: a", "x: (a"), ("a: x", "# a: x")]
)
@pytest.mark.parametrize("refresh", [False, True])
def test_a_slip_and_its_correction_lose_nothing(session, right, slip, refresh):
    document = {
        "preferences": {"a": ["x"], "b": ["y"], "x": ["a"], "y": ["b"]},
        "edges": [{"pair": ["a", "x"], "utility": 9, "cost": 3}],
        "positions": {"a": [1, 2]},
        "kept": {"E-mail": {"a": "a@example.org"}},
        "force": [["a", "x"]],
    }
    before = popmatch.Instance.from_dict(document)
    session.do(actions.open_instance, before)
    retype(session, right, slip)
    session = refreshed(session) if refresh else session
    retype(session, "y: b", "y: b  # another edit in between")
    retype(session, slip, right)
    after = session.workspace.instance
    assert (weights(after), after.placed) == (weights(before), before.placed)
    assert (after.written, session.workspace.lapsed) == (before.written, ())
    assert session.workspace.settings.force == (("a", "x"),)


def test_a_kept_seat_shows_in_the_box_and_outlasts_the_next_edit(session):
    type_lists(session, HALF_MADE)
    session.do(actions.try_seats, session.workspace.instance.vertices.index("bob"))
    session.do(actions.keep_what_if)
    assert session.workspace.lists == HALF_MADE.replace("bob: ann", "bob: 2 seats: ann")
    retype(session, "week 3", "week 4")
    assert session.workspace.instance.capacity("bob") == 2


def test_a_seat_kept_while_a_typo_hides_its_line_is_not_lost_with_the_correction(session):
    type_lists(session, HALF_MADE)
    retype(session, "bob: ann", "bob ann")
    session.do(actions.try_seats, session.workspace.instance.vertices.index("bob"))
    session.do(actions.keep_what_if)
    assert "bob: 2 seats: ann > di" in session.workspace.lists
    retype(session, "bob ann", "bob: ann")
    assert session.workspace.instance.capacity("bob") == 2


def test_work_still_opens_after_a_seat_of_the_files_own_matching_is_taken_away(session):
    session.do(actions.open_instance, samples()["violation_c3_i"])
    partner = session.workspace.instance.saved.matching[0][0]
    session.do(actions.try_seats, session.workspace.instance.vertices.index(partner), 0)
    session.do(actions.keep_what_if)
    assert refreshed(session).workspace.instance.capacity(partner) == 0


def test_a_text_that_release_2_saved_without_its_seat_gets_it():
    instance = popmatch.loads("a: h\nb: h\nh: 2 seats: a b")
    state = {"typed": "a: h  # mine\nb: h\nh: a b"}
    saved = {"version": 2, "instance": instance.to_dict(), "workspace": state}
    assert read_snapshot(saved).workspace.lists == "a: h  # mine\nb: h\nh: 2 seats: a > b"


@pytest.mark.parametrize("side", "AB")
def test_a_new_vertex_leaves_comments_and_half_made_pairs_as_typed(session, side):
    type_lists(session, HALF_MADE)
    edit(session, lambda editor: editor.add_vertex(side))
    workspace = session.workspace
    assert set(HALF_MADE.split("\n")) < set(workspace.lists.split("\n"))
    assert f"{side.lower()}1" in workspace.instance.sides[side == "B"]
    assert reads_as(workspace.lists, workspace.instance)


def test_a_line_that_has_to_change_keeps_what_it_said_as_a_comment(session):
    type_lists(session, HALF_MADE)
    edit(session, lambda editor: editor.rename("ann", "Anna"))
    assert session.workspace.lists == "# week 3\nAnna: bob > cy # ask cy\ndi: bob\nbob: Anna > di"
    edit(session, lambda editor: editor.unjoin("Anna", "bob"))
    assert '# was: Anna: bob > cy\n"Anna": # ask cy\n' in session.workspace.lists
    assert not session.workspace.instance.written.lists


def test_a_text_with_a_mistake_outlasts_an_edit_and_then_includes_it(session):
    retype(session, "a2: ", "a2: (")
    edit(session, lambda editor: editor.add_vertex("A"))
    retype(session, "a2: (", "a2: ")
    assert session.workspace.instance.sides[0][-1] == "a6"
    assert weights(session.workspace.instance) == weights(samples()["staircase"])


def test_an_emptied_box_follows_the_next_edit(session):
    type_lists(session, "")
    edit(session, lambda editor: editor.add_vertex("B"))
    assert popmatch.loads(session.workspace.lists).sides == ((), ("b1",))


def test_an_edit_that_happens_to_mend_the_text_leaves_it_reading_as_the_instance(session):
    type_lists(session, "p: q\nq: p")
    type_lists(session, "q: p")
    edit(session, lambda editor: editor.unjoin("p", "q"))
    assert reads_as(session.workspace.lists, session.workspace.instance)


def test_the_box_follows_a_lottery(session):
    type_lists(session, "a: x = y  # tied\nx: a\ny: a")
    session.do(actions.rerank, break_ties)
    assert "=" not in session.workspace.lists.split("\n")[-3]
    assert reads_as(session.workspace.lists, session.workspace.instance)


@pytest.mark.parametrize("by_way_of", ["ann: bob", "ann: (bob"])
def test_a_choice_that_is_deleted_from_the_box_is_gone(session, by_way_of):
    type_lists(session, HALF_MADE)
    retype(session, "ann: bob > cy", by_way_of)
    retype(session, by_way_of, "ann: bob")
    assert not session.workspace.instance.written.lists


@pytest.mark.parametrize("address", ["zoe@example.org", "12 High Street", "+44 20 7946 0000"])
def test_a_link_has_no_comment_and_no_address_but_the_same_places(session, address):
    type_lists(session, f"ann: {address} > Dr. Zed > bob  # secret\nbob: ann")
    shared = shared_workspace(session.workspace)
    assert address not in json.dumps(shared) and "secret" not in json.dumps(shared)
    written = read_snapshot(shared).workspace.instance.written
    assert (written.place("ann", "Dr. Zed"), written.place("ann", "bob")) == (2, 3)


def test_nor_has_a_link_to_a_reduction(session):
    session.do(actions.change_reduction, ReductionWork.with_file, "c secret\np cnf 2 1\n1 -2 0")
    session.do(actions.change_reduction, ReductionWork.with_input, "(secret")
    assert "secret" not in json.dumps(shared := shared_reduction(session.workspace))
    assert shared["reduction"]["text"] == "p cnf 2 1\n1 -2 0"


@pytest.mark.parametrize("cell", ["2.5", "-3", "−3", "1,000", "1.000", "1000001", "", None])
def test_the_table_refuses_what_is_no_weight_and_names_the_pair(cell):
    with pytest.raises(popmatch.InputError, match=r"Cost of a–b: .* Give a whole number from 0"):
        as_edited(popmatch.loads("a: b\nb: a"), {0: {"Utility": " 7 ", "Cost": cell}})


def test_a_preset_outlasts_undo_and_a_refresh_where_no_weight_shows_it(session):
    session.do(actions.open_instance, popmatch.Instance.from_dict({"preferences": {}}))
    session.do(actions.choose_presets, "rank", "unit")
    edit(session, lambda editor: editor.add_vertex("A"))
    session.undo()
    assert session.workspace.presets == refreshed(session).workspace.presets == ("rank", "unit")
