"""The `enumerate` method: the solver lists the objects, and the reference checks each."""

from typing import Any

from ewcheck.enumeration.kinds import KINDS
from ewcheck.enumeration.worlds import SolverWorld
from ewcheck.reference.shapes import Shape


def solver_objects(kind: str, shape: Shape) -> list[Any]:
    """The solver's models of one kind, sorted, and confirmed and counted by the reference."""
    world = SolverWorld(shape)
    found = sorted(world.objects(KINDS[kind]))
    world.audit(KINDS[kind])
    return [parts[0] if len(parts) == 1 else parts for parts in found]
