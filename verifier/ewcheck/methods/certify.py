"""`certify`: all shapes of a size at once, with a proof that an outside checker accepts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ewcheck.certificates.files import certificate_paths
from ewcheck.certificates.making import certify
from ewcheck.claims.conjectures import ConjectureFile
from ewcheck.claims.model import Claim
from ewcheck.claims.registry import catalogue
from ewcheck.errors import InputError
from ewcheck.methods.common import Estimate, Scope, add_up, blank_result, vacuous
from ewcheck.reference.shapes import Shape
from ewcheck.results import Result, SizeCount
from ewcheck.running.units import Job, Outcome, Outcomes, SingleJob, Unit

NAME = "certify"
LARGEST_SIZE = 16
# Rough cost of one lemma at size 8, and the power of the size with which it grows.
SECONDS_PER_LEMMA, GROWTH = 0.4, 5.5


def _units(claim: Claim, scope: Scope) -> dict[int, list[Unit]]:
    return {size: [Unit(NAME, claim.id, size, tuple(scope.shape or ()))] for size in scope.sizes}


def _seconds(claim: Claim, size: int) -> float:
    assert claim.argument is not None
    return float(len(claim.argument.chain) * SECONDS_PER_LEMMA * (size / 8) ** GROWTH)


@dataclass(frozen=True)
class CertificateJob(SingleJob):
    conjectures: ConjectureFile | None

    def outcome(self) -> Outcome:
        claim = catalogue(self.conjectures)[self.unit.name]
        shape = Shape(self.unit.shape) if self.unit.shape else None
        return replace(certify(claim, self.unit.size, shape), is_reusable=not claim.is_conjecture)


class Certify:
    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        if scope.sizes[-1] > LARGEST_SIZE:
            raise InputError(
                f"certifying is limited to size {LARGEST_SIZE}, not {scope.sizes[-1]}. "
                "Use --method prove, which covers every size."
            )
        shapes = 1 if scope.shape else 2**scope.max_size - 1
        return Estimate(
            f"{len(claims) * len(scope.sizes):,} certificates, on {shapes:,} shapes",
            sum(_seconds(claim, size) for claim in claims for size in scope.sizes),
        )

    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]:
        return [
            CertificateJob(_units(claim, scope)[size][0], scope.conjectures)
            for size in scope.sizes
            for claim in sorted(claims, key=lambda claim: -_seconds(claim, size))
        ]

    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result:
        def tally(size: int, decided: list[Outcome]) -> SizeCount:
            return SizeCount(size, 1 if scope.shape else 2 ** (size - 1), 0)

        assert claim.argument is not None
        units = _units(claim, scope)
        result = add_up(blank_result(claim, NAME), units, outcomes, tally, scope.shape is None)
        decided = {count.size: outcomes[units[count.size][0]] for count in result.by_size}
        certificates = [
            certificate_paths(claim.id, size, scope.shape)
            for size, outcome in decided.items()
            if outcome.counterexample is None
        ]
        result = replace(result, certificates=certificates)
        if result.verdict == "holds":
            for part in claim.argument.parts:
                if not any(outcome.counts[part.name] for outcome in decided.values()):
                    return vacuous(result, f"the hypothesis of {part.name}")
        return result
