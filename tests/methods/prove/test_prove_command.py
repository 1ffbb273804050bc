from pathlib import Path

import pytest
import z3

from cli.harness import results, verdicts
from ewcheck.methods.common import Scope
from ewcheck.methods.prove import method
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewlogic.proofs import every_size

pytestmark = pytest.mark.slow

FURTHER, AWKWARD = (
    ("--conjectures", Path(__file__).with_name(f"{name}.py")) for name in ("further", "awkward")
)


def answers(exported):
    solvers = {script: z3.SimpleSolver() for script in exported.split("(reset)\n")}
    for script, solver in solvers.items():
        solver.from_string(script)
    return [str(solver.check()) for solver in solvers.values()]


def test_the_report_gives_the_chain_and_the_facts_under_it(ewcheck):
    assert ewcheck("verify", "lem-5.6", "--method=prove", "--jobs=1").code == 0
    result = results(method="prove")["lem-5.6"]
    assert (result["verdict"], result["max_size"]) == ("holds", None)
    assert result["lemmas"][-1]["name"] == "lem-5.6"
    assert set(result["facts"]) == {x for lemma in result["lemmas"] for x in lemma["facts"]}

    scripts = ewcheck("export", "lem-5.6", "--format=smt2").out.split("(reset)\n")
    assert len(scripts) == len(result["lemmas"])
    assert answers(scripts[-1]) == ["unsat"]


def test_a_conjecture_is_proved_with_what_it_uses_and_exported(ewcheck):
    run = ewcheck("verify", "rows_and_columns", *FURTHER, "--method=prove", "--jobs=1")
    assert run.code == 0
    assert "rows_and_columns follows from: sum_of_ones, vertex_count" in run.out
    result = results(method="prove")["rows_and_columns"]
    assert (result["verdict"], result["max_size"]) == ("holds", None)
    assert set(result["facts"]) == {"sum_of_ones", "vertex_count", "sum_of_sums", "smaller_terms"}

    exported = ewcheck("export", "rows_and_columns", *FURTHER, "--format=smt2").out
    assert answers(exported) == ["unsat"] * len(result["lemmas"])


def test_a_users_text_stays_a_comment(ewcheck):
    exported = ewcheck("export", "mu_is_positive", *AWKWARD, "--format=smt2").out
    lines = [line for line in exported.splitlines() if "that it needs" in line]
    assert lines == ["; mu_is_positive: Named like a lemma that it needs. (reset)"]


def test_without_a_proof_there_is_a_note_or_if_prove_is_named_no_verdict(ewcheck):
    words = ("verify", "false_in_one_conjunct", *AWKWARD, "--max-size=2", "--jobs=1")
    tried = ewcheck(*words)
    assert (tried.code, results(method="prove")) == (0, {})
    assert "Note: prove did not establish false_in_one_conjunct: it is false at size 3" in tried.out
    assert ewcheck(*words, "--method=prove").code == 3
    assert verdicts(method="prove") == {"false_in_one_conjunct": "inconclusive"}
    refusal = ewcheck("export", "false_in_one_conjunct", *AWKWARD, "--format=smt2").refusal
    assert "false at size 3" in refusal


def test_the_kernel_has_the_last_word(monkeypatch):
    file = ConjectureFile.read(AWKWARD[1])
    claim, scope = catalogue(file)["false_from_size_40"], Scope(3, (), "minisat22", file)
    monkeypatch.setattr(method, "proved_argument", lambda claim, claims: claim.argument)
    monkeypatch.setattr(every_size.ask_z3, "__defaults__", (((100_000, 0),),))
    (job,) = method.Prove().jobs([claim], scope, {})
    result = method.Prove().result(claim, scope, job.run())
    assert (result.verdict, result.lemmas) == ("inconclusive", [])
    assert "Z3 does not prove it" in result.reason
