"""Feeding jobs to a pool, and collecting what comes back."""

from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace

from ewcheck.core.clock import POLL_SECONDS
from ewcheck.core.shortages import shortage
from ewcheck.workers.pools import Pool
from ewcheck.workers.units import Job, Outcome, Outcomes, Unit, all_undecided
from ewlogic.backends.solvers import Undecided


class Dispatcher:
    """Hands out jobs in order. Work on a claim beyond its smallest counterexample is dropped.

    So `outcomes` must hold no unit but those of this request.
    """

    def __init__(self, outcomes: Outcomes, on_done: Callable[[Job, Outcomes], None]) -> None:
        self.outcomes: dict[Unit, Outcome] = {}
        self._refuted_at: dict[tuple[str, str], int] = {}
        self._on_done = on_done
        self._record(outcomes)

    def dispatch(
        self, jobs: Iterable[Job], pool: Pool, timeout: float | None, is_stopped: Callable[[], bool]
    ) -> None:
        waiting = deque(jobs)
        running: dict[Future[dict[Unit, Outcome]], Job] = {}
        while (waiting or running) and not is_stopped():
            capacity = pool.capacity()
            while len(running) < capacity and (job := self._next(waiting)) is not None:
                running[pool.submit(job, timeout)] = job
            if waiting and not running:
                raise AssertionError("a job waits for a unit that is not planned")
            for future in wait(running, POLL_SECONDS, FIRST_COMPLETED).done:
                self._collect(running.pop(future), future)

    def _collect(self, job: Job, future: Future[dict[Unit, Outcome]]) -> None:
        try:
            outcomes = future.result()
        except Undecided as error:
            outcomes = all_undecided(job, str(error))
        except Exception as error:
            cause = shortage(error) or f"its worker was lost ({type(error).__name__})"
            outcomes = all_undecided(job, cause)
        self._on_done(job, outcomes)
        self._record(outcomes)

    def _next(self, waiting: deque[Job]) -> Job | None:
        """Take the first job that can start and still matters."""
        index = 0
        while index < len(waiting):
            job = waiting[index]
            units = tuple(filter(self._is_open, job.units))
            if units and not all(unit in self.outcomes for unit in job.needs):
                index += 1
                continue
            del waiting[index]
            if units:
                return job.narrowed(units, self.outcomes)
            self._on_done(job, {})
        return None

    def _is_open(self, unit: Unit) -> bool:
        limit = self._refuted_at.get((unit.method, unit.name), unit.size)
        return unit not in self.outcomes and unit.size <= limit

    def _record(self, outcomes: Outcomes) -> None:
        for unit, outcome in outcomes.items():
            self.outcomes[unit] = replace(outcome, files={})
            if outcome.counterexample is not None:
                key = (unit.method, unit.name)
                self._refuted_at[key] = min(unit.size, self._refuted_at.get(key, unit.size))
