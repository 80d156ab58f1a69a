"""Each line of the cases is a file that release 1 wrote, with the document that it read from it."""

import json
from pathlib import Path

import pytest

from tests.formats.helpers import load

CASES = (Path(__file__).parents[1] / "cases" / "files_v1.jsonl").read_text("utf-8").splitlines()


@pytest.mark.parametrize("case", [*map(json.loads, CASES)], ids=lambda case: case["file"])
def test_it_opens_as_it_did(case):
    for name in (case["file"], ""):
        instance = load({name: case["text"]})
        assert instance.to_dict() == case["opens_as"]
        assert not instance.warnings
