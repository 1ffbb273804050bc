"""How long the command waits. It counts only the time for which it is awake itself."""

from collections.abc import Callable
from contextlib import suppress

from ewcheck.core.clock import Stopwatch
from ewlogic.backends.solvers import Undecided

# For a scheduler to take the connection, and to answer on it.
CONNECT_SECONDS, GREETING_SECONDS = 5, 15
# For a process to start or to go on, and for a cluster to have a worker.
PATIENCE_SECONDS: float = 60
# For a Dask worker to show that it is at work on a job, before another gets that job too.
SILENCE_SECONDS: float = 20
# Between two looks at a process or a Dask worker.
LOOK_SECONDS: float = 2


def unless_frozen(pid: int, is_wanted: Callable[[], bool]) -> Callable[[], bool]:
    """Like `is_wanted`, but raises `Undecided` once a signal has stopped the process for long."""
    waited, looked_at, moved_at = Stopwatch(), 0.0, 0.0

    def check() -> bool:
        nonlocal looked_at, moved_at
        if (now := waited.seconds()) >= looked_at + LOOK_SECONDS:
            looked_at = now
            if not _is_stopped(pid):
                moved_at = now
            elif now - moved_at > PATIENCE_SECONDS:
                raise Undecided(f"its worker process stood still for {PATIENCE_SECONDS:g} s")
        return is_wanted()

    return check


def _is_stopped(pid: int) -> bool:
    """Or a program that it has started, and so waits for."""
    # Imported here, as most jobs are over before the first look.
    import psutil

    with suppress(psutil.Error, OSError):
        process = psutil.Process(pid)
        family = [process, *process.children(recursive=True)]
        return any(member.status() == psutil.STATUS_STOPPED for member in family)
    return False
