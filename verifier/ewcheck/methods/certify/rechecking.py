"""Checking saved certificates again."""

import os
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ewcheck.claims.model import Claim
from ewcheck.core.results import Certificate, Result
from ewcheck.core.text import counted
from ewcheck.methods.certify.checking import check_certificate
from ewcheck.methods.certify.files import (
    FOLDER,
    Rejected,
    certificate_paths,
    digest,
    read_part,
    split_heading,
)
from ewcheck.methods.certify.revisions import former_statement, revision
from ewcheck.methods.common import REPORT, Finding, Scope, needs_its_file
from ewcheck.methods.selection import singled_out
from ewcheck.parsing.domains import as_shape
from ewcheck.reference.shapes import Shape
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import Piece

LARGEST_SIZE = 16


class Subject(NamedTuple):
    """What one certificate is about: a claim on one shape, or on all of a size."""

    claim: str
    size: int
    shape: Shape | None = None

    def __str__(self) -> str:
        if self.shape:
            return f"{self.claim} on the shape {','.join(map(str, self.shape))}"
        return f"{self.claim} at size {self.size}"

    @property
    def shape_count(self) -> int:
        return 1 if self.shape else 1 << self.size - 1


def recheck_result(folder: Path, claim: Claim, stated: Result, scope: Scope) -> Iterator[Finding]:
    certificates, is_whole = _certificates(claim, stated, scope), True
    for subject, files in certificates.items():
        finding = _finding(folder, files, subject, {claim.id: claim})
        is_whole &= finding.is_accepted
        yield finding
    if certificates and is_whole and (excess := _excess(stated, list(certificates))):
        yield Finding(REPORT, excess, False)


def recheck_unlisted(folder: Path, claims: Mapping[str, Claim]) -> Iterator[Finding]:
    paths = [*folder.glob("*.cnf*"), *folder.glob(f"{FOLDER}/*.cnf*")]
    for name in sorted(path.relative_to(folder).as_posix() for path in paths):
        if "/." not in f"/{name}":
            files = Certificate(0, name, ".drat".join(name.rsplit(".cnf", 1)))
            yield _finding(folder, files, None, claims)


def _certificates(claim: Claim, stated: Result, scope: Scope) -> dict[Subject, Certificate]:
    """Those that the result lists, and under their usual names those that it needs as well."""
    reach = LARGEST_SIZE + 1 if stated.max_size is None else stated.max_size
    if stated.counterexample and stated.counterexample.size == reach:
        reach -= 1
    by_size = singled_out(claim, scope) or {}
    on_shapes = [Subject(stated.claim, size, shape) for size in by_size for shape in by_size[size]]
    due = [Subject(stated.claim, size) for size in range(1, min(reach, LARGEST_SIZE + 1) + 1)]
    if claim.select is not None and not scope.shapes:
        due = [subject for subject in on_shapes if subject.size <= reach]
    if stated.verdict == "holds":
        due += on_shapes or [Subject(stated.claim, 1)]
    found = {subject: certificate_paths(*subject) for subject in due}
    for listed in stated.certificates:
        fitting = [subject for subject in on_shapes if subject.size == listed.size]
        fitting.sort(key=lambda subject: certificate_paths(*subject).cnf != listed.cnf)
        found[fitting[0] if fitting else Subject(stated.claim, listed.size)] = listed
    return dict(sorted(found.items(), key=lambda entry: entry[0].size))


def _excess(stated: Result, subjects: list[Subject]) -> str | None:
    """Where the result's counts go beyond the certificates."""
    # The shapes of a counterexample's size were decided too, and have no certificate.
    refuted_at = stated.counterexample.size if stated.counterexample else None
    for count in stated.by_size:
        covered = sum(subject.shape_count for subject in subjects if subject.size == count.size)
        if count.shapes > covered and count.size != refuted_at:
            shapes = counted(count.shapes, "shape")
            return f"it counts {shapes} of size {count.size}, and the certificates cover {covered}"
    return "it counts models, and a certificate lists none" if stated.models else None


def _finding(
    folder: Path, files: Certificate, due: Subject | None, claims: Mapping[str, Claim]
) -> Finding:
    try:
        subject, warning = _check(folder, files, due, claims)
    except Rejected as error:
        return Finding(getattr(files, error.part), str(error), False)
    remarks = ["" if due else f"it establishes {subject}", warning]
    return Finding(files.cnf, ": ".join(filter(None, remarks)), True, bool(warning))


def _text(folder: Path, part: str, name: str) -> str:
    path = folder / name
    if "\0" in name or not path.resolve().is_relative_to(folder.resolve()):
        raise Rejected(part, "it lies outside the folder")
    # Users unpack the files for drat-trim.
    unpacked = path.with_suffix("") if path.suffix == ".gz" else path
    path = unpacked if os.path.exists(unpacked) and not os.path.exists(path) else path
    if os.path.exists(path) and not path.is_file():
        raise Rejected(part, "it is not a file")
    return read_part(part, path)


def _check(
    folder: Path, files: Certificate, due: Subject | None, claims: Mapping[str, Claim]
) -> tuple[Subject, str]:
    """Raise `Rejected` unless the files are intact, belong to the claim, and prove it.

    If no subject is due, the files' names must fit their heading. The text is a warning, if the
    statement is no longer the claim's.
    """
    heading, cnf = split_heading(_text(folder, "cnf", files.cnf))
    try:
        shape = as_shape(heading["shape"]) if heading["shape"] else None
        name, size = str(heading["claim"]), int(heading["size"])
        pieces = [
            Piece(min(max(int(length), 0), sys.maxsize), list(map(int, selection)))
            for length, selection in heading["pieces"]
        ]
    except (KeyError, TypeError, ValueError, OverflowError) as error:
        raise Rejected("cnf", "its heading is damaged") from error
    subject = Subject(name, size, shape)
    usual = Path(certificate_paths(*subject).cnf)
    is_named_so = Path(files.cnf).name in (usual.name, usual.stem)
    if not (subject == due if due else is_named_so):
        raise Rejected("cnf", f"it belongs elsewhere, to {subject}")
    if name not in claims:
        raise needs_its_file(name)
    former = former_statement(name, heading.get("revision"))
    if former is None and heading.get("revision") != revision(name):
        raise Rejected("cnf", f"it is of a statement of {name} that this ewcheck does not have")
    argument, warning = former or (claims[name].argument, "")
    if argument is None or not 1 <= size <= LARGEST_SIZE or (shape and shape.size != size):
        raise Rejected("cnf", f"{name} has no certificate of this size")
    if digest(cnf) != heading.get("cnf"):
        raise Rejected("cnf", "it was cut short or edited")
    proof = _text(folder, "proof", files.proof)
    if digest(proof) != heading.get("proof"):
        raise Rejected("proof", "it was swapped, cut short or edited")
    check_certificate(Failure(argument, size, shape.rows if shape else None), cnf, proof, pieces)
    return subject, warning
