"""The options and steps that the commands share."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from popmatch.formats.matchings import split_pair
from popmatch.formats.text import write_whole
from popmatch.model import arguments
from popmatch.model.concepts import CONCEPTS, concept_named, margin_given
from popmatch.model.graph import Pairs
from popmatch.model.instance import Instance
from popmatch.support.errors import InputError
from popmatch.support.plain import PlainData

OUT_OF_TIME = 3

Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Concept = Annotated[str | None, typer.Option(metavar="C", help=", ".join(CONCEPTS))]
Force = Annotated[
    list[str] | None, typer.Option(metavar="U,V", help='A pair that must be matched, or "none".')
]
Forbid = Annotated[
    list[str] | None, typer.Option(metavar="U,V", help='A pair that must not be, or "none".')
]
Budget = Annotated[
    str | None, typer.Option(metavar="K", help='Most that blocking edges may cost, or "none".')
]
Margin = Annotated[
    str | None, typer.Option(metavar="N", help="Most votes by which a rival may win.")
]
TimeLimit = Annotated[float, typer.Option(metavar="S", help="Stop after this many seconds.")]


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def pairs_given(
    texts: list[str] | None, instance: Instance, place: str, saved: Pairs | None = None
) -> Pairs | None:
    """Any that are given replace the saved ones, and "none" drops those."""
    if not texts:
        return saved
    return None if texts == ["none"] else tuple(split_pair(x, instance.graph, place) for x in texts)


def demands_given(
    instance: Instance, force: list[str] | None, forbid: list[str] | None
) -> tuple[Pairs, Pairs]:
    return (
        pairs_given(force, instance, "--force", instance.saved.force) or (),
        pairs_given(forbid, instance, "--forbid", instance.saved.forbid) or (),
    )


def limit_given(text: str | None, saved: int | None, place: str) -> int | None:
    if text is None:
        return saved
    if text.lower() == "none":
        return None
    try:
        value: object = int(text) if text.lstrip("-").isdigit() else float(text)
    except ValueError:
        value = text
    return arguments.whole_number(value, place)


def kind_given(instance: Instance, concept: str | None, margin: str | None) -> tuple[str, int]:
    """The concept and the margin. Asking for another concept drops the saved margin."""
    saved = instance.saved
    name = concept_named(instance.graph, concept or saved.concept or "popular")
    given = limit_given(margin, saved.margin if name == "popular" else None, "--margin")
    return name, margin_given(instance.graph, name, given, "--margin")


def print_result(result: PlainData, report: str, as_json: bool) -> None:
    print(json.dumps(result.to_dict()) if as_json else report)


@contextmanager
def progress(summary: Callable[[Any], str]) -> Iterator[Callable[[Any], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console

    with Console(stderr=True).status("Solving") as status:
        yield lambda so_far: status.update(f"Solving: {summary(so_far)}")


def write_out(content: str | bytes, output: Path | None) -> None:
    """Text is UTF-8 whatever the console's encoding."""
    data = content.encode() if isinstance(content, str) else content
    if output is None:
        sys.stdout.buffer.write(data)
    else:
        write_whole(output, data)


def refuse_replacing(output: Path | None, *inputs: str | Path | None) -> None:
    """Stop a command that would write over one of the files that it reads."""
    if output is None:
        return
    for source in filter(None, inputs):
        # Either may be missing, and a formula given in a file's place is no path at all.
        with suppress(OSError):
            if Path(source).samefile(output):
                raise InputError(
                    f"--output: {output} is an input, and would be replaced. Give another name."
                )
