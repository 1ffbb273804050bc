"""How long the command waits. It counts only the time for which it is awake itself."""

from contextlib import suppress

from ewcheck.core.clock import Stopwatch

# For a scheduler to take the connection, and to answer on it.
CONNECT_SECONDS, GREETING_SECONDS = 5, 15
# For a process to start, and for a cluster to have a worker.
PATIENCE_SECONDS: float = 60
# For a process that a signal has stopped to go on.
FROZEN_SECONDS: float = 60
# For a Dask worker to show that it is at work on a job, before another gets that job too.
SILENCE_SECONDS: float = 20
# Between two looks at a process or a Dask worker.
LOOK_SECONDS: float = 2


def no_answer() -> str:
    return f"its worker process gave no answer in {PATIENCE_SECONDS:g} s"


class FreezeWatch:
    """Notices a process that a signal has stopped for long. Ask it every `POLL_SECONDS`."""

    def __init__(self, pid: int) -> None:
        self._pid, self._waited, self._looked_at, self._moved_at = pid, Stopwatch(), 0.0, 0.0

    def complaint(self) -> str | None:
        if (now := self._waited.seconds()) >= self._looked_at + LOOK_SECONDS:
            self._looked_at = now
            if not _is_stopped(self._pid):
                self._moved_at = now
            elif now - self._moved_at > FROZEN_SECONDS:
                return f"its worker process stood still for {FROZEN_SECONDS:g} s"
        return None


def _is_stopped(pid: int) -> bool:
    """Or a program that it has started, and so waits for."""
    # Imported here, as most jobs are over before the first look.
    import psutil

    with suppress(psutil.Error, OSError):
        process = psutil.Process(pid)
        family = [process, *process.children(recursive=True)]
        return any(member.status() == psutil.STATUS_STOPPED for member in family)
    return False
