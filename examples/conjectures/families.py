"""True conjectures about families of one's own, and about two shapes at once.

ewcheck verify --conjectures examples/conjectures/families.py
"""

from math import prod

import ewcheck
from ewcheck import conjecture
from ewcheck.formulas import Numbers, definition, degree, every_non_sink


@conjecture.subfamily("stable")
def light(configuration):
    return every_non_sink(lambda v: configuration(v) <= 1)


@conjecture.count(light)
def two_choices_where_there_is_room(shape):
    return prod(min(2, d) for d in shape.degrees[1:])


@definition
def room(c: Numbers) -> Numbers:
    return lambda v: degree(v) - 1 - c(v)


@conjecture.subfamily("stable")
def full(configuration):
    return every_non_sink(lambda v: room(configuration)(v) == 0)


@conjecture.exists(full)
def the_full_configuration_is_recurrent(shape, configuration):
    return ewcheck.is_recurrent(shape, configuration)


@conjecture.family
def edges(shape):
    for row, column in shape.cells:
        yield frozenset({row, column})


def conjugate(shape):
    return [sum(length > j for length in shape) for j in range(shape[0])]


def relabelled(shape, item):
    return {shape.size - v for v in item}


@conjecture.bijection(edges, edges, target_shape=conjugate, inverse=relabelled)
def conjugate_has_the_same_graph(shape, item):
    """Reversing the labels takes the graph of a shape to that of its conjugate."""
    return relabelled(shape, item)
