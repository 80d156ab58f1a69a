import ast
import random
import re
from itertools import product

import pytest

import popmatch
from popmatch.reductions import ColouredGraph, Formula, reduce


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


def is_conjunctive(tree, under_or=False):
    match tree:
        case ast.BoolOp(op, values):
            is_or = isinstance(op, ast.Or)
            return (is_or or not under_or) and all(is_conjunctive(x, is_or) for x in values)
        case ast.UnaryOp(_, operand):
            return isinstance(operand, ast.Name)
    return True


@pytest.mark.parametrize("seed", range(4))
def test_a_typed_formula_means_what_python_takes_it_to_mean_or_is_not_conjunctive(seed):
    rng = random.Random(seed)

    def expression(depth):
        if not depth or rng.random() < 0.3:
            return rng.choice(["{}", "{}", "not {}", "({})"]).format(rng.choice("wxyz"))
        parts = (expression(depth - 1) for _ in range(2))
        inner = rng.choice([" or ", " and "]).join(parts)
        return rng.choice(["{}", "({})"] * 4 + ["(({}))", "not ({})"]).format(inner)

    for text in (expression(3) for _ in range(500)):
        if not is_conjunctive(ast.parse(text, mode="eval").body):
            with pytest.raises(popmatch.InputError, match=r"column \d+"):
                Formula.parse(text)
            continue
        formula, code = Formula.parse(text), compile(text, "formula", "eval")
        for values in product([False, True], repeat=4):
            assignment = dict(zip("wxyz", values, strict=True))
            assert formula.is_satisfied_by(assignment) == eval(code, {}, assignment), text


def test_numbers_may_name_the_variables():
    assert Formula.parse("(1 or -2) and 2") == Formula(("1", "2"), ((1, -2), (2,)))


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
        ("sat", "x | y & z", "Put each clause in brackets"),
        ("sat", "(~z | (x | ~y) & x)", 'column 16: this "&" is inside a clause'),
        ("sat", "(z | ((x) & y))", 'column 11: this "&" is inside a clause'),
        ("sat", "((x | y) & z | w)", 'column 14: this "|" comes after an "&"'),
        ("sat", "x & False", 'column 5: "False" is a constant'),
        ("sat", "~x & (x | 1)", 'column 11: "1" is a constant'),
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
