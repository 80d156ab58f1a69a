"""Listing the states of a gadget."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from popmatch.analysis.states import StateLabels
from popmatch.backends.engines import new_model
from popmatch.model.graph import EdgeSet, Graph, Pairs, ints
from popmatch.model.instance import Instance, graph_of
from popmatch.model.ports import refuse_as_gadget
from popmatch.solvers.edge_model import EdgeModel
from popmatch.solvers.enumeration import free_of_costs, listed
from popmatch.support.clock import Clock
from popmatch.support.plain import PlainData


@dataclass(frozen=True)
class GadgetState(PlainData):
    """A matching of a gadget that is popular once its idle ports, the unmatched ones, are deleted.

    Attributes:
        matching: Its pairs, with side A first.
        utility: The total of its pairs.
        cost: The total of its blocking edges, with the idle ports deleted.
        wanted: The idle ports whose neighbour would rather have them. Such an edge blocks if the
            outside agrees.
        passages: The pairs of unmatched vertices, at least one of them a port, that an alternating
            path in G_M joins when every idle port votes −. With ties they prove nothing.
    """

    matching: Pairs
    utility: int
    cost: int
    wanted: tuple[str, ...]
    passages: Pairs


def gadget_states(gadget: Instance) -> Iterator[GadgetState]:
    """List the states of a gadget: all that a popular matching of any surroundings can leave on it.

    States are found as you ask for them, so `itertools.islice` can take a few of very many.

    Args:
        gadget: An instance with `ports`, such as `cut_gadget` gives. Without any, its states are
            its popular matchings.

    Returns:
        An iterator that gives each `GadgetState` once. Those that use no port come first.

    Raises:
        InputError: `gadget` is not an `Instance`, or has capacities or only one side that votes.
            This is raised by the call itself, before any iteration.
        VerificationError: A solver's answer failed the check. That is a bug in popmatch.

    Cost:
        There can be exponentially many states. Each step is a search that can take exponential
        time, and there is no time limit.

    Source:
        docs/gadgets.md. The search uses the edge model of docs/algorithms.md.

    Example:
        >>> import popmatch
        >>> gadget = popmatch.loads("a: b > p\\nb: a > q\\np: port: a\\nq: port: b")
        >>> state = next(popmatch.gadget_states(gadget))
        >>> state.matching, state.cost, state.passages
        ((('a', 'b'),), 0, ())
    """
    graph = graph_of(gadget)
    refuse_as_gadget(graph, "gadget")
    states = (x for using in (False, True) for x in states_of(graph, Clock(), using))
    return (described(StateLabels(graph, state)) for state in states)


def states_of(graph: Graph, clock: Clock, using_ports: bool) -> Iterator[EdgeSet]:
    """List the states that use no port, or else those that use some."""
    formulation = EdgeModel(replace(free_of_costs(graph, "popular"), states=True), new_model(clock))
    used = formulation.holding(ints(sorted(graph.port_edges)))
    if not using_ports:
        formulation.model.bound(used, high=0)
    elif graph.ports:
        formulation.model.bound(used, low=1)
    else:
        return iter(())
    return listed(formulation)


def described(state: StateLabels) -> GadgetState:
    names = state.graph.names
    return GadgetState(
        state.graph.pairs(state.matching),
        state.utility,
        state.cost,
        tuple(names[port] for port in state.wanted),
        tuple((names[first], names[second]) for first, second in state.passages),
    )
