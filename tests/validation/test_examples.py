import re
import shlex
import subprocess
import sys

import pytest

from ewcheck.validation import assert_valid, validate
from ewcheck.validation.functions.table import FUNCTIONS
from validation.wrong_implementations import EXAMPLES, RIGHT

ADAPTING = EXAMPLES / "adapting"
# Over all shapes of each size from 1 to 4: n!, and OEIS A007889.
TABLEAUX = [1, 2, 6, 24]
RECURRENT = [1, 2, 7, 36]


@pytest.mark.system
def test_the_right_example_passes_by_default():
    (note,) = assert_valid(RIGHT, require_all=True).notes
    assert note == (
        "The samples reached sizes 1 to 300, with heights up to 1,000,000,000 and decorations up "
        "to 100,000."
    )


@pytest.mark.slow
def test_the_right_example_passes_all_functions():
    report = assert_valid(RIGHT, max_size=4, sample_size=10, jobs=1)
    results = {result.claim: result for result in report.results}
    assert list(results) == list(FUNCTIONS)
    assert len(results) == 25
    for result in results.values():
        assert (result.verdict, result.max_size, result.shapes) == ("holds", 4, 15)
        assert result.models - result.sampled == sum(count.models for count in result.by_size)
        assert result.sampled > 10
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
    right, wrong = validate(EXAMPLES / "buggy.py", sample_size=12).results
    assert (right.verdict, wrong.verdict, wrong.max_size) == ("holds", "refuted", 6)
    assert wrong.counterexample.input == {"tableau": ["1" * 10]}
    assert wrong.counterexample.notes["first difference"] == "position 2: expected 2, got 10"


@pytest.mark.slow
def test_the_public_library_passes():
    assert len(assert_valid("ewcheck.library", max_size=2, sample_size=5, jobs=1).results) == 25


@pytest.mark.slow
def test_the_python_adapter_passes():
    assert len(assert_valid(ADAPTING / "adapter.py", max_size=4, sample_size=8).results) == 2


@pytest.mark.system
def test_the_adapters_own_tests_pass(tmp_path):
    words = [sys.executable, "-m", "pytest", "-Werror", "-p", "no:cacheprovider", ADAPTING]
    assert "2 passed" in subprocess.check_output(words, cwd=tmp_path, text=True)


@pytest.mark.system
def test_the_javascript_adapter_passes():
    report = assert_valid(command=["node", ADAPTING / "adapter.js"], require_all=True)
    assert [result.claim for result in report.results] == ["is_recurrent", "stabilize"]


def test_the_manual_quotes_the_adapters_as_they_are():
    page = (EXAMPLES.parents[1] / "docs/validate.md").read_text(encoding="utf-8")
    sources = [path.read_text(encoding="utf-8") for path in ADAPTING.glob("*.*")]
    quoted = re.findall(r"(?ms)^```(?:python|js)\n(.*?)^```", page)
    assert len(quoted) >= 3
    assert [block for block in quoted if not any(block in source for source in sources)] == []


@pytest.mark.system
def test_the_c_example_passes(tmp_path):
    program = tmp_path / "sandpile"
    flags = ["-O2", "-std=c11", "-Wall", "-Wextra", "-Werror"]
    subprocess.run(["cc", *flags, "-o", program, EXAMPLES / "sandpile.c"], check=True)
    report = assert_valid(command=shlex.quote(str(program)))
    checked = [result.claim for result in report.results]
    assert checked == ["is_recurrent", "stabilize", "canonical_toppling", "minrec"]


@pytest.mark.slow
def test_progress_is_told_with_the_size_at_hand():
    told = []
    options = {"functions": ["minrec"], "max_size": 2, "sample_size": 0}
    assert validate(EXAMPLES / "right.py", **options, on_progress=lambda *x: told.append(x))
    assert told == [(0, 1, "minrec", 1), (0, 1, "minrec", 2)]
