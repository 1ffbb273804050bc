"""Permutations, their runs and their decorations (Sections 3.2, 3.3 and 5.1)."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from ewcheck.reference.decorations import configuration_to_decorated, decorated_to_configuration
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.shapes import SINK, Shape, shape_with_rows
from ewcheck.reference.tableaux import (
    Tableau,
    configuration_to_tableau,
    tableau_of_times,
)

# The one-line form of 1..n.
Permutation = tuple[int, ...]


def is_permutation(word: Sequence[int]) -> bool:
    return len(word) > 0 and sorted(word) == list(range(1, len(word) + 1))


def descent_bottoms(permutation: Permutation) -> set[int]:
    return {letter for previous, letter in pairwise(permutation) if previous > letter}


def excedances(permutation: Permutation) -> set[int]:
    return {place for place, letter in enumerate(permutation, 1) if letter > place}


def permutation_shape(permutation: Permutation) -> Shape:
    """The shape whose rows are 0 and the descent bottoms."""
    return shape_with_rows(len(permutation), descent_bottoms(permutation))


def run_decomposition(permutation: Permutation) -> Toppling:
    """RunDec: the block {0}, then maximal runs of ascent tops and of descent bottoms by turns."""
    blocks = [[SINK]]
    for previous, letter in pairwise((SINK, *permutation)):
        in_ascending_block = len(blocks) % 2 == 0
        if (previous < letter) != in_ascending_block:
            blocks.append([])
        blocks[-1].append(letter)
    return tuple([tuple(sorted(block)) for block in blocks])


def list_blocks(blocks: Sequence[Iterable[int]]) -> Permutation:
    """The blocks after {0}, written increasing and decreasing by turns."""
    word: list[int] = []
    for index in range(1, len(blocks)):
        word += sorted(blocks[index], reverse=index % 2 == 0)
    return tuple(word)


def tableau_to_permutation(tableau: Tableau) -> Permutation:
    """Ψ. A row waits for the columns where it has a 0, a column for the rows where it has a 1.

    Each round writes the letters that wait no longer.
    """
    waits_for = {v: set[int]() for v in (SINK, *tableau.shape.vertices)}
    for (row, column), entry in tableau.entries().items():
        waits_for[column if entry else row].add(row if entry else column)
    rounds, written = [], set[int]()
    while ready := [v for v in waits_for.keys() - written if written.issuperset(waits_for[v])]:
        rounds.append(ready)
        written.update(ready)
    return list_blocks(rounds)


def permutation_to_tableau(permutation: Permutation) -> Tableau:
    """The inverse of Ψ: a 1 wherever the row's letter stands before the column's."""
    place = {letter: index for index, letter in enumerate((SINK, *permutation))}
    return tableau_of_times(permutation_shape(permutation), place)


def zeta(shape: Shape, configuration: Configuration) -> Permutation:
    """ζ, which is Ψ after φ_CT."""
    return tableau_to_permutation(configuration_to_tableau(shape, configuration))


def _count_opposite_letters(permutation: Permutation, first: int, last: int) -> tuple[int, ...]:
    """For each letter, the greater ascent tops (for a descent bottom) or the smaller descent
    bottoms (for an ascent top) that stand `first` to `last` blocks after its own."""
    blocks = run_decomposition(permutation)
    counts = [0] * (len(permutation) + 1)
    for own, block in enumerate(blocks):
        others = [
            other
            for index in range(max(own + first, 0), min(own + last + 1, len(blocks)))
            if index % 2 != own % 2
            for other in blocks[index]
        ]
        for letter in block:
            counts[letter] = sum(
                [other < letter if own % 2 else other > letter for other in others]
            )
    return tuple(counts[1:])


def permutation_stable_bounds(permutation: Permutation) -> Decoration:
    """Definition 5.1."""
    return _count_opposite_letters(permutation, -len(permutation), -1)


def permutation_mu(permutation: Permutation) -> Decoration:
    """Definition 5.3: a canonical decoration stays below these."""
    return _count_opposite_letters(permutation, -1, -1)


def permutation_minrec(permutation: Permutation) -> Configuration:
    """Lemma 5.6."""
    return _count_opposite_letters(permutation, 1, len(permutation))


def permutation_to_configuration(permutation: Permutation, decoration: Decoration) -> Configuration:
    """The configuration that a decorated permutation stands for, stable or not."""
    return decorated_to_configuration(permutation_to_tableau(permutation), decoration)


def configuration_to_permutation(
    shape: Shape, configuration: Configuration
) -> tuple[Permutation, Decoration]:
    """The canonical decorated permutation of a recurrent configuration: Ψ after ψ."""
    tableau, decoration = configuration_to_decorated(shape, configuration)
    return tableau_to_permutation(tableau), decoration
