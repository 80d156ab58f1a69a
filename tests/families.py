"""Random small documents for property tests."""

import random
from itertools import combinations, product

import popmatch
from benchmarks.instances import random_lists
from popmatch.model.concepts import CONCEPTS

FAMILIES = ("strict", "master", "free", "ties", "roommates", "roommates-ties")
STRICT_BIPARTITE = FAMILIES[:3]
HOUSE_FAMILIES = ("houses", "houses-with-seats")
SEAT_FAMILIES = ("strict", "ties", "closed")


def concepts_in(family):
    """Those that are defined for every instance of a family. `test_subject.py` has the rest."""
    return [x for x in CONCEPTS if x != "dominant" or family in STRICT_BIPARTITE]


EVERYWHERE = concepts_in("ties")
QUESTIONS = [(family, concept) for family in FAMILIES for concept in concepts_in(family)]


def random_document(rng, family, size=None, density=None):
    size = size or rng.choice([2, 3, 4, 4, 4, 5, 5, 5])
    density = density or rng.choice([0.35, 0.5, 0.6] if size > 4 else [0.4, 0.6, 0.8, 1])
    document = {}
    if family.startswith("roommates"):
        names = [f"r{i}" for i in range(size + 2)]
        possible = combinations(names, 2)
    else:
        a = [f"a{i}" for i in range(size)]
        b = [f"b{i}" for i in range(size + rng.choice([-1, 0, 0, 1]))]
        names, possible = a + b, product(a, b)
        document["sides"] = {"A": a, "B": b}
    edges = [pair for pair in possible if rng.random() < density]
    lists = {name: [] for name in names}
    for x, y in edges:
        lists[x].append(y)
        lists[y].append(x)
    master, obeying = rng.sample(names, len(names)), rng.choice("ab")
    for name, entries in lists.items():
        rng.shuffle(entries)
        if family == "master" and name.startswith(obeying):
            entries.sort(key=master.index)
        if family.endswith("ties"):
            lists[name] = with_ties(rng, entries)
    most_utility = rng.choice([1, 3, 9])
    document["preferences"] = lists
    document["edges"] = [
        {
            "pair": list(pair),
            "utility": rng.randint(0, most_utility),
            "cost": rng.choice([0, 0, 1, 2] if family == "free" else [1, 1, 2]),
        }
        for pair in edges
    ]
    return document


def seat_document(rng, family, residents=None, hospitals=None):
    """Hospitals on either side. In the family "closed" nobody has more than one seat."""
    if family == "closed":
        document = random_document(rng, rng.choice(FAMILIES), size=rng.choice([3, 4]))
        return document | {
            "capacities": dict.fromkeys(rng.sample([*document["preferences"]], 2), 0)
        }
    few = [f"h{i}" for i in range(hospitals or rng.choice([2, 3, 3, 4]))]
    many = [f"r{i}" for i in range(residents or rng.choice([3, 4, 5, 5, 6]))]
    longest = 3 if len(many) < 6 or residents else 2
    lists = {x: rng.sample(few, min(len(few), rng.choice([1, 2, 2, longest]))) for x in many}
    edges = [[x, y] for x in many for y in lists[x]]
    for hospital in few:
        listing = [x for x in many if hospital in lists[x]]
        lists[hospital] = rng.sample(listing, len(listing))
    capacities = {x: rng.choice([1, 1, 2, 2, 3]) for x in few} | {few[0]: 2}
    if rng.random() < 0.15:
        capacities[rng.choice(few[1:] + many)] = 0
    most_utility = rng.choice([1, 3, 9])
    return {
        "sides": dict(zip(rng.sample("AB", 2), (many, few), strict=True)),
        "preferences": {x: with_ties(rng, y) if family == "ties" else y for x, y in lists.items()},
        "capacities": capacities,
        "edges": [
            {
                "pair": x,
                "utility": rng.randint(0, most_utility),
                "cost": rng.choice([0, 1, 1, 1, 2]),
            }
            for x in edges
        ],
    }


def house_document(rng, family):
    """Only one side votes. The other has priorities or is indifferent, and may have seats."""
    document = seat_document(rng, rng.choice(["strict", "ties"]), residents=rng.choice([3, 4, 4]))
    voters = next(side for side, names in document["sides"].items() if "r0" in names)
    if family == "houses":
        del document["capacities"]
    if rng.random() < 0.4:
        lists = document["preferences"]
        for house in (x for x in lists if x.startswith("h") and lists[x]):
            lists[house] = [[y for x in lists[house] for y in (x if isinstance(x, list) else [x])]]
    return document | {"voters": voters}


def gadget_document(rng, family):
    """A few vertices with up to four ports, each anywhere on its neighbour's list."""
    document = random_document(rng, family, size=rng.choice([2, 3, 3]))
    lists, inside = document["preferences"], list(document["preferences"])
    document["ports"] = [f"p{at}" for at in range(rng.randint(1, 4))]
    for port in document["ports"]:
        owner = rng.choice(inside)
        lists[owner].insert(rng.randint(0, len(lists[owner])), port)
        lists[port] = [owner]
        document["edges"].append({"pair": [owner, port], "utility": rng.randint(0, 3)})
        if "sides" in document:
            document["sides"]["B" if owner.startswith("a") else "A"].append(port)
    return document


def with_ties(rng, entries):
    groups = []
    for entry in entries:
        if groups and rng.random() < 0.35:
            groups[-1].append(entry)
        else:
            groups.append([entry])
    return [group if len(group) > 1 else group[0] for group in groups]


def generators():
    # Not at the top, since the published file's Python reads this module too, and lacks it.
    from hypothesis import strategies as st

    """Seeded generators. Drawing a seed gives typical instances, where shrinking gives trivial."""
    return st.integers(0, 2**32).map(random.Random)


def rings(count):
    """A gadget of cycles that can each be matched in two ways, whatever the others do."""
    ring = "a#: b# d# p#\nb#: c# a#\nc#: d# b#\nd#: a# c#\np#: port: a#\n"
    return popmatch.loads("".join(ring.replace("#", str(at)) for at in range(count)))


def hard_document():
    """No method proves this one in minutes."""
    return random_lists(60, 25) | {"concept": "pareto", "budget": 200}
