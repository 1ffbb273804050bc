"""A whole family on one shape, as plain values."""

from typing import Any

from ewcheck.families.kinds import KINDS
from ewcheck.families.worlds import SolverWorld
from ewcheck.reference.shapes import Shape


def solver_objects(kind: str, shape: Shape) -> list[Any]:
    """The solver's models of one kind, sorted, and confirmed and counted by the reference."""
    world = SolverWorld(shape)
    found = sorted(world.objects(KINDS[kind]))
    world.audit(KINDS[kind])
    return [parts[0] if len(parts) == 1 else parts for parts in found]
