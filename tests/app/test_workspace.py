from dataclasses import FrozenInstanceError

import pytest

import popmatch
from pages.components.build.editor import edit, type_lists
from pages.components.canvas.workspace_canvas import _subject, value_now
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.transitions import after_edit, starting_on
from pages.components.state.what_if import WhatIf
from popmatch.model.editing import Editor
from popmatch.teaching.reduction_work import opened
from tests.app.waiting import wait_until
from tests.families import hard_document


@pytest.fixture
def session():
    return Session()


@pytest.mark.parametrize("way", ["canvas", "typed"])
def test_a_rename_changes_only_the_name(session, way):
    before = session.workspace.instance
    demands = {"blocking": (("a1", "b2"),), "forbid": (("a1", "b4"),), "force": (("a2", "b1"),)}
    session.do(actions.change_settings, **demands)
    session.do(actions.show_matching, frozenset([0]))
    session.do(actions.try_weights, 1, 9, 9)
    session.do(actions.try_rule, 2, "Forced")
    if way == "canvas":
        edit(session, lambda editor: editor.rename("a1", "Al"))
    else:
        type_lists(session, session.workspace.lists.replace("a1", "Al"))
    workspace, settings = session.workspace, session.workspace.settings
    assert (settings.blocking, settings.forbid) == ((("Al", "b2"),), (("Al", "b4"),))
    assert (settings.force, workspace.own) == ((("a2", "b1"),), {0})
    assert workspace.what_if == WhatIf({1: (9, 9)}, {2: "Forced"})
    assert workspace.instance.graph.utility.tolist() == before.graph.utility.tolist()


def test_a_new_person_with_another_list_inherits_nothing(session):
    session.do(actions.open_instance, popmatch.loads("a: x y\nx: a\ny: a"))
    session.do(actions.change_settings, forbid=(("a", "x"),))
    assert after_edit(session.workspace, popmatch.loads("b: y x\nx: b\ny: b")).settings.forbid == ()


def test_undo_brings_back_half_typed_lists(session):
    text = "[A]\nann: bob > cy\n[B]\nbob: ann"
    type_lists(session, text)
    edit(session, lambda editor: editor.add_vertex("B"))
    assert session.workspace.typed == text + '\n"b1":'
    session.undo()
    assert session.workspace.typed == text


def test_the_budget_returns_when_the_blocking_edges_are_freed(session):
    session.do(actions.fix_blocking, session.shown().blocking)
    assert session.workspace.settings.budget is None
    session.do(actions.fix_blocking, None)
    assert (session.workspace.settings.budget, session.workspace.settings.blocking) == (1, None)


def test_solving_again_keeps_the_best_so_far_and_a_matching_made_by_hand(session):
    def result_after(time_limit, is_enough=lambda result: False):
        session.do(actions.change_settings, time_limit=time_limit)
        job = session.shown().job
        wait_until(lambda: job.done or (job.latest and is_enough(job.latest.result)))
        job.cancel()
        wait_until(lambda: job.done)
        return session.shown().result

    session.do(actions.open_instance, popmatch.Instance.from_dict(hard_document()))
    hurried = result_after(0)
    first = result_after(3600, lambda result: result.bound < hurried.bound)
    session.do(actions.show_matching, frozenset([0]))
    again = result_after(0)
    assert not again.proved and first.bound < hurried.bound
    assert (again.utility, again.bound, session.workspace.own) == (first.utility, first.bound, {0})
    session.do(actions.change_settings, budget=session.workspace.settings.budget + 1)
    assert result_after(0).bound == hurried.bound


def test_a_workspace_changes_only_by_an_action(session):
    with pytest.raises(FrozenInstanceError):
        session.workspace.pinned = 3
    with pytest.raises(AttributeError):
        session.workspace = session.workspace


def test_only_what_can_lose_work_is_a_step_and_a_new_step_ends_redo(session):
    first = session.workspace
    session.do(actions.select_vertex, 1)
    session.do(actions.switch_layer, "minus")
    session.do(actions.change_settings, budget=first.settings.budget)
    assert not session.history.past
    session.do(actions.drag_vertex, "columns", 0, (5.0, 5.0))
    session.do(actions.choose_layout, "circle")
    session.undo()
    assert session.workspace.view.dragged == ((0, (5.0, 5.0)),)
    session.do(actions.change_settings, budget=3)
    assert (len(session.history.past), session.history.future) == (2, ())


def test_the_history_is_bounded(session):
    for budget in range(2, 300):
        session.do(actions.change_settings, budget=budget)
    for _ in range(300):
        session.undo()
    assert session.workspace.settings.budget == 199


def test_the_pinned_budget_is_a_step_of_its_own(session):
    session.do(actions.change_settings, budget=3)
    session.do(actions.pin_budget, 2)
    session.undo()
    assert (session.workspace.pinned, session.workspace.settings.budget) == (0, 3)


def test_a_click_that_ends_an_edit_counts_but_not_one_on_a_replaced_instance(session):
    before = session.workspace.instance
    click = {"kind": "vertex", "value": before.vertices.index("a3"), "subject": _subject(before)}
    edit(session, lambda editor: editor.delete("a1"))
    assert session.workspace.instance.vertices[value_now(session, click)] == "a3"
    assert value_now(session, click | {"value": before.vertices.index("a1")}) is None
    session.undo()
    session.do(actions.open_instance, popmatch.generate(4))
    assert value_now(session, click) is None


def test_an_edited_reduction_no_longer_states_its_theorem():
    workspace = starting_on(opened(None).instance_with_matching())
    for name in workspace.instance.vertices[:2]:
        editor = Editor(workspace.instance)
        editor.delete(name)
        workspace = actions.edit_instance(workspace, editor.done())
    edited = workspace.instance
    assert (edited.name, edited.description) == ("SAT: the basic reduction, edited", "")
