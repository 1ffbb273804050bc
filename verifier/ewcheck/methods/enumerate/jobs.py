"""The work of `enumerate` and `list`, as jobs for workers."""

import io
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from ewcheck.families.kinds import KINDS, Kind
from ewcheck.families.worlds import SolverWorld, frame_of
from ewcheck.reference.shapes import Shape, shared_shape
from ewcheck.workers.units import Job, Outcome, Outcomes, SingleJob, Unit
from ewlogic.backends.solvers import Undecided
from ewlogic.models.search import Cube, Matrix

CUBE_DEPTH = 4


@dataclass(frozen=True)
class CubeJob(SingleJob):
    """List one part of the models of one kind."""

    kind: str
    cube: Cube
    solver: str

    def outcome(self) -> Outcome:
        kind, packed = KINDS[self.kind], io.BytesIO()
        assert kind.family is not None
        frame = frame_of(kind, shared_shape(self.unit.shape))
        np.save(packed, kind.family.solve(frame, self.solver, self.cube))
        return Outcome(models=packed.getvalue())


def cube_jobs(kind: Kind, shape: Shape, solver: str, depth: int = CUBE_DEPTH) -> list[CubeJob]:
    """All 2^depth parts, which together cover every model."""
    return [
        CubeJob(
            Unit("cube", f"{kind.name} {index + 1}/{1 << depth}", shape.size, tuple(shape)),
            kind.name,
            Cube(index, depth),
            solver,
        )
        for index in range(1 << depth)
    ]


def joined_models(parts: Iterable[Outcome]) -> Matrix:
    matrices = []
    for part in parts:
        if part.undecided is not None:
            raise Undecided(part.undecided)
        matrices.append(np.load(io.BytesIO(part.models)))
    return np.concatenate(matrices)


@dataclass(frozen=True)
class ShapeJob:
    """Check several claims on one shape, listing each kind of object once for all of them."""

    units: tuple[Unit, ...]
    solver: str
    # For a large shape: the jobs that list its models, and then what they found, by kind.
    cubes: tuple[CubeJob, ...] = ()
    parts: dict[str, list[Outcome]] = field(default_factory=dict)

    @property
    def needs(self) -> tuple[Unit, ...]:
        return tuple(job.unit for job in self.cubes)

    def narrowed(self, units: tuple[Unit, ...], inputs: Outcomes) -> Job:
        parts: dict[str, list[Outcome]] = {}
        for job in self.cubes:
            parts.setdefault(job.kind, []).append(inputs[job.unit])
        return replace(self, units=units, cubes=(), parts=parts)

    def run(self) -> dict[Unit, Outcome]:
        world, outcomes = self.world(), {}
        for unit in self.units:
            try:
                outcomes[unit] = self.check(unit.name, world)
            except Undecided as error:
                outcomes[unit] = Outcome(undecided=str(error))
        return outcomes

    def world(self) -> SolverWorld:
        first = self.units[0]
        solved = {kind: joined_models(parts) for kind, parts in self.parts.items()}
        # A claim about a whole size reads only the size of its shape.
        return SolverWorld(shared_shape(first.shape or (first.size,)), self.solver, solved)

    def check(self, claim: str, world: SolverWorld) -> Outcome:
        """Left to subclasses, so that a worker imports only the claims that it is given."""
        raise NotImplementedError
