"""Reading what a user's function returns."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck import InputError
from ewcheck.claims.judging import as_json
from ewcheck.user_claims.answers import amount, distribution, frozen, item_reader, statistic, truth

ONE, X = sympy.Integer(1), sympy.Symbol("x")
HEIGHTS, PAIR = item_reader(("configuration",)), item_reader(("tableau", "decoration"))


def in_one_list(*rows):
    reused = []
    for reused[:] in rows:
        yield reused


@pytest.mark.parametrize(
    ("read", "answer", "value"),
    [
        (truth, ONE > 0, True),
        (truth, ONE < 0, False),
        (truth, np.int8(1) < 0, False),
        (truth, np.array(True), True),
        (amount, ONE, 1),
        (amount, sympy.Rational(7, 2), Fraction(7, 2)),
        (amount, Fraction(4, 2), 2),
        (amount, np.float64(36), 36),
        (statistic, [ONE, (np.int8(2), ONE > 0)], (1, (2, True))),
        (distribution, np.array([3, 0, 1]), {0: 3, 2: 1}),
        (distribution, {ONE: ONE, "a": 0}, {1: 1}),
        (HEIGHTS, sympy.Matrix([0, 1]), ((0, 1),)),
        (HEIGHTS, {2: 0, 1: 5}, ((5, 0),)),
        (PAIR, (in_one_list([1, 1], [0, 1]), np.zeros(3, int)), (("11", "01"), (0, 0, 0))),
        (item_reader(("permutation", "decoration")), in_one_list([1], [0]), ((1,), (0,))),
    ],
)
def test_other_libraries_values_are_read_as_what_they_are(read, answer, value):
    found = read(answer)
    assert found == value
    assert as_json(found) == as_json(value)


@pytest.mark.parametrize(
    ("read", "answer"),
    [
        *[(truth, x) for x in (1, ONE, X > 0, np.array([True]), [], "True", None)],
        *[(amount, x) for x in (True, ONE > 0, X, "1", 2.0**53, float("nan"), [1])],
        *[(distribution, x) for x in (3, "31", {3, 1}, [(0, 3)], X + 1)],
        *[(statistic, x) for x in (None, {1: 2})],
        *[(HEIGHTS, x) for x in ({0, 1}, {0: 1, 1: 1}, 3, None)],
        (PAIR, {"tableau": ["1"], "decoration": [0]}),
    ],
)
def test_nothing_else_is_guessed_at(read, answer):
    with pytest.raises(InputError, match="it should return"):
        read(answer)


@settings(derandomize=True, database=None, max_examples=50)
@given(st.recursive(st.integers(), lambda x: st.lists(x, max_size=3), max_leaves=8))
def test_freezing_keeps_a_value_and_makes_it_hashable(value):
    def thawed(x):
        return list(map(thawed, x)) if isinstance(x, tuple) else x

    assert thawed(frozen(value)) == value
    assert frozen(frozen(value)) in {frozen(value)}
