"""Reading what a user's function returns."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction
from math import inf

import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck import InputError
from ewcheck.claims.judging import as_json
from ewcheck.user_claims.answers import (
    amount,
    distribution,
    frozen,
    item_reader,
    lengths,
    own_objects,
    statistic,
    truth,
)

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
        *[(amount, x, 36) for x in (np.float64(36), Decimal(36), sympy.Float(36))],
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
        *[
            (amount, x)
            for x in (True, ONE > 0, X, "1", 2.0**53, float("nan"), [1], np.float32(2**24))
        ],
        *[(distribution, x) for x in (3, "31", {3, 1}, [(0, 3)])],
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


Q, T, U, V = sympy.symbols("q t u v")
HALVES = [
    *(Fraction(1, 2), sympy.Rational(1, 2), Decimal("0.5"), 0.5, np.float32(0.5)),
    *(sympy.Float(0.5), mpmath.mpf(0.5), np.longdouble(0.5), complex(0.5)),
]
TWOS = [2, 2.0, np.int8(2), np.float16(2), Decimal("2.0"), Fraction(2), sympy.Float(2), ONE + 1]


@pytest.mark.parametrize("equal", [HALVES, TWOS, [inf, sympy.oo, Decimal("inf"), np.float32(inf)]])
@pytest.mark.parametrize("wrapped", [lambda x: x, lambda x: [0, (x,)], lambda x: {x}])
def test_equal_numbers_are_one_value(equal, wrapped):
    assert len({statistic(wrapped(x)) for x in equal}) == 1
    with pytest.raises(InputError, match="twice"):
        own_objects(map(wrapped, equal[:2]))


def test_numbers_that_differ_stay_apart():
    near = [Fraction(1, 10), 0.1, np.float32(0.1), sympy.Float("0.1", 40)]
    assert len(set(map(statistic, near))) == 4
    assert statistic(Decimal("0.1")) == statistic(sympy.Rational(1, 10))


@pytest.mark.parametrize(
    "nan", [float("nan"), np.float32("nan"), Decimal("nan"), sympy.nan, pd.NA, pd.NaT]
)
@pytest.mark.parametrize(
    "read", [statistic, lambda x: statistic((1, x)), lambda x: own_objects([x])]
)
def test_a_value_that_does_not_equal_itself_is_named(read, nan):
    with pytest.raises(InputError, match="equals itself"):
        read(nan)


@settings(derandomize=True, database=None, max_examples=15, deadline=None)
@given(st.lists(st.integers(0, 99), min_size=1, max_size=5))
def test_every_form_of_a_distribution_is_read_by_its_values(numbers):
    due = {k: n for k, n in enumerate(numbers) if n}
    expression = sum((n * Q**k for k, n in due.items()), ONE - 1)
    for answer in (
        *(numbers, iter(numbers), np.array(numbers), Counter(due)),
        *(np.poly1d(numbers[::-1]), np.polynomial.Polynomial(numbers)),
        *(expression, sympy.Poly(expression, Q), sympy.factor(expression)),
        pd.Series(numbers).sort_values(),
    ):
        assert distribution(answer) == due


@pytest.mark.parametrize(
    ("answer", "width", "due"),
    [
        ((Q**3 - 1) / (Q - 1), None, {0: 1, 1: 1, 2: 1}),
        (Q + 2 / Q, None, {1: 1, -1: 2}),
        (U + 2, 1, {(1,): 1, (0,): 2}),
        (T**2 + 3 * Q, 2, {(0, 2): 1, (1, 0): 3}),
        (T + 1, 2, {(0, 1): 1, (0, 0): 1}),
        (ONE, 2, {(0, 0): 1}),
        (V**2 * U, 2, {(1, 2): 1}),
        (sympy.Poly(T**2, T, Q), 2, {(2, 0): 1}),
        (pd.DataFrame({"a": [1, 1], "b": [2, 2]}).value_counts(), 2, {(1, 2): 2}),
    ],
)
def test_a_polynomial_has_a_variable_for_each_statistic(answer, width, due):
    assert distribution(answer, width) == due


@pytest.mark.parametrize(
    ("answer", "width", "message"),
    [
        (Q * T, None, "in one variable"),
        (U + 1, 2, "name them all"),
        (sympy.Poly(Q, Q), 2, "in 2 variables"),
        (1 / (1 - Q), None, "no term of one"),
        (sympy.Poly(sympy.exp(Q)), None, "a mapping from value"),
        (np.polynomial.Chebyshev([1, 2]), None, "a mapping from value"),
        (np.polynomial.Polynomial([1, 2], domain=[0, 1]), None, "convert"),
        (pd.DataFrame({0: [1], 1: [2]}), None, "a mapping from value"),
        (Counter("aab").values(), None, "a mapping from value"),
        ([1, 2], 2, "from tuples to numbers"),
    ],
)
def test_a_distribution_that_could_be_misread_is_refused(answer, width, message):
    with pytest.raises(InputError, match=message):
        distribution(answer, width)


def test_a_bare_number_is_a_constant_polynomial_only_where_the_statistic_is_0():
    assert distribution(1, 2, {(0, 0)}) == {(0, 0): 1}
    with pytest.raises(InputError, match="a mapping from value"):
        distribution(2, None, {0, 1})


@pytest.mark.parametrize("read", [statistic, HEIGHTS, own_objects, lengths])
@pytest.mark.parametrize(
    "answer", [np.poly1d([2, 1]), pd.Series([2, 1], index=[7, 3]), pd.DataFrame({2: [0], 1: [0]})]
)
def test_entries_with_labels_are_never_read_by_position(read, answer):
    with pytest.raises(InputError, match="it should"):
        read(answer)


def test_an_image_may_hold_whole_numbers_of_any_library():
    assert HEIGHTS(TWOS) == ((2,) * len(TWOS),)
    assert HEIGHTS(pd.Series({2: 0, 1: 5})) == ((5, 0),)
    with pytest.raises(InputError, match=r"one entry is 0\.5"):
        HEIGHTS([0.5])


@pytest.mark.parametrize("answer", [[True], iter([True]), np.array([True, True])])
def test_a_predicate_that_returns_many_truths_is_told_to_join_them(answer):
    with pytest.raises(InputError, match=r"return all\(\.\.\.\)"):
        truth(answer)
