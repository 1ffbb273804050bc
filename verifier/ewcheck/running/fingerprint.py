"""A name for exactly this code, so that no verdict outlives a change to it."""

from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

import ewlogic
from ewcheck.core.version import VERSION

LIBRARIES = ("python-sat", "z3-solver", "dratify", "cdclkit-native", "numpy")


@cache
def fingerprint() -> str:
    """The version, and a digest of both packages' source and of the solvers' versions."""
    digest = sha256(repr([version(library) for library in LIBRARIES]).encode())
    for root in (Path(ewlogic.__path__[0]), Path(__file__).parents[1]):
        for path in sorted(root.rglob("*.py")):
            digest.update(
                repr((path.relative_to(root).as_posix(), path.read_text("utf-8"))).encode()
            )
    return f"{VERSION}+{digest.hexdigest()[:20]}"
