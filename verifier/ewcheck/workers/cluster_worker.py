"""What runs on a Dask worker. Solvers go to child processes, so its heartbeat never starves."""

import asyncio
import pickle
import threading
from typing import Any

from ewcheck.workers.identity import Identity, differences, installation, tool_versions
from ewcheck.workers.local import Processes
from ewlogic.backends.solvers import Undecided

# Commands share no child: one may hold modules that a file of conjectures imported.
_by_client: dict[str, Processes] = {}
_lock = threading.Lock()
# The keys of the tasks that have started and not ended.
_under_way: set[str] = set()


async def differences_from(identity: Identity, packed_methods: bytes) -> str:
    """The methods are unpacked only by the same code. Raises `InputError` if a tool is missing."""

    def compare() -> str:
        return differences(installation(), identity) or differences(
            tool_versions(pickle.loads(packed_methods)), identity
        )

    return await asyncio.to_thread(compare)


def state(dask_worker: Any) -> tuple[bool, list[str]]:
    """Whether the worker starts new tasks, and which of ours it is at work on."""
    return dask_worker.status.name == "running", list(_under_way)


def work_on(packed_order: bytes, client: str, identity: Identity) -> bytes:
    """Orders and answers are bytes on their way, so that Dask neither walks nor rebuilds them."""
    from distributed import get_worker

    # Another worker may have taken over the address of the one that was compared.
    if other := differences(installation(), identity):
        raise Undecided(f"its worker differs from the command in {other}")
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    _under_way.add(task.key)
    try:
        # Dask cannot stop a thread. It only marks the task, once nobody waits for it.
        order, processes = pickle.loads(packed_order), _processes(client)
        return pickle.dumps(processes.work(order, lambda: task.state == "cancelled"))
    finally:
        _under_way.discard(task.key)


def _processes(client: str) -> Processes:
    with _lock:
        if client not in _by_client:
            # A command that was killed could not call `release`.
            for others in _by_client.values():
                others.end_idle()
            _by_client[client] = Processes()
        return _by_client[client]


def release(client: str) -> None:
    with _lock:
        processes = _by_client.pop(client, None)
    if processes is not None:
        processes.close()
