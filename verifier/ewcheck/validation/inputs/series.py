"""The series of inputs that follow the samples. Each rises, so a time-out can end it."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ewcheck.validation.inputs import pairs, piles, selection, sweeps
from ewcheck.validation.inputs.domains import Domain
from ewcheck.validation.inputs.sweeps import Step
from ewcheck.validation.settings import Settings


class Series(NamedTuple):
    name: str
    # How to say that it has reached a step, with a place for the step's number.
    reach: str
    steps: Iterable[Step]


def series_of(
    domain: Domain, answer: Callable[..., object], settings: Settings
) -> Iterator[Series]:
    """`answer` gives the right result, which tells the pairs worth asking."""
    if not settings.large_inputs:
        return
    seed, largest = settings.seed, settings.series_to
    by_size, by_rounds, by_cells = _sweeps(domain, seed, largest)
    for series in (
        Series("sizes", "size {:,}", by_size),
        Series("pairs", "size {:,}", pairs.by_size(domain, answer, seed, largest)),
        Series("long topplings", "size {:,}", by_rounds),
        Series("dense shapes", "{:,} cells", by_cells),
        Series("repeated calls", "size {:,}", sweeps.after_a_wrap(domain, seed)),
        Series("piles", "height {:,}", piles.by_height(domain, seed, largest, settings.max_height)),
    ):
        steps = ((n, selection.low_enough(domain, settings, inputs)) for n, inputs in series.steps)
        yield series._replace(steps=[(number, inputs) for number, inputs in steps if inputs])


# The functions of one domain are checked one after another.
@lru_cache(maxsize=1)
def _sweeps(domain: Domain, seed: int, largest: int) -> list[list[Step]]:
    makers = (sweeps.by_size, sweeps.by_rounds, sweeps.by_cells)
    return [list(make(domain, seed, largest)) for make in makers]
