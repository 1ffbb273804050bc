"""`ewcheck list`, against the library's maps and counts from outside the project."""

import json

import pytest

import ewcheck as library
from ewcheck.families.worlds import SolverWorld
from ewcheck.runs import listing

SHAPE = (3, 3, 2)
COUNTS_AT_SIZE_5 = {"tableaux": 120, "minimal": 120} | dict.fromkeys(
    ("recurrent", "decorated", "permutations", "trees"), 246
)


def due(family):
    for heights in library.recurrents(SHAPE):
        tableau, decoration = library.configuration_to_decorated(SHAPE, heights)
        word = library.tableau_to_permutation(tableau)
        if family not in ("tableaux", "minimal") or not any(decoration):
            yield {"shape": SHAPE} | {
                "tableaux": {"tableau": tableau},
                "minimal": {"configuration": heights},
                "recurrent": {"configuration": heights},
                "decorated": {"tableau": tableau, "decoration": decoration},
                "permutations": {"permutation": word, "decoration": decoration},
                "trees": {"tree": library.permutation_to_tree(word, decoration)},
            }[family]


@pytest.mark.parametrize("family", COUNTS_AT_SIZE_5)
def test_one_shape(ewcheck, family):
    run = ewcheck("list", family, "--shape", "(3, 3, 2)")
    assert (run.code, run.err) == (0, "")
    assert sorted(run.out.splitlines()) == sorted(map(json.dumps, due(family)))
    assert ewcheck("list", family.upper(), "--shape=3,3,2", "--solver=z3").out == run.out


@pytest.mark.parametrize(("family", "count"), COUNTS_AT_SIZE_5.items())
def test_one_size(ewcheck, family, count):
    assert ewcheck("list", family, "--size=5", "--count") == (0, f"{count}\n", "")
    assert len(set(ewcheck("list", family, "--size=5").out.splitlines())) == count
    assert ewcheck("list", family, "--size=1", "--count").out == "1\n"


@pytest.mark.parametrize("words", [("minimal", "--size=5"), ("decorated", "--shape=3,3,2")])
def test_workers_print_the_same_lines(ewcheck, monkeypatch, words):
    alone = ewcheck("list", *words, "--jobs=1")
    monkeypatch.setattr(listing, "WORKERS_FROM", 1)
    assert ewcheck("list", *words, "--jobs=2") == alone
    assert alone.out


def test_a_long_thin_shape_is_within_the_limit(ewcheck):
    assert ewcheck("list", "recurrent", "--shape=2,2,1^10", "--count").out == "4\n"


def test_a_wrong_count_is_not_printed(ewcheck, monkeypatch):
    monkeypatch.setattr(SolverWorld, "count", lambda *_: 3)
    run = ewcheck("list", "recurrent", "--shape=2,2", "--count")
    assert (run.code, run.out) == (3, "")
    assert "3 recurrent, not 4" in run.err
