"""Shapes, and the sandpile on a shape's graph (Sections 2 and 3)."""

from math import prod
from operator import lt

from ewcheck.core.errors import InputError
from ewcheck.library.arguments import Numbers, burnt, minimal
from ewcheck.library.burning import burn
from ewcheck.parsing import domains
from ewcheck.reference import (
    graphs,
    sandpile,
    shapes,
)
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.shapes import Shape

# Past these, a call would fill the memory or run for hours.
MAX_LISTED_SIZE = 20
MAX_RECURRENTS = 2_000_000


def shapes_of_size(size: int) -> tuple[Shape, ...]:
    """All 2^(size-1) shapes with the labels 0..size, in lexicographic order."""
    if not 1 <= domains.as_number(size, "size") <= MAX_LISTED_SIZE:
        raise InputError(f"the size must be a whole number in 1..{MAX_LISTED_SIZE}, not {size!r}")
    return tuple(shapes.shapes_of_size(int(size)))


def spanning_tree_count(shape: Numbers) -> int:
    """How many spanning trees the Ferrers graph has, and so how many recurrent configurations."""
    return graphs.spanning_tree_count(domains.as_shape(shape))


def is_recurrent(shape: Numbers, configuration: Numbers) -> bool:
    """Proposition 2.5, the burning test. An unstable configuration is not recurrent."""
    shape = domains.as_shape(shape)
    heights = domains.as_configuration(shape, configuration)
    return all(map(lt, heights, shape.degrees[1:])) and burn(shape, heights) is not None


def unburnt(shape: Numbers, configuration: Numbers) -> tuple[int, ...]:
    """The vertices of a stable configuration that never burn: none if it is recurrent."""
    shape = domains.as_shape(shape)
    return sandpile.unburnt(shape, domains.as_stable(shape, configuration))


def stabilize(shape: Numbers, configuration: Numbers) -> Configuration:
    """Topple until no vertex is unstable."""
    shape = domains.as_shape(shape)
    return sandpile.stabilize(shape, domains.as_configuration(shape, configuration))


def recurrents(shape: Numbers) -> tuple[Configuration, ...]:
    """All recurrent configurations, in lexicographic order."""
    shape = domains.as_shape(shape)
    # Ehrenborg and van Willigenburg's count of the spanning trees, which is instant at any size.
    if prod(shape.degrees) // (len(shape) * shape[0]) > MAX_RECURRENTS:
        raise InputError(
            f"the shape has more than {MAX_RECURRENTS:,} recurrent configurations, which is the "
            "limit for listing them; spanning_tree_count counts them"
        )
    return tuple(sorted(sandpile.reachable_from_maximal(shape)))


def level(shape: Numbers, configuration: Numbers) -> int:
    """Section 2.3: the total height, less the number of cells below the top row."""
    shape = domains.as_shape(shape)
    return graphs.level(shape, domains.as_configuration(shape, configuration))


def canonical_toppling(shape: Numbers, configuration: Numbers) -> Toppling:
    """Definition 3.3, for a recurrent configuration."""
    shape = domains.as_shape(shape)
    return burnt(shape, domains.as_stable(shape, configuration))[0]


def minrec(shape: Numbers, configuration: Numbers) -> Configuration:
    """Lemma 3.5: the minimal configuration that topples like the given recurrent one."""
    shape = domains.as_shape(shape)
    return burnt(shape, domains.as_stable(shape, configuration))[1]


def mu(shape: Numbers, configuration: Numbers) -> Decoration:
    """Definition 4.10, μ, for a minimal configuration."""
    shape = domains.as_shape(shape)
    return sandpile.mu(shape, minimal(shape, configuration)[1])
