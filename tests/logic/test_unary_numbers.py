"""The circuit's arithmetic, on every input of small ranges, evaluated gate by gate."""

from itertools import product

import pytest

from ewlogic.backends.circuit import Circuit, unary

# Negative values, a single value, and ranges that touch, overlap or lie apart.
RANGES = [(-2, 1), (0, 0), (0, 1), (1, 4), (5, 6)]


def readers(circuit):
    """For each setting of the inputs, a function that reads a bit and one that reads a number."""
    for inputs in product((False, True), repeat=len(circuit.inputs)):
        values = dict(zip(circuit.inputs, inputs, strict=True))

        def bit(literal, values=values):
            return literal if type(literal) is bool else values[abs(literal)] == (literal > 0)

        def number(value, bit=bit):
            bits = list(map(bit, unary(value).bits))
            assert bits == sorted(bits, reverse=True)
            return unary(value).low + sum(bits)

        for gate, parts in circuit.gates.items():
            values[gate] = all(map(bit, parts))
        yield bit, number


@pytest.mark.parametrize(("left", "right"), list(product(RANGES, repeat=2)), ids=str)
def test_operations_on_two_numbers(left, right):
    circuit = Circuit()
    a, b = circuit.new_number("a", *left), circuit.new_number("b", *right)
    flag, minus_b = circuit.new_bool("flag"), circuit.negate(unary(b))
    numbers = circuit.add(a, b), circuit.add(a, minus_b), circuit.choose(flag, a, b)
    bits = circuit.at_most(a, b), circuit.is_even(unary(a))
    reached = set()
    for bit, number in readers(circuit):
        x, y = number(a), number(b)
        reached.add((x, y))
        assert list(map(number, numbers)) == [x + y, x - y, x if bit(flag) else y]
        assert list(map(bit, bits)) == [x <= y, x % 2 == 0]
    assert reached == set(product(*[range(low, high + 1) for low, high in (left, right)]))


def test_a_number_less_itself_is_zero():
    circuit = Circuit()
    a = circuit.new_number("a", -1, 3)
    difference = circuit.add(a, circuit.negate(a))
    assert {number(difference) for _, number in readers(circuit)} == {0}


def test_leading_trues_among_constants_and_shared_gates():
    circuit = Circuit()
    a, b = circuit.new_bool("a"), circuit.new_bool("b")
    choices = [True, False, a, -a, b, circuit.conjunction([a, b]), circuit.disjunction([a, b])]
    runs = {parts: circuit.leading_trues(list(parts)) for parts in product(choices, repeat=3)}
    for bit, number in readers(circuit):
        for parts, run in runs.items():
            assert number(run) == [*map(bit, parts), False].index(False)
