"""A table of states in words, which claim no more than the table shows."""

from collections import Counter

from popmatch.drawing.notation import Notation
from popmatch.gadgets.cells import Words, joining, listed, words
from popmatch.gadgets.table import Row, Table
from popmatch.support.wording import counted

_MOST_NUMBERED = 3
_MEANINGS = {
    "State": "A port, drawn as an open end, stands for a vertex outside. A state is a matching "
    "that is popular without its idle ports, the unmatched ones.",
    "Cost": "Its cost is that of its blocking edges.",
    "Wants": "It wants a port whose neighbour would rather have that port; the edge blocks if the "
    "outside agrees.",
    "Passages": "A passage is an alternating path with no (−,−) edge, from an idle port to an "
    "unmatched end; the small pictures light them. Idle ports are taken to vote −. Where the "
    "outside votes + instead, their edge cuts nothing.",
}


def title(table: Table) -> str:
    listing = table.listing
    return "States" if listing.with_ports or not listing.gadget.ports else "States that use no port"


def key(table: Table) -> str:
    """Say what a state is, and what the table's columns mean."""
    return " ".join(text for x, text in _MEANINGS.items() if x in ("State", *table.columns))


def summary(table: Table) -> Words:
    """Sum up the states that are listed, in one sentence."""
    rows = table.present
    if not rows:
        return words("There is none." if table.extent == "all" else "None has been found.")
    passing = [row for row in rows if row.state.passages]
    count = f"{'these ' if table.extent != 'all' else ''}{counted(len(rows), 'state')}"
    if len(rows) == 1:
        through = f"lets {'a' if passing else 'no'} path through, and "
        one = "The one state" if table.extent == "all" else "This state"
        through = through if table.listing.with_passages else ""
        return words(f"{one} {through}costs {rows[0].state.cost:,}.")
    if not table.listing.with_passages:
        free = [row for row in rows if not row.state.cost]
        return words(f"Of {count}, {_which(free, rows, 'costs', 'cost')} nothing.")
    said = f"Of {count}, {_which(passing, rows, 'lets', 'let')} a path through"
    if len(passing) == len(rows) and (rare := _rarest_passage(rows)):
        having = [row for row in rows if rare in row.cells["Passages"]]
        return words(f"{said}, but {_which(having, rows, 'does', 'do')} so from {{}}.", rare)
    costs = {row.state.cost for row in rows if not row.state.passages}
    if passing and len(costs) == 1 and 0 not in costs and not any(x.state.cost for x in passing):
        others = "the other" if len(rows) - len(passing) == 1 else "each of the others"
        said += f", and {others} costs {costs.pop():,}"
    return words(f"{said}.")


def _which(some: list[Row], rows: list[Row], singular: str, plural: str) -> str:
    numbers = [str(row.number) for row in some]
    if len(some) in (0, len(rows)):
        return f"{'each' if some else 'none'} {singular}"
    if len(some) == 1:
        return f"only {'the first' if numbers == ['1'] else f'state {numbers[0]}'} {singular}"
    if len(some) <= _MOST_NUMBERED:
        return f"only states {', '.join(numbers[:-1])} and {numbers[-1]} {plural}"
    return f"{len(some):,} {plural}"


def _rarest_passage(rows: list[Row]) -> Words | None:
    """Find the passage that fewest states have, unless they all have the same ones."""
    counts = Counter(x for row in rows for x in dict.fromkeys(row.cells["Passages"]))
    rarest = min(counts, key=counts.__getitem__)
    return rarest if counts[rarest] < len(rows) else None


def remarks(table: Table) -> Words:
    """Say what the table leaves out or assumes, and what a change has done to it."""
    listing, marks = table.listing, Counter(row.mark for row in table.rows if row.mark)
    changes = ", ".join(f"{counted(count, 'state')} {mark}" for mark, count in marks.items())
    whole = table.extent == "all" and table.all_compared
    compared = "Against the original" if whole else "Among those compared with the original"
    graph = listing.gadget.graph
    eager = joining(
        graph, (x for x in sorted(graph.ports) if graph.names[x] in listing.eager), " and "
    )
    said = (
        (eager, words("Here the outside votes + at {}, as in the proof.", eager)),
        (table.extent == "more", words("There are more states than these.")),
        (table.extent == "stopped", words("The search was stopped, so there may be more states.")),
        (not listing.with_passages, words("With ties, passages prove nothing and are left out.")),
        (
            listing.before,
            words(f"{compared}, {changes or 'nothing in these columns has changed'}."),
        ),
    )
    return listed((text for applies, text in said if applies), " ")


def overview(table: Table) -> Words:
    return listed(filter(None, (summary(table), remarks(table))), " ")


def name_of(table: Table, row: Row) -> Words:
    """Say which of the proof's choices a state makes. Any other state has no name."""
    if (proof := table.listing.proof) is None:
        return ()
    if row.pairs == proof.base:
        return words(f"No {proof.part} {proof.switched}" if proof.switches else "As in the proof")
    graph = row.state.graph
    labels = [
        (Notation(f"“{x.label}”"),)
        if x.label
        else joining(graph, map(graph.number_of.__getitem__, x.vertices))
        for x in proof.switched_in(row.pairs)
    ]
    return words(f"{{}} {proof.switched}", listed(labels)) if labels else ()


def pairs_of(row: Row) -> Words:
    graph = row.state.graph
    pairs = (joining(graph, graph.ends(edge)) for edge in sorted(row.state.matching))
    return listed(pairs) or words("no pair")


def in_full(table: Table, row: Row) -> Words:
    """Write a whole row as sentences, with its name or else its pairs in place of a picture."""
    facts = [words(f"State {row.number}: {{}}.", name_of(table, row) or pairs_of(row))]
    facts += (words(f"{x}: {{}}.", listed(row.cells[x]) or words("none")) for x in table.columns)
    return listed(facts, " ")
