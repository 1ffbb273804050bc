import shlex
import subprocess

import pytest

from ewcheck.validation import assert_valid, validate
from ewcheck.validation.functions.table import FUNCTIONS
from validation.wrong_implementations import EXAMPLES, RIGHT

# Over all shapes of each size from 1 to 4: n!, and OEIS A007889.
TABLEAUX = [1, 2, 6, 24]
RECURRENT = [1, 2, 7, 36]


@pytest.mark.slow
def test_the_right_example_passes_all_functions_small_and_large(monkeypatch):
    monkeypatch.setattr("ewcheck.validation.settings.DEFAULT_SAMPLE_SIZE", 10)
    report = assert_valid(RIGHT, max_size=4)
    results = {result.claim: result for result in report.results}
    assert list(results) == list(FUNCTIONS)
    assert len(results) == 25
    (note,) = report.notes
    assert note.startswith("The samples reached sizes 1 to 10, 70, 130, with heights up to 100,000")
    for result in results.values():
        assert (result.verdict, result.max_size, result.shapes) == ("holds", 4, 15)
        assert result.models - result.sampled == sum(count.models for count in result.by_size)
        assert result.sampled > 20
    for name, counts in {
        "supplementary": TABLEAUX,
        "configuration_to_tableau": TABLEAUX,
        "permutation_to_tableau": TABLEAUX,
        "minrec": RECURRENT,
        "permutation_to_tree": RECURRENT,
        "tree_to_permutation": RECURRENT,
        "spanning_tree_to_configuration": RECURRENT,
        "search_tree_to_tree": RECURRENT,
        "orientation_to_tableau": TABLEAUX,
        "excedance_permutation_to_tableau": TABLEAUX,
    }.items():
        assert [count.models for count in results[name].by_size] == counts


def test_the_right_example_is_independent_of_ewcheck():
    imports = [
        line for line in RIGHT.read_text().splitlines() if line.startswith(("from", "import"))
    ]
    assert imports
    assert not any("ewcheck" in line for line in imports)


@pytest.mark.slow
def test_the_buggy_example_fails_only_from_size_10():
    right, wrong = validate(EXAMPLES / "buggy.py").results
    assert (right.verdict, wrong.verdict, wrong.max_size) == ("holds", "refuted", 6)
    assert wrong.counterexample.input == {"tableau": ["1" * 10]}
    assert wrong.counterexample.notes["first difference"] == "position 2: expected 2, got 10"


@pytest.mark.slow
def test_the_public_library_passes():
    assert len(assert_valid("ewcheck.library", max_size=2, sample_size=5).results) == 25


@pytest.mark.system
def test_the_c_example_passes(tmp_path):
    program = tmp_path / "sandpile"
    flags = ["-O2", "-std=c11", "-Wall", "-Wextra", "-Werror"]
    subprocess.run(["cc", *flags, "-o", program, EXAMPLES / "sandpile.c"], check=True)
    report = assert_valid(command=shlex.quote(str(program)))
    checked = [result.claim for result in report.results]
    assert checked == ["is_recurrent", "stabilize", "canonical_toppling", "minrec"]
