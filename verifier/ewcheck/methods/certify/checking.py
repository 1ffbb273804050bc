"""Deciding whether a CNF and a proof certify a claim. No solver runs here.

dratify checks every step. This module hands it one piece of the proof at a time, with a selection
of the CNF's clauses and of the steps that it has accepted. Whatever the pieces say, nothing else
is handed over, but the negation of literals that all the piece's steps share. So a wrong cut can
only make the check fail.
"""

from collections.abc import Sequence
from io import BytesIO
from itertools import accumulate, islice, pairwise

import numpy as np

from ewcheck.methods.certify.checker import Step, check_steps, engine
from ewcheck.methods.certify.files import Rejected
from ewlogic.backends.circuit import Circuit
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import Piece


def check_certificate(failure: Failure, cnf: str, proof: str, pieces: Sequence[Piece]) -> None:
    """Raise `Rejected` unless the texts show that `failure` has no model."""
    variable_count = _require_claim_and_definitions(failure, cnf)
    reader = Reader(variable_count)
    accepted = reader.clauses(cnf.encode().partition(b"\n")[2])
    lines = BytesIO(proof.encode())
    for length, selection in pieces:
        steps, survivors = reader.piece(list(islice(lines, length)))
        clauses: list[Step] = []
        ends = list(accumulate(selection))
        for start, end in zip(ends[::2], ends[1::2], strict=False):
            clauses += accepted[start:end]
        _require_steps(variable_count, clauses, steps)
        if () in steps:
            return
        accepted += survivors
    raise Rejected("proof", "it does not reach the empty clause")


def _require_claim_and_definitions(failure: Failure, cnf: str) -> int:
    """Past the claim's clauses, a CNF may only name conjunctions, which loses no model.

    Gives the number of variables.
    """
    circuit = Circuit()
    circuit.variable_count = failure.variable_count
    lines = islice(BytesIO(cnf.encode()), 1 + len(failure.clauses), None)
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
    if cnf != failure.dimacs(circuit):
        raise Rejected("cnf", "it is not the formula that the claim yields")
    return circuit.variable_count


def _require_steps(variable_count: int, clauses: list[Step], steps: list[Step]) -> None:
    """Raise `Rejected` unless dratify finds that each step follows from the clauses."""
    # To check a step is to assume it false. What all steps share is assumed once, for all.
    shared = set(steps[0]).intersection(*steps) if steps else set()
    assumed = [(negated,) for negated in map(engine().neg, shared)]
    verdict = check_steps(variable_count, clauses + assumed, steps)
    is_refuted = verdict.ok and verdict.reached_empty
    if not is_refuted and (verdict.failed_step > 0 or verdict.rup_steps != len(steps)):
        raise Rejected("proof", f"the checker does not accept it ({verdict.reason})")


class Reader:
    """Reads clauses many at a time, which dratify's own parsers do token by token."""

    def __init__(self, variable_count: int) -> None:
        self._variable_count = variable_count
        signed = [*range(1, variable_count + 1), *range(-variable_count, 0)]
        self._literals = np.array([None, *map(engine().from_dimacs, signed)])

    def clauses(self, text: bytes) -> list[Step]:
        """There must be as many as the text has lines."""
        try:
            if text.translate(None, b"-0123456789 \n"):
                raise ValueError
            numbers = np.fromstring(text, np.int64, sep=" ")
        except ValueError:
            raise Rejected("proof", "it has a word that is not a number") from None
        if ((numbers < -self._variable_count) | (numbers > self._variable_count)).any():
            raise Rejected("proof", "it has a variable that the CNF lacks")
        ends = np.flatnonzero(numbers == 0).tolist()
        if len(ends) != text.count(b"\n"):
            raise Rejected("proof", "it is not DRAT with one clause a line")
        literals = tuple(self._literals[numbers].tolist())
        return [literals[before + 1 : end] for before, end in pairwise([-1, *ends])]

    def piece(self, lines: list[bytes]) -> tuple[list[Step], list[Step]]:
        """The clauses that the lines add, and those of them that they do not delete again."""
        text = b"".join(lines)
        if b"d" not in text:
            return (steps := self.clauses(text)), steps
        added = [line for line in lines if not line.startswith(b"d ")]
        deleted = {line[2:] for line in lines if line.startswith(b"d ")}
        steps = self.clauses(b"".join(added))
        pairs = zip(steps, added, strict=False)
        return steps, [step for step, line in pairs if line not in deleted]
