"""`--scheduler`, on a real Dask scheduler and worker processes that listen on loopback only."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import pytest
from distributed import Client

from cli.harness import (
    contents,
    descendants,
    finish,
    is_alive,
    press_control_c,
    report,
    results,
    verdicts,
    wait_until,
)
from ewcheck.methods.enumerate import method as enumeration
from ewcheck.workers import cluster as cluster_pool
from workers.obstacles import other_version

LOOPBACK = ("--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0")
SMALL = ("verify", "def-4.3", "--method=enumerate", "--max-size=1")


class Cluster:
    """Its processes work in a folder of their own, so no relative path of a run reaches them."""

    def __init__(self, folder):
        self.folder, self._processes, self.workers = folder, [], []
        self.scheduler = self._start("scheduler", "--port=0", "--scheduler-file=address.json")
        self.address = wait_until(self._address)
        self.option = f"--scheduler={self.address}"
        self._client = Client(self.address, set_as_default=False, timeout=120)

    def _address(self):
        with suppress(OSError, ValueError):
            return json.loads((self.folder / "address.json").read_text())["address"]

    def _start(self, role, *words, env=None):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *words, *LOOPBACK]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self._processes.append(subprocess.Popen(command, cwd=self.folder, env=env, **quiet))
        return self._processes[-1]

    def grow_to(self, count, env=None):
        words = (self.address, "--no-nanny", "--nthreads=1", f"--local-directory={self.folder}")
        self.workers = [worker for worker in self.workers if worker.poll() is None]
        self.workers += [
            self._start("worker", *words, env=env) for _ in range(count - len(self.workers))
        ]
        wait_until(lambda: len(self._client.nthreads()) == count)

    def remove(self, pid):
        (worker,) = (worker for worker in self.workers if worker.pid == pid)
        worker.kill()
        worker.wait()
        self.grow_to(sum(worker.poll() is None for worker in self.workers))

    def solver_processes(self):
        return {pid for worker in self.workers for pid in descendants(worker) if is_alive(pid)}

    def close(self):
        self._client.close()
        for process in self._processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def shared_cluster(tmp_path_factory):
    with closing(Cluster(tmp_path_factory.mktemp("cluster"))) as started:
        yield started


@pytest.fixture
def cluster(shared_cluster):
    shared_cluster.grow_to(2)
    return shared_cluster


def test_a_worker_killed_in_mid_run_changes_nothing(cluster, start, trap, tmp_path, undisturbed):
    before = cluster.solver_processes()
    process = start(*trap.words, cluster.option, "--out=out")
    solver, _ = trap.caught()
    (worker,) = (worker for worker in cluster.workers if solver in descendants(worker))
    cluster.remove(worker.pid)
    run = finish(process)
    assert (run.code, contents(tmp_path / "out")) == (0, undisturbed)
    assert all(line.startswith("[") for line in run.err.splitlines())
    wait_until(lambda: not is_alive(solver) and cluster.solver_processes() <= before)


def test_cubes_certificates_and_lemmas_travel(cluster, ewcheck, monkeypatch):
    monkeypatch.setattr(enumeration, "SPLIT_ALONE_FROM", 1)
    words = ("verify", "def-4.3", "def-3.8-printed", "--shape=2,2")
    there = ewcheck(*words, cluster.option, "--out=there")
    ewcheck(*words, "--jobs=1", "--out=here")
    assert there.code == 0
    assert "cube" in there.err
    assert verdicts("there", "certify") == verdicts("there", "prove") == {"def-4.3": "holds"}
    assert any(name.startswith("certificates/") for name in contents("there"))
    assert contents("there") == contents("here")
    assert not list(cluster.folder.rglob("*.gz"))


def test_every_form_of_conjecture_travels(cluster, ewcheck):
    words = (
        *("verify", "--conjectures", Path(__file__).parents[1] / "conjectures/forms.py"),
        *("--shape=2,2", "--method=enumerate,certify"),
        "holds_with_a_reused_list,refuted_3_distribution,holds_exists,holds_on_another_shape",
        "holds_formula_on_a_subfamily,holds_on_selected_shapes,refuted_3_formula_with_a_definition",
    )
    assert ewcheck(*words, cluster.option, "--out=there").code == 1
    ewcheck(*words, "--jobs=1", "--out=here")
    assert "inconclusive" not in verdicts("there").values()
    assert contents("there") == contents("here")


def test_a_time_out_stops_the_solver_there(cluster, ewcheck, trap):
    before = cluster.solver_processes()
    run = ewcheck("verify", "--conjectures=trap.py", "--shape=2,2", "--timeout=2", cluster.option)
    assert (run.code, results()["trap"]["reason"]) == (3, "shape 2,2: time-out after 2 s")
    assert cluster.solver_processes() <= before


@pytest.mark.parametrize(
    ("stop", "code"), [(press_control_c, 3), (lambda process: process.kill(), -signal.SIGKILL)]
)
def test_a_run_that_is_stopped_frees_the_cluster(cluster, start, trap, stop, code):
    process = start(*trap.words, cluster.option)
    solver, _ = trap.caught()
    stop(process)
    run = finish(process)
    assert run.code == code
    assert "Traceback" not in run.err
    wait_until(lambda: not is_alive(solver))


def test_a_worker_with_another_version_is_refused(cluster, ewcheck, tmp_path):
    cluster.grow_to(3, env=other_version(tmp_path / "copy"))
    run = ewcheck(*SMALL, cluster.option)
    cluster.remove(cluster.workers[-1].pid)
    assert "Install the same version" in run.refusal
    assert not os.path.exists("reports/latest/report.json")


def test_a_job_checks_the_version_too(cluster, monkeypatch, ewcheck):
    """As it must for a worker that joins late."""
    monkeypatch.setattr(cluster_pool.ClusterPool, "_refuse_other_versions", lambda _: None)
    monkeypatch.setattr(cluster_pool, "fingerprint", lambda: "another")
    assert ewcheck(*SMALL, cluster.option).code == 3
    assert "another version of ewcheck" in results()["def-4.3"]["reason"]


def test_a_cluster_without_workers_and_then_without_its_scheduler(
    ewcheck, start, trap, tmp_path, monkeypatch
):
    (tmp_path / "cluster").mkdir()
    with closing(Cluster(tmp_path / "cluster")) as own:
        monkeypatch.setattr(cluster_pool, "PATIENCE_SECONDS", 2)
        run = ewcheck(*SMALL, own.option)
        assert run.code == 2
        assert f"no worker joined {own.address}" in run.err
        own.grow_to(1)
        process = start(*trap.words, own.option)
        trap.caught()
        own._client.close()
        own.scheduler.kill()
        run = finish(process)
    assert (run.code, verdicts()["trap"]) == (3, "inconclusive")
    assert "Traceback" not in run.err
    assert "the connection to the scheduler was lost" in report()["notes"][0]


def test_a_run_ends_when_no_worker_is_heard_of(cluster, ewcheck, trap, monkeypatch):
    def fall_silent(pool):
        trap.caught()
        pool._last_seen_worker -= cluster_pool.PATIENCE_SECONDS

    monkeypatch.setattr(cluster_pool.ClusterPool, "_keep_counting", fall_silent)
    assert ewcheck(*trap.words, cluster.option).code == 3
    assert "no worker of the cluster was heard of" in report()["notes"][0]


def test_an_unreachable_scheduler(ewcheck, monkeypatch):
    monkeypatch.setattr(cluster_pool, "CONNECT_SECONDS", 0.2)
    # Bound and not listening: it refuses, and no other program can take the port meanwhile.
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        run = ewcheck(*SMALL, "--scheduler", address)
    assert f"cannot reach a Dask scheduler at {address}" in run.refusal


@pytest.mark.parametrize("address", ["", "8786", "tcp://", "127.0.0.1", "127.0.0.1:99999"])
def test_a_malformed_address_is_not_tried(ewcheck, monkeypatch, address):
    monkeypatch.setattr("distributed.Client", lambda *_, **__: pytest.fail("it was tried"))
    assert "an address like tcp://HOST:8786" in ewcheck(*SMALL, "--scheduler", address).refusal


def test_without_the_extra(ewcheck, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "pip install '.[cluster]'" in ewcheck(*SMALL, "--scheduler=").refusal
