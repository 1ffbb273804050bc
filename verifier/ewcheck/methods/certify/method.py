"""`certify`: all shapes of a size at once, with a proof that an outside checker accepts."""

import zlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.core.files import first_bytes
from ewcheck.core.results import Result, SizeCount
from ewcheck.core.text import counted
from ewcheck.methods.affordable import refuse_too_much_work
from ewcheck.methods.certify.checker import checker_versions
from ewcheck.methods.certify.files import FOLDER, certificate_paths
from ewcheck.methods.certify.making import certify
from ewcheck.methods.certify.rechecking import LARGEST_SIZE, recheck_result, recheck_unlisted
from ewcheck.methods.common import (
    Estimate,
    Finding,
    Method,
    OutOfReach,
    Scope,
    add_up,
    blank_result,
    vacuous,
)
from ewcheck.methods.selection import singled_out, unselected
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.workers.units import Job, Outcome, Outcomes, SingleJob, Unit
from ewlogic.certifying.one_size import Failure, as_smt

NAME = "certify"
# Rough cost of one lemma at size 8, and the power of the size with which it grows.
SECONDS_PER_LEMMA, GROWTH = 0.25, 5.5
SHARE_OF_ONE_SHAPE = 0.1
_GZIP_UNDATED = b"\x1f\x8b\x08\0\0\0\0\0"


def _units(claim: Claim, scope: Scope) -> dict[int, list[Unit]]:
    if (shapes := singled_out(claim, scope)) is None:
        return {size: [Unit(NAME, claim.id, size)] for size in scope.sizes}
    return {size: [Unit(NAME, claim.id, size, tuple(s)) for s in shapes[size]] for size in shapes}


def _seconds(claim: Claim, size: int) -> float:
    assert claim.argument is not None
    return float(len(claim.argument.chain) * SECONDS_PER_LEMMA * (size / 8) ** GROWTH)


@dataclass(frozen=True)
class CertificateJob(SingleJob):
    conjectures: ConjectureFile | None

    def outcome(self) -> Outcome:
        claims = catalogue(self.conjectures)
        claim = claims[self.unit.name]
        shape = Shape(self.unit.shape) if self.unit.shape else None
        outcome = certify(claim, self.unit.size, shape, catalogue=claims)
        return replace(outcome, is_reusable=claim.file is None)


class Certify(Method):
    name, formats, folder = NAME, ("dimacs", "smt2"), FOLDER
    meaning = "One SAT query covers all shapes of a size, and a checker confirms its proof."
    covers_every_size = False
    not_rechecked = "that the claim's hypotheses are ever met, which takes a solver"

    def takes(self, claim: Claim) -> bool:
        return claim.argument is not None and claim.argument.fits_one_size

    def versions(self) -> dict[str, str]:
        return checker_versions()

    def wrote(self, path: Path) -> bool:
        """A proof has no heading, so it is known by its formula, or else by how we pack it."""
        formula = first_bytes(path.with_name(path.name.replace(".drat.gz", ".cnf.gz")))
        with suppress(zlib.error):
            if zlib.decompressobj(wbits=31).decompress(formula).startswith(b"c ewcheck-"):
                return not path.is_symlink()
        return path.name.endswith(".drat.gz") and first_bytes(path).startswith(_GZIP_UNDATED)

    def offer(self, claim: Claim, size: int) -> str | None:
        return f"reaches size {LARGEST_SIZE}" if size <= LARGEST_SIZE else None

    def export(self, claim: Claim, form: str, size: int | None) -> str | None:
        if size is None:
            return None
        if claim.select is not None:
            raise InputError(
                f"{claim.id} selects its shapes in Python, so no single formula states it; "
                "state that condition as a formula, in given="
            )
        if size > LARGEST_SIZE:
            raise InputError(
                f"--size is limited to {LARGEST_SIZE}; without it, smt2 covers every size"
            )
        assert claim.argument is not None
        refuse_too_much_work(claim, size)
        if form == "smt2":
            return as_smt(claim.argument, size)
        failure = Failure(claim.argument, size)
        inputs = [f"c input {number} {name}\n" for number, name in failure.circuit.inputs.items()]
        heading = f"c {claim.id} fails at size {size}\n"
        return "".join([heading, *inputs, failure.dimacs()])

    def recheck(
        self, folder: Path, claim: Claim, stated: Result, scope: Scope
    ) -> Iterable[Finding]:
        return recheck_result(folder, claim, stated, scope)

    def recheck_unlisted(self, folder: Path, claims: Mapping[str, Claim]) -> Iterable[Finding]:
        return recheck_unlisted(folder, claims)

    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        if scope.sizes[-1] > LARGEST_SIZE:
            limit = f"certifying is limited to size {LARGEST_SIZE}, not {scope.sizes[-1]}."
            raise OutOfReach(limit, claims[0])
        units = [(x, unit) for x in claims for its in _units(x, scope).values() for unit in its]
        whole = {unit.size for _, unit in units if not unit.shape}
        single = {unit.shape for _, unit in units if unit.size not in whole}
        shapes = sum(2 ** (size - 1) for size in whole) + len(single)
        return Estimate(
            f"{counted(len(units), 'certificate')}, on {counted(shapes, 'shape')}",
            sum(_seconds(x, u.size) * (SHARE_OF_ONE_SHAPE if u.shape else 1) for x, u in units),
        )

    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]:
        return [
            CertificateJob(unit, scope.conjectures)
            for size in scope.sizes
            for claim in sorted(claims, key=lambda claim: -_seconds(claim, size))
            for unit in _units(claim, scope)[size]
        ]

    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result:
        def tally(size: int, decided: list[Outcome]) -> SizeCount:
            by_shape = scope.shapes or claim.select
            return SizeCount(size, len(decided) if by_shape else 2 ** (size - 1), 0)

        assert claim.argument is not None
        if no_shape := unselected(blank_result(claim, NAME), claim, scope):
            return no_shape
        units = _units(claim, scope)
        result = add_up(blank_result(claim, NAME), units, outcomes, tally, not scope.shapes)
        reached = [
            unit for count in result.by_size for unit in units[count.size] if unit in outcomes
        ]
        decided = {unit: outcomes[unit] for unit in reached if outcomes[unit].undecided is None}
        certificates = [
            certificate_paths(claim.id, unit.size, Shape(unit.shape) if unit.shape else None)
            for unit, outcome in decided.items()
            if outcome.counterexample is None
        ]
        result = replace(result, certificates=certificates)
        if result.verdict == "holds":
            for part in claim.argument.parts:
                if not any(outcome.counts[part.name] for outcome in decided.values()):
                    return vacuous(result, f"the hypothesis of {part.name}")
        return result
