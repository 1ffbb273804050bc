"""The order encoding of a circuit's sums and comparisons, derived from its gates.

The gates propagate poorly: "not a ≤ b" only says that one of many bits differs. The clauses of the
order encoding (Tamura and others, 2009) bound each side by the other, so a chain of inequalities
fails by unit propagation alone. They are steps of the proof, and nothing here is trusted.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from operator import neg

from ewlogic.backends.circuit import Bit, Circuit, Clause, Unary, negation, unary


@dataclass
class Restatement:
    """What follows from one operation's gates, given that its operands' bits are in order."""

    operands: list[int]
    # For each result bit that is a new gate, clauses that can stand in for its definition.
    meanings: dict[int, list[Clause]] = field(default_factory=dict)
    case_splits: list[Clause] = field(default_factory=list)
    # "This bit implies the one before it."
    order: list[Clause] = field(default_factory=list)


class RecordingCircuit(Circuit):
    """A circuit that remembers which of its gates are arithmetic."""

    def __init__(self) -> None:
        super().__init__()
        self._restaters: list[Iterator[Restatement]] = []
        self._comparisons: dict[tuple[Unary, Unary], Bit] = {}

    def restatements(self) -> Iterator[Restatement]:
        """Each after those of its operands."""
        for restater in self._restaters:
            yield from restater

    def at_most(self, left: Unary | int, right: Unary | int) -> Bit:
        a, b, older = unary(left), unary(right), self.variable_count
        if (a, b) not in self._comparisons:
            result = self._comparisons[a, b] = super().at_most(a, b)
            if result > older:
                self._restaters.append(_comparison(a, b, result))
        return self._comparisons[a, b]

    def is_even(self, a: Unary) -> Bit:
        older = self.variable_count
        result = super().is_even(a)
        if abs(result) > older:
            self._restaters.append(_parity(a, result))
        return result

    def add(self, left: Unary | int, right: Unary | int) -> Unary | int:
        older, sums = self.variable_count, len(self._sums)
        result = super().add(left, right)
        if len(self._sums) > sums:
            self._restaters.append(_sum(unary(left), unary(right), unary(result), older))
        return result

    def choose(self, condition: int, then: Unary | int, otherwise: Unary | int) -> Unary | int:
        result = super().choose(condition, then, otherwise)
        if len(unary(result).bits) > 1:
            operands = [condition, *unary(then).bits, *unary(otherwise).bits]
            self._restaters.append(_in_order(unary(result), operands, [condition]))
        return result

    def leading_trues(self, parts: list[Bit]) -> Unary | int:
        result = super().leading_trues(parts)
        self._restaters.append(_in_order(unary(result), [], None))
        return result


def clauses_of(disjunctions: Iterable[Iterable[Bit]]) -> list[Clause]:
    """Without constants, repeated literals and tautologies."""
    clauses = []
    for bits in disjunctions:
        literals = dict.fromkeys(bits)
        literals.pop(False, None)
        if True not in literals and literals.keys().isdisjoint(map(neg, literals)):
            clauses.append(list(literals))
    return clauses


def _comparison(a: Unary, b: Unary, holds: int) -> Iterator[Restatement]:
    shared = range(max(a.low, b.low), min(a.high, b.high) + 2)
    if_so = [(-holds, negation(a.at_least(k)), b.at_least(k)) for k in shared]
    if_not = [(holds, negation(b.at_least(k)), a.at_least(k + 1)) for k in shared[:-1]]
    yield Restatement([*a.bits, *b.bits], {abs(holds): clauses_of(if_so + if_not)})


def _parity(a: Unary, is_even: int) -> Iterator[Restatement]:
    by_value = [
        (-is_even if k % 2 else is_even, negation(a.at_least(k)), a.at_least(k + 1))
        for k in range(a.low, a.high + 1)
    ]
    yield Restatement(list(a.bits), {abs(is_even): clauses_of(by_value)})


def _sum(a: Unary, b: Unary, total: Unary, older: int) -> Iterator[Restatement]:
    short, long = sorted([a.bits, b.bits], key=len)
    (restatement,) = _in_order(total, [*a.bits, *b.bits], short[:0:-1])
    # At i, the literals that say "fewer than i bits", and "more than i": none, where that is false.
    short_less, long_less = ([(), *[(-x,) for x in bits]] for bits in (short, long))
    short_more, long_more = ([*[(x,) for x in bits], ()] for bits in (short, long))
    literals = short + long + total.bits
    has_repeats = len(set(map(abs, literals))) < len(literals)
    for k, bit in enumerate(total.bits, total.low - a.low - b.low + 1):
        reached = [
            [bit, *short_less[i], *long_less[k - i]]
            for i in range(max(0, k - len(long)), min(len(short), k) + 1)
        ]
        missed = [
            [-bit, *short_more[i], *long_more[k - 1 - i]]
            for i in range(max(0, k - 1 - len(long)), min(len(short), k - 1) + 1)
        ]
        clauses = clauses_of(reached + missed) if has_repeats else reached + missed
        if abs(bit) > older:
            restatement.meanings.setdefault(abs(bit), []).extend(clauses)
        else:
            restatement.case_splits[:0] = clauses
    yield restatement


def _in_order(
    number: Unary, operands: list[int], cases: Iterable[int] | None
) -> Iterator[Restatement]:
    order = clauses_of((-later, earlier) for earlier, later in pairwise(number.bits))
    splits = clauses_of([*clause, -case] for case in cases or () for clause in order)
    yield Restatement(operands, {}, splits, order)
