"""A statement that `prove` does not reach alone, and the two steps that lead it there.

ewcheck verify --conjectures examples/conjectures/steps.py --method prove
"""

from ewcheck import conjecture
from ewlogic.logic.terms import SINK, SIZE, count, total
from ewlogic.paper.sandpile import total_height
from ewlogic.paper.shapes import cell, degree

EDGES = total(lambda i: count(lambda j: cell(i, j)))
DEGREES = total(lambda v: degree(v))


@conjecture.formula("tableaux")
def handshake():
    """The degrees add up to twice the number of edges."""
    return DEGREES == EDGES + EDGES


@conjecture.formula("recurrent")
def heights_stay_below_degrees(configuration):
    """Each vertex but the sink is at least one grain short of its degree."""
    return total_height(configuration) + SIZE + degree(SINK) <= DEGREES


@conjecture.formula("recurrent")
def greatest_total(configuration):
    """The total height is at most twice the edges, less n and the sink's degree."""
    return total_height(configuration) + SIZE + degree(SINK) <= EDGES + EDGES
