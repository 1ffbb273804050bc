"""The counter against the listing, and each of its checks against a counter that is wrong."""

import os
import signal
import time
from itertools import count as numbers
from random import Random
from types import SimpleNamespace

import pytest

from ewcheck.families.statistics import OF_SHAPE, STATISTICS, checked_statistic
from ewcheck.families.subfamilies import BASES, subfamily, unknowns_of
from ewcheck.families.worlds import SolverWorld
from ewcheck.formulas import LAST, SINK, choose, count, degree, every, is_even, row, some, total
from ewcheck.methods.model_count import counting, encoding, ganak
from ewcheck.methods.model_count.counting import compare_on_small_shapes, counted_tally
from ewcheck.methods.model_count.terms import STATISTIC_TERMS
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.user_claims.tallies import Question, listed_tally
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided
from ewlogic.logic.terms import Number

SHAPE = Shape([3, 3, 2])
FAMILIES = [name for name, kind in BASES.items() if kind.fields]


class RandomTerms:
    def __init__(self, kind, seed):
        self.random, self.unknowns = Random(seed), list(unknowns_of(kind).values())

    def at_vertex(self):
        """A number for each vertex."""
        unknown, is_turned = self.random.choice(self.unknowns), self.random.random() < 0.5
        if unknown.gives is Number:
            plain = unknown
        elif len(unknown.takes) == 1:
            plain = lambda v: choose(unknown(v), 1, 0)  # noqa: E731
        else:
            plain = lambda v: count(lambda u: unknown(u, v) if is_turned else unknown(v, u))  # noqa: E731
        return self.random.choice(
            [
                plain,
                lambda v: degree(v) - plain(v),
                lambda v: choose(row(v), plain(v), -1),
                lambda v: plain(v) * plain(LAST),
            ]
        )

    def number(self):
        f, g, k = self.at_vertex(), self.at_vertex(), self.random.randrange(3)
        return self.random.choice(
            [total(f), total(f) - g(LAST), count(lambda v: f(v) == k), f(SINK) + 3 * g(LAST)]
        )

    def formula(self):
        f, g, k = self.at_vertex(), self.at_vertex(), self.random.randrange(4)
        return self.random.choice(
            [
                every(lambda v: f(v) <= k + 1),
                some(lambda v: (v != SINK) & (f(v) == k)),
                is_even(self.number()),
                self.number() <= self.number() + k,
                ~every(lambda u, v: (u < v).implies(f(u) <= g(v))),
            ]
        )


@pytest.mark.parametrize(
    ("family", "size", "wanted"),
    [(name, 4, 3) for name in ("fillings", "tableaux", "recurrent")]
    + [pytest.param(name, 5, 6, marks=pytest.mark.system) for name in FAMILIES],
)
def test_random_subfamilies_and_statistics_are_counted_as_they_are_listed(
    family, size, wanted, capfd
):
    shapes, telling = [x for x in shapes_of_size(size) if min(len(x), x[0]) > 1], 0
    for seed in range(200):
        terms = RandomTerms(BASES[family], f"{family} {seed}")
        kind = subfamily("mine", BASES[family], terms.formula())
        premise = terms.formula() if seed % 2 else None
        question = Question(kind, premise, tuple(terms.number() for _ in range((telling + 1) % 3)))
        world = SolverWorld(terms.random.choice(shapes))
        listed = listed_tally(question, world)
        assert counted_tally(question, world.shape, None) == listed, seed
        telling += 1 < listed.total() < world.count(BASES[family])
        if telling == wanted:
            break
    assert (telling, capfd.readouterr().out) == (wanted, "")


@pytest.mark.parametrize(
    ("family", "rows"),
    [("recurrent", (2, 2)), *[pytest.param(x, SHAPE, marks=pytest.mark.system) for x in FAMILIES]],
)
def test_each_named_statistic_is_counted_as_it_is_listed(family, rows):
    assert {*STATISTIC_TERMS, *OF_SHAPE} == set(STATISTICS)
    world = SolverWorld(shape := Shape(rows))
    for name in (*STATISTIC_TERMS, "cells"):
        try:
            question = Question(BASES[family], None, (checked_statistic(name, BASES[family]),))
        except ValueError:
            assert family in ("fillings", "stable", "subsets")
        else:
            assert counted_tally(question, shape, None) == listed_tally(question, world), name


@pytest.mark.parametrize("most_weights", [0, counting.MOST_WEIGHTS])
def test_a_joint_distribution_keeps_the_order_of_its_statistics(monkeypatch, most_weights):
    monkeypatch.setattr(counting, "MOST_WEIGHTS", most_weights)
    question, shape = Question(BASES["recurrent"], None, ("level", "rows", "empty")), Shape([3, 2])
    assert counted_tally(question, shape, None) == listed_tally(question, SolverWorld(shape))


def wrong_by_one(monkeypatch, from_call):
    calls, right = numbers(), ganak.count_models
    monkeypatch.setattr(encoding, "count_models", lambda *x: right(*x) + (next(calls) >= from_call))


@pytest.mark.parametrize(
    ("statistics", "from_call", "message"),
    [((), 0, "finds 37 recurrent, and the reference 36"), (("level",), 1, "adds up to 37, not 36")],
)
def test_a_wrong_count_is_not_believed(monkeypatch, statistics, from_call, message):
    wrong_by_one(monkeypatch, from_call)
    with pytest.raises(Undecided, match=message):
        counted_tally(Question(BASES["recurrent"], None, statistics), SHAPE, None)


def test_a_count_that_only_the_listing_can_expose(monkeypatch):
    question = Question(BASES["tableaux"], None, ("ones",))
    monkeypatch.setitem(STATISTIC_TERMS, "ones", STATISTIC_TERMS["level"])
    with pytest.raises(Undecided, match="the counter and the listing disagree on the shape 1"):
        compare_on_small_shapes(question, DEFAULT_SOLVER, None)


def test_a_count_may_have_more_digits_than_python_prints():
    assert ganak.count_models([[1, 2]], 15_002, ganak.Deadline(60)) == 3 << 15_000
    assert ganak.count_models([[1], []], 1, ganak.Deadline(60)) == 0


def greedy():
    held = b"x" * 60_000_000
    time.sleep(60)
    return len(held)


@pytest.mark.parametrize(
    ("behaviour", "seconds", "message"),
    [
        (lambda: time.sleep(60), 0.1, r"time-out after 0\.1 s"),
        (greedy, 60, "limit of 30 MB"),
        (lambda: os.kill(os.getpid(), signal.SIGKILL), 60, "the counter failed: .*killed"),
        (lambda: 1 // 0, 60, "the counter failed: .*by zero"),
    ],
)
def test_a_counter_that_does_not_answer_decides_nothing(monkeypatch, behaviour, seconds, message):
    def accept(*_):
        pass

    counter = SimpleNamespace(
        new_vars=accept, add_clauses=accept, set_sampling_set=accept, count=behaviour
    )
    monkeypatch.setattr(ganak, "library", lambda: SimpleNamespace(Counter=lambda: counter))
    monkeypatch.setattr(ganak, "MOST_MEGABYTES", 30)
    with pytest.raises(Undecided, match=message):
        ganak.count_models([[1]], 1, ganak.Deadline(seconds))
