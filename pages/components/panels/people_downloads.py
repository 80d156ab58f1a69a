"""Downloading everyone's result."""

import streamlit as st

from popmatch.analysis.labels import Labels
from popmatch.model.graph import EdgeSet
from popmatch.model.instance import Instance, cached_by_instance
from popmatch.reports.people import Roster
from popmatch.reports.spreadsheets import people_csv, public_workbook, workbook
from popmatch.solvers.problem import Problem
from popmatch.support.wording import counted

_BUTTONS = (
    (
        "Pairs, to mail",
        "pairs.xlsx",
        "Names, partners and kept columns. It shows nobody’s preferences.",
    ),
    (
        "Workbook",
        "workbook.xlsx",
        "Also choices, notes, blocking pairs and settings. Not for mailing.",
    ),
    ("People as CSV", "people.csv", "With everyone’s choice and notes. Not for mailing."),
)


def show(roster: Roster, problem: Problem, status: str, stem: str, answers: bool = True) -> None:
    """Offer everyone's result. If it `answers` the problem, the files are named by its budget."""
    matching = roster.labels.matching
    files = _files(roster.instance, matching, problem, status)
    budget = "no limit" if problem.budget is None else problem.budget
    about, ending = f"with the budget at {budget}", f"-budget-{budget}".replace(" ", "-")
    if not answers:
        about = f"at cost {roster.labels.cost:,}; not the solver’s answer to these settings"
        ending = f"-cost-{roster.labels.cost}"
    st.markdown(f"**Everyone’s result**: {counted(len(matching), 'pair')}, {about}")
    with st.container(horizontal=True, gap="xsmall"):
        for (label, name, meaning), content in zip(_BUTTONS, files, strict=True):
            st.download_button(label, content, f"{stem}{ending}-{name}", help=meaning)
    st.caption("Only the first shows nobody’s preferences.")


@cached_by_instance
def _files(
    instance: Instance, matching: EdgeSet, problem: Problem, status: str
) -> tuple[bytes, ...]:
    roster = Roster(instance, Labels(instance.graph, matching))
    return public_workbook(roster), workbook(roster, problem, status), people_csv(roster)
