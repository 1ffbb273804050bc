"""Refusing at once a listing that could not finish."""

from ewcheck.core.errors import InputError
from ewcheck.reference import brute
from ewcheck.reference.shapes import Shape, shapes_of_size

# A formula grows with the fourth power of the size, however few its models are.
LARGEST_SHAPE_SIZE = 30


def stable_limit(size: int) -> int:
    """The most stable configurations on any shape of the size; memory grows with them."""
    return max(map(brute.stable_count, shapes_of_size(size)))


def refuse_too_large(what: str, largest: int, size: int, shape: Shape | None, advice: str) -> None:
    """A single shape may be larger than `largest`, if it is no more work than one of that size."""
    if size <= largest:
        return
    if shape is None:
        raise InputError(f"{what} is limited to size {largest}, not {size}.{advice}")
    if size > LARGEST_SHAPE_SIZE:
        raise InputError(
            f"{what} is limited to shapes of size {LARGEST_SHAPE_SIZE}, "
            f"and this one has size {size}.{advice}"
        )
    if brute.stable_count(shape) > stable_limit(largest):
        raise InputError(
            f"{what} is limited to shapes with {stable_limit(largest):,} stable configurations, "
            f"and this one has {brute.stable_count(shape):,}.{advice}"
        )
