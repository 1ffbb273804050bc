"""Units of work and their outcomes: all that passes between a run and its workers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from ewcheck.core.results import Counterexample, ProvedLemma


class Unit(NamedTuple):
    """The smallest piece of work that is remembered."""

    # A method, or "cube" for a part of one list of models.
    method: str
    # A claim, a lemma, or a kind and the number of its part.
    name: str
    size: int = 0
    shape: tuple[int, ...] = ()

    def __str__(self) -> str:
        if self.shape:
            return f"shape {','.join(map(str, self.shape))}"
        return f"size {self.size}" if self.size else self.name


@dataclass(frozen=True)
class Outcome:
    """A unit passed if it has neither a counterexample nor a reason for being undecided."""

    counterexample: Counterexample | None = None
    undecided: str | None = None
    premise_met: bool = True
    # Models by kind; for a certificate or a lemma, its own figures by name.
    counts: dict[str, int] = field(default_factory=dict)
    # Files for the output folder, by relative path. Once written they are dropped from here.
    files: dict[str, bytes] = field(default_factory=dict)
    # False for a conjecture: its code may read files that no identity covers.
    is_reusable: bool = True
    # A cube's models.
    models: bytes = b""
    # A proof that was searched for, link by link. The store does not keep it.
    lemmas: tuple[ProvedLemma, ...] = ()


Outcomes = Mapping[Unit, Outcome]


class Job(Protocol):
    """What one worker is sent at a time. It is plain data: solvers do not pickle."""

    @property
    def units(self) -> tuple[Unit, ...]: ...

    @property
    def needs(self) -> tuple[Unit, ...]:
        """Units that must be over before this job starts."""

    def narrowed(self, units: tuple[Unit, ...], inputs: Outcomes) -> Job:
        """The job for just these of its units, given the outcomes that it needs."""

    def run(self) -> dict[Unit, Outcome]: ...


@dataclass(frozen=True)
class SingleJob:
    """A job of one unit that waits for nothing."""

    unit: Unit

    @property
    def units(self) -> tuple[Unit, ...]:
        return (self.unit,)

    @property
    def needs(self) -> tuple[Unit, ...]:
        return ()

    def narrowed(self, units: tuple[Unit, ...], inputs: Outcomes) -> Job:
        return self

    def run(self) -> dict[Unit, Outcome]:
        return {self.unit: self.outcome()}

    def outcome(self) -> Outcome:
        raise NotImplementedError


def all_undecided(job: Job, reason: str) -> dict[Unit, Outcome]:
    return dict.fromkeys(job.units, Outcome(undecided=reason))
