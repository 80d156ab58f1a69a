"""Variables as rows on the left, clauses as rows on the right, and the blocking edge between.

Rows run outwards, so a clause's literals stand in the order in which they were typed.
"""

import math
from functools import cache, partial

from popmatch.model.instance import Point
from popmatch.reductions.sat.gadgets import Gadget, SatDraft
from popmatch.reductions.untangle import Dial, Positions, untangled

# Room for the names on both rows, and a title.
_ROW_GAP = 1.7


def sat_positions(draft: SatDraft) -> Positions:
    long_edges = [x.edge for x in draft.occurrences.values()]
    long_edges += [(row.hub, row.cycles[0].ring[0]) for row in draft.gadgets if not row.spine]
    return untangled(partial(_place, draft), long_edges)


@cache
def _polygon(corners: int) -> tuple[list[Point], float, float]:
    """Give a regular polygon's corners, how far it sticks out sideways, and its depth.

    Its sides have length 1, and the first runs from (0, 0) to (1, 0).
    """
    points, x, y = [], 0.0, 0.0
    for corner in range(corners):
        points.append((x, y))
        angle = 2 * math.pi * corner / corners
        x, y = x + math.cos(angle), y + math.sin(angle)
    return points, -min(x for x, _ in points), max(y for _, y in points)


def _place(draft: SatDraft, dial: Dial) -> Positions:
    positions: Positions = {}
    for rows, sign, root in ((draft.clauses, 1, "u"), (draft.variables, -1, "v")):
        half = _half(rows, dial, root)
        positions |= {name: (sign * x, y) for name, (x, y) in half.items()}
    if "s" in draft.lists:
        for name, x in (("s'", 2.1), ("t", 0.7), ("s", -0.7), ("t'", -2.1)):
            positions[name] = x, -1.3
    return positions


def _half(rows: list[Gadget], dial: Dial, root: str) -> Positions:
    """Place the clauses or the variables to the right of the middle, with `root` at height 0."""
    unfolded = bool(rows[0].spine)
    hub_x = 0.9 + 0.5 * dial("middle") if unfolded else 1.7
    positions: Positions = {root: (hub_x if unfolded else 0.6, 0.0)}
    heights: list[float] = []
    ends, bottom, least_y = [], 0.0, 1.1 if unfolded else 0
    for at, row in enumerate(rows):
        upward = dial((row.name, "up")) > 0.5
        depth = max(_polygon(len(cycle.ring))[2] for cycle in row.cycles)
        # Two rows with no cycles between them need room for the spine's vertex.
        top = bottom + 2.2 * dial((row.name, "gap")) + (_ROW_GAP if at else 0)
        y = max(top + depth if upward else top, least_y)
        x = hub_x + (0 if unfolded else 0.25 * min(len(rows), 12))
        for cycle in row.cycles:
            corners, overhang, _ = _polygon(len(cycle.ring))
            x += 1.1 + overhang + (0.7 + overhang) * dial(cycle.tag)
            for name, (dx, dy) in zip(cycle.ring, corners, strict=True):
                positions[name] = x + dx, y + (-dy if upward else dy)
            x += 1 + overhang + (0.25 if overhang > 0.1 else 0)
        heights.append(y)
        ends.append(x + (1.05 if row.rim or overhang < 0.1 else 0.2))
        bottom, least_y = y if upward else y + depth, y + 2
    for at, (row, y) in enumerate(zip(rows, heights, strict=True)):
        positions[row.end] = max(ends) if row.rim else ends[at], y
        if row.rim:
            positions[row.rim] = max(ends), (heights[at - 1] + y) / 2 if at else -1.3
        if unfolded:
            positions[row.hub] = hub_x, y
        if len(row.spine) > 1:
            room = y - heights[at - 1] - 2
            positions[row.spine[0]] = hub_x, y - 1 - room * dial((row.name, "spine"))
    if not unfolded:
        # With one shared hub, the rows fan out above and below it.
        lift = (heights[0] + heights[-1]) / 2 + 4 * (dial((root, "lift")) - 0.5)
        positions = {name: (x, y - lift) for name, (x, y) in positions.items()}
        positions |= {root: (0.6, 0.0), rows[0].hub: (hub_x, 0.0)}
    return positions
