"""A certificate's two files: gzipped DIMACS with a heading of comments, and gzipped text DRAT."""

import gzip
import json
import re
import zlib
from collections.abc import Iterator, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

from ewcheck.core.file_names import safe_name
from ewcheck.core.results import Certificate
from ewcheck.reference.shapes import Shape
from ewlogic.backends.circuit import Circuit, Clause, gate_clauses
from ewlogic.certifying.pieces import Piece

FORMAT = 1
FOLDER = "certificates"
_HEADING = re.compile(r"c ewcheck-certificate (.*)\n")
_LINE = re.compile(r".+")


class Rejected(Exception):
    """A certificate does not show what it should. `part` is "cnf" or "proof"."""

    def __init__(self, part: str, cause: str) -> None:
        super().__init__(cause)
        self.part = part


def certificate_paths(claim: str, size: int, shape: Shape | None) -> Certificate:
    reach = f"shape-{'-'.join(map(str, shape))}" if shape else f"size-{size}"
    stem = f"{FOLDER}/{safe_name(claim)}.{reach}"
    return Certificate(size, f"{stem}.cnf.gz", f"{stem}.drat.gz")


def dimacs(circuit: Circuit, asserted: Sequence[Clause]) -> str:
    """The asserted clauses, then each gate's, as `gate_clauses` orders them."""
    clause_count = len(asserted) + sum(len(parts) + 1 for parts in circuit.gates.values())
    text = [f"p cnf {circuit.variable_count} {clause_count}\n"]
    text += [" ".join(map(str, [*clause, "0\n"])) for clause in asserted]
    for gate, parts in circuit.gates.items():
        clauses = gate_clauses(gate, parts)
        text.append("".join([f"{' '.join(map(str, clause))} 0\n" for clause in clauses]))
    return "".join(text)


def lines_of(text: str) -> Iterator[str]:
    """One at a time: a proof can have millions."""
    return (match[0] for match in _LINE.finditer(text))


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


def packed(
    claim: str, size: int, shape: Shape | None, cnf: str, proof: str, pieces: Sequence[Piece]
) -> dict[str, bytes]:
    """Both files, by their paths in the output folder."""
    heading = {"format": FORMAT, "claim": claim, "size": size, "shape": shape}
    heading |= {"cnf": digest(cnf), "proof": digest(proof), "pieces": pieces}
    first_line = f"c ewcheck-certificate {json.dumps(heading, separators=(',', ':'))}\n"
    paths = certificate_paths(claim, size, shape)
    texts = {paths.cnf: first_line + cnf, paths.proof: proof}
    return {path: gzip.compress(text.encode(), 3, mtime=0) for path, text in texts.items()}


def read_part(part: str, path: Path) -> str:
    """The text of a file, gzipped or not, with any line ends."""
    try:
        content = path.read_bytes()
        if content.startswith(b"\x1f\x8b"):
            content = gzip.decompress(content)
        return content.decode("utf-8-sig").replace("\r\n", "\n")
    except (EOFError, zlib.error, gzip.BadGzipFile, UnicodeDecodeError) as error:
        raise Rejected(part, f"it is cut short or damaged ({error})") from error
    except OSError as error:
        raise Rejected(part, f"it cannot be read ({error.strerror})") from error


def split_heading(text: str) -> tuple[dict[str, Any], str]:
    match = _HEADING.match(text)
    try:
        heading = json.loads(match[1]) if match else None
    except ValueError:
        heading = None
    if match is None or not isinstance(heading, dict):
        raise Rejected("cnf", "its first line is not the heading of a certificate")
    if heading.get("format") != FORMAT:
        raise Rejected(
            "cnf", f"it has format {heading.get('format')!r}; this ewcheck reads {FORMAT}"
        )
    return heading, text[match.end() :]
