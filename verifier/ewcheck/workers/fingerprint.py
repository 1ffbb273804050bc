"""A name for exactly this code, so that no verdict outlives a change to it."""

import os
import sys
from functools import cache
from hashlib import sha256
from pathlib import Path

import ewlogic
from ewcheck.core.version import VERSION, library_versions

LIBRARIES = ("python-sat", "z3-solver", "cdclkit-native", "numpy")
SOURCES = (".py", ".v")


@cache
def fingerprint() -> str:
    """The version, and a digest of both packages' source, of Python's and the solvers' versions."""
    python = (sys.implementation.name, *sys.version_info[:2])
    digest = sha256(repr((python, library_versions(*LIBRARIES))).encode())
    for root in (ewlogic.__path__[0], str(Path(__file__).parents[1])):
        paths = [f"{folder}/{name}" for folder, _, names in os.walk(root) for name in names]
        for path in sorted(path for path in paths if path.endswith(SOURCES)):
            with open(path, "rb") as stream:
                source = stream.read().replace(b"\r\n", b"\n")
            digest.update(f"{path.removeprefix(root)} {len(source)}\n".encode() + source)
    return f"{VERSION}+{digest.hexdigest()[:20]}"
