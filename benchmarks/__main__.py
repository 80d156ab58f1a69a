"""Runs the benchmarks and prints a Markdown table."""

import os
import platform
import sys
from importlib import metadata

from benchmarks import (
    beyond_rotations,
    capacities,
    classroom,
    clicking,
    coordinating,
    engines,
    peers,
    reading,
    solving,
    stepping,
    subject,
    teaching,
)

SUITES = {
    # First, because a new process inherits its parent's peak memory.
    "large": solving.large,
    "capacities": capacities.solving,
    "textbook": solving.against_textbook,
    "teaching": solving.teaching,
    "stable": peers.stable,
    "hospitals": capacities.classical,
    "confirming": solving.confirming,
    "master-list": solving.master_list,
    "frontier": solving.frontier,
    "reduction": solving.reduction,
    "reading": reading.files,
    "harder": beyond_rotations.edge_model,
    "roommates": beyond_rotations.roommates,
    "subject": subject.questions,
    "many-seats": subject.many_seats,
    "engines": engines.choice,
    "limits": engines.hard,
    "clicking": clicking.responsiveness,
    "baseline": clicking.against_another_checkout,
    "people": coordinating.two_thousand_a_side,
    "stepping": stepping.proofs,
    "bench": stepping.bench,
    "published": teaching.published_file,
    "marking": teaching.marking,
    "class": classroom.whole_class,
}


def main(names: list[str]) -> None:
    if unknown := set(names) - set(SUITES):
        raise SystemExit(f"Unknown: {', '.join(sorted(unknown))}. Choose from {', '.join(SUITES)}.")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    versions = f"OR-Tools {metadata.version('ortools')}, HiGHS {metadata.version('highspy')}"
    print(f"{machine}, Python {platform.python_version()}, {versions}")
    print("\n| Work | Measured | Bar | |\n|---|---|---|---|")
    solving.warm_up()
    for name in names or SUITES:
        for line in SUITES[name]():
            print(line, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
