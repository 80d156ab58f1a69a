"""The files in tests/cases/inputs, which have the shapes of real ones."""

import json
import warnings
from pathlib import Path

import pytest

import popmatch
from popmatch.model.mailing import mailed_columns
from tests.formats.helpers import lists_by_side

INPUTS = Path(__file__).parents[1] / "cases" / "inputs"
CASES = {x["files"][0]: x for x in json.loads((INPUTS / "expected.json").read_text("utf-8"))}
LOADING = [name for name, x in CASES.items() if "gives" in x and "may_ask" not in x]
PRIORITY = "priority-column.csv"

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
    "roommate-lists-self.csv": ["lists themself left out", '"Birte"', "row 2"],
    "min-and-max.csv": ['"Min"', "lower quotas are not supported"],
    "unknown-seats-heading.mentees.csv": ['"nrPos" was read as capacities'],
    "answered-twice.mentees.csv": ["Which of the two rows counts?", "The later is", "row 5."],
    "choices-and-seats-only.csv": ['no lists ("Elm", "Oak")', "indifferent", "Only side A votes"],
    "preflib-choices.soi": ['no lists ("Elm", "Oak")', "indifferent", "Only side A votes"],
    "uncomputed-formulas.xlsx": ["cell ", "open and save the workbook"],
}
# These load with a warning that the cases do not ask for, since only the cells say what they are.
ALSO_SAYS = {"conflict_studies.csv": "hold names, so they were read as choices, best first"}
# What is true of each rarer file that is refused, and the template that is nearest to it.
REFUSED = {
    "header-name-then-seats.csv": ("the header has 5 cells and the rows have 3", "edge"),
    "names-then-positions.csv": ("lists hold numbers such as", "ranking"),
    "form-with-repeated-blocks.students.csv": ('"Candidate 1" stands twice', "ranking"),
    "lines-tagged-by-side.txt": ("fit no layout", "ranking"),
    "logic-facts.lp": ("no layout was found", "ranking"),
    "lists-by-line.pupils.txt": ("no layout was found", "ranking"),
    "bare-ranks-flat-row.tutors.csv": ('"3 3 3 3" is neither a list of people nor', "edge"),
    "negative-scores.a.csv": ("by adding one number to all of them", "edge"),
    "r-matrix-column-per-person.csv": ("if the numbers in the lists", "ranking"),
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
    assert instance.voters == gives.get("voters")
    if "warns" in CASES[name]:
        assert any(all(words in x for words in SAYS[name]) for x in instance.warnings)
    else:
        assert all(ALSO_SAYS.get(name, "are ignored") in warning for warning in instance.warnings)
    for heading in CASES[name].get("not_mailed", ()):
        assert heading in instance.written.kept
        assert list(mailed_columns(instance)) == ["Email"]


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


@pytest.mark.parametrize(
    "name", [x for x, case in CASES.items() if "may_ask" in case and x != PRIORITY]
)
def test_a_rarer_shape_is_refused_with_the_truth_and_a_template(name):
    with pytest.raises(popmatch.InputError) as raised:
        load(name)
    message, (truth, template) = str(raised.value), REFUSED[name]
    assert any(file in message for file in CASES[name]["files"])
    assert truth in message and f"the {template} template" in message
    assert "unlisted" not in message


def test_a_column_of_priorities_is_not_passed_over_in_silence():
    instance = load(PRIORITY)
    assert (instance.voters, instance.capacity("Oak")) == ("A", 2)
    assert any('"Priority" may be an order of priority' in x for x in instance.warnings)
