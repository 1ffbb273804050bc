"""Our version, and those of what a verdict rests on."""

import sys
from functools import cache

VERSION = "0.2.0"
SOLVER_LIBRARIES = ("python-sat", "z3-solver", "numpy")


@cache
def _library_version(name: str) -> str:
    # Imported here, as it would slow down `import ewcheck`.
    from importlib.metadata import version

    return version(name)


def library_versions(*names: str) -> dict[str, str]:
    return {name: _library_version(name) for name in names}


def common_versions() -> dict[str, str]:
    python = ".".join(map(str, sys.version_info[:3]))
    solvers = library_versions(*SOLVER_LIBRARIES)
    return {"ewcheck": VERSION, "python": python, **solvers}
