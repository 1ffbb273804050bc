"""Decorators with which a researcher states a claim for `ewcheck verify --conjectures FILE`.

See docs/conjectures.md.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

__all__ = ["bijection", "every", "formula"]

Function = Callable[..., Any]


@dataclass(frozen=True)
class _Conjecture:
    form: Literal["every", "bijection", "formula"]
    function: Function
    family: str
    given: Function | None = None
    target: str = ""
    inverse: Function | None = None


# Those stated while a file loads, in order. Collecting them here rather than from the file's
# names means that none is lost when two functions share a name.
_stated: list[_Conjecture] = []


def _decorator(form: Any, family: object, **details: Any) -> Callable[[Function], Function]:
    if not isinstance(family, str):
        raise TypeError(f'name the objects, as in @conjecture.{form}("tableaux", ...)')

    def state(function: Function) -> Function:
        if not getattr(function, "__name__", "").isidentifier():
            raise TypeError("a conjecture takes its name from its function, so write it with def")
        _stated.append(_Conjecture(form, function, family, **details))
        return function

    return state


def every(family: str, *, given: Function | None = None) -> Callable[[Function], Function]:
    """The function returns True on every object of the family on which `given` does."""
    return _decorator("every", family, given=given)


def bijection(
    source: str, target: str, *, inverse: Function | None = None
) -> Callable[[Function], Function]:
    """On each shape, the function is a bijection from one family to the other."""
    return _decorator("bijection", source, target=target, inverse=inverse)


def formula(family: str, *, given: Function | None = None) -> Callable[[Function], Function]:
    """Like `every`, but both functions return formulas, so `certify` can take the claim too."""
    return _decorator("formula", family, given=given)
