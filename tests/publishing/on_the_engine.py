"""Checks that run inside the published file's Python. Each takes and gives text."""

import base64
import json
import pickle
import random
import sys
from pathlib import Path

import popmatch
from popmatch.analysis.verdicts import Verdicts
from popmatch.backends import descent
from popmatch.backends.browser import branching
from popmatch.courses.player import Player
from popmatch.publishing import worker
from popmatch.teaching.exercises import KINDS, exercise
from tests.families import (
    FAMILIES,
    HOUSE_FAMILIES,
    SEAT_FAMILIES,
    concepts_in,
    gadget_document,
    house_document,
    random_document,
    seat_document,
)
from tests.oracle import Oracle, gadget_table, unordered
from tests.seat_oracle import SeatOracle

CASES = Path(__file__).parents[1] / "cases"


def known_answers(name):
    assert sys.platform == "emscripten"
    lines = (CASES / f"{name}_answers.jsonl").read_text().splitlines()
    for case in map(json.loads, lines):
        instance = popmatch.Instance.from_dict(case["instance"])
        if "least_margin" in case:
            assert popmatch.least_margin(instance).margin == case["least_margin"]
        for kind, expected in case["best"].items():
            margin = int(kind.split()[1]) if kind.startswith("margin") else None
            curve = popmatch.frontier(
                instance, kind if margin is None else "popular", margin=margin
            )
            assert curve.complete
            assert [curve.bound_at(budget) for budget in range(len(expected))] == expected, case
    return len(lines)


def _drawn(rng):
    family = rng.choice([*FAMILIES, *SEAT_FAMILIES, *HOUSE_FAMILIES])
    if family in FAMILIES:
        return random_document(rng, family, size=4), Oracle, concepts_in(family)
    make = seat_document if family in SEAT_FAMILIES else house_document
    return make(rng, family), SeatOracle, ["popular", "pareto", "stable", "any"]


def large_weights(count):
    """Weights near a million that differ by 1 are what floating point and 32 bits would hide."""
    searches, proved, search = [], [], branching.search_exactly

    def counted(*arguments):
        searches.append(1)
        search(*arguments)

    descent.search_exactly = counted
    for seed in range(int(count)):
        rng = random.Random(seed)
        document, oracle_of, concepts = _drawn(rng)
        document["edges"] = [
            {"pair": pair, "utility": 10**6 - rng.randint(0, 3), "cost": 10**6 - rng.randint(0, 3)}
            for pair in sorted(map(sorted, oracle_of(document).edges))
        ]
        instance, oracle = popmatch.Instance.from_dict(document), oracle_of(document)
        for concept in concepts:
            for budget in (10**6 - 2, 2 * 10**6 - 3, None):
                result = popmatch.solve(instance, concept, budget, method="exact", time_limit=5)
                found = None if result.matching is None else (result.utility, result.cost)
                best = oracle.best(concept=concept, budget=budget)
                assert found == best or not result.proved, seed
                proved.append(result.proved)
    return json.dumps([len(searches), sum(proved) / len(proved)])


def verdicts(count):
    """These rest on the flows that stand in for OR-Tools', and on listing matchings one by one."""
    judged = 0
    for seed in range(int(count)):
        rng = random.Random(seed)
        document, oracle_of, _ = _drawn(rng)
        instance, oracle = popmatch.Instance.from_dict(document), oracle_of(document)
        for matching in rng.sample(oracle.matchings, min(6, len(oracle.matchings))):
            found = popmatch.check(instance, list(map(tuple, matching)))
            assert found.margin == oracle.margin(matching), seed
            assert found.pareto_optimal == oracle.satisfies(matching, "pareto"), seed
            judged += 1
        listed = list(map(unordered, popmatch.all_matchings(instance, "popular")))
        assert len(listed) == len({*listed}) and {*listed} == {*oracle.members("popular")}, seed
    return judged


def gadgets(count):
    listed = 0
    for seed in range(int(count)):
        rng = random.Random(seed)
        document = gadget_document(rng, rng.choice(FAMILIES))
        states = popmatch.gadget_states(popmatch.Instance.from_dict(document))
        found = {unordered(x.matching): unordered(x.passages) for x in states}
        assert found == {state: row[-1] for state, row in gadget_table(document).items()}, seed
        listed += len(found)
    return listed


def variants(count):
    """A hand-in is marked on the server, so both must make the same exercise of a seed."""
    tasks = (exercise(kind, seed) for kind in KINDS for seed in range(int(count)))
    return json.dumps(
        [[x.instance.fingerprint, sorted(x.given.matching), x.question] for x in tasks]
    )


def played(text):
    """Takes a pickled course, and gives what `walk` sees of it."""
    return json.dumps(walk(pickle.loads(base64.b64decode(text))))


def walk(course):
    """Opens each page, with its searches done as the second worker does them, and each step."""
    player, seen = Player(course, {}), {}
    player.progress.sign("Zoë")
    for page in course.pages:
        player.go_to(page.key)
        key = player.view()["rows"][-1]["key"]
        if page.graded:
            player.handle({"row": key, "kind": "press", "value": "solution"})
        while errand := player.errand:
            result = worker.run_errand(worker._dumped(errand.work), lambda _: None)
            errand.latest, errand.ended = worker._loaded(result), True
        row = player.view()["rows"][-1]
        titles = row.get("stepper", {}).get("titles", [])
        for step in range(len(titles)):
            player.handle({"row": key, "kind": "step", "value": step})
            json.dumps(player.view())
        graph = player.panel(page.blocks[-1]).drawn[0].graph
        popular = Verdicts(graph, player.panel(page.blocks[-1]).drawn[1].labels.matching).popular
        facts = [row["canvas"]["subject"], len(titles), row.get("budget", {}).get("stops"), popular]
        seen[page.key] = [*facts, "A solution" in "".join(row["beside"])]
    return json.loads(json.dumps(seen))
