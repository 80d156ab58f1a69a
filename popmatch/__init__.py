"""Popular matchings with bounded instability.

An instance is a graph in which each vertex ranks its neighbours. An edge *blocks* a matching if
both its ends would rather have each other than what they have. A matching is *stable* if no edge
blocks it, and *popular* if no other matching beats it when all vertices vote. Each edge has a
utility, which is gained if it is matched, and a cost, which is paid if it blocks. popmatch finds
the popular matching of most utility whose blocking edges fit a budget.

    Get an instance        load, loads, generate, Instance.from_dict, break_ties
    Write it out           dumps, Instance.to_dict, Instance.to_networkx
    Find a best matching   solve, least_budget, least_margin, frontier, why_not
    Examine                check and people (a matching), describe (an instance), all_matchings
    Look at it             draw; in a notebook, instances and results show themselves
    Classical algorithms   stable_matching, max_size_popular_matching, rotation_poset
    Hardness proofs        reductions.reduce, cut_gadget, gadget_states
    Smallest examples      small_instances, shrink

A matching is a tuple of pairs of names, with side A first. Pairs that you pass may be in either
order. An instance without two sides is called a roommates instance. Results are immutable, and
`to_dict()` turns them into JSON data. `__all__` is the whole public interface.

The problem and its hardness are from Ildikó Schlotter and Ágnes Cseh, "Maximum-utility popular
matchings with bounded instability", ACM Transactions on Computation Theory 17(1), 2025.

Example:
    The only stable matching here has one pair. Allowing one blocking edge matches everyone.

    >>> import popmatch
    >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
    >>> popmatch.solve(couples, budget=0).matching
    (('a1', 'b1'),)
    >>> result = popmatch.solve(couples, budget=1)
    >>> result.matching, result.blocking
    ((('a1', 'b2'), ('a2', 'b1')), (('a1', 'b1'),))
    >>> popmatch.check(couples, result.matching).popular
    True
"""

import lazy_loader

__version__ = "0.3.0"

# The names in __init__.pyi load on first use, so that the explorer starts without waiting for them.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
