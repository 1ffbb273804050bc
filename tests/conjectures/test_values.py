"""Other libraries' values, and answers that change, from a file to its verdicts."""

import json
from fractions import Fraction

import pytest

import ewcheck as library
from cli.harness import results
from ewcheck import InputError, conjecture
from ewlogic.paper.shapes import every_non_sink

FILE = """
import functools, math
from collections import Counter
from fractions import Fraction
import numpy, sympy
import ewcheck
from ewcheck import conjecture

def level(shape, configuration):
    return sum(configuration) - sum(shape[1:])

def tally(shape, statistic):
    return Counter(statistic(shape, c) for c in ewcheck.recurrents(shape))

@functools.cache
def spent(size):
    yield from range(size + 1)

@conjecture.family
def once(shape):
    return spent(shape.size)

@conjecture.count(once)
def inconclusive_family_is_spent(shape):
    return shape.size + 1

@conjecture.count("recurrent", by=level)
@functools.cache
def inconclusive_coefficients_are_spent(shape):
    return iter([3, 1] if shape == (2, 2) else [1])

class Token:
    pass

@conjecture.family
def tokens(shape):
    return [Token() for _ in shape]

@conjecture.count(tokens)
def holds_without_equality(shape):
    return len(list(ewcheck.objects(tokens, shape)))

@conjecture.family
def parts(shape):
    return [sympy.Rational(1, v + 1) for v in shape.vertices]

@conjecture.bijection(parts, parts, inverse=lambda item: Fraction(item.p, item.q))
def holds_across_libraries(item):
    return Fraction(item.p, item.q)

@conjecture.count("recurrent", by=lambda configuration: Fraction(sum(configuration), 7))
def holds_with_equal_fractions(shape):
    return tally(shape, lambda shape, c: sympy.Rational(sum(c), 7))

@conjecture.count("recurrent", by=level)
def holds_with_an_empty_product(shape):
    return math.prod(sympy.Symbol("q") + 3 for _ in range(shape == (2, 2)))

@conjecture.count("recurrent", by=level)
def refuted_reversed(shape):
    found = tally(shape, level)
    return numpy.poly1d([found[k] for k in sorted(found)])

@conjecture.count("recurrent", by=lambda: math.nan)
def inconclusive_nan():
    return {math.nan: 1}

@conjecture.count("recurrent", by=lambda: math.inf)
def refuted_infinite():
    return {math.inf: 2}

@conjecture.count("recurrent")
def refuted_long_count():
    return 10**5000

@conjecture.count("recurrent", by=lambda: (10**5000, Fraction(1, 10**5000)))
def refuted_long_value():
    return {0: Fraction(10**5000, 3)}

@conjecture.bijection("recurrent", "recurrent")
def refuted_long_image(configuration):
    return [10**5000 for _ in configuration]
"""


@pytest.mark.slow
def test_each_conjecture_gets_the_verdict_in_its_name(tmp_path):
    (file := tmp_path / "mine.py").write_text(FILE)
    library.verify(conjectures=file, max_size=3, jobs=1, out=tmp_path / "out")
    found = results(tmp_path / "out")
    assert {name: x["verdict"] for name, x in found.items()} == {x: x.split("_")[0] for x in found}
    assert len(found) == 12
    assert "second call" in found["inconclusive_family_is_spent"]["reason"]
    assert "not nan" in found["inconclusive_nan"]["reason"]
    assert "16,610 bits" in found["refuted_long_count"]["counterexample"]["expected"]["count"]
    json.dumps(found, allow_nan=False)


def test_objects_takes_a_family_of_ones_own():
    @conjecture.family
    def shares(shape):
        return (Fraction(1, v) for v in shape.vertices)

    @conjecture.subfamily("stable")
    def bare(configuration):
        return every_non_sink(lambda v: configuration(v) == 0)

    assert list(library.objects(shares, [2])) == [1, Fraction(1, 2)]
    assert list(library.objects("shares", [1])) == [1]
    assert list(library.objects(bare, "2x2")) == [(0, 0, 0)]
    assert len(list(library.objects("fillings", "2x2"))) == 16
    with pytest.raises(InputError, match=r"marked with @conjecture\.family"):
        library.objects(lambda shape: [0], [1])


def test_a_fault_in_such_a_family_reaches_the_caller():
    @conjecture.family
    def faulty(shape):
        return [1 // (shape.size - 1)] * 2

    with pytest.raises(ZeroDivisionError):
        library.objects(faulty, [1])
    with pytest.raises(InputError, match="faulty: it yields 1 twice"):
        library.objects(faulty, [2])


@pytest.mark.parametrize(
    ("family", "work"),
    [
        ("'fillings'", "65,536 fillings"),
        ("'stable'", "16,384 stable configurations"),
        ("'minimal'", "4,096 recurrent configurations"),
        ("'trees'", "4,096 trees"),
        ("cut", "at most 675 objects in cut"),
        ("own", "an unknown number of objects in own"),
    ],
)
def test_a_dry_run_counts_the_family_that_is_listed(ewcheck, tmp_path, family, work):
    (tmp_path / "mine.py").write_text(
        "from ewcheck import conjecture\nfrom ewlogic.logic.terms import TRUE\n"
        "@conjecture.subfamily('tableaux')\ndef cut(): return TRUE\n"
        "@conjecture.family\ndef own(): yield 0\n"
        f"@conjecture.every({family})\ndef trivial(): return True\n"
    )
    run = ewcheck("verify", "--conjectures=mine.py", "--shape=4x4", "--dry-run")
    assert f"1 shape, with {work} as models" in run.out
