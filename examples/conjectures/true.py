"""Three true conjectures: a predicate, a bijection and a formula.

ewcheck verify --conjectures examples/conjectures/true.py
"""

import ewcheck
from ewcheck import conjecture
from ewcheck.formulas import SINK, phi_tc, some


def is_undecorated(decoration):
    return not any(decoration)


@conjecture.every("decorated", given=is_undecorated)
def one_grain_for_each_lower_cell(shape, tableau, decoration):
    """An undecorated tableau stands for as many grains as it has cells below the top row."""
    return sum(ewcheck.decorated_to_configuration(tableau, decoration)) == sum(shape[1:])


def configuration_of(tree):
    permutation, decoration = ewcheck.tree_to_permutation(tree)
    tableau = ewcheck.permutation_to_tableau(permutation)
    return ewcheck.decorated_to_configuration(tableau, decoration)


@conjecture.bijection("recurrent", "trees", inverse=configuration_of)
def tree_of(shape, configuration):
    """The paper's maps compose to a bijection from recurrent configurations to trees."""
    tableau, decoration = ewcheck.configuration_to_decorated(shape, configuration)
    return ewcheck.permutation_to_tree(ewcheck.tableau_to_permutation(tableau), decoration)


@conjecture.formula("tableaux")
def some_vertex_is_empty(tableau):
    """The configuration of an EW-tableau has a vertex with no grain."""
    return some(lambda v: (v != SINK) & (phi_tc(tableau)(v) == 0))
