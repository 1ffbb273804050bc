"""Every object of a shape by plain search, and how many there should be.

Replaying a counterexample uses these lists in place of the solver's.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import permutations, product
from math import comb, prod

from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Decoration
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau, forbidden_rectangle, is_ew_tableau
from ewcheck.reference.trees import Tree


def below(bounds: Decoration) -> Iterator[Decoration]:
    return product(*map(range, bounds))


def _lines(length: int) -> list[str]:
    return ["".join(line) for line in product("01", repeat=length)]


def fillings(shape: Shape) -> Iterator[Tableau]:
    return map(Tableau, product(*map(_lines, shape)))


def ew_tableaux(shape: Shape) -> list[Tableau]:
    partial = [Tableau(["1" * shape[0]])]
    for length in shape[1:]:
        longer = (Tableau([*rows, line]) for rows in partial for line in _lines(length))
        partial = [rows for rows in longer if forbidden_rectangle(rows) is None]
    return list(filter(is_ew_tableau, partial))


def permutations_where(
    shape: Shape, statistic: Callable[[Permutation], set[int]]
) -> Iterator[Permutation]:
    """The permutations whose statistic is the set of rows below the top one."""
    return (p for p in permutations(shape.vertices) if statistic(p) == set(shape.rows[1:]))


def parent_choices(shape: Shape) -> Iterator[Tree]:
    """Each vertex picks a neighbour as its parent; not every choice is a tree."""
    return product(*[sorted(shape.neighbours[v]) for v in shape.vertices])


def stable_count(shape: Shape) -> int:
    return prod(shape.degrees[1:])


def excedance_class_size(shape: Shape) -> int:
    """How many permutations have the rows as excedances; over all shapes, n!.

    It reads the places from left to right, tracking how many arcs i → π(i) are open.
    """
    ways = Counter({0: 1})
    for place in shape.vertices:
        before, ways = ways, Counter()
        for arcs, count in before.items():
            if place in shape.rows:
                ways[arcs + 1] += count
                ways[arcs] += count * arcs
            else:
                ways[arcs] += count * (arcs + 1)
                ways[arcs - 1] += count * arcs * arcs
    return ways[0]


def recurrent_total(size: int) -> int:
    """The number of intransitive trees on 0..size, by Postnikov's formula (OEIS A007889)."""
    vertices = size + 1
    weighted = sum(comb(vertices, k) * k**size for k in range(1, vertices + 1))
    return int(weighted // (vertices * 2**size))
