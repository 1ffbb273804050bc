"""Each conjecture gets its own verdict, however its neighbours in the file behave."""

import subprocess
from pathlib import Path

import pytest

from cli.harness import COMMAND, results

pytestmark = pytest.mark.slow

ASSORTED = Path(__file__).with_name("assorted.py")
LINES = ASSORTED.read_text().splitlines()
NAMES = [line[4:].split("(")[0] for line in LINES if line.startswith("def ")]
LINE_OF_THE_DIVISION = next(number for number, line in enumerate(LINES, 1) if " 1 / " in line)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("assorted")
    words = ["verify", "--conjectures", ASSORTED, "--max-size=3", "--jobs=1", "--out", out]
    words.append("--method=enumerate,certify")
    run = subprocess.run([*COMMAND, *words], capture_output=True, text=True, check=False)
    assert run.returncode == 1, run.stderr
    assert "chatter" in run.stderr and "chatter" not in run.stdout
    return out


@pytest.mark.parametrize("name", NAMES)
def test_verdict(folder, name):
    listed = results(folder)[name]
    assert listed["verdict"] == name.split("_")[0], listed["reason"]
    certified = results(folder, "certify").get(name)
    assert (certified is not None) == ("formula" in name)
    if certified:
        assert (certified["verdict"], certified["max_size"]) == (
            listed["verdict"],
            listed["max_size"],
        )


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("vacuous", "vacuous: its premise is never met"),
        ("vacuous_formula", "vacuous: its premise is never met"),
        ("raises", f"line {LINE_OF_THE_DIVISION}: ZeroDivisionError: division by zero, on {{"),
        ("exits", "SystemExit"),
        ("crashes", "shape 2,2: its worker process died (exit code 0)"),
        ("reads_input", "EOFError"),
        ("forgets_all", "True or False, not a value of type generator"),
        ("forgets_return", "True or False, not None"),
        ("premise_is_a_number", "True or False, not a value of type int"),
        ("half_an_image", "it should return a tableau and a decoration"),
    ],
)
def test_the_reason_for_no_verdict(folder, name, reason):
    assert reason in results(folder)[f"inconclusive_{name}"]["reason"]


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("as_not_onto", "is onto"),
        ("as_off_target", "is well defined"),
        ("by_its_inverse", "the inverse"),
    ],
)
def test_the_part_of_a_bijection_that_fails(folder, name, check):
    assert check in results(folder)[f"refuted_{name}"]["counterexample"]["check"]


def test_a_predicate_that_hangs_is_timed_out(ewcheck):
    Path("mine.py").write_text(
        "from ewcheck import conjecture\n@conjecture.every('trees')\ndef c():\n  while True: pass"
    )
    assert ewcheck("verify", "--conjectures=mine.py", "--shape=1", "--timeout=0.2").code == 3
    assert results()["c"]["reason"] == "shape 1: time-out after 0.2 s"
