"""Writing a row for each edge."""

from popmatch.formats.cells import name_in, protected
from popmatch.formats.delimited import csv_text
from popmatch.formats.writing import Written, lettered_names, two_sides
from popmatch.model.instance import Instance
from popmatch.model.names import loosely

COLUMNS = ("a", "b", "rank_a", "rank_b", "utility", "cost")


def write_edge_table(instance: Instance) -> Written:
    graph, (side_a, side_b) = instance.graph, two_sides(instance, "An edge table")
    names = dict(enumerate(map(protected, graph.names)))
    kept = all(
        name_in(cell.strip()) == name and "\r" not in name and "\0" not in name
        for cell, name in zip(names.values(), graph.names, strict=True)
    )
    kept = kept and len(set(map(loosely, graph.names))) == graph.vertex_count
    if not kept:
        names = lettered_names((side_a, side_b))
    columns = (graph.u, graph.v, graph.rank_u + 1, graph.rank_v + 1, graph.utility, graph.cost)
    edges = zip(*(column.tolist() for column in columns), strict=True)
    rows = [COLUMNS, *((names[u], names[v], *rest) for u, v, *rest in edges)]
    rows += [(names[x], "", "", "", "", "") for x in side_a if not graph.degree[x]]
    rows += [("", names[x], "", "", "", "") for x in side_b if not graph.degree[x]]
    for end, letter, side in ((0, "a", side_a), (1, "b", side_b)):
        seats = {names[x]: graph.capacity_of(x) for x in side}
        if set(seats.values()) - {1}:
            cells = [f"capacity_{letter}", *(seats.get(row[end], "") for row in rows[1:])]
            rows = [(*row, cell) for row, cell in zip(rows, cells, strict=True)]
    return Written(csv_text(rows), keeps_names=kept, keeps_weights=True)
