"""The CNF back end: a circuit of AND gates, written as clauses by Tseitin's method.

Numbers are unary. Every variable is a free input or an AND of earlier literals, so the gates
constrain nothing by themselves: any choice of inputs extends to a model.
"""

import json
from collections.abc import Iterable, Iterator, Set
from itertools import chain
from typing import NamedTuple

from ewlogic.backends.solvers import Undecided

# A DIMACS literal, or a constant.
Bit = int | bool
Clause = list[int]
# A number takes a bit for each value, and a sum a gate for each pair of values.
WIDEST_NUMBER, MOST_PAIRS = 10_000, 2_000_000


class Unary(NamedTuple):
    """The number `low` plus the count of true bits. A bit implies the bits before it."""

    low: int
    bits: tuple[int, ...]

    @property
    def high(self) -> int:
        return self.low + len(self.bits)

    def at_least(self, bound: int) -> Bit:
        index = bound - self.low - 1
        return True if index < 0 else self.bits[index] if index < len(self.bits) else False


def unary(value: Unary | int) -> Unary:
    return Unary(value, ()) if isinstance(value, int) else value


def negation(a: Bit) -> Bit:
    return False if a is True else True if a is False else -a


def _number(low: int, bits: list[Bit]) -> Unary | int:
    """Drop what the constant bits decide."""
    for index, bit in enumerate(bits):
        if bit is False:
            bits = bits[:index]
            break
    start = max((index + 1 for index, bit in enumerate(bits) if bit is True), default=0)
    return Unary(low + start, tuple(bits[start:])) if bits[start:] else low + start


def _require_narrow(width: int) -> None:
    if width >= WIDEST_NUMBER:
        raise Undecided(
            "a number in the formula ranges over more than "
            f"{WIDEST_NUMBER:,} values, which is too many for the SAT encoding"
        )


class Circuit:
    def __init__(self) -> None:
        # Variable 1 is never used: Python takes 1 and True for the same key.
        self.variable_count = 1
        self.gates: dict[int, tuple[int, ...]] = {}
        self.inputs: dict[int, str] = {}
        self._gate_of: dict[tuple[int, ...], int] = {}
        self._sums: dict[tuple[Unary, Unary], Unary | int] = {}

    def new_bool(self, name: str) -> int:
        self.variable_count += 1
        self.inputs[self.variable_count] = name
        return self.variable_count

    def new_number(self, name: str, low: int, high: int) -> Unary | int:
        steps: list[Bit] = [self.new_bool(f"{name}>{value}") for value in range(low, high)]
        return self.add(low, self.leading_trues(steps))

    negation = staticmethod(negation)

    def conjunction(self, parts: Iterable[Bit]) -> Bit:
        literals = set(parts)
        if False in literals:
            return False
        literals.discard(True)
        if len(literals) < 2:
            return literals.pop() if literals else True
        key = tuple(sorted(literals))
        gate = self._gate_of.get(key)
        if gate is None:
            if len(set(map(abs, key))) < len(key):
                return False
            gate = self.variable_count = self._gate_of[key] = self.variable_count + 1
            self.gates[gate] = key
        return gate

    def _both(self, a: Bit, b: Bit) -> Bit:
        """`conjunction` of two, of which arithmetic needs very many."""
        if a is True or b is False or a == b:
            return b
        if b is True or a is False:
            return a
        key = (a, b) if a < b else (b, a)
        gate = self._gate_of.get(key)
        if gate is None:
            if a == -b:
                return False
            gate = self.variable_count = self._gate_of[key] = self.variable_count + 1
            self.gates[gate] = key
        return gate

    def disjunction(self, parts: Iterable[Bit]) -> Bit:
        return negation(self.conjunction(map(negation, parts)))

    def _select(self, condition: Bit, a: Bit, b: Bit) -> Bit:
        if a == b:
            return a
        then, otherwise = self._both(condition, a), self._both(negation(condition), b)
        return negation(self._both(negation(then), negation(otherwise)))

    def iff(self, a: Bit, b: Bit) -> Bit:
        only_a, only_b = self._both(a, negation(b)), self._both(negation(a), b)
        return self._both(negation(only_a), negation(only_b))

    def at_most(self, left: Unary | int, right: Unary | int) -> Bit:
        a, b = unary(left), unary(right)
        if a.low > b.high:
            return False
        return self.conjunction(
            negation(self._both(a.at_least(k), negation(b.at_least(k))))
            for k in range(max(a.low, b.low + 1), min(a.high, b.high + 1) + 1)
        )

    def is_even(self, a: Unary) -> Bit:
        return self.disjunction(
            self._both(a.at_least(k), negation(a.at_least(k + 1)))
            for k in range(a.low + a.low % 2, a.high + 1, 2)
        )

    def add(self, left: Unary | int, right: Unary | int) -> Unary | int:
        a, b = unary(left), unary(right)
        if not (a.bits and b.bits):
            return Unary(a.low + b.low, a.bits + b.bits) if a.bits or b.bits else a.low + b.low
        if (a, b) not in self._sums:
            if len(a.bits) * len(b.bits) > MOST_PAIRS:
                raise Undecided(
                    f"the formula adds numbers of {len(a.bits) + 1:,} and {len(b.bits) + 1:,} "
                    f"values; the SAT encoding takes about {MOST_PAIRS:,} pairs at most"
                )
            xs, ys = (True, *a.bits), (True, *b.bits)
            bits = [
                self.disjunction(
                    self._both(xs[i], ys[k - i])
                    for i in range(max(0, k - len(b.bits)), min(k, len(a.bits)) + 1)
                )
                for k in range(1, len(a.bits) + len(b.bits) + 1)
            ]
            self._sums[a, b] = _number(a.low + b.low, bits)
        return self._sums[a, b]

    def negate(self, a: Unary) -> Unary:
        return Unary(-a.high, tuple(-bit for bit in reversed(a.bits)))

    def times(self, left: Unary | int, right: Unary | int) -> Unary | int:
        """A choice among the multiples of the wider factor, by the bits of the narrower."""
        a, b = sorted((unary(left), unary(right)), key=lambda x: len(x.bits))
        corners = [x * y for x in (a.low, a.high) for y in (b.low, b.high)]
        _require_narrow(max(corners) - min(corners))
        product = self._multiple(a.low, b)
        for factor, bit in enumerate(a.bits, a.low + 1):
            product = self.choose(bit, self._multiple(factor, b), product)
        return product

    def _multiple(self, factor: int, a: Unary) -> Unary | int:
        if factor < 0:
            factor, a = -factor, self.negate(a)
        return _number(factor * a.low, [bit for bit in a.bits for _ in range(factor)])

    def choose(self, condition: int, then: Unary | int, otherwise: Unary | int) -> Unary | int:
        if then == 1 and otherwise == 0:
            return Unary(0, (condition,))
        a, b = unary(then), unary(otherwise)
        low, high = min(a.low, b.low), max(a.high, b.high)
        _require_narrow(high - low)
        bounds = range(low + 1, high + 1)
        return _number(low, [self._select(condition, a.at_least(k), b.at_least(k)) for k in bounds])

    def leading_trues(self, parts: list[Bit]) -> Unary | int:
        bits: list[Bit] = []
        for part in parts:
            so_far = bits[-1] if bits else True
            # A process's state often says already that the earlier ones held.
            is_implied = so_far in self.gates.get(part, ())
            bits.append(part if is_implied else self._both(so_far, part))
        return _number(0, bits)

    def cone(self, literals: Iterable[int], opaque: Set[int] = frozenset()) -> list[int]:
        """The variables on which `literals` depend, not looking behind `opaque`; ascending."""
        seen = set(map(abs, literals))
        frontier = seen
        while frontier:
            frontier = {
                abs(x) for gate in frontier - opaque for x in self.gates.get(gate, ())
            } - seen
            seen |= frontier
        return sorted(seen)

    def clauses(self, variables: Iterable[int]) -> Iterator[Clause]:
        """The clauses that define the gates among `variables`."""
        for gate in variables:
            if gate in self.gates:
                yield from gate_clauses(gate, self.gates[gate])

    def with_gates(self, clauses: list[Clause], also: Iterable[int] = ()) -> list[Clause]:
        """The clauses, and the gates that they and the literals `also` depend on."""
        return clauses + list(self.clauses(self.cone(chain(also, *clauses))))

    def asserting(self, bit: Bit) -> list[Clause]:
        """Clauses that say `bit`, without the gates at its top."""
        if isinstance(bit, bool):
            return [] if bit else [[]]
        if bit in self.gates:
            return [clause for part in self.gates[bit] for clause in self.asserting(part)]
        return [[-part for part in self.gates[-bit]]] if -bit in self.gates else [[bit]]


def gate_clauses(gate: int, parts: tuple[int, ...]) -> list[Clause]:
    """gate ⇔ all of `parts`."""
    if len(parts) == 2:
        a, b = parts
        return [[gate, -a, -b], [-gate, a], [-gate, b]]
    return [[gate, *[-part for part in parts]], *[[-gate, part] for part in parts]]


def as_lines(clauses: list[Clause]) -> str:
    """DIMACS, one clause a line. The JSON encoder is several times faster than `str.join`."""
    text = json.dumps(clauses, check_circular=False, separators=(" ", ""))[1:-1] + " "
    return text.replace("[] ", "0\n").replace("] ", " 0\n").replace("[", "") if clauses else ""
