"""Inside the child: other libraries' truths and numbers, read without importing them."""

from fractions import Fraction
from functools import lru_cache
from math import isfinite, nan
from numbers import Rational
from operator import index
from typing import Any

_SYMPY_TRUTHS = ("BooleanTrue", "BooleanFalse")
_FLOATS = (
    *(
        "builtins.float",
        "numpy.floating",
        "mpmath._mpf",
        "sage.RealNumber",
        "sage.RealDoubleElement",
    ),
    *("sympy.Float", "sympy.NaN", "sympy.Infinity", "sympy.NegativeInfinity"),
)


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


def is_a(value: object, *classes: str) -> bool:
    """Whether it is of one of these classes, each named by its library, as in "numpy.ndarray"."""
    return not _class_names(type(value)).isdisjoint(classes)  # type: ignore[arg-type]


@lru_cache(maxsize=256)
def _class_names(kind: type) -> frozenset[str]:
    return frozenset(f"{str(x.__module__).partition('.')[0]}.{x.__name__}" for x in kind.__mro__)


def as_rational(value: Any) -> int | Fraction | None:
    """An integer or a fraction of any library, as Python's. None for all else, floats included."""
    if not isinstance(value, Rational) or isinstance(value, bool):
        return as_integer(value)
    # In Sage these are methods.
    above, below = (x() if callable(x) else x for x in (value.numerator, value.denominator))
    return _simplest(Fraction(index(above), index(below)))


def as_real(value: Any) -> int | Fraction | float | None:
    """A real number of any library, as one of Python's: those are one key when they are equal.

    Nothing is rounded. None for what is no real number.
    """
    if (exact := as_rational(value)) is not None:
        return exact
    if is_a(value, "sage.Expression") and value.is_numeric():
        return as_real(value.pyobject())
    if is_a(value, "builtins.complex", "numpy.complexfloating"):
        return None if value.imag and value == value else as_real(value.real + value.imag)
    if is_a(value, "decimal.Decimal"):
        if value.is_finite():
            return _simplest(Fraction(value))
        return nan if value.is_nan() else float(value)
    if not is_a(value, *_FLOATS):
        return None
    if not isfinite(near := float(value)):
        return near
    if hasattr(value, "_mpf_") and not hasattr(value, "as_integer_ratio"):
        is_negative, digits, power, _ = value._mpf_
        precise = (-1) ** is_negative * int(digits) * Fraction(2) ** power
    else:
        precise = Fraction(*map(index, value.as_integer_ratio()))
    return near if precise == near and precise.denominator > 1 else _simplest(precise)


def _simplest(number: Fraction) -> int | Fraction:
    return number if number.denominator > 1 else number.numerator
