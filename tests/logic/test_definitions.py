"""Writing formulas: a slip raises an error instead of meaning something else."""

import pytest

from ewlogic.backends.arrays import Arrays
from ewlogic.backends.ground import Grounder
from ewlogic.logic.functions import (
    Numbers,
    Process,
    Relation,
    Vertices,
    by_rounds,
    definition,
    unknown,
    unknowns_in,
)
from ewlogic.logic.terms import LAST, SINK, Formula, Number, count, every, first_round, some

P, Q = unknown("p", Vertices), unknown("q", Vertices)
X, EDGE = unknown("x", Numbers), unknown("edge", Relation)


@definition
def how_many(p: Vertices) -> Number:
    return count(p)


@definition
def is_rarer(p: Vertices, q: Vertices) -> Formula:
    return how_many(p) < how_many(q)


@definition
def reached(edge: Relation) -> Process:
    return by_rounds(
        start=lambda v: v == SINK,
        step=lambda before, r, v: before(v) | some(lambda u: before(u) & edge(u, v)),
    )


def value(term, **functions):
    fixed = {{"p": P, "q": Q, "edge": EDGE}[name]: f for name, f in functions.items()}
    return Grounder(3, Arrays(), fixed).value(term)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: P(SINK) and P(LAST), "no truth value"),
        (lambda: not P(SINK), "no truth value"),
        (lambda: 0 <= X(LAST) < 3, "no truth value"),
        (lambda: P(SINK) == P(LAST), "iff"),
        (lambda: P(SINK) & True, "expected a Formula"),
        (lambda: X(LAST) < LAST, "expected a Number"),
        (lambda: X(LAST) + True, "expected a Number"),
        (lambda: SINK == 0, "expected a Vertex"),
        (lambda: P(1), "expected a Vertex"),
        (lambda: EDGE(SINK), "takes 2 arguments"),
        (lambda: every(X), "expected a"),
        (lambda: count(X), "expected a Formula"),
        (lambda: how_many(X), "does not fit"),
        (lambda: how_many(lambda v: X(v)), "does not fit"),
        (lambda: how_many(lambda u, v: P(v)), "does not fit"),
        (lambda: how_many(P, Q), r"takes the arguments \(p\)"),
    ],
)
def test_a_slip_is_refused(slip, message):
    with pytest.raises(TypeError, match=message):
        slip()


def test_each_use_of_a_definition_keeps_its_own_arguments():
    given = {"p": lambda v: v == 1, "q": lambda v: v > 0}
    assert value(is_rarer(P, Q) & ~is_rarer(Q, P) & ~is_rarer(P, P), **given) is True


def test_a_process_looks_back_one_round():
    arrival = first_round(lambda r: reached(EDGE)(r, LAST))
    assert value(arrival, edge=lambda u, v: v == u + 1) == 3
    assert value(arrival, edge=lambda u, v: True) == 1
    assert value(arrival, edge=lambda u, v: False) == 4


def test_a_round_before_the_first_is_refused():
    with pytest.raises(TypeError, match="not negative"):
        value(reached(EDGE)(-1, LAST), edge=lambda u, v: True)


def test_unknowns_are_found_through_definitions():
    assert set(unknowns_in(is_rarer(Q, Q) & reached(EDGE)(2, LAST))) == {Q, EDGE}


def test_evaluation_never_makes_up_a_missing_value():
    with pytest.raises(KeyError, match=r"q\[0\]"):
        value(is_rarer(P, Q), p=lambda v: True)
