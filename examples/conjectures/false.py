"""Three false conjectures: a predicate, a bijection and a formula. Each holds on small shapes.

ewcheck verify --conjectures examples/conjectures/false.py
"""

import ewcheck
from ewcheck import conjecture
from ewcheck.formulas import every_non_sink, nu, stable_bounds


@conjecture.every("permutations")
def at_most_one_grain(decoration):
    """A canonical decoration adds up to 0 or 1."""
    return sum(decoration) <= 1


@conjecture.bijection("recurrent", "minimal")
def minrec_loses_nothing(shape, configuration):
    """minrec is a bijection from the recurrent configurations to the minimal ones."""
    return ewcheck.minrec(shape, configuration)


@conjecture.formula("tableaux")
def stable_is_canonical(tableau):
    """Every stable decoration is canonical: the two bounds are equal."""
    return every_non_sink(lambda v: nu(tableau)(v) == stable_bounds(tableau)(v))
