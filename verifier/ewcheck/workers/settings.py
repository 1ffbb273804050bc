"""The options that several commands share, checked. It imports little, so that they start fast."""

from ewcheck.core.errors import InputError, unknown_name
from ewcheck.core.system import usable_cores
from ewlogic.backends.solvers import SOLVERS

LONGEST_TIMEOUT, MOST_JOBS = 10**8, 1024


def checked_solver(name: str) -> str:
    if str(name).lower() not in SOLVERS:
        raise unknown_name("solver", str(name), SOLVERS)
    return name.lower()


def checked_size(option: str, size: int) -> int:
    if type(size) is not int or size < 1:
        raise InputError(f"{option} must be a whole number, at least 1, not {size!r}")
    return size


def checked_timeout(timeout: float | None) -> float | None:
    if timeout is not None and not (
        isinstance(timeout, int | float) and 0 < timeout <= LONGEST_TIMEOUT
    ):
        raise InputError(
            f"--timeout must be above 0 and at most {LONGEST_TIMEOUT:,} seconds, not {timeout!r}"
        )
    return timeout


def job_count(jobs: int | None) -> int:
    """By default, every core that this process may use, within its CPU quota."""
    if jobs is None:
        return min(usable_cores(), MOST_JOBS)
    if type(jobs) is not int or not 1 <= jobs <= MOST_JOBS:
        raise InputError(f"--jobs must be from 1 to {MOST_JOBS}, not {jobs!r}")
    return jobs
