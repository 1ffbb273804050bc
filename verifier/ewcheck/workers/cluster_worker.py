"""What runs on a Dask worker. Solvers go to child processes, so its heartbeat never starves."""

import pickle
import threading

from ewcheck.workers.fingerprint import fingerprint
from ewcheck.workers.local import OTHER_VERSION, Processes
from ewcheck.workers.units import all_undecided

# Runs share no child: one may hold modules that a file of conjectures imported.
_by_client: dict[str, Processes] = {}
_lock = threading.Lock()


def work_on(packed_job: bytes, timeout: float | None, client: str, version: str) -> bytes:
    """Jobs and outcomes are bytes on their way, so that Dask neither walks nor rebuilds them."""
    from distributed import get_worker

    job = pickle.loads(packed_job)
    if fingerprint() != version:
        return pickle.dumps(all_undecided(job, OTHER_VERSION))
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    # Dask cannot stop a thread. It only marks the task, once its run is gone for whatever reason.
    return pickle.dumps(_processes(client).work(job, timeout, lambda: task.state == "cancelled"))


def _processes(client: str) -> Processes:
    with _lock:
        if client not in _by_client:
            # A run that was killed could not call `release`.
            for others in _by_client.values():
                others.end_idle()
            _by_client[client] = Processes(same_code_only=True)
        return _by_client[client]


def release(client: str) -> None:
    with _lock:
        processes = _by_client.pop(client, None)
    if processes is not None:
        processes.close()
