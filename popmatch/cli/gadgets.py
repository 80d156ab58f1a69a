"""The command that lists a gadget's states."""

import json
from pathlib import Path
from typing import Annotated

import typer

from popmatch.cli.common import OUT_OF_TIME, Json, TimeLimit, refuse_replacing, warn, write_out
from popmatch.cli.inputs import Given
from popmatch.gadgets.states import described
from popmatch.model import arguments
from popmatch.model.ports import refuse_as_gadget
from popmatch.support.clock import Clock


def gadget(
    given: Given,
    most: Annotated[
        int, typer.Option(metavar="N", min=1, help="Most states with, and without, ports.")
    ] = 1_000,
    time_limit: TimeLimit = 60,
    as_json: Json = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="Also write the table: .tex"),
    ] = None,
) -> None:
    """List the states of a gadget, which is an instance with ports."""
    from popmatch.drawing.picture import picture_of
    from popmatch.gadgets import wording
    from popmatch.gadgets.cells import plain
    from popmatch.gadgets.lighting import Look, lit_by
    from popmatch.gadgets.table import Listing
    from popmatch.handouts.state_table import table_in_latex

    if output is not None:
        arguments.one_of(output.suffix.lower(), [".tex"], "the ending of --output")
    refuse_replacing(output, *given.files, given.reading)
    clock, instance = Clock(arguments.seconds(time_limit, "--time-limit")), given.instance()
    refuse_as_gadget(instance.graph, given.files[0].name)
    if not instance.ports:
        warn(
            ['There are no ports, so the states are the popular matchings. Mark one: "p: port: a".']
        )
    table = Listing(instance, with_ports=True, most=most)(clock)
    if as_json:
        states = [described(row.state).to_dict() for row in table.rows]
        complete = table.extent == "all"
        print(json.dumps({"ports": instance.ports, "states": states, "complete": complete}))
    else:
        print(*filter(None, [instance.description, plain(wording.overview(table))]), sep="\n")
        print(*(plain(wording.in_full(table, row)) for row in table.rows), sep="\n")
    if output is not None:
        lit = lit_by(Look(), instance, table)
        write_out(
            table_in_latex(table, lit, picture_of(instance, lit.labels, lit.emphasis)), output
        )
    if not table.finished:
        raise typer.Exit(OUT_OF_TIME)
