"""The instances in sample_instances/."""

from functools import cache

from popmatch.loading import read_file
from popmatch.model.instance import Instance
from popmatch.support.folders import app_folder

FIRST_SAMPLE = "staircase"
_LEADING = (
    *(FIRST_SAMPLE, "two_couples", "thesis_supervisors", "mentors"),
    *("violation_c3_i", "violation_c3_ii"),
    *("perfect_not_popular", "in_between", "master_list", "example_1", "many_stable"),
    *("ties", "ties_no_popular", "roommates_no_stable", "roommates_no_popular"),
    *("houses", "houses_no_popular"),
)


@cache
def samples() -> dict[str, Instance]:
    """Give the samples by file name, in teaching order."""
    paths = sorted(app_folder().glob("sample_instances/*.json"))
    found = {path.stem: read_file(path) for path in paths}
    return {name: found[name] for name in _LEADING} | found
