"""The one glossary, from which every tooltip comes."""

from popmatch.model.concepts import CONCEPTS

GLOSSARY = {
    "matching": "A set of pairs in which everyone has at most one partner, or one for each seat.",
    "seat": "One of the places of a vertex that can have several partners. Each has its own vote.",
    "blocking edge": "An edge whose two ends both prefer each other to what they have.",
    **{concept.adjective: concept.meaning for concept in CONCEPTS.values() if concept.meaning},
    "Pareto improvement": "Another matching in which someone gains and nobody loses.",
    "rival": "Another matching, put to the vote against this one.",
    "margin": "The most votes by which a rival beats a matching. A popular one has margin 0.",
    "witness": "A number α for each vertex that proves a matching popular.",
    "augmenting path": "An alternating path between two unmatched vertices. Switching along it "
    "adds a pair.",
    "f-house": "If only one side votes: a voter’s first choice.",
    "s-house": "If only one side votes: a voter’s best choice among those that nobody ranks first.",
    "label": "An edge's two signs: + from an end that prefers the edge to its partner, − from one "
    "that prefers its partner, and 0 for a tie.",
    "(−,−) edge": "An edge whose two ends both prefer what they have.",
    "G_M": "The graph without the (−,−) edges of the matching M.",
    "alternating path": "A path whose edges are by turns in and out of the matching.",
    "Observation 2": "Schlotter and Cseh's test of whether a matching with one blocking edge is "
    "popular, for two sides and strict lists.",
    "c3/i": "Observation 2's condition that no alternating path of even length leads from an "
    "unmatched vertex to an end of the blocking edge, unless it has a (−,−) edge. Length 0 counts.",
    "c3/ii": "Observation 2's condition that no alternating path joins the blocking edge's two "
    "ends by their partners, unless it has a (−,−) edge.",
    "utility": "What an edge is worth if it is matched. A matching has the sum over its pairs.",
    "cost": "What an edge costs if it blocks. A matching has the sum over its blocking edges.",
    "budget": "How many pairs may block, that is, would both rather have each other. With costs, "
    "the most that they may cost together.",
    "target": "The least utility that counts as an answer.",
    "bipartite": "The vertices form two sides, and every edge joins the two.",
    "roommates": "There are no sides: anyone may be paired with anyone they list.",
    "strict lists": "No list has a tie.",
    "ties": "Some list ranks two choices equally.",
    "max degree": "The length of the longest list.",
    "master list": "One ranking of a side that every list on the other side follows.",
    "single-peaked": "On some axis, every list falls away on both sides of its first choice.",
    "single-crossing": "In some order of the voters, opinion on each pair changes at most once.",
    "free edge": "An edge that costs nothing when it blocks.",
    "NP-hard": "At least as hard as SAT, for which no polynomial-time algorithm is known.",
    "NP-complete": "Answers are quick to check, but as hard to find as for SAT.",
    "XP": "Solvable in polynomial time for each fixed k, with an exponent that may grow with k.",
    "FPT": "Solvable in time f(k) times a polynomial whose exponent does not depend on k.",
    "W[1]-hard": "At least as hard as finding a clique of k vertices, which is thought not to "
    "be FPT.",
    "rotation": "A cycle of swaps that turns one stable matching into the next.",
}
