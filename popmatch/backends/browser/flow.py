"""Flows by augmenting paths, in place of OR-Tools. Loading networkx would hold up a first click."""

from collections import defaultdict

from popmatch.model.graph import Ints, ints


def augmented(source: int, sink: int, arcs: list[Ints], by_gain: bool) -> tuple[Ints, Ints]:
    """Find a largest flow, or `by_gain` one of most gain. `arcs` are tails, heads, rooms and gains.

    Gives what each arc carries, and the nodes that the flow could still reach from the source.
    """
    # Arc 2i is the i-th that was given, and arc 2i + 1 takes its flow back.
    leaving = defaultdict[int, list[int]](list)
    head, room, gain = list[int](), list[int](), list[int]()
    for u, v, most, worth in zip(*(field.tolist() for field in arcs), strict=True):
        leaving[u].append(len(head))
        leaving[v].append(len(head) + 1)
        head += v, u
        room += most, 0
        gain += (worth, -worth) if by_gain else (0, 0)
    while True:
        # Bellman and Ford's search for the paths of most gain. Without gains it is breadth first.
        best, entered_by, queue = {source: 0}, {}, [source]
        for node in queue:
            for arc in leaving[node]:
                if room[arc] and (
                    head[arc] not in best or best[node] + gain[arc] > best[head[arc]]
                ):
                    best[head[arc]], entered_by[head[arc]] = best[node] + gain[arc], arc
                    queue.append(head[arc])
        if sink not in best or (by_gain and best[sink] <= 0):
            return ints(room[1::2]), ints(best)
        path = [entered_by[sink]]
        while (node := head[path[-1] ^ 1]) != source:
            path.append(entered_by[node])
        amount = min(room[arc] for arc in path)
        for arc in path:
            room[arc] -= amount
            room[arc ^ 1] += amount
