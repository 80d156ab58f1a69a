"""What every page says about instances at the edges of what people bring."""

import json
import re
from typing import NamedTuple

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from benchmarks.instances import random_lists
from pages.components.state import actions
from tests.app.page import Page
from tests.oracle import Oracle, unordered

CURVES = {"Any (unconstrained)": "any", "Pareto-optimal": "pareto", "Popular": "popular"}
ALGORITHMS = ("gale-shapley", "two-level", "master-list", "hints", "rotations", "irving")


class Odd(NamedTuple):
    document: dict
    size: str
    lines: list[str]
    """The lists, as Build shows them."""
    unmet_needs: dict[str, str]
    """Why each algorithm that cannot run cannot."""
    easy_for: list[str]
    """The concepts whose algorithms the complexity map marks as fitting."""


SMALL = {
    "empty": Odd(
        {"preferences": {}},
        size="0 + 0 vertices and 0 edges",
        lines=[],
        unmet_needs={},
        easy_for=["popular", "Pareto-optimal"],
    ),
    "one edge": Odd(
        {"preferences": {"a": ["b"], "b": ["a"]}},
        size="1 + 1 vertices and 1 edge",
        lines=["a: b", "b: a"],
        unmet_needs={},
        easy_for=["popular", "Pareto-optimal"],
    ),
    "no edge": Odd(
        {"sides": {"A": ["a"], "B": ["b"]}, "preferences": {"a": [], "b": []}},
        size="1 + 1 vertices and 0 edges",
        lines=['"a":', '"b":'],
        unmet_needs={},
        easy_for=["popular", "Pareto-optimal"],
    ),
    "ties": Odd(
        {"preferences": {"a": [["x", "y"]], "b": ["x"], "x": [["a", "b"]], "y": ["a"]}},
        size="2 + 2 vertices and 3 edges",
        lines=["a: x = y", "b: x", "x: a = b", "y: a"],
        unmet_needs=dict.fromkeys(ALGORITHMS[1:], "strict lists"),
        easy_for=[],
    ),
    "roommates": Odd(
        {"preferences": {"a": ["b", "c"], "b": ["c", "a"], "c": ["a", "b"]}},
        size="3 roommates and 3 edges",
        lines=["a: b > c", "b: c > a", "c: a > b"],
        unmet_needs=dict.fromkeys(ALGORITHMS[:-1], "a bipartite graph"),
        easy_for=[],
    ),
}


def uploaded(document):
    page = Page()
    # No search here may end by the clock.
    page.session.do(actions.change_settings, time_limit=3600)
    page.upload(json.dumps(document | {"name": "Odd"}))
    return page


def assert_says(page, *phrases):
    assert "search failed" not in page.text
    assert set(phrases) - set(page.phrases) == set()


def assert_heading(page, size):
    assert "<h1>Odd</h1>" in page.text and size in page.phrases
    assert "search failed" not in page.text


def counted(count, noun):
    return f"{count:,} {noun}{'s' * (count != 1)}"


def drawn(page, role=None):
    """The pairs in the picture, or those in one role."""
    nodes, edges = (
        [dict(zip(table["fields"], row, strict=True)) for row in table["rows"]]
        for table in (page.picture["nodes"], page.picture["edges"])
    )
    names = {node["number"]: node["name"] for node in nodes}
    return unordered((names[x["u"]], names[x["v"]]) for x in edges if role in (None, x["role"]))


def assert_totals(page, oracle, matching):
    blocking, unmatched = len(oracle.blocking(matching)), len(oracle.rank) - 2 * len(matching)
    for words in (
        "Optimal, proved The best popular matching",
        counted(blocking, "blocking edge") if blocking else "no blocking edge",
        counted(len(matching), "pair"),
        f"{unmatched:,} unmatched" if unmatched else "nobody unmatched",
    ):
        assert words in page.answer


def assert_the_optimum_is_shown(page, oracle):
    assert drawn(page) == set(oracle.edges)
    if oracle.best() is None:
        assert_says(page, "This instance has no popular matching.")
        assert not drawn(page, "matching")
        return
    matching = drawn(page, "matching")
    assert matching in oracle.members("popular")
    assert (oracle.utility(matching), oracle.cost(matching)) == oracle.best()
    assert_totals(page, oracle, matching)


def lines_of_the_box(page):
    text = page.widget("text_area", "Lists, best first").value
    return [line for line in text.splitlines() if line not in ("", "[A]", "[B]")]


def run_to_the_end(page, algorithm):
    page.set("selectbox", "Algorithm", algorithm)
    page.state("player").step = 10**6
    page.run()


def assert_refused(page, need):
    assert "cannot run here" in page.text and f"This algorithm needs {need}" in page.text


def marked_rows(page):
    phrases = page.phrases
    return [phrases[at + 1] for at, phrase in enumerate(phrases) if phrase == "✓"]


@pytest.mark.parametrize("name", SMALL)
def test_every_page_agrees_with_brute_force(name):
    odd = SMALL[name]
    page, oracle = uploaded(odd.document), Oracle(odd.document)
    explore_shows_the_optimum(page, odd, oracle)
    build_shows_the_lists(page, odd, oracle)
    budget_shows_the_best_of_each_concept(page, odd, oracle)
    each_algorithm_ends_rightly_or_says_why_it_cannot_run(page, odd, oracle)
    the_election_is_counted_rightly(page, oracle)
    page.set("button_group", "Section", "map")
    assert_says(page, "Odd")
    assert marked_rows(page) == odd.easy_for


def explore_shows_the_optimum(page, odd, oracle):
    assert_heading(page, odd.size)
    assert_the_optimum_is_shown(page, oracle)


def build_shows_the_lists(page, odd, oracle):
    page.go_to("build")
    assert_heading(page, odd.size)
    assert_the_optimum_is_shown(page, oracle)
    assert lines_of_the_box(page) == odd.lines
    tabled = [row[:2] for table in page.app.dataframe for row in table.value.to_numpy().tolist()]
    assert unordered(tabled) == set(oracle.edges)


def budget_shows_the_best_of_each_concept(page, odd, oracle):
    page.go_to("budget")
    page.set("toggle", "Compare with other kinds of matching", True)
    assert_heading(page, odd.size)
    for title, concept in (CURVES | {"Stable": "stable"}).items():
        if (best := oracle.best(concept=concept)) is None:
            assert title not in page.curves
        else:
            # Each of these curves is flat from its first budget on.
            utility, cost = best
            assert (set(page.curves[title]["y"]), page.curves[title]["x"][0]) == ({utility}, cost)
    assert ("No budget admits a popular matching." in page.phrases) == (oracle.best() is None)


def each_algorithm_ends_rightly_or_says_why_it_cannot_run(page, odd, oracle):
    page.go_to("algorithms")
    for algorithm in ALGORITHMS:
        run_to_the_end(page, algorithm)
        assert_heading(page, odd.size)
        if algorithm in odd.unmet_needs:
            assert_refused(page, odd.unmet_needs[algorithm])
        elif stable := oracle.members("stable"):
            # No budget helps in these instances, so every algorithm ends on a stable matching.
            assert_says(page, "The witness" if algorithm == "two-level" else "The result")
            assert drawn(page, "matching") in stable
        else:
            assert_says(page, "No stable matching")


def the_election_is_counted_rightly(page, oracle):
    page.go_to("learn")
    page.set("button_group", "Section", "election")
    first, second = (
        unordered(re.findall(r"(\w+)–(\w+)", phrase))
        for phrase in page.phrases
        if phrase.startswith(("The first:", "The second:"))
    )
    assert {first, second} <= set(oracle.matchings)
    ayes, noes = oracle.tally(first, second)
    outcome = "A draw" if ayes == noes else "The second wins" if ayes > noes else "The first wins"
    assert_says(page, "Election room: Odd", f"{outcome}, {max(ayes, noes)} to {min(ayes, noes)}")


def margin_of_the_strongest_rival(oracle, matching):
    """Too many for brute force. Each vertex votes against a rival that leaves it unmatched."""
    matched = {vertex for pair in matching for vertex in pair}
    gains = np.zeros((len(oracle.rank) // 2,) * 2)
    for edge in oracle.edges:
        row, column = (int(name[1:]) for name in sorted(edge))
        gains[row, column] = oracle.weight(matching, edge) + len(edge & matched)
    return gains[linear_sum_assignment(gains, maximize=True)].sum() - len(matched)


def by_proposals(oracle, side):
    untried = {name: iter(ranks) for name, ranks in oracle.rank.items() if name.startswith(side)}
    single, held = list(untried), {}
    while single:
        proposer = single.pop()
        if other := next(untried[proposer], None):
            suitors = {proposer, held.get(other, proposer)}
            held[other], *refused = sorted(suitors, key=oracle.rank[other].get)
            single += refused
    return unordered(held.items())


def test_every_page_is_right_about_a_large_instance():
    document = random_lists(1000, 5) | {"budget": 1}
    page, oracle = uploaded(document), Oracle(document)
    size = "1,000 + 1,000 vertices and 5,000 edges"

    assert_heading(page, size)
    page.unfold("details")
    best = unordered(page.app.dataframe[0].value[["A", "B"]].to_numpy())
    assert margin_of_the_strongest_rival(oracle, best) == 0 and oracle.cost(best) <= 1
    assert_totals(page, oracle, best)

    page.go_to("build")
    assert_heading(page, size)
    assert_totals(page, oracle, best)
    lists = document["preferences"].items()
    listing = [
        f"{name}: {' > '.join(others)}" if others else f'"{name}":' for name, others in lists
    ]
    assert lines_of_the_box(page) == listing

    the_quick_algorithms_end_rightly(page, oracle, best, size)
    a_cancelled_algorithm_claims_nothing(page, size)
    cancelled_curves_enclose_the_optimum(page, oracle.utility(best), size)

    page.go_to("learn")
    page.set("button_group", "Section", "election")
    # The first is stable and the second popular, so neither can lose.
    assert_says(page, "Election room: Odd")
    assert any(re.fullmatch(r"A draw, (\d+) to \1", phrase) for phrase in page.phrases)
    page.set("button_group", "Section", "map")
    assert_says(page, "Odd")
    assert marked_rows(page) == ["Pareto-optimal"]


def the_quick_algorithms_end_rightly(page, oracle, best, size):
    stable = by_proposals(oracle, "a")
    # Then there is no other stable matching.
    assert stable == by_proposals(oracle, "b")
    assert oracle.utility(stable) <= oracle.utility(best)
    page.go_to("algorithms")
    for algorithm in ("gale-shapley", "irving", "rotations"):
        run_to_the_end(page, algorithm)
        assert_heading(page, size)
        counts = page.picture["counts"]
        assert (counts["matching"], counts["blocking"]) == (len(stable), 0)
        # The picture is of a part.
        assert set() < drawn(page, "matching") <= stable
    utility = oracle.utility(stable)
    assert_says(page, f"This matching has utility {utility}, the most of any stable matching.")
    run_to_the_end(page, "two-level")
    assert_heading(page, size)
    assert page.picture["counts"]["matching"] >= len(best) > len(stable)
    page.set("selectbox", "Algorithm", "master-list")
    assert_heading(page, size)
    assert_refused(page, "a master list")


def a_cancelled_algorithm_claims_nothing(page, size):
    page.widget("selectbox", "Algorithm").set_value("hints")
    page.app.run()
    page.press("Cancel")
    assert_heading(page, size)
    assert_says(page, "Cancelled")
    assert "The best has utility" not in page.text


def cancelled_curves_enclose_the_optimum(page, optimum, size):
    claim = re.compile(
        r"At budget 1, the best popular matching has utility ([\d,]+)"
        r"(?: so far; not proved, and at most ([\d,]+))?\."
    )
    page.app.switch_page("pages/budget.py").run()
    # The popular curve alone would be done before it could be cancelled.
    page.widget("toggle", "Compare with other kinds of matching").set_value(True)
    page.run_until(lambda: claim.search(" ".join(page.phrases)))
    page.press("Cancel")
    assert_heading(page, size)
    reached, bound = claim.search(" ".join(page.phrases)).groups()
    assert int(reached.replace(",", "")) <= optimum <= int((bound or reached).replace(",", ""))
