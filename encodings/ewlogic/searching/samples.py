"""The small objects that meet a conjecture's hypotheses. They tell the search what may be true."""

from collections.abc import Callable, Hashable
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
from ewlogic.logic.terms import Formula, Term, free_variables
from ewlogic.paper.objects import ORDER
from ewlogic.proofs.every_size import LARGEST_WITNESS
from ewlogic.searching.goals import key_of

SIZES = range(1, LARGEST_WITNESS + 1)
LABELS = LARGEST_WITNESS + 1
# Enough for every object of the paper's families at these sizes.
MOST_PER_SIZE = 300

Table = NDArray[Any]


class Samples:
    def __init__(self, part: Part) -> None:
        found = {size: _models(part, size) for size in SIZES}
        self._worlds = [(count, world) for count, world in found.values() if count]
        # Each sample's size, ascending.
        self.sizes = np.repeat(SIZES, [count for count, _ in found.values()])
        self._tables: dict[Hashable, Table] = {}
        self._failures: dict[Hashable, int | None] = {}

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
        key = key_of(formula)
        if key not in self._failures:
            failing = (world.size for _, world in self._worlds if not np.all(world.value(formula)))
            self._failures[key] = next(failing, None)
        return self._failures[key]

    def holds(self, formula: Formula) -> bool:
        return self.fails_at(formula) is None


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
        bit for (function, _), found in bits.items() if function is not ORDER for bit in found
    ]
    models: list[Table] = []
    with sat_solver(DEFAULT_SOLVER, circuit.with_gates(clauses, every_bit)) as solver:
        while len(models) < MOST_PER_SIZE and satisfiable(solver):
            model = np.zeros(circuit.variable_count + 1, bool)
            model[[literal for literal in solver.get_model() if literal > 0]] = True
            models.append(model)
            solver.add_clause([-bit if model[bit] else bit for bit in telling])
    truth = np.array(models, bool).reshape(len(models), circuit.variable_count + 1)
    columns = {
        key: truth[:, bits[key]].sum(axis=1) + x.low if isinstance(x, Unary) else truth[:, x]
        for key, x in values.items()
    }

    def fixed(function: Function) -> Callable[..., Table]:
        return lambda *place: columns[function, place]

    return len(models), Grounder(size, Arrays(), {f: fixed(f) for f, _ in values})
