"""Random actions on a workspace. After each, nothing may have drifted or been lost."""

import json
import random
from dataclasses import replace
from functools import partial

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import popmatch
from pages.components.build.editor import edit, type_lists
from pages.components.state import actions, learning, links, uploading
from pages.components.state.history import label_of
from pages.components.state.session import Session
from pages.components.state.snapshots import reduction_state, workspace_state
from pages.components.state.upload import received
from popmatch.courses.player import Player
from popmatch.courses.reader import read_course
from popmatch.courses.writing import task_block, with_page
from popmatch.drawing.picture import PICTURE_FORMATS, picture_of
from popmatch.formats.links import pack
from popmatch.gadgets.specimen import gadget_titles
from popmatch.importer.files import File
from popmatch.model.concepts import CONCEPTS
from popmatch.model.sides import possible_voters
from popmatch.model.ties import break_ties
from popmatch.reports.people import Roster
from popmatch.reports.spreadsheets import workbook
from popmatch.retyping import read_lists
from popmatch.samples import samples
from popmatch.teaching.reduction_work import ReductionWork, opened
from popmatch.views.bench import bench_after
from popmatch.views.markup import choice_of
from tests.app.saving import linked, refreshed
from tests.app.test_one_answer import on_budget, on_explore
from tests.courses.playing import GROW, course_with
from tests.families import FAMILIES, gadget_document, generators, random_document, seat_document
from tests.formats.test_one_side import CHOICES, SEATS

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("plain_layout")]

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
        if rng.random() < 0.3:
            self.do(actions.remove_forbidden)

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

    @rule(rng=generators())
    def upload_choices_of_projects(self, rng):
        header, *rows = CHOICES.strip().split("\n")
        choices = "\n".join([header, *rng.sample(rows, len(rows))])
        files = [File("choices.csv", choices.encode()), File("seats.csv", SEATS.encode())]
        self.do(uploading.take_upload, received(files, self.session.workspace.notices.upload))

    @precondition(has_edges)
    @rule()
    def export(self):
        workspace, shown = self.session.workspace, self.session.shown()
        saved = workspace.with_settings(shown.solved)
        assert popmatch.loads(popmatch.dumps(saved)) == saved
        picture = picture_of(self.instance, shown.verdicts, None, workspace.layout, workspace.view)
        assert all(write(picture) for write in PICTURE_FORMATS.values())
        roster = Roster(self.instance, shown.verdicts)
        assert workbook(roster, workspace.settings.problem(self.instance), "")
        mailed = roster.public_columns()
        pairs = {frozenset(x) for x in zip(mailed["name"], mailed["partner"], strict=True) if x[1]}
        assert pairs == set(map(frozenset, self.instance.graph.pairs(shown.verdicts.matching)))

    @rule(rng=generators())
    def write_a_course(self, rng):
        self.do(learning.open_course, course_with(GROW).replace("3", rng.choice("34")))
        if self.instance.edges:
            text, matching = self.session.workspace.courses[0], on_explore(self.session)
            block = task_block(self.instance, self.instance.graph.pairs(matching), text)
            self.do(learning.edit_course, with_page(text, self.instance.name, block))
        if rng.random() < 0.2:
            self.do(learning.remove_course)

    @precondition(lambda self: self.session.workspace.courses)
    @rule(rng=generators())
    def answer_a_task(self, rng):
        workspace = self.session.workspace
        player = Player(read_course(workspace.courses[0]), workspace.progress)
        player.go_to((block := rng.choice(player.course.graded)).id)
        edge = rng.randrange(len(block.task.instance.edges))
        player.handle({"kind": "edge", "value": edge, "row": player.view()["rows"][-1]["key"]})
        self.do(learning.keep_progress, player.progress.records)
        again = Player(player.course, refreshed(self.session).workspace.progress)
        again.go_to(block.id)
        assert again.view() == player.view()

    @rule(rng=generators())
    def work_on_the_bench(self, rng):
        kind = rng.choice(["sat", "sat", "sat-maxsize", "sat-ties", "clique"])
        self.do(actions.change_reduction, ReductionWork.with_kind, kind)
        self.session.do(actions.browse_reduction, ReductionWork.taken_apart)
        work = self.session.workspace.reduction
        bench = work.bench.at_gadget(rng.choice([*gadget_titles(work.proof)]))
        pair = rng.sample(rng.choice(bench.instance.edges), 2)
        change = choice_of(rng.choice(["up", "down", "tie", "drop"]), *pair)
        for press in (change, rng.choice([choice_of("whole", True), choice_of("restore"), change])):
            bench = bench_after(bench, {"kind": "press", "value": press})
            self.do(actions.change_reduction, ReductionWork.with_bench, bench)
        links.open_link(guest := Session(), pack(links.shared_reduction(self.session.workspace)))
        for other in (guest, refreshed(self.session)):
            assert opened(other.workspace.reduction).bench.instance == bench.instance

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
    def a_refresh_keeps_the_courses_and_the_reduction(self):
        ours, theirs = self.session.workspace, refreshed(self.session).workspace
        assert (theirs.courses[:1], {*theirs.courses}) == (ours.courses[:1], {*ours.courses})
        assert json.dumps(reduction_state(theirs)) == json.dumps(reduction_state(ours))

    @invariant()
    def applied_text_reads_as_the_instance(self):
        workspace = self.session.workspace
        read = read_lists(workspace.lists, workspace.instance.voters).instance
        if read is not None or workspace.typed is None:
            assert lists_of(read) == lists_of(workspace.instance)


TestVisit = Visit.TestCase
TestVisit.settings = settings(stateful_step_count=15)
