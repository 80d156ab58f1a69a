"""What a step's caption relies on besides the graph: the lists, the poset, and their key."""

from dataclasses import dataclass
from typing import Literal

from popmatch.drawing.diagram import Diagram, Node
from popmatch.model.graph import Graph
from popmatch.support.wording import listing, signed
from popmatch.teaching.trace import Frame, Trace

_MOST_ROTATIONS = 40


@dataclass(frozen=True)
class Board:
    """The state at one step, as the page, a presentation and the slides all show it."""

    graph: Graph
    trace: Trace
    frame: Frame

    def sides(self) -> tuple[list[int], list[int]]:
        """Split everyone who has preferences into the two columns of the lists."""
        graph = self.graph
        if graph.bipartite and not graph.has_an_indifferent_side:
            return graph.side(True), graph.side(False)
        everyone = [x for x in range(graph.vertex_count) if not graph.is_indifferent(x)]
        half = (len(everyone) + 1) // 2
        return everyone[:half], everyone[half:]

    def by_need(self, side: list[int]) -> list[int]:
        """Put those who take part in this step first, for where not all lists have room."""
        involved = {vertex for step in self.frame.lit for vertex in step}
        involved |= {vertex for edge in self.frame.picked for vertex in self.graph.ends(edge)}
        return sorted(side, key=lambda vertex: vertex not in involved)

    def level(self, vertex: int) -> str:
        return "level 2" if vertex in self.frame.promoted else ""

    def mark(self, edge: int, listed: int) -> Literal["partner", "crossed", ""]:
        """Say how a list shows one entry. Someone whose offer is held looks like a partner."""
        owner = sum(self.graph.ends(edge)) - listed
        if edge in self.frame.matching or (listed, owner) in self.frame.held:
            return "partner"
        return "crossed" if edge in self.frame.crossed else ""

    def key(self) -> str:
        """Explain the marks that this step's picture and lists have, but for the amber ones."""
        frame = self.frame
        remarks = (
            (frame.matching, "In a list, the partner is blue."),
            (frame.held, "A blue arrow is an offer that is held. In the holder’s list it is blue."),
            (frame.crossed, "What is crossed off the lists is faint in the graph."),
            (frame.promoted, "A 2 marks those on level 2."),
            (frame.letters, "An f marks an f-house, and an s an s-house."),
            (frame.witness, "Inside each vertex is its α."),
            (frame.picked, "The edges of S have double rails."),
            (frame.election, "The green rails are the new pairs of the matching that wins."),
        )
        return " ".join(text for used, text in remarks if used)

    def poset(self) -> Diagram | None:
        """Lay out the rotations, each to the right of those that it needs, if there are a few."""
        import networkx as nx

        trace, gains = self.trace, self._gains()
        if not 0 < len(gains) <= _MOST_ROTATIONS:
            return None
        order: nx.DiGraph[int] = nx.DiGraph(trace.arrows)
        order.add_nodes_from(range(len(gains)))
        places = {
            at: (84.0 * depth, 58 * (row - (len(layer) - 1) / 2))
            for depth, layer in enumerate(nx.topological_generations(order))
            for row, at in enumerate(sorted(layer))
        }
        nodes = [
            Node(places[at], f"ρ{at + 1}", gain, at in self.frame.applied, at in self.frame.chosen)
            for at, gain in enumerate(gains)
        ]
        return Diagram("The rotation poset", nodes, [(*arrow, False) for arrow in trace.arrows])

    def poset_in_words(self, drawn: bool) -> str:
        """Give the key to the poset if it is `drawn`, and otherwise say what it would show."""
        gains, arrows = self._gains(), self.trace.arrows
        if not gains:
            return ""
        if drawn:
            remarks = (
                (True, "Under each rotation is its gain in utility."),
                (arrows, "An arrow leads to a rotation that must come later."),
                (self.frame.applied, "The filled ones are applied."),
                (self.frame.chosen, "The cut takes those with a green ring."),
            )
            return " ".join(text for used, text in remarks if used)
        gained = listing([f"ρ{at + 1} {gain}" for at, gain in enumerate(gains)])
        order = listing([f"ρ{first + 1} before ρ{second + 1}" for first, second in arrows])
        needs = f" The order is {order}." if arrows else ""
        return f"The rotations are too many to draw. Their gains are {gained}.{needs}"

    def _gains(self) -> list[str]:
        rotations = self.trace.rotations
        gains = [] if rotations is None else rotations.gains(self.graph.utility).tolist()
        return [signed(gain) for gain in gains]
