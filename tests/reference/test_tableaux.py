from itertools import product
from math import factorial

import pytest
from hypothesis import given

from ewcheck.core.errors import InputError
from ewcheck.reference import brute, decorations, graphs, sandpile, tableaux
from ewcheck.reference.permutations import permutation_to_tableau
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.reference.tableaux import BrokenRule, Tableau
from reference.objects import blocks, digits, quick, recurrent_configurations, shapes_up_to, words


def drawn(text):
    return Tableau(text.split("/"))


def obeys_definition_2_2(t):
    e = t.entries()
    crossed = any(
        (e[i, j], e[k, m], e.get((i, m)), e.get((k, j))) == (1, 1, 0, 0)
        for (i, j), (k, m) in product(e, repeat=2)
    )
    return set(t[0]) == {"1"} and all("0" in row for row in t[1:]) and not crossed


def cornersupports_by_definition_4_7(t):
    s = decorations.supplementary_entries(t)
    return {
        (j, k)
        for (j, k), x in t.entries().items()
        for j2, k2 in s
        if j2 != j and k2 != k and s[j2, k2] != x and s[j2, k] == s[j, k2] == x
    }


def test_the_three_rules_on_every_filling():
    for shape in shapes_up_to(5):
        due = list(filter(obeys_definition_2_2, brute.fillings(shape)))
        assert list(filter(tableaux.is_ew_tableau, brute.fillings(shape))) == due
        assert brute.ew_tableaux(shape) == due


@pytest.mark.parametrize("size", range(1, 7))
def test_there_are_n_factorial_tableaux(size):
    assert sum(len(brute.ew_tableaux(shape)) for shape in shapes_of_size(size)) == factorial(size)


def test_a_broken_rule_names_its_cells():
    rectangle = BrokenRule(3, ((1, 4), (1, 3), (2, 4), (2, 3)))
    due = {
        "110/00": BrokenRule(1, ((0, 1),)),
        "111/11": BrokenRule(2, ((2, 4), (2, 3))),
        "111/010/001": rectangle,
        "111/001/010": rectangle,
        "111/10/0": None,
    }
    assert {filling: tableaux.broken_rule(drawn(filling)) for filling in due} == due


@pytest.mark.parametrize("rows", [["12"], ["1", "11"], [], [""], [11], ["1 1"]])
def test_what_is_no_filling_is_refused(rows):
    with pytest.raises(InputError):
        Tableau(rows)


def test_the_maps_on_one_tableau():
    t = drawn("11111/010/011/01")
    assert tableaux.tableau_to_configuration(t) == digits("00121103")
    assert tableaux.configuration_to_tableau(t.shape, digits("00121103")) == t
    assert tableaux.toppling_by_procedure(t) == blocks("0-128-46-5-3-7")
    assert decorations.stable_bounds(t) == digits("11212141")
    assert graphs.tableau_to_orientation(drawn("11/0")) == ((3, 0), (1, 0), (2, 3))


def test_the_printed_procedure_loses_a_last_block_of_rows_and_nothing_else():
    for shape in shapes_up_to(5):
        for t in brute.ew_tableaux(shape):
            whole = tableaux.tableau_toppling(t)
            due = whole[:-1] if whole[-1][0] in shape.rows else whole
            assert tableaux.toppling_by_procedure(t, as_printed=True) == due


@quick
@given(words().map(permutation_to_tableau))
def test_a_large_tableau_comes_back_from_each_of_its_forms(t):
    shape, arrows = t.shape, graphs.tableau_to_orientation(t)
    assert obeys_definition_2_2(t)
    assert tableaux.configuration_to_tableau(shape, tableaux.tableau_to_configuration(t)) == t
    assert tableaux.toppling_by_procedure(t) == tableaux.tableau_toppling(t)
    assert graphs.is_acyclic_with_only_sink_0(shape, arrows)
    assert graphs.orientation_to_tableau(shape, arrows) == t


@quick
@given(words().map(permutation_to_tableau))
def test_cornersupports_of_a_large_tableau(t):
    entries, whole = t.entries(), decorations.supplementary_entries(t)
    due = cornersupports_by_definition_4_7(t)
    assert decorations.cornersupports(t) == tuple(sorted(due))
    assert {c for c in entries if decorations.three_cell_witnesses(entries, whole, c)} == due
    for cell in whole.keys() - entries.keys():
        assert decorations.outside_entry(entries, *cell) == whole[cell]


@quick
@given(recurrent_configurations())
def test_the_classification_on_a_large_configuration(found):
    shape, c = found
    t, a = decorations.configuration_to_decorated(shape, c)
    bounds = decorations.decoration_bounds(t)
    assert decorations.decorated_to_configuration(t, a) == c
    assert decorations.is_below(a, bounds)
    assert bounds == sandpile.mu(shape, c)
    for v in shape.vertices:
        if bounds[v - 1] < decorations.stable_bounds(t)[v - 1]:
            rejected = (*a[: v - 1], bounds[v - 1], *a[v:])
            heavier = decorations.decorated_to_configuration(t, rejected)
            assert decorations.configuration_to_decorated(shape, heavier)[0] != t
