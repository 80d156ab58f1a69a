import json
import re

import pytest
from hypothesis import given, settings

import popmatch
from popmatch.model.reading import FORMAT_NAMES
from tests.families import generators
from tests.formats.helpers import damaged, lists_by_side, load
from tests.formats.shapes import SHAPES

by_shape = pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.__name__)


@by_shape
def test_a_random_file_reads_back_equal_or_asks_or_names_its_doubt(shape):
    outcomes = []

    @given(generators())
    def read_back(rng):
        files, expected = shape(rng)
        try:
            instance = load(files)
        except popmatch.InputError as error:
            assert "in the reading" in str(error) or "Name the format" in str(error)
            outcomes.append(False)
            return
        outcomes.append(lists_by_side(instance) == expected)
        assert outcomes[-1] or re.search("(was|were) read as", " ".join(instance.warnings))
        again = load(files, reading=json.loads(json.dumps(instance.reading.to_dict())))
        assert (again, again.written) == (instance, instance.written)

    read_back()
    # A reader that always asked would pass the above.
    assert sum(outcomes) >= 0.9 * len(outcomes)


@pytest.mark.slow
@by_shape
@settings(max_examples=settings().max_examples * 2)
@given(generators())
def test_a_damaged_file_raises_only_our_error(shape, rng):
    files, _ = shape(rng)
    name = rng.choice(list(files))
    if isinstance(files[name], str):
        files[name] = damaged(rng, files[name].encode())
    options = {"unlisted": rng.choice(["drop", "last"])}
    for format in (None, rng.choice(list(FORMAT_NAMES))):
        try:
            instance = load(files, format=format, **options)
        except popmatch.InputError as error:
            assert error.problems and str(error.reading)
        else:
            again = popmatch.Instance.from_dict(json.loads(popmatch.dumps(instance)))
            assert (again, again.written) == (instance, instance.written)
