"""One pass over bit masks that tests a configuration for recurrence, and topples it.

A conjecture may call a map on millions of configurations, where the reference burns each once to
test it and again to map it. The tests compare the two. No check of the paper uses this one.
"""

from functools import lru_cache
from itertools import cycle

from ewcheck.reference.sandpile import Configuration, Toppling
from ewcheck.reference.shapes import SINK, Shape

# For each vertex, ascending: its label, its bit, and the bits of its neighbours.
Side = tuple[tuple[int, int, int], ...]


@lru_cache(maxsize=64)
def _sides(shape: Shape) -> tuple[Side, ...]:
    return tuple(
        tuple([(v, 1 << v, sum([1 << u for u in shape.neighbours[v]])) for v in side])
        for side in (shape.columns[::-1], shape.rows[1:])
    )


def burn(shape: Shape, stable: Configuration) -> tuple[Toppling, Configuration] | None:
    """The canonical toppling and minrec, or None if some vertex never burns."""
    unburnt, least = (2 << len(stable)) - 2, [0] * len(stable)
    blocks: list[tuple[int, ...]] = [(SINK,)]
    sides = cycle(_sides(shape))
    while unburnt:
        block = []
        # No two vertices of a side are neighbours, so the order within it does not matter.
        for vertex, bit, around in next(sides):
            if unburnt & bit and (later := (around & unburnt).bit_count()) <= stable[vertex - 1]:
                least[vertex - 1] = later
                unburnt ^= bit
                block.append(vertex)
        if not block:
            return None
        blocks.append(tuple(block))
    return tuple(blocks), tuple(least)
