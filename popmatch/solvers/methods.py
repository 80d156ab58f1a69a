"""The table of methods: what each needs, and which one `auto` takes."""

from collections.abc import Callable
from dataclasses import dataclass

from popmatch.errors import PreconditionError
from popmatch.solvers.brute_force import MOST_MATCHINGS, has_few_matchings, solve_by_brute_force
from popmatch.solvers.problem import Problem, Search


@dataclass(frozen=True)
class Precondition:
    needs: str
    holds: Callable[[Problem], bool]


@dataclass(frozen=True)
class Method:
    name: str
    run: Callable[[Search], None]
    preconditions: tuple[Precondition, ...] = ()

    def obstacles(self, problem: Problem) -> list[str]:
        """The preconditions that this problem fails."""
        return [x.needs for x in self.preconditions if not x.holds(problem)]


def _solve_exactly(search: Search) -> None:
    # OR-Tools takes half a second to import, which the other methods and commands are spared.
    from popmatch.solvers.exact import solve_exactly

    solve_exactly(search)


_SMALL = Precondition(
    f"an instance with at most {MOST_MATCHINGS:,} matchings", lambda x: has_few_matchings(x.graph)
)

METHODS = {
    method.name: method
    for method in (
        Method("exact", _solve_exactly),
        Method("brute-force", solve_by_brute_force, (_SMALL,)),
    )
}
METHOD_NAMES = ("auto", *METHODS)


def choose(problem: Problem, name: str) -> tuple[Method, str]:
    """The method to run, and the reason."""
    if name == "auto":
        return METHODS["exact"], "It applies to every instance."
    if obstacles := METHODS[name].obstacles(problem):
        raise PreconditionError(
            f'The method "{name}" needs {" and ".join(obstacles)}. Use the method "auto".'
        )
    return METHODS[name], "It was asked for."
