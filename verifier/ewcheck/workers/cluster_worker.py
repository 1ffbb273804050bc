"""What runs on a Dask worker. Solvers go to child processes, so its heartbeat never starves."""

import pickle
import threading

from ewcheck.workers.fingerprint import fingerprint
from ewcheck.workers.local import OTHER_VERSION, Workers
from ewcheck.workers.units import all_undecided

# Runs share no child: one may hold modules that a file of conjectures imported.
_children_by_run: dict[str, Workers] = {}
_lock = threading.Lock()


def run_job(packed_job: bytes, timeout: float | None, run: str, version: str) -> bytes:
    """Jobs and outcomes are bytes on their way, so that Dask neither walks nor rebuilds them."""
    from distributed import get_worker

    job = pickle.loads(packed_job)
    if fingerprint() != version:
        return pickle.dumps(all_undecided(job, OTHER_VERSION))
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    # Dask cannot stop a thread. It only marks the task, once its run is gone for whatever reason.
    return pickle.dumps(_children(run).run(job, timeout, lambda: task.state == "cancelled"))


def _children(run: str) -> Workers:
    with _lock:
        if run not in _children_by_run:
            # A run that was killed could not call `end_run`.
            for others in _children_by_run.values():
                others.end_idle()
            _children_by_run[run] = Workers(same_code_only=True)
        return _children_by_run[run]


def end_run(run: str) -> None:
    with _lock:
        children = _children_by_run.pop(run, None)
    if children is not None:
        children.close()
