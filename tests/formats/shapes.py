"""Random preferences, written out in each shape that users bring. No product code writes them."""

import csv
import io
import json
from dataclasses import dataclass

import openpyxl
import pandas as pd

GIVEN = """Ada Bram Cleo Dov Esme Finn Gita Hugo Ines Jory Kai Lena Milo Noor Otto Pia Quin Rafe
Suki Teo Uma Vik Wren Xan Yara Zed Åsa Chloé May Will Mark Grace 李雷 Олег""".split()  # noqa: SIM905
FAMILY = ["Okoro", "Lindqvist", "de la Cruz", "O'Neil", "Tanaka", "Smith-Jones", "Haas", "Nguyen"]
LIKE_HEADINGS = "Max Min Cap Sum Count Pick Dean Rank Price Page Top Never".split()  # noqa: SIM905
FAMILY_LIKE_HEADINGS = ["Pick", "List", "Last", "First", "Rank", "Cost", "Place", "Young"]
SUBJECTS = ["conflict studies", "cost accounting", "capacity_building", "Public utilities", "2026"]
ASIDES = [" (Fall 2026)", " 2026", " (page 2)", " (first and last name)", " (not your current one)"]
SIDES = [("Mentee", "Mentor"), ("Student", "Project"), ("Little", "Big"), ("Schüler", "Betrieb")]
ORDINALS = ["1st", "2nd", "3rd", *(f"{n}th" for n in range(4, 20))]
WORDS = "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth".split()  # noqa: SIM905


@dataclass
class Market:
    """Each side is name → groups of tied names, as written. Not every mention is returned."""

    a: dict
    b: dict

    @property
    def sides(self):
        return self.a, self.b

    def expected(self, prefixes=None):
        """The mutual lists, under the names that popmatch gives."""

        def name(side, x):
            if prefixes:
                return prefixes[side] + x
            return f"{x} ({'AB'[side]})" if x in self.a and x in self.b else x

        def lists(side):
            own, other = self.sides[side], self.sides[1 - side]
            for x, tiers in own.items():
                mutual = ([y for y in t if any(x in u for u in other[y])] for t in tiers)
                yield name(side, x), [{name(1 - side, y) for y in t} for t in mutual if t]

        return dict(lists(0)), dict(lists(1))


def market(rng, names=None, ties=False, complete=None, square=False, first=1, returned=0.9):
    sizes = [rng.randint(3, 9)] * 2 if square else [rng.randint(3, 9), rng.randint(3, 9)]
    names = names or rng.choice(["given", "given", "full", "codes"])
    odd = rng.random() < 0.4
    people = rng.sample(GIVEN + LIKE_HEADINGS * odd, sum(sizes))
    if names == "full":
        people = [f"{x} {rng.choice(FAMILY + FAMILY_LIKE_HEADINGS * odd)}" for x in people]
    a, b = people[: sizes[0]], people[sizes[0] :]
    if names in ("codes", "numbers"):
        letters = ("S", "P") if names == "codes" else ("", "")
        a, b = ([f"{x}{first + i}" for i in range(n)] for x, n in zip(letters, sizes, strict=True))
    complete = rng.random() < 0.3 if complete is None else complete
    pairs = [(x, y) for x in a for y in b if complete or rng.random() < 0.6]
    pairs += [(x, rng.choice(b)) for x in a] + [(rng.choice(a), y) for y in b]

    def lists(own, mentions):
        for x in own:
            others = list(dict.fromkeys(z for y, z in mentions if y == x))
            others = rng.sample(others, len(others))
            kept = [y for y in others if complete or rng.random() < returned] or others
            tiers = []
            for y in kept:
                if ties and tiers and rng.random() < 0.2:
                    tiers[-1].append(y)
                else:
                    tiers.append([y])
            yield x, tiers

    return Market(dict(lists(a, pairs)), dict(lists(b, [x[::-1] for x in pairs])))


def flat(tiers):
    return [name for tier in tiers for name in tier]


def delimited(rows, delimiter=","):
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(rows)
    return out.getvalue()


def workbook(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(out := io.BytesIO())
    return out.getvalue()


def saved(rng, tables, headed=True):
    """One table or two, as files, sheets, DataFrames or one above the other."""
    ways = ["files", "files", "sheets", *["frames", "stacked"] * headed]
    way, delimiter = rng.choice(ways), rng.choice(",,;\t")
    if rng.random() < 0.3:
        subject, first = rng.choice(SUBJECTS), next(iter(tables))
        tables = {subject if name == first else name: rows for name, rows in tables.items()}
    if way == "sheets":
        return {"book.xlsx": workbook(tables)}
    if way == "frames":
        return {name: pd.DataFrame(x[1:], columns=x[0]) for name, x in tables.items()}
    if way == "stacked":
        rows = [row for name, table in tables.items() for row in [[], [name], *table]]
        return {"all.csv": delimited(rows[1:], delimiter)}
    return {f"{name}.csv": delimited(rows, delimiter) for name, rows in tables.items()}


def distractions(rng, people, others):
    """Heading → a cell for each person. None is a choice, though some look like one."""
    columns = {
        "Timestamp": lambda at: f"2026/03/{1 + at % 28:02} 9:{at % 60:02}:11",
        "Email Address": lambda at: f"user{at}.{rng.randrange(999)}@example.org",
        "Gender": lambda _: rng.choice("FM"),
        "Year": lambda _: rng.randint(1, 4),
        "Preferred meeting time": lambda _: rng.choice(["Morning", "Noon", "Evening"]),
        "Gender preference": lambda _: rng.choice(["Same", "Any", ""]),
        "Interests": lambda _: "; ".join(rng.sample(["Chess", "Choir", "Hiking", "Film"], 2)),
        "Why is that your first choice?": lambda _: rng.choice(["", "We met, and got on", "x"]),
        "How keen are you? (1-5)": lambda _: rng.randint(1, 5),
        "Comments": lambda _: rng.choice(["", "", f"I know {rng.choice(others)} already"]),
        "Previous partner": lambda _: rng.choice(["", rng.choice(others)]),
        "Phone": lambda _: f"07700 9{rng.randrange(10**5):05}",
    }
    chosen = rng.sample(sorted(columns), rng.randint(0, 5))
    return {heading: [columns[heading](at) for at in range(len(people))] for heading in chosen}


def shuffled(rng, columns):
    headings = list(columns)
    if rng.random() < 0.7:
        rng.shuffle(headings)
    return [headings, *zip(*(columns[x] for x in headings), strict=True)]


def choice_columns(rng, lists):
    if rng.random() < 0.25:
        join = rng.choice(["; ".join, ", ".join, "|".join, " > ".join, json.dumps, str])
        heading = rng.choice(["Preferences", "Ranking", "Whom would you like, best first?"])
        return {heading: [join([" = ".join(tier) for tier in x]) for x in lists]}
    title = rng.choice(
        [
            lambda at: f"Choice {at + 1}",
            lambda at: f"pref_{at + 1}",
            lambda at: f"{ORDINALS[at]} choice",
            lambda at: f"Who is your {WORDS[at].lower()} choice?",
            lambda at: f"Wunsch {at + 1}",
            lambda at: f"Q7_{at + 1}",
        ]
    )
    places = range(max(map(len, lists)))
    aside, noted = rng.choice(ASIDES), rng.choice([(), (), places, [0], [rng.choice(places)]])
    return {
        title(at) + aside * (at in noted): [" = ".join(x[at]) if at < len(x) else "" for x in lists]
        for at in places
    }


def name_heading(rng):
    return rng.choice(["Name", "Your name", "Full name", "ID", "Who are you?"])


def one_table(rng):
    m, sides = market(rng, rng.choice([None, None, "numbers"])), rng.choice(SIDES)
    rows = [(x, side, own[x]) for own, side in zip(m.sides, sides, strict=True) for x in own]
    rows = [rows[0], *rng.sample(rows[1:], len(rows) - 1)]
    names, roles, lists = zip(*rows, strict=True)
    columns = {name_heading(rng): names, rng.choice(["Role", "I am a", "Kind"]): roles}
    columns |= choice_columns(rng, lists) | distractions(rng, names, names)
    return saved(rng, {"responses": shuffled(rng, columns)}), m.expected()


def table_a_side(rng):
    m, tables = market(rng, rng.choice([None, None, "numbers"]), rng.random() < 0.2), {}
    for own, other, side in zip(m.sides, m.sides[::-1], rng.choice(SIDES), strict=True):
        columns = {rng.choice([side, name_heading(rng)]): list(own)}
        columns |= choice_columns(rng, own.values()) | distractions(rng, own, list(other))
        tables[side] = shuffled(rng, columns)
    return saved(rng, tables), m.expected()


def unheaded(rng):
    m = market(rng, rng.choice([None, None, "numbers"]))
    tables = {k: [[x, *flat(own[x])] for x in own] for k, own in zip("ab", m.sides, strict=True)}
    return saved(rng, tables, headed=False), m.expected()


def column_a_person(rng):
    m, labelled, tables = market(rng), rng.random() < 0.4, {}
    for title, own in zip(rng.choice(SIDES), m.sides, strict=True):
        lists = [flat(x) for x in own.values()]
        depth = max(map(len, lists))
        rows = [list(own), *([(x + [""] * depth)[at] for x in lists] for at in range(depth))]
        labels = ["", *(f"{x} choice" for x in ORDINALS)]
        tables[title] = [[label] * labelled + row for label, row in zip(labels, rows, strict=False)]
    return saved(rng, tables, headed=False), m.expected()


def rank_of(tiers, name, missing=""):
    return next((at for at, tier in enumerate(tiers, 1) if name in tier), missing)


def grids(rng, cell, titles, ties):
    m, same_way, tables = market(rng, ties=ties), rng.random() < 0.4, {}
    for at, (own, other) in enumerate(zip(m.sides, m.sides[::-1], strict=True)):
        columns = rng.sample(list(other), len(other))
        rows = [[rng.choice(["", "Name"]), *columns]]
        rows += [[x, *(cell(own[x], y) for y in columns)] for x in own]
        tables[titles[at]] = list(zip(*rows, strict=True)) if at and same_way else rows
    return saved(rng, tables), m.expected()


def rank_grids(rng):
    missing = rng.choice(["", "", 0, "-"])
    return grids(rng, lambda x, y: rank_of(x, y, missing), rng.choice(SIDES), rng.random() < 0.2)


def score_grids(rng):
    top, step, missing = *rng.choice([(10, 1), (100, 7), (0.95, 0.0625)]), rng.choice(["", 0])

    def score(tiers, name):
        return round(top - step * (rank - 1), 4) if (rank := rank_of(tiers, name)) else missing

    return grids(rng, score, rng.choice(SIDES), True)


def rank_pair_grid(rng):
    m = market(rng, complete=True)
    rows = [[x, *(f"{rank_of(m.a[x], y)},{rank_of(m.b[y], x)}" for y in m.b)] for x in m.a]
    return saved(rng, {"ranks": [["", *m.b], *rows]}), m.expected()


def grid_question(rng):
    m, sides = market(rng), rng.choice(SIDES)
    says = rng.choice([str, lambda n: f"{ORDINALS[n - 1]} choice", lambda n: f"Rank {n}"])
    names = [*m.a, *m.b]
    columns = {"Your name": names, "Role": [sides[x in m.b] for x in names]}
    for side, own, other in zip(sides[::-1], m.sides, m.sides[::-1], strict=True):
        for y in other:
            ranks = (rank_of(own.get(x, []), y) for x in names)
            columns[f"Order the {side}s [{y}]"] = [rank and says(rank) for rank in ranks]
    columns |= distractions(rng, names, names)
    return saved(rng, {"form": shuffled(rng, columns)}), m.expected()


def row_a_pair(rng):
    m, style = market(rng, ties=rng.random() < 0.2), rng.choice(["blank", "zero", "from zero"])
    pairs = [(x, y) for x in m.a for y in m.b]

    def rank(tiers, name):
        found = rank_of(tiers, name, 0 if style == "zero" else "")
        return found - 1 if found and style == "from zero" else found

    cells = [[x, y, rank(m.a[x], y), rank(m.b[y], x)] for x, y in pairs]
    first, second = rng.choice(SIDES)
    own = rng.random() < 0.6
    titles = (
        ["a", "b", "rank_a", "rank_b"]
        if own
        else [first, second, f"{first} rank", f"{second} rank"]
    )
    columns = dict(zip(titles, zip(*cells, strict=True), strict=True))
    if own:
        columns["note"] = [rng.choice(["", "met"]) for _ in pairs]
    rows = shuffled(rng, columns) if own else [titles, *cells]
    return saved(rng, {"pairs": rows}), m.expected()


def course_text(rng):
    first, complete = rng.randint(0, 1), rng.random() < 0.7
    m = market(rng, "numbers", complete=complete, square=True, first=first, returned=1)
    ids, headings = rng.random() < 0.3, rng.choice([("", ""), ("", " "), ("Men", "Women")])
    lines = [*rng.choice([[], [], ["1"]]), rng.choice(["{}", "{}", "n = {}"]).format(len(m.a))]
    for own, heading in zip(m.sides, headings, strict=True):
        lines += [heading] * bool(heading) + [" ".join([x] * ids + flat(own[x])) for x in own]
    return {"input.txt": "\n".join(lines)}, m.expected(prefixes="ab")


def named_course_text(rng):
    m = market(rng, "given", complete=True, square=True)
    number = {x: str(at) for own in m.sides for at, x in enumerate(own, 1)}
    style = rng.choice(["ids", "ids", "names first", "names on a line"])
    lines = [str(len(m.a))]
    lines += [*m.a, *m.b] * (style == "names first")
    lines += [" ".join(m.a), " ".join(m.b)] * (style == "names on a line")
    for x, tiers in (*m.a.items(), *m.b.items()):
        numbered = [number[y] for y in flat(tiers)]
        lines.append(" ".join(numbered if style == "names first" else [x, *flat(tiers)]))
    return {"input.txt": "\n".join(lines)}, m.expected()


def lists_of_lists(rng):
    m = market(rng, "numbers", first=rng.randint(0, 1))
    sides = [[[int(y) for y in flat(x)] for x in own.values()] for own in m.sides]
    data = rng.choice([sides, dict(zip(("men_prefs", "women_prefs"), sides, strict=True))])
    return {"data.json": json.dumps(data)}, m.expected(prefixes="ab")


def mappings(rng):
    m = market(rng)
    sides = {
        k: {x: flat(own[x]) for x in own} for k, own in zip(rng.choice(SIDES), m.sides, strict=True)
    }
    way = rng.choice(["yaml", "flow", "files", "records"])
    if way == "files":
        return {f"{side}.json": json.dumps(x) for side, x in sides.items()}, m.expected()
    if way == "records":
        data = {k: [{"name": x, "prefs": y} for x, y in own.items()] for k, own in sides.items()}
        return {"data.json": json.dumps(data)}, m.expected()
    lines = ["year: 2026"]
    for side, own in sides.items():
        lines.append(f"{side}:")
        for x, y in own.items():
            lines += (
                [f"  {x}: [{', '.join(y)}]"]
                if way == "flow"
                else [f"  {x}:", *(f"    - {z}" for z in y)]
            )
    return {"data.yaml": "\n".join(lines)}, m.expected()


SHAPES = [
    *(one_table, table_a_side, unheaded, column_a_person),
    *(rank_grids, score_grids, rank_pair_grid, grid_question, row_a_pair),
    *(course_text, named_course_text, lists_of_lists, mappings),
]
