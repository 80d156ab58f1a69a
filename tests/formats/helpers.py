"""Reading files that are given by name and content."""

from popmatch.formats.files import File, files_given
from popmatch.formats.loading import read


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
