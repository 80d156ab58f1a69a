"""Reading each kind of block from its YAML."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import NamedTuple

from popmatch.courses.course import (
    AlgorithmBlock,
    Block,
    ExerciseBlock,
    ExploreBlock,
    GadgetBlock,
    ProofBlock,
    TaskBlock,
    Text,
)
from popmatch.courses.fields import AS_TEXT, Fields, refuse_unknown
from popmatch.courses.prose import Typesetter
from popmatch.drawing.scene import MOST_DRAWN
from popmatch.gadgets.specimen import gadget_titles
from popmatch.model.arguments import one_of, optional_side, whole_number
from popmatch.model.concepts import CONCEPTS, concept_named, margin_given
from popmatch.model.document import instance_from_document
from popmatch.model.graph import EdgeSet, Graph
from popmatch.model.instance import Instance
from popmatch.model.sides import with_voters
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.retyping import read_lists
from popmatch.samples import samples
from popmatch.support.errors import InputError
from popmatch.support.wording import quote
from popmatch.teaching import exercises
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.answer_forms import MATCHING
from popmatch.teaching.goals import CONDITIONS, Goal
from popmatch.teaching.reduction_work import playable
from popmatch.teaching.tasks import Task

MOST_VERTICES = 1_000
_LONGEST_ID = 60
_SOURCES = "lists", "sample", "instance"
_INSTANCE = *_SOURCES, "voters"
_YAML_LIST = re.compile(r"(?m): *\[([^\[\]\n]*)\] *$")
_OPTION_OF_FILES = re.compile(r", or read the file with unlisted.*\)")


class BlockReader:
    """Reads one block. Raises `InputError`, whose problems start with their lines."""

    def __init__(self, kind: str, text: str, line: int, typesetter: Typesetter) -> None:
        self._kind, self._typesetter = BLOCKS[kind], typesetter
        self._fields = Fields(text, line, ("id", *self._kind.keys))
        self.warnings: list[str] = []

    def block(self) -> Block:
        return self._kind.read(self)

    def task(self) -> TaskBlock:
        name, instance = self._id(needed=True), self._instance()
        task = Task(instance, self._start(instance.graph), self._goal(instance.graph))
        saved = instance.saved
        if "instance" in self._fields and any(x is not None for x in vars(saved).values()):
            self.warnings.append(
                f"line {self._fields.line_of('instance')}: a task ignores the settings saved in "
                "its instance. Use start, and the goal’s cost, with and without."
            )
        words = self._text("ask"), self._text("hint"), self._text("after")
        return TaskBlock(name, self._fields.line, task, *words)

    def exercise(self) -> ExerciseBlock:
        name, kind = self._id(needed=True), self._choice("kind", exercises.KINDS)
        return ExerciseBlock(name, self._fields.line, kind)

    def explore(self) -> ExploreBlock:
        fields, instance = self._fields, self._instance()
        graph, saved = instance.graph, instance.saved
        with fields.at("concept"):
            concept = concept_named(graph, fields.get("concept", saved.concept or "popular"))
        with fields.at("margin"):
            usual = saved.margin if concept == "popular" else None
            margin = margin_given(graph, concept, fields.get("margin", usual))
        matching = graph.pairs(self._start(graph)) if "start" in fields else saved.matching
        budget = self._budget(saved.budget)
        saved = replace(saved, concept=concept, budget=budget, margin=margin, matching=matching)
        if saved.blocking is not None:
            self.warnings.append(f"line {fields.line}: its fixed blocking edges are not used here.")
        return ExploreBlock(self._id(), fields.line, replace(instance, saved=saved))

    def algorithm(self) -> AlgorithmBlock:
        kind = self._choice("kind", ALGORITHMS)
        algorithm, instance = ALGORITHMS[kind], self._instance(ALGORITHMS[kind].sample)
        with self._fields.at("budget"):
            if "budget" in self._fields and not algorithm.uses_budget:
                raise InputError(f"budget: the algorithm {kind} has none. Leave it out.")
        budget = self._budget(instance.saved.budget) if algorithm.uses_budget else None
        with self._fields.at("kind"):
            algorithm.problem_on(instance.graph, budget)
        return AlgorithmBlock(self._id(), self._fields.line, kind, instance, budget)

    def proof(self) -> ProofBlock:
        fields, kind = self._fields, self._choice("kind", FAMILY_OF)
        source = str(fields.get("input", next(iter(FAMILY_OF[kind].presets.values()))))
        try:
            playable(kind, source)
        except InputError as error:
            raise InputError(f"line {fields.line_of('input')}: input: {error}") from None
        return ProofBlock(self._id(), fields.line, kind, source)

    def gadget(self) -> GadgetBlock:
        fields = self._fields
        own = any(key in fields for key in _SOURCES)
        if own == ("kind" in fields) or (own and ("input" in fields or "gadget" in fields)):
            raise InputError(
                f"line {fields.line}: give either a reduction, by kind, input and gadget, or your "
                "own gadget, by lists or instance."
            )
        if own:
            if not (instance := self._instance()).ports:
                raise InputError(
                    f'line {fields.line}: it has no port. Mark one, as in "p: port: a".'
                )
            return GadgetBlock(self._id(), fields.line, instance)
        block = self.proof()
        titles = gadget_titles(playable(block.kind, block.source).proof)
        with fields.at("kind"):
            if not titles:
                raise InputError(f"kind: {block.kind} is not about popularity. Choose another.")
        with fields.at("gadget"):
            key = one_of(str(fields.get("gadget", next(iter(titles)))), titles, "gadget")
        return GadgetBlock(block.id, block.line, (block.kind, block.source), key)

    def _id(self, needed: bool = False) -> str:
        if not needed and "id" not in self._fields:
            return ""
        given = self._fields["id"]
        name = str(given).strip() if isinstance(given, str | int) else ""
        with self._fields.at("id"):
            if not 0 < len(name) <= _LONGEST_ID or not name.isprintable():
                raise InputError(f"id: give a name of 1 to {_LONGEST_ID} characters, on one line.")
            if name.casefold() in ("student", "total"):
                raise InputError(f"id: the marks have a column {quote(name)} already. Rename it.")
        return name

    def _choice(self, key: str, choices: Collection[str]) -> str:
        with self._fields.at(key):
            return one_of(str(self._fields[key]).lower(), choices, key)

    def _budget(self, usual: int | None) -> int | None:
        given = self._fields.get("budget", usual)
        with self._fields.at("budget"):
            return None if str(given).lower() == "none" else whole_number(given, "budget")

    def _text(self, key: str) -> Text:
        if key not in self._fields:
            return ()
        given, typed, line = self._fields[key], self._fields.typed(key), self._fields.line_of(key)
        if isinstance(given, list | dict):
            raise InputError(f"line {line}: {key}: this was not read as text. {AS_TEXT}")
        formulas = " ".join(typed.split("$")[1:-1:2])
        if typed.startswith('"') and re.search(r"(?<!\\)\\[a-zA-Z]", formulas):
            raise InputError(f"line {line}: {key}: double quotes spoil a formula. {AS_TEXT}")
        if " #" in typed.partition("\n")[0] and " #" not in str(given) and typed[0] not in "\"'|>":
            self.warnings.append(f'line {line}: {key}: all from " #" on is left out. {AS_TEXT}')
        return self._typesetter.text(str(given), line)

    def _start(self, graph: Graph) -> EdgeSet:
        with self._fields.at("start"):
            return MATCHING.read(graph, self._fields.get("start", []), "start")

    def _goal(self, graph: Graph) -> Goal:
        given = self._fields["goal"]
        with self._fields.at("goal"):
            if not isinstance(given, dict) or not given:
                raise InputError("goal: give its conditions, as in {popular: true, size: 2}.")
            refuse_unknown(given, CONDITIONS)
            wanted = {key.lower(): value for key, value in given.items()}
            for concept in wanted.keys() & CONCEPTS.keys():
                concept_named(graph, concept)
            return {key: CONDITIONS[key].read(graph, x, quote(key)) for key, x in wanted.items()}

    def _instance(self, usual_sample: str | None = None) -> Instance:
        fields = self._fields
        given = [key for key in _SOURCES if key in fields]
        if len(given) > 1 or not (given or usual_sample):
            raise InputError(f"line {fields.line}: give just one of lists, sample and instance.")
        with fields.at("voters"):
            if "voters" in fields and given != ["lists"]:
                raise InputError("voters: it goes with lists only. Leave it out.")
        if not given:
            return samples()[str(usual_sample)]
        if given == ["sample"]:
            return samples()[self._choice("sample", samples())]
        instance = self._lists() if given == ["lists"] else self._document()
        with fields.at(given[0]):
            refuse_undrawable(instance.graph)
        return instance

    def _lists(self) -> Instance:
        fields = self._fields
        with fields.at("voters"):
            voters = optional_side(str(fields.get("voters", "")).upper() or None, "voters")
        # The lines are taken as typed, so that it does no harm to forget the "|".
        below, line = fields.below("lists"), fields.line_of("lists")
        if below.strip():
            text, line = below, line + len(below) - len(below.lstrip("\n"))
        else:
            text, line = str(fields["lists"]), line - 1
        instance, remarks = read_lists(_YAML_LIST.sub(r": \1", text), voters)
        placed = [fields.placed(_OPTION_OF_FILES.sub("", x), "lists", line) for x in remarks]
        # An instance keeps lists as written only if it has left some of their names out.
        if instance is None or (remarks and instance.written.lists):
            raise InputError(*placed)
        self.warnings += placed
        with fields.at("voters"):
            return replace(instance, graph=with_voters(instance.graph, voters))

    def _document(self) -> Instance:
        with self._fields.at("instance"):
            if isinstance(self._fields["instance"], str):
                raise InputError("instance: a course reads no other file. Paste its content here.")
            instance = instance_from_document(self._fields["instance"])
        self.warnings += (self._fields.placed(x, "instance") for x in instance.warnings)
        return instance


def refuse_undrawable(graph: Graph) -> None:
    if graph.vertex_count > MOST_VERTICES or graph.edge_count > MOST_DRAWN:
        raise InputError(
            f"an instance in a course has at most {MOST_VERTICES:,} vertices and {MOST_DRAWN:,} "
            f"edges. This one has {graph.vertex_count:,} and {graph.edge_count:,}. Shorten it."
        )
    if not graph.edge_count:
        raise InputError("this instance has no edge. Have two vertices list each other.")


class _Kind(NamedTuple):
    read: Callable[[BlockReader], Block]
    keys: tuple[str, ...]


BLOCKS = {
    "task": _Kind(BlockReader.task, (*_INSTANCE, "start", "ask", "goal", "hint", "after")),
    "exercise": _Kind(BlockReader.exercise, ("kind",)),
    "explore": _Kind(BlockReader.explore, (*_INSTANCE, "start", "budget", "concept", "margin")),
    "algorithm": _Kind(BlockReader.algorithm, ("kind", *_INSTANCE, "budget")),
    "proof": _Kind(BlockReader.proof, ("kind", "input")),
    "gadget": _Kind(BlockReader.gadget, ("kind", "input", "gadget", "lists", "instance")),
}
