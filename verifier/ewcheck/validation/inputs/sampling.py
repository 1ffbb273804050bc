"""Random inputs, biased towards the corners where bugs hide. Each is made from a permutation."""

from collections.abc import Iterable, Sequence
from math import prod
from random import Random

from ewcheck.reference.permutations import (
    Permutation,
    descent_bottoms,
    list_blocks,
    permutation_minrec,
    permutation_mu,
    permutation_shape,
    permutation_to_tableau,
)
from ewcheck.reference.sandpile import (
    Configuration,
    Decoration,
    add_grains,
    canonical_toppling,
    later_neighbours,
    maximal_stable,
)
from ewcheck.reference.shapes import SINK, Shape, shape_with_rows, shared_shape
from ewcheck.reference.tableaux import Tableau

# `recurrents` is sampled only where a search through all stable configurations is quick.
MAX_SAMPLED_STABLE = 2000
# Limits on topplings times size, so that code which topples one vertex at a time stays quick.
# A toppling costs far more in Algorithm 5.7 than on heights.
USUAL_WORK, PILE_WORK = 4_000, 40_000
HEIGHTS_ALLOWANCE = 10
PILE_CHANCE, MIN_PILE, MAX_PILE = 0.15, 1000, 9999
LONE_RECTANGLE_CHANCE = 0.15
# A few configurations drain very slowly, which shows a cap on the number of steps.
AVALANCHE_CHANCE, AVALANCHE_TOPPLINGS = 0.03, 50_000


def shapes(random: Random, size: int) -> list[Shape]:
    """One of each style."""
    return [shape_with_rows(size, set(rows)) for rows in _rows_by_style(random, size)]


def _rows_by_style(random: Random, size: int) -> list[Sequence[int]]:
    labels = range(1, size)
    thin = min(random.randint(0, 2), size - 1)
    cut = random.randrange(size)
    density = random.random()
    rows_by_style: dict[str, Sequence[int]] = {
        "square": labels[: size // 2],
        "near square": labels[: max(0, size // 2 + random.randint(-2, 2))],
        "rectangle": labels[:cut],
        "wide": labels[:thin],
        "tall": labels[: size - 1 - thin],
        "few rows": random.sample(labels, thin),
        "few columns": random.sample(labels, size - 1 - thin),
        "hook": labels[cut:],
        "staircase": labels[random.randrange(2) :: 2],
        "skewed": [label for label in labels if random.random() < density],
        "uniform": [label for label in labels if random.random() < 0.5],
    }
    return list(rows_by_style.values())


def stable_count(shape: Shape) -> int:
    return prod(shape.degrees[1:])


def sample_sparse_shape(random: Random, permutation: Permutation) -> Shape:
    """A hook with cells added, for as long as it has few stable configurations."""
    size = len(permutation)
    if is_thin(permutation):
        return permutation_shape(permutation)
    height = random.randint(1, size)
    lengths = [size + 1 - height] + [1] * (height - 1)
    for _ in range(random.randrange(2 * size)):
        corners = [row for row in range(1, height) if lengths[row] < lengths[row - 1]]
        if not corners:
            break
        grown = lengths.copy()
        grown[random.choice(corners)] += 1
        if stable_count(Shape(grown)) <= MAX_SAMPLED_STABLE:
            lengths = grown
    return shared_shape(tuple(lengths))


def _burning(random: Random, shape: Shape) -> list[list[int]]:
    """A random order in which every vertex follows one of its neighbours.

    Stepping on from the newest vertex gives long topplings, and from the oldest, short ones.
    """
    source = random.choice(("newest", "newest", "oldest", "any"))
    straying = random.choice((0, 0.1, 0.5))
    burnt, active = {SINK: None}, [SINK]
    while active:
        index = -1 if source == "newest" else 0
        if source == "any" or random.random() < straying:
            index = random.randrange(len(active))
        if unburnt := sorted(shape.neighbours[active[index]].difference(burnt)):
            active.append(random.choice(unburnt))
            burnt[active[-1]] = None
        else:
            del active[index]
    return [[vertex] for vertex in burnt]


def sample_permutation(random: Random, size: int) -> Permutation:
    if random.random() < 0.15:
        return tuple(random.sample(range(1, size + 1), size))
    rows = random.choice(_rows_by_style(random, size))
    return permutation_on(random, shape_with_rows(size, set(rows)))


def permutation_on(random: Random, shape: Shape) -> Permutation:
    return list_blocks(canonical_toppling(shape, later_neighbours(shape, _burning(random, shape))))


def extremes(size: int) -> list[Permutation]:
    """One row, one column, and 2 1 4 3 ..., which has a round of toppling for each letter."""
    letters = range(1, size + 1)
    zigzag = sorted(letters, key=lambda letter: ((letter - 1) // 2, -letter))
    return [tuple(letters), tuple(letters[::-1]), tuple(zigzag)]


def is_thin(permutation: Permutation) -> bool:
    """Whether its shape is one row or one column."""
    return len(descent_bottoms(permutation)) in (0, len(permutation) - 1)


def sample_canonical(random: Random, permutation: Permutation) -> tuple[Permutation, Decoration]:
    bounds = permutation_mu(permutation)
    style = random.choice(("least", "greatest", "extremes", "uniform", "uniform"))
    choices: dict[str, list[tuple[int, ...]]] = {
        "least": [(0,) for _ in bounds],
        "greatest": [(bound - 1,) for bound in bounds],
        "extremes": [(0, bound - 1) for bound in bounds],
        "uniform": [tuple(range(bound)) for bound in bounds],
    }
    return permutation, tuple(map(random.choice, choices[style]))


def sample_filling(random: Random, permutation: Permutation) -> Tableau:
    """An EW-tableau, or one with a cell, two cells or a row changed, or noise."""
    tableau, size = permutation_to_tableau(permutation), len(permutation)
    if size > 3 and random.random() < LONE_RECTANGLE_CHANCE:
        return _sample_lone_rectangle(random, size, min(max(len(tableau), 3), size - 1))
    rows = [list(row) for row in tableau]
    style = random.choice(("valid", "cell", "cell", "cell", "cell", "cells", "row", "noise"))
    if style == "row":
        row = random.choice(rows)
        row[:] = random.choice("01") * len(row)
    elif style == "noise":
        rows[1:] = [random.choices("01", k=len(row)) for row in rows[1:]]
    for _ in range({"cell": 1, "cells": 2}.get(style, 0)):
        row = rows[_sample_index(random, len(rows))]
        place = _sample_index(random, len(row))
        row[place] = "1" if row[place] == "0" else "0"
    return Tableau(map("".join, rows))


def _sample_lone_rectangle(random: Random, size: int, height: int) -> Tableau:
    """A filling whose only fault is one forbidden rectangle, often a very wide or tall one."""
    width = size + 1 - height
    pairs = _sample_pair(random, height - 1), _sample_pair(random, width)
    return with_ones(height, width, zip(*pairs, strict=True))


def with_ones(height: int, width: int, places: Iterable[tuple[int, int]]) -> Tableau:
    """A rectangle with 1s in its top row and at `places`, whose rows count from the second."""
    rows = [["0"] * width for _ in range(height - 1)]
    for row, place in places:
        rows[row][place] = "1"
    return Tableau(["1" * width, *map("".join, rows)])


def _sample_pair(random: Random, length: int) -> list[int]:
    pair = [0, length - 1] if random.random() < 0.5 else random.sample(range(length), 2)
    random.shuffle(pair)
    return pair


def _sample_index(random: Random, length: int) -> int:
    """Any index, but often an end, which is where loops and masks fall short."""
    return random.choice((0, length - 1)) if random.random() < 0.3 else random.randrange(length)


def sample_stable(random: Random, permutation: Permutation) -> tuple[Shape, Configuration]:
    """A recurrent configuration, or one with a grain taken or moved, or any stable one."""
    _, decoration = sample_canonical(random, permutation)
    shape, least = permutation_shape(permutation), permutation_minrec(permutation)
    style = random.choice(("recurrent", "minimal", "taken", "taken", "moved", "moved", "uniform"))
    if style == "uniform":
        return shape, tuple(map(random.randrange, shape.degrees[1:]))
    decorated = style == "recurrent" or (style != "minimal" and random.random() < 0.5)
    heights = list(add_grains(least, decoration) if decorated else least)
    occupied = [index for index, height in enumerate(heights) if height]
    if style in ("taken", "moved") and occupied:
        heights[occupied[_sample_index(random, len(occupied))]] -= 1
    if style == "moved":
        heights[random.randrange(shape.size)] += 1
    return shape, tuple(map(min, heights, maximal_stable(shape)))


def with_unburnt_pair(size: int, row: int) -> tuple[Shape, Configuration]:
    """On a staircase, all vertices burn but an odd `row` and the column after it."""
    shape = shape_with_rows(size, range(1, size, 2))
    heights = list(maximal_stable(shape))
    heights[row - 1 : row + 1] = 0, 0
    return shape, tuple(heights)


def sample_heights(random: Random, permutation: Permutation) -> tuple[Shape, Configuration]:
    size = len(permutation)
    if random.random() < AVALANCHE_CHANCE:
        return _sample_avalanche(random, size)
    shape, base = sample_stable(random, permutation)
    base = random.choice((base, base, maximal_stable(shape), (0,) * size))
    return shape, add_grains(base, _sample_grains(random, shape, base, HEIGHTS_ALLOWANCE))


def _sample_avalanche(random: Random, size: int) -> tuple[Shape, Configuration]:
    """A pile on a single column, which must topple with all its rows to lose one grain."""
    shape, heights = shared_shape((1,) * size), [0] * size
    most = min(MAX_PILE, AVALANCHE_TOPPLINGS // size)
    heights[random.randrange(size)] = random.randint(most // 2, most)
    return shape, tuple(heights)


def sample_decorated(random: Random, permutation: Permutation) -> tuple[Permutation, Decoration]:
    """A permutation whose letters may be unsettled or unstable."""
    _, decoration = sample_canonical(random, permutation)
    base = add_grains(permutation_minrec(permutation), decoration)
    grains = _sample_grains(random, permutation_shape(permutation), base, allowance=1)
    return permutation, add_grains(decoration, grains)


def _sample_grains(random: Random, shape: Shape, base: Configuration, allowance: int) -> Decoration:
    """Grains to add to `base`, halved until they settle within the limit on work."""
    grains, vertex, work = [0] * shape.size, _sample_index(random, shape.size), USUAL_WORK
    style = random.choice(("one", "just unstable", "scattered", "everywhere"))
    if random.random() < PILE_CHANCE:
        grains[vertex], work = random.randint(MIN_PILE, MAX_PILE), PILE_WORK
    elif style == "one":
        grains[vertex] = 1
    elif style == "just unstable":
        grains[vertex] = shape.degrees[vertex + 1] - base[vertex]
    elif style == "scattered":
        grains = random.choices((0, 1, 2, 3), weights=(6, 2, 1, 1), k=shape.size)
    else:
        grains = [random.randint(0, 2 * degree) for degree in shape.degrees[1:]]
    limit = allowance * work // shape.size
    while not settles_within(shape, add_grains(base, tuple(grains)), limit):
        grains = [amount // 2 for amount in grains]
    return tuple(grains)


def settles_within(shape: Shape, configuration: Configuration, topplings: int) -> bool:
    heights, degrees = [0, *configuration], shape.degrees
    while topplings >= 0 and (unstable := [v for v in shape.vertices if heights[v] >= degrees[v]]):
        for vertex in unstable:
            times, heights[vertex] = divmod(heights[vertex], degrees[vertex])
            topplings -= times
            for neighbour in shape.neighbours[vertex]:
                heights[neighbour] += times
    return topplings >= 0
