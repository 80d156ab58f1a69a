"""What to say when another reading came close to the one that was taken."""

from popmatch.model.reading import Reading, Table

_NAME_THE_FORMAT = 'Name the format: "ranking-table" for lists, "grid" for ranks.'


def difference(taken: Reading, other: Reading) -> str:
    """The first that there is, as a doubt; empty if the audit of the columns tells of it anyway."""
    for table, rival in zip(taken.tables, other.tables, strict=False):
        if doubt := _between(table, rival):
            return f"{taken.title_of(table)}: {doubt}"
    return ""


def _between(table: Table, rival: Table) -> str:
    if (table.numbers == "names") != (rival.numbers == "names"):
        taken = "a list" if table.numbers == "names" else "ranks"
        return (
            "each row could be a list of people, best first, or the ranks that it gives the people "
            f"in the header; {taken} is the first guess. {_NAME_THE_FORMAT}"
        )
    if table.transposed != rival.transposed:
        line, other = ("column", "row") if table.transposed else ("row", "column")
        return (
            f"each {line} was read as one person’s list. If each {other} is, change "
            '"transposed" in the reading.'
        )
    if table.header_rows != rival.header_rows:
        row = table.first_row + min(table.header_rows, rival.header_rows)
        taken = "headings" if table.header_rows > rival.header_rows else "a person"
        return (
            f'row {row} was read as {taken}. If that is wrong, change "header_rows" in the reading.'
        )
    taken, other = (" and ".join(y.title for y in x.having("name")) for x in (table, rival))
    return f"people were read as going by {taken}, not by {other}." if taken != other else ""
