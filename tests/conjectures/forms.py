"""The newer forms. Each name starts with its verdict up to size 3, and a refuted one's size."""

import itertools
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

import numpy

import ewcheck
from ewcheck import conjecture
from ewlogic.logic.functions import Numbers, Process, Relation, by_rounds, definition
from ewlogic.logic.terms import LAST, SINK, TRUE, every, some, some_round
from ewlogic.paper.shapes import cell, degree, every_non_sink
from ewlogic.paper.tableaux import is_ew_tableau

trees = ewcheck.spanning_tree_count


def level(shape, configuration):
    return sum(configuration) - sum(shape[1:])


def conjugate(shape):
    return [sum(length > j for length in shape) for j in range(shape[0])]


@conjecture.count("recurrent")
def holds_count(shape):
    return numpy.int64(trees(shape))


@conjecture.count("minimal")
def refuted_3_count(shape):
    return trees(shape)


@conjecture.count("tableaux")
def refuted_1_count_as_a_fraction():
    return Fraction(3, 2)


@conjecture.count("recurrent", given=lambda shape, configuration: level(shape, configuration) > 0)
def holds_count_under_a_premise(shape):
    return int(shape == (2, 2))


@conjecture.count(
    "recurrent", by=lambda shape, configuration: numpy.int8(level(shape, configuration))
)
def holds_coefficients_with_zeros(shape):
    return [3, 1, 0] if shape == (2, 2) else [1]


@conjecture.count("recurrent", by=level)
def refuted_3_distribution(shape):
    return {0: 3, 2: 1, 7: 0} if shape == (2, 2) else {0: 1}


@conjecture.count("recurrent", by=lambda configuration: list(configuration))
def holds_distribution_of_lists(shape):
    return Counter(ewcheck.recurrents(shape))


@conjecture.count("tableaux", per="size", shapes=lambda shape: len(shape) == 2)
def holds_count_of_a_size(size):
    return 2.0**size - size - 1


@conjecture.count("tableaux", by=lambda shape: len(shape), per="size")
def refuted_3_distribution_of_a_size(size):
    return [0] + [1] * size


@conjecture.count("recurrent", given=lambda: False)
def inconclusive_counts_nothing():
    return 0


@conjecture.count("recurrent")
def inconclusive_count_is_true():
    return True


@conjecture.count("recurrent")
def inconclusive_count_is_inexact():
    return 0.9999999


@conjecture.count("recurrent", by=level)
def inconclusive_number_for_a_distribution():
    return 1


@conjecture.exists("recurrent")
def holds_exists(shape, configuration):
    return numpy.sum(configuration) >= sum(shape.degrees[1:]) - shape.size


@conjecture.exists("recurrent")
def refuted_3_exists(configuration):
    return max(configuration) <= 1


@conjecture.every("minimal", given=lambda shape: len(shape) == 2)
def holds_on_minimal_under_a_premise(shape, configuration):
    return level(shape, configuration) == 0


@conjecture.every("trees", shapes=lambda shape: shape[0] == 2)
def holds_on_selected_shapes(shape):
    return shape[0] == 2


@conjecture.every("trees", shapes=lambda shape: shape.size > 3)
def inconclusive_selects_nothing():
    return True


@conjecture.exists("trees", shapes=lambda shape: shape[1] > 0)
def inconclusive_selection_raises():
    return True


@dataclass(frozen=True)
class Grain:
    vertex: int


@conjecture.family
def grains(shape):
    return map(Grain, shape.vertices)


@conjecture.family
def in_one_list(shape):
    reused = [0]
    for reused[0] in shape.vertices:
        yield reused


@conjecture.family
def twice():
    yield from (1, 1)


@conjecture.family
def nothing():
    return []


@conjecture.every(grains)
def refuted_3_own_object(item):
    return item.vertex < 3


@conjecture.bijection("in_one_list", grains, inverse=lambda item: [item.vertex])
def holds_with_a_reused_list(item):
    return Grain(*item)


@conjecture.count(twice)
def inconclusive_object_comes_twice():
    return 2


@conjecture.every(nothing)
def inconclusive_empty_family():
    return False


@conjecture.exists(nothing)
def refuted_1_exists_in_an_empty_family():
    return True


@conjecture.bijection("recurrent", "recurrent")
def holds_with_a_dict_as_image(configuration):
    return dict(reversed(list(enumerate(configuration, 1))))


@conjecture.bijection("recurrent", "recurrent")
def inconclusive_dict_from_0(configuration):
    return dict(enumerate(configuration))


@conjecture.bijection(grains, grains, target_shape=conjugate, inverse=lambda item: item)
def holds_on_another_shape(item):
    return item


@conjecture.bijection("recurrent", "recurrent", target_shape=conjugate)
def refuted_2_off_the_other_shape(configuration):
    return configuration[::-1]


@conjecture.bijection("minimal", "recurrent", target_shape=lambda: (2, 2))
def refuted_1_not_onto_the_other_shape():
    return 1, 1, 1


@conjecture.family
def row_numbers(shape):
    return range(len(shape))


@conjecture.bijection(row_numbers, row_numbers, target_shape=lambda shape: [0] * 2 * len(shape))
def refuted_1_not_onto_empty_rows(item):
    return item


@conjecture.bijection("trees", "trees", target_shape=lambda: (1, 2))
def inconclusive_target_is_no_shape(tree):
    return tree


flips, calls, images = itertools.cycle((True, False)), itertools.count(), itertools.count()


@conjecture.every("recurrent")
def inconclusive_flips(configuration):
    return next(flips)


@conjecture.every("recurrent", shapes=lambda shape: shape == (2, 2))
def inconclusive_fails_once(configuration):
    return next(calls) != 3


@conjecture.bijection("recurrent", "recurrent")
def inconclusive_map_drifts(shape, configuration):
    return ewcheck.recurrents(shape)[next(images) % trees(shape)]


@conjecture.subfamily("fillings")
def tableaux(tableau):
    return is_ew_tableau(tableau)


@conjecture.subfamily(tableaux)
def cornered(tableau):
    return every_non_sink(lambda i: ~tableau(i, LAST))


@conjecture.subfamily("trees")
def no_trees():
    return ~TRUE


@conjecture.bijection(tableaux, "tableaux")
def holds_subfamily_is_the_named_one(tableau):
    return tableau


@conjecture.formula(cornered)
def holds_formula_on_a_subfamily(tableau):
    return every(lambda i: tableau(i, LAST).implies(i == SINK))


@conjecture.formula(no_trees)
def inconclusive_formula_on_an_empty_subfamily():
    return ~TRUE


@conjecture.formula("recurrent", shapes=lambda shape: len(shape) == 1)
def holds_formula_on_selected_shapes(configuration):
    return every(lambda v: configuration(v) == 0)


@conjecture.formula("recurrent", shapes=lambda shape: False)
def inconclusive_formula_selects_nothing():
    return TRUE


@definition
def room(c: Numbers) -> Numbers:
    return lambda v: degree(v) - c(v)


@definition
def reached(t: Relation) -> Process:
    def step(now, r, v):
        return now(v) | some(lambda u: now(u) & ((cell(u, v) & t(u, v)) | (cell(v, u) & ~t(v, u))))

    return by_rounds(lambda v: v == SINK, step)


@conjecture.formula("recurrent")
def refuted_3_formula_with_a_definition(configuration):
    return every_non_sink(lambda v: room(configuration)(v) <= 1)


@conjecture.formula("tableaux")
def holds_formula_with_a_process(tableau):
    return every(lambda v: some_round(lambda r: reached(tableau)(r, v)))
