"""Checking saved certificates again."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.methods.certify.checking import check_certificate
from ewcheck.methods.certify.files import (
    FOLDER,
    Rejected,
    certificate_paths,
    digest,
    read_part,
    split_heading,
)
from ewcheck.methods.certify.method import LARGEST_SIZE
from ewcheck.parsing import read_json
from ewcheck.parsing.domains import as_shape
from ewcheck.parsing.saved import FORMAT
from ewcheck.reference.shapes import Shape
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import Piece


@dataclass(frozen=True)
class Saved:
    """Two files, and what they are said to certify; None leaves that to their own heading."""

    cnf: str
    proof: str
    subject: tuple[str, int, Shape | None] | None


def saved_certificates(folder: Path) -> list[Saved]:
    """Those that the folder's report rests on; without a report, those that lie there."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    if (folder / "report.json").exists():
        report = read_json(folder / "report.json")
        try:
            found = list(_in_report(report))
        except (KeyError, TypeError, AttributeError, ValueError) as error:
            cause = error if isinstance(error, InputError) else repr(error)
            raise InputError(
                f"{folder / 'report.json'} is not a report that we read: {cause}"
            ) from error
    else:
        paths = [*folder.glob("*.cnf*"), *folder.glob(f"{FOLDER}/*.cnf*")]
        names = sorted(path.relative_to(folder).as_posix() for path in paths)
        found = [
            Saved(x, ".drat".join(x.rsplit(".cnf", 1)), None) for x in names if "/." not in f"/{x}"
        ]
    if not found:
        raise InputError(
            f"{folder} has no certificates; `ewcheck verify --method certify` makes them"
        )
    return found


def _in_report(report: Any) -> Iterator[Saved]:
    if report["format"] != FORMAT:
        raise InputError(f"it has format {report['format']!r}, not {FORMAT}")
    lengths = report.get("settings", {}).get("shape")
    shape = as_shape(lengths) if lengths else None
    for result in report["results"]:
        claim = str(result["claim"])
        listed = {int(entry["size"]): entry for entry in result["certificates"]}
        due: set[int] = set()
        if result["method"] == "certify" and result["verdict"] == "holds":
            reach = min(result["max_size"], LARGEST_SIZE + 1)
            due = {shape.size} if shape else set(range(1, max(reach, 1) + 1))
        # A size that the verdict claims and the list omits is looked for under its usual name.
        for size in sorted(due | set(listed)):
            entry = listed.get(size) or vars(certificate_paths(claim, size, shape))
            yield Saved(str(entry["cnf"]), str(entry["proof"]), (claim, size, shape))


def _text(folder: Path, part: str, name: str) -> str:
    path = folder / name
    if not path.resolve().is_relative_to(folder.resolve()):
        raise Rejected(part, "it lies outside the folder")
    # Users unpack the files for drat-trim.
    unpacked = path.with_suffix("") if path.suffix == ".gz" else path
    return read_part(part, unpacked if unpacked.exists() and not path.exists() else path)


def recheck(folder: Path, saved: Saved, claims: dict[str, Claim]) -> None:
    """Raise `Rejected` unless the files are intact, belong to the claim, and prove it."""
    heading, cnf = split_heading(_text(folder, "cnf", saved.cnf))
    try:
        shape = as_shape(heading["shape"]) if heading["shape"] else None
        name, size = str(heading["claim"]), int(heading["size"])
        pieces = [
            Piece(min(max(int(length), 0), sys.maxsize), list(map(int, selection)))
            for length, selection in heading["pieces"]
        ]
    except (KeyError, TypeError, ValueError, OverflowError) as error:
        raise Rejected("cnf", "its heading is damaged") from error
    usual = Path(certificate_paths(name, size, shape).cnf)
    is_named_so = Path(saved.cnf).name in (usual.name, usual.stem)
    if not (saved.subject == (name, size, shape) if saved.subject else is_named_so):
        raise Rejected("cnf", f"it belongs elsewhere, to {name} at size {size}")
    if name not in claims:
        raise InputError(f"{saved.cnf} is about {name!r}; name its file with --conjectures")
    argument = claims[name].argument
    if argument is None or not 1 <= size <= LARGEST_SIZE or (shape and shape.size != size):
        raise Rejected("cnf", f"{name} has no certificate of this size")
    if digest(cnf) != heading.get("cnf"):
        raise Rejected("cnf", "it was cut short or edited")
    proof = _text(folder, "proof", saved.proof)
    if digest(proof) != heading.get("proof"):
        raise Rejected("proof", "it was swapped, cut short or edited")
    check_certificate(Failure(argument, size, shape.rows if shape else None), cnf, proof, pieces)
