import doctest
import re
from pathlib import Path

import pytest

import popmatch

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def pages_with(text):
    return [page for page in PAGES if text in page.read_text("utf-8")]


@pytest.mark.parametrize("page", pages_with(">>>"), ids=lambda page: page.name)
def test_the_examples_give_what_they_show(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_the_example_files_load_cleanly():
    text = (ROOT / "docs" / "formats.md").read_text("utf-8")
    examples = re.findall(r"```\w+\n(.*?)```", text, re.DOTALL)
    assert len(examples) >= 2
    for example in examples:
        instance = popmatch.loads(example)
        assert instance.edges and not instance.warnings


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_every_public_name_is_documented():
    for module, page in ((popmatch, "library.md"), (popmatch.reductions, "reductions.md")):
        text = (ROOT / "docs" / page).read_text("utf-8")
        assert [name for name in module.__all__ if not re.search(rf"`{name}\b", text)] == []
