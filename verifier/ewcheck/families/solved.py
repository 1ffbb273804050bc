"""A whole family on one shape, as plain values."""

from collections.abc import Iterable, Iterator
from operator import itemgetter
from typing import Any

from ewcheck.families.kinds import KINDS, Item, Kind, public_kind
from ewcheck.families.limits import LARGEST_PLAIN_SIZE, refuse_too_large
from ewcheck.families.worlds import SolverWorld
from ewcheck.parsing.domains import as_shape
from ewcheck.reference.shapes import Shape


def bare(kind: Kind, items: Iterable[Item]) -> Iterator[Any]:
    return map(itemgetter(0), items) if len(kind.fields) == 1 else iter(items)


def solver_objects(kind: str, shape: Shape) -> list[Any]:
    """The solver's models of one kind, sorted, and confirmed and counted by the reference."""
    world = SolverWorld(shape)
    world.audit(KINDS[kind])
    return sorted(bare(KINDS[kind], world.objects(KINDS[kind])))


def objects(family: str, shape: Iterable[int] | str) -> Iterator[Any]:
    """The objects of a family that `ewcheck list` names, in its order.

    Each is a bare value, or a pair with the decoration second.
    """
    kind, world = public_kind(str(family)), SolverWorld(as_shape(shape))
    refuse_too_large("listing", LARGEST_PLAIN_SIZE, world.shape.size, world.shape, "", [kind])
    world.confirm(kind)
    return bare(kind, world.objects(kind))
