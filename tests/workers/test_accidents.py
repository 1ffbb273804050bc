"""Whatever ends a run: finished work is kept, nothing unfinished passes, no process is left."""

import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from cli.harness import (
    ENUMERATE,
    REPORT_FILES,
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
from ewcheck.core import deadlines
from ewcheck.workers import local
from workers.obstacles import WAITING, stored_units

OUT = ("--out=out", "--jobs=1")
# The shapes of sizes 1 and 2, and 2,2, on which the claim comes before the conjecture.
DONE_BEFORE_THE_TRAP = 4


def stuck(start, trap, tmp_path):
    process = start(*trap.words, *OUT)
    worker, _ = trap.caught()
    wait_until(lambda: stored_units(tmp_path / "out") == DONE_BEFORE_THE_TRAP)
    return process, worker


def assert_resumes(ewcheck, trap, undisturbed, stored):
    run = ewcheck(*trap.words, *OUT, "--resume")
    assert run.err.startswith(f"[0/{30 - stored}] ")
    assert f"with {stored} finished units stored" in run.err
    assert (run.code, contents("out")) == (0, undisturbed)


@pytest.mark.parametrize("stop", [press_control_c, lambda process: process.terminate()])
def test_an_interrupt_leaves_a_partial_report(ewcheck, start, trap, tmp_path, undisturbed, stop):
    process, _ = stuck(start, trap, tmp_path)
    workers = descendants(process)
    stop(process)
    run = finish(process)
    assert run.code == report("out")["exit_code"] == 3
    assert "Traceback" not in run.err
    assert "this report is partial" in run.out
    assert [(r["verdict"], r["max_size"]) for r in results("out").values()] == [
        ("inconclusive", 2)
    ] * 2
    assert workers and not any(map(is_alive, workers))
    assert_resumes(ewcheck, trap, undisturbed, DONE_BEFORE_THE_TRAP)


def test_control_c_while_the_workers_start(start, trap):
    process = start(*trap.words, "--jobs=2")
    workers = wait_until(lambda: descendants(process))
    press_control_c(process)
    run = finish(process)
    assert run.code == 3
    assert "Traceback" not in run.err
    # A keeper that was started at that very moment ends by itself, once it finds its lifeline cut.
    wait_until(lambda: not any(map(is_alive, workers)))


def test_sigkill_takes_the_workers_along(ewcheck, start, trap, tmp_path, undisturbed):
    process, worker = stuck(start, trap, tmp_path)
    process.kill()
    assert finish(process).code == -signal.SIGKILL
    wait_until(lambda: not is_alive(worker))
    assert not (tmp_path / "out/report.json").exists()
    draft = tmp_path / f"out/.report.json.{'a' * 32}.tmp"
    draft.write_text("{")
    assert_resumes(ewcheck, trap, undisturbed, DONE_BEFORE_THE_TRAP)
    assert not draft.exists()


def test_a_killed_worker_costs_its_own_unit_alone(ewcheck, start, trap, tmp_path, undisturbed):
    process, worker = stuck(start, trap, tmp_path)
    os.kill(worker, signal.SIGKILL)
    assert finish(process).code == 3
    assert verdicts("out") == {"thm-4.12": "holds", "trap": "inconclusive"}
    assert results("out")["trap"]["shapes"] == 14
    assert "shape 2,2: its worker process died (killed" in results("out")["trap"]["reason"]
    assert_resumes(ewcheck, trap, undisturbed, 15)


def test_a_time_out_stops_a_solver_that_ignores_signals(ewcheck, trap, own_workers):
    before = psutil.Process().children()
    run = ewcheck("verify", "--conjectures=trap.py", "--shape=2,2", *ENUMERATE, "--timeout=2")
    assert run.code == 3
    assert results()["trap"]["reason"] == "shape 2,2: time-out after 2 s"
    assert set(psutil.Process().children()) <= set(before)


@pytest.mark.parametrize(("when", "code"), [("", 2), ("def frozen(): ", 3)], ids=["load", "call"])
def test_a_frozen_host_is_given_up_without_any_time_out(ewcheck, monkeypatch, when, code):
    monkeypatch.setattr(deadlines, "LOOK_SECONDS", 0.1)
    monkeypatch.setattr(deadlines, "FROZEN_SECONDS", 0.3)
    marked = "@conjecture.every('trees')\n" if when else ""
    Path("mine.py").write_text(
        f"import os, signal\nfrom ewcheck import conjecture\n{marked}"
        f"{when}os.kill(os.getpid(), signal.SIGSTOP)"
    )
    run = ewcheck("verify", "--conjectures=mine.py", "--shape=1", *ENUMERATE)
    assert (run.code, "worker process stood still for 0.3 s" in run.out + run.err) == (code, True)


@pytest.mark.system
def test_a_suspension_counts_against_no_time_out(start, tmp_path):
    (tmp_path / "mine.py").write_text(WAITING)
    process = start("verify", "--conjectures=mine.py", "--shape=1", "--timeout=4", *OUT)
    wait_until((tmp_path / "begun").exists)
    process.send_signal(signal.SIGSTOP)
    time.sleep(4.5)
    process.send_signal(signal.SIGCONT)
    time.sleep(0.3)
    (tmp_path / "go").touch()
    assert finish(process).code == 0


@pytest.mark.parametrize("size", [5, pytest.param(7, marks=pytest.mark.system)])
def test_a_full_folder_for_temporary_files_is_named(
    ewcheck, monkeypatch, tmp_path, own_workers, size
):
    """Only the workers get the limit, and they write no other file. Size 7 has hints too."""
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)); "
    monkeypatch.setattr(local, "_START", limit + local._START)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    shape = f"--shape={size - 2},{size - 2},2"
    assert ewcheck("verify", "def-4.3", "--method=certify", shape, *OUT).code == 3
    reason = results("out", "certify")["def-4.3"]["reason"]
    assert f"there is no room for a temporary file in {tmp_path} " in reason


def with_room_for(kilobytes):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (kilobytes * 1024,) * 2)


def test_a_disk_that_fills_during_the_run(ewcheck, start):
    words = ("verify", "def-4.3", "--max-size=6", *ENUMERATE, "--out=out")
    run = finish(start(*words, before=with_room_for(20)))
    assert (run.code, run.out) == (2, "")
    assert run.err.splitlines()[-1].startswith("ewcheck: cannot write out/resume.sqlite")
    assert not os.path.exists("out/report.json")
    stored = stored_units("out")
    again = ewcheck(*words, "--resume")
    assert 0 < stored < 63
    assert again.err.startswith(f"[0/{63 - stored}] ")
    assert (again.code, results("out")["def-4.3"]["shapes"]) == (0, 63)


def test_a_disk_that_fills_under_the_report_keeps_the_last_one_aside(ewcheck, start):
    words = ("verify", "def-3.8-printed", "--max-size=2", *ENUMERATE, "--out=out", "--resume")
    ewcheck(*words)
    before = contents("out")
    run = finish(start(*words, before=with_room_for(4)))
    assert run.code == 2
    assert run.err.splitlines()[-1] == "ewcheck: cannot write out/index.html: File too large"
    aside = {name: Path(f"out/{name}.withdrawn") for name in REPORT_FILES}
    assert set(os.listdir("out")) == {".lock", "counterexamples", "resume.sqlite"} | {
        path.name for path in aside.values()
    }
    assert all(path.read_bytes() == before[name] for name, path in aside.items())
    assert (ewcheck(*words).code, contents("out")) == (0, before)
    assert not any(path.exists() for path in aside.values())


def test_a_second_run_on_a_folder_waits_for_the_first(start, trap, tmp_path, undisturbed):
    first, _ = stuck(start, trap, tmp_path)
    second = start(*trap.words, *OUT, "--resume")
    assert second.stderr.readline() == "Waiting for another run to finish with out\n"
    press_control_c(first)
    assert finish(first).code == 3
    assert f"with {DONE_BEFORE_THE_TRAP} finished units" in second.stderr.read()
    assert (second.wait(), contents(tmp_path / "out")) == (0, undisturbed)


def test_the_library_passes_control_c_on_after_the_partial_report(trap, tmp_path):
    script = "import ewcheck; ewcheck.verify(conjectures='trap.py', shape='2,2', out='out')"
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path) as process:
        worker, _ = trap.caught()
        process.send_signal(signal.SIGINT)
    assert process.returncode == -signal.SIGINT
    assert verdicts(tmp_path / "out") == {"trap": "inconclusive"}
    assert not is_alive(worker)
