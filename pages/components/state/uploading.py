"""The actions on uploaded files, and what a corrected file keeps of the work on the one before."""

from dataclasses import replace

import numpy as np

from pages.components.state.actions import change_settings, open_instance
from pages.components.state.history import UPLOADING, undoable
from pages.components.state.transitions import after_edit
from pages.components.state.upload import Upload, have_the_same_people
from pages.components.state.what_if import WhatIf
from pages.components.state.workspace import Notices, Workspace
from popmatch.model.arguments import edges_among
from popmatch.model.editing import counterparts, without_pairs
from popmatch.model.graph import NONE, edge_set
from popmatch.model.instance import Instance, SavedSettings
from popmatch.model.mailing import with_mailed


@undoable(UPLOADING)
def take_upload(workspace: Workspace, upload: Upload, corrects: bool = False) -> Workspace:
    """Open uploaded files. If they cannot be read, the work that is open stays as it is."""
    if upload.applied is None:
        return replace(workspace, notices=Notices(upload=upload, reading_shown=True))
    old, new, earlier = workspace.instance, upload.applied.instance, workspace.notices.upload
    opened = earlier and earlier.last_opened
    follows = opened and {x.name for x in opened.files} & {x.name for x in upload.files}
    again = corrects or (follows and not workspace.sample and have_the_same_people(old, new))
    own_title = old.name if again and opened and old.name != opened.title else ""
    new = replace(new, name=new.name or own_title or upload.title)
    if again and opened and opened.applied:
        new = with_mailed(new, (*old.written.mailed, *new.written.mailed))
        new = _with_changes_carried(new, opened.applied.instance, old)
    notices = Notices((), upload, summary_shown=not upload.is_a_plain_document)
    after = replace(open_instance(workspace, new), notices=notices)
    if new.saved != SavedSettings():
        return after
    if not again:
        return replace(change_settings(after, budget=0), budget_on_trial=True)
    kept = after_edit(replace(workspace, typed=None), new)
    after = replace(after, settings=kept.settings, what_if=kept.what_if, solved=kept.solved)
    return replace(after, budget_on_trial=workspace.budget_on_trial)


@undoable("the change to how the upload is read")
def correct_upload(workspace: Workspace, upload: Upload) -> Workspace:
    told = workspace.notices
    opened = told.upload and told.upload.last_opened
    corrects = bool(
        opened and opened.files is upload.files and opened.title == workspace.instance.name
    )
    return show_reading(
        take_upload(workspace, upload, corrects), told.reading_shown or not upload.applied
    )


def show_reading(workspace: Workspace, shown: bool) -> Workspace:
    return replace(workspace, notices=replace(workspace.notices, reading_shown=shown))


def forget_upload(workspace: Workspace) -> Workspace:
    """Drop files that were not opened, and return to the last that were."""
    upload = workspace.notices.upload
    opened = upload and upload.last_opened
    on_show = bool(
        opened
        and opened.applied
        and have_the_same_people(opened.applied.instance, workspace.instance)
    )
    return replace(workspace, notices=Notices(upload=opened, summary_shown=on_show))


def _with_changes_carried(new: Instance, read: Instance, edited: Instance) -> Instance:
    """Give corrected files the seats and the removed pairs by which `edited` differs from `read`.

    Where the correction changes someone's seats too, it is the later word.
    """
    changes = WhatIf()
    for name in {**read.graph.named_capacities(), **edited.graph.named_capacities()}:
        is_in_all = all(name in x.graph.number_of for x in (new, read, edited))
        if is_in_all and new.capacity(name) == read.capacity(name) != edited.capacity(name):
            changes = changes.with_seats(new, new.graph.number_of[name], edited.capacity(name))
    vertices, edges = counterparts(read, edited)
    graph, stayed = read.graph, vertices != NONE
    removed = np.flatnonzero((edges == NONE) & stayed[graph.u] & stayed[graph.v])
    still_there = new.graph.pairs(edges_among(new.graph, graph.pairs(edge_set(removed)), ""))
    return without_pairs(changes.applied_to(new), still_there)
