"""Fixing the literals that no constraint minds, in linear time.

CP-SAT does this too, but with one pass over the whole model for each link of a chain, and it
cannot be stopped meanwhile. A long path in the graph makes such a chain.
"""

from collections import Counter, defaultdict


def pure_literals(clauses: list[list[int]], wanted: set[int]) -> list[int]:
    """Literals that can all be set true, when a literal in `wanted` must never be set false."""
    uses = Counter(literal for clause in clauses for literal in clause)
    uses.update(wanted)
    standing_in = defaultdict(list)
    for at, clause in enumerate(clauses):
        for literal in clause:
            standing_in[literal].append(at)
    pure = [literal for literal in standing_in if not uses[~literal]]
    satisfied, fixed = [False] * len(clauses), set(pure)
    for literal in pure:
        for at in standing_in[literal]:
            if satisfied[at]:
                continue
            satisfied[at] = True
            for other in clauses[at]:
                uses[other] -= 1
                if not uses[other] and other not in fixed and ~other not in fixed:
                    fixed.add(~other)
                    pure.append(~other)
    return pure
