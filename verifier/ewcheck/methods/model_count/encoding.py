"""A family on one shape as a circuit in which each object is exactly one assignment of the inputs.

A distribution takes one count, not one for each value. Its statistic is a number of true bits. Each
bit gets k further variables, which are free if it is true, and else false. An object with s true
bits then counts 2^(ks) times, so the digits of the count in base 2^k are the distribution.
"""

from collections.abc import Sequence
from itertools import chain, pairwise

from ewcheck.methods.model_count.ganak import Deadline, count_models
from ewlogic.backends.circuit import Bit, Circuit, Clause, Unary, unary
from ewlogic.backends.ground import Grounder, fixed_shape
from ewlogic.logic.terms import Formula, Number
from ewlogic.models.views import Frame, View


class _Circuit(Circuit):
    def __init__(self) -> None:
        super().__init__()
        # They leave each number that is an input one assignment of its bits.
        self.ladders: list[Clause] = []
        self._summands: dict[tuple[int, ...], tuple[int, ...]] = {}

    def new_number(self, name: str, low: int, high: int) -> Unary:
        bits = tuple(self.new_bool(f"{name}>{value}") for value in range(low, high))
        self.ladders += [[lower, -higher] for lower, higher in pairwise(bits)]
        return Unary(low, bits)

    def summands(self, number: Unary) -> tuple[int, ...]:
        """Bits of which as many are true as of the number's own, but that need no adder."""
        return self._summands.get(number.bits, number.bits)

    def add(self, left: Unary | int, right: Unary | int) -> Unary | int:
        found = super().add(left, right)
        bits = self.summands(unary(left)) + self.summands(unary(right))
        if len(bits) == len(unary(found).bits):
            self._summands.setdefault(unary(found).bits, bits)
        return found

    def negate(self, a: Unary) -> Unary:
        found = super().negate(a)
        self._summands.setdefault(found.bits, tuple(-bit for bit in self.summands(a)))
        return found


class Encoding:
    """`parts` are the unknowns that make up an object. Any other is only a witness."""

    def __init__(self, parts: Sequence[View], frame: Frame, deadline: Deadline) -> None:
        self.circuit, self._deadline = _Circuit(), deadline
        free, fixed = Grounder(frame.size, self.circuit, {}), fixed_shape(frame.rows)
        for part in parts:
            inputs = {place: free.apply(part.function, place) for place in part.places(frame)}
            fixed[part.function] = part.reader(inputs)
        self._inputs = list(self.circuit.inputs)
        self._grounder = Grounder(frame.size, self.circuit, fixed)

    def truth(self, formula: Formula) -> Bit:
        bit: Bit = self._grounder.value(formula)
        return bit

    def number(self, term: Number) -> Unary:
        return unary(self._grounder.value(term))

    def count(self, where: Bit) -> int:
        return self._weighed(where, (), 0)

    def digits(self, where: Bit, number: Unary, most: int) -> list[int]:
        """How many objects have each of the number's values, from its lowest. No count may pass
        `most`; one that did would carry, and the digits would add up to too little."""
        width = most.bit_length()
        count = self._weighed(where, self.circuit.summands(number), width)
        digits = []
        while count:
            count, digit = divmod(count, 1 << width)
            digits.append(digit)
        return digits

    def _weighed(self, where: Bit, bits: Sequence[int], width: int) -> int:
        circuit = self.circuit
        clauses = circuit.with_gates(circuit.asserting(where) + circuit.ladders, bits)
        weights = list(
            enumerate((x for x in bits for _ in range(width)), circuit.variable_count + 1)
        )
        clauses += [[-weight, bit] for weight, bit in weights]
        shown = [*self._inputs, *[weight for weight, _ in weights]]
        used = dict.fromkeys([*shown, *map(abs, chain.from_iterable(clauses))])
        new = {sign * x: sign * k for k, x in enumerate(used, 1) for sign in (1, -1)}
        renumbered = [[new[literal] for literal in clause] for clause in clauses]
        return count_models(renumbered, len(shown), self._deadline)
