"""`enumerate`: every object of every shape up to a size."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from math import factorial

from ewcheck.claims.model import Check, Claim, Mirror
from ewcheck.claims.statements import Count
from ewcheck.core.errors import InputError
from ewcheck.core.results import Result, SizeCount
from ewcheck.families.kinds import KINDS, listed_kinds
from ewcheck.families.limits import refuse_too_large
from ewcheck.methods.common import (
    Estimate,
    Method,
    OutOfReach,
    Scope,
    add_up,
    blank_result,
    vacuous,
)
from ewcheck.methods.enumerate.checking import MODELS_CHECKED, SHAPES_CHECKED
from ewcheck.methods.enumerate.conjecture_job import ConjectureJob, HostedConjectureJob
from ewcheck.methods.enumerate.estimates import Reach, estimate
from ewcheck.methods.enumerate.jobs import cube_jobs
from ewcheck.methods.enumerate.paper_job import PaperJob
from ewcheck.methods.selection import singled_out, unselected
from ewcheck.reference import brute
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.workers.units import Job, Outcome, Outcomes, Unit

NAME = "enumerate"
# A shape with this many tableaux is listed in cubes, by several workers: sooner if it is alone.
SPLIT_ALONE_FROM, SPLIT_FROM = 5_000, 500_000

_shapes, _class_size = cache(shapes_of_size), cache(brute.excedance_class_size)


def _units(claim: Claim, scope: Scope) -> dict[int, list[Unit]]:
    shapes = {claim.shape.size: [claim.shape]} if claim.shape else singled_out(claim, scope)
    if claim.per_size:
        return {
            n: [Unit(NAME, claim.id, n)] if not shapes or shapes[n] else [] for n in scope.sizes
        }
    return {
        size: [Unit(NAME, claim.id, size, tuple(shape)) for shape in its_shapes]
        for size, its_shapes in (shapes or {size: _shapes(size) for size in scope.sizes}).items()
    }


def _within_reach(claim: Claim, scope: Scope) -> Reach:
    """The shapes that are singled out, if any. Raises `OutOfReach` if the lists are too long."""
    by_size = singled_out(claim, scope)
    shapes = None if by_size is None else [shape for its in by_size.values() for shape in its]
    parts: list[Check | Mirror] = [*[x for x in claim.checks if not x.place], *claim.mirrors]
    kinds = [*claim.kinds, *[part.kind for part in parts]]
    for shape in [None] if shapes is None else shapes:
        size = shape.size if shape else scope.max_size
        try:
            refuse_too_large(f"enumerating {claim.id}", claim.largest_size, size, shape, "", kinds)
        except InputError as error:
            raise OutOfReach(str(error), claim) from error
    return None if shapes is None else set(shapes)


def _tableaux(unit: Unit) -> int:
    return _class_size(Shape(unit.shape)) if unit.shape else factorial(unit.size)


def _job_type(claim: Claim) -> Callable[..., Job]:
    if claim.file is None:
        return PaperJob
    job_type = ConjectureJob if claim.calls_into is None else HostedConjectureJob
    return partial(job_type, file=claim.file)


class Enumerate(Method):
    name = NAME
    meaning = "A solver lists every object of each shape, and plain Python checks each one."
    covers_every_size = False

    def takes(self, claim: Claim) -> bool:
        return bool(claim.checks)

    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        searched = [claim for claim in claims if claim.shape is None]
        if not searched:
            return Estimate(f"{len(claims)} of the worked examples", 1)
        searched.sort(key=lambda claim: claim.argument is None)
        return estimate({x.id: _within_reach(x, scope) for x in searched}, searched, scope)

    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]:
        """Small sizes first; within a size the long jobs first, so that workers end together."""
        groups: dict[tuple[object, ...], list[tuple[Unit, Claim]]] = {}
        for claim in claims:
            apart = claim.id if claim.file else None
            for units in _units(claim, scope).values():
                for unit in units:
                    if unit not in done:
                        groups.setdefault((unit.size, unit.shape, apart), []).append((unit, claim))
        jobs: list[Job] = []
        # Conjectures on one shape share its cubes.
        planned: set[Unit] = set()
        for group in sorted(
            groups.values(), key=lambda g: (g[0][0].size, bool(g[0][0].shape), -_tableaux(g[0][0]))
        ):
            first = group[0][0]
            kinds = listed_kinds(kind for _, claim in group for kind in claim.kinds)
            is_large = _tableaux(first) >= (
                SPLIT_ALONE_FROM if len(scope.shapes) == 1 else SPLIT_FROM
            )
            cubes = [
                job
                for kind in (kinds if is_large and first.shape else [])
                if kind.name in KINDS
                for job in cube_jobs(kind, Shape(first.shape), scope.solver)
            ]
            units = [unit for unit, _ in group]
            jobs += [job for job in cubes if job.unit not in planned]
            jobs.append(_job_type(group[0][1])(tuple(units), scope.solver, tuple(cubes)))
            planned.update(job.unit for job in cubes)
        return jobs

    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result:
        def tally(size: int, decided: list[Outcome]) -> SizeCount:
            # An outcome of the first release has the lengths of its lists alone.
            shapes = sum(x.counts.get(SHAPES_CHECKED, 1) for x in decided)
            models = sum(x.counts.get(MODELS_CHECKED, sum(x.counts.values())) for x in decided)
            is_whole_size = claim.per_size and not isinstance(claim.states, Count)
            return SizeCount(size, 2 ** (size - 1) if is_whole_size else shapes, models)

        units = _units(claim, scope)
        # An example's own shape is all that it speaks of.
        covers_sizes = claim.shape is not None or not scope.shapes
        blank = replace(blank_result(claim, NAME), domain=claim.domain)
        if no_shape := unselected(blank, claim, scope):
            return no_shape
        result = add_up(blank, units, outcomes, tally, covers_sizes)
        if result.verdict != "holds":
            return result
        if not any(outcomes[unit].premise_met for group in units.values() for unit in group):
            return vacuous(result, claim.premise)
        lists_all = not (claim.shape or claim.select or (claim.per_size and claim.file))
        if lists_all and not scope.shapes:
            for size, group in units.items():
                if reason := _wrong_total(size, [outcomes[unit] for unit in group]):
                    return replace(result, verdict="inconclusive", reason=reason, max_size=size - 1)
        return result


def _wrong_total(size: int, outcomes: list[Outcome]) -> str | None:
    """Over all shapes of a size, a lost shape or model shows against n! and Postnikov's count."""
    for name in filter(KINDS.__contains__, outcomes[0].counts):
        due, listed = KINDS[name].size_total, sum(outcome.counts[name] for outcome in outcomes)
        if due is not None and listed != due(size):
            return f"size {size}: the solver lists {listed} {name} in all, not {due(size)}"
    return None
