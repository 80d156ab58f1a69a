import re
from itertools import product

import pytest
from hypothesis import given, settings

import popmatch
from popmatch.reductions import ColouredGraph, Formula, reduce
from tests.families import generators


@pytest.mark.parametrize(
    "text",
    [
        "(x1 | x2 | ~x3) & ~x1",
        "(x1 ∨ x2 ∨ ¬x3) ∧ (¬x1)",
        "(x1 or x2 OR not x3)\nand not x1",
        "((x1 || x2 || !x3) && (!!!x1))",
        "c a comment\np cnf 3 2\n1 2\n-3 0 -1 0\n%\n0\n",
        "1 2 -3 0\n-1 0",
    ],
)
def test_ways_to_write_a_formula(text):
    assert Formula.parse(text) == Formula(("x1", "x2", "x3"), ((1, 2, -3), (-1,)))


@settings(max_examples=settings().max_examples * 10)
@given(generators())
def test_a_typed_formula_is_refused_or_means_what_python_takes_it_to_mean(rng):
    def expression(depth):
        if not depth or rng.random() < 0.25:
            return rng.choice(["", "not "]) + rng.choice("xyz")
        inner = rng.choice([" or ", " and "]).join(expression(depth - 1) for _ in range(2))
        return rng.choice(["{}", "({})", "({})", "({})", "not ({})"]).format(inner)

    text = expression(3)
    try:
        formula = Formula.parse(text)
    except popmatch.InputError as error:
        assert "column" in str(error)
        return
    for values in product([False, True], repeat=3):
        assignment = dict(zip("xyz", values, strict=True))
        assert formula.is_satisfied_by(assignment) == eval(text, {}, assignment)


@pytest.mark.slow
def test_long_or_clashing_names_are_numbered_in_the_gadgets():
    reduction = reduce("sat-maxsize", "(rain | c1) & ~rain")
    assert "d^{x2}" in reduction.instance.vertices
    values = {"c1": True, "rain": False}
    assert reduction.to_solution(reduction.to_matching(values)) == values
    odd = reduce("clique", {"colours": [["a,b}", "李"], ["<i>"]], "edges": [["<i>", "李"]]})
    assert odd.to_solution(odd.to_matching(["李", "<i>"])) == ("李", "<i>")


def test_ways_to_write_a_coloured_graph():
    expected = ColouredGraph((("a1", "a2"), ("b1",)), (("a1", "b1"),))
    as_json = '{"colours": [["a1", "a2"], ["b1"]], "edges": [["a1", "b1"], ["a1", "a2"]]}'
    for text in (as_json, "a1, a2 | b1\nb1 - a1, a1-b1", str(expected)):
        assert ColouredGraph.parse(text) == expected


@pytest.mark.parametrize(
    ("kind", "source", "message"),
    [
        ("sat", "", "empty"),
        ("sat", "(x | y", 'column 7: add the missing ")"'),
        ("sat", "(x y)", 'column 4: "|" or "&" is missing before "y"'),
        ("sat", "x &\n(y | )", "line 2, column 6: a variable is missing"),
        ("sat", "(x & y) | z", "conjunctive normal form"),
        ("sat", "x | y & z", "mixed without brackets"),
        ("sat", "(~z | (x | ~y) & x)", 'column 16: "&" and "|" are mixed'),
        ("sat", "(z | ((x) & y))", 'column 11: "&" and "|" are mixed'),
        ("sat", "((x) & y | z)", 'column 10: this "|" is outside a clause'),
        ("sat", "~(x | y)", "only a variable can be negated"),
        ("sat", "x = y", '"=" is not understood'),
        ("sat", "p cnf 2 1\n1 3 0", "line 2: variable 3 is past"),
        ("sat", "p cnf 2 2\n1 2 0", "promises 2 clauses"),
        ("sat", "p cnf 2 1\n1 two 0", 'line 2: "two" is not a literal'),
        ("sat", "p cnf 999999999 1\n1 0", "Shorten it"),
        ("sat", {"colours": []}, "needs a formula"),
        ("clique", "a | b; a-c", 'column 8: "c" has no colour'),
        ("clique", "a | b; ab", "is not an edge"),
        ("clique", "a | a", "repeated"),
        ("clique", "a || b", "colour 2: it has no vertex"),
        ("clique", '{"colours": ["a"]}', "list of lists"),
        ("3sat", "x", "kind"),
    ],
)
def test_bad_input_gets_its_position_and_cure(kind, source, message):
    with pytest.raises(popmatch.InputError, match=re.escape(message)):
        reduce(kind, source)


def test_no_variable_is_given_the_name_of_another():
    assert reduce("sat", "rain | x1 | wet").source.symbols == ("x2", "x3", "x1")
