"""Evaluating terms on many given objects at once: each value is an array, an entry an object."""

from functools import reduce
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

# By the number of whole bytes that a magnitude fills.
_TYPES = (np.int8, np.int16, *[np.int32] * 2, *[np.int64] * 4, object)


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


def _holding(bound: int) -> Any:
    """The narrowest type that holds it; past 64 bits, Python's own integers."""
    return _TYPES[min(bound.bit_length() // 8, 8)]


def _held(bound: int, *numbers: Integers) -> list[NDArray[Any]]:
    """Their values in the type for the bound.

    `np.asarray(x, dtype=object)` would keep a narrow scalar as it is, and its sums would wrap.
    """
    return [np.asarray(x.values).astype(_holding(bound), copy=False) for x in numbers]


class Arrays:
    def new_bool(self, name: str) -> NoReturn:
        raise KeyError(f"no value is given for {name}")

    def new_number(self, name: str, low: int, high: int) -> NoReturn:
        self.new_bool(name)

    def negation(self, a: Any) -> Any:
        return np.logical_not(a)

    def conjunction(self, parts: list[Any]) -> Any:
        # As a constant, what is false of every object spares the work on whatever follows from it.
        all_hold = reduce(np.logical_and, parts)
        return all_hold if np.count_nonzero(all_hold) else False

    def iff(self, a: Any, b: Any) -> Any:
        return a == b

    def at_most(self, a: Any, b: Any) -> Any:
        # NumPy compares exactly across types, and with a Python integer of any length.
        return integers(a).values <= integers(b).values

    def is_even(self, a: Any) -> Any:
        return integers(a).values & 1 == 0

    def add(self, a: Any, b: Any) -> Integers:
        a, b = integers(a), integers(b)
        if not a.bound:
            return integers(b)
        bound = a.bound + b.bound
        return Integers(np.add(*_held(bound, a, b)), bound)

    def negate(self, a: Any) -> Integers:
        a = integers(a)
        return Integers(np.negative(*_held(a.bound, a)), a.bound)

    def times(self, a: Any, b: Any) -> Integers:
        a, b = integers(a), integers(b)
        bound = max(a.bound * b.bound, a.bound, b.bound)
        return Integers(np.multiply(*_held(bound, a, b)), bound)

    def choose(self, condition: Any, a: Any, b: Any) -> Integers:
        if type(a) is type(b) is int and (a, b) == (1, 0):
            return Integers(condition.view(np.int8), 1)
        a, b = integers(a), integers(b)
        bound = max(a.bound, b.bound)
        return Integers(np.where(condition, *_held(bound, a, b)), bound)

    def leading_trues(self, parts: list[Any]) -> Any:
        so_far, length = True, integers(0)
        for part in parts:
            if part is False:
                break
            so_far = np.logical_and(so_far, part)
            length = self.add(length, self.choose(so_far, 1, 0))
        return length
