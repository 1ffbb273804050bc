"""`ewcheck replay` on the paper's errors, and on the line that `validate` prints."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ewcheck as library
from cli.harness import EXAMPLES

ERRORS = ("def-3.8-printed", "prop-5.8-printed", "trees-inverse-printed")
WITHOUT_SOLVERS = """
import sys
sys.modules.update(dict.fromkeys(["pysat", "pysolvers", "z3", "cdclkit"]))
from ewcheck.cli import main
main()
"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    library.verify(ERRORS, max_size=3, jobs=1, out=folder)
    return {claim: folder / "counterexamples" / f"{claim}.json" for claim in ERRORS}


def edited(path, **changes):
    Path("edited.json").write_text(json.dumps(json.loads(path.read_text()) | changes))
    return "edited.json"


@pytest.mark.parametrize("claim", ERRORS)
def test_an_error_is_confirmed_where_no_solver_can_be_loaded(saved, claim):
    command = [sys.executable, "-c", WITHOUT_SOLVERS, "replay", saved[claim]]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr) == (1, "")
    assert run.stdout.endswith("It still fails.\n")


@pytest.mark.parametrize("claim", ERRORS)
def test_the_corrected_claim_passes_on_the_same_input(ewcheck, saved, claim):
    run = ewcheck("replay", edited(saved[claim], claim=claim.removesuffix("-printed")))
    assert run == (0, "This input does not fail any more.\n", "")


def test_the_saved_answers_are_not_trusted(ewcheck, saved):
    file = saved["def-3.8-printed"]
    assert ewcheck("replay", edited(file, expected=1, actual=1)) == ewcheck("replay", file)


@pytest.mark.parametrize(("tableau", "code"), [(["111"], 0), ("11/00", 1), ([[1, 1], [0, 0]], 1)])
def test_the_input_can_be_edited_by_hand(ewcheck, saved, tableau, code):
    file = edited(saved["def-3.8-printed"], input={"tableau": tableau})
    assert ewcheck("replay", file).code == code


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"claim": "mine"}, "name its file of conjectures"),
        ({"format": 2}, "has format 2"),
        ({"input": {}}, "has no check on an input of nothing"),
        ({"input": {"tableau": ["11", "11"]}}, "not one of the tableaux"),
        ({"input": {"tableau": 7}}, "the tableau should be a list"),
        ({"claim": "trees-inverse", "input": {"tree": [None, 1.5]}}, "whole number"),
        ({"claim": "lem-3.5", "input": {"configuration": [0, 1, 2, 3]}}, "this one has 4"),
    ],
)
def test_a_file_that_cannot_be_replayed(ewcheck, saved, changes, cause):
    assert cause in ewcheck("replay", edited(saved["def-3.8-printed"], **changes)).refusal


def test_a_check_that_would_list_a_huge_shape_is_undecided(ewcheck, saved):
    huge = {"tableau": ["1" * 20] + ["0" * 20] * 19}
    run = ewcheck("replay", edited(saved["def-3.8-printed"], claim="def-3.1", input=huge))
    assert run.code == 3
    assert "limited to shapes of size" in run.err


def test_the_line_that_validate_prints(ewcheck):
    shutil.copy(EXAMPLES / "implementations/buggy.py", "my code.py")
    found = ewcheck("validate", "my code.py", "--max-size=2", "--sample-size=14")
    words = shlex.split(re.search("ewcheck (replay .*)", found.out)[1])
    assert (found.code, ewcheck(*words).code) == (1, 1)
    assert "name the implementation" in ewcheck(*words[:2]).refusal
    shutil.copy(EXAMPLES / "implementations/right.py", "my code.py")
    assert ewcheck(*words).code == 0
