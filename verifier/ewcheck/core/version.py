"""Our version, and those of what a verdict rests on."""

import sys

VERSION = "0.1.0"


def library_versions(*names: str) -> dict[str, str]:
    # Imported here, as it would double the time of `import ewcheck`.
    from importlib.metadata import version

    return {name: version(name) for name in names}


def common_versions() -> dict[str, str]:
    python = ".".join(map(str, sys.version_info[:3]))
    solvers = library_versions("python-sat", "z3-solver", "numpy")
    return {"ewcheck": VERSION, "python": python, **solvers}
