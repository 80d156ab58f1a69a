import pytest

from popmatch.formats.yaml_data import parse_yaml


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("typeset: True\nbudget: NULL", {"typeset": True, "budget": None}),
        ("a: {x: Null, y: FALSE}", {"a": {"x": None, "y": False}}),
        ("a: 'True'\nb: No", {"a": "True", "b": "No"}),
        ("True: [NULL, No]\nNULL: [True]", {"True": ["NULL", "No"], "NULL": ["True"]}),
        ("- {name: Null, note: NULL}", [{"name": "Null", "note": None}]),
        ("first: Null\nNull: [a]", {"first": "Null", "Null": ["a"]}),
    ],
)
def test_a_capitalised_constant_reads_as_in_lower_case_unless_it_is_a_name(text, data):
    assert parse_yaml(text) == data
