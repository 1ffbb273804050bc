"""`--scheduler`, on a real Dask scheduler and worker processes that listen on loopback only."""

import asyncio
import os
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
from distributed.versions import get_versions

import ewcheck as library
from cli.harness import (
    contents,
    finish,
    is_alive,
    press_control_c,
    report,
    results,
    verdicts,
    wait_until,
)
from ewcheck.core import deadlines
from ewcheck.methods.enumerate import method as enumeration
from ewcheck.methods.registry import METHODS
from ewcheck.workers import crew
from workers.dask_cluster import Cluster, frozen
from workers.gauge import Gauged
from workers.obstacles import WAITING, other_version

SMALL = ("verify", "def-4.3", "--method=enumerate", "--max-size=1")
HEAD = "from ewcheck import conjecture\n"


@pytest.fixture
def shorten(monkeypatch):
    """Sets the command's deadlines, in seconds. Those of the workers stay."""

    def set_deadlines(**seconds):
        for name, value in seconds.items():
            monkeypatch.setattr(deadlines, f"{name.upper()}_SECONDS", value)

    set_deadlines(look=0.2)
    monkeypatch.setattr(crew, "STRAGGLER_SECONDS", 0.5)
    return set_deadlines


@pytest.fixture
def meanwhile():
    """Does something on another thread, while the test runs a command."""
    with ThreadPoolExecutor(1) as thread:
        started = []
        yield lambda action: started.append(thread.submit(action))
    for action in started:
        action.result()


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
    cluster.remove(cluster.worker_of(solver).pid)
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
        *("--shape=2,2", "--method=enumerate,model-count,certify"),
        "holds_count,holds_with_a_reused_list,refuted_3_distribution,holds_exists,holds_on_another_shape",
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


def test_a_worker_with_other_code_is_refused_at_the_start_and_left_out_later(
    cluster, ewcheck, tmp_path, shorten, meanwhile, monkeypatch
):
    Path("mine.py").write_text(WAITING)
    warnings, joined = [], ExitStack()
    monkeypatch.setattr(crew, "warn", warnings.append)
    monkeypatch.setattr(crew, "STRAGGLER_SECONDS", 60)

    def join_late():
        wait_until((tmp_path / "begun").exists)
        try:
            joined.enter_context(cluster.joined_by(env=other_version(tmp_path / "copy")))
            wait_until(lambda: warnings)
        finally:
            (tmp_path / "go").touch()

    meanwhile(join_late)
    with joined:
        assert ewcheck("verify", "--conjectures=mine.py", "--max-size=3", cluster.option).code == 0
        refusal = ewcheck(*SMALL, cluster.option).refusal
    assert warnings[0].startswith("Not using the worker tcp://127.0.0.1:")
    assert all("differs in the source of ewcheck (" in x for x in (refusal, *warnings))
    assert not os.path.exists("reports/latest/report.json")


def test_a_worker_with_another_tool_is_refused(cluster, ewcheck, monkeypatch):
    monkeypatch.setitem(METHODS, "gauged", Gauged())
    Path("gauge").write_text("2")
    words = ("verify", "def-4.1", "--method=gauged", cluster.option)
    assert "cannot do this work (install a gauge)" in ewcheck(*words).refusal
    (cluster.folder / "gauge").write_text("1")
    assert "differs in gauge (1 there, 2 here)" in ewcheck(*words).refusal
    (cluster.folder / "gauge").write_text("2")
    assert (ewcheck(*words).code, report()["versions"]["gauge"]) == (0, "2")


def test_another_dask_is_refused(cluster, ewcheck, monkeypatch):
    older = {"packages": get_versions()["packages"] | {"distributed": "2025.1.0"}}
    monkeypatch.setattr("distributed.versions.get_versions", lambda: older)
    refusal = ewcheck(*SMALL, cluster.option).refusal
    assert f"the scheduler at {cluster.address} differs in distributed (" in refusal


@pytest.mark.system
def test_so_is_a_worker_with_another_dask(cluster, ewcheck, monkeypatch):
    monkeypatch.setattr(crew, "STRAGGLER_SECONDS", 60)
    Path("dask-2025.1.0.dist-info").mkdir()
    Path("dask-2025.1.0.dist-info/METADATA").write_text("Name: dask\nVersion: 2025.1.0\n")
    with cluster.joined_by(env=os.environ | {"PYTHONPATH": os.getcwd()}):
        assert "differs in dask (2025.1.0 there" in ewcheck(*SMALL, cluster.option).refusal


OPTIONAL = "try:\n    from {0} import MOST\nexcept ImportError:\n    MOST = 99"
# How a conjecture gets at its bound: before its function, and inside it.
WAYS = {
    "imported": ("from {0} import MOST", "pass"),
    "through_another": ("from {0}_front import MOST", "pass"),
    "in_a_package": ("from {0}_package.inner import MOST", "pass"),
    "on_a_call": ("", "from {0} import MOST"),
    "by_path": ("import runpy\nMOST = runpy.run_path('{0}.py')['MOST']", "pass"),
    "as_data": ("", "MOST = int(open('{0}.py').read().split()[-1])"),
    "optional": (OPTIONAL, "pass"),
}


def write_bound(folder, name, most):
    (folder / f"{name}_package").mkdir(exist_ok=True)
    for path in (f"{name}.py", f"{name}_package/inner.py"):
        (folder / path).write_text(f"MOST = {most}\n")
    (folder / f"{name}_front.py").write_text(f"from {name} import MOST\n")


def bounded(way):
    before, inside = (line.format(way) for line in WAYS[way])
    return (
        f"{HEAD}{before}\n@conjecture.every('recurrent')\ndef bounded(configuration):\n"
        f"    {inside}\n    return sum(configuration) <= MOST\n"
    )


@pytest.mark.parametrize(
    "way", [x if x == "on_a_call" else pytest.param(x, marks=pytest.mark.system) for x in WAYS]
)
def test_a_workers_other_helper_earns_no_pass(cluster, ewcheck, tmp_path, way):
    """The workers have their own folder on their path, and the command has the test's."""
    Path("file").mkdir()
    Path("file/mine.py").write_text(bounded(way))
    sys.path.append(str(tmp_path))
    write_bound(tmp_path, way, 0)
    if way != "optional":
        write_bound(cluster.folder, way, 99)
    words = ("verify", "--conjectures=file/mine.py", "--shape=2,2", cluster.option)
    assert ewcheck(*words).code == 3
    reason = results()["bounded"]["reason"]
    assert "its worker differs from the command in the " in reason and way in reason
    write_bound(cluster.folder, way, 0)
    assert ewcheck(*words).code == 1


@pytest.mark.system
def test_the_file_itself_need_not_be_on_the_workers_disk(cluster, ewcheck, monkeypatch):
    Path("mine.py").write_text(
        f"{HEAD}import sympy\n@conjecture.every('trees')\ndef c(): return True"
    )
    assemble = crew.Crew.assemble

    async def after_an_edit(*arguments):
        await asyncio.to_thread(Path("mine.py").write_text, "raise SystemExit")
        await assemble(*arguments)

    monkeypatch.setattr(crew.Crew, "assemble", after_an_edit)
    assert ewcheck("verify", "--conjectures=mine.py", "--max-size=2", cluster.option).code == 0


@pytest.mark.system
def test_a_conjecture_from_a_cell_travels(cluster):
    @library.conjecture.every("recurrent")
    def flat(configuration):
        return sum(configuration) == 0

    found = library.verify(conjectures=[flat], max_size=3, scheduler=cluster.address)
    assert [(x.verdict, x.counterexample.size) for x in found.results] == [("refuted", 2)]


@pytest.mark.system
def test_the_workers_hash_seed_changes_no_counterexample(cluster, ewcheck):
    Path("mine.py").write_text(
        f"{HEAD}@conjecture.family\ndef words(shape): yield from {{f'w{{k}}' for k in range(50)}}\n"
        "@conjecture.every(words)\ndef none(item): return False"
    )
    words = ("verify", "--conjectures=mine.py", "--max-size=1")
    assert ewcheck(*words, cluster.option, "--out=there").code == 1
    ewcheck(*words, "--out=here")
    assert contents("there") == contents("here")


def test_a_frozen_worker_keeps_no_run_from_starting(cluster, ewcheck, shorten):
    with frozen(cluster.workers[0]):
        assert ewcheck(*SMALL, cluster.option).code == 0


def test_the_jobs_of_a_worker_that_freezes_go_to_another(
    cluster, ewcheck, trap, undisturbed, shorten, meanwhile
):
    with ExitStack() as thaw:

        def freeze():
            solver, _ = trap.caught()
            thaw.enter_context(frozen(cluster.worker_of(solver)))
            shorten(silence=2)

        meanwhile(freeze)
        assert ewcheck(*trap.words, cluster.option, "--out=out").code == 0
    assert contents("out") == undisturbed
    wait_until(lambda: not is_alive(trap.caught()[0]))


@pytest.mark.parametrize("part", ["workers", "scheduler"])
@pytest.mark.system
def test_a_run_ends_when_the_cluster_falls_silent(cluster, ewcheck, trap, shorten, meanwhile, part):
    with ExitStack() as thaw:

        def freeze():
            trap.caught()
            thaw.enter_context(
                frozen(*cluster.workers if part == "workers" else [cluster.scheduler])
            )
            shorten(silence=0.5, patience=1)

        meanwhile(freeze)
        words = ("verify", "--conjectures=trap.py", "--shape=2,2")
        assert ewcheck(*words, cluster.option).code == 3
    assert "had no worker for 1 s, but for those that are silent" in report()["notes"][0]


@pytest.mark.system
def test_workers_that_are_busy_with_other_work_count_as_none(cluster, ewcheck, shorten, tmp_path):
    def hold(folder):
        while not (folder / "go").exists():
            time.sleep(0.02)

    others = [
        cluster.client.submit(hold, tmp_path, pure=False, workers=[worker])
        for worker in cluster.client.nthreads()
    ]
    wait_until(lambda: all(cluster.client.processing().values()))
    shorten(silence=0.5, patience=3)
    run = ewcheck(*SMALL, cluster.option)
    Path("go").touch()
    cluster.client.gather(others)
    assert run.code in (2, 3)
    assert "busy with other work" in run.out + run.err


@pytest.mark.system
def test_the_command_keeps_the_time_out_that_a_worker_does_not(
    cluster, ewcheck, trap, shorten, meanwhile, monkeypatch
):
    work = crew.Crew.work
    monkeypatch.setattr(crew.Crew, "work", lambda self, order, _: work(self, order, 0.5))
    meanwhile(lambda: (trap.caught(), shorten(patience=3)))
    assert ewcheck("verify", "--conjectures=trap.py", "--shape=2,2", cluster.option).code == 3
    assert results()["trap"]["reason"] == "shape 2,2: time-out after 0.5 s"
    wait_until(lambda: not is_alive(trap.caught()[0]))


@pytest.mark.system
def test_a_suspended_command_blames_no_worker(cluster, tmp_path):
    (tmp_path / "mine.py").write_text(WAITING)
    script = f"""
import pathlib, threading, time, ewcheck
from ewcheck.core import deadlines
def shorten():
    while not pathlib.Path("begun").exists():
        time.sleep(0.02)
    deadlines.SILENCE_SECONDS, deadlines.PATIENCE_SECONDS = 3, 4
    pathlib.Path("short").touch()
deadlines.LOOK_SECONDS = 0.2
threading.Thread(target=shorten).start()
exit(ewcheck.verify(conjectures="mine.py", max_size=1, scheduler="{cluster.address}").exit_code)
"""
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path) as process:
        wait_until((tmp_path / "short").exists)
        with frozen(process):
            time.sleep(5)
        time.sleep(0.5)
        (tmp_path / "go").touch()
    assert process.returncode == 0


@pytest.mark.system
def test_a_unit_that_ends_its_workers_is_given_up(cluster, ewcheck, monkeypatch, shorten):
    """The grandparent of a host is the Dask worker."""
    monkeypatch.setattr(crew, "MOST_LOST_WORKERS", 2)
    Path("mine.py").write_text(
        f"{HEAD}import psutil, time\n@conjecture.every('trees')\ndef fatal():\n"
        "    psutil.Process().parent().parent().kill()\n    time.sleep(60)"
    )
    assert ewcheck("verify", "--conjectures=mine.py", "--shape=1", cluster.option).code == 3
    assert results()["fatal"]["reason"] == "shape 1: 2 Dask workers in a row died on it"
    for worker in cluster.workers:
        worker.wait()


def test_no_worker_then_a_paused_one_and_then_no_scheduler(ewcheck, start, trap, tmp_path, shorten):
    (tmp_path / "cluster").mkdir()
    with closing(Cluster(tmp_path / "cluster")) as own:
        shorten(patience=1)
        run = ewcheck(*SMALL, own.option)
        assert (run.code, run.err.endswith("it had no worker for 1 s\n")) == (2, True)
        own.grow_to(1, "--memory-limit=30MB")
        wait_until(
            lambda: "paused" in own.client.run(lambda dask_worker: dask_worker.status.name).values()
        )
        shorten(patience=2)
        run = ewcheck(*SMALL, own.option)
        assert (run.code, "silent, paused or busy" in run.err) == (2, True)
        own.grow_to(2)
        process = start(*trap.words, own.option)
        trap.caught()
        own.client.close()
        own.scheduler.kill()
        run = finish(process)
    assert (run.code, verdicts()["trap"]) == (3, "inconclusive")
    assert "Traceback" not in run.err
    assert "the connection to the scheduler was lost" in report()["notes"][0]


def test_the_port_of_the_dashboard_or_of_a_worker(cluster, ewcheck, shorten):
    worker, *_ = cluster.client.nthreads()
    assert "not of its scheduler" in ewcheck(*SMALL, "--scheduler", worker).refusal
    shorten(greeting=0.5)
    port = cluster.client.scheduler_info()["services"]["dashboard"]
    refusal = ewcheck(*SMALL, f"--scheduler=tcp://127.0.0.1:{port}").refusal
    assert "8787 is that of its dashboard" in refusal


def test_an_unreachable_scheduler(ewcheck, shorten):
    shorten(connect=0.2)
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
