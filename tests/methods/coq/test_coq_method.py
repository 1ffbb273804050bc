"""`verify --method coq`, `export` and `recheck`, with Coq and with things that pose as it."""

import gzip
import json
import os
import shutil
from pathlib import Path

import pytest

from coq.compiling import coqc
from ewcheck import verify
from ewcheck.claims.registry import PAPER
from ewcheck.methods.coq.compiler import CLOSED
from ewcheck.methods.registry import methods_of
from ewlogic.coq.document import END_OF_STATEMENT

CLAIM, FILE = "def-4.3", "proofs/def_4_3.v"
system = pytest.mark.system


@pytest.fixture
def poser(tmp_path, monkeypatch):
    """Put a shell script on the PATH as coqc."""

    def install(script):
        program = tmp_path / "bin" / "coqc"
        program.parent.mkdir()
        program.write_text(f'#!/bin/sh\n[ "$1" = --print-version ] && echo 8.0 && exit\n{script}\n')
        program.chmod(0o755)
        monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")

    return install


@pytest.fixture
def a_tautology(tmp_path):
    """A claim whose file is made in no time."""
    (tmp_path / "mine.py").write_text(
        "from ewcheck import conjecture\nfrom ewlogic.logic.terms import SIZE\n"
        '@conjecture.formula("tableaux")\ndef plain():\n    return SIZE >= 0\n'
    )
    return "verify", "--conjectures=mine.py", "--method=coq", "--jobs=1"


def test_coq_takes_what_prove_takes_and_runs_only_when_named(ewcheck):
    assert all(("coq" in methods_of(x)) == ("prove" in methods_of(x)) for x in PAPER.values())
    assert "coq" not in ewcheck("verify", CLAIM, "--dry-run").out


@pytest.mark.slow
def test_without_coqc_verify_says_how_to_install_it_and_export_works(
    ewcheck, monkeypatch, a_tautology
):
    monkeypatch.setenv("PATH", "")
    assert "apt-get install" in ewcheck("verify", CLAIM, "--method=coq").refusal
    exported = ewcheck("export", "plain", "--conjectures=mine.py", "--format=coq")
    assert exported.code == 0
    assert "Theorem plain : Statement.plain_statement." in exported.out
    assert "leave out --size" in ewcheck("export", CLAIM, "--format=coq", "--size=3").refusal


@pytest.mark.slow
@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("exit 0", "rests on assumptions"),
        (f"echo {CLOSED}; exit 1", "ends with code 1"),
        ("kill -SEGV $$", "coqc died"),
        ("sleep 60", "time-out"),
    ],
)
def test_a_silent_crashed_or_slow_coqc_is_never_a_pass(ewcheck, poser, a_tautology, script, reason):
    poser(script)
    run = ewcheck(*a_tautology, *["--timeout=4"] * (reason == "time-out"))
    assert run.code == 3
    assert reason in run.out + run.err
    assert not Path("reports/latest/proofs/plain.v").exists()


@system
def test_the_exported_classification_compiles_and_assumes_nothing(ewcheck, tmp_path):
    text = ewcheck("export", "thm-4.12", "--format=coq").out
    done = coqc(tmp_path, f"{text}Print Assumptions thm_4_12.\nPrint Assumptions classification.\n")
    assert (done.returncode, done.stdout.splitlines(), done.stderr) == (0, [CLOSED] * 2, "")


@system
def test_coq_accepts_every_claim_that_prove_takes():
    report = verify(methods="coq")
    due = [(x.id, "holds", None) for x in PAPER.values() if "prove" in methods_of(x)]
    assert [(x.claim, x.verdict, x.max_size) for x in report.results] == due
    assert report.versions["coq"][0].isdigit()


@pytest.fixture(scope="session")
def checked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checked")
    assert verify(CLAIM, methods="coq", jobs=1, out=folder).exit_code == 0
    return folder


@pytest.fixture
def stored(checked, tmp_path):
    return shutil.copytree(checked, tmp_path / "out") / FILE


@system
def test_recheck_accepts_the_file_as_windows_saves_it_with_or_without_its_report(ewcheck, stored):
    assert json.loads(Path("out/report.json").read_text())["results"][0]["max_size"] is None
    stored.write_bytes(stored.read_text("utf-8").replace("\n", "\r\n").encode("utf-8-sig"))
    assert ewcheck("recheck", "out").code == 0
    Path("out/report.json").unlink()
    assert "holds for every size" in ewcheck("recheck", "out").out


THEOREM = "Theorem def_4_3 : Statement.def_4_3_statement."
ALONE = f"{END_OF_STATEMENT}\nModule Proofs. Definition instance'0 := I. End Proofs.\n"


def _only(ending):
    return lambda text: text.partition(END_OF_STATEMENT)[0] + ALONE + ending


def _ending(ending):
    return lambda text: text.partition(THEOREM)[0] + ending


FORGERIES = {
    "weakened": (
        lambda x: x.replace("-> is_ew_tableau", "-> false -> is_ew_tableau", 1),
        "statement",
    ),
    "redefined": (lambda x: x.replace("row 0 && negb (row n)", "false", 1), "statement"),
    "an unused axiom": (lambda x: x + "Axiom cheat : False.\n", "uses Axiom"),
    "admitted": (_ending(f"{THEOREM} Admitted."), "uses Admitted"),
    "no guard": (lambda x: x + "Unset Guard Checking.\n", "uses Unset"),
    "damaged": (lambda x: x.replace("and_1 a'", "and_2 a'", 1), "ends with code 1"),
    "cut short": (lambda x: x[: len(x) // 2], "ends with code 1"),
    "no theorem": (_only(f'Goal True. idtac "{CLOSED}". exact I. Qed.'), "ends with code 1"),
    "another theorem": (
        _ending("Theorem def_4_3 : True. Proof. exact I. Qed."),
        "ends with code 1",
    ),
    "in a section": (
        _ending(f"Section S. Context (no : False). {THEOREM} destruct no. Qed. End S."),
        "ends with code 1",
    ),
    "assumed in other words": (
        _ending("Context (def_4_3 : Statement.def_4_3_statement)."),
        "rests on assumptions",
    ),
    "a later format": (lambda x: x.replace("format 1", "format 2", 1), "format 2"),
}


@system
@pytest.mark.parametrize("forgery", FORGERIES)
def test_recheck_rejects(forgery, ewcheck, stored):
    edit, cause = FORGERIES[forgery]
    stored.write_text(edit(stored.read_text("utf-8")), encoding="utf-8")
    run = ewcheck("recheck", "out")
    assert run.code == 1
    assert f"REJECTED {FILE}" in run.out
    assert cause in run.out


@system
def test_recheck_rejects_a_missing_file(ewcheck, stored):
    stored.unlink()
    assert ewcheck("recheck", "out").code == 1


@system
def test_a_proof_of_format_1_still_rechecks(ewcheck):
    packed = Path(__file__).with_name("format1") / "def_4_3.v.gz"
    Path("old/proofs").mkdir(parents=True)
    Path("old", FILE).write_bytes(gzip.decompress(packed.read_bytes()))
    run = ewcheck("recheck", "old")
    assert run.code == 0
    assert "def-4.3 holds for every size" in run.out
