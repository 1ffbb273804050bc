"""Inputs of every size and degree, and with many cells or rounds of toppling.

A buffer that is one place short fails at a single length, so no length may be skipped. Thin shapes
make that affordable: two vertices, the hubs, are joined to nearly all others, and their degrees,
heights, decorations and blocks grow with the size.
"""

from collections.abc import Iterator
from functools import lru_cache
from heapq import nlargest
from math import isqrt
from random import Random

from ewcheck.reference.permutations import Permutation, permutation_mu
from ewcheck.reference.shapes import SINK, Shape, shape_with_rows, shared_shape
from ewcheck.reference.tableaux import Tableau
from ewcheck.validation.inputs import domains, sampling
from ewcheck.validation.inputs.domains import Decorated, Domain, undecorated
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.settings import MAX_SAMPLE_SIZE

# A measure that rises, such as the size, and the inputs that have it.
Step = tuple[int, list[Arguments]]

FIRST_SIZE = 8
# Code changes its method, or its buffers end, at round numbers.
LANDMARKS = (48, 50, 64, 96, 100, 128, 150, 192, 200, 256, 300)
# Each size has a wide or a tall object by turns, which leaves out no degree of a row or a column.
# These sizes have both, so that no width, height or length of a block near a landmark is left out.
BOTH_WAYS = {*range(137), *range(191, 208), *range(249, 265), *range(298, 301)}
CELL_COUNTS = (64, 100, 128, 256, 512, 1000, 1024, 2048, 4096)
ROUND_COUNTS = (31, 32, 33, 50, 63, 64, 65, 100, 127, 128, 257)
DENSE_SIZES = (60, 90, 160)
# They have 2,025, 4,096 and 5,400 recurrent configurations.
MANY_RECURRENTS = (Shape((5, 5, 5)), Shape((4, 4, 4, 4)), Shape((5, 5, 5, 2)))
# So many vertices stand apart from the crowd, so that not all of them look alike.
STRAGGLERS = 2
MAX_FLIPS = 8
# After so many calls a byte comes back, signed or not, and with or without a reserved value.
WRAP_PERIODS = (256, 255, 254, 128, 127)
# The inputs in between have size 66, since up to 64 vertices code often takes another path.
WRAP_ARM = 33
# A pile of so many times its degree takes about four rounds for each vertex.
SLOW_PILE = 4


def fullest(permutation: Permutation) -> Decorated:
    return permutation, tuple([bound - 1 for bound in permutation_mu(permutation)])


def _wide(random: Random, size: int) -> Decorated:
    """Rows 1 and 3, of two degrees. One topples before nearly all columns, and the other after."""
    early, late = random.sample((1, 3), 2)
    first, crowd, last = _apart(random, range(4, size + 1), 2)
    return fullest((2, *first, early, *crowd, late, *last))


def _tall(random: Random, size: int) -> Decorated:
    """Two columns, of two degrees. One topples before all rows, and the other after nearly all."""
    last, crowd = _apart(random, range(1, size - 2), 1)
    early, late = random.sample((size - 2, size), 2)
    (crowd if early == size else last).append(size - 1)
    return fullest((early, *crowd[::-1], late, *last[::-1]))


def _apart(random: Random, labels: range, groups: int) -> list[list[int]]:
    """Groups of stragglers, with all other labels in second place. Each list ascends."""
    chosen = random.sample(labels, groups * STRAGGLERS)
    first, *more = (sorted(chosen[start::groups]) for start in range(groups))
    return [first, sorted(set(labels).difference(chosen)), *more]


def fat_hook(random: Random, size: int) -> Permutation:
    """Many rows, columns and degrees on few cells: two arms that thicken towards their corner."""
    bend = random.randint(size // 3, 2 * size // 3)
    long_rows = random.sample(range(1, bend), min(3, bend - 1))
    long_columns = random.sample(range(bend, size), min(3, size - bend - 1))
    rows = {*long_rows, *range(bend, size)}.difference(long_columns)
    return sampling.permutation_on(random, shape_with_rows(size, rows))


def at_random(random: Random, permutation: Permutation) -> Decorated:
    return permutation, tuple(map(random.randrange, permutation_mu(permutation)))


@lru_cache(maxsize=MAX_SAMPLE_SIZE)
def _objects_of_size(seed: int, size: int) -> list[Decorated]:
    random = Random(f"{seed}/objects/{size}")
    objects = [_wide(random, size), _tall(random, size)]
    if size not in BOTH_WAYS:
        del objects[1 - size % 2]
    if not {size - 1, size, size + 1}.isdisjoint(LANDMARKS):
        objects += map(undecorated, sampling.extremes(size)[:2])
    if size in LANDMARKS:
        objects.append(fullest((*range(2, size + 1), 1)))
    if size - 1 in LANDMARKS or size == LANDMARKS[-1]:
        objects.append(at_random(random, fat_hook(random, size)))
    return objects


def by_size(domain: Domain, seed: int, largest: int) -> Iterator[Step]:
    for size in range(FIRST_SIZE, largest + 1):
        random = Random(f"{seed}/size/{size}")
        if domain is domains.SHAPES:
            yield size, [(shape,) for shape in _sparse_shapes(random, size)]
        else:
            yield size, _inputs(domain, random, _objects_of_size(seed, size))


def _sparse_shapes(random: Random, size: int) -> list[Shape]:
    """Few stable configurations: a long row with a small corner, and a long column."""
    corner = random.choice(((3,), (2, 2), (2, 1))) if size - 1 in LANDMARKS else (2,)
    return [shared_shape(x) for x in ((size,), (size - len(corner), *corner), (1,) * size)]


def by_rounds(domain: Domain, seed: int, largest: int) -> Iterator[Step]:
    """Staircases on which each round topples one vertex, and at the largest size a few do more."""
    if domain is domains.SHAPES:
        return
    random = Random(f"{seed}/rounds")
    for size in (*(size for size in ROUND_COUNTS if size < largest), largest):
        letters = list(sampling.extremes(size)[-1])
        if size == largest:
            for place in [*random.sample(range(0, size - 3, 4), size // 50), size // 4 * 4 - 4]:
                letters[place : place + 4] = [place + 2, place + 4, place + 3, place + 1]
        decorated = at_random(random, tuple(letters))
        inputs = _inputs(domain, random, [decorated])
        if not domain.finite:
            inputs.append(_with_the_sink_toppled(domain, decorated))
        if domain is domains.HEIGHTS:
            # One column loses a single grain each time that all its vertices have toppled.
            column = shared_shape((1,) * size)
            inputs.append((column, replaced((0,) * size, size - 1, SLOW_PILE * size)))
        yield size, inputs


def _with_the_sink_toppled(domain: Domain, decorated: Decorated) -> Arguments:
    """Each column has one grain more, so that the whole canonical toppling takes place."""
    owner, amounts = domain.of(*decorated)
    columns = domain.shape_of((owner,)).neighbours[SINK]
    return owner, tuple(x + (vertex in columns) for vertex, x in enumerate(amounts, 1))


def by_cells(domain: Domain, seed: int, largest: int) -> Iterator[Step]:
    """Nearly square shapes with a round number of cells, and then the densest shapes."""
    if domain is domains.SHAPES:
        yield from ((sum(shape), [(shape,)]) for shape in MANY_RECURRENTS)
        return
    random = Random(f"{seed}/cells")
    objects = [
        at_random(random, sampling.permutation_on(random, _with_cells(count + excess)))
        for count in CELL_COUNTS
        for excess in (0, 1)
    ]
    objects += [
        at_random(random, tuple(random.sample(range(1, size + 1), size))) for size in DENSE_SIZES
    ]
    objects = [each for each in objects if len(each[0]) <= largest]
    # The long topplings have as many cells. Only here do the heights add up to over 2^15.
    size = largest if domain.has_amounts else min(largest, DENSE_SIZES[-1])
    square = shape_with_rows(size, range(1, size // 2))
    objects.append(fullest(sampling.permutation_on(random, square)))
    steps = [(sum(domains.PERMUTATIONS.shape_of(each)), each) for each in objects]
    for cells, each in sorted(steps):
        yield cells, _inputs(domain, random, [each])


def after_a_wrap(domain: Domain, seed: int) -> Iterator[Step]:
    """One step of many calls, for a table that is stamped with a call's number and never cleared.

    Ever smaller inputs each leave their last entries untouched. When the largest is asked again,
    those entries are as many calls old as it takes a byte to wrap.
    """
    random = Random(f"{seed}/wrap")
    ladder = [_hook(domain, random, WRAP_ARM + k) for k in range(len(WRAP_PERIODS), -1, -1)]
    ages = range(max(WRAP_PERIODS), 0, -1)
    rungs = iter(ladder)
    calls = [next(rungs) if age in WRAP_PERIODS else ladder[-1] for age in ages]
    yield domain.size_of(ladder[0]), [*calls, ladder[0]]


def _hook(domain: Domain, random: Random, arm: int) -> Arguments:
    """An input on which each vertex takes part."""
    lengths = (2 * arm,) if domain is domains.SHAPES else (arm,) + (1,) * arm
    decorated = at_random(random, sampling.permutation_on(random, shared_shape(lengths)))
    return domain.of(*decorated) if domain.finite else _with_the_sink_toppled(domain, decorated)


def _with_cells(count: int) -> Shape:
    full_rows, rest = divmod(count, width := isqrt(count))
    return shared_shape((width,) * full_rows + (rest,) * bool(rest))


def _inputs(domain: Domain, random: Random, objects: list[Decorated]) -> list[Arguments]:
    """The objects as inputs. A domain that holds more than these gets some of the rest too."""
    inputs = []
    for permutation, decoration in objects:
        given = domain.of(permutation, decoration)
        if domain is domains.FILLINGS:
            inputs += [given, *_some(random, len(permutation), _spoilt_fillings(random, *given))]
        elif domain is domains.STABLE:
            least = domain.of(*undecorated(permutation))
            spoilt = _short_of_a_grain(permutation, *least)
            inputs += [given, *_some(random, len(permutation), spoilt, least)]
        elif domain is domains.HEIGHTS:
            inputs += _unstable(random, *given)
        elif domain is domains.DECORATED:
            inputs.append(_overfull(random, permutation, decoration))
        else:
            inputs.append(given)
    return list(dict.fromkeys(inputs))


def _some(
    random: Random, size: int, non_examples: Iterator[Arguments], *more: Arguments
) -> list[Arguments]:
    """All of them near a landmark, and elsewhere two non-examples."""
    listed = list(non_examples)
    return [*more, *listed] if size in BOTH_WAYS else random.sample(listed, min(2, len(listed)))


def _spoilt_fillings(random: Random, tableau: Tableau) -> Iterator[Arguments]:
    """One fault of each kind, at the very ends, where a short loop or mask does not look."""
    top, width = tableau[0], len(tableau[0])
    for spoilt_top in ("0" + top[1:], top[1:] + "0"):
        yield (Tableau([spoilt_top, *("0" * len(row) for row in tableau[1:])]),)
    if len(tableau) > 1:
        yield (Tableau([*tableau[:-1], "1" * len(tableau[-1])]),)
    # Among many different rows, any one cell may be the fault.
    for _ in range(min(len(set(tableau)) // 5, MAX_FLIPS)):
        index = random.randrange(len(tableau))
        row = tableau[index]
        place = random.randrange(len(row))
        flipped = f"{row[:place]}{1 - int(row[place])}{row[place + 1 :]}"
        yield (Tableau([*tableau[:index], flipped, *tableau[index + 1 :]]),)
    if len(tableau) > 2 and width > 1 and len(tableau) * width < 3 * sum(tableau.shape):
        last = len(tableau) - 2
        for rows, columns in (
            ((0, last), (0, width - 1)),
            ((last - 1, last), (width - 1, width - 2)),
            ((0, 1), (1, 0)),
            (random.sample(range(last + 1), 2), random.sample(range(width), 2)),
        ):
            yield (sampling.with_ones(len(tableau), width, zip(rows, columns, strict=True)),)


def _short_of_a_grain(
    permutation: Permutation, shape: Shape, least: tuple[int, ...]
) -> Iterator[Arguments]:
    """The fire dies at its very end, at either end of the labels, or at the fullest vertex."""
    occupied = [vertex for vertex in permutation if least[vertex - 1]]
    if occupied:
        for vertex in (occupied[-1], min(occupied), max(occupied), least.index(max(least)) + 1):
            yield shape, replaced(least, vertex - 1, least[vertex - 1] - 1)


def _unstable(random: Random, shape: Shape, heights: tuple[int, ...]) -> Iterator[Arguments]:
    """An avalanche, and the two greatest degrees at a multiple of themselves and just below one."""
    degrees, empty = shape.degrees[1:], (0,) * shape.size
    hubs = nlargest(2, range(shape.size), degrees.__getitem__)
    yield shape, replaced(heights, hubs[0], degrees[hubs[0]])
    # Hubs that the sink drains slowly would take quadratic time to topple more than once.
    if is_wide := shape[0] >= len(shape):
        yield shape, degrees
    for exact, short in (hubs, hubs[::-1]):
        times = random.randint(1, 4) if is_wide else 1
        piled = replaced(empty, exact, times * degrees[exact])
        yield shape, replaced(piled, short, times * degrees[short] - 1)


def _overfull(random: Random, permutation: Permutation, decoration: tuple[int, ...]) -> Arguments:
    """One letter has a grain too many for its place."""
    index = decoration.index(max(decoration)) if random.random() < 0.5 else permutation[0] - 1
    return permutation, replaced(decoration, index, permutation_mu(permutation)[index])


def replaced(numbers: tuple[int, ...], index: int, value: int) -> tuple[int, ...]:
    return (*numbers[:index], value, *numbers[index + 1 :])
