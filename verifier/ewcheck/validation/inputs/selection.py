"""The inputs of a run: the solver's models, then seeded samples, and last a few large ones."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import cycle, islice
from random import Random
from typing import Any

from ewcheck.families import solved
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.shapes import Shape
from ewcheck.validation.inputs import sampling
from ewcheck.validation.inputs.domains import USUAL_SAMPLES, Decorated, Domain, undecorated
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.settings import DEFAULT_SAMPLE_SIZE, LARGE_SIZES, Settings

# The largest size gets this many times the usual samples: it shows the most kinds of bug.
LARGEST_SIZE_WEIGHT = 8
# A large sample has no more cells than the longest toppling needs, so that slow code keeps up.
MAX_LARGE_CELLS = 2250
# Above this size, that limit holds for the usual samples too.
MAX_DENSE_SIZE = 150
MAX_SHARED_SIZE, SHARED_PER_SIZE = 12, 2


# Several functions share a kind. This holds all kinds up to the default size.
@lru_cache(maxsize=1024)
def _models(kind: str, shape: Shape) -> list[Any]:
    return solved.solver_objects(kind, shape)


def listed_sizes(domain: Domain, settings: Settings) -> range:
    return range(1, min(settings.max_size, domain.max_listed_size) + 1)


def listed_inputs(domain: Domain, shape: Shape) -> list[Arguments]:
    return list(domain.listed(_models, shape))


def sampled_sizes(domain: Domain, settings: Settings) -> range:
    first = listed_sizes(domain, settings).stop if domain.finite else 1
    return range(first, settings.each_size_to + 1)


def low_enough(domain: Domain, settings: Settings, inputs: list[Arguments]) -> list[Arguments]:
    highest = settings.max_height
    return inputs if highest is None else [x for x in inputs if domain.height_of(x) <= highest]


def _samples_of_size(domain: Domain, settings: Settings, size: int) -> list[Arguments]:
    weight = LARGEST_SIZE_WEIGHT if size == settings.each_size_to else 1
    drawn = first_samples(domain, settings.seed, size, weight * domain.samples_per_size)
    return low_enough(domain, settings, drawn)


def usual_samples(domain: Domain, settings: Settings) -> Iterator[tuple[int, list[Arguments]]]:
    return ((n, _samples_of_size(domain, settings, n)) for n in sampled_sizes(domain, settings))


def large_samples(domain: Domain, settings: Settings) -> list[Arguments]:
    inputs = large_inputs(domain, settings.seed) if settings.large_inputs else []
    return low_enough(domain, settings, inputs)


def repeated_samples(domain: Domain, settings: Settings) -> list[Arguments]:
    """One that was asked before of every third size, the largest first."""
    sizes = [size for size in sampled_sizes(domain, settings) if size <= DEFAULT_SAMPLE_SIZE]
    return [x for size in sizes[::-3] for x in _samples_of_size(domain, settings, size)[:1]]


def shared_objects(settings: Settings) -> Iterator[Decorated]:
    """Small objects that every domain has in some form."""
    random = Random(f"{settings.seed}/shared")
    sizes = range(1, min(max(settings.max_size, settings.each_size_to), MAX_SHARED_SIZE) + 1)
    for size in [*sizes, *sizes[::-1]]:
        for _ in range(min(size, SHARED_PER_SIZE)):
            shape = sampling.sample_sparse_shape(random, sampling.sample_permutation(random, size))
            word = sampling.permutation_on(random, shape)
            yield from dict.fromkeys([undecorated(word), sampling.sample_canonical(random, word)])


@lru_cache(maxsize=8192)
def _permutation(seed: int, size: int, number: int) -> Permutation:
    random = Random(f"{seed}/{size}/{number}")
    if size <= MAX_DENSE_SIZE:
        return sampling.sample_permutation(random, size)
    shapes = [shape for shape in sampling.shapes(random, size) if sum(shape) <= MAX_LARGE_CELLS]
    return sampling.permutation_on(random, random.choice(shapes))


def _made_from(domain: Domain, seed: int, permutations: list[Permutation]) -> list[Arguments]:
    """Distinct inputs, which other sizes and functions do not affect."""
    random = Random(f"{seed}/{domain.member}/{len(permutations[0])}")
    return list(dict.fromkeys(domain.sample(random, word) for word in permutations))


# The functions of one domain are checked one after another.
@lru_cache(maxsize=128)
def first_samples(domain: Domain, seed: int, size: int, count: int) -> list[Arguments]:
    return _made_from(domain, seed, [_permutation(seed, size, number) for number in range(count)])


@lru_cache(maxsize=16)
def _large_permutations(seed: int, size: int) -> list[Permutation]:
    """Two for each style of shape."""
    random = Random(f"{seed}/{size}")
    shapes = sampling.shapes(random, size) + sampling.shapes(random, size)
    return [sampling.permutation_on(random, x) for x in shapes if sum(x) <= MAX_LARGE_CELLS]


@lru_cache(maxsize=32)
def large_inputs(domain: Domain, seed: int) -> list[Arguments]:
    """Those with the fewest cells come first, as they are the quickest to shrink and to read."""
    inputs = list(domain.fixed)
    for size in LARGE_SIZES:
        permutations = _large_permutations(seed, size)
        count = len(permutations) * domain.samples_per_size // USUAL_SAMPLES
        inputs += map(domain.demanding, sampling.extremes(size))
        inputs += _made_from(domain, seed, list(islice(cycle(permutations), count)))
    return sorted(dict.fromkeys(inputs), key=lambda arguments: sum(domain.shape_of(arguments)))
