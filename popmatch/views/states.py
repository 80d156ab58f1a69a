"""A gadget's table of states, and what a press in it does."""

import json
from collections.abc import Iterable

from markupsafe import Markup

from popmatch.drawing.picture import Picture
from popmatch.drawing.svg import svg
from popmatch.gadgets import wording
from popmatch.gadgets.cells import Name, Words, plain
from popmatch.gadgets.lighting import Lit, Look, key_of, small_picture
from popmatch.gadgets.table import Row, Table
from popmatch.model.graph import NONE
from popmatch.views import markup
from popmatch.views.markup import as_name, choice_of, classes, html, joined, option, pair

_MOST_ENTRIES = 4


def look_after(look: Look, choice: str) -> Look | None:
    """Follow a press, if it is one of the table's."""
    match json.loads(choice):
        case ["state", key, passage]:
            return look._replace(chosen=key, passage=passage)
        case ["ports"]:
            return look._replace(with_ports=not look.with_ports)
    return None


def states_table(
    table: Table, lit: Lit, picture: Picture, asked: int, lemma: Markup | None = None
) -> Markup:
    """Write the table under its summary. The edge that is `asked` about gets a column of votes.

    With a proof's `lemma`, the key to the table starts unfolded.
    """
    gadget = table.listing.gadget
    votes = (
        []
        if asked == NONE
        else [html('Votes on <span class="pm-votes">{}</span>', pair(gadget.graph, asked))]
    )
    rows = (
        markup.table_row(
            [_heading(table, row, picture), *_cells(table, row), *_votes(row, asked)],
            classes(current=row is lit.row, vanished=row.mark == "vanished"),
            choice_of("state", key_of(row), ""),
        )
        for row in table.rows
    )
    label = f"{'Hide' if table.listing.with_ports else 'Add'} those that use ports"
    shown = html("<b>State {}.</b> {}", lit.row.number, written(lit.sentence)) if lit.row else ""
    return html(
        '<div class="pm-states"><header><b>{}</b>{}</header><p><b>{}</b> {}</p>{}{}'
        '<details {}><summary>How to read this</summary><div class="pm-text">{}</div>'
        '<div class="pm-text">{}</div></details></div>',
        wording.title(table),
        option(choice_of("ports"), label) if gadget.ports else "",
        *(written(wording.summary(table)), written(wording.remarks(table))),
        html('<p class="pm-lit">{}</p>', shown) if lit.sentence else "",
        html("<section>{}</section>", markup.table(["State", *table.columns, *votes], rows))
        if table.rows
        else "",
        *("" if lemma is None else "open", wording.key(table), lemma or ""),
    )


def written(words: Words) -> Markup:
    return joined(as_name(x) if isinstance(x, Name) else x.base for x in words)


def _heading(table: Table, row: Row, picture: Picture) -> Markup:
    figure = small_picture(table, row, picture)
    return html(
        '<button data-choice="{}"><span><b>{}</b> {} {}</span>{}</button>',
        *(choice_of("state", key_of(row), ""), row.number, written(wording.name_of(table, row))),
        row.mark and html("<mark>{}</mark>", row.mark),
        "" if figure is None else Markup(svg(figure)),
    )


def _cells(table: Table, row: Row) -> Iterable[Markup]:
    for column in table.columns:
        entries = row.cells[column]
        cell = _entries(entries, row if column == "Passages" and row.mark != "vanished" else None)
        if row.was and row.was[column] != entries:
            cell += html("<small>was {}</small>", _entries(row.was[column], None))
        yield cell


def _entries(entries: tuple[Words, ...], lighting: Row | None) -> Markup:
    """Write a cell. With a row that they are `lighting`, its entries are buttons."""
    shown = [
        html("<div>{}</div>", written(x))
        if lighting is None
        else option(choice_of("state", key_of(lighting), plain(x)), written(x))
        for x in entries[:_MOST_ENTRIES]
    ]
    more = len(entries) - len(shown)
    return joined([*shown, f"and {more:,} more" if more else ""]) or html("<div>none</div>")


def _votes(row: Row, edge: int) -> list[str]:
    if edge == NONE:
        return []
    signs = ("−0+"[votes[edge] + 1] for votes in (row.state.vote_u, row.state.vote_v))
    return ["matched" if edge in row.state.matching else f"({','.join(signs)})"]
