"""The sandpile model on a Ferrers graph (Sections 2.3 and 3.2)."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle
from operator import add

from ewcheck.reference.shapes import SINK, Shape

# Heights of the vertices 1..n; decorations and bounds are indexed in the same way.
Configuration = tuple[int, ...]
Decoration = tuple[int, ...]
# Blocks in order, each ascending.
Toppling = tuple[tuple[int, ...], ...]


def add_grains(configuration: Configuration, grains: Decoration) -> Configuration:
    return tuple(map(add, configuration, grains))


def add_grain(configuration: Configuration, vertex: int) -> Configuration:
    return (*configuration[: vertex - 1], configuration[vertex - 1] + 1, *configuration[vertex:])


def maximal_stable(shape: Shape) -> Configuration:
    return tuple(degree - 1 for degree in shape.degrees[1:])


def is_stable(shape: Shape, configuration: Configuration) -> bool:
    return all(0 <= configuration[v - 1] < shape.degrees[v] for v in shape.vertices)


def _topple(shape: Shape, heights: list[int], vertex: int, times: int = 1) -> None:
    heights[vertex] -= times * shape.degrees[vertex]
    for neighbour in shape.neighbours[vertex]:
        heights[neighbour] += times


def after_toppling(
    shape: Shape, configuration: Configuration, vertices: Iterable[int]
) -> Configuration:
    """The heights once each of `vertices` has toppled, unstable or not."""
    heights = [0, *configuration]
    for vertex in vertices:
        _topple(shape, heights, vertex)
    return tuple(heights[1:])


def stabilize(shape: Shape, configuration: Configuration) -> Configuration:
    heights, degrees = [0, *configuration], shape.degrees
    while unstable := [v for v in shape.vertices if heights[v] >= degrees[v]]:
        for vertex in unstable:
            _topple(shape, heights, vertex, heights[vertex] // degrees[vertex])
    return tuple(heights[1:])


def next_configurations(shape: Shape, configuration: Configuration) -> set[Configuration]:
    """The result of toppling each unstable vertex, alone and once."""
    unstable = (v for v in shape.vertices if configuration[v - 1] >= shape.degrees[v])
    return {after_toppling(shape, configuration, [v]) for v in unstable}


def toppling_results(shape: Shape, configuration: Configuration) -> set[Configuration]:
    """Where all orders of toppling stop. It returns only if each of them does."""
    results: set[Configuration] = set()
    reached = {configuration}
    while reached:
        following = {c: next_configurations(shape, c) for c in reached}
        results.update(c for c in reached if not following[c])
        reached = set().union(*following.values())
    return results


def reachable_from_maximal(shape: Shape) -> set[Configuration]:
    """The paper's definition of recurrence: all that adding grains and stabilizing can reach."""
    pending = [maximal_stable(shape)]
    reached = set(pending)
    while pending:
        configuration = pending.pop()
        for vertex in shape.vertices:
            successor = add_grain(configuration, vertex)
            if successor[vertex - 1] >= shape.degrees[vertex]:
                successor = stabilize(shape, successor)
            if successor not in reached:
                reached.add(successor)
                pending.append(successor)
    return reached


def burning_order(shape: Shape, configuration: Configuration) -> tuple[int, ...]:
    """Proposition 2.5: vertices in an order in which they burn, for as long as any does."""
    heights, order = [0, *configuration], [SINK]
    unburnt = set(shape.vertices)
    for burning in order:
        for vertex in shape.neighbours[burning] & unburnt:
            heights[vertex] += 1
            if heights[vertex] >= shape.degrees[vertex]:
                unburnt.remove(vertex)
                order.append(vertex)
    return tuple(order)


def unburnt(shape: Shape, configuration: Configuration) -> tuple[int, ...]:
    return tuple(sorted(set(shape.vertices) - set(burning_order(shape, configuration))))


def is_recurrent(shape: Shape, configuration: Configuration) -> bool:
    return (
        is_stable(shape, configuration)
        and len(burning_order(shape, configuration)) == shape.size + 1
    )


def toppling_rounds(shape: Shape, configuration: Configuration) -> Iterator[tuple[int, ...]]:
    """Topple the sink, then all unstable columns and all unstable rows by turns."""
    heights, degrees = [0, *configuration], shape.degrees
    sides = cycle((shape.columns[::-1], shape.rows[1:]))
    block: tuple[int, ...] = (SINK,)
    while block:
        yield block
        for vertex in block:
            _topple(shape, heights, vertex)
        block = tuple([v for v in next(sides) if heights[v] >= degrees[v]])


def canonical_toppling(shape: Shape, configuration: Configuration) -> Toppling:
    """Definition 3.3. For a configuration that is not recurrent, it misses some vertices."""
    return tuple(toppling_rounds(shape, configuration))


def block_numbers(blocks: Sequence[Iterable[int]]) -> dict[int, int]:
    """The index of each vertex's block."""
    return {vertex: index for index, block in enumerate(blocks) for vertex in block}


def later_neighbours(shape: Shape, blocks: Sequence[Iterable[int]]) -> Configuration:
    """The formula of Lemma 3.5: each vertex's neighbours in the blocks after its own."""
    counts = [0] * (shape.size + 1)
    later: set[int] = set()
    for block in reversed(blocks):
        for vertex in block:
            counts[vertex] = len(shape.neighbours[vertex] & later)
        later.update(block)
    return tuple(counts[1:])


def minrec(shape: Shape, configuration: Configuration) -> Configuration:
    """Lemma 3.5."""
    return later_neighbours(shape, canonical_toppling(shape, configuration))


def mu(shape: Shape, configuration: Configuration) -> Decoration:
    """Definition 4.10: each vertex's neighbours in the block just before its own."""
    blocks = canonical_toppling(shape, configuration)
    block_of = block_numbers(blocks)
    return tuple(
        len(shape.neighbours[v].intersection(blocks[block_of[v] - 1])) for v in shape.vertices
    )
