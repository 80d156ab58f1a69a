"""Reading files that are given by name and content."""

import re

from popmatch.importer.files import File, files_given
from popmatch.loading import read


def given(files):
    return files_given([File(x, y) if isinstance(y, str | bytes) else y for x, y in files.items()])


def load(files, **options):
    """`files` maps names to contents or DataFrames; plain text stands for one CSV file."""
    return read(given(files if isinstance(files, dict) else {"x.csv": files}), **options).instance


def lists_by_side(instance):
    return tuple(
        {name: [set(tier) for tier in instance.preferences[name]] for name in side}
        for side in instance.sides or [instance.vertices]
    )


def damaged(rng, data):
    pieces = re.findall(rb"\w+|.", data, re.DOTALL)
    odd = [b"", b"9" * 5000, b"@End", b"\xff", "²".encode(), b"{}", b"-1"]
    odd += [bytes([mark]) for mark in b'\n"(;,:[0']
    for _ in range(rng.randint(1, 3)):
        pieces[rng.randrange(len(pieces))] = rng.choice([*odd, *rng.choices(pieces, k=12)])
    return b"".join(pieces)
