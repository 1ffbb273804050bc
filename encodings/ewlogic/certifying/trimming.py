"""A refutation with only the steps that it needs, and the clauses that each of them rests on.

CaDiCaL logs the reasons for each clause that it learns (LRAT: Cruz-Filipe and others, 2017). Read
backwards from the empty clause, they show which steps matter. Nothing here is trusted: the reasons
only choose what the checker is shown.
"""

import re
from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import Any, NamedTuple

import numpy as np

from ewlogic.backends.circuit import Clause
from ewlogic.backends.solvers import require_whole_log, sat_solver, satisfiable

Integers = np.ndarray[Any, np.dtype[Any]]

# Simplifying the formula adds more steps than it saves, and no model is expected. Deciding every
# variable as false, which leaves a gate's parts open, takes a tenth off the search.
_OFF = "chrono compact elim lucky phase probe rephase shrink subsume target vivify walk"
OPTIONS = dict.fromkeys(_OFF.split(), 0) | {"forcephase": 1, "stabilizeonly": 1, "lrat": 1}
# A record is "a", a clause's id, its literals, 0, its reasons, 0; or "d", some ids, 0. A longer
# stretch has more clauses to propagate over; a shorter one repeats more of them.
_STRETCH = re.compile(rb"(?:a[^\0]*\0[^\0]*\0|d[^\0]*\0){1,600}")


class Stretch(NamedTuple):
    """Steps in a row, and the earlier clauses that they need.

    Clauses are counted from 0: the solver's, then the steps of each stretch.
    """

    steps: list[Clause]
    reasons: Integers


def trimmed_refutation(clauses: list[Clause]) -> list[Stretch] | None:
    """None if the clauses have a model."""
    log = _log(clauses)
    if log is None:
        return None
    # By id. Each id belongs to a given clause or to a record, which takes at least four bytes.
    is_needed, is_learnt = np.zeros((2, len(clauses) + len(log) // 4 + 1), bool)
    stretches, kept = [], []
    for start, end in reversed([match.span() for match in _STRETCH.finditer(log)]):
        steps, reasons = [], []
        for identity, literals, needs in reversed(list(_records(log[start:end]))):
            is_learnt[identity] = True
            if is_needed[identity] or not literals:
                is_needed[needs] = True
                kept.append(identity)
                steps.append(literals)
                reasons.append(needs)
        if steps:
            earlier = np.zeros(kept[0] + 1, bool)
            earlier[np.concatenate(reasons)] = True
            earlier[kept[-len(steps) :]] = False
            stretches.append(Stretch(steps[::-1], np.flatnonzero(earlier)))
    # Ids start at 1, and the solver may learn a clause while it still reads the given ones.
    position = np.cumsum(~is_learnt[: kept[0] + 1]) - 2
    position[kept[::-1]] = len(clauses) + np.arange(len(kept))
    return [Stretch(steps, position[ids]) for steps, ids in reversed(stretches)]


def _log(clauses: list[Clause]) -> bytes | None:
    # Imported here, so that `recheck` never loads a solver.
    import pysolvers  # type: ignore[import-not-found]

    with sat_solver("cadical195", []) as solver:
        # PySAT's `with_proof` would open the log before its format can be chosen.
        solver.configure(OPTIONS)
        solver.prfile = TemporaryFile()  # noqa: SIM115 (the solver closes it)
        stream = pysolvers.cadical195_tracepr(solver.cadical, solver.prfile)
        for clause in clauses:
            pysolvers.cadical195_add_cl(solver.cadical, clause)
        if satisfiable(solver):
            return None
        pysolvers.flushpr(stream)
        require_whole_log(solver)
        solver.prfile.seek(0)
        log: bytes = solver.prfile.read()
    return log


def _records(log: bytes) -> Iterator[tuple[int, Clause, Integers]]:
    """The id, the literals and the reasons of each learnt clause."""
    coded = _numbers(log)
    halves, signs = coded >> 1, coded & 1
    zeros, start = iter(np.flatnonzero(coded == 0).tolist()), 0
    literals = np.where(signs, -halves, halves)
    for end in zeros:
        if coded[start] == ord("a"):
            identity, *clause = literals[start + 1 : end].tolist()
            start, end = end, next(zeros)
            yield identity, clause, halves[start + 1 : end]
        start = end + 1


def _numbers(log: bytes) -> Integers:
    """Seven bits a byte, the lowest first; a number's last byte is below 128."""
    data = np.frombuffer(log, np.uint8)
    at = np.flatnonzero(data < 128)
    numbers = data[at].astype(np.intp)
    goes_on = np.ones(len(at), bool)
    while True:
        at -= 1
        byte = data[at]
        goes_on &= byte >= 128
        if not goes_on.any():
            return numbers
        numbers = np.where(goes_on, numbers << 7 | byte & 127, numbers)
