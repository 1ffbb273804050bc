"""The inputs of a run: the solver's models first, and then seeded samples."""

from functools import lru_cache
from random import Random
from typing import Any

from ewcheck.families import solved
from ewcheck.reference.shapes import Shape
from ewcheck.validation.calling.protocol import Undecided
from ewcheck.validation.inputs.domains import Domain
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.settings import Settings
from ewlogic.backends import solvers

# The largest size gets this many times the usual samples: it shows the most kinds of bug.
LARGEST_SIZE_WEIGHT = 8


# Several functions share a kind. This holds all kinds up to the default size.
@lru_cache(maxsize=512)
def _models(kind: str, shape: Shape) -> list[Any]:
    try:
        return solved.solver_objects(kind, shape)
    except solvers.Undecided as reason:
        raise Undecided(f"its inputs could not be listed: {reason}") from None


def listed_sizes(domain: Domain, settings: Settings) -> range:
    return range(1, min(settings.max_size, domain.max_listed_size) + 1)


def listed_inputs(domain: Domain, shape: Shape) -> list[Arguments]:
    return list(domain.listed(_models, shape))


def sampled_sizes(domain: Domain, settings: Settings) -> range:
    first = listed_sizes(domain, settings).stop if domain.finite else 1
    return range(first, settings.sample_size + 1)


def sampled_inputs(domain: Domain, settings: Settings, size: int) -> list[Arguments]:
    weight = LARGEST_SIZE_WEIGHT if size == settings.sample_size else 1
    return first_samples(domain, settings.seed, size, weight * domain.samples_per_size)


@lru_cache(maxsize=1024)
def first_samples(domain: Domain, seed: int, size: int, count: int) -> list[Arguments]:
    """The distinct ones among `count` samples. Other sizes and functions do not affect them."""
    random = Random(f"{seed}/{domain.member}/{size}")
    return list(dict.fromkeys(domain.sample(random, size) for _ in range(count)))
