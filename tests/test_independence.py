"""The formulas and the reference share no code, and the check of that can fail."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
FORMULAS = "The formulas know nothing of the verifier"
REFERENCE = "The reference uses no formula and no solver"


@pytest.fixture
def copy(tmp_path):
    for package in ("encodings/ewlogic", "verifier/ewcheck"):
        shutil.copytree(
            ROOT / package, tmp_path / Path(package).name, ignore=shutil.ignore_patterns("*.pyc")
        )
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    return tmp_path


def lint_imports(folder):
    program = "from importlinter.cli import lint_imports_command; lint_imports_command()"
    return subprocess.run(
        [sys.executable, "-c", program, "--no-cache"],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(folder), "COLUMNS": "200", "NO_COLOR": "1"},
        capture_output=True,
        text=True,
        check=False,
    )


def test_the_contracts_hold(copy):
    done = lint_imports(copy)
    assert done.returncode == 0, done.stdout + done.stderr
    assert f"{FORMULAS} KEPT" in done.stdout
    assert f"{REFERENCE} KEPT" in done.stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "module", "contract"),
    [
        ("ewlogic/paper/sandpile.py", "ewcheck.reference.sandpile", FORMULAS),
        ("ewcheck/reference/sandpile.py", "ewlogic.paper.sandpile", REFERENCE),
        ("ewcheck/reference/brute.py", "pysat.solvers", REFERENCE),
        (
            "ewcheck/workers/worker_process.py",
            "ewcheck.methods.registry",
            "verifier's imports run one way",
        ),
        ("ewlogic/proofs/kernel.py", "ewlogic.paper.shapes", "formulas' imports run one way"),
        # The reference imports this file, so the solver would come in by a detour.
        ("ewcheck/core/errors.py", "z3", REFERENCE),
    ],
)
def test_a_planted_import_breaks_its_contract(copy, file, module, contract):
    with (copy / file).open("a", encoding="utf-8") as source:
        source.write(f"\n\ndef planted():\n    import {module}\n")
    done = lint_imports(copy)
    assert done.returncode == 1
    assert f"{contract} BROKEN" in done.stdout
