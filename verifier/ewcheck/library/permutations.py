"""Permutations and their decorations (Sections 2.2, 3 and 5)."""

from ewcheck.core.errors import InputError
from ewcheck.library.arguments import Numbers, Rows, minimal
from ewcheck.parsing import domains
from ewcheck.reference import (
    algorithm,
    excedances,
    permutations,
)
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Decoration, Toppling
from ewcheck.reference.tableaux import Tableau

# Past this, a call would run for hours.
MAX_ALGORITHM_GRAINS = 100_000


def zeta(shape: Numbers, configuration: Numbers) -> Permutation:
    """Corollary 3.13, ζ, for a minimal configuration."""
    shape = domains.as_shape(shape)
    return permutations.zeta(shape, minimal(shape, configuration)[1])


def tableau_to_permutation(tableau: Rows) -> Permutation:
    """Ψ."""
    return permutations.tableau_to_permutation(domains.as_ew_tableau(tableau))


def permutation_to_tableau(permutation: Numbers) -> Tableau:
    """The inverse of Ψ."""
    return permutations.permutation_to_tableau(domains.as_permutation(permutation))


def run_decomposition(permutation: Numbers) -> Toppling:
    """RunDec: the block (0,), then the runs, each as an ascending tuple."""
    return permutations.run_decomposition(domains.as_permutation(permutation))


def stabilize_permutation(
    permutation: Numbers, decoration: Numbers
) -> tuple[Permutation, Decoration]:
    """Algorithm 5.7, with its step 2 corrected."""
    letters = domains.as_permutation(permutation)
    grains = domains.as_decoration(len(letters), decoration)
    if sum(grains) > MAX_ALGORITHM_GRAINS:
        raise InputError(
            f"the decoration adds up to more than {MAX_ALGORITHM_GRAINS:,}, which is the limit for "
            "Algorithm 5.7, as it topples one letter at a time; use stabilize on the configuration"
        )
    return algorithm.stabilize_permutation(letters, grains)


def tableau_to_excedance_permutation(tableau: Rows) -> Permutation:
    """Section 2.2: a permutation whose excedances are the rows below the top."""
    return excedances.tableau_to_excedance_permutation(domains.as_ew_tableau(tableau))


def excedance_permutation_to_tableau(excedance_permutation: Numbers) -> Tableau:
    """The inverse, for any permutation."""
    word = domains.as_permutation(excedance_permutation)
    return excedances.excedance_permutation_to_tableau(word)
