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
