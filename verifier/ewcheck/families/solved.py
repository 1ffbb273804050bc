"""A whole family on one shape, as plain values."""

from collections.abc import Iterable, Iterator
from operator import itemgetter
from typing import Any

from ewcheck.families.kinds import KINDS, Item, Kind
from ewcheck.families.worlds import SolverWorld
from ewcheck.reference.shapes import Shape


def bare(kind: Kind, items: Iterable[Item]) -> Iterator[Any]:
    return map(itemgetter(0), items) if len(kind.fields) == 1 else iter(items)


def solver_objects(kind: str, shape: Shape) -> list[Any]:
    """The solver's models of one kind, sorted, and confirmed and counted by the reference."""
    world = SolverWorld(shape)
    world.audit(KINDS[kind])
    return sorted(bare(KINDS[kind], world.objects(KINDS[kind])))
