"""Listing the distinct values that some terms take over all models of a formula."""

from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import chain, islice, product
from math import inf
from operator import and_, neg
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ewlogic.backends.circuit import Circuit, Clause, Unary, unary
from ewlogic.backends.ground import Algebra, Grounder, Value, fixed_shape
from ewlogic.backends.smtlib import Script, application
from ewlogic.backends.solvers import WARM_SOLVERS, Z3, has_model, models, sat_solver, z3_answer
from ewlogic.logic.functions import Function
from ewlogic.models.probing import TooMany, has_far_more
from ewlogic.models.views import Frame

# One row for each model, one column for each term.
Matrix = NDArray[np.int8]
# Grounds a formula, and the terms onto which its models are projected.
Query = Callable[[Grounder], tuple[Value, list[Value]]]

# A solver slows down with each blocking clause, so it is replaced once it holds this many.
MOST_BLOCKING_CLAUSES = 2000
# A search with a limit looks ahead once it has this many models, and again at each fourfold.
PROBED_FROM, MODELS_PER_PROBE = 20_000, 1000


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


def search(
    query: Query,
    is_flag: list[bool],
    frame: Frame,
    solver: str,
    cube: Cube,
    computed: int = 0,
    prepared: tuple[Function, ...] = (),
    most: float = inf,
) -> Matrix:
    """`is_flag` tells the query's formulas from its numbers. Past `most` models it is `TooMany`.

    The last `computed` terms are worked out from each model's inputs, so that the solver need not
    carry their gates. The functions in `prepared` must not depend on the shape. Both save time.
    """
    if solver == Z3:
        g = Grounder(frame.size, Script(), fixed_shape(frame.rows))
    else:
        start = _prepared(prepared, frame.size)
        g = Grounder(frame.size, _copied(start.algebra), fixed_shape(frame.rows))
        g.known |= start.known
    formula, terms = query(g)
    if cube.depth:
        formula = g.conjunction([formula, cube.ground(g, terms, is_flag)])
    if isinstance(g.algebra, Script):
        return _search_z3(g.algebra, formula, terms, is_flag, most)
    assert isinstance(g.algebra, Circuit)
    numbers = list(map(_as_unary, terms, is_flag))
    return _search_cnf(g.algebra, formula, numbers, computed, solver, most)


@lru_cache(maxsize=32)
def _prepared(functions: tuple[Function, ...], size: int) -> Grounder:
    """The gates that all shapes of a size have in common."""
    g = Grounder(size, Circuit(), {})
    for function in functions:
        for place in product(g.domain, repeat=len(function.takes)):
            g.apply(function, place)
    return g


def _copied(algebra: Algebra) -> Algebra:
    other = copy(algebra)
    vars(other).update({name: copy(table) for name, table in vars(algebra).items()})
    return other


def in_order(matrix: Matrix) -> tuple[Matrix, NDArray[np.bool_]]:
    """The rows in lexicographic order, and which of them differ from the one before."""
    matrix = matrix[np.lexsort(matrix.T[::-1])]
    is_new = np.ones(len(matrix), dtype=bool)
    is_new[1:] = (matrix[1:] != matrix[:-1]).any(axis=1)
    return matrix, is_new


def _as_unary(term: Value, is_flag: bool) -> Unary:
    if is_flag:
        return Unary(int(term), ()) if isinstance(term, bool) else Unary(0, (term,))
    # In a model it fits a byte, though a large constant in a formula may widen its range.
    low, bits = unary(term)
    return Unary(max(-128, min(low, 127)), bits[max(0, -128 - low) :][:255])


def _search_cnf(
    circuit: Circuit, formula: Value, terms: list[Unary], computed: int, solver: str, most: float
) -> Matrix:
    read = [abs(bit) for term in terms[: len(terms) - computed] for bit in term.bits]
    behind = circuit.cone([bit for term in terms for bit in term.bits], set(read))
    shown = list(dict.fromkeys(read + [x for x in behind if x in circuit.inputs]))
    clauses = circuit.with_gates(circuit.asserting(formula), shown)
    # The solver hands over every variable with each model, so they are numbered without gaps.
    used = dict.fromkeys([*shown, *map(abs, chain.from_iterable(clauses))])
    number = {sign * x: sign * new for new, x in enumerate(used, 1) for sign in (1, -1)}
    clauses = [[number[literal] for literal in clause] for clause in clauses]
    # A solver leaves out of its models the variables that it has never seen.
    clauses.append([-len(used) - 1])
    parts, listed, next_look = [], 0, PROBED_FROM
    for part in _assignments(clauses, len(shown), solver):
        parts.append(part)
        listed += len(part)
        if listed > most:
            raise TooMany
        if listed > next_look and most < inf:
            next_look, bits = 4 * listed, [[number[x] for x in term.bits] for term in terms]
            if has_far_more(clauses, bits, most, 1 + listed // MODELS_PER_PROBE):
                raise TooMany
    truth = np.concatenate(parts)
    if not len(truth):
        return np.empty((0, len(terms)), dtype=np.int8)
    matrix = _values(circuit, terms, dict(zip(shown, truth.T, strict=True)), behind, len(truth))
    if not computed:
        return matrix
    matrix, is_new = in_order(matrix)
    return matrix[is_new]


def _values(
    circuit: Circuit,
    terms: list[Unary],
    known: dict[int, NDArray[np.bool_]],
    gates: list[int],
    count: int,
) -> Matrix:
    """The terms in each model. A wire is one long integer, with a byte for each model."""
    ones = int.from_bytes(b"\1" * count)
    wires = {x: int.from_bytes(truth.tobytes()) for x, truth in known.items()}

    def wire(literal: int) -> int:
        return wires[literal] if literal > 0 else wires[-literal] ^ ones

    for gate in gates:
        if gate not in wires:
            wires[gate] = reduce(and_, map(wire, circuit.gates[gate]))
    counts = b"".join([sum(map(wire, term.bits)).to_bytes(count) for term in terms])
    lows = np.array([term.low for term in terms], dtype=np.int8)
    return np.frombuffer(counts, dtype=np.int8).reshape(len(terms), count).T + lows


def _assignments(
    clauses: list[Clause], width: int, solver_name: str
) -> Iterator[NDArray[np.bool_]]:
    """Each assignment of the variables 1..width that extends to a model, in batches.

    When the blocking clauses pile up, the search splits on one variable, and each half inherits
    its own. Both halves are always searched, and each search ends only with an answer of UNSAT.
    """
    # A warm solver goes on from its last model instead of starting again.
    is_warm = solver_name in WARM_SOLVERS
    pending: list[tuple[list[Clause], list[Clause]]] = [([], [])]
    while pending:
        units, found = pending.pop()
        with sat_solver(solver_name, units + clauses + found, warm_start=is_warm) as solver:
            add_clause = solver.add_clause
            for model in islice(models(solver), MOST_BLOCKING_CLAUSES - len(found)):
                found.append(blocking := list(map(neg, model[:width])))
                if not width:
                    break
                add_clause(blocking)
        literals = np.fromiter(chain.from_iterable(found), np.int32, len(found) * width)
        truth = literals.reshape(len(found), width) < 0
        if len(found) < MOST_BLOCKING_CLAUSES:
            yield truth
            continue
        index = int(np.abs(2 * truth.sum(axis=0) - len(found)).argmin())
        for literal in (index + 1, -index - 1):
            pending.append(([*units, [literal]], [c for c in found if c[index] == -literal]))


def _search_z3(
    script: Script, formula: Value, terms: list[Value], is_flag: list[bool], most: float
) -> Matrix:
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
        if len(rows) > most:
            raise TooMany
        solver.add(z3.Or([differs for _, differs, _ in row]))
    return np.array(rows, dtype=np.int8).reshape(len(rows), len(terms))
