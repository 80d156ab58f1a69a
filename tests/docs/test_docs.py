import doctest
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

import popmatch

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def pages_with(text):
    return [page for page in PAGES if text in page.read_text("utf-8")]


@pytest.fixture
def copied(tmp_path, monkeypatch):
    """The examples write files, so they run in a copy."""
    for folder in ("sample_instances", "docs/tutorial"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::popmatch.PopmatchWarning")
@pytest.mark.parametrize("page", pages_with(">>>"), ids=lambda page: page.name)
def test_the_examples_give_what_they_show(page, copied):
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


@pytest.mark.slow
def test_the_tutorials_command_writes_its_workbook(copied):
    (command,) = re.findall(r"```sh\n(.*)\n```", (ROOT / "docs/tutorial.md").read_text("utf-8"))
    subprocess.run([sys.executable, "-m", *command.split()], check=True, capture_output=True)
    rows = CalamineWorkbook.from_path("scheme.xlsx").get_sheet_by_index(0).to_python()
    assert sum(bool(row[2]) for row in rows[1:]) == 2 * 27


def test_the_example_files_load_cleanly():
    text = (ROOT / "docs" / "formats.md").read_text("utf-8")
    examples = re.findall(r"```\w+\n(.*?)```", text, re.DOTALL)
    assert len(examples) >= 2
    for example in examples:
        instance = popmatch.loads(example)
        assert instance.edges and not instance.warnings


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", x).lower().replace(" ", "-") for x in headings}


def test_links_lead_somewhere():
    for page in PAGES:
        prose = re.sub(r"`[^`\n]*`", "", page.read_text("utf-8"))
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            assert not anchor or anchor in anchors_of(target), (page.name, file, anchor)


def test_every_public_name_is_documented():
    for module, page in ((popmatch, "library.md"), (popmatch.reductions, "reductions.md")):
        text = (ROOT / "docs" / page).read_text("utf-8")
        assert [name for name in module.__all__ if not re.search(rf"`{name}\b", text)] == []
