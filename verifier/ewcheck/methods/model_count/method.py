"""`model-count`: a conjecture's count against that of an exact model counter."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ewcheck.claims.model import Claim
from ewcheck.claims.statements import Count
from ewcheck.core.errors import InputError
from ewcheck.core.results import Result, SizeCount
from ewcheck.core.text import counted
from ewcheck.families.limits import LARGEST_SHAPE_SIZE, known_number, refuse_costly_conditions, root
from ewcheck.methods.common import (
    NOT_FINISHED,
    Estimate,
    OutOfReach,
    Scope,
    add_up,
    blank_result,
    vacuous,
)
from ewcheck.methods.counting import CountingMethod
from ewcheck.methods.model_count import counting, ganak
from ewcheck.methods.model_count.jobs import MODELS, SHAPES, ComparisonJob, CountJob
from ewcheck.methods.selection import singled_out, unselected
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.user_claims.counts import question_of
from ewcheck.user_claims.tallies import Question, Tally
from ewcheck.workers.units import Job, Outcome, Outcomes, Unit
from ewlogic.backends.solvers import Undecided

NAME = "model-count"
# For all shapes of a size, whose number doubles with each.
LARGEST_SIZE = 12
# Very rough: the time grows about as the square root of the named family's number.
SECONDS_PER_SHAPE, SECONDS_PER_ROOT = 0.05, 5e-4
TRUSTED = (
    "Counted by Ganak, which gives no proof and lists nothing. It was compared with the listing on "
    f"{len(counting.SMALL_SHAPES)} small shapes, a named family's total with the reference's, "
    "and a distribution with its total. The rest is the counter's word."
)


def _question(claim: Claim) -> Question:
    assert isinstance(claim.states, Count)
    return question_of(claim.states)


def _shapes(claim: Claim, scope: Scope) -> dict[int, list[Shape]]:
    return singled_out(claim, scope) or {size: shapes_of_size(size) for size in scope.sizes}


def _units(claim: Claim, scope: Scope) -> dict[int, list[Unit]]:
    return {
        size: [Unit(NAME, claim.id, size)] * bool(shapes)
        if claim.per_size
        else [Unit(NAME, claim.id, size, tuple(shape)) for shape in shapes]
        for size, shapes in _shapes(claim, scope).items()
    }


class ModelCount(CountingMethod):
    name = NAME
    meaning = (
        "An exact model counter counts the objects of each shape without listing them. "
        "It is trusted, once it agrees with the listing on small shapes."
    )
    is_default = covers_every_size = False
    checkers = ("pyganak",)

    def takes(self, claim: Claim) -> bool:
        return isinstance(claim.states, Count) and counting.obstacle(_question(claim)) is None

    def versions(self) -> dict[str, str]:
        ganak.library()
        return super().versions()

    def offer(self, claim: Claim, size: int) -> str | None:
        if size > (LARGEST_SIZE if claim.per_size else LARGEST_SHAPE_SIZE):
            return None
        return "counts without listing" + (", on shapes that you name" * (size > LARGEST_SIZE))

    def refuse(self, question: Question, size: int, shape: Shape | None) -> None:
        if (cause := counting.obstacle(question)) is not None:
            raise InputError(f"{NAME} lists no object, and {cause}. Use --method enumerate")
        if shape is None and size > LARGEST_SIZE:
            raise InputError(f"{NAME} is limited to size {LARGEST_SIZE}, not {size}.")
        if size > LARGEST_SHAPE_SIZE:
            raise InputError(
                f"{NAME} is limited to shapes of size {LARGEST_SHAPE_SIZE}, "
                f"and this one has size {size}."
            )
        refuse_costly_conditions(question.family, size)

    def tallies(
        self, question: Question, shapes: Sequence[Shape], solver: str, timeout: float | None
    ) -> Iterator[Tally]:
        counting.compare_on_small_shapes(question, solver, timeout)
        for shape in shapes:
            try:
                yield counting.counted_tally(question, shape, timeout)
            except Undecided as error:
                error.args = (f"shape {','.join(map(str, shape))}: {error}",)
                raise

    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        counts, seconds = 0, 0.0
        for claim in claims:
            question, chosen = _question(claim), singled_out(claim, scope)
            named = [x for its in (chosen or {}).values() for x in its]
            try:
                for shape in [None] if chosen is None else named:
                    self.refuse(question, shape.size if shape else scope.max_size, shape)
            except InputError as error:
                raise OutOfReach(f"for {claim.id}, {error}", claim) from error
            for shape in (x for its in _shapes(claim, scope).values() for x in its):
                objects = known_number(root(question.family), shape) or 0
                once = SECONDS_PER_SHAPE + SECONDS_PER_ROOT * objects**0.5
                seconds += min(once * 4 ** len(question.statistics), counting.MOST_SECONDS)
                counts += 1
        return Estimate(f"{counted(counts, 'count')}, each on one shape", seconds)

    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]:
        jobs: list[Job] = [ComparisonJob(Unit(NAME, x.id), x.file, scope.solver) for x in claims]
        for claim in claims:
            jobs += [CountJob(x, claim.file) for its in _units(claim, scope).values() for x in its]
        return sorted(jobs, key=lambda job: job.units[0].size)

    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result:
        def tally(size: int, decided: list[Outcome]) -> SizeCount:
            return SizeCount(
                size, *(sum(x.counts[key] for x in decided) for key in (SHAPES, MODELS))
            )

        blank = blank_result(claim, NAME)
        if no_shape := unselected(blank, claim, scope):
            return no_shape
        # Without the comparison, not even a counterexample is believed.
        if (fault := outcomes.get(Unit(NAME, claim.id), NOT_FINISHED).undecided) is not None:
            return replace(blank, reason=f"on the small shapes: {fault}")
        blank = replace(blank, domain=TRUSTED)
        result = add_up(blank, _units(claim, scope), outcomes, tally, not scope.shapes)
        if result.verdict == "holds" and not result.models:
            return vacuous(result, claim.premise)
        return result
