"""`ewcheck export --size`: other solvers must read the text, and agree with the verdict."""

import pytest
import z3
from pysat.formula import CNF
from pysat.solvers import Cadical153

from cli.harness import EXAMPLES

FALSE_FROM_3 = ("stable_is_canonical", "--conjectures", EXAMPLES / "conjectures/false.py")


def dimacs_has_model(text):
    formula = CNF(from_string=text)
    (header,) = (line.split() for line in text.splitlines() if line.startswith("p "))
    assert int(header[3]) == len(formula.clauses) and int(header[2]) >= formula.nv
    with Cadical153() as solver:
        for clause in formula.clauses:
            solver.add_clause(clause)
        return solver.solve()


def smt2_has_model(text):
    solver = z3.Solver()
    solver.from_string(text)
    assert text.endswith("(check-sat)\n")
    return {"sat": True, "unsat": False}[str(solver.check())]


@pytest.mark.slow
def test_a_conjecture_is_exported_for_every_size_only_with_its_proof(ewcheck):
    true = ("some_vertex_is_empty", "--conjectures", EXAMPLES / "conjectures/true.py")
    run = ewcheck("export", *true, "--format=smt2")
    assert run.code == 0
    assert not any(smt2_has_model(text) for text in run.out.split("(reset)\n"))
    assert "no proof to export" in ewcheck("export", *FALSE_FROM_3, "--format=smt2").refusal
    assert "needs --size" in ewcheck("export", *FALSE_FROM_3, "--format=dimacs").refusal


@pytest.mark.parametrize("form", ["dimacs", "smt2"])
@pytest.mark.parametrize(
    ("claim", "size", "fails"),
    [
        (("Theorem", "4.12"), 1, False),
        (("classif",), 3, False),
        (FALSE_FROM_3, 2, False),
        (FALSE_FROM_3, 3, True),
    ],
)
def test_the_formula_has_a_model_where_the_claim_fails(ewcheck, form, claim, size, fails):
    run = ewcheck("export", *claim, "--size", size, "--format", form)
    assert (run.code, run.err) == (0, "")
    assert {"dimacs": dimacs_has_model, "smt2": smt2_has_model}[form](run.out) is fails
