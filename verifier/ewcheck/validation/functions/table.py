"""The functions that an implementation may define, and where each right answer comes from."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from ewcheck.reference import (
    algorithm,
    decorations,
    excedances,
    graphs,
    permutations,
    sandpile,
    tableaux,
    trees,
)
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.tableaux import Tableau
from ewcheck.validation.functions import shortcuts
from ewcheck.validation.functions.forms import as_lists, first_difference
from ewcheck.validation.inputs import domains
from ewcheck.validation.inputs.domains import Domain
from ewcheck.validation.inputs.shrinking import Arguments


@dataclass(frozen=True)
class Function:
    name: str
    domain: Domain
    # The forms of the result: one, or two for a pair.
    returns: tuple[str, ...]
    reference: Callable[..., Any]
    paper: str
    statement: str
    # The map as the paper prints it, where that is wrong.
    as_printed: Callable[..., Any] | None = None

    def expected(self, arguments: Arguments) -> Any:
        return as_lists(self.reference(*arguments))

    def difference(self, arguments: Arguments, expected: Any, actual: Any) -> str | None:
        # Only a shortcut. As text, since to Python True == 1 == 1.0.
        if actual == expected and repr(actual) == repr(expected):
            return None
        return first_difference(self.returns, self.domain.shape_of(arguments), expected, actual)


def _permutation_as_printed(tableau: Tableau) -> Permutation:
    return permutations.list_blocks(tableaux.toppling_by_procedure(tableau, as_printed=True))


_TABLE = (
    Function(
        "is_ew_tableau",
        domains.FILLINGS,
        ("verdict",),
        domains.obeys_the_rules,
        "Definition 2.2",
        "True when the top row is all 1s, each other row holds a 0, and no rectangle has 0s on "
        "one diagonal and 1s on the other.",
    ),
    Function(
        "is_recurrent",
        domains.STABLE,
        ("verdict",),
        sandpile.is_recurrent,
        "Proposition 2.5",
        "True when toppling the sink lets every other vertex topple in turn.",
    ),
    Function(
        "stabilize",
        domains.HEIGHTS,
        ("configuration",),
        sandpile.stabilize,
        "Section 2.3",
        "Topple any vertex whose height reaches its degree until none does; the sink keeps "
        "what it gets.",
    ),
    Function(
        "recurrents",
        domains.SHAPES,
        ("recurrents",),
        shortcuts.recurrents,
        "Section 2.3",
        "Each recurrent configuration of the shape once, in any order.",
    ),
    Function(
        "canonical_toppling",
        domains.RECURRENT,
        ("toppling",),
        shortcuts.canonical_toppling,
        "Definition 3.3",
        "The block [0], then by turns all unstable columns and all unstable rows, each block "
        "ascending.",
    ),
    Function(
        "minrec",
        domains.RECURRENT,
        ("configuration",),
        shortcuts.minrec,
        "Lemma 3.5",
        "Each vertex gets one grain for each neighbour in a later block of the canonical toppling.",
    ),
    Function(
        "tableau_to_configuration",
        domains.TABLEAUX,
        ("configuration",),
        tableaux.tableau_to_configuration,
        "Definition 3.1",
        "φ_TC: a row's height counts its 1s, and a column's height counts its 0s.",
    ),
    Function(
        "configuration_to_tableau",
        domains.MINIMAL,
        ("tableau",),
        tableaux.configuration_to_tableau,
        "Proposition 3.10",
        "φ_CT: a cell holds 1 when its row precedes its column in the canonical toppling.",
    ),
    Function(
        "tableau_to_permutation",
        domains.TABLEAUX,
        ("permutation",),
        shortcuts.tableau_to_permutation,
        "Definition 3.8, corrected, and Theorem 3.9",
        "Ψ: the blocks of the tableau's toppling after [0], columns ascending and rows descending.",
        _permutation_as_printed,
    ),
    Function(
        "permutation_to_tableau",
        domains.PERMUTATIONS,
        ("tableau",),
        permutations.permutation_to_tableau,
        "Section 3.3",
        "Ψ⁻¹: the rows are 0 and the descent bottoms, and a cell holds 1 when its row's letter "
        "stands before its column's.",
    ),
    Function(
        "supplementary",
        domains.TABLEAUX,
        ("supplementary",),
        decorations.supplementary,
        "Definition 4.3",
        "The full rectangle of rows and columns, with 1 where the row topples before the column.",
    ),
    Function(
        "cornersupports",
        domains.TABLEAUX,
        ("cornersupports",),
        shortcuts.cornersupports,
        "Definition 4.7",
        "The cells of the tableau at the corner of a rectangle of the supplementary tableau in "
        "which only the opposite corner holds the other digit.",
    ),
    Function(
        "decoration_bounds",
        domains.TABLEAUX,
        ("bounds",),
        shortcuts.decoration_bounds,
        "Lemma 4.11",
        "ν: leaving out cornersupports, count the 0s of each row and the 1s of each column.",
    ),
    Function(
        "configuration_to_decorated",
        domains.RECURRENT,
        ("tableau", "decoration"),
        shortcuts.configuration_to_decorated,
        "Definition 4.5",
        "ψ: the tableau of minrec, and each vertex's grains above minrec.",
    ),
    Function(
        "stabilize_permutation",
        domains.DECORATED,
        ("permutation", "decoration"),
        shortcuts.stabilize_permutation,
        "Algorithm 5.7, corrected",
        "The canonical decorated permutation of the stable configuration that the input leads to.",
        partial(algorithm.stabilize_permutation, as_printed=True),
    ),
    Function(
        "permutation_to_tree",
        domains.CANONICAL,
        ("tree",),
        trees.permutation_to_tree,
        "Section 5.3",
        "A letter's decoration picks its parent in the block before, counting from 0: upwards "
        "for an ascent top, downwards for a descent bottom.",
    ),
    Function(
        "tree_to_permutation",
        domains.TREES,
        ("permutation", "decoration"),
        trees.tree_to_permutation,
        "Section 5.3, corrected",
        "The levels are the blocks. A decoration counts the vertices on the parent's level that "
        "are smaller than the parent (at odd depth) or greater (at even depth).",
        partial(trees.tree_to_permutation, as_printed=True),
    ),
    Function(
        "configuration_to_spanning_tree",
        domains.RECURRENT,
        ("spanning_tree",),
        shortcuts.configuration_to_spanning_tree,
        "Sections 2.3 and 5.3",
        "The intransitive tree of the configuration's canonical decorated permutation.",
    ),
    Function(
        "spanning_tree_to_configuration",
        domains.SPANNING_TREES,
        ("configuration",),
        shortcuts.spanning_tree_to_configuration,
        "Sections 2.3 and 5.3",
        "The configuration that the tree's canonical decorated permutation stands for.",
    ),
    Function(
        "tableau_to_orientation",
        domains.TABLEAUX,
        ("orientation",),
        graphs.tableau_to_orientation,
        "Section 2.2",
        "A [tail, head] for each cell, in any order: a 1 points from its column to its row, and "
        "a 0 from its row to its column.",
    ),
    Function(
        "orientation_to_tableau",
        domains.ORIENTATIONS,
        ("tableau",),
        graphs.orientation_to_tableau,
        "Section 2.2",
        "A cell holds 1 when the arrow points from its column to its row.",
    ),
    Function(
        "tableau_to_excedance_permutation",
        domains.TABLEAUX,
        ("excedance_permutation",),
        shortcuts.tableau_to_excedance_permutation,
        "Section 2.2",
        "Cut Ψ(T) after each letter that is smaller than all later ones. Each piece, read "
        "backwards, is a cycle.",
    ),
    Function(
        "excedance_permutation_to_tableau",
        domains.EXCEDANCE_PERMUTATIONS,
        ("tableau",),
        excedances.excedance_permutation_to_tableau,
        "Section 2.2",
        "Write each cycle backwards so that it ends in its least letter, in the order of those "
        "letters, and apply Ψ⁻¹.",
    ),
    Function(
        "tree_to_search_tree",
        domains.TREES,
        ("search_tree",),
        trees.tree_to_search_tree,
        "Section 5.3",
        "The children of a vertex hang below it as one path, the nearest label first.",
    ),
    Function(
        "search_tree_to_tree",
        domains.SEARCH_TREES,
        ("tree",),
        trees.search_tree_to_tree,
        "Section 5.3",
        "A left child's parent is its nearest ancestor that is no left child; any other vertex's "
        "is its nearest ancestor that is one, or else 0.",
    ),
)
FUNCTIONS = {function.name: function for function in _TABLE}
