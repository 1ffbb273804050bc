"""All that the outcome of a unit rests on. One that was reached on anything else is not used."""

import os
import sys
from collections.abc import Iterable, Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Protocol

import ewlogic
from ewcheck.core.version import SOLVER_LIBRARIES, VERSION, library_versions
from ewcheck.workers.units import Unit

SOURCES = (".py", ".v")
DIGEST_LENGTH, MOST_NAMED = 20, 4

# A version or a digest for each part, by the name that a message gives it.
Identity = Mapping[str, str]


class Tools(Protocol):
    """A method, as far as workers know it."""

    def versions(self) -> dict[str, str]: ...


def digest(content: bytes) -> str:
    return sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:DIGEST_LENGTH]


@cache
def installation() -> Identity:
    """What every unit rests on, as this process first found it."""
    sources = []
    for root in (ewlogic.__path__[0], str(Path(__file__).parents[1])):
        paths = [f"{folder}/{name}" for folder, _, names in os.walk(root) for name in names]
        for path in sorted(path for path in paths if path.endswith(SOURCES)):
            with open(path, "rb") as stream:
                sources.append((path.removeprefix(root), digest(stream.read())))
    return {
        "ewcheck": VERSION,
        "the source of ewcheck": digest(repr(sources).encode()),
        "Python": "{} {}.{}".format(sys.implementation.name, *sys.version_info),
        # It takes the assertions out of a user's code.
        "PYTHONOPTIMIZE": os.environ.get("PYTHONOPTIMIZE") or "0",
        **library_versions(*SOLVER_LIBRARIES),
    }


def tool_versions(methods: Iterable[type[Tools]]) -> dict[str, str]:
    """Raises `InputError` if a tool is missing."""
    return {name: x for method in methods for name, x in method().versions().items()}


def differences(theirs: Identity, ours: Identity) -> str:
    """Names each of their parts that is not as ours, in words that can follow "differs in"."""
    parts = [
        f"{name} ({version} there, {ours.get(name, 'none')} here)"
        for name, version in theirs.items()
        if version != ours.get(name)
    ]
    if parts[MOST_NAMED:]:
        parts[MOST_NAMED - 1 :] = [f"{len(parts) - MOST_NAMED + 1} more"]
    return " and ".join(parts)


class Identities:
    """The identity of each unit of one request. The store and the pools both go by it.

    The paper's claims are part of ewcheck's source, and `conjectures` has a digest for each other
    claim. A user's modules are known only once they are loaded; `footprints` compares those.
    """

    def __init__(self, solver: str = "", conjectures: Mapping[str, str] | None = None) -> None:
        self._solver, self._conjectures = solver, conjectures or {}
        self._methods: dict[Unit, type[Tools]] = {}
        self.tools: dict[type[Tools], dict[str, str]] = {}

    def add(self, method: Tools, versions: dict[str, str], units: Iterable[Unit]) -> None:
        """These units are decided by the method's tools, which must have these versions."""
        if versions:
            self.tools[type(method)] = versions
            self._methods |= dict.fromkeys(units, type(method))

    def methods_of(self, units: Iterable[Unit]) -> tuple[type[Tools], ...]:
        return tuple({self._methods[unit]: None for unit in units if unit in self._methods})

    def of_workers(self, methods: Iterable[type[Tools]]) -> Identity:
        """What a worker must have, to work for these methods."""
        return {**installation(), **{k: v for x in methods for k, v in self.tools[x].items()}}

    def of(self, unit: Unit) -> Identity:
        own = self._conjectures.get(unit.name)
        claim = "the paper's" if own is None else f"the conjecture {own}"
        machine = self.of_workers(self.methods_of([unit]))
        return {**machine, "--solver": self._solver, "the claim": claim}
