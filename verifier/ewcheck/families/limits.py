"""Refusing at once a listing that could not finish."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache

from ewcheck.core.errors import InputError
from ewcheck.families.kinds import FILLINGS, MOST_PAIRS, STABLE, Kind
from ewcheck.reference import brute, graphs
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.logic.limits import TooMuch
from ewlogic.logic.work import require_affordable
from ewlogic.models.probing import TooMany

# Past this size one shape's objects no longer fit in memory as Python values.
LARGEST_PLAIN_SIZE = 10
# A formula grows with the fourth power of the size, however few its models are.
LARGEST_SHAPE_SIZE = 30
# Every filling is tried.
MOST_CELLS_FILLED = 25


@cache
def _most(count: Callable[[Shape], int], size: int) -> int:
    return max(map(count, shapes_of_size(size)))


def most_objects(largest: int = LARGEST_PLAIN_SIZE) -> int:
    """As many as any shape up to that size has recurrent configurations."""
    return _most(graphs.spanning_tree_count, largest)


def root(kind: Kind) -> Kind:
    """The named family that a subfamily is cut from, through any number of others."""
    return kind if kind.base is None else root(kind.base)


def outgrows_base(kind: Kind, shape: Shape) -> bool:
    """Whether this is a subfamily that the solver lists, on a shape where its base is too large."""
    if kind.base is None or kind.family is None:
        return False
    try:
        refuse_too_large("", LARGEST_PLAIN_SIZE, shape.size, shape, "", [root(kind)])
    except InputError:
        return True
    return False


@contextmanager
def too_many_refused() -> Iterator[None]:
    """Where there is no result to be inconclusive, a list that was stopped is a refusal too."""
    try:
        yield
    except TooMany as error:
        raise InputError(str(error)) from None


def known_number(kind: Kind, shape: Shape) -> int | None:
    """How many items the shape has, if the reference can say that without listing any."""
    if kind.most is not None:
        return kind.most(shape)
    return None if kind.total is None or kind.needs else kind.total(shape, lambda kind: ())


def _limiting(kinds: Iterable[Kind]) -> list[Kind]:
    """The kinds on whose numbers the work depends.

    A user's own list has no known length. Nor has the solver's list of a subfamily, which is
    stopped when it grows too long.
    """
    found = []
    for kind in kinds:
        if kind.base is not None:
            found += [] if kind.family else _limiting([kind.base])
        elif kind.family is None and (kind.is_relative or kind.is_pair or not kind.needs):
            found += _limiting(kind.needs)
        else:
            found.append(kind)
    return found


def refuse_costly_conditions(kind: Kind, size: int) -> None:
    try:
        require_affordable(kind.conditions, size)
    except TooMuch as error:
        raise InputError(f"{kind.name}: {error}.") from error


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
    kinds, which = list(kinds), "this one has" if shape else f"size {size} has one with"
    for kind in kinds:
        refuse_costly_conditions(kind, size)
        if kind.is_pair and kind.most is not None:
            count = kind.most(shape) if shape else _most(kind.most, size)
            if count > MOST_PAIRS:
                raise refuse(f"shapes with {MOST_PAIRS:,} pairs of objects; {which} {count:,}")
    kinds = _limiting(kinds)
    if FILLINGS in kinds:
        cells = sum(shape) if shape else _most(sum, size)
        if cells > MOST_CELLS_FILLED:
            raise refuse(f"the fillings of shapes with {MOST_CELLS_FILLED} cells; {which} {cells}")
    if shape is None or size <= largest:
        return
    stable, most_stable = brute.stable_count(shape), _most(brute.stable_count, largest)
    if stable <= most_stable:
        return
    most = most_objects(largest)
    for kind in kinds:
        if kind.most is None and kind is not FILLINGS:
            raise refuse(
                f"shapes with {most_stable:,} stable configurations, and this one has {stable:,}"
            )
        if kind.most is not None and (count := kind.most(shape)) > most:
            raise refuse(f"shapes with {most:,} objects, and this one has {count:,} ({kind.name})")
