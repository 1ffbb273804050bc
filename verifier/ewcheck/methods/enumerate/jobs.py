"""The work of `enumerate` and `list`, as jobs for workers."""

import io
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from ewcheck.claims.model import Claim
from ewcheck.conjectures.catalogue import catalogue
from ewcheck.conjectures.loading import ConjectureFile
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import KINDS, Kind
from ewcheck.families.worlds import SolverWorld, frame_of
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.reference.shapes import Shape, shared_shape
from ewcheck.running.hosted import HostedJob
from ewcheck.running.units import Job, Outcome, Outcomes, SingleJob, Unit
from ewlogic.backends.solvers import Undecided
from ewlogic.models.search import Cube, Matrix

CUBE_DEPTH = 4

_last_world: dict[object, SolverWorld] = {}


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
    conjectures: ConjectureFile | None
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
        claims, outcomes = catalogue(self.conjectures), {}
        world = self._world(claims[self.units[0].name])
        for unit in self.units:
            claim = claims[unit.name]
            try:
                outcome = check_shape(claim, world)
            except Undecided as error:
                outcome = Outcome(undecided=str(error))
            outcomes[unit] = replace(outcome, is_reusable=not claim.is_conjecture)
        return outcomes

    def _world(self, first: Claim) -> SolverWorld:
        """Each conjecture has a job of its own, so it takes over the lists of the one before."""
        # A claim about a whole size reads only the size of its shape.
        shape = shared_shape(self.units[0].shape or (self.units[0].size,))
        key = (shape, self.solver, self.conjectures)
        world = _last_world.get(key)
        _last_world.clear()
        if world is None:
            solved = {kind: joined_models(parts) for kind, parts in self.parts.items()}
            world = SolverWorld(shape, self.solver, solved)
        # Other checks leave tables of their own in it, which would add up.
        if first.checks[0].scan is not None and not self.parts:
            _last_world[key] = world
        return world


class HostedShapeJob(ShapeJob, HostedJob):
    """The same, for a conjecture that calls its file's code."""

    def run(self) -> dict[Unit, Outcome]:
        assert self.conjectures is not None
        try:
            self.conjectures.load_code()
        except InputError as error:
            raise Undecided(str(error)) from error
        return super().run()
