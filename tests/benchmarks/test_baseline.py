from hypothesis import given

from benchmarks.instances import random_lists
from benchmarks.textbook import solve_textbook
from tests.families import generators
from tests.oracle import Oracle


@given(generators())
def test_the_textbook_model_solves_the_same_problem(rng):
    document, budget = random_lists(5, 2, rng.getrandbits(32)), rng.randint(0, 2)
    assert solve_textbook(document, budget, 60) == (True, Oracle(document).best(budget=budget)[0])
