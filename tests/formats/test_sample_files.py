"""The files in tests/cases/inputs, which have the shapes of real ones."""

import json
import warnings
from pathlib import Path

import pytest

import popmatch
from tests.formats.helpers import lists_by_side

INPUTS = Path(__file__).parents[1] / "cases" / "inputs"
CASES = {x["files"][0]: x for x in json.loads((INPUTS / "expected.json").read_text("utf-8"))}
LOADING = [name for name, x in CASES.items() if "gives" in x]

# expected.json says in free words what a message is about. These are the words that say it.
SAYS = {
    "bare-rows.txt": ["first number of each row was read as a choice, not as an id"],
    "roommates-settings-line.txt": ["line 2", "not read as a list"],
    "avoid-column.csv": ['"Avoid list"', "not as choices"],
    "rating-columns-as-choices.csv": ["not choices", '"Rank 1"', '"Rank 2"'],
    "rank-zero.csv": ["rank of 0 was read as not ranked"],
    "fractional-utility.csv": ["multiplied by 100 "],
    "score-matrix.students.csv": ["scores", "0"],
    "gbk-names.csv": ["read as gb"],
    "hidden-sheet.xlsx": ['hidden sheet "Draft" was not read'],
    "one-side-only.csv": ["only one side", '("Tides", "Lichens", "Comets")'],
    "unclosed-quote.csv": ["line 5", "never closed"],
    "error-cell.xlsx": ["cell E3", "#DIV/0!", "utility"],
}


def load(name, **options):
    with warnings.catch_warnings(action="ignore"):
        return popmatch.load([INPUTS / file for file in CASES[name]["files"]], **options)


@pytest.mark.parametrize("name", LOADING)
def test_it_gives_what_is_expected(name):
    gives, instance = CASES[name]["gives"], load(name)
    sides = gives.get("sides", {"everyone": gives["preferences"]}).values()
    assert lists_by_side(instance) == tuple(
        {x: [set(y) if isinstance(y, list) else {y} for y in gives["preferences"][x]] for x in side}
        for side in sides
    )
    assert all(instance.utility(u, v) == value for u, v, value in gives.get("utilities", ()))
    assert all(
        instance.capacity(x) == gives.get("capacities", {}).get(x, 1) for x in instance.vertices
    )
    if "warns" in CASES[name]:
        assert any(all(words in x for words in SAYS[name]) for x in instance.warnings)
    else:
        assert all("are ignored" in warning for warning in instance.warnings)


@pytest.mark.parametrize("name", LOADING)
def test_its_reading_gives_the_same_again(name):
    instance = load(name)
    again = load(name, reading=json.loads(json.dumps(instance.reading.to_dict())))
    assert (again, again.reading, again.written) == (instance, instance.reading, instance.written)


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "asks" in case])
def test_it_asks(name):
    with pytest.raises(popmatch.InputError) as raised:
        load(name)
    assert all(words in str(raised.value) for words in (name, *SAYS[name]))
