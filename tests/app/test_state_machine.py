"""Random actions on a workspace. After each, nothing may have drifted or been lost."""

import random
from dataclasses import replace
from functools import partial

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import popmatch
from pages.components.build.editor import edit, type_lists
from pages.components.state import actions
from pages.components.state.history import label_of
from pages.components.state.session import Session
from pages.components.state.snapshots import workspace_state
from popmatch.model.concepts import CONCEPTS
from popmatch.model.sides import possible_voters
from popmatch.model.ties import break_ties
from popmatch.retyping import read_lists
from popmatch.samples import samples
from tests.app.saving import linked, refreshed
from tests.app.test_one_answer import on_budget, on_explore
from tests.families import FAMILIES, gadget_document, generators, random_document, seat_document

pytestmark = pytest.mark.slow

SMALL = [x for x in samples().values() if len(x.edges) <= 18]


def has_edges(machine):
    return bool(machine.instance.edges)


def lists_of(instance):
    sides = instance.sides and [set(side) for side in instance.sides]
    lists = {name: [set(tier) for tier in tiers] for name, tiers in instance.preferences.items()}
    seats = {name: instance.capacity(name) for name in instance.vertices}
    return sides, lists, seats, set(instance.ports)


class Visit(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.session = Session()

    @property
    def instance(self):
        return self.session.workspace.instance

    def do(self, action, *arguments, **keywords):
        self.step(lambda: self.session.do(action, *arguments, **keywords), label_of(action))

    def step(self, act, undoable=True):
        """Whatever is not just a change of view is one step of Undo and of Redo."""
        session, before = self.session, self.session.workspace
        act()
        after = session.workspace
        if not undoable:
            assert after == replace(before, focus=after.focus, view=after.view, lit=after.lit)
        elif after is not before:
            session.undo()
            assert session.workspace is before
            session.redo()
            assert session.workspace is after

    def edge(self, rng):
        return rng.randrange(len(self.instance.edges))

    @initialize(rng=generators())
    def begin(self, rng):
        self.open_another(rng)

    @rule(rng=generators())
    def open_another(self, rng):
        documents = random_document(rng, rng.choice(FAMILIES), 3), seat_document(rng, "ties", 4, 2)
        documents += (gadget_document(rng, rng.choice(FAMILIES)),)
        instances = [rng.choice(SMALL), *map(popmatch.Instance.from_dict, documents)]
        self.do(actions.open_instance, rng.choice(instances))

    @rule(budget=st.sampled_from([None, 0, 1, 2]), concept=st.sampled_from([*CONCEPTS]))
    def ask_another_question(self, budget, concept):
        self.do(actions.change_settings, budget=budget, concept=concept)

    @rule(rng=generators())
    def change_the_vote(self, rng):
        self.do(actions.change_settings, margin=rng.randrange(3))
        self.do(actions.choose_voters, rng.choice([None, *possible_voters(self.instance.graph)]))

    @rule(rng=generators())
    def change_a_setting(self, rng):
        self.do(actions.pin_budget, rng.randrange(3))
        self.do(actions.change_settings, target=rng.choice([None, None, 3, 99]))
        self.do(actions.fix_blocking, rng.choice([None, None, self.session.shown().blocking]))
        self.do(actions.choose_presets, rng.choice(["rank", "custom"]), "custom")

    @precondition(has_edges)
    @rule(rng=generators())
    def click_and_look(self, rng):
        self.do(actions.click_edge, self.edge(rng), on_explore(self.session))
        self.do(actions.ask_about, self.edge(rng))
        self.do(actions.select_vertex, rng.randrange(len(self.instance.vertices)))
        self.do(actions.open_tab, rng.choice(["", "People", "Moves"]))
        self.do(actions.switch_layer, "minus")
        self.do(actions.light_line, "witness")
        self.do(actions.drag_vertex, self.session.workspace.layout, 0, (1.0, 2.0))

    @precondition(has_edges)
    @rule(rng=generators())
    def try_a_what_if(self, rng):
        self.do(
            *rng.choice(
                [
                    (actions.try_rule, self.edge(rng), rng.choice(["Forced", "Forbidden"])),
                    (actions.try_weights, self.edge(rng), rng.randrange(9), rng.randrange(2)),
                    (actions.try_seats, len(self.instance.vertices) - 1, rng.randrange(3)),
                    (actions.try_losing,),
                ]
            )
        )
        now = on_budget(self.session).now.matching
        for other in (refreshed(self.session), linked(self.session)):
            assert on_budget(other).now.matching == now
        if ending := rng.choice([None, actions.keep_what_if, actions.drop_what_if]):
            self.do(ending)

    @rule(rng=generators())
    def edit_on_the_canvas(self, rng):
        changes = [lambda x: x.add_vertex(rng.choice("AB"))]
        if len(self.instance.vertices) > 1:
            one, other = rng.sample(self.instance.vertices, 2)
            changes += [
                lambda x: x.join(one, other),
                lambda x: x.unjoin(one, other),
                lambda x: x.delete(one),
                lambda x: x.rename(one, rng.choice(["Zoë", "a: #1", "B", "women"])),
                lambda x: x.set_capacity(one, rng.randrange(3)),
                lambda x: x.set_port(one, one not in x.ports),
            ]
        self.step(lambda: edit(self.session, rng.choice(changes)))

    @rule()
    def break_the_ties(self):
        self.do(actions.rerank, break_ties)

    @rule(seeds=st.lists(st.integers(0, 2**32), min_size=1, max_size=2))
    def type_in_the_box(self, seeds):
        for rng in map(random.Random, seeds):
            lines = self.session.workspace.lists.replace("(", "").split("\n")
            at = rng.randrange(len(lines))
            line, headless = lines[at], [x for x in lines if not x.startswith("[")]
            texts = [
                [*lines[:at], changed, *lines[at + 1 :]]
                for changed in (f"{line}  # note", f"{line} > nobody", f"{line} (", f"x{line}", "")
            ]
            text = "\n".join(rng.choice([*texts, headless, ["p: q", "q: p"], []]))
            self.step(partial(type_lists, self.session, text))

    @rule()
    def undo(self):
        self.session.undo()

    @rule()
    def refresh(self):
        self.session = refreshed(self.session)

    @invariant()
    def a_refresh_and_a_link_show_the_same(self):
        matching = on_explore(self.session)
        ours = self.session.workspace
        for other, text in ((refreshed(self.session), ours.typed), (linked(self.session), None)):
            assert on_explore(other) == matching
            theirs = other.workspace
            assert (theirs.instance, theirs.settings) == (ours.instance, ours.settings)
            assert (theirs.focus, theirs.typed) == (ours.focus, text)
            assert dict(theirs.view.dragged) == dict(ours.view.dragged)
            assert theirs.view == replace(ours.view, dragged=theirs.view.dragged)
            assert workspace_state(theirs) == workspace_state(replace(ours, typed=text))

    @invariant()
    def applied_text_reads_as_the_instance(self):
        workspace = self.session.workspace
        read = read_lists(workspace.lists, workspace.instance.voters).instance
        if read is not None or workspace.typed is None:
            assert lists_of(read) == lists_of(workspace.instance)


TestVisit = Visit.TestCase
TestVisit.settings = settings(stateful_step_count=15)
