"""`enumerate`: every object of every shape up to a size."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from math import factorial

from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.core.results import Result, SizeCount
from ewcheck.core.text import counted
from ewcheck.families.kinds import KINDS, TABLEAUX, listed_kinds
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
from ewcheck.methods.enumerate.jobs import ShapeJob, cube_jobs
from ewcheck.reference import brute, graphs
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.running.units import Job, Outcome, Outcomes, Unit
from ewlogic.backends.solvers import Z3

NAME = "enumerate"
# A shape with this many tableaux is listed in cubes, by several workers: sooner if it is alone.
SPLIT_ALONE_FROM, SPLIT_FROM = 5_000, 500_000
# Rough costs: listing and checking a tableau, and checking a recurrent configuration.
SECONDS_PER_TABLEAU, SECONDS_PER_CONFIGURATION, Z3_SLOWDOWN = 2e-4, 1e-4, 10

_shapes = cache(shapes_of_size)


def _units(claim: Claim, scope: Scope) -> dict[int, list[Unit]]:
    if claim.per_size:
        return {size: [Unit(NAME, claim.id, size)] for size in scope.sizes}
    if only := (claim.shape,) if claim.shape else scope.shapes:
        return {
            size: [Unit(NAME, claim.id, size, tuple(s)) for s in only if s.size == size]
            for size in sorted({shape.size for shape in only})
        }
    return {
        size: [Unit(NAME, claim.id, size, tuple(shape)) for shape in _shapes(size)]
        for size in scope.sizes
    }


def _tableaux(unit: Unit) -> int:
    return brute.excedance_class_size(Shape(unit.shape)) if unit.shape else factorial(unit.size)


class Enumerate(Method):
    name = NAME

    def takes(self, claim: Claim) -> bool:
        return bool(claim.checks)

    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        searched = [claim for claim in claims if claim.shape is None]
        if not searched:
            return Estimate(f"{len(claims)} of the worked examples", 1)
        for claim in sorted(searched, key=lambda claim: claim.argument is None):
            for shape in scope.shapes or (None,):
                size = shape.size if shape else scope.max_size
                try:
                    refuse_too_large(f"enumerating {claim.id}", claim.largest_size, size, shape, "")
                except InputError as error:
                    raise OutOfReach(str(error), claim) from error
        if scope.shapes:
            shapes, tableaux = len(scope.shapes), sum(map(brute.excedance_class_size, scope.shapes))
            recurrent = sum(map(graphs.spanning_tree_count, scope.shapes))
        else:
            shapes, tableaux = 2**scope.max_size - 1, sum(map(factorial, scope.sizes))
            recurrent = sum(map(brute.recurrent_total, scope.sizes))
        heavy = [c for c in searched if not (c.in_bulk or c.fails_from or c.kinds == (TABLEAUX,))]
        seconds = tableaux * len(searched) * SECONDS_PER_TABLEAU
        seconds += recurrent * len(heavy) * SECONDS_PER_CONFIGURATION
        return Estimate(
            f"{counted(shapes, 'shape')}, with {tableaux:,} tableaux and {recurrent:,} recurrent "
            "configurations as models",
            seconds * (Z3_SLOWDOWN if scope.solver == Z3 else 1),
        )

    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]:
        """Small sizes first; within a size the long jobs first, so that workers end together."""
        groups: dict[tuple[object, ...], list[tuple[Unit, Claim]]] = {}
        for claim in claims:
            # A conjecture that hangs or crashes must not take other claims with it.
            apart = claim.id if claim.is_conjecture else None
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
                for job in cube_jobs(kind, Shape(first.shape), scope.solver)
            ]
            units = [unit for unit, _ in group]
            jobs += [job for job in cubes if job.unit not in planned]
            jobs.append(ShapeJob(tuple(units), scope.solver, scope.conjectures, tuple(cubes)))
            planned.update(job.unit for job in cubes)
        return jobs

    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result:
        def tally(size: int, decided: list[Outcome]) -> SizeCount:
            shapes = 2 ** (size - 1) if claim.per_size else len(decided)
            return SizeCount(size, shapes, sum(sum(o.counts.values()) for o in decided))

        units = _units(claim, scope)
        # An example's own shape is all that it speaks of.
        covers_sizes = claim.shape is not None or not scope.shapes
        blank = replace(blank_result(claim, NAME), domain=claim.domain)
        result = add_up(blank, units, outcomes, tally, covers_sizes)
        if result.verdict != "holds":
            return result
        if not any(outcomes[unit].premise_met for group in units.values() for unit in group):
            return vacuous(result, claim.premise)
        if claim.shape is None and not scope.shapes:
            for size, group in units.items():
                if reason := _wrong_total(size, [outcomes[unit] for unit in group]):
                    return replace(result, verdict="inconclusive", reason=reason, max_size=size - 1)
        return result


def _wrong_total(size: int, outcomes: list[Outcome]) -> str | None:
    """Over all shapes of a size, a lost shape or model shows against n! and Postnikov's count."""
    for name in outcomes[0].counts:
        due, listed = KINDS[name].size_total, sum(outcome.counts[name] for outcome in outcomes)
        if due is not None and listed != due(size):
            return f"size {size}: the solver lists {listed} {name} in all, not {due(size)}"
    return None
