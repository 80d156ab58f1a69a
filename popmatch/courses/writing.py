"""Writing an instance and a matching as a block of a course."""

import json
import re
from dataclasses import replace
from textwrap import indent

from popmatch.analysis.verdicts import Verdicts
from popmatch.courses.blocks import refuse_undrawable
from popmatch.model.as_written import to_pass_around
from popmatch.model.graph import EdgeSet, Pairs
from popmatch.model.instance import Instance, SavedSettings
from popmatch.retyping import reads_as, text_of
from popmatch.samples import samples
from popmatch.solvers.classical import stable_matching
from popmatch.support.wording import counted, slug
from popmatch.teaching.answer_forms import MATCHING

_LONGEST_TITLE = 100


def course_of_instance(instance: Instance) -> str:
    """Write a course of one page that explores an instance, with the settings saved in it."""
    refuse_undrawable(instance.graph)
    title = as_markdown(instance.name[:_LONGEST_TITLE]) or "An instance"
    block = _fenced("explore", _document(instance))
    return f"# {title}\n\n{as_markdown(instance.description)}\n\n{block}"


def task_block(instance: Instance, pairs: Pairs, course: str = "") -> str:
    """Write a task: to find a popular matching as good as this one, or else to beat this one.

    Its id is one that the text of `course` does not have yet.
    """
    refuse_undrawable(graph := instance.graph)
    found = Verdicts(graph, MATCHING.read(graph, pairs))
    if found.popular:
        start, ask, goal = _reaching(instance, found)
    else:
        start, goal = found.matching, {"beats_start": True}
        ask = "Change this matching into a rival that beats it in a vote."
    stem = slug(instance.name)[:50] or "task"
    names = (f"{stem}-{at}" for at in range(1, len(course) + 2))
    name = next(x for x in names if x not in course)
    start_pairs = _json(MATCHING.to_data(graph, start))
    lines = f"start: {start_pairs}\nask: >\n  {ask}\ngoal: {_json(goal)}\n"
    return _fenced("task", f"id: {name}\n{_source(instance)}{lines}")


def with_page(course: str, title: str, block: str) -> str:
    """Add a page to the end of a course's text, which may be empty."""
    heading = as_markdown(title[:_LONGEST_TITLE]) or "A task"
    return f"{course.rstrip() or '# My course'}\n\n## {heading}\n\n{block}"


def as_markdown(text: str) -> str:
    """Make plain text safe to stand in one line of Markdown."""
    return re.sub(r"([\\`*_\[\]#$<>&~|])", r"\\\1", " ".join(text.split()))


def _reaching(instance: Instance, found: Verdicts) -> tuple[EdgeSet, str, dict[str, object]]:
    """Choose the start, the words and the goal of a task that this popular matching solves."""
    graph, size = instance.graph, len(found.matching)
    goal: dict[str, object] = {"popular": True, "size": {"min": size}}
    worth = f"at least {counted(size, 'pair')}"
    if not (graph.utility == 1).all():
        goal = {"popular": True, "utility": {"min": found.utility}}
        worth = f"a utility of at least {found.utility}"
    goal |= {"stable": True} if found.stable else {"cost": {"max": found.cost}}
    limit = "no blocking edge" if found.stable else f"blocking edges that cost at most {found.cost}"
    ask = f"Find a popular matching with {worth}, and {limit}."
    stable = MATCHING.read(graph, stable_matching(instance)) if graph.bipartite else frozenset()
    # Nothing would be left to do if the stable matching were as good.
    return stable if graph.utility_of(stable) < found.utility else frozenset(), ask, goal


def _source(instance: Instance) -> str:
    """Name an instance in the shortest way that keeps all that a task needs of it."""
    bare = replace(instance, saved=SavedSettings())
    for name, sample in samples().items():
        if replace(sample, saved=SavedSettings()) == bare:
            return f"sample: {name}\n"
    graph, lists = instance.graph, text_of(instance)
    weighted = (graph.utility != 1).any() or (graph.cost != 1).any()
    if weighted or instance.placed or not reads_as(lists, instance):
        return _document(bare)
    voters = f"voters: {graph.voters}\n" if graph.voters else ""
    return f"lists: |\n{indent(lists.strip(), '  ')}\n{voters}"


def _document(instance: Instance) -> str:
    """Write a whole document. A course gets passed around, so kept columns stay out."""
    shared = replace(instance, written=to_pass_around(instance.graph, instance.written))
    return "instance:\n" + "".join(f"  {key}: {_json(x)}\n" for key, x in shared.to_dict().items())


def _json(value: object) -> str:
    """JSON is YAML too."""
    return json.dumps(value, ensure_ascii=False)


def _fenced(kind: str, content: str) -> str:
    return f"```{kind}\n{content}```\n"
