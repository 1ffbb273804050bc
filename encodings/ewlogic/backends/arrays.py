"""Evaluating terms on many given objects at once: each value is an array, an entry an object."""

from functools import reduce
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

_WIDTHS = [(np.iinfo(kind).max, kind) for kind in (np.int8, np.int16, np.int32, np.int64)]


class Integers:
    """Whole numbers with a bound on their magnitude, which picks a type that cannot overflow."""

    __slots__ = ("bound", "values")

    def __init__(self, values: Any, bound: int) -> None:
        self.values, self.bound = values, bound

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype=dtype, copy=copy)


def integers(value: Any) -> Integers:
    """From a constant, or an array of any type of integer."""
    if type(value) is Integers:
        return value
    if type(value) is int:
        return Integers(value, abs(value))
    return Integers(value, max(int(value.max(initial=0)), -int(value.min(initial=0))))


def _widened(bound: int, *numbers: Integers) -> list[NDArray[Any]]:
    """In the narrowest type that holds `bound`; past 64 bits, as Python's own integers."""
    kind = next((kind for largest, kind in _WIDTHS if bound <= largest), object)
    return [np.asarray(number.values, dtype=kind) for number in numbers]


class Arrays:
    def new_bool(self, name: str) -> NoReturn:
        raise KeyError(f"no value is given for {name}")

    def new_number(self, name: str, low: int, high: int) -> NoReturn:
        self.new_bool(name)

    def negation(self, a: Any) -> Any:
        return np.logical_not(a)

    def conjunction(self, parts: list[Any]) -> Any:
        return reduce(np.logical_and, parts)

    def iff(self, a: Any, b: Any) -> Any:
        return a == b

    def at_most(self, a: Any, b: Any) -> Any:
        # NumPy compares exactly across types, and with a Python integer of any length.
        return integers(a).values <= integers(b).values

    def is_even(self, a: Any) -> Any:
        return integers(a).values & 1 == 0

    def add(self, a: Any, b: Any) -> Integers:
        a, b = integers(a), integers(b)
        x, y = _widened(a.bound + b.bound, a, b)
        return Integers(x + y, a.bound + b.bound)

    def negate(self, a: Any) -> Integers:
        a = integers(a)
        return Integers(-_widened(a.bound, a)[0], a.bound)

    def choose(self, condition: Any, a: Any, b: Any) -> Integers:
        if type(a) is type(b) is int and (a, b) == (1, 0):
            return Integers(condition.view(np.int8), 1)
        a, b = integers(a), integers(b)
        bound = max(a.bound, b.bound)
        return Integers(np.where(condition, *_widened(bound, a, b)), bound)

    def leading_trues(self, parts: list[Any]) -> Any:
        so_far, length = True, 0
        for part in parts:
            so_far = np.logical_and(so_far, part)
            length = self.add(length, self.choose(so_far, 1, 0))
        return length
