"""Pairs of objects on one shape, and the objects of any kind as tables for formulas."""

from collections.abc import Iterable, Iterator
from itertools import islice
from math import prod
from typing import Any

import numpy as np

from ewcheck.families.kinds import MOST_PAIRS, Item, Kind, Source
from ewcheck.families.limits import known_number
from ewcheck.families.worlds import SolverWorld, World, frame_of
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import Undecided
from ewlogic.models.listing import CHUNK, Objects
from ewlogic.models.search import Matrix
from ewlogic.paper.families import OTHER, VIEWS


def pairs_of(first: Kind, second: Kind) -> Kind:
    """Each object of the first kind with each of the second. An item has the values of both."""
    name, split = f"pairs of {first.name} and {second.name}", len(first.fields)

    def is_member(shape: Shape, *item: Any) -> bool:
        world = World(shape)
        return world.contains(first, item[:split]) and world.contains(second, item[split:])

    def derive(shape: Shape, source: Source) -> Iterable[Item]:
        firsts, seconds = list(source(first)), list(source(second))
        _require_few(name, len(firsts) * len(seconds))
        return (x + y for x in firsts for y in seconds)

    def most(shape: Shape) -> int:
        return prod(known_number(kind, shape) or 0 for kind in (first, second))

    fields = (*first.fields, *[OTHER + field for field in second.fields])
    is_known = all(known_number(kind, Shape([1])) is not None for kind in (first, second))
    needs = (first, second)
    return Kind(
        name, fields, is_member, derive, needs=needs, most=most if is_known else None, is_pair=True
    )


def _require_few(name: str, count: int) -> None:
    """For a family of the user's own, whose number is known only once it is listed."""
    if count > MOST_PAIRS:
        raise Undecided(f"the shape has {count:,} {name}, and the limit is {MOST_PAIRS:,}")


def _tables(world: SolverWorld, kind: Kind) -> Iterator[Matrix]:
    if kind.is_pair:
        first, second = kind.needs
        _require_few(kind.name, world.count(first) * world.count(second))
        if world.count(second):
            seconds = np.vstack(list(_tables(world, second)))
            for firsts in _tables(world, first):
                count = len(firsts) * len(seconds)
                for start in range(0, count, CHUNK):
                    i, j = np.divmod(np.arange(start, min(start + CHUNK, count)), len(seconds))
                    yield np.hstack([firsts[i], seconds[j]])
    elif kind.family is not None:
        yield from world.listing(kind).tables()
    elif world.count(kind):
        # The shape itself, which has no values.
        yield np.empty((1, 0), dtype=np.int8)


def in_chunks(world: SolverWorld, kind: Kind) -> Iterable[Objects]:
    """The objects of a kind that a formula can be about, in order, ready for terms."""
    if kind.family is not None:
        return world.listing(kind).chunks()
    parts, frame = [VIEWS[field] for field in kind.fields], frame_of(kind, world.shape)
    return (Objects(parts, frame, table) for table in _tables(world, kind))


def item_at(world: SolverWorld, kind: Kind, index: int) -> Item:
    """By its place among those of `in_chunks`."""
    if kind.is_pair:
        first, second = kind.needs
        i, j = divmod(index, world.count(second))
        return item_at(world, first, i) + item_at(world, second, j)
    if kind.family is None:
        return next(islice(world.objects(kind), index, None))
    return world.item(kind, index)
