"""The formula "the claim fails at this size"."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from ewlogic.backends.circuit import Circuit, Clause, Unary, as_lines
from ewlogic.backends.ground import Grounder, Place, fixed_shape
from ewlogic.backends.smtlib import Script
from ewlogic.backends.solvers import DEFAULT_SOLVER, sat_solver, satisfiable
from ewlogic.certifying.arithmetic import RecordingCircuit
from ewlogic.logic.functions import Function, named
from ewlogic.logic.statements import row
from ewlogic.logic.terms import Formula, any_of
from ewlogic.models.views import Frame, View
from ewlogic.proofs.kernel import Argument

_GATES_AT_ONCE = 5000


def _has_model(formula: Formula, size: int, rows: Collection[int] | None) -> bool:
    circuit = Circuit()
    holds = Grounder(size, circuit, fixed_shape(rows)).value(formula)
    with sat_solver(DEFAULT_SOLVER, circuit.with_gates(circuit.asserting(holds))) as solver:
        return satisfiable(solver)


def _fails(argument: Argument) -> Formula:
    return any_of(*[~(part.as_written or part).formula for part in argument.parts])


def as_smt(argument: Argument, size: int) -> str:
    script = Script()
    script.require(Grounder(size, script, {}).value(_fails(argument)))
    return script.text() + "(check-sat)\n"


class Failure:
    """ "The claim fails at this size", on the shape with these rows or, by default, on any."""

    def __init__(self, argument: Argument, size: int, rows: Collection[int] | None = None) -> None:
        self.argument, self.rows, self.circuit = argument, rows, RecordingCircuit()
        self.grounder = Grounder(size, self.circuit, fixed_shape(rows))
        self.grounder.sums = set()
        # Every part assumes this of the shape, and much folds away with it.
        self.grounder.known |= {(named(row), (0,)): True, (named(row), (size,)): False}
        fails = self.grounder.value(_fails(argument))
        # As one unit, it makes the hypotheses' own gates true, which the hints' conclusions name.
        self.goal = self.circuit.asserting(fails) if isinstance(fails, bool) else [[fails]]
        for vertex in self.grounder.domain:
            self.grounder.apply(named(row), (vertex,))
        for part in argument.parts:
            self.grounder.value(part.hypotheses)
        # The claim's own part of the circuit. Hints add gates after it.
        self.variable_count, self.gates = self.circuit.variable_count, dict(self.circuit.gates)

    @cached_property
    def clauses(self) -> list[Clause]:
        """The claim's own: its goal, then each gate's, as `gate_clauses` orders them."""
        return self.goal + list(self.circuit.clauses(self.gates))

    @cached_property
    def _lines(self) -> str:
        return as_lines(self.clauses)

    def later_gates(self, circuit: Circuit) -> list[int]:
        return [gate for gate in circuit.gates if gate > self.variable_count]

    def dimacs(self, extended: Circuit | None = None) -> str:
        """The claim's clauses, then those of the later gates in its circuit or in `extended`."""
        circuit = extended or self.circuit
        later, text = self.later_gates(circuit), [self._lines]
        for start in range(0, len(later), _GATES_AT_ONCE):
            text.append(as_lines(list(circuit.clauses(later[start : start + _GATES_AT_ONCE]))))
        count = sum(lines.count("\n") for lines in text)
        return "".join([f"p cnf {circuit.variable_count} {count}\n", *text])

    def parts_met(self) -> dict[str, int]:
        """For each part, whether its hypotheses have a model: on the shape, or up to this size."""
        size = self.grounder.size
        sizes = range(1, size + 1) if self.rows is None else [size]
        return {
            part.name: int(any(_has_model(part.hypotheses, n, self.rows) for n in sizes))
            for part in self.argument.parts
        }

    def least_model(self) -> set[int] | None:
        """The true variables of the first model in the order of the inputs, if there is one."""
        unused = [-(self.circuit.variable_count + 1)]
        with sat_solver(DEFAULT_SOLVER, [*self.clauses, unused]) as solver:
            if not satisfiable(solver):
                return None
            chosen: list[int] = []
            for variable in self.circuit.inputs:
                if variable <= self.variable_count:
                    chosen.append(
                        -variable if satisfiable(solver, [*chosen, -variable]) else variable
                    )
            satisfiable(solver, chosen)
            return {literal for literal in solver.get_model() if literal > 0}

    def decode(self, model: set[int], views: Mapping[str, View]) -> tuple[Frame, dict[str, Any]]:
        """The shape of a model, and its objects by name."""

        def read(function: Function, place: Place) -> int:
            value = self.grounder.known.get((function, place), 0)
            if isinstance(value, Unary):
                return value.low + sum((abs(bit) in model) == (bit > 0) for bit in value.bits)
            return value is True or value in model

        size = self.grounder.size
        frame = Frame(size, tuple(v for v in range(size + 1) if read(named(row), (v,))))
        return frame, {
            name: view.decode(frame, [read(view.function, place) for place in view.places(frame)])
            for name, view in views.items()
        }
