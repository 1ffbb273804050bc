"""The paper's maps for use from Python: the reference, behind checks of its input.

An argument is a list in the JSON form of the reports, or text as typed on the command line.
Results are tuples. An argument outside a map's domain raises `InputError`.
"""

from ewcheck.core.errors import InputError
from ewcheck.library.configurations import (
    canonical_toppling,
    is_recurrent,
    level,
    minrec,
    mu,
    recurrents,
    shapes_of_size,
    spanning_tree_count,
    stabilize,
    unburnt,
)
from ewcheck.library.permutations import (
    excedance_permutation_to_tableau,
    permutation_to_tableau,
    run_decomposition,
    stabilize_permutation,
    tableau_to_excedance_permutation,
    tableau_to_permutation,
    zeta,
)
from ewcheck.library.tableaux import (
    configuration_to_decorated,
    configuration_to_tableau,
    cornersupports,
    decorated_to_configuration,
    decoration_bounds,
    is_ew_tableau,
    orientation_to_tableau,
    stable_bounds,
    supplementary,
    tableau_to_configuration,
    tableau_to_orientation,
)
from ewcheck.library.trees import (
    configuration_to_spanning_tree,
    permutation_to_tree,
    search_tree_to_tree,
    spanning_tree_to_configuration,
    tree_levels,
    tree_to_permutation,
    tree_to_search_tree,
)
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau

__all__ = [
    "InputError",
    "Shape",
    "Tableau",
    "canonical_toppling",
    "configuration_to_decorated",
    "configuration_to_spanning_tree",
    "configuration_to_tableau",
    "cornersupports",
    "decorated_to_configuration",
    "decoration_bounds",
    "excedance_permutation_to_tableau",
    "is_ew_tableau",
    "is_recurrent",
    "level",
    "minrec",
    "mu",
    "orientation_to_tableau",
    "permutation_to_tableau",
    "permutation_to_tree",
    "recurrents",
    "run_decomposition",
    "search_tree_to_tree",
    "shapes_of_size",
    "spanning_tree_count",
    "spanning_tree_to_configuration",
    "stabilize",
    "stabilize_permutation",
    "stable_bounds",
    "supplementary",
    "tableau_to_configuration",
    "tableau_to_excedance_permutation",
    "tableau_to_orientation",
    "tableau_to_permutation",
    "tree_levels",
    "tree_to_permutation",
    "tree_to_search_tree",
    "unburnt",
    "zeta",
]
