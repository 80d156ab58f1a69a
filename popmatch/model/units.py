"""Utility and cost in plain words."""

from typing import NamedTuple

from popmatch.model.graph import Graph
from popmatch.support.wording import counted, signed


class Units(NamedTuple):
    """Where every pair is worth 1, utility is a number of pairs. Likewise for costs."""

    pairs: bool
    blocking_pairs: bool

    @staticmethod
    def of(graph: Graph) -> "Units":
        return Units(*(bool(len(x)) and bool((x == 1).all()) for x in (graph.utility, graph.cost)))

    def worth(self, utility: int) -> str:
        return counted(utility, "pair") if self.pairs else f"utility {utility:,}"

    def gain(self, utility: int) -> str:
        return _change(utility, "pair") if self.pairs else f"{signed(utility)} utility"

    def loss(self, utility: int) -> str:
        return counted(utility, "pair") if self.pairs else f"{utility:,} utility"

    def spending(self, before: int, now: int) -> str:
        if not (self.pairs and self.blocking_pairs):
            return f"{signed(now - before)} cost"
        return _change(now - before, "blocking pair") if before else counted(now, "blocking pair")


def _change(count: int, noun: str) -> str:
    return counted(abs(count), f"{'fewer' if count < 0 else 'more'} {noun}")
