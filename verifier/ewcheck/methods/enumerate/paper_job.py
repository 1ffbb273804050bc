"""The paper's claims on one shape."""

from ewcheck.families.worlds import SolverWorld
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.methods.enumerate.jobs import ShapeJob
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.workers.units import Outcome


class PaperJob(ShapeJob):
    def check(self, claim: str, world: SolverWorld) -> Outcome:
        return check_shape(catalogue(None)[claim], world)
