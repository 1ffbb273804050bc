"""What Z3 would be told, on a few vertices and as a circuit.

As for Z3, a count is only a name for a number, and a definition means nothing until it is opened.
So if the circuit has a model, no effort will prove the goal from what was told.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ewlogic.backends.circuit import Circuit, Unary
from ewlogic.backends.ground import Grounder, Value
from ewlogic.backends.solvers import Answer, sat_answer
from ewlogic.logic.functions import Defined, Function
from ewlogic.logic.terms import Formula, Number, Term, Vertex, free_variables
from ewlogic.proofs.unfolding import Unfolding, unfolding_of
from ewlogic.searching.goals import is_open, key_of
from ewlogic.searching.sums import SUMS

# What a gate and a propagation are charged, in Z3's units; and the conflicts allowed in one call.
PER_GATE, PER_PROPAGATION, MOST_CONFLICTS = 20, 0.4, 5_000


@dataclass(eq=False)
class Symbol:
    """The counts, or the sums, that differ only in their free variables."""

    function: Function
    term: Term
    variables: list[Term]
    # Where it was met: for each variable the goal's own that stood there, or None.
    patterns: dict[tuple[Term | None, ...], None] = field(default_factory=dict)


class World:
    """A goal's variable is a number that the solver chooses. `charge` hears of all work."""

    def __init__(
        self, size: int, variables: Sequence[Term], solver: Any, charge: Callable[[int], None]
    ) -> None:
        self.size, self._solver, self._charge = size, solver, charge
        self.circuit = Circuit()
        self._meanings: dict[Function, Callable[..., Value]] = {}
        self.grounder = Grounder(size, self.circuit, self._meanings)
        self.scope = {v: self.circuit.new_number(v.name, 0, size) for v in variables}
        self.symbols: dict[Hashable, Symbol] = {}
        self.notes_symbols = True
        # For each definition that can be left closed: its switch, and the equations still to add.
        self.definitions: dict[Defined, int] = {}
        self._switches: dict[str, int] = {}
        self._waiting: dict[int, list[Callable[[], Value]]] = {}
        self._abstracted: dict[Term, Term] = {}
        self._comparisons = {
            "same": self._function("same", 2, Formula, self.grounder.equal),
            "smaller": self._function("smaller", 2, Formula, self._is_smaller),
        }
        self._loaded = self._propagations = 0
        self._model: list[int] = []

    def value(self, term: Term, scope: dict[Term, Value] | None = None) -> Value:
        return self.grounder.value(self._abstract(term), self.scope | (scope or {}))

    def switch(self, *bits: Value) -> int:
        """A new literal that implies the bits."""
        literal = self.circuit.new_bool("switch")
        self.imply(literal, *bits)
        return literal

    def imply(self, literal: int, *bits: Value) -> None:
        for clause in (clause for bit in bits for clause in self.circuit.asserting(bit)):
            self._solver.add_clause([-literal, *clause])

    def open(self, switches: Sequence[int]) -> None:
        while due := [x for x in switches if self._waiting.get(x)]:
            for literal in due:
                self.imply(literal, *[equation() for equation in self._waiting.pop(literal)])

    def solve(self, switches: Sequence[int]) -> Answer:
        new = range(self._loaded + 1, self.circuit.variable_count + 1)
        add_clause = self._solver.add_clause
        for clause in self.circuit.clauses(new):
            add_clause(clause)
        self._solver.conf_budget(MOST_CONFLICTS)
        answer = sat_answer(self._solver.solve_limited(switches))
        self._model, done = [], self._solver.accum_stats()["propagations"]
        work = PER_GATE * len(new) + PER_PROPAGATION * (done - self._propagations)
        self._loaded, self._propagations = self.circuit.variable_count, done
        self._charge(int(work))
        return answer

    def core(self) -> set[int]:
        return set(self._solver.get_core() or ())

    def read(self, value: Value) -> int:
        """In the model of the last call."""
        if not self._model:
            self._model = self._solver.get_model()
            self._model += [0] * (self.circuit.variable_count - len(self._model))
        model = self._model
        if isinstance(value, Unary):
            return value.low + sum((model[abs(x) - 1] > 0) == (x > 0) for x in value.bits)
        return int(value)

    def _is_smaller(self, u: Value, v: Value) -> Value:
        return self.grounder.negation(self.grounder.at_most(v, u))

    def _function(self, name: str, arity: int, gives: type[Term], meaning: Any) -> Function:
        function = Function(name, (Vertex,) * arity, gives)
        self._meanings[function] = meaning
        return function

    def _abstract(self, term: Term) -> Term:
        if term.op in SUMS:
            return self._named(term)
        if term not in self._abstracted:
            args: list[Any] = [self._abstract(x) if isinstance(x, Term) else x for x in term.args]
            if term.op in self._comparisons:
                new: Term = Formula("apply", self._comparisons[term.op], *args)
            else:
                new = type(term)(term.op, *args) if args else term
            if term.op == "apply" and args[0] not in self._meanings:
                self._meanings[args[0]] = partial(self._at, args[0], self._meaning)
            self._abstracted[term] = new
        return self._abstracted[term]

    def _named(self, term: Term) -> Term:
        if term not in self._abstracted:
            free = list(dict.fromkeys(free_variables(term)))
            if (key := key_of(term, tuple(free))) not in self.symbols:
                function = Function(term.op, tuple(map(type, free)), Number)
                wide = self.size + 3 if term.op == "total" else 0
                self._meanings[function] = partial(self._at, function, partial(self._free, wide))
                self.symbols[key] = Symbol(function, term, free)
            symbol = self.symbols[key]
            if self.notes_symbols:
                symbol.patterns[tuple(v if v in self.scope else None for v in free)] = None
            self._abstracted[term] = Number("apply", symbol.function, *free)
        return self._abstracted[term]

    def _at(self, function: Function, meaning: Callable[..., Value], *place: Value) -> Value:
        """Where the solver chooses an argument, it chooses among the values."""
        g = self.grounder
        for k, chosen in enumerate(place):
            if isinstance(chosen, Unary):
                *cases, (_, value) = [
                    (g.equal(chosen, x), g.apply(function, (*place[:k], x, *place[k + 1 :])))
                    for x in g.domain
                ]
                for is_case, then in cases:
                    if function.gives is Number:
                        value = g.choose(is_case, then, value)
                    else:
                        both = [
                            g.conjunction([is_case, then]),
                            g.conjunction([g.negation(is_case), value]),
                        ]
                        value = self.circuit.disjunction(both)
                return value
        return meaning(function, place)

    def _free(self, wide: int, function: Function, place: object) -> Value:
        """A number has room beyond its true bounds, since Z3 does not know those."""
        if function.gives is Formula:
            return self.circuit.new_bool(function.name)
        return self.circuit.new_number(function.name, -2 - wide // 3, self.size + 3 + wide)

    def _meaning(self, function: Function, place: tuple[int, ...]) -> Value:
        if not (isinstance(function, Defined) and is_open(function) and function.start is None):
            return self._free(0, function, place)
        body = partial(self.value, function.body, dict(zip(function.variables, place, strict=True)))
        if function.gives is Number or unfolding_of(function.definition) is Unfolding.ALWAYS:
            return body()
        if (name := function.definition.name) not in self._switches:
            self._switches[name] = self.switch()
        literal, bit = self._switches[name], self._free(0, function, place)
        self.definitions[function] = literal
        self._waiting.setdefault(literal, []).append(lambda: self.grounder.iff(bit, body()))
        return bit
