"""Own statistics and families: in `ewcheck.distribution`, in `count` and in `list`."""

import json
import pickle
from collections import Counter
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy

import ewcheck as library
from cli.harness import EXAMPLES, results
from ewcheck import InputError, conjecture, distribution
from ewcheck.actions import listing
from ewcheck.reports.counts import count_table

Q, T = sympy.symbols("q t")
COUNTING = EXAMPLES / "conjectures/counting.py"
FILE = """
from ewcheck import conjecture

@conjecture.family
def edges(shape):
    return map(frozenset, shape.cells)

@conjecture.statistic
def level(item):
    return max(item)

@conjecture.statistic
def broken(tableau):
    return 1 // 0
"""


@pytest.fixture(autouse=True)
def nothing_is_marked(monkeypatch):
    monkeypatch.setattr(conjecture, "_stated", [])


def test_a_distribution_is_a_mapping_a_table_and_a_polynomial():
    found = distribution("recurrent", "3,3", by="level")
    assert found == Counter({0: 7, 1: 4, 2: 1}) == pickle.loads(pickle.dumps(found))
    assert (found[3], found.total(), len(found)) == (0, 12, 3)
    assert str(found).split() == ["level", "count", "0", "7", "1", "4", "2", "1"]
    assert found.polynomial(Q) == Q**2 + 4 * Q + 7
    assert found.polynomial(np.poly1d([1, 0])) == np.poly1d([1, 4, 7])


def test_statistics_by_name_and_by_function_together_under_a_premise():
    def share(configuration):
        return Fraction(1, configuration[0])

    by, given = ("level", share, library.level), lambda configuration: configuration[0] > 0
    due = Counter(
        (level := sum(c) - 3, share(c), level) for c in library.recurrents("3,3") if given(c)
    )
    assert distribution("recurrent", "3,3", by=by, given=given) == due


def test_a_joint_polynomial_over_a_size():
    found = distribution("tableaux", size=3, by=("rows", lambda shape: -shape[0]))
    assert found.polynomial(Q, T) == Q / T**3 + 4 * Q**2 / T**2 + Q**3 / T
    assert found.polynomial(1, 3) == Fraction(22, 27)
    assert distribution("trees", [1], by="level", given=lambda: False).polynomial(Q) == 0


def test_an_own_family_by_an_own_statistic_whose_text_stays_text():
    @conjecture.family
    def words(shape):
        return ["<b>$x$</b>", "\x1b[0m"]

    @conjecture.statistic
    def itself(item):
        return item

    found = distribution(words, [1], by="itself")
    assert "&lt;b&gt;$x$" in found._repr_html_() and "<b>" not in found._repr_html_()
    assert "\x1b" not in str(found)
    with pytest.raises(InputError, match="whole powers"):
        found.polynomial(Q)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: distribution("trees", by="level"), "either a shape or size"),
        (lambda: distribution("trees", size=0, by="level"), "at least 1"),
        (lambda: distribution("trees", [1], by="levels"), "Did you mean 'level'"),
        (lambda: distribution("trees", [1], by=()), "at least one"),
        (lambda: distribution("trees", [1], by=3), "a statistic's name"),
        (lambda: distribution("trees", [1], by=lambda tre: 0), "Did you mean 'tree'"),
        (lambda: distribution("trees", [1], by=lambda: None), "the statistic's value"),
        (lambda: distribution("trees", [1], by="level", given=lambda: 1), "True or False"),
        (lambda: distribution("fillings", [1], by="level"), "not defined on the fillings"),
        (lambda: distribution("recurrent", "6x6", by="level"), "model-count"),
        (lambda: distribution("trees", [1], by="level", method="coq"), "method for counting"),
        (lambda: distribution("trees", [1], by="level").polynomial(Q, T), "takes 1 variable"),
        (lambda: distribution("trees", [1], by="level").polynomial("q"), "sympy.Symbol"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.slow
def test_list_takes_a_files_families_and_statistics(ewcheck):
    Path("mine.py").write_text(FILE)
    words = ("--conjectures=mine.py", "--shape=2,1")
    lines = ewcheck("list", "edges", *words).out.splitlines()
    assert [json.loads(line)["item"] for line in lines] == [[0, 3], [0, 1], [2, 3]]
    table = ewcheck("list", "edges", *words, "--by=level,rows").out
    assert table.split() == ["level", "rows", "count", *"121", *"322"]
    assert "on the trees, the parameter" in ewcheck("list", "trees", *words, "--by=level").refusal
    run = ewcheck("list", "tableaux", *words, "--by=broken")
    assert (run.code, run.out, "broken, line 14: ZeroDivisionError" in run.err) == (3, "", True)


def test_a_long_answer_leaves_the_host_in_pages(monkeypatch):
    monkeypatch.setattr(listing, "PAGE_LENGTH", 4)
    monkeypatch.setattr(listing, "_pending", [iter(["ab", "cd", "e"])])
    assert [listing._next_page() for _ in range(3)] == ["abcd", "e", ""]


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ("recurrent --max-size 5 --count", "1, 2, 7, 36, 246"),
        ("tableaux --max-size 7 --shapes staircases", "1, 1, 3, 17"),
    ],
)
def test_a_sequence_has_the_counts_by_size(ewcheck, words, line):
    assert ewcheck("list", *words.split(), "--sequence") == (0, f"{line}\n", "")


@pytest.mark.slow
def test_the_examples(ewcheck):
    assert ewcheck("verify", "--conjectures", COUNTING, "--max-size=4", "--jobs=1").code == 1
    found = results()
    assert found.pop("symmetric_on_every_shape")["counterexample"]["size"] == 4
    assert [x["verdict"] for x in found.values()] == ["holds"] * 4
    assert 'class="bars bad"' in Path("reports/latest/index.html").read_text()
    saved = "reports/latest/counterexamples/symmetric_on_every_shape.json"
    assert ewcheck("replay", saved, COUNTING).code == 1


@pytest.mark.system
def test_enumerate_lists_the_sorted_recurrent_configurations_of_6x6(ewcheck):
    words = ("symmetric_on_rectangles", "--conjectures", COUNTING, "--shape=6x6", "--jobs=1")
    assert ewcheck("verify", *words).code == 0
    assert results()["symmetric_on_rectangles"]["models"] == 19_404


def test_the_bars_are_to_one_scale():
    sides = ([[0, 1000], [1, "3/2"], [2, 0]], [[0, 500], [1, 1], [2, -1]])
    table = count_table(*({"distribution": side} for side in sides))
    assert table.bars == ((100, 50), (0, 1), (0, 0))


CELL = """
import ewcheck
from ewcheck import conjecture

@conjecture.family
def labels(shape):
    return shape.vertices

@conjecture.statistic
def level(item):
    return item // 99

@conjecture.count("shapes", by=lambda: 0)
def one_value(shape):
    return {x: 1 for x in ewcheck.distribution(labels, shape, by="level")}
"""


@pytest.mark.slow
def test_a_cells_conjecture_takes_along_what_it_hands_to_distribution():
    exec(CELL, cell := {"__name__": "__main__"})
    assert library.verify(conjectures=[cell["one_value"]], max_size=2, jobs=1)
