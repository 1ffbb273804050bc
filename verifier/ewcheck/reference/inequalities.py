"""The two inequalities of Remark 4.13, which bound the heights for given blocks."""

from collections.abc import Iterator
from itertools import combinations

from ewcheck.reference.sandpile import Toppling, block_numbers
from ewcheck.reference.shapes import SINK, Shape


def neighbours_before(shape: Shape, blocks: Toppling, skipped: int) -> tuple[int, ...]:
    """Each vertex's neighbours in the earlier blocks, less the last `skipped` of those."""
    block = block_numbers(blocks)
    return tuple(
        sum([block[u] + skipped < block[v] for u in shape.neighbours[v]]) for v in shape.vertices
    )


def allowed_heights(shape: Shape, blocks: Toppling) -> list[range]:
    """The earlier blocks must make a vertex unstable (3), but not without the last of them (6)."""
    received = (neighbours_before(shape, blocks, skipped) for skipped in (0, 1))
    return [
        range(degree - from_all, degree - from_old)
        for degree, from_all, from_old in zip(shape.degrees[1:], *received, strict=True)
    ]


def alternating_partitions(shape: Shape) -> Iterator[Toppling]:
    """Every way to follow {0} with blocks of columns and of rows by turns."""

    def extended(blocks: Toppling, due: set[int], waiting: set[int]) -> Iterator[Toppling]:
        if not (due or waiting):
            yield blocks
        for size in range(len(due), 0, -1):
            for block in combinations(sorted(due), size):
                yield from extended((*blocks, block), waiting, due.difference(block))

    return extended(((SINK,),), set(shape.columns), set(shape.rows[1:]))
