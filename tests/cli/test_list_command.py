"""`ewcheck list`, against the library's maps and counts from outside the project."""

import json
from collections import Counter

import pytest

import ewcheck as library
from ewcheck.actions import solving
from ewcheck.actions.objects import objects
from ewcheck.families.kinds import RECURRENT
from ewcheck.families.statistics import STATISTICS
from ewcheck.families.worlds import SolverWorld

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


@pytest.mark.slow
@pytest.mark.parametrize("words", [("minimal", "--size=5"), ("decorated", "--shape=3,3,2")])
def test_workers_print_the_same_lines(ewcheck, monkeypatch, words):
    alone = ewcheck("list", *words, "--jobs=1")
    monkeypatch.setattr(solving, "WORKERS_FROM", 1)
    assert ewcheck("list", *words, "--jobs=2") == alone
    assert alone.out


def test_a_long_thin_shape_is_within_the_limit(ewcheck):
    assert ewcheck("list", "recurrent", "--shape=2,2,1^10", "--count").out == "4\n"


def test_a_wrong_count_is_not_printed(ewcheck, monkeypatch):
    monkeypatch.setattr(SolverWorld, "count", lambda *_: 3)
    run = ewcheck("list", "recurrent", "--shape=2,2", "--count")
    assert (run.code, run.out) == (3, "")
    assert "3 recurrent, not 4" in run.err


def test_a_count_is_not_printed_if_the_reference_rejects_an_object(ewcheck, monkeypatch):
    monkeypatch.setitem(vars(RECURRENT), "is_member", lambda shape, heights: 0 in heights)
    run = ewcheck("list", "recurrent", "--shape=2,2", "--count")
    assert (run.code, run.out) == (3, "")
    assert "rejects ((1, 1, 1),)" in run.err


def table(run):
    assert (run.code, run.err) == (0, "")
    return [line.split() for line in run.out.splitlines()]


def statistics(heights):
    tableau, decoration = library.configuration_to_decorated(SHAPE, heights)
    word = library.tableau_to_permutation(tableau)
    tree = library.permutation_to_tree(word, decoration)
    return {
        "level": sum(decoration),
        "rounds": len(library.canonical_toppling(SHAPE, heights)) - 1,
        "height": sum(heights),
        "empty": heights.count(0),
        "ones": sum(row.count("1") for row in tableau),
        "inversions": sum(word[i] > word[j] for j in range(len(word)) for i in range(j)),
        "leaves": sum(vertex not in tree for vertex in range(1, 6)),
    } | {"size": 5, "shape": "3,3,2", "rows": 3, "columns": 3, "cells": 8}


@pytest.mark.parametrize("family", COUNTS_AT_SIZE_5)
def test_every_statistic_of_every_family(ewcheck, family):
    counted = [statistics(heights) for heights in library.recurrents(SHAPE)]
    counts = Counter(
        tuple(values.values())
        for values in counted
        if family not in ("tableaux", "minimal") or values["level"] == 0
    )
    assert tuple(counted[0]) == STATISTICS
    run = ewcheck("list", family, "--shape=3,3,2", "--count", f"--by={','.join(STATISTICS)}")
    lines = [[*map(str, values), str(count)] for values, count in sorted(counts.items())]
    assert table(run) == [[*STATISTICS, "count"], *lines]


@pytest.mark.parametrize(
    ("words", "counts"),
    [
        # The coefficients of the Tutte polynomial T(1, y), Eulerian and Genocchi numbers.
        ("recurrent --shape 3,3,3 --count --by LEVEL", [31, 29, 15, 5, 1]),
        ("tableaux --size 4 --by rows", [1, 11, 11, 1]),
        ("tableaux --max-size 7 --shapes staircases --by size", [1, 1, 3, 17]),
        ("trees --size 4 --shapes rectangles --by rows --by columns", [1, 12, 12, 1]),
        ("recurrent --shape 3,3 --shape 2,2 --shape 2x2 --by shape", [4, 12]),
    ],
)
def test_known_distributions(ewcheck, words, counts):
    assert [int(line[-1]) for line in table(ewcheck("list", *words.split()))[1:]] == counts


def test_each_named_shape_is_listed_in_turn(ewcheck):
    first, second = (ewcheck("list", "trees", f"--shape={s}").out for s in ("3,3", "2,2"))
    assert ewcheck("list", "trees", "--shape=3,3", "--shape=2,2").out == first + second


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--size 2 --by levels", "Did you mean 'level'?"),
        ("--size 4 --shapes staircases", "no staircases of size 4"),
        ("--size 3 --shapes squares", "Choose from rectangles, staircases"),
        ("--shape 2,2 --shapes rectangles", "not with --shape"),
        ("--size 2 --max-size 2", "either --shape or --size"),
        ("--max-size 0", "--max-size must be"),
        ("--max-size 11", "limited to size 10, not 11"),
        ("--size 12 --shapes rectangles", "(tableaux)"),
        ("--size 1000000000 --shapes rectangles", "limited to size 30"),
    ],
)
def test_refusals(ewcheck, words, message):
    run = ewcheck("list", "tableaux", *words.split())
    assert (run.code, run.out) == (2, "")
    assert message in run.err


@pytest.mark.parametrize("family", COUNTS_AT_SIZE_5)
def test_the_library_gives_the_objects_of_the_command(ewcheck, family):
    lines = map(json.loads, ewcheck("list", family, "--shape=3,2").out.splitlines())
    values = [list(line.values())[1:] for line in lines]
    due = [each if len(each) == 2 else each[0] for each in values]
    assert json.loads(json.dumps(list(objects(family, [3, 2])))) == due


@pytest.mark.parametrize(
    ("family", "shape"), [("tree", "2,2"), ("trees", [1, 2]), ("trees", "9x9")]
)
def test_the_library_refuses_before_the_first_object_is_asked_for(family, shape):
    with pytest.raises(library.InputError):
        objects(family, shape)
