"""Deciding whether a CNF and a proof certify a claim. No solver runs here.

dratify checks every step. This module hands it one piece of the proof at a time, with a selection
of the CNF's clauses and of the steps that it has accepted. Whatever the pieces say, nothing else
is handed over, so a wrong cut can only make the check fail.
"""

from collections.abc import Sequence
from itertools import accumulate, islice

import dratify

from ewcheck.methods.certify.files import Rejected, dimacs, lines_of
from ewlogic.backends.circuit import Circuit
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import Piece

# In dratify's own numbering of literals.
Step = tuple[int, ...]


def check_certificate(failure: Failure, cnf: str, proof: str, pieces: Sequence[Piece]) -> None:
    """Raise `Rejected` unless the texts show that `failure` has no model."""
    # Importing cdclkit hands dratify its native engine.
    import cdclkit  # noqa: F401

    _require_claim_and_definitions(failure, cnf)
    accepted = dratify.parse_dimacs(cnf, strict=True)
    lines = lines_of(proof)
    for length, selection in pieces:
        steps, survivors = _read_piece(list(islice(lines, length)))
        formula = dratify.CNF(accepted.nvars)
        ends = list(accumulate(selection))
        for start, end in zip(ends[::2], ends[1::2], strict=False):
            formula.clauses += accepted.clauses[start:end]
        if _is_refuted(formula, steps):
            return
        accepted.clauses += survivors
    raise Rejected("proof", "it does not reach the empty clause")


def _require_claim_and_definitions(failure: Failure, cnf: str) -> None:
    """Past the claim's clauses, a CNF may only name conjunctions, which loses no model."""
    circuit = Circuit()
    circuit.variable_count, circuit.gates = failure.variable_count, dict(failure.gates)
    lines = islice(lines_of(cnf), 1 + failure.clause_count, None)
    for line in lines:
        try:
            gate, *negated, _ = map(int, line.split())
        except ValueError as error:
            raise Rejected("cnf", "it is not the formula that the claim yields") from error
        is_new = circuit.variable_count < gate <= failure.variable_count + len(cnf)
        if not (is_new and all(0 < abs(literal) < gate for literal in negated)):
            raise Rejected("cnf", "it has a clause that is neither the claim's nor a definition")
        circuit.variable_count, circuit.gates[gate] = gate, tuple(-x for x in negated)
        # The gate's other clauses are compared below.
        for _ in islice(lines, len(negated)):
            pass
    if cnf != dimacs(circuit, failure.goal):
        raise Rejected("cnf", "it is not the formula that the claim yields")


def _read_piece(lines: list[str]) -> tuple[list[Step], list[Step]]:
    """The clauses that the lines add, and those of them that they do not delete again."""
    added = [line for line in lines if not line.startswith("d ")]
    deleted = {line[2:] for line in lines if line.startswith("d ")}
    try:
        steps = [clause for _, clause in dratify.parse_proof("\n".join(added))]
        return steps, [step for step, line in zip(steps, added, strict=True) if line not in deleted]
    except ValueError as error:
        raise Rejected("proof", f"it is not DRAT with one clause a line ({error})") from error


def _is_refuted(formula: dratify.CNF, steps: list[Step]) -> bool:
    """Raises `Rejected` unless dratify accepts a refutation, or else every step."""
    try:
        # With RAT steps allowed, dratify accepts some proofs of satisfiable formulas.
        verdict = dratify.check_proof(
            formula, [("a", step) for step in steps], check_rat=False, engine="native"
        )
    except ValueError as error:
        raise Rejected("proof", f"it is not valid DRAT ({error})") from error
    if verdict.ok and verdict.reached_empty:
        return True
    if verdict.failed_step > 0 or verdict.rup_steps != len(steps):
        raise Rejected("proof", f"the checker does not accept it ({verdict.reason})")
    return False
