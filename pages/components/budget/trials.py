"""Trying a change to one pair, and keeping or dropping what has been tried."""

from dataclasses import replace
from typing import get_args

import streamlit as st
from markupsafe import Markup

from pages.components.budget.curves import Study, keep_what_if
from pages.components.panels import why_not
from pages.components.panels.markup import html, note, pair
from pages.components.runtime.widgets import after_changes, bound
from pages.components.state.what_if import Rule, WhatIf, rule_of
from pages.components.state.workspace import Workspace
from popmatch.arguments import MAX_WEIGHT
from popmatch.graph import NONE, Graph


def editor(workspace: Workspace, study: Study) -> None:
    why_not.choose_pair(workspace, "What if, and why not?")
    if (edge := workspace.asked) == NONE:
        return
    original, graph = workspace.instance.graph, study.instance.graph

    def reweigh(utility: int | None = None, cost: int | None = None) -> None:
        old = workspace.what_if.weights.get(edge, (original.utility[edge], original.cost[edge]))
        new = (
            int(was if now is None else now) for was, now in zip(old, (utility, cost), strict=True)
        )
        workspace.what_if = workspace.what_if.with_weights(original, edge, *new)

    def rule(choice: Rule) -> None:
        workspace.what_if = workspace.what_if.with_rule(original, workspace.settings, edge, choice)

    utility, cost = int(graph.utility[edge]), int(graph.cost[edge])
    left, right = st.columns(2, gap="xsmall")
    left.number_input("Its utility", 0, MAX_WEIGHT, key=bound("pair-utility", utility, reweigh))
    right.number_input(
        "Its cost", 0, MAX_WEIGHT, key=bound("pair-cost", cost, lambda x: reweigh(cost=x))
    )
    key = bound("pair-rule", rule_of(graph, study.settings, edge), rule)
    st.segmented_control(
        "Rule", get_args(Rule), required=True, label_visibility="collapsed", key=key
    )
    st.button("Make it free", on_click=reweigh, kwargs={"cost": 0}, disabled=not cost)


def verdict(workspace: Workspace, study: Study, matched: bool) -> None:
    """What is on trial, and why the chosen pair is left out."""
    what_if, graph, settings = workspace.what_if, workspace.instance.graph, study.settings
    with st.container(gap="xsmall"):
        if what_if:
            lines = [html("{} is {}.", pair(graph, x), r.lower()) for x, r in what_if.rules.items()]
            lines += [_reweighed(graph, x, *new) for x, new in what_if.weights.items()]
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                note("warning", "What if…", lines)
                st.button("Keep", on_click=after_changes(keep_what_if, workspace, study))
                st.button("Drop", on_click=after_changes(setattr, workspace, "what_if", WhatIf()))
    problem = replace(settings, blocking=None).problem(study.instance)
    why_not.answer(workspace, problem, matched)


def _reweighed(graph: Graph, edge: int, utility: int, cost: int) -> Markup:
    changes = (("utility", utility, graph.utility[edge]), ("cost", cost, graph.cost[edge]))
    words = " and ".join(f"{what} {new} (was {old})" for what, new, old in changes if new != old)
    return html("{} has {}.", pair(graph, edge), words)
