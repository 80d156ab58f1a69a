import pytest

import popmatch
from pages.components.build.editor import Desk, read_lists
from pages.components.state.actions import after_edit
from pages.components.state.what_if import WhatIf
from pages.components.state.workspace import Workspace
from popmatch.editing import CUSTOM, inherit
from popmatch.formats.typed_lists import write_typed_lists
from tests.families import hard_document


@pytest.fixture
def workspace():
    return Workspace()


def desk_of(workspace):
    return Desk(workspace, workspace.instance, (CUSTOM, CUSTOM))


@pytest.mark.parametrize("way", ["canvas", "typed"])
def test_a_rename_changes_only_the_name(workspace, way):
    before, desk = workspace.instance, desk_of(workspace)
    workspace.change(blocking=(("a1", "b2"),), forbid=(("a1", "b4"),), force=(("a2", "b1"),))
    workspace.show_matching(frozenset([0]))
    workspace.what_if = WhatIf({1: (9, 9)}, {2: "Forced"})
    if way == "canvas":
        desk.edit(lambda editor: editor.rename("a1", "Al"))
    else:
        desk.commit(inherit(read_lists(write_typed_lists(before).text.replace("a1", "Al")), before))
    settings = workspace.settings
    assert (settings.blocking, settings.forbid) == ((("Al", "b2"),), (("Al", "b4"),))
    assert (settings.force, workspace.own) == ((("a2", "b1"),), {0})
    assert workspace.what_if == WhatIf({1: (9, 9)}, {2: "Forced"})
    assert workspace.instance.graph.utility.tolist() == before.graph.utility.tolist()


def test_a_new_person_with_another_list_inherits_nothing(workspace):
    workspace.open(popmatch.loads("a: x y\nx: a\ny: a"))
    workspace.change(forbid=(("a", "x"),))
    assert after_edit(workspace.moment, popmatch.loads("b: y x\nx: b\ny: b")).settings.forbid == ()


def test_undo_brings_back_half_typed_lists(workspace):
    text, desk = "[A]\nann: bob > cy\n[B]\nbob: ann", desk_of(workspace)
    desk.commit(read_lists(text))
    workspace.typed = text
    desk.edit(lambda editor: editor.add_vertex("B"))
    assert (desk.rewritten, workspace.typed) == (True, None)
    workspace.undo()
    assert workspace.typed == text


def test_the_budget_returns_when_the_blocking_edges_are_freed(workspace):
    workspace.fix_blocking(True)
    assert workspace.settings.budget is None
    workspace.fix_blocking(False)
    assert (workspace.settings.budget, workspace.settings.blocking) == (1, None)


def test_solving_again_keeps_the_best_so_far_and_a_matching_made_by_hand(workspace):
    def result_after(time_limit):
        workspace.change(time_limit=time_limit)
        workspace.shown().job.wait(60)
        return workspace.shown().result

    workspace.open(popmatch.Instance.from_dict(hard_document()))
    hurried, first = result_after(0), result_after(2)
    workspace.show_matching(frozenset([0]))
    again = result_after(0)
    assert not again.proved and first.bound < hurried.bound
    assert (again.utility, again.bound, workspace.own) == (first.utility, first.bound, {0})
    workspace.change(budget=workspace.settings.budget + 1)
    assert result_after(0).bound == hurried.bound
