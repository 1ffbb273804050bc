"""`coq`: one file for each claim, made by us and judged by Coq."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.core.file_names import safe_name
from ewcheck.core.files import first_bytes
from ewcheck.core.results import Result
from ewcheck.core.text import counted
from ewcheck.methods.common import NOT_FINISHED, Estimate, Finding, Method, Scope, blank_result
from ewcheck.methods.coq import programs
from ewcheck.methods.coq.compiler import Rejected, check
from ewcheck.methods.coq.documents import source, stated
from ewcheck.parsing import read_text
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.workers.units import Job, Outcome, Outcomes, SingleJob, Unit
from ewlogic.backends.solvers import Undecided
from ewlogic.coq.document import SIGNATURE
from ewlogic.coq.names import identifier

NAME, FOLDER = "coq", "proofs"
SECONDS_PER_FILE, SECONDS_PER_LEMMA = 2, 0.1
# For one call of coqc in `recheck`, which has no --timeout.
RECHECK_SECONDS = 3600


def proof_path(claim: Claim) -> str:
    """Coq takes only a file whose name is an identifier."""
    return f"{FOLDER}/{identifier(safe_name(claim.id))}.v"


def _seconds(claim: Claim) -> float:
    assert claim.argument is not None
    return SECONDS_PER_FILE + SECONDS_PER_LEMMA * len(claim.argument.chain)


@dataclass(frozen=True)
class CoqJob(SingleJob):
    conjectures: ConjectureFile | None

    def outcome(self) -> Outcome:
        claims = catalogue(self.conjectures)
        claim = claims[self.unit.name]
        text = source(claim, claims)
        try:
            check(stated(claim), text)
        except Rejected as error:
            raise Undecided(f"Coq does not accept our proof: {error}") from error
        return Outcome(files={proof_path(claim): text.encode()}, is_reusable=claim.file is None)


class Coq(Method):
    name, formats, folder, is_default = NAME, ("coq",), FOLDER, False
    meaning = "Coq's kernel checks a proof for every size, and finds that it assumes nothing."

    def takes(self, claim: Claim) -> bool:
        return claim.argument is not None and claim.select is None

    def versions(self) -> dict[str, str]:
        return programs.versions()

    def wrote(self, path: Path) -> bool:
        return first_bytes(path).startswith(SIGNATURE.encode())

    def export(self, claim: Claim, form: str, size: int | None) -> str | None:
        if size is not None:
            return None
        document = stated(claim)
        return document.statement + document.proof()

    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        return Estimate(
            f"{counted(len(claims), 'file')}, for every size", sum(map(_seconds, claims))
        )

    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]:
        return [
            CoqJob(Unit(NAME, claim.id), scope.conjectures)
            for claim in sorted(claims, key=_seconds, reverse=True)
        ]

    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result:
        blank, outcome = blank_result(claim, NAME), outcomes.get(Unit(NAME, claim.id), NOT_FINISHED)
        if outcome.undecided is not None:
            return replace(blank, reason=outcome.undecided)
        return replace(blank, verdict="holds", max_size=None, files=[proof_path(claim)])

    def recheck(
        self, folder: Path, claim: Claim, stated: Result, scope: Scope
    ) -> Iterable[Finding]:
        if stated.verdict == "holds":
            yield _recheck(folder, claim, "")

    def recheck_unlisted(self, folder: Path, claims: Mapping[str, Claim]) -> Iterator[Finding]:
        by_path = {proof_path(claim): claim for claim in claims.values() if self.takes(claim)}
        for path in sorted((folder / FOLDER).glob("*.v")):
            name = path.relative_to(folder).as_posix()
            if name in by_path:
                yield _recheck(folder, by_path[name], f"{by_path[name].id} holds for every size")
            elif self.wrote(path):
                raise InputError(
                    f"{name} is of no claim of the paper; name its file with --conjectures"
                )


def _recheck(folder: Path, claim: Claim, remark: str) -> Finding:
    name = proof_path(claim)
    try:
        text = read_text(folder / name)
    except InputError as error:
        return Finding(name, str(error), False)
    try:
        check(stated(claim), text, RECHECK_SECONDS)
    except Rejected as error:
        return Finding(name, str(error), False)
    return Finding(name, remark, True)
