"""Refusing at once a listing that could not finish."""

from collections.abc import Callable, Iterable
from functools import cache

from ewcheck.core.errors import InputError
from ewcheck.families.kinds import FILLINGS, STABLE, Kind
from ewcheck.reference import brute, graphs
from ewcheck.reference.shapes import Shape, shapes_of_size

# Past this size one shape's objects no longer fit in memory as Python values.
LARGEST_PLAIN_SIZE = 10
# A formula grows with the fourth power of the size, however few its models are.
LARGEST_SHAPE_SIZE = 30
# Every filling is tried, to audit a subfamily of them.
MOST_CELLS_FILLED = 25


@cache
def _most(count: Callable[[Shape], int], size: int) -> int:
    return max(map(count, shapes_of_size(size)))


def known_number(kind: Kind, shape: Shape) -> int | None:
    """How many items the shape has, if the reference can say that without listing any."""
    if kind.most is not None:
        return kind.most(shape)
    return None if kind.total is None or kind.needs else kind.total(shape, lambda kind: ())


def _limiting(kinds: Iterable[Kind]) -> list[Kind]:
    """The kinds on whose numbers the work depends. A user's own list has no known length."""
    found = []
    for kind in kinds:
        if kind.base is not None:
            found += _limiting([kind.base])
        elif kind.family is None and (kind.is_relative or not kind.needs):
            found += _limiting(kind.needs)
        else:
            found.append(kind)
    return found


def refuse_too_large(
    what: str,
    largest: int,
    size: int,
    shape: Shape | None,
    advice: str,
    kinds: Iterable[Kind] = (STABLE,),
) -> None:
    """A single shape may be larger than `largest`, if its `kinds` are no more work to list."""

    def refuse(limit: str) -> InputError:
        return InputError(f"{what} is limited to {limit}.{advice}")

    if size > largest and shape is None:
        raise refuse(f"size {largest}, not {size}")
    if size > max(largest, LARGEST_SHAPE_SIZE):
        raise refuse(f"shapes of size {LARGEST_SHAPE_SIZE}, and this one has size {size}")
    kinds = _limiting(kinds)
    if FILLINGS in kinds:
        cells = sum(shape) if shape else _most(sum, size)
        if cells > MOST_CELLS_FILLED:
            which = "this one has" if shape else f"size {size} has one with"
            raise refuse(f"the fillings of shapes with {MOST_CELLS_FILLED} cells; {which} {cells}")
    if shape is None or size <= largest:
        return
    stable, most_stable = brute.stable_count(shape), _most(brute.stable_count, largest)
    if stable <= most_stable:
        return
    most = _most(graphs.spanning_tree_count, largest)
    for kind in kinds:
        if kind.most is None and kind is not FILLINGS:
            raise refuse(
                f"shapes with {most_stable:,} stable configurations, and this one has {stable:,}"
            )
        if kind.most is not None and (count := kind.most(shape)) > most:
            raise refuse(f"shapes with {most:,} objects, and this one has {count:,} ({kind.name})")
