"""The work of `model-count`, as jobs for workers."""

from dataclasses import dataclass

from ewcheck.claims.judging import DIFFERS, failure
from ewcheck.claims.statements import Count
from ewcheck.core.errors import InputError
from ewcheck.families.worlds import World
from ewcheck.methods.model_count.counting import compare_on_small_shapes, counted_tally
from ewcheck.methods.model_count.ganak import library
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.building import build_claims
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.counts import Counting, question_of
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.user_claims.tallies import Question, Tally
from ewcheck.workers.hosted import HostedJob
from ewcheck.workers.units import Outcome, SingleJob
from ewlogic.backends.solvers import Undecided

SHAPES, MODELS = "shapes", "models"


@dataclass(frozen=True)
class _Job(SingleJob):
    file: ConjectureFile

    @property
    def states(self) -> Count[Caller]:
        states = build_claims(self.file)[self.unit.name].states
        assert isinstance(states, Count)
        return states


@dataclass(frozen=True)
class ComparisonJob(_Job):
    """The counter against the listing, on the small shapes. It runs none of the user's code."""

    solver: str

    def outcome(self) -> Outcome:
        compare_on_small_shapes(question_of(self.states), self.solver, self.file.timeout)
        return Outcome(is_reusable=False)


class CountJob(_Job, HostedJob):
    """The counter against the user's function, on one shape or on all of a size."""

    def outcome(self) -> Outcome:
        # Before the user's folder comes first on the path.
        library()
        try:
            self.file.load_code()
        except InputError as error:
            raise Undecided(str(error)) from error
        known: dict[Shape, Tally] = {}

        def tally(question: Question, world: World) -> Tally:
            if world.shape not in known:
                known[world.shape] = counted_tally(question, world.shape, self.file.timeout)
            return known[world.shape]

        check = Counting(self.states, tally).check
        world = World(Shape(self.unit.shape or [self.unit.size]))
        assert check.scan is not None
        failing, models, shapes = check.scan(world)  # type: ignore[arg-type]
        found = None if failing is None else failure(check, world, failing)
        if failing is not None and found is None:
            raise Undecided(f"{self.unit.name}: {DIFFERS}")
        return Outcome(found, premise_met=models > 0, counts={SHAPES: shapes or 0, MODELS: models})
