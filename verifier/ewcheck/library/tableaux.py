"""EW-tableaux and their decorations (Sections 2.2, 3 and 4)."""

from functools import lru_cache
from operator import sub

from ewcheck.library.arguments import Arrows, Numbers, Rows, burnt, minimal
from ewcheck.parsing import domains
from ewcheck.reference import (
    decorations,
    graphs,
    sandpile,
    tableaux,
)
from ewcheck.reference.graphs import Orientation
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Cell, Tableau


@lru_cache(maxsize=64)
def _tableau(shape: Shape, toppling: Toppling) -> Tableau:
    return tableaux.tableau_of_times(shape, sandpile.block_numbers(toppling))


def is_ew_tableau(tableau: Rows) -> bool:
    """Definition 2.2, for any 0/1 filling of a shape."""
    return tableaux.is_ew_tableau(domains.as_filling(tableau))


def tableau_to_configuration(tableau: Rows) -> Configuration:
    """Definition 3.1, φ_TC."""
    return tableaux.tableau_to_configuration(domains.as_ew_tableau(tableau))


def configuration_to_tableau(shape: Numbers, configuration: Numbers) -> Tableau:
    """Proposition 3.10, φ_CT, for a minimal configuration."""
    shape = domains.as_shape(shape)
    return _tableau(shape, minimal(shape, configuration)[0])


def supplementary(tableau: Rows) -> tuple[str, ...]:
    """Definition 4.3, S(T)."""
    return decorations.supplementary(domains.as_ew_tableau(tableau))


def cornersupports(tableau: Rows) -> tuple[Cell, ...]:
    """Definition 4.7, as (row label, column label) in ascending order."""
    return decorations.cornersupports(domains.as_ew_tableau(tableau))


def stable_bounds(tableau: Rows) -> Decoration:
    """Definition 4.1: a decoration is stable when each entry is below its bound."""
    return decorations.stable_bounds(domains.as_ew_tableau(tableau))


def decoration_bounds(tableau: Rows) -> Decoration:
    """ν of Theorem 4.12: a decoration is canonical when each entry is below its bound."""
    return decorations.decoration_bounds(domains.as_ew_tableau(tableau))


def configuration_to_decorated(
    shape: Numbers, configuration: Numbers
) -> tuple[Tableau, Decoration]:
    """Definition 4.5, ψ, for a recurrent configuration."""
    shape = domains.as_shape(shape)
    heights = domains.as_stable(shape, configuration)
    toppling, least = burnt(shape, heights)
    return _tableau(shape, toppling), tuple(map(sub, heights, least))


def decorated_to_configuration(tableau: Rows, decoration: Numbers) -> Configuration:
    """φ_TC(T) with the decoration added, stable or not."""
    tableau = domains.as_ew_tableau(tableau)
    grains = domains.as_decoration(tableau.shape.size, decoration)
    return decorations.decorated_to_configuration(tableau, grains)


def tableau_to_orientation(tableau: Rows) -> Orientation:
    """Section 2.2: a (tail, head) for each cell in reading order. A 1 points to its row."""
    return graphs.tableau_to_orientation(domains.as_ew_tableau(tableau))


def orientation_to_tableau(shape: Numbers, orientation: Arrows) -> Tableau:
    """The inverse, for an acyclic orientation whose only sink is 0, its arrows in any order."""
    fitted = domains.as_orientation(orientation, domains.as_shape(shape))
    return graphs.orientation_to_tableau(*fitted)
