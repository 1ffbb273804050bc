"""`export --format coq-project`: what it writes, and that Coq accepts all of it."""

import re
import subprocess
from importlib.resources import files
from pathlib import Path

import pytest

from coq.compiling import coqc
from ewcheck.claims.registry import PAPER
from ewcheck.methods.coq.compiler import CLOSED
from ewcheck.methods.coq.documents import stated
from ewlogic.coq.handwritten import IN_PROOFS, library
from ewlogic.coq.project import ON_LISTS, on_lists
from ewlogic.coq.sentences import words_of
from ewlogic.proofs.kernel import Argument

MANUAL = Path(__file__).parents[2] / "docs" / "coq.md"
PROJECT = ("--format=coq-project", "--out=project")
MAIN_RESULTS = [
    "classification_of_recurrents",
    "number_of_recurrents",
    "recurrents_and_permutations",
    "recurrents_and_trees",
    "number_of_tableaux",
    "canonical_toppling_topples",
]
MINE = """from ewcheck import conjecture
from ewlogic.logic.terms import SIZE
@conjecture.formula("tableaux")
def plain():
    return SIZE >= 0
@conjecture.formula("stable")
def classification():
    return SIZE >= 0
@conjecture.every("stable")
def in_python(configuration):
    return True
"""


def shell(line):
    done = subprocess.run(line, shell=True, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, ""), done.stdout + done.stderr
    return done.stdout


def assumptions(theorems, imported="Paper"):
    asked = "".join(f"Print Assumptions {name}.\n" for name in theorems)
    done = coqc(Path("project"), f"From EW Require {imported}.\n{asked}", "Ask", ["-Q", ".", "EW"])
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


@pytest.mark.system
def test_the_whole_paper_builds_with_no_warning_in_1_gb_and_assumes_nothing(ewcheck):
    run = ewcheck("export", *PROJECT)
    assert run.code == 0
    # Address space, which is more than the memory in use.
    shell(f"ulimit -v {2**20} && {run.out.splitlines()[-1]}")
    sources = [x for x in Path("project/_CoqProject").read_text().split() if x.endswith(".v")]
    modules = " ".join(f"-norec EW.{x.removesuffix('.v').replace('/', '.')}" for x in sources)
    shell(f"coqchk -silent -Q project EW {modules}")

    claims = [x for c in PAPER.values() if c.argument for x in stated(c).theorems]
    theorems = re.findall(r"^Theorem (\w+)", Path("project/Paper.v").read_text(), re.MULTILINE)
    assert theorems == [*MAIN_RESULTS, *[x.name for x in claims]]
    Path("project/All.v").write_text(
        f"""From EW Require Import Paper Examples.
From Coq Require Import List. Import ListNotations.
Definition all := ({", ".join(f"EW.Paper.{name}" for name in theorems)},
  twelve : number (recurrent [3; 3]) 12, not_thirteen : ~ number (recurrent [3; 3]) 13).
"""
    )
    shell("coqc -Q project EW project/All.v")
    assert assumptions(["All.all"], "All") == [CLOSED]

    (example, *_) = re.findall(r"```coq\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
    Path("project/Mine.v").write_text(example)
    assert CLOSED in shell("cd project && coqc -Q . EW Mine.v")

    text = "".join(x.read_text() for x in Path("project/generated").glob("Lemmas*.v"))
    lemmas = re.findall(r"^Lemma by_", text, re.MULTILINE)
    cited = [x for theorem in claims for part in theorem.propositions for x in part.lemmas]
    assert len(lemmas) == len(set(Argument(tuple(cited)).chain))


@pytest.mark.system
def test_named_claims_and_conjectures_share_one_shape(ewcheck):
    Path("mine.py").write_text(MINE)
    run = ewcheck("export", "Definition", "4.3", "plain", "--conjectures=mine.py", *PROJECT)
    shell(run.out.splitlines()[-1])
    both = "From EW Require Import Paper. Check fun F => conj (def_4_3 F) (plain F)."
    assert coqc(Path("project"), both, "Both", ["-Q", ".", "EW"]).returncode == 0
    assert assumptions(["Paper.def_4_3", "Paper.plain"]) == [CLOSED] * 2


@pytest.mark.slow
def test_a_second_export_replaces_only_its_own_files_that_have_changed(ewcheck):
    Path("mine.py").write_text(MINE)
    export = ("export", "plain", "--conjectures=mine.py", *PROJECT)
    assert ewcheck(*export).code == 0
    paper, statements = Path("project/Paper.v"), Path("project/Statements.v")
    text, date = paper.read_text(), statements.stat().st_mtime_ns
    paper.write_text(text[:-9])
    assert ewcheck(*export).code == 0
    assert (paper.read_text(), statements.stat().st_mtime_ns) == (text, date)
    paper.write_text("My own work.")
    assert "Paper.v is not from an export" in ewcheck(*export).refusal
    assert paper.read_text() == "My own work."


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--format=coq-project"], "--out DIR"),
        ([*PROJECT, "--size=3"], "leave out --size"),
        (["thm-4.12", "--format=coq", "--out=project"], "use > FILE"),
        (["--format=coq"], "name a claim"),
        (["ex-2.1", *PROJECT], "enumeration alone"),
        (["def-3.8-printed", *PROJECT], "def-3.8-printed"),
        (["--format=coq-project", "--out=mine.py"], "is not a folder"),
        pytest.param(
            ["thm-4.12", "classification", "--conjectures=mine.py", *PROJECT],
            "rename it",
            marks=pytest.mark.slow,
        ),
    ],
)
def test_a_request_that_cannot_be_met_writes_nothing(ewcheck, words, cause):
    Path("mine.py").write_text(MINE)
    assert cause in ewcheck("export", *words).refusal
    assert not Path("project").exists()


def test_every_file_on_lists_is_in_the_project():
    folder = Path(str(files("ewlogic.coq") / "lists"))
    found = {x.relative_to(folder).with_suffix("").as_posix() for x in folder.rglob("*.v")}
    assert found == set(ON_LISTS)


def test_the_main_results_are_stated_in_about_100_lines_on_the_standard_library_alone():
    text = on_lists("Sandpiles")
    assert len(text.splitlines()) <= 110
    assert re.findall(r"From (\w+) Require", text) == ["Coq"]


def test_the_coq_sources_are_narrow_and_use_no_lemma_that_rocq_9_has_renamed():
    text = "\n".join([*map(on_lists, ON_LISTS), *map(library, IN_PROOFS)])
    assert max(map(len, text.splitlines())) <= 100
    assert not [x for x in words_of(text) if re.fullmatch("(app|map|rev|seq|prod)_length", x)]
