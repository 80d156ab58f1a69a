"""A refresh and a share link, without a browser."""

import json

from pages.components.state import links, storage
from pages.components.state.session import Session
from popmatch.formats.links import pack


def refreshed(session):
    """A new session, given the record that web/storage.js puts together."""
    kept = storage.Storage()
    rest = kept.rest_of(session)
    record = {"instance": session.workspace.instance.to_dict()}
    record |= json.loads(kept.earlier_text) | json.loads(rest)
    again = Session()
    shared = {"progress": session.workspace.progress, "courses": sorted(session.workspace.courses)}
    assert storage.restore(again, json.dumps(record), json.loads(json.dumps(shared)))
    return again


def linked(session):
    guest = Session()
    links.open_link(guest, pack(links.shared_workspace(session.workspace)))
    assert not guest.workspace.notices.refusal
    return guest
