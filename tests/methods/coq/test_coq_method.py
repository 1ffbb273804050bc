"""`verify --method coq` and `export`, with Coq and with things that pose as it."""

from pathlib import Path

import pytest

from coq.compiling import coqc
from ewcheck import verify
from ewcheck.claims.registry import PAPER
from ewcheck.methods.coq.compiler import CLOSED
from ewcheck.methods.registry import methods_of

CLAIM = "def-4.3"
system = pytest.mark.system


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
        ("exit 0", "does not confirm a proof that is right"),
        (f"echo {CLOSED}; exit 1", "ends with code 1"),
        ("kill -SEGV $$", "coqc died"),
        ("sleep 60", "time-out"),
    ],
)
def test_a_silent_crashed_or_slow_coqc_is_never_a_pass(ewcheck, poser, a_tautology, script, reason):
    poser(coqc=script, coqchk="exit 0")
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


@system
def test_no_wording_and_no_name_keeps_coq_from_accepting_a_conjecture(ewcheck):
    Path("mine.py").write_text(
        """from ewcheck import conjecture
from ewlogic.logic.functions import Numbers, definition
from ewlogic.logic.terms import Formula, every

@definition
def Qed(ltac: Numbers) -> Formula:
    'Proof. End Proofs. (*) " Axiom a : False.'
    return every(lambda F, Statement: (ltac(F) <= ltac(Statement)) | (ltac(Statement) <= ltac(F)))

@conjecture.formula("stable")
def Proofs(configuration):
    "End Statement. *) Set is. (* ewcheck proof, format 7 *) Error: Anomaly"
    return Qed(configuration)
"""
    )
    assert ewcheck("verify", "--conjectures=mine.py", "--method=coq", "--jobs=1").code == 0
    assert ewcheck("recheck", "reports/latest", "--conjectures=mine.py").code == 0
