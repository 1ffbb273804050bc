"""Formulas that must not be proved, that take the paper's names, or that rest on each other."""

from ewcheck import conjecture
from ewlogic.logic.functions import Numbers, definition
from ewlogic.logic.terms import SINK, SIZE, Formula, every
from ewlogic.paper.decorations import nu, stable_bounds
from ewlogic.paper.sandpile import mu
from ewlogic.paper.shapes import column, degree, every_non_sink, row


@conjecture.formula("tableaux")
def false_in_one_conjunct(tableau):
    bounds = nu(tableau), stable_bounds(tableau)
    return every_non_sink(lambda v: (bounds[0](v) >= 1) & (bounds[0](v) == bounds[1](v)))


@conjecture.formula("tableaux")
def false_from_size_40():
    return every(lambda v: degree(v) < 40)


@conjecture.formula("tableaux", given=lambda: row(SINK) & column(SINK))
def never_met():
    return SIZE < 0


@conjecture.formula("tableaux", given=lambda: SIZE >= 40)
def met_from_size_40():
    return SIZE < 40


@definition
def alternates(c: Numbers) -> Formula:
    """Named like a definition of the paper, and with another meaning."""
    return every_non_sink(lambda v: mu(c)(v) >= 1)


@conjecture.formula("recurrent")
def mu_is_positive(configuration):
    """Named like a lemma
    that it needs. (reset)"""
    return alternates(configuration)
