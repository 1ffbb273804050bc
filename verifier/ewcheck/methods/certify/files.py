"""A certificate's two files: gzipped DIMACS with a heading of comments, and gzipped text DRAT."""

import gzip
import json
import re
import zlib
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

from ewcheck.core.file_names import safe_name
from ewcheck.core.results import Certificate
from ewcheck.methods.certify.revisions import revision
from ewcheck.reference.shapes import Shape
from ewlogic.certifying.pieces import Piece

FORMAT = 2
FOLDER = "certificates"
# The heading is a JSON object on the first line. From format 2 on, its long fields follow as a
# second object, cut into lines: lrat-check reads no comment of more than 1,024 characters.
_HEADING = re.compile(r"c ewcheck-certificate (.*)\n((?:c \+ .*\n)*+)")
_LINE_WIDTH, _LONG_FIELD = 1000, 300


class Rejected(Exception):
    """A certificate does not show what it should. `part` is "cnf" or "proof"."""

    def __init__(self, part: str, cause: str) -> None:
        super().__init__(cause)
        self.part = part


def certificate_paths(claim: str, size: int, shape: Shape | None) -> Certificate:
    reach = f"shape-{'-'.join(map(str, shape))}" if shape else f"size-{size}"
    stem = f"{FOLDER}/{safe_name(claim)}.{reach}"
    return Certificate(size, f"{stem}.cnf.gz", f"{stem}.drat.gz")


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


def packed(
    claim: str, size: int, shape: Shape | None, cnf: str, proof: str, pieces: Sequence[Piece]
) -> dict[str, bytes]:
    """Both files, by their paths in the output folder."""
    heading = {"format": FORMAT, "claim": claim, "revision": revision(claim), "size": size}
    heading |= {"shape": shape, "cnf": digest(cnf), "proof": digest(proof), "pieces": pieces}
    paths = certificate_paths(claim, size, shape)
    texts = {paths.cnf: heading_lines(heading) + cnf, paths.proof: proof}
    return {path: gzip.compress(text.encode(), 1, mtime=0) for path, text in texts.items()}


def heading_lines(heading: dict[str, Any]) -> str:
    as_json = json.JSONEncoder(separators=(",", ":")).encode
    long = [k for k, value in heading.items() if k == "pieces" or len(as_json(value)) > _LONG_FIELD]
    first = as_json({key: value for key, value in heading.items() if key not in long})
    rest = as_json({key: heading[key] for key in long})
    lines = [f"c + {rest[at : at + _LINE_WIDTH]}\n" for at in range(0, len(rest), _LINE_WIDTH)]
    return "".join([f"c ewcheck-certificate {first}\n", *lines])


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
    """The heading's fields, as the present format has them, and the DIMACS text."""
    match = _HEADING.match(text)
    heading = _json_object(match[1]) if match else None
    if match is None or heading is None:
        raise Rejected("cnf", "its first line is not the heading of a certificate")
    version = heading.get("format")
    if version not in (1, FORMAT):
        raise Rejected("cnf", f"it has format {version!r}; this ewcheck reads 1 to {FORMAT}")
    if version == 1:
        return heading | {"revision": 1}, text[match.start(2) :]
    rest = _json_object("".join(line.removeprefix("c + ") for line in match[2].split("\n")))
    if rest is None or rest.keys() & heading.keys():
        raise Rejected("cnf", "its heading is damaged")
    return heading | rest, text[match.end() :]


def _json_object(text: str) -> dict[str, Any] | None:
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return found if isinstance(found, dict) else None
