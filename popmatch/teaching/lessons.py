"""The course: a few sentences, a graph, and one thing to try."""

from collections.abc import Callable
from dataclasses import dataclass

from popmatch.analysis.elections import hold_election
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.formats.typed_lists import read_typed_lists
from popmatch.model.arguments import edges_named
from popmatch.model.graph import EdgeSet, Graph
from popmatch.model.instance import Instance
from popmatch.solvers.brute_force import every_matching


@dataclass(frozen=True)
class Lesson:
    """A text and a task on one graph, with the matching to `start` from.

    `source` is a sample's name or an instance. `goal` is given the student's matching and the first
    one.
    """

    title: str
    text: str
    task: str
    moral: str
    source: str | Instance
    start: str
    goal: Callable[[Verdicts, Labels], bool]
    shows: str = "labels"
    """What the graph also shows: blocking, election, labels, paths, costs or utilities."""

    def first_matching(self, graph: Graph) -> EdgeSet:
        return edges_named(graph, [pair.split("-") for pair in self.start.split()], "start")

    def is_done(self, verdicts: Verdicts) -> bool:
        return self.goal(verdicts, Labels(verdicts.graph, self.first_matching(verdicts.graph)))

    def solution(self, graph: Graph) -> EdgeSet:
        """Find the matching that meets the goal with the fewest changes from the start."""
        first = self.first_matching(graph)
        nearest = sorted(
            every_matching(graph, range(graph.edge_count)), key=lambda x: len(x ^ first)
        )
        return next(x for x in nearest if self.is_done(Verdicts(graph, x)))


def _lists(text: str) -> Instance:
    return read_typed_lists(text.replace("; ", "\n"))


def _with_a_free_edge(text: str, *pair: str) -> Instance:
    return Instance.from_dict(_lists(text).to_dict() | {"edges": [{"pair": pair, "cost": 0}]})


def _is_minus_minus(verdicts: Verdicts, pair: tuple[str, str]) -> bool:
    return pair in verdicts.graph.pairs(verdicts.minus_minus)


def _is_blocked_only_by(verdicts: Verdicts, pair: tuple[str, str]) -> bool:
    return verdicts.graph.pairs(verdicts.blocking) == (pair,)


def _is_popular_and_blocked_only_by(verdicts: Verdicts, pair: tuple[str, str]) -> bool:
    return verdicts.popular and _is_blocked_only_by(verdicts, pair)


LESSONS = {
    "stability": Lesson(
        "Blocking edges and stability",
        "Each vertex ranks its neighbours: the number beside it on an edge is that rank, and 1 is "
        "best. The blue edges are a matching. Here a1 and b1 each have their second choice, yet "
        "are each other’s first, so both would leave their partners. That makes a1–b1 a blocking "
        "edge. A matching with no blocking edge is stable.",
        "Click edges to change the matching until nothing blocks.",
        "With two sides a stable matching always exists, and Gale–Shapley finds one.",
        "violation_c3_ii",
        "a1-b2 a2-b1 a3-b3",
        lambda found, _: found.stable,
        "blocking",
    ),
    "elections": Lesson(
        "Elections between matchings",
        "Two matchings can be put to the vote. Each vertex votes for the one that gives it the "
        "better partner, and any partner beats none. A vertex with the same partner in both "
        "abstains. A matching is popular if no rival wins the vote against it.",
        "This matching pairs everyone. Click edges to make a rival that wins the vote.",
        "The rival wins 4 to 2, although it leaves two vertices single. Size is not popularity.",
        "perfect_not_popular",
        "a1-b1 a2-b2 a3-b3",
        lambda found, first: hold_election(first, found.matching).margin > 0,
        "election",
    ),
    "sizes": Lesson(
        "Stable, popular and largest",
        "With strict lists every stable matching is popular, but a popular one may be larger. A "
        "stable matching has at least half as many pairs as a largest matching, and some popular "
        "one has at least two thirds as many. This graph is two paths: the short one meets the "
        "first bound, and the long one the second. In all, the stable matching has 3 pairs and the "
        "largest has 5.",
        "Find a popular matching with 4 pairs.",
        "The short path went from 1 pair to 2. The long one cannot go from 2 to 3 and stay "
        "popular.",
        _lists(
            "a1: b1 b2; a2: b1; a3: b3; a4: b3 b4; a5: b4 b5; "
            "b1: a1 a2; b2: a1; b3: a4 a3; b4: a5 a4; b5: a5"
        ),
        "a1-b1 a4-b3 a5-b4",
        lambda found, _: found.popular and len(found.matching) == 4,
        "blocking",
    ),
    "labels": Lesson(
        "Labels and (−,−) edges",
        "Take an edge outside the matching. Each of its ends says + if it would rather have that "
        "edge than its partner, and − if not; the ranks tell you which. The two signs are the "
        "edge’s label. A blocking edge is (+,+). A rival that uses a (−,−) edge loses two votes "
        "there, so such edges are of no use to a rival. The graph without them is called G_M.",
        "Turn a1–b2 into a (−,−) edge. Then open View and press “Hide (−,−)” to see it go.",
        "Labels belong to the matching, not to the graph: they change when partners do.",
        "staircase",
        "a1-b2 a2-b1 a3-b5 a4-b3 a5-b4",
        lambda found, _: _is_minus_minus(found, ("a1", "b2")),
    ),
    "observation-2": Lesson(
        "Observation 2",
        "One blocking edge offers a rival two votes, but the rival must also look after the "
        "partners who are left behind. It can do so only along an alternating path in G_M. So "
        "Observation 2 of Schlotter and Cseh forbids two kinds of path. Condition (c3/i) forbids a "
        "path of even length, even 0, from an unmatched vertex to an end of the blocking edge. "
        "Condition (c3/ii) forbids a path from one end round to the other, with blue edges first "
        "and last. At the start, a path of 4 edges leads from a5 to a1, and the matching loses by "
        "1 vote.",
        "Keep a1–b1 as the only blocking edge, but make the matching popular.",
        "a3 now has its first choice, so a3–b2 is a (−,−) edge and cuts the path. The gadgets on "
        "the Reductions page are built from this very switch.",
        _lists(
            "a1: b1 b2; a2: b1; a3: b4 b2 b3; a4: b3 b4; a5: b3; "
            "b1: a1 a2; b2: a1 a3; b3: a3 a4 a5; b4: a4 a3"
        ),
        "a1-b2 a2-b1 a3-b3 a4-b4",
        lambda found, _: _is_popular_and_blocked_only_by(found, ("a1", "b1")),
        "paths",
    ),
    "budget": Lesson(
        "Paying for instability",
        "Now each edge has two numbers. If the edge is matched, the organiser earns its utility ω. "
        "If the edge blocks, the organiser pays its cost, to console the two ends. The stable "
        "matching at the start costs nothing and has utility 11. How much more can a popular "
        "matching earn, given a budget for those costs?",
        "Reach utility 14 with a popular matching whose cost is 1.",
        "A second unit of budget would buy 2 more units of utility, and a third only 1. The Budget "
        "page draws this curve.",
        "staircase",
        "a1-b2 a2-b1 a3-b5 a4-b3 a5-b4",
        lambda found, _: found.popular and found.cost <= 1 and found.utility >= 14,
        "utilities",
    ),
    "pareto": Lesson(
        "Pareto-optimality",
        "We may ask for less than popularity: only that no rival makes someone better off and "
        "nobody worse off. Such a rival is a Pareto improvement, and a matching with none is "
        "Pareto-optimal. The matching at the start has utility 6, but 4 vertices could swap and "
        "all gain. That swap would lower the utility to 4.",
        "Find a Pareto-optimal matching that still has utility 6.",
        "This matching and the one at the start have the same two blocking edges. On the "
        "Algorithms page, Algorithm 1 shows how to tell such matchings apart.",
        "example_1",
        "a1-b1 a2-b2 a3-b3",
        lambda found, _: found.pareto_optimal and found.utility == 6,
        "utilities",
    ),
    "ties": Lesson(
        "What ties break",
        "With ties, a vertex may change partners and not mind. Nothing blocks the matching a1–b1, "
        "since a1 and b1 are indifferent. But for that very reason they abstain, and a rival wins "
        "2 to 0. So stable no longer implies popular, and Observation 2 fails too.",
        "Find a popular matching.",
        "This instance has a popular matching, but with ties there may be none at all. One of the "
        "samples on Explore is such an instance.",
        _lists("a1: b1 = b2; a2: b1; b1: a1 = a2; b2: a1"),
        "a1-b1",
        lambda found, _: found.popular,
        "paths",
    ),
    "roommates": Lesson(
        "What roommates break",
        "Among roommates there are no sides, and wishes can chase each other round an odd cycle. "
        "These six have no stable matching. A popular one may still exist, though in general it "
        "is NP-complete to decide whether one does.",
        "Find a popular matching. It will have a blocking edge.",
        "There are 2 popular matchings here, each with 1 blocking edge.",
        "roommates_no_stable",
        "Ada-Bo Cy-Di",
        lambda found, _: found.popular,
        "paths",
    ),
    "seats": Lesson(
        "How seats vote",
        "b1 has two seats, and each has a vote. Whoever stays keeps their seat. The rival puts its "
        "newcomers into the vacated or empty seats as suits it best, and each of those seats then "
        "compares its new holder with its old one. Here a1 and a2 would like to swap, and so would "
        "a3 and a4, but either swap alone only draws, 2 to 2.",
        "Click edges to make a rival that wins the vote.",
        "Both swaps together win 5 to 3. The rival gives a3’s seat to a2, whom b1 prefers, and so "
        "loses only the vote of a1’s seat. The two swaps form one cycle, which passes b1 twice.",
        _lists(
            "a1: b2 b1; a2: b1 b2; a3: b3 b1; a4: b1 b3; "
            "b1: 2 seats: a1 a2 a3 a4; b2: a2 a1; b3: a4 a3"
        ),
        "a1-b1 a2-b2 a3-b1 a4-b3",
        lambda found, first: hold_election(first, found.matching).margin > 0,
        "election",
    ),
    "fixed": Lesson(
        "Fixed instability",
        "A budget limits what may block. Fixed instability says exactly which edges must: given "
        "a set S, is there a popular matching whose blocking edges are those of S and no others? "
        "Such a matching is stable once S is removed. But removing S may leave many stable "
        "matchings, of which only some are popular.",
        "Take S = {a5–b4}. Find a popular matching whose only blocking edge is a5–b4.",
        "There is just one. In general the question is NP-complete, even if S is a single edge. On "
        "Explore you can ask it of any instance, by choosing the edges that must block.",
        "staircase",
        "a1-b2 a2-b1 a3-b5 a4-b3 a5-b4",
        lambda found, _: _is_popular_and_blocked_only_by(found, ("a5", "b4")),
        "blocking",
    ),
    "free-edges": Lesson(
        "Free edges",
        "Two people who never meet cannot run off together, so their edge may block at no cost. It "
        "is a free edge. With free edges even a budget of 0 allows some instability. This graph "
        "has two equal halves, but in one of them the middle edge is free, and in the other it "
        "costs 1.",
        "Find a popular matching with 3 pairs whose cost is 0.",
        "a3–b3 is the free edge. Since any number of free edges may block, a small budget no "
        "longer makes for a small search: the problem is NP-complete at budget 0, even with master "
        "lists.",
        _with_a_free_edge(
            "a1: b1 b2; a2: b1; a3: b3 b4; a4: b3; b1: a1 a2; b2: a1; b3: a3 a4; b4: a3", "a3", "b3"
        ),
        "a1-b1 a3-b3",
        lambda found, _: found.popular and not found.cost and len(found.matching) == 3,
        "costs",
    ),
    "master-lists": Lesson(
        "Master lists, and why they help",
        "Here everyone on side B ranks side A by one master list, as if by exam marks: a1, a2, a3, "
        "a4, a5. Then just one matching is stable: a1 picks first, a2 picks among the rest, and so "
        "on. That stays true when a set S of edges is removed. So only one matching could have S "
        "as its blocking edges.",
        "Take S = {a1–b5}. Let a1 to a5 pick again in turn, without that edge.",
        "The result has 4 pairs and is popular. To spend a budget of k, try each set of up to k "
        "edges in this way. With |E| edges in all, there are about |E|^(k) such sets. The "
        "Algorithms page steps through them.",
        "master_list",
        "a1-b5 a2-b3 a3-b4",
        lambda found, _: _is_blocked_only_by(found, ("a1", "b5")),
        "blocking",
    ),
    "single-peaked": Lesson(
        "Single-peaked and single-crossing lists",
        "Put each side in a row: a1, a2, a3 and b1, b2, b3. These lists are single-peaked: along "
        "the other row, each list falls away on both sides of its first choice. They are also "
        "single-crossing: as we go along a row, opinion on any two choices changes at most once. "
        "Such structure tames many problems of voting. But unlike a master list, it leaves several "
        "matchings with the same set S of blocking edges.",
        "Only a2–b1 blocks the matching at the start, which is not popular. Find a popular one "
        "with the same blocking edge.",
        "One set S gives two matchings, and only one is popular. The reduction “SAT: degree 3” "
        "chains many such choices, so the problem stays NP-complete for these lists.",
        _lists(
            "a1: b1 b2 b3; a2: b1 b2 b3; a3: b3 b2 b1; b1: a3 a2 a1; b2: a3 a2 a1; b3: a2 a1 a3"
        ),
        "a1-b1 a2-b2 a3-b3",
        lambda found, _: _is_popular_and_blocked_only_by(found, ("a2", "b1")),
        "paths",
    ),
    "hardness": Lesson(
        "How hard is it, and what is open",
        "Let k be the budget, with all costs 1. For general lists the problem is NP-hard even for "
        "k = 1: unless P = NP, no algorithm takes polynomial time. With a master list the problem "
        "is in XP: for |E| edges, |E|^(k+1) steps will do, which is polynomial for each fixed k. "
        "An FPT algorithm, with say 2^(k) |E| steps, would be far better. But the problem is "
        "W[1]-hard, so most likely there is none.",
        "Everyone on side B but b1 follows the master list a1, a2, a3. Find a second stable "
        "matching.",
        "One dissenter is enough for two stable matchings, so the master-list algorithm no longer "
        "works. Is there an efficient algorithm when almost everyone follows a master list? The "
        "paper leaves that open.",
        _lists(
            "a1: b1 b2 b3; a2: b2 b1 b3; a3: b1 b2 b3; b1: a2 a1 a3; b2: a1 a2 a3; b3: a1 a2 a3"
        ),
        "a1-b1 a2-b2 a3-b3",
        lambda found, first: found.stable and found.matching != first.matching,
        "blocking",
    ),
}
