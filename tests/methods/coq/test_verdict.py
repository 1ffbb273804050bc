"""Each promise of docs/coq.md, "What a verdict needs", broken in at least two ways."""

import gzip
import json
import lzma
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from coq.compiling import coqc
from ewcheck import verify
from ewcheck.methods.coq import compiler
from ewcheck.methods.coq.programs import ROOT
from ewlogic.coq.document import END_OF_STATEMENT, PROOFS_OPEN
from ewlogic.coq.sentences import sentences_of

pytestmark = pytest.mark.system

CLAIM, FILE = "def-4.3", "proofs/def_4_3.v"
THEOREM = "Theorem def_4_3 : Statement.def_4_3_statement."
FORMAT_1 = Path(__file__).with_name("format1")


@pytest.fixture(scope="session")
def checked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checked")
    assert verify(CLAIM, methods="coq", jobs=1, out=folder).exit_code == 0
    return folder


@pytest.fixture
def stored(checked, tmp_path):
    return shutil.copytree(checked, tmp_path / "out") / FILE


@pytest.fixture
def rejection(ewcheck, stored):
    """What `recheck` says, as it rejects the file after an edit."""

    def rejected(edit):
        text = stored.read_text("utf-8")
        assert edit(text) != text
        stored.write_text(edit(text), encoding="utf-8")
        run = ewcheck("recheck", "out")
        assert (run.code, f"REJECTED {FILE}" in run.out) == (1, True), run.out + run.err
        return run.out

    return rejected


@pytest.fixture
def no_grammar(monkeypatch):
    """The later promises must hold by themselves."""
    monkeypatch.setattr(compiler, "accepted", lambda x: x[len(sentences_of(PROOFS_OPEN)) :])


def replacing(old, new):
    return lambda text: text.replace(old, new, 1)


def adding(more):
    return lambda text: text + more


def ending_with(ending):
    return lambda text: text.partition(THEOREM)[0] + ending


def with_no_proof(text):
    return f"{text.partition(END_OF_STATEMENT)[0]}{END_OF_STATEMENT}\n{PROOFS_OPEN}\nEnd Proofs.\n"


def test_recheck_accepts_the_file_as_windows_saves_it_with_or_without_its_report(ewcheck, stored):
    assert json.loads(Path("out/report.json").read_text())["results"][0]["max_size"] is None
    stored.write_bytes(stored.read_text("utf-8").replace("\n", "\r\n").encode("utf-8-sig"))
    assert ewcheck("recheck", "out").code == 0
    Path("out/report.json").unlink()
    assert "holds for every size" in ewcheck("recheck", "out").out


def test_proofs_that_earlier_releases_stored_still_recheck(ewcheck):
    Path("old/proofs").mkdir(parents=True)
    for packed in FORMAT_1.iterdir():
        unpack = gzip.decompress if packed.suffix == ".gz" else lzma.decompress
        Path("old/proofs", packed.stem).write_bytes(unpack(packed.read_bytes()))
    run = ewcheck("recheck", "old")
    assert (run.code, run.out.count("holds for every size")) == (0, 3)


def test_a_missing_file_and_a_later_format_are_rejected(ewcheck, stored, rejection):
    assert "format 2" in rejection(replacing("format 1", "format 2"))
    stored.unlink()
    assert ewcheck("recheck", "out").code == 1


@pytest.mark.parametrize(
    "edit",
    [
        replacing("-> is_ew_tableau", "-> false -> is_ew_tableau"),
        replacing("row 0 && negb (row n)", "false"),
        replacing(
            END_OF_STATEMENT, f"(* {END_OF_STATEMENT} *) Axiom a : False. {END_OF_STATEMENT}"
        ),
    ],
)
def test_1_the_statement_is_the_claims(rejection, edit):
    assert "its statement is not" in rejection(edit)


@pytest.mark.parametrize(
    "edit",
    [
        adding("Axiom unused : False.\n"),
        adding("Timeout 9Unset Guard Checking.\n"),
        ending_with(f"{THEOREM} Admitted."),
        replacing("intros; lia.", "intros; vm_compute; lia."),
        lambda text: text[: len(text) * 3 // 4],
    ],
)
def test_2_the_proof_holds_only_what_ewcheck_writes(rejection, edit, poser):
    poser(coqc=f"touch {Path.cwd()}/started")
    rejection(edit)
    assert not Path("started").exists()


def test_2_a_proof_writes_no_file(rejection, tmp_path):
    assert "Print Universes" in rejection(adding(f'Print Universes "{tmp_path}/notes.txt".'))
    assert not (tmp_path / "notes.txt").exists()


@pytest.mark.parametrize(
    "edit", [replacing("and_1 a'", "and_2 a'"), replacing("(Z.leb x'0", "(Z.leb Z0")]
)
def test_3_the_proof_compiles(rejection, edit):
    assert "coqc ends with code 1" in rejection(edit)


@pytest.mark.parametrize(
    ("variable", "inner"), [("COQPATH", ""), ("XDG_DATA_HOME", "coq"), ("XDG_DATA_DIRS", "coq")]
)
def test_3_no_other_library_stands_in(ewcheck, stored, rejection, monkeypatch, variable, inner):
    libraries = Path("elsewhere", inner).absolute()
    statement, _, proofs = stored.read_text("utf-8").partition(END_OF_STATEMENT)
    for folder, name, text in [
        (ROOT, "Stated", statement + END_OF_STATEMENT),
        (ROOT, "Proved", f"From {ROOT} Require Import Stated. {proofs}"),
        ("Coq/micromega", "Lia", "Ltac lia := fail."),
    ]:
        (libraries / folder).mkdir(parents=True, exist_ok=True)
        binding = ["-Q", ".", folder.replace("/", ".")]
        assert coqc(libraries / folder, text, name, binding).returncode == 0
    monkeypatch.setenv(variable, str(Path("elsewhere").absolute()))
    assert ewcheck("recheck", "out").code == 0
    assert "was not found" in rejection(with_no_proof)


@pytest.mark.parametrize(
    "edit",
    [
        ending_with(""),
        ending_with("Theorem def_4_3 : True. Proof. exact I. Qed."),
        replacing("Example instance'0", "Example another'0"),
    ],
)
def test_4_the_theorems_and_the_instances_have_the_right_types(rejection, edit):
    assert "coqc ends with code 1" in rejection(edit)


@pytest.mark.parametrize(
    "ending", [f"{THEOREM} Admitted.", "Context (def_4_3 : Statement.def_4_3_statement)."]
)
def test_5_nothing_is_assumed(rejection, no_grammar, ending):
    assert "rests on assumptions" in rejection(ending_with(ending))


@pytest.mark.parametrize(
    ("check", "kind", "value"),
    [
        ("Guard", "nat -> False", "fix loop (k : nat) : False := loop (S k)"),
        ("Universe", "Set", "Set"),
    ],
)
def test_6_coqchk_finds_what_a_functor_hides_from_coqc(rejection, no_grammar, check, kind, value):
    hidden = f"""
Module Type Wanted. Parameter Inline x : {kind}. End Wanted.
Module Copy (M : Wanted). Definition y : {kind} := M.x. End Copy.
Unset {check} Checking.
Module Unchecked. Definition x : {kind} := {value}. End Unchecked.
Module Copied := Copy Unchecked.
Set {check} Checking.
"""
    assert "coqchk ends with code 129: Error: Type error" in rejection(adding(hidden))


def test_6_verify_asks_coqchk_too(ewcheck, poser):
    poser(coqchk="exit 1")
    run = ewcheck("verify", CLAIM, "--method=coq", "--jobs=1")
    assert (run.code, "coqchk ends with code 1" in run.out) == (3, True)


def on_the_proof(script):
    return f'case "$*" in *Proved.v) {script};; esac; exec $REAL "$@"'


def failing_with(message):
    place = 'File "./Proved.v", line 9, characters 0-4:'
    return f"printf '%s\\n' '{place}' 'Error: {message}' >&2; exit 1"


def only_if_stored(script):
    """Coq works on every other file."""
    return on_the_proof(f"if grep -q def_4_3 Proved.v; then {script}; fi")


@pytest.mark.parametrize(
    "scripts",
    [
        {"coqc": 'COQLIB=$PWD exec $REAL "$@"'},
        {"coqc": on_the_proof(failing_with("The reference lia was not found."))},
        {"coqc": only_if_stored(failing_with("Out of memory."))},
        {"coqc": only_if_stored(failing_with('Anomaly "Uncaught exception."'))},
        {"coqc": only_if_stored("ln -s /dev/full Proved.vo")},
        {"coqc": only_if_stored('$REAL "$@"; truncate -s 999 Proved.vo; exit')},
        {"coqc": only_if_stored("kill -KILL $$")},
        {"coqchk": "echo Fatal Error: bad version number >&2; exit 1"},
    ],
)
def test_a_broken_coq_or_a_full_disk_is_no_rejection(ewcheck, stored, poser, scripts):
    poser(**scripts)
    run = ewcheck("recheck", "out")
    assert (run.code, "REJECTED" in run.out, "Traceback" in run.err) == (3, False, False)


def test_an_installation_with_only_rocq_is_taken(ewcheck, stored, poser, monkeypatch):
    compile_, check = map(shutil.which, ("coqc", "coqchk"))
    commands = f'compile) exec {compile_} "$@";; check) exec {check} "$@";;'
    monkeypatch.setenv("PATH", str(poser(rocq=f"c=$1; shift; case $c in {commands} esac; exit 1")))
    assert ewcheck("recheck", "out").code == 0
    assert ewcheck("verify", CLAIM, "--method=coq", "--jobs=1").code == 0


def soon(condition):
    deadline = time.monotonic() + 120
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL, signal.SIGINT])
@pytest.mark.parametrize("command", [["recheck", "out"], ["verify", CLAIM, "--method=coq"]])
def test_no_coqc_and_no_folder_outlives_its_command(stored, poser, tmp_path, command, ending):
    note, temporary = tmp_path / "pid", tmp_path / "temporary"
    temporary.mkdir()
    poser(coqc=f"sleep 200 & echo $! > {note}.new; mv {note}.new {note}; wait")
    with subprocess.Popen(
        [sys.executable, "-m", "ewcheck", *command],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(temporary)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        assert soon(note.exists)
        sleeper = psutil.Process(int(note.read_text()))
        run.send_signal(ending)
    assert soon(lambda: not sleeper.is_running() and not any(temporary.iterdir()))
