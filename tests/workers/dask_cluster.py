"""A real Dask scheduler and its workers, as processes that listen on loopback only."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

from distributed import Client

from cli.harness import descendants, is_alive, wait_until

LOOPBACK = ("--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0")


class Cluster:
    """Its processes work in a folder of their own, so no relative path of a run reaches them."""

    def __init__(self, folder):
        self.folder, self._processes, self.workers = folder, [], []
        self.scheduler = self._start("scheduler", "--port=0", "--scheduler-file=address.json")
        self.address = wait_until(self._address)
        self.option = f"--scheduler={self.address}"
        self.client = Client(self.address, set_as_default=False, timeout=120)

    def _address(self):
        with suppress(OSError, ValueError):
            return json.loads((self.folder / "address.json").read_text())["address"]

    def _start(self, role, *words, env=None):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *words, *LOOPBACK]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        env = dict(env or os.environ)
        # As a nanny does; and so that the workers can have modules of their own, and the tests'.
        folders = [env.get("PYTHONPATH"), str(self.folder), str(Path(__file__).parents[1])]
        env |= {"PYTHONHASHSEED": "6640", "PYTHONPATH": os.pathsep.join(filter(None, folders))}
        self._processes.append(subprocess.Popen(command, cwd=self.folder, env=env, **quiet))
        return self._processes[-1]

    def grow_to(self, count, *options, env=None):
        words = (self.address, "--no-nanny", "--nthreads=1", f"--local-directory={self.folder}")
        self.workers = [worker for worker in self.workers if worker.poll() is None]
        self.workers += [
            self._start("worker", *words, *options, env=env)
            for _ in range(count - len(self.workers))
        ]
        wait_until(lambda: len(self.client.nthreads()) == count)

    def remove(self, pid):
        (worker,) = (worker for worker in self.workers if worker.pid == pid)
        worker.kill()
        worker.wait()
        self.grow_to(sum(worker.poll() is None for worker in self.workers))

    @contextmanager
    def joined_by(self, *options, env=None):
        self.grow_to(len(self.workers) + 1, *options, env=env)
        worker = self.workers[-1]
        try:
            yield worker
        finally:
            self.remove(worker.pid)

    def worker_of(self, pid):
        (worker,) = (worker for worker in self.workers if pid in descendants(worker))
        return worker

    def solver_processes(self):
        return {pid for worker in self.workers for pid in descendants(worker) if is_alive(pid)}

    def close(self):
        self.client.close()
        for process in self._processes:
            process.kill()
            process.wait()


@contextmanager
def frozen(*processes):
    for process in processes:
        process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        for process in processes:
            process.send_signal(signal.SIGCONT)
