"""A name for exactly this code, so that no verdict outlives a change to it."""

import sys
from functools import cache
from hashlib import sha256
from pathlib import Path

import ewlogic
from ewcheck.core.version import VERSION, library_versions

LIBRARIES = ("python-sat", "z3-solver", "dratify", "cdclkit", "cdclkit-native", "numpy")
SOURCES = (".py", ".v")


@cache
def fingerprint() -> str:
    """The version, and a digest of both packages' source, of Python's and the solvers' versions."""
    python = (sys.implementation.name, *sys.version_info[:2])
    digest = sha256(repr((python, library_versions(*LIBRARIES))).encode())
    for root in (Path(ewlogic.__path__[0]), Path(__file__).parents[1]):
        for path in sorted(path for path in root.rglob("*") if path.suffix in SOURCES):
            source = path.read_bytes().replace(b"\r\n", b"\n")
            digest.update(f"{path.relative_to(root).as_posix()} {len(source)}\n".encode() + source)
    return f"{VERSION}+{digest.hexdigest()[:20]}"
