"""One conjecture on one shape: alone, so that it takes no other along if it hangs or crashes."""

from dataclasses import dataclass, replace
from functools import cache

from ewcheck.core.errors import InputError
from ewcheck.families.kinds import RECURRENT
from ewcheck.families.worlds import SolverWorld
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.methods.enumerate.jobs import ShapeJob
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.building import build_claims
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.workers.hosted import HostedJob
from ewcheck.workers.units import Outcome
from ewlogic.backends.solvers import Undecided

# The lists of the job before, for the next conjecture of the same run on the same shape.
_last_world: dict[object, SolverWorld] = {}


@dataclass(frozen=True, kw_only=True)
class ConjectureJob(ShapeJob):
    file: ConjectureFile

    def world(self) -> SolverWorld:
        (unit,) = self.units
        key = (self.file, unit.size, unit.shape)
        world = _last_world.get(key) or super().world()
        _last_world.clear()
        # A bijection leaves tables of its own in it, which would add up.
        if build_claims(self.file)[unit.name].checks[0].scan is not None and not self.parts:
            _last_world[key] = world
        return world

    def check(self, claim: str, world: SolverWorld) -> Outcome:
        return replace(check_shape(build_claims(self.file)[claim], world), is_reusable=False)


@cache
def _load_solver(solver: str) -> None:
    """Its modules are imported on first use, and must not be looked for on the user's path."""
    SolverWorld(Shape([1]), solver).count(RECURRENT)


class HostedConjectureJob(ConjectureJob, HostedJob):
    """For a conjecture that calls its file's code."""

    def check(self, claim: str, world: SolverWorld) -> Outcome:
        _load_solver(self.solver)
        try:
            self.file.load_code()
        except InputError as error:
            raise Undecided(str(error)) from error
        return super().check(claim, world)
