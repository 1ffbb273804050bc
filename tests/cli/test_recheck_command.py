"""`ewcheck recheck` against the report: what it establishes, and what it will not believe."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ewcheck as library
from cli.harness import EXAMPLES, report
from ewcheck.reports import write_report
from reports import sample_reports as samples

ENUMERATED, CERTIFIED, PROVED, REFUTED = range(4)


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    root = tmp_path_factory.mktemp("made")
    library.verify(["def-4.3", "def-3.8-printed"], max_size=2, jobs=1, out=root / "sizes")
    shapes = ["2,2", "2,1", "1"]
    library.verify("def-4.3", methods="certify", shapes=shapes, jobs=1, out=root / "shapes")
    return root


@pytest.fixture
def recheck(ewcheck, made):
    def edited(folder, index=0, top=None, **changes):
        shutil.copytree(made / folder, "out", dirs_exist_ok=True)
        data = report("out") | (top or {})
        data["results"][index] |= changes
        Path("out/report.json").write_text(json.dumps(data))
        return ewcheck("recheck", "out")

    return edited


def section(run, heading):
    blocks = [
        block.splitlines() for block in run.out.lstrip().split("\n\n") if block.startswith(heading)
    ]
    return [line.strip().split(" (")[0] for block in blocks for line in block[1:]]


def counts(*shapes):
    by_size = [{"size": size, "shapes": n, "models": 0} for size, n in enumerate(shapes, 1) if n]
    return {"by_size": by_size, "shapes": sum(shapes), "models": 0}


def test_each_result_is_established_or_named(recheck):
    run = recheck("sizes")
    assert (run.code, run.out.splitlines()[-1]) == (0, "2 accepted, 0 rejected.")
    assert section(run, "Established") == [
        "def-4.3, by certify: holds to size 2",
        "def-3.8-printed, by enumerate: refuted as expected at size 2",
    ]
    assert section(run, "Not rechecked") == [
        "def-4.3, by enumerate: holds to size 2",
        "def-4.3, by prove: holds for every size",
    ]


def test_each_shape_has_its_certificate(recheck):
    run = recheck("shapes")
    assert (run.code, run.out.count("accepted certificates/")) == (0, 3)
    assert section(run, "Established") == ["def-4.3, by certify: holds on the shapes given"]


GOOD_INPUT = {"size": 2, "shape": [2], "input": {"tableau": ["11"]}, "expected": 0, "actual": 1}
INFLATIONS = {
    "a larger size": ("sizes", CERTIFIED, {"max_size": 14}),
    "a huge size": ("sizes", CERTIFIED, {"max_size": 10**30}),
    "every size": ("sizes", CERTIFIED, {"max_size": None, **counts()}),
    "more shapes": ("sizes", CERTIFIED, {"shapes": 99}),
    "more shapes of a size": ("sizes", CERTIFIED, counts(1, 9)),
    "another size counted": ("sizes", CERTIFIED, counts(1, 2, 4)),
    "larger settings": ("sizes", CERTIFIED, {"top": {"settings": {"max_size": 9}}}),
    "another claim": ("sizes", CERTIFIED, {"claim": "thm-4.12"}),
    "another statement": ("sizes", CERTIFIED, {"statement": "P is NP."}),
    "another place": ("sizes", CERTIFIED, {"paper": "Theorem 4.12"}),
    "a method that is none": ("sizes", CERTIFIED, {"method": "oracle"}),
    "inconclusive, far out": ("sizes", CERTIFIED, {"verdict": "inconclusive", "max_size": 9}),
    "sizes for shapes": ("shapes", 0, {"max_size": 14, "shapes": 16383}),
    "all of a size for two": ("shapes", 0, counts(1, 0, 4)),
    "one more shape": ("shapes", 0, {"top": {"settings": {"shapes": [[2, 2], [2, 1], [1], [3]]}}}),
    "no shape named": ("shapes", 0, {"top": {"settings": {}}}),
    "a longer search": ("sizes", ENUMERATED, {"max_size": 9}),
    "a search of every size": ("sizes", ENUMERATED, {"max_size": None}),
    "a proof of an erratum": ("sizes", PROVED, {"claim": "def-3.8-printed"}),
    "an unexpected pass": ("sizes", PROVED, {"verdict": "inconclusive", "max_size": 0}),
    "the exit code": ("sizes", PROVED, {"top": {"strict": True}}),
    "a hidden error": ("sizes", REFUTED, {"verdict": "holds", "counterexample": None}),
    "an error called true": ("sizes", REFUTED, {"expected": "holds", "fails_from": None}),
    "a harmless counterexample": ("sizes", REFUTED, {"counterexample": GOOD_INPUT}),
    "no counterexample": ("sizes", ENUMERATED, {"verdict": "refuted"}),
}


@pytest.mark.parametrize(("folder", "index", "changes"), INFLATIONS.values(), ids=INFLATIONS)
def test_a_report_that_claims_more_is_rejected(recheck, folder, index, changes):
    run = recheck(folder, index, **changes)
    assert (run.code, "REJECTED " in run.out) == (1, True)


def test_another_versions_wording_is_not_what_is_established(recheck):
    run = recheck("sizes", CERTIFIED, top={"versions": {}}, statement="P is NP.")
    assert (run.code, "not in the report's words" in run.out) == (0, True)


@pytest.mark.parametrize(
    "changes",
    [
        {"max_size": "2"},
        {"shapes": -1},
        {"verdict": "proved"},
        {"certificates": [None]},
        {"top": {"format": 2}},
        {"top": {"settings": {"shapes": 7}}},
        {"top": {"settings": {"shapes": "rectangles"}}},
    ],
)
def test_a_malformed_report_is_one_message(recheck, changes):
    assert "not a report that we read" in recheck("sizes", CERTIFIED, **changes).refusal


def test_a_report_with_no_evidence_is_no_pass(ewcheck):
    write_report(samples.FAILING, Path("out"))
    run = ewcheck("recheck", "out")
    assert (run.code, len(section(run, "Not rechecked"))) == (2, 1)


@pytest.mark.slow
def test_a_conjecture_needs_its_file(ewcheck):
    file = ("--conjectures", EXAMPLES / "conjectures/false.py")
    ewcheck("verify", "stable_is_canonical", *file, "--method=certify", "--max-size=4", "--jobs=1")
    assert "--conjectures" in ewcheck("recheck", "reports/latest").refusal
    run = ewcheck("recheck", "reports/latest", *file)
    assert run.code == 0
    assert section(run, "Established") == ["stable_is_canonical, by certify: refuted at size 3"]


@pytest.mark.slow
def test_no_solver_runs(made):
    """cdclkit has a solver beside its checker, so that one is loaded. It is never called."""
    script = f"""
import sys, cdclkit, cdclkit_native
sys.modules["pysat"] = sys.modules["z3"] = None
cdclkit.Solver.__init__ = cdclkit_native.Solver = cdclkit_native.solve_portfolio = None
from ewcheck.cli import main
sys.argv[1:] = ["recheck", {str(made / "sizes")!r}]
main()
"""
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output.endswith("2 accepted, 0 rejected.\n")
