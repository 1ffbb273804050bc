"""Conjectures whose names start with the verdict that they must get, up to size 3."""

import os
import sys

import numpy

import ewcheck
from ewcheck import conjecture
from ewlogic.logic.terms import LAST, SINK, TRUE, count, every, some
from ewlogic.paper.shapes import degree, every_non_sink, row


@conjecture.every("minimal")
def holds_and_prints(shape, configuration):
    print("chatter")
    os.write(1, b"chatter\n")
    return numpy.sum(configuration) == sum(shape[1:])


@conjecture.every("trees", given=lambda shape: shape.size == 3)
def holds_where_its_premise_is_met(tree):
    return len(tree) == 3


@conjecture.bijection("tableaux", "minimal", inverse=ewcheck.configuration_to_tableau)
def holds_with_a_list_as_image(tableau):
    return list(ewcheck.tableau_to_configuration(tableau))


@conjecture.bijection("decorated", "permutations")
def holds_with_a_pair_as_image(tableau, decoration):
    return ewcheck.tableau_to_permutation(tableau), decoration


@conjecture.bijection("minimal", "recurrent")
def refuted_as_not_onto(configuration):
    return configuration


@conjecture.bijection("recurrent", "trees")
def refuted_as_off_target(configuration):
    return [-1, 99, *configuration]


@conjecture.bijection("trees", "trees", inverse=lambda tree: tree[::-1])
def refuted_by_its_inverse(tree):
    return tree


@conjecture.every("trees", given=lambda tree: 0 not in tree)
def inconclusive_vacuous(tree):
    return False


@conjecture.every("recurrent")
def inconclusive_raises(shape):
    return 1 / (shape.size - 2) != 0


@conjecture.every("recurrent")
def inconclusive_exits():
    sys.exit(0)


@conjecture.every("recurrent")
def inconclusive_crashes(shape):
    return shape != (2, 2) or os._exit(0)


@conjecture.every("recurrent")
def inconclusive_reads_input():
    return input() == ""


@conjecture.every("recurrent")
def inconclusive_forgets_all(configuration):
    return (height < 0 for height in configuration)


@conjecture.every("recurrent")
def inconclusive_forgets_return(configuration):
    assert min(configuration) >= 0


@conjecture.every("recurrent", given=lambda configuration: len(configuration))
def inconclusive_premise_is_a_number():
    return True


@conjecture.bijection("recurrent", "decorated")
def inconclusive_half_an_image(shape, configuration):
    return ewcheck.configuration_to_decorated(shape, configuration)[:1]


@conjecture.formula("recurrent")
def holds_formula_on_configurations(configuration):
    return some(lambda v: (v != SINK) & (configuration(v) == degree(v) - 1))


@conjecture.formula("recurrent")
def refuted_formula_on_configurations(configuration):
    return every_non_sink(lambda v: configuration(v) <= 1)


@conjecture.formula("decorated")
def holds_formula_on_decorations(decoration):
    return every(lambda v: decoration(v) < degree(v))


@conjecture.formula("decorated")
def refuted_formula_on_decorations(decoration):
    return every(lambda v: decoration(v) == 0)


@conjecture.formula("permutations")
def holds_formula_on_permutations(permutation):
    return every_non_sink(lambda v: permutation(SINK, v))


@conjecture.formula("permutations")
def refuted_formula_on_permutations(permutation):
    return every(lambda v: ~permutation(LAST, v))


@conjecture.formula("trees")
def holds_formula_on_trees(tree):
    return every(lambda v, u: tree(v, u).implies(row(v).iff(~row(u))))


@conjecture.formula("trees")
def refuted_formula_on_trees(tree):
    return count(lambda v: tree(v, SINK)) == 1


@conjecture.formula("tableaux", given=lambda tableau: ~tableau(SINK, LAST))
def inconclusive_vacuous_formula():
    return ~TRUE
