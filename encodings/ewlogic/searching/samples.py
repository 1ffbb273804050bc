"""The small objects that meet a conjecture's hypotheses. They tell the search what may be true."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from copy import copy
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ewlogic.backends.arrays import Arrays
from ewlogic.backends.circuit import Circuit, Unary
from ewlogic.backends.ground import Grounder
from ewlogic.backends.solvers import DEFAULT_SOLVER, sat_solver, satisfiable
from ewlogic.logic.functions import Function, unknowns_in
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import TRUE, Formula, Term, free_variables
from ewlogic.proofs.every_size import LARGEST_WITNESS
from ewlogic.searching.goals import Goal, is_witness, key_of

SIZES = range(1, LARGEST_WITNESS + 1)
LABELS = LARGEST_WITNESS + 1
# Enough for every object of most families at these sizes.
MOST_PER_SIZE = 300
# A guard is tried at all values of its variables, if it has so few.
MOST_VARIABLES = 4

Table = NDArray[Any]


class Samples:
    def __init__(self, part: Part) -> None:
        found = {size: _models(part, size) for size in SIZES}
        self._worlds = [(count, world) for count, world in found.values() if count]
        # Each sample's size, ascending.
        self.sizes = np.repeat(SIZES, [count for count, _ in found.values()])
        self._tables: dict[Hashable, Table] = {}
        self._truths: dict[Hashable, Table] = {}
        self._heeded = np.ones(len(self.sizes), bool)

    def under(self, goal: Goal) -> Samples:
        """The same, but only those on which the goal's guard can be met are heeded, if any can."""
        view = copy(self)
        if goal.guard and len(goal.variables) <= MOST_VARIABLES:
            meets = ~self._truth(Goal(goal.variables, goal.guard, ~TRUE).closed)
            view._heeded = meets if meets.any() else self._heeded
        return view

    def table(self, term: Term) -> tuple[list[Term], Table]:
        """A term's free variables, and its values by sample and by these; 0 past a sample's n."""
        variables = list(dict.fromkeys(free_variables(term)))
        key = key_of(term, tuple(variables))
        if key not in self._tables:
            table = np.zeros((len(self.sizes), *[LABELS] * len(variables)), np.int32)
            start = 0
            for count, world in self._worlds:
                rows = table[start : (start := start + count)]
                for place in product(world.domain, repeat=len(variables)):
                    where: Any = (slice(None), *place)
                    rows[where] = world.value(term, dict(zip(variables, place, strict=True)))
            self._tables[key] = table
        return variables, self._tables[key]

    def fails_at(self, formula: Formula) -> int | None:
        """The least size of a sample on which a closed formula is false."""
        failing = self.sizes[~self._truth(formula) & self._heeded]
        return int(failing[0]) if len(failing) else None

    def holds(self, formula: Formula) -> bool:
        key = key_of(formula)
        if key not in self._truths:
            # Most that is false is so at a small size, where it is cheap to see.
            start = 0
            for count, world in self._worlds[:-2]:
                heeded = self._heeded[start : (start := start + count)]
                if np.any(heeded & np.logical_not(world.value(formula))):
                    return False
        return self.fails_at(formula) is None

    def _truth(self, formula: Formula) -> Table:
        if (key := key_of(formula)) not in self._truths:
            values = [np.broadcast_to(world.value(formula), n) for n, world in self._worlds]
            self._truths[key] = np.concatenate(values).astype(bool)
        return self._truths[key]


def _models(part: Part, size: int) -> tuple[int, Grounder]:
    """How many models of the hypotheses were taken, and the values of terms on them all."""
    circuit = Circuit()
    grounder = Grounder(size, circuit, {})
    clauses = circuit.asserting(grounder.value(part.hypotheses))
    values = {
        (function, place): grounder.apply(function, place)
        for function in unknowns_in(part.formula)
        for place in product(grounder.domain, repeat=len(function.takes))
    }
    bits = {key: list(x.bits) if isinstance(x, Unary) else [x] for key, x in values.items()}
    every_bit = [bit for found in bits.values() for bit in found]
    # A burning order is only a witness: two of them do not make two objects.
    telling = [
        bit for (function, _), found in bits.items() if not is_witness(function) for bit in found
    ]
    models: list[Table] = []
    inputs, random = np.array(list(circuit.inputs)), np.random.default_rng(size)
    with sat_solver(DEFAULT_SOLVER, circuit.with_gates(clauses, every_bit)) as solver:
        while len(models) < MOST_PER_SIZE and satisfiable(solver):
            model = np.zeros(circuit.variable_count + 1, bool)
            model[[literal for literal in solver.get_model() if literal > 0]] = True
            models.append(model)
            solver.add_clause([-bit if model[bit] else bit for bit in telling])
            # Where not all models are taken, this spreads them over the shapes.
            solver.set_phases((inputs * random.choice((-1, 1), len(inputs))).tolist())
    truth = np.array(models, bool).reshape(len(models), circuit.variable_count + 1)
    columns = {
        key: truth[:, bits[key]].sum(axis=1) + x.low if isinstance(x, Unary) else truth[:, x]
        for key, x in values.items()
    }

    def fixed(function: Function) -> Callable[..., Table]:
        return lambda *place: columns[function, place]

    return len(models), Grounder(size, Arrays(), {f: fixed(f) for f, _ in values})
