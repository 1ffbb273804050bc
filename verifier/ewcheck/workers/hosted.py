"""Jobs that run a user's code. They get a host, and no other job ever shares it."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from ewcheck.core import deadlines
from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample
from ewcheck.hosting.child import NoAnswer
from ewcheck.hosting.host import Host
from ewcheck.workers import footprints
from ewcheck.workers.identity import Identity, installation, tool_versions
from ewcheck.workers.orders import Answer, Order, Watch
from ewcheck.workers.units import Job, Outcome
from ewcheck.workers.worker_process import outcomes_of
from ewlogic.backends.solvers import Undecided


class HostedJob:
    """Marks a job. Its outcomes are never stored, and cannot carry files or models."""


def _begin(watch: Watch) -> Identity:
    found = installation()
    footprints.watch(*watch)
    return found


def _as_data(job: Job) -> tuple[list[Any], Identity]:
    outcomes = outcomes_of(job)
    data = [
        (x.counterexample and asdict(x.counterexample), x.undecided, x.premise_met, x.counts)
        for x in map(outcomes.__getitem__, job.units)
    ]
    return data, footprints.footprint()


class HostProcess(Host):
    """A host, as `Processes` drives it."""

    def __init__(self, watch: Watch) -> None:
        super().__init__()
        self._watch = watch
        self._installation: Identity = {}

    def installation(self, is_wanted: Callable[[], bool]) -> Identity:
        self._installation = self._installation or self.answer(
            _begin, self._watch, timeout=deadlines.PATIENCE_SECONDS, is_wanted=is_wanted
        )
        return self._installation

    def work(self, order: Order, is_wanted: Callable[[], bool]) -> tuple[Answer, Identity]:
        """Also gives the versions of the order's tools, as they are after the work."""
        job = order.job
        data, footprint = self.answer(_as_data, job, timeout=order.timeout, is_wanted=is_wanted)
        outcomes = {
            unit: Outcome(found and Counterexample(**found), why, is_met, counts, is_reusable=False)
            for unit, (found, why, is_met, counts) in zip(job.units, data, strict=True)
        }
        tools = order.methods and self.answer(
            tool_versions, order.methods, timeout=deadlines.PATIENCE_SECONDS, is_wanted=is_wanted
        )
        return Answer(outcomes, footprint), tools or {}

    def answer(
        self, *call: Any, timeout: float | None = None, is_wanted: Callable[[], bool]
    ) -> Any:
        try:
            return self.call(*call, timeout=timeout, is_wanted=is_wanted)
        except (NoAnswer, InputError) as error:
            raise Undecided(str(error)) from error
