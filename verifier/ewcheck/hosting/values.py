"""Inside the child: other libraries' truths and integers, read without importing them."""

from operator import index
from typing import Any

_SYMPY_TRUTHS = ("BooleanTrue", "BooleanFalse")


def as_truth(value: Any) -> bool | None:
    """Python's, NumPy's or SymPy's true or false. None for all else, even if it is truthy."""
    kind = type(value)
    if kind is bool or (kind.__name__ in _SYMPY_TRUTHS and kind.__module__.startswith("sympy.")):
        return bool(value)
    if kind.__module__ == "numpy" and getattr(value, "shape", None) == () and value.dtype == bool:
        return bool(value)
    return None


def as_integer(value: Any) -> int | None:
    """An integer of Python, NumPy, SymPy or Sage. None for all else, truths included."""
    if type(value) is int:
        return value
    try:
        return None if as_truth(value) is not None else int(index(value))
    except TypeError:
        return None
