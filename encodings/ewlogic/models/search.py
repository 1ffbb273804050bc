"""Listing the distinct values that some terms take over all models of a formula."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ewlogic.backends.circuit import Circuit, Clause, Unary
from ewlogic.backends.ground import Grounder, Value, fixed_shape
from ewlogic.backends.smtlib import Script, application
from ewlogic.backends.solvers import WARM_SOLVERS, Z3, has_model, sat_solver, satisfiable, z3_answer
from ewlogic.models.views import Frame

# One row for each model, one column for each term.
Matrix = NDArray[np.int8]
# Grounds a formula, and the terms onto which its models are projected.
Query = Callable[[Grounder], tuple[Value, list[Value]]]

# A solver slows down with each blocking clause, so it is replaced once it holds this many.
MOST_BLOCKING_CLAUSES = 1000


@dataclass(frozen=True)
class Cube:
    """Part `index` of 2^depth: its bits choose the answers to `depth` questions on the terms.

    The parts of one depth are disjoint and cover everything, whatever the questions are.
    """

    index: int = 0
    depth: int = 0

    def ground(self, g: Grounder, terms: list[Value], is_flag: list[bool]) -> Value:
        questions = [
            term if flag else g.at_most(1, term)
            for term, flag in zip(terms, is_flag, strict=True)
            if not isinstance(term, int) or (flag and not isinstance(term, bool))
        ]
        chosen = questions[:: -max(1, len(questions) // (self.depth + 1))][: self.depth]
        chosen += [False] * (self.depth - len(chosen))
        return g.conjunction([g.iff(q, bool(self.index >> k & 1)) for k, q in enumerate(chosen)])


def search(query: Query, is_flag: list[bool], frame: Frame, solver: str, cube: Cube) -> Matrix:
    """`is_flag` tells the query's formulas from its numbers."""
    algebra = Script() if solver == Z3 else Circuit()
    g = Grounder(frame.size, algebra, fixed_shape(frame.rows))
    formula, terms = query(g)
    if cube.depth:
        formula = g.conjunction([formula, cube.ground(g, terms, is_flag)])
    if isinstance(algebra, Script):
        return _search_z3(algebra, formula, terms, is_flag)
    return _search_cnf(algebra, formula, list(map(_as_unary, terms, is_flag)), solver)


def _as_unary(term: Value, is_flag: bool) -> Unary:
    if isinstance(term, Unary):
        return term
    return Unary(0, (term,)) if is_flag and not isinstance(term, bool) else Unary(int(term), ())


def _search_cnf(circuit: Circuit, formula: Value, terms: list[Unary], solver: str) -> Matrix:
    shown = list(dict.fromkeys(abs(bit) for term in terms for bit in term.bits))
    clauses = circuit.with_gates(circuit.asserting(formula), shown)
    # A solver leaves out of its models the variables that it has never seen.
    clauses.append([-(circuit.variable_count + 1)])
    found = _blocking_clauses(clauses, shown, solver)
    truth = np.array(found, dtype=np.int32).reshape(len(found), len(shown)) < 0
    place = {variable: index for index, variable in enumerate(shown)}
    matrix = np.tile(np.array([term.low for term in terms], dtype=np.int8), (len(found), 1))
    for column, term in enumerate(terms):
        for bit in term.bits:
            matrix[:, column] += truth[:, place[abs(bit)]] == (bit > 0)
    return matrix


def _blocking_clauses(clauses: list[Clause], shown: list[int], solver_name: str) -> list[Clause]:
    """One clause against each assignment of `shown` that extends to a model.

    When the clauses pile up, the search splits on one variable, and each half inherits its own.
    Both halves are always searched, and each search ends only with an answer of UNSAT.
    """
    # Two more entries than needed, so that `itemgetter` always gives a tuple.
    read = itemgetter(*[variable - 1 for variable in shown], 0, 0)
    # A warm solver goes on from its last model instead of starting again.
    is_warm = solver_name in WARM_SOLVERS
    finished: list[Clause] = []
    pending: list[tuple[list[Clause], list[Clause]]] = [([], [])]
    while pending:
        units, found = pending.pop()
        with sat_solver(solver_name, units + clauses + found, warm_start=is_warm) as solver:
            while len(found) < MOST_BLOCKING_CLAUSES and satisfiable(solver):
                found.append([-literal for literal in read(solver.get_model())[:-2]])
                if not shown:
                    break
                solver.add_clause(found[-1])
        if len(found) < MOST_BLOCKING_CLAUSES:
            finished += found
            continue
        index = int(np.abs(np.sign(found).sum(axis=0)).argmin())
        for literal in (shown[index], -shown[index]):
            pending.append(([*units, [literal]], [c for c in found if c[index] == -literal]))
    return finished


def _search_z3(script: Script, formula: Value, terms: list[Value], is_flag: list[bool]) -> Matrix:
    import z3

    script.require(formula)
    shown: list[Any] = []
    for term, flag in zip(terms, is_flag, strict=True):
        symbol = script.declare("shown", "Bool" if flag else "Int")
        script.require(application("=", symbol, term))
        shown.append((z3.Bool if flag else z3.Int)(symbol.strip("|")))
    solver = z3.SimpleSolver()
    solver.from_string(script.text())
    # Z3's terms are slow to make from Python, so each "differs from this value" is made once.
    seen: dict[tuple[int, int], tuple[int, Any, Any]] = {}
    rows = []
    while has_model(z3_answer(solver.check())):
        model, row = solver.model(), []
        for column, symbol in enumerate(shown):
            value = model.eval(symbol, model_completion=True)
            key = (column, value.get_id())
            if key not in seen:
                plain = z3.is_true(value) if is_flag[column] else value.as_long()
                seen[key] = (plain, symbol != value, value)
            row.append(seen[key])
        rows.append([plain for plain, _, _ in row])
        solver.add(z3.Or([differs for _, differs, _ in row]))
    return np.array(rows, dtype=np.int8).reshape(len(rows), len(terms))
