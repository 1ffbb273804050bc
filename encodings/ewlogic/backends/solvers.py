"""The solvers on offer, and the one place where their answers are read."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import Enum
from typing import Any, NoReturn

# Only solvers that the tests cover. Kissat, for one, ignores assumptions.
SAT_SOLVERS = {
    "minisat22": "Minisat22",
    "glucose4": "Glucose4",
    "glucose42": "Glucose42",
    "cadical153": "Cadical153",
    "cadical195": "Cadical195",
}
WARM_SOLVERS = ("minisat22", "glucose4", "glucose42")
Z3 = "z3"
SOLVERS = (*SAT_SOLVERS, Z3)
DEFAULT_SOLVER = "minisat22"


class Undecided(Exception):
    """A solver gave up, or the evidence is at fault. Nothing follows about the claim."""


class Answer(Enum):
    SAT = "sat"
    UNSAT = "unsat"
    UNKNOWN = "unknown"

    def __bool__(self) -> NoReturn:
        raise TypeError("an answer has three values; compare it with one of them")


def sat_answer(status: bool | None) -> Answer:
    """PySAT says None when it gives up, which is falsy like its False."""
    return Answer.SAT if status is True else Answer.UNSAT if status is False else Answer.UNKNOWN


def z3_answer(status: object) -> Answer:
    """All three of Z3's answers are truthy."""
    return Answer(str(status))


def has_model(answer: Answer) -> bool:
    if answer is Answer.UNKNOWN:
        raise Undecided("the solver answered unknown")
    return answer is Answer.SAT


def satisfiable(solver: Any, assumptions: Sequence[int] = ()) -> bool:
    return has_model(sat_answer(solver.solve(assumptions)))


def models(solver: Any) -> Iterator[list[int]]:
    """One model after another, until the answer is UNSAT. The caller rules out each."""
    solve, get_model = solver.solve, solver.get_model
    while (status := solve()) is True or has_model(sat_answer(status)):
        yield get_model()


def require_whole_log(solver: Any) -> None:
    """Raise `OSError` if the proof's file cannot grow: a solver drops the rest in silence."""
    log = solver.prfile.fileno()
    end = os.fstat(log).st_size
    # Of two blocks, the first may still fit.
    for block in range(2):
        os.pwrite(log, bytes(4096), end + 4096 * block)
    os.ftruncate(log, end)


def proof_lines(solver: Any) -> list[str]:
    try:
        lines: list[str] = solver.get_proof()
    finally:
        require_whole_log(solver)
    return lines


@contextmanager
def sat_solver(name: str, clauses: Iterable[Sequence[int]], **options: bool) -> Iterator[Any]:
    # Imported here, so that `replay` and `recheck` never load a solver.
    from pysat import solvers

    with getattr(solvers, SAT_SOLVERS[name])(**options) as solver:
        add_clause = solver.add_clause
        for clause in clauses:
            add_clause(clause)
        yield solver
