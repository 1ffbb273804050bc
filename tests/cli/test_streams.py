"""What goes to a terminal, to a log, and to a reader that has gone."""

import os
import pty
import re
from contextlib import suppress

import pytest

from cli.harness import ENUMERATE, descendants, finish, is_alive, press_control_c, report
from ewcheck.cli import claims_command

SMALL = ("verify", "thm-4.12", "--max-size=3", *ENUMERATE)


def test_a_terminal_gets_a_bar_and_a_table(start):
    screen, terminal = pty.openpty()
    settings = {"TERM": "xterm", "LC_ALL": "C.UTF-8", "COLUMNS": "100"}
    kept = {name: value for name, value in os.environ.items() if name.startswith("PYTHON")}
    process = start(*SMALL, stdout=terminal, stderr=terminal, env=kept | settings)
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    text = re.sub(r"\x1b\[[0-9;?]*\w", "", shown.decode())
    assert process.wait() == 0
    assert re.search("━+ 7/7", text)
    assert re.search(r"claim +enumerate +work\s+─+\s+thm-4.12 +holds to size 3", text)


def test_a_log_gets_plain_lines_even_when_colour_is_forced(ewcheck, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    run = ewcheck(*SMALL)
    assert re.fullmatch(r"(\[\d/7\] \d+ s: enumerate thm-4.12, shape [\d,]+\n)+", run.err)
    assert run.err.splitlines()[-1].startswith("[7/7]")
    assert run.out.startswith("thm-4.12  enumerate  holds to size 3: 7 shapes")
    assert "\x1b" not in run.out


def test_a_closed_pipe_ends_a_listing_and_its_workers_quietly(start):
    process = start("list", "recurrent", "--size=9", "--jobs=2")
    assert process.stdout.readline().startswith('{"shape": ')
    workers = descendants(process)
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 141)
    assert workers and not any(map(is_alive, workers))


def test_control_c_ends_a_listing_with_3(start):
    process = start("list", "recurrent", "--size=9", "--jobs=1")
    process.stdout.readline()
    press_control_c(process)
    run = finish(process)
    assert (run.code, run.err.strip()) == (3, "ewcheck: interrupted")


def test_output_to_a_full_disk_is_one_message(start):
    with open("/dev/full", "w") as full:
        run = finish(start("list", "trees", "--size=2", stdout=full))
    assert (run.code, run.err) == (2, "ewcheck: cannot write the output: No space left on device\n")


@pytest.mark.parametrize(("strict", "code"), [((), 0), (("--strict",), 1)])
def test_a_full_log_leaves_the_exit_code_to_the_report(start, tmp_path, strict, code):
    with open("/dev/full", "w") as full:
        words = ("verify", "def-3.8-printed", "--max-size=2", *ENUMERATE, *strict)
        run = finish(start(*words, "--out=out", stdout=full))
    assert run.code == report(tmp_path / "out")["exit_code"] == code
    assert run.err.endswith("(No space left on device). The report is in out\n")


@pytest.mark.parametrize(
    "harm",
    [lambda: os.close(2), lambda: os.dup2(os.open("/dev/full", os.O_WRONLY), 2)],
    ids=["closed", "full"],
)
def test_without_standard_error_only_the_messages_are_lost(start, tmp_path, harm):
    run = finish(start(*SMALL, before=harm))
    assert (run.code, run.out.splitlines()[-1][:7]) == (0, "Passed:")
    assert (tmp_path / "reports/latest/.lock").read_bytes() == b""
    assert finish(start("verfy", before=harm)).code == 2


def test_modules_in_the_working_folder_do_not_stand_in_for_ours(start, tmp_path):
    for name in ("random", "typing", "numbers", "json", "numpy", "click"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(9)")
    assert finish(start(*SMALL)).code == 0


def test_a_terminal_without_greek_letters(start):
    run = finish(
        start("claims", env=os.environ | {"PYTHONIOENCODING": "latin-1"}, errors="replace")
    )
    assert (run.code, run.err) == (0, "")
    assert r"\u03c6_TC" in run.out


@pytest.mark.parametrize(
    ("message", "ending"),
    [("oops", "this is a fault in ewcheck\n"), ("Caught keyboard interrupt", "interrupted\n")],
)
def test_an_unexpected_error_does_not_pose_as_a_counterexample(
    ewcheck, monkeypatch, message, ending
):
    def fail(**_):
        raise RuntimeError(message)

    monkeypatch.setattr(claims_command.command, "callback", fail)
    run = ewcheck("claims")
    assert run.code == 3
    assert run.err.endswith(ending)
