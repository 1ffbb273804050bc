"""The formula "the claim fails at this size"."""

from collections.abc import Collection, Mapping
from typing import Any

from ewlogic.backends.circuit import Clause, Unary
from ewlogic.backends.ground import Grounder, Place, fixed_shape
from ewlogic.backends.smtlib import Script
from ewlogic.backends.solvers import DEFAULT_SOLVER, sat_solver, satisfiable
from ewlogic.certifying.arithmetic import RecordingCircuit
from ewlogic.logic.functions import Function, named
from ewlogic.logic.statements import row
from ewlogic.logic.terms import Formula, any_of
from ewlogic.models.views import Frame, View
from ewlogic.proofs.kernel import Argument


def _fails(argument: Argument) -> Formula:
    return any_of(*[~part.formula for part in argument.parts])


def as_smt(argument: Argument, size: int) -> str:
    script = Script()
    script.require(Grounder(size, script, {}).value(_fails(argument)))
    return script.text() + "(check-sat)\n"


class Failure:
    """ "The claim fails at this size", on the shape with these rows or, by default, on any."""

    def __init__(self, argument: Argument, size: int, rows: Collection[int] | None = None) -> None:
        self.argument, self.circuit = argument, RecordingCircuit()
        self.grounder = Grounder(size, self.circuit, fixed_shape(rows))
        self.grounder.sums = set()
        # Every part assumes this of the shape, and much folds away with it.
        self.grounder.known |= {(named(row), (0,)): True, (named(row), (size,)): False}
        fails = self.grounder.value(_fails(argument))
        # As one unit, it makes the hypotheses' own gates true, which the hints' conclusions name.
        self.goal = self.circuit.asserting(fails) if isinstance(fails, bool) else [[fails]]
        for vertex in self.grounder.domain:
            self.grounder.apply(named(row), (vertex,))
        self.hypotheses = [self.grounder.value(part.hypotheses) for part in argument.parts]
        # The claim's own part of the circuit. Hints add gates after it.
        self.variable_count, self.gates = self.circuit.variable_count, dict(self.circuit.gates)
        self.clause_count = len(self.goal) + sum(len(parts) + 1 for parts in self.gates.values())

    @property
    def clauses(self) -> list[Clause]:
        return self.goal + list(self.circuit.clauses(self.gates))

    def parts_met(self) -> dict[str, int]:
        """For each part, whether its hypotheses have a model at this size."""
        met = {}
        for part, hypothesis in zip(self.argument.parts, self.hypotheses, strict=True):
            clauses = self.circuit.with_gates(self.circuit.asserting(hypothesis))
            with sat_solver(DEFAULT_SOLVER, clauses) as solver:
                met[part.name] = int(satisfiable(solver))
        return met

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
