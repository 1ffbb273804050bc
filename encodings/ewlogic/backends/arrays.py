"""Evaluating terms on many given objects at once: each value is an array, an entry an object."""

from functools import reduce
from typing import Any, NoReturn

import numpy as np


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
        return a <= b

    def is_even(self, a: Any) -> Any:
        return a % 2 == 0

    def add(self, a: Any, b: Any) -> Any:
        return a + b

    def negate(self, a: Any) -> Any:
        return -a

    def choose(self, condition: Any, a: Any, b: Any) -> Any:
        return np.where(condition, a, b).astype(np.int16)

    def leading_trues(self, parts: list[Any]) -> Any:
        so_far = np.logical_and.accumulate(np.broadcast_arrays(*parts))
        return so_far.sum(axis=0, dtype=np.int16)
