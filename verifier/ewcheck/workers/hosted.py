"""Jobs that run a user's code. They get a host, and no other job ever shares it."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from ewcheck.core.results import Counterexample
from ewcheck.hosting.child import NoAnswer
from ewcheck.hosting.host import Host
from ewcheck.workers.child import outcomes_of
from ewcheck.workers.fingerprint import fingerprint
from ewcheck.workers.units import Job, Outcome, Unit
from ewlogic.backends.solvers import Undecided


class HostedJob:
    """Marks a job. Its outcomes are never stored, and cannot carry files or models."""


def _as_data(job: Job) -> list[Any]:
    outcomes = outcomes_of(job)
    return [
        (x.counterexample and asdict(x.counterexample), x.undecided, x.premise_met, x.counts)
        for x in map(outcomes.__getitem__, job.units)
    ]


class HostProcess(Host):
    """A host, as `Processes` drives it."""

    _version: str | None = None

    def version(self, is_wanted: Callable[[], bool]) -> str:
        if self._version is None:
            self._version = str(self._answer(fingerprint, is_wanted=is_wanted))
        return self._version

    def work(
        self, job: Job, timeout: float | None, is_wanted: Callable[[], bool]
    ) -> dict[Unit, Outcome]:
        answers = self._answer(_as_data, job, timeout=timeout, is_wanted=is_wanted)
        return {
            unit: Outcome(found and Counterexample(**found), why, is_met, counts, is_reusable=False)
            for unit, (found, why, is_met, counts) in zip(job.units, answers, strict=True)
        }

    def _answer(self, *call: Any, **limits: Any) -> Any:
        try:
            return self.call(*call, **limits)
        except NoAnswer as error:
            raise Undecided(str(error)) from error
