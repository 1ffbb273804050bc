"""Piles of every small height, and at and around each power of two and of ten.

These are the edges of bytes, words, floats and printed digits. A stable result tells a pile only
modulo a number that depends on the graph, so the shapes have degrees with odd prime factors: no
lost power of two or ten goes unseen on all of them.
"""

from collections.abc import Iterator
from itertools import cycle
from random import Random

from ewcheck.reference.shapes import Shape, shared_shape
from ewcheck.validation.inputs import domains, sampling
from ewcheck.validation.inputs.domains import Domain
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.inputs.sweeps import Step, at_random, replaced

# The library's limit on the sum of a decoration: Algorithm 5.7 topples one letter at a time.
MAX_ALGORITHM_GRAINS = 100_000
EVERY_HEIGHT_TO = 1030
# Up to here an edge is tried on every vertex, and above it on a few, to spare slow code.
EVERY_VERTEX_TO, FEW_VERTICES = 4100, 3
# Its vertices have the degrees 1, 2, 3, 4 and 7.
MIXED = Shape((7, 7, 3, 1))
SHAPES = (Shape((3, 3)), MIXED, Shape((5, 5, 5)), Shape((11, 11)))

# An input, and the index of the vertex that gets the pile.
Place = tuple[Arguments, int]


def edges(highest: int) -> list[int]:
    powers = {base**k for base in (2, 10) for k in range(2, highest.bit_length())}
    return sorted(power for power in powers | {10, highest} if 2 < power <= highest)


def by_height(domain: Domain, seed: int, largest: int, highest: int | None) -> Iterator[Step]:
    """For the two domains that bound no height. Every step has one greatest height."""
    if domain.finite:
        return
    limit = MAX_ALGORITHM_GRAINS if domain is domains.DECORATED else domains.MAX_HEIGHT
    top, random = limit if highest is None else min(limit, highest), Random(f"{seed}/piles")
    places = [place for shape in SHAPES for place in _places(domain, random, shape)]
    turns = cycle(random.sample(places, len(places)))
    inputs = [_piled(next(turns), height) for height in range(min(top, EVERY_HEIGHT_TO) + 1)]
    for edge in edges(top):
        inputs += _around(domain, random, edge, largest)
    if domain is domains.DECORATED:
        inputs = [_within_the_limit(*each) for each in inputs]
    by_top: dict[int, list[Arguments]] = {}
    for each in dict.fromkeys(inputs):
        if max(each[1]) <= top:
            by_top.setdefault(max(each[1]), []).append(each)
    yield from sorted(by_top.items())


def _around(domain: Domain, random: Random, edge: int, largest: int) -> Iterator[Arguments]:
    mixed = _places(domain, random, MIXED)
    # The lowest of these heights takes the most topplings. Code that topples one vertex at a time
    # thus runs out of time on one call, and not after a dozen that each just finish.
    owner = mixed[0][0][0]
    yield owner, (edge - 2,) * MIXED.size
    if edge <= EVERY_VERTEX_TO:
        yield from ((owner, (height,) * MIXED.size) for height in (edge - 1, edge, edge + 1))
    else:
        by_degree = {
            MIXED.degrees[place[1] + 1]: place for place in random.sample(mixed, MIXED.size)
        }
        mixed = random.sample(list(by_degree.values()), FEW_VERTICES - 1)
    places = [*mixed, random.choice(_places(domain, random, SHAPES[-1]))]
    for height in (edge - 1, edge, edge + 1):
        yield from (_piled(place, height) for place in places)
    yield from (_piled(random.choice(places), height) for height in (edge - 2, edge + 2))
    # A quotient from a reciprocal is first wrong at a multiple of the degree, or just below one.
    most = min(edge, largest - 1 if domain is domains.HEIGHTS else 12)
    for below in (0, 1):
        degree = random.randint(3, most)
        hub = _places(domain, random, shared_shape((degree, degree)))[0]
        yield _piled(hub, edge // degree * degree - below)


def _places(domain: Domain, random: Random, shape: Shape) -> list[Place]:
    """Each vertex of one object on the shape."""
    given = domain.of(*at_random(random, sampling.permutation_on(random, shape)))
    return [(given, index) for index in range(shape.size)]


def _piled(place: Place, height: int) -> Arguments:
    (owner, amounts), index = place
    return owner, replaced(amounts, index, height)


def _within_the_limit(permutation: tuple[int, ...], decoration: tuple[int, ...]) -> Arguments:
    """The greatest pile alone, if all together are too many grains."""
    if sum(decoration) <= MAX_ALGORITHM_GRAINS:
        return permutation, decoration
    pile = max(decoration)
    return permutation, replaced((0,) * len(decoration), decoration.index(pile), pile)
