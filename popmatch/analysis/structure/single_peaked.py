"""Testing whether lists are single-peaked: on some axis, each falls away from its first choice."""

from popmatch.analysis.structure.profiles import Profile
from popmatch.backends.engines import new_model
from popmatch.support.clock import Clock


def find_axis(profile: Profile, clock: Clock) -> list[int] | None:
    """An order of the candidates in which nobody's choice lies between two that they prefer."""
    if profile.master is not None:
        return profile.master
    lists, outer = _peeled(profile, clock)
    inner = sorted({candidate for entries in lists for candidate in entries})
    model, last = new_model(clock), max(len(inner) - 1, 0)
    place = dict(zip(inner, model.integers(len(inner), 0, last).tolist(), strict=True))
    for entries in lists:
        clock.check()
        # The choices so far span [left, right], and each next one falls outside that span.
        left = right = place[entries[0]]
        for candidate in entries[1:]:
            (leftwards,) = model.booleans(1).tolist()
            here, (new_left, new_right) = place[candidate], model.integers(2, 0, last).tolist()
            model.linear([left, here], [1, -1], low=1, only_if=[leftwards])
            model.linear([here, right], [1, -1], low=1, only_if=[~leftwards])
            for low, high in (
                (new_left, left),
                (new_left, here),
                (right, new_right),
                (here, new_right),
            ):
                model.linear([high, low], [1, -1], low=0)
            left, right = new_left, new_right
    if (solution := model.any_solution()) is None:
        return None
    position = solution.tolist()
    return [*sorted(inner, key=lambda candidate: position[place[candidate]]), *reversed(outer)]


def _peeled(profile: Profile, clock: Clock) -> tuple[list[list[int]], list[int]]:
    """Set aside candidates that can go to the axis's end: those last in every list that matters."""
    lists = [list(entries) for entries in dict.fromkeys(map(tuple, profile.lists.values()))]
    remaining = profile.candidates
    outer: list[int] = []
    while True:
        clock.check()
        lists = [entries for entries in lists if len(entries) > 2]
        held = {candidate for entries in lists for candidate in entries[:-1]}
        if len(held) == len(remaining):
            return lists, outer
        outer += [x for x in remaining if x not in held]
        remaining = [x for x in remaining if x in held]
        for entries in lists:
            if entries[-1] not in held:
                entries.pop()
