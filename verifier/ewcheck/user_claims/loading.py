"""A user's file of conjectures as data. Only a host ever runs it."""

import json
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any
from uuid import uuid4

from ewcheck.core.errors import InputError
from ewcheck.hosting.child import NoAnswer
from ewcheck.hosting.host import Host
from ewcheck.parsing import read_text
from ewcheck.user_claims import declaring
from ewcheck.user_claims.declaring import Declaration, Source

# The path of a file, or functions that are marked as conjectures.
Conjectures = str | Path | Callable[..., Any] | Iterable[Callable[..., Any]]
_CHECKS_ITSELF = (
    "the file checks itself each time that it is loaded; "
    'put that call under `if __name__ == "__main__":`'
)
# Inside a host: the functions of each statement, by their roles.
_code: list[dict[str, Callable[..., Any]]] = []


def _source(conjectures: Conjectures) -> Source:
    if isinstance(conjectures, str | os.PathLike):
        return Source(str(conjectures), os.path.abspath(conjectures), read_text(conjectures))
    if declaring.loading:
        raise InputError(_CHECKS_ITSELF)
    # Late, since a file needs none of it.
    from ewcheck.user_claims.cells import packed

    functions = conjectures if isinstance(conjectures, Iterable) else [conjectures]
    return Source("`conjectures`", "", packed(functions))


@dataclass(frozen=True)
class ConjectureFile:
    """It travels with the work, so that workers need no shared disk."""

    source: Source
    # What the file states: `Declarations`, as JSON.
    declarations: str
    # The limit on each call into a host, outside a run's own jobs.
    timeout: float | None
    # Tells two readings apart, since the modules beside the file may have changed between them.
    reading: str = field(default_factory=lambda: uuid4().hex)

    @staticmethod
    def read(conjectures: Conjectures, timeout: float | None = None) -> "ConjectureFile":
        source = _source(conjectures)
        if source.location in declaring.loading:
            raise InputError(_CHECKS_ITSELF)
        try:
            with Host() as host:
                declarations = host.call(declaring.declare, source, timeout=timeout)
        except NoAnswer as error:
            raise InputError(f"{source.path} did not finish loading: {error}") from error
        return ConjectureFile(source, declarations, timeout)

    @cached_property
    def statements(self) -> list[Declaration]:
        statements: list[Declaration] = json.loads(self.declarations)["statements"]
        return statements

    def __reduce__(self) -> tuple[Any, ...]:
        return ConjectureFile, (self.source, self.declarations, self.timeout, self.reading)

    def load_code(self) -> None:
        """Inside a host: run the file, unless that has been done."""
        if not _code:
            code = [stated.functions for stated in declaring.run(self.source)]
            declared = [
                (x["functions"]["main"]["name"], [*x["functions"]]) for x in self.statements
            ]
            if [(x["main"].__name__, [*x]) for x in code] != declared:
                raise InputError(f"{self.source.path} states other conjectures each time it runs")
            _code.extend(code)

    def function(self, place: int, role: str) -> Callable[..., Any]:
        assert _code, "only a host may call a user's code"
        return _code[place][role]
