"""The commands that answer a question about an instance."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import popmatch
from popmatch.analysis.labels import Labels
from popmatch.cli.common import (
    OUT_OF_TIME,
    Budget,
    Concept,
    Forbid,
    Force,
    Json,
    Margin,
    TimeLimit,
    demands_given,
    kind_given,
    limit_given,
    pairs_given,
    print_result,
    progress,
    refuse_replacing,
    warn,
    write_out,
)
from popmatch.cli.inputs import Given
from popmatch.formats.matchings import read_matching, split_pair
from popmatch.formats.text import read_bytes
from popmatch.model import arguments
from popmatch.model.concepts import takes_margin
from popmatch.model.graph import Graph, Pair
from popmatch.reports import results
from popmatch.reports.people import Roster
from popmatch.reports.spreadsheets import people_csv, workbook
from popmatch.solvers.least_margin import least_unpopular
from popmatch.solvers.methods import METHOD_NAMES
from popmatch.solvers.reachable import alternatives
from popmatch.solvers.solve import pose, solve_problem
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError, errors_naming
from popmatch.support.wording import counted, listing, quote


def solve(
    given: Given,
    concept: Concept = None,
    margin: Annotated[
        str | None,
        typer.Option(metavar="N", help='Most votes by which a rival may win, or "least".'),
    ] = None,
    budget: Budget = None,
    target: Annotated[
        str | None, typer.Option(metavar="T", help='Least utility to reach, or "none".')
    ] = None,
    blocking: Annotated[
        list[str] | None,
        typer.Option(metavar="U,V", help='Exactly these edges block. Repeat it, or give "none".'),
    ] = None,
    force: Force = None,
    forbid: Forbid = None,
    near: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Of the optima, take one nearest to this matching."),
    ] = None,
    method: Annotated[str, typer.Option(metavar="M", help=", ".join(METHOD_NAMES))] = "auto",
    time_limit: TimeLimit = 60,
    as_json: Json = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="OUT", help="Also write everyone's result: .xlsx or .csv"
        ),
    ] = None,
) -> None:
    """Find the matching of most utility. Settings saved in FILE apply unless given here."""
    if output is not None:
        arguments.one_of(output.suffix.lower(), (".xlsx", ".csv"), "the ending of --output")
    refuse_replacing(output, *given.files, given.reading, near)
    instance = given.instance()
    saved, least = instance.saved, margin == "least"
    kind, most = kind_given(instance, concept, "0" if least else margin)
    if least and (kind != "popular" or method != "auto" or near):
        raise InputError(
            '--margin: "least" goes with no other concept, method or --near. Drop those.'
        )
    problem = pose(
        instance,
        kind,
        limit_given(budget, saved.budget, "--budget"),
        limit_given(target, saved.target, "--target"),
        pairs_given(blocking, instance, "--blocking", saved.blocking),
        *demands_given(instance, force, forbid),
        near=None if near is None else _earlier_matching(near, instance.graph),
        margin=most,
    )
    name = arguments.one_of(method, METHOD_NAMES, "--method")
    clock = Clock(arguments.seconds(time_limit, "--time-limit"))
    with progress(lambda best: f"best {best.utility}, at most {best.bound}") as show:
        result = (
            least_unpopular(problem, clock) if least else solve_problem(problem, name, clock, show)
        )
    problem = replace(problem, margin=result.margin or 0) if least else problem
    print_result(result, results.solve_report(result, instance), as_json)
    if result.status == "infeasible" and not as_json:
        for alternative in alternatives(problem.for_concept("any") if least else problem, clock):
            print(alternative.sentence)
        if takes_margin(problem.graph, problem.concept) and not least:
            print("For the least unpopular matching, add --margin least.")
    if output is not None and result.matching is None:
        warn([f"There is no matching, so {output} is not written."])
    elif output is not None:
        roster = Roster(
            instance, Labels(instance.graph, arguments.matching_named(instance.graph, result, ""))
        )
        warnings: list[str] = []
        if output.suffix.lower() == ".xlsx":
            write_out(workbook(roster, problem, results.STATUS[result.status], warnings), output)
        else:
            write_out(people_csv(roster), output)
        warn(warnings)
    if not result.proved or (result.matching is not None and result.nearest is False):
        raise typer.Exit(OUT_OF_TIME)


def _earlier_matching(path: Path, graph: Graph) -> list[Pair]:
    """The pairs in a file, with a warning about those that are no edges of this graph."""
    content = read_bytes(path)
    with errors_naming(path.name):
        pairs = read_matching(content, graph, strangers=True)
    if not pairs:
        warn([f"{path.name} holds no pair, so every optimum is equally near."])
    edges = set(map(frozenset, graph.pairs(arguments.edges_among(graph, pairs, "--near"))))
    if ignored := ["–".join(pair) for pair in pairs if frozenset(pair) not in edges]:
        warn([f"{path.name}: pairs that are not edges are ignored: {listing(ignored)}."])
    return pairs


def why_not(
    given: Given,
    pair: Annotated[str | None, typer.Option(metavar="U,V", help="Ask about this pair.")] = None,
    person: Annotated[str | None, typer.Option(metavar="U", help="Ask about this person.")] = None,
    concept: Concept = None,
    margin: Margin = None,
    budget: Budget = None,
    force: Force = None,
    forbid: Forbid = None,
    time_limit: TimeLimit = 60,
    as_json: Json = False,
) -> None:
    """Say what it would take to have a pair, or a person, matched."""
    if (pair is None) == (person is None):
        raise InputError("Give either --pair U,V or --person U.")
    instance = given.instance()
    if person is not None:
        arguments.vertex_named(instance.graph, person, "--person")
    kind, most = kind_given(instance, concept, margin)
    found = popmatch.why_not(
        instance,
        split_pair(pair or "", instance.graph, "--pair") if person is None else person,
        kind,
        limit_given(budget, instance.saved.budget, "--budget"),
        *demands_given(instance, force, forbid),
        arguments.seconds(time_limit, "--time-limit"),
        margin=most,
    )
    print_result(found, found.sentence, as_json)
    if found.verdict == "unknown":
        raise typer.Exit(OUT_OF_TIME)


def check(
    given: Given,
    matching: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: the matching saved in FILE.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Say whether a matching is stable, popular, dominant and Pareto-optimal, and why."""
    instance = given.instance()
    if matching is not None:
        result = popmatch.check(instance, read_matching(read_bytes(matching), instance.graph))
    elif instance.saved.matching is not None:
        result = popmatch.check(instance, instance.saved.matching)
    else:
        raise InputError(
            f'{given.files[0]} has no key "matching". Add one, or give --matching FILE.'
        )
    print_result(result, results.check_report(result, instance), as_json)


def frontier(
    given: Given,
    concept: Concept = None,
    margin: Margin = None,
    force: Force = None,
    forbid: Forbid = None,
    time_limit: TimeLimit = 60,
    as_json: Json = False,
) -> None:
    """Give the best utility at every budget."""
    instance = given.instance()
    kind, most = kind_given(instance, concept, margin)
    # The table would not show that it answers another question than the usual one.
    flags = {"concept": concept, "margin": margin, "force": force, "forbid": forbid}
    if saved := [x for x, flag in flags.items() if flag is None and getattr(instance.saved, x)]:
        warn([f"{given.files[0].name}: its saved {listing([quote(x) for x in saved])} applies."])
    with progress(lambda x: counted(len(x.points), "step")) as show:
        found = popmatch.frontier(
            instance,
            kind,
            *demands_given(instance, force, forbid),
            arguments.seconds(time_limit, "--time-limit"),
            margin=most,
            on_progress=show,
        )
    print_result(found, results.frontier_report(found), as_json)
    if not found.complete:
        raise typer.Exit(OUT_OF_TIME)


def describe(
    given: Given,
    search: Annotated[
        bool, typer.Option(help="Search for single-peaked and single-crossing orders.")
    ] = True,
    time_limit: TimeLimit = 10,
    as_json: Json = False,
) -> None:
    """Give the sizes, the structure of the lists, and how the files were read."""
    limit = arguments.seconds(time_limit, "--time-limit")
    try:
        instance = given.instance()
    except InputError as error:
        # A reading that failed is the one to correct.
        if error.reading is not None:
            data = json.dumps({"reading": error.reading.to_dict()})
            print(data if as_json else results.reading_report(error.reading))
        raise
    found = popmatch.describe(instance, search, limit)
    print_result(found, results.describe_report(found, instance), as_json)
    if "undecided" in (found.single_peaked.verdict, found.single_crossing.verdict):
        raise typer.Exit(OUT_OF_TIME)
