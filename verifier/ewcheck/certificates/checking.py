"""Deciding whether a CNF and a proof certify a claim. No solver runs here."""

from collections.abc import Sequence

from ewcheck.certificates.files import Rejected
from ewlogic.backends.circuit import Clause, gate_clauses
from ewlogic.proofs.one_size import Failure


def check_certificate(failure: Failure, cnf: str, proof: str) -> None:
    """Raise `Rejected` unless the texts show that `failure` has no model."""
    # Importing cdclkit hands dratify its native engine.
    import cdclkit  # noqa: F401
    import dratify

    try:
        formula = dratify.parse_dimacs(cnf, strict=True)
        clauses = [list(map(int, line.split()[:-1])) for line in cnf.splitlines()[1:]]
    except ValueError as error:
        raise Rejected("cnf", f"it is not valid DIMACS ({error})") from error
    if clauses[: len(failure.clauses)] != failure.clauses:
        raise Rejected("cnf", "it is not the formula that the claim yields")
    _require_definitions(clauses[len(failure.clauses) :], failure.variable_count)
    del clauses
    try:
        # With RAT steps allowed, dratify accepts some proofs of satisfiable formulas.
        verdict = dratify.check_proof(formula, proof, check_rat=False, engine="native")
    except ValueError as error:
        raise Rejected("proof", f"it is not valid DRAT ({error})") from error
    if not (verdict.ok and verdict.reached_empty):
        raise Rejected("proof", f"the checker does not accept it ({verdict.reason})")


def _require_definitions(clauses: Sequence[Clause], last_variable: int) -> None:
    """The hints' clauses may only name conjunctions of older variables, which loses no model."""
    start = 0
    while start < len(clauses):
        gate, *negated = clauses[start] or [0]
        due = gate_clauses(gate, tuple(-literal for literal in negated))
        is_new = gate > last_variable and all(0 < abs(literal) < gate for literal in negated)
        if not is_new or clauses[start : start + len(due)] != due:
            raise Rejected("cnf", "it has a clause that is neither the claim's nor a definition")
        start, last_variable = start + len(due), gate
