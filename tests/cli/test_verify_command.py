"""`ewcheck verify` and `ewcheck.verify`: verdicts, exit codes and equal reports."""

import json
from dataclasses import replace
from pathlib import Path

import jsonschema
import pytest

import ewcheck as library
from cli.harness import ENUMERATE, contents, report, results, verdicts
from ewcheck.actions.planning import make_plan
from ewcheck.claims.registry import PAPER
from ewcheck.families.selections import selected_shapes
from ewcheck.methods.enumerate import method as enumeration
from ewcheck.reference.brute import excedance_class_size
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.workers.units import Outcome

ERRORS = {
    "def-3.8-printed": 2,
    "prop-4.15-proof-printed": 4,
    "prop-5.8-printed": 3,
    "trees-inverse-printed": 3,
}
SCHEMA = json.loads((Path(library.__file__).parent / "reports/report.schema.json").read_text())


@pytest.mark.slow
def test_the_whole_paper_passes_and_its_errors_are_found(ewcheck):
    run = ewcheck("verify", "--method=enumerate", "--max-size=4", "--jobs=2")
    found = results()
    assert run.code == 0
    assert verdicts() == {claim: "refuted" if claim in ERRORS else "holds" for claim in PAPER}
    assert {claim: found[claim]["counterexample"]["size"] for claim in ERRORS} == ERRORS
    assert (found["thm-4.12"]["max_size"], found["thm-4.12"]["shapes"]) == (4, 15)
    assert {f"counterexamples/{claim}.json" for claim in ERRORS} < contents("reports/latest").keys()
    assert run.out.splitlines()[-1].startswith("Passed: ")
    jsonschema.validate(report(), SCHEMA)


def test_a_named_claim_gets_every_method_once(ewcheck):
    run = ewcheck("verify", "Definition", "4.3", "DEF-4.3", "--max-size=3", "--jobs=1")
    assert run.code == 0
    assert [
        (r["claim"], r["method"], r["verdict"], r["max_size"]) for r in report()["results"]
    ] == [
        ("def-4.3", "enumerate", "holds", 3),
        ("def-4.3", "certify", "holds", 3),
        ("def-4.3", "prove", "holds", None),
    ]


def test_strict_counts_a_printed_error(ewcheck):
    words = ("verify", "def-3.8-printed", "--max-size=2", *ENUMERATE, "--resume")
    assert ewcheck(*words).code == report()["exit_code"] == 0
    assert ewcheck(*words, "--strict").code == report()["exit_code"] == 1


@pytest.mark.parametrize("reach", ["--max-size=2", "--shape=4"])
def test_a_printed_error_out_of_reach_is_no_failure(ewcheck, reach):
    run = ewcheck("verify", "prop-5.8-printed", reach, *ENUMERATE, "--strict")
    assert run.code == 0
    assert "not reached (fails from size 3)" in run.out


def test_each_shape_is_checked(ewcheck):
    run = ewcheck("verify", "prop-5.8-printed", "--shape=4", "--shape=2,2", "--shape=1", *ENUMERATE)
    assert results()["prop-5.8-printed"]["counterexample"]["shape"] == [2, 2]
    assert (run.code, report()["settings"]["shapes"]) == (0, [[4], [2, 2], [1]])


@pytest.mark.parametrize(
    ("kind", "is_one"),
    [
        ("rectangles", lambda shape: len(set(shape)) == 1),
        ("staircases", lambda shape: shape == tuple(range(len(shape), 0, -1))),
    ],
)
def test_a_kind_of_shape_is_checked_and_claims_no_size(ewcheck, kind, is_one):
    due = [shape for size in range(1, 8) for shape in library.shapes_of_size(size) if is_one(shape)]
    assert selected_shapes(kind, range(1, 8)) == due
    run = ewcheck("verify", "def-4.3", "--shapes", kind, "--max-size=3", *ENUMERATE)
    result = results()["def-4.3"]
    assert (result["max_size"], result["shapes"]) == (0, sum(shape.size <= 3 for shape in due))
    assert "holds on the shapes given" in run.out


def test_a_printed_error_that_is_missed_fails(ewcheck, monkeypatch):
    claim = PAPER["prop-5.8-printed"]
    monkeypatch.setitem(catalogue(None), claim.id, replace(claim, fails_from=2))
    run = ewcheck("verify", claim.id, "--max-size=2", *ENUMERATE)
    assert run.code == 1
    assert "error not found at size 2" in run.out


def test_a_vacuous_claim_is_undecided(ewcheck):
    run = ewcheck("verify", "lem-4.17", "--max-size=1", *ENUMERATE)
    assert (run.code, verdicts()) == (3, {"lem-4.17": "inconclusive"})
    assert "vacuous" in results()["lem-4.17"]["reason"]


def test_a_total_that_is_off_is_undecided():
    plan = make_plan("def-4.3", "enumerate", 2, None, "minisat22", None)
    method, claim = enumeration.Enumerate(), plan.claims[0]
    units = [unit for job in method.jobs([claim], plan.scope, {}) for unit in job.units]
    outcomes = dict.fromkeys(units, Outcome(counts={"tableaux": 1}))
    assert method.result(claim, plan.scope, outcomes).verdict == "holds"
    outcomes[units[-1]] = Outcome(counts={"tableaux": 0})
    assert "1 tableaux in all, not 2" in method.result(claim, plan.scope, outcomes).reason
    del outcomes[units[-1]]
    assert method.result(claim, plan.scope, outcomes).verdict == "inconclusive"


@pytest.mark.slow
def test_the_report_depends_on_neither_jobs_nor_solver(ewcheck):
    words = ("verify", "thm-4.12", *ERRORS, "--method=enumerate", "--max-size=4")
    ewcheck(*words, "--out=one", "--jobs=1")
    ewcheck(*words, "--out=two", "--jobs=2")
    assert contents("one") == contents("two")
    for solver in ("cadical195", "Z3"):
        ewcheck(*words, "--out=other", "--jobs=1", "--solver", solver)
        assert report("other")["settings"]["solver"] == solver.lower()
        assert results("other") == results("one")


def test_a_large_shape_is_listed_in_cubes(ewcheck, monkeypatch):
    plan = make_plan("def-4.3", "enumerate", None, "5x5", "minisat22", None)
    assert enumeration.Enumerate().jobs(plan.claims, plan.scope, {})[0].units[0].method == "cube"
    monkeypatch.setattr(enumeration, "SPLIT_ALONE_FROM", 50)
    run = ewcheck("verify", "def-4.3", "--shape=4,4,3", "--method=enumerate", "--jobs=2")
    result = results()["def-4.3"]
    assert (run.code, result["shapes"], result["max_size"]) == (0, 1, 0)
    assert result["models"] == excedance_class_size(library.Shape([4, 4, 3]))
    assert "cube tableaux" in run.err


def test_cubes_change_no_result(ewcheck, monkeypatch):
    words = ("verify", "thm-4.12", "prop-5.8-printed", "--shape=3,3,2", *ENUMERATE)
    assert "cube" not in ewcheck(*words, "--out=whole").err
    monkeypatch.setattr(enumeration, "SPLIT_ALONE_FROM", 1)
    assert "cube" in ewcheck(*words, "--out=split").err
    assert verdicts("split") == {"thm-4.12": "holds", "prop-5.8-printed": "refuted"}
    assert contents("split") == contents("whole")


def test_a_time_out_is_undecided(ewcheck):
    slow = ("thm-4.12", "--shape=4x4", "--solver=z3")
    run = ewcheck("verify", *slow, *ENUMERATE, "--timeout=0.001")
    assert (run.code, verdicts()) == (3, {"thm-4.12": "inconclusive"})
    assert results()["thm-4.12"]["reason"] == "shape 4,4,4,4: time-out after 0.001 s"


def test_the_library_returns_the_report_and_leaves_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = library.verify(["Theorem 4.12", "def-3.8-printed"], methods="enumerate", max_size=3)
    assert [(r.claim, r.verdict) for r in found.results] == [
        ("thm-4.12", "holds"),
        ("def-3.8-printed", "refuted"),
    ]
    assert (found.exit_code, found.results[1].counterexample.size) == (0, 2)
    assert list(tmp_path.iterdir()) == []


def test_the_library_writes_where_it_is_told(tmp_path):
    library.verify("4.12", methods=["enumerate"], shape=[2, 2], jobs=1, out=str(tmp_path))
    assert verdicts(tmp_path) == {"thm-4.12": "holds"}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"claims": 4.12}, "named by a string"),
        ({"methods": [None]}, "named by a string"),
        ({"max_size": "3"}, "whole number"),
        ({"max_size": True}, "whole number"),
        ({"shape": [1, 2]}, "must not increase"),
        ({"shapes": []}, "some shapes"),
        ({"shapes": 3}, "some shapes"),
        ({"shape": [2], "shapes": "rectangles"}, "not both"),
        ({"out": ""}, "should name a folder"),
        ({"solver": None}, "unknown solver"),
        ({"jobs": 1.5}, "--jobs"),
        ({"timeout": "1"}, "--timeout"),
        ({"resume": True}, "needs `out`"),
    ],
)
def test_the_library_raises_on_bad_input(options, cause):
    with pytest.raises(library.InputError, match=cause):
        library.verify(**options)
