"""Files and readings that earlier releases wrote, each with the document that it gave then."""

import json
from pathlib import Path

import pytest

from tests.formats.helpers import load


def cases_in(name):
    text = (Path(__file__).parents[1] / "cases" / name).read_text("utf-8")
    return [*map(json.loads, text.splitlines())]


@pytest.mark.parametrize("case", cases_in("files_v1.jsonl"), ids=lambda case: case["file"])
def test_it_opens_as_it_did(case):
    for name in (case["file"], ""):
        instance = load({name: case["text"]})
        assert instance.to_dict() == case["opens_as"]
        assert not instance.warnings


@pytest.mark.parametrize("case", cases_in("readings_v1.jsonl"), ids=lambda case: min(case["files"]))
def test_a_reading_and_its_document_give_what_they_did(case):
    assert load(case["files"], reading=case["reading"]).to_dict() == case["opens_as"]
    assert load({"saved.json": json.dumps(case["opens_as"])}).to_dict() == case["opens_as"]
