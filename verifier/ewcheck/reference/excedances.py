"""EW-tableaux and the permutations whose excedances are the rows (Section 2.2).

The word Ψ(T) is cut after each letter that is smaller than all later ones. Each piece, read
backwards, is a cycle. So a descent bottom goes to the greater letter before it.
"""

from ewcheck.reference.permutations import (
    Permutation,
    excedances,
    permutation_to_tableau,
    tableau_to_permutation,
)
from ewcheck.reference.shapes import Shape, shape_with_rows
from ewcheck.reference.tableaux import Tableau


def excedance_shape(permutation: Permutation) -> Shape:
    """The shape whose rows are 0 and the excedances."""
    return shape_with_rows(len(permutation), excedances(permutation))


def word_to_excedance_permutation(word: Permutation) -> Permutation:
    image: dict[int, int] = {}
    while word:
        end = word.index(min(word))
        image.update(zip(word[: end + 1], (word[end], *word[:end]), strict=True))
        word = word[end + 1 :]
    return tuple(image[letter] for letter in sorted(image))


def tableau_to_excedance_permutation(tableau: Tableau) -> Permutation:
    return word_to_excedance_permutation(tableau_to_permutation(tableau))


def excedance_permutation_to_tableau(permutation: Permutation) -> Tableau:
    """Write the cycles backwards, each ending in its least letter, in the order of those."""
    word: list[int] = []
    unwritten = dict(enumerate(permutation, 1))
    while unwritten:
        letter, cycle = min(unwritten), []
        while letter in unwritten:
            cycle.append(letter)
            letter = unwritten.pop(letter)
        word += reversed(cycle)
    return permutation_to_tableau(tuple(word))
