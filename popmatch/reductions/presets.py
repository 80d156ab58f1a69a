"""Small inputs to start from, by title."""

FORMULAS = {
    "Yes: two clauses": "(x | y) & ~x",
    "Yes: the smallest": "x",
    "No: the smallest": "x & ~x",
    "Yes: three literals a clause": "(x1 | x2 | ~x3) & (~x1 | x2 | x3)",
}
COLOURED_GRAPHS = {
    "Yes: a triangle and a decoy": "a1 a2 | b | c; a1-b a1-c b-c a2-b",
    "Yes: the smallest": "a | b; a-b",
    "No: the smallest with every rung": "a1 a2 | b | c; a1-b a2-c b-c",
    "Yes: two of each colour": "a1 a2 | b1 b2 | c1 c2; a1-b1 a1-c1 b1-c1 a2-b2 b2-c1 a2-c2",
}


def presets_for(kind: str) -> dict[str, str]:
    return FORMULAS if kind.startswith("sat") else COLOURED_GRAPHS
