"""Two-colouring a graph whose file names no sides."""

from collections.abc import Sequence

import numpy as np

from popmatch.graph import Flags, Ints


def two_colouring(names: Sequence[str], start: Ints, neighbour: Ints) -> Flags | None:
    """Whether each vertex is on side A, or None if the graph has an odd cycle.

    Each component could face either way. Its first vertex joins earlier names of the same stem
    (b7 goes where b1 is); otherwise it is on side A, or with the row above if it has no edges.
    """
    offsets, neighbours = start.tolist(), neighbour.tolist()
    side: list[bool | None] = [None] * len(names)
    side_of_stem: dict[str, bool | None] = {}
    for root, name in enumerate(names):
        if side[root] is not None:
            continue
        isolated = offsets[root] == offsets[root + 1]
        side[root] = side_of_stem.get(_stem(name), side[root - 1] if isolated and root else True)
        reached = [root]
        for vertex in reached:
            own = side[vertex]
            if stem := _stem(names[vertex]):
                side_of_stem.setdefault(stem, own)
            for other in neighbours[offsets[vertex] : offsets[vertex + 1]]:
                if side[other] is None:
                    side[other] = not own
                    reached.append(other)
                elif side[other] is own:
                    return None
    return np.array(side, dtype=bool)


def _stem(name: str) -> str:
    return name.rstrip("0123456789")
