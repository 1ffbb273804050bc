"""CNF, SMT, arrays and constant folding give each term the value that plain Python gives it."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewlogic.backends.arrays import Arrays
from ewlogic.backends.ground import Grounder
from ewlogic.backends.solvers import DEFAULT_SOLVER, Z3
from ewlogic.logic.terms import Formula
from ewlogic.models.search import Cube, search
from ewlogic.models.views import Frame
from logic.expressions import (
    BINDERS,
    LABELS,
    OPERATORS,
    SIZE,
    P,
    X,
    as_term,
    expressions,
    in_python,
)

NUMBERS = range(-1, SIZE + 2)


def truth_table(term, pinned, solver):
    """Each assignment that keeps the pinned values of x, followed by the term's value."""

    def query(g):
        p, x = ([g.apply(function, (v,)) for v in LABELS] for function in (P, X))
        keeps = g.conjunction([g.equal(x[v], value) for v, value in pinned.items()])
        return keeps, [*p, *x, g.value(term)]

    is_flag = [True] * len(LABELS) + [False] * len(LABELS) + [isinstance(term, Formula)]
    return sorted(search(query, is_flag, Frame(SIZE, None), solver, Cube()).tolist())


def evaluated(term, p, x):
    return Grounder(SIZE, Arrays(), {P: p.__getitem__, X: x.__getitem__}).value(term)


@pytest.mark.slow
@pytest.mark.parametrize("root", OPERATORS | BINDERS)
@settings(derandomize=True, database=None, deadline=None, max_examples=8)
@given(data=st.data())
def test_every_back_end_gives_the_truth_table(root, data):
    expression = data.draw(expressions(root))
    term = as_term(expression)
    cases = list(product(product((False, True), repeat=3), product(NUMBERS, repeat=3)))
    table = [[*p, *x, in_python(expression, p, x)] for p, x in cases]
    values = [line[-1] for line in table]

    assert truth_table(term, {}, DEFAULT_SOLVER) == table
    assert [evaluated(term, p, x) for p, x in cases[::7]] == values[::7]
    columns = np.array(table, dtype=np.int16).T
    at_once = evaluated(term, columns[:3].astype(bool), columns[3:6])
    assert np.broadcast_to(at_once, len(table)).tolist() == values

    pinned = {v: data.draw(st.sampled_from(NUMBERS)) for v in (0, 1)}
    kept = [line for line in table if line[3:5] == list(pinned.values())]
    assert truth_table(term, pinned, Z3) == kept
