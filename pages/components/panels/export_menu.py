"""Downloads and the share link, behind one button in every page's header."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from urllib.parse import urlsplit

import streamlit as st

from pages.components.panels.placing import note
from pages.components.runtime.assets import component, source
from pages.components.runtime.widgets import bound, button, unfolded
from pages.components.state import learning
from pages.components.state.history import undoable
from pages.components.state.links import LONGEST_LINK, Shares, share_link
from pages.components.state.session import current_session
from pages.components.state.workspace import Workspace
from popmatch.analysis.labels import Labels
from popmatch.drawing.picture import PICTURE_FORMATS, Picture
from popmatch.formats.delimited import for_spreadsheets
from popmatch.formats.matchings import matching_csv, matching_json
from popmatch.formats.saving import WRITERS, write_instance
from popmatch.model.graph import EdgeSet
from popmatch.model.instance import Instance, cached_by_instance
from popmatch.model.mailing import held_back, with_mailed
from popmatch.model.reading import FORMAT_NAMES
from popmatch.reports.people import Roster
from popmatch.reports.spreadsheets import people_csv, public_workbook, workbook
from popmatch.solvers.problem import Problem
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, listing, sentence, slug
from popmatch.views.markup import html

_RESULTS = (
    (
        "Pairs, to mail",
        "pairs.xlsx",
        "Names, partners, own addresses, and the columns that you chose to keep or add.",
    ),
    (
        "Workbook",
        "workbook.xlsx",
        "Also all kept columns, choices, notes, blocking pairs and settings. Not for mailing.",
    ),
    ("People as CSV", "people.csv", "With everyone’s choice and notes. Not for mailing."),
)

# No link holds more, and finding that out would take seconds.
_MOST_LINKED_EDGES = 100_000
_KEY = "export-menu"
_WHAT_IF = "The instance’s file leaves out the what-if that is on trial; the share link holds it."


def show(
    workspace: Workspace,
    picture: Picture | None,
    shares: Shares = "workspace",
    instance: Instance | None = None,
    more: Callable[[str], None] | None = None,
    matching: EdgeSet | None = None,
    mark: str = "",
) -> None:
    """Show the button Export and share and, while it is open, its menu.

    `instance` is the one to download, on a page that does not show the workspace's own. `more`
    offers the page's own downloads, under the file name that it is given. `matching` is the
    solver's one on show, which goes into the instance's file unless the visitor has their own.
    `mark` goes into the name of every file but the instance's.
    """
    with st.container(key="export"):
        menu = st.popover("Export and share", key=_KEY, on_change="rerun")
    if not menu.open:
        return
    has_instance = instance is not None or shares in ("workspace", "reduction")
    instance = instance or workspace.with_settings(matching)
    stem = file_stem(instance)
    with menu, st.container(width=440, gap="xsmall"):
        if more is not None:
            more(stem + mark)
        _link(workspace, instance, stem, shares)
        if picture is not None:
            _picture(picture, stem + mark)
        if has_instance:
            left_out = [_WHAT_IF] if shares == "workspace" and workspace.what_if else []
            _instance(instance, stem, left_out)
        if picture is not None:
            _task(instance, picture.labels)


def unfold() -> None:
    st.session_state[_KEY] = True


def file_stem(instance: Instance) -> str:
    return slug(instance.name) or "instance"


@contextmanager
def row_of(title: str) -> Iterator[None]:
    """Set downloads in a row after their title."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"**{title}**", width=72)
        yield


def _link(workspace: Workspace, instance: Instance, stem: str, shares: Shares) -> None:
    holds = "holds the whole course" if shares == "course" else "shows everyone’s lists"
    st.markdown(f"**Share link**, which {holds}")
    hopeless = instance.graph.edge_count > _MOST_LINKED_EDGES
    link = "" if hopeless else share_link(workspace, shares)
    if link and len(link) <= LONGEST_LINK:
        st.code(link, language=None)
        if urlsplit(link).hostname in ("127.0.0.1", "localhost"):
            instead = "publish the course" if shares == "course" else "send the Interactive HTML"
            st.caption(
                "It opens on any computer that runs popmatch at this address. For those that do "
                f"not, {instead}."
            )
        return
    if shares == "course":
        note("plain", "Too long for a link", ["Download the course, or publish it."])
        return
    kept = " Unlike a link, it also holds the kept columns." if instance.written.kept else ""
    advice = f"Send the file: it holds the matching and settings too.{kept}"
    note("plain", "Too long for a link", [advice])
    st.download_button("The file", write_instance(instance, "json")[0], f"{stem}.json")


def _picture(picture: Picture, stem: str) -> None:
    svg = PICTURE_FORMATS[".svg"](picture)
    with row_of("Picture"):
        st.download_button("SVG", svg, f"{stem}.svg", "image/svg+xml")
        png = component("png", source("picture_image.js"))
        png(data={"svg": svg, "name": f"{stem}.png"}, width="content")
        for label, suffix in (("TikZ", ".tex"), ("Interactive HTML", ".html")):
            st.download_button(label, PICTURE_FORMATS[suffix](picture), stem + suffix)
    with row_of("Matching"):
        for suffix, write in ((".csv", matching_csv), (".json", matching_json)):
            content = _encoded(write(picture.labels), suffix)
            st.download_button(suffix[1:].upper(), content, f"{stem}-matching{suffix}")


def _instance(instance: Instance, stem: str, left_out: list[str]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        format = st.selectbox("**Instance**, as", WRITERS, format_func=FORMAT_NAMES.__getitem__)
        try:
            text, losses = write_instance(instance, format)
        except InputError as error:
            text, losses = "", [str(error)]
        suffix = WRITERS[format].suffix
        st.download_button("Download", _encoded(text, suffix), stem + suffix, disabled=not text)
    if losses or left_out:
        note("warning", "", [*losses, *left_out])


def _task(instance: Instance, shown: Labels) -> None:
    """Write the block of a course for the instance and the matching on show."""
    if (section := unfolded("Make this a task", "make-task")) is None:
        return
    # Only here does a page other than Learn need the courses, and Markdown with them.
    from popmatch.courses.reader import title_in
    from popmatch.courses.writing import task_block, with_page

    session = current_session()
    course = next(iter(session.workspace.courses), "")
    with section, st.container(gap="xsmall"):
        try:
            block = task_block(instance, instance.graph.pairs(shown.matching), course)
        except InputError as error:
            note("warning", "No task was made", [sentence(str(error))])
            return
        st.code(block, language=None, height=180)

        def add() -> None:
            session.do(learning.edit_course, with_page(course, instance.name, block))
            session.news = "The task is now the last page of your course, on Learn."

        button("Add it to my course", on_click=add)
        if title := title_in(course):
            st.html(html('<div class="pm-text">That is “{}”.</div>', title))


def _encoded(text: str, suffix: str) -> bytes:
    return for_spreadsheets(text) if suffix == ".csv" else text.encode()


def results(roster: Roster, problem: Problem, status: str, stem: str, answers: bool = True) -> None:
    """Offer everyone's result. If it `answers` the problem, the files are named by its budget."""
    matching = roster.labels.matching
    files, warnings = _result_files(roster.instance, matching, problem, status)
    budget = "no limit" if problem.budget is None else problem.budget
    about, ending = f"with the budget at {budget}", f"-budget-{budget}".replace(" ", "-")
    if not answers:
        about = f"at cost {roster.labels.cost:,}; not the solver’s answer to these settings"
        ending = f"-cost-{roster.labels.cost}"
    st.markdown(f"**Everyone’s result**: {counted(len(matching), 'pair')}, {about}")
    with st.container(horizontal=True, gap="xsmall"):
        for (label, name, meaning), content in zip(_RESULTS, files, strict=True):
            st.download_button(label, content, f"{stem}{ending}-{name}", help=meaning)
    if roster.instance.written.mailed:
        st.caption("Only the first is for mailing. What you added to it may show people’s choices.")
    else:
        st.caption("Only the first is for mailing: the others show everyone’s choices.")
    _held_back_columns(roster.instance)
    if apart := roster.graph.edges_in_words(matching & problem.forbid):
        warnings = [f"This matching has what you have forbidden: {listing(apart)}.", *warnings]
    if warnings:
        note("warning", "", warnings)


def _held_back_columns(instance: Instance) -> None:
    if headings := _held_back(instance):
        ticked = [heading for heading in headings if heading in instance.written.mailed]
        st.multiselect(
            "Add to “Pairs, to mail” columns that may show people’s choices",
            headings,
            key=bound("mailed", ticked, current_session().on(_mail_columns)),
            placeholder=f"{counted(len(headings), 'column')} left out",
        )


_held_back = cached_by_instance(held_back)


@undoable("the choice of columns to mail")
def _mail_columns(workspace: Workspace, headings: list[str]) -> Workspace:
    instance = with_mailed(workspace.instance, headings)
    return workspace if instance is workspace.instance else replace(workspace, instance=instance)


@cached_by_instance
def _result_files(
    instance: Instance, matching: EdgeSet, problem: Problem, status: str
) -> tuple[tuple[bytes, ...], list[str]]:
    """The workbook begins with the sheet to mail, so its warnings are that sheet's too."""
    roster, warnings = Roster(instance, Labels(instance.graph, matching)), list[str]()
    whole = workbook(roster, problem, status, warnings)
    return (public_workbook(roster), whole, people_csv(roster)), warnings
