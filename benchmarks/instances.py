"""The random instances that the benchmarks run on."""

import random
from typing import Any

from popmatch.reductions import Formula

LECTURE_FORMULA = "(x|y|z)&(~x|y|~z)&(x|~y|z)"
LECTURE_GRAPH = "a1 a2 a3 | b1 b2 | c1 c2 c3; a1-b1 a1-c1 b1-c1 a2-b2 b2-c2 a3-c2 a3-b1 a2-c3 b1-c3"


def random_lists(size: int, length: int, seed: int = 0, master: bool = False) -> dict[str, Any]:
    """Each of `size` A vertices lists `length` random B vertices; utilities are 0 to 99.

    Each B vertex ranks those who list it at random, or with `master` by their number.
    """
    rng = random.Random(seed)
    lists = {f"a{i}": [f"b{j}" for j in rng.sample(range(size), length)] for i in range(size)}
    pairs = [(a, b) for a in lists for b in lists[a]]
    edges = [{"pair": list(pair), "utility": rng.randrange(100)} for pair in pairs]
    lists |= {f"b{j}": [] for j in range(size)}
    for a, b in pairs if master else rng.sample(pairs, len(pairs)):
        lists[b].append(a)
    return {"preferences": lists, "edges": edges}


def form_exports(size: int, seed: int = 0) -> dict[str, str]:
    """A file for mentees and one for mentors. Lists have 5 to 8 names, about half not returned."""
    rng = random.Random(seed)
    mentees, mentors = ([f"{side} {at}" for at in range(size)] for side in ("Mentee", "Mentor"))
    lists = {name: rng.sample(mentors, rng.randint(5, 8)) for name in mentees}
    returned: dict[str, list[str]] = {name: [] for name in mentors}
    for mentee in mentees:
        for mentor in rng.sample(lists[mentee], 4):
            returned[mentor].append(mentee)
    for mentor in mentors:
        names = list(dict.fromkeys(returned[mentor] + rng.sample(mentees, 8)))[: rng.randint(5, 8)]
        lists[mentor] = rng.sample(names, len(names))
    heading = "Name,Email," + ",".join(f"Choice {at}" for at in range(1, 9))
    return {
        file: "\n".join(
            [heading, *(f"{x},{x.replace(' ', '')}@example.org,{','.join(lists[x])}" for x in side)]
        )
        for file, side in (("mentees.csv", mentees), ("mentors.csv", mentors))
    }


def random_formula(variables: int, clauses: int, seed: int) -> Formula:
    """Three different variables a clause, each negated or not at random."""
    rng = random.Random(seed)
    numbers = range(1, variables + 1)
    drawn = (tuple(rng.choice((x, -x)) for x in rng.sample(numbers, 3)) for _ in range(clauses))
    return Formula(tuple(f"x{x}" for x in numbers), tuple(drawn))
