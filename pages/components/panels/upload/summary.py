"""An upload's result in a line or two, which open into its reading."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

from pages.components.panels.markup import note
from pages.components.panels.upload import changes
from pages.components.runtime.widgets import button
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.upload import Upload
from popmatch.importer.capacities import NONE_GIVEN
from popmatch.importer.tables.people import UNKNOWN_REFUSALS
from popmatch.model.as_written import NOT_RETURNED, LeftOut
from popmatch.model.instance import Instance
from popmatch.model.reading import FORMAT_NAMES
from popmatch.support.wording import counted, listing

_MOST_DOUBTS = 2
# Of all mentions. Below this, a button to keep them would only be noise.
_MANY = 0.1


def sizes(instance: Instance) -> str:
    graph, sides, names = instance.graph, instance.sides, instance.written.side_names
    seats = f", {counted(graph.total_capacity, 'seat')}" if graph.many_to_one else ""
    if sides and names:
        # A heading such as "Student" cannot follow a number.
        form = "{0:,} {1}" if all(x.endswith(("s", "men", "Men")) for x in names) else "{1} ({0:,})"
        people = " + ".join(map(form.format, map(len, sides), names))
        return f"{people}{seats} and {counted(graph.edge_count, 'possible pair')}"
    people = (
        "{:,} + {:,} vertices".format(*map(len, sides))
        if sides
        else counted(graph.vertex_count, "roommate")
    )
    return f"{people}{seats} and {counted(graph.edge_count, 'edge')}"


def headline(instance: Instance) -> str:
    warnings = f", with {counted(len(instance.warnings), 'warning')}" if instance.warnings else ""
    return f"Read as {FORMAT_NAMES[instance.format]}: {sizes(instance)}{warnings}"


def left_out_line(left_out: Sequence[LeftOut]) -> str:
    first, reasons = left_out[0], Counter(x.reason for x in left_out)
    if len(left_out) == 1:
        return f"Left out: {first.choice} in {first.person}’s list ({first.reason})."
    counts = ", ".join(f"{reason} ({count:,})" for reason, count in reasons.most_common())
    return f"{len(left_out):,} mentions left out: {counts if len(reasons) > 1 else first.reason}."


def likely_slips(upload: Upload) -> list[str]:
    """Pick the warnings about a listed name that is nobody's, but close to someone's."""
    warnings = upload.applied.instance.warnings if upload.applied else ()
    return [warning for warning in warnings if "has no list and is left out. Did you" in warning]


def skipped_rows(upload: Upload) -> list[str]:
    """Say which rows the user's corrections skip. The guess gives its own reasons for others."""
    if upload.corrected is None or upload.guessed is None:
        return []
    found = []
    for table, guess in zip(upload.corrected.tables, upload.guessed.tables, strict=False):
        if numbers := [str(x) for x in table.skip_rows if x not in guess.skip_rows]:
            how_many = counted(len(numbers), "column" if table.transposed else "row")
            title = upload.corrected.title_of(table)
            found.append(f"{how_many} of {title} skipped: {listing(numbers)}.")
    return found


def show(session: Session, upload: Upload) -> None:
    if upload.applied is None:
        return
    instance, notes, _ = upload.applied
    # These are faults in the files, where the others only say how they were understood.
    faults = [x for x in notes if x.startswith((UNKNOWN_REFUSALS, NONE_GIVEN))]
    others = [x for x in notes if x not in faults]
    more = [f"And {len(others) - _MOST_DOUBTS:,} more."] if len(others) > _MOST_DOUBTS else []
    lines = [*faults, *skipped_rows(upload), *others[:_MOST_DOUBTS], *more]
    lines += [left_out_line(upload.left_out)] if upload.left_out else []
    lines += likely_slips(upload)[:_MOST_DOUBTS]
    if upload.unlisted == "last":
        lines.append("Whoever did not list someone who lists them ranks that person last.")
    note("warning" if instance.warnings else "plain", headline(instance), lines)
    one_sided = sum(x.reason == NOT_RETURNED for x in upload.left_out)
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        if one_sided > _MANY * (2 * instance.graph.edge_count + len(upload.left_out)):
            button(
                "Keep one-sided mentions",
                on_click=changes.set_unlisted,
                args=(session, "last"),
                help="Whoever did not list the other ranks them last.",
            )
        button(
            "See the reading",
            on_click=session.on(actions.show_reading, True),
            type="tertiary",
            icon=":material/table_view:",
        )
        button("Dismiss", on_click=session.on(actions.dismiss_notices), type="tertiary")
