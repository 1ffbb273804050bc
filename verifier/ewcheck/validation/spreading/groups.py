"""The unit of work: the functions that take the same inputs, in one fresh process.

The groups do not depend on the number of jobs, so neither does the state in which a call finds the
implementation, nor the report.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ewcheck.validation.calling.implementation import Implementation
from ewcheck.validation.calling.protocol import Connection
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.inputs.domains import Domain
from ewcheck.validation.judging.checking import FunctionCheck, Outcome
from ewcheck.validation.settings import Settings

# Takes the function at hand, and words on how far it has come.
Show = Callable[[str, int], None]


@dataclass(frozen=True)
class Group:
    implementation: Implementation
    names: tuple[str, ...]
    settings: Settings
    folder: Path | None

    def outcomes(self, connection: Connection, show: Show) -> Iterator[Outcome]:
        try:
            for name in self.names:
                check = FunctionCheck(connection, FUNCTIONS[name], self.settings)
                result = check.run(self.folder, partial(show, name))
                yield Outcome(result, check.notes(), check.reach)
        finally:
            connection.stop()


def grouped(names: list[str]) -> list[tuple[str, ...]]:
    """The largest groups come first, so that no core is left with one at the end."""
    by_domain: dict[Domain, list[str]] = {}
    for name in names:
        by_domain.setdefault(FUNCTIONS[name].domain, []).append(name)
    return sorted(map(tuple, by_domain.values()), key=len, reverse=True)
