"""Decorators with which a researcher states a claim for `ewcheck verify --conjectures FILE`.

See docs/conjectures.md.
"""

import sys
from collections.abc import Callable
from typing import Any, NamedTuple

__all__ = [
    "bijection",
    "count",
    "every",
    "exists",
    "family",
    "formula",
    "formula_bijection",
    "formula_count",
    "proof",
    "statistic",
    "subfamily",
]

Function = Callable[..., Any]
Decorator = Callable[[Function], Function]
# A name, or a function marked as a family or a subfamily.
Family = str | Function
# A statistic's name or a function, or several of these for a joint distribution.
By = str | Function | tuple[str | Function, ...]

_FAMILY_FORMS = ("family", "subfamily")
# The attribute in which a subfamily's function keeps its base, for `formulas.belongs`.
_BASE = "_subfamily_of"


class _Statement(NamedTuple):
    form: str
    # Each by its name, or by the place of its own statement.
    families: list[str | int]
    # The marked function as "main", and the others by their keywords.
    functions: dict[str, Function]
    # The roles of those that return terms.
    formal: tuple[str, ...]
    # Its other arguments, as JSON can hold them.
    options: dict[str, Any]


# Those made while a file loads, in order. Collecting them here rather than from the file's names
# means that none is lost when two functions share a name, nor when this module is reloaded.
_stated: list[_Statement] = vars(sys).setdefault("_ewcheck_stated", [])


def _reference(form: str, family: object) -> str | int:
    for place, stated in enumerate(_stated):
        if stated.form in _FAMILY_FORMS and stated.functions["main"] is family:
            return place
    if not isinstance(family, str):
        raise TypeError(
            f'name the objects, as in @conjecture.{form}("tableaux", ...), or give a function '
            "marked with @conjecture.family or @conjecture.subfamily"
        )
    return family


def _decorator(
    form: str,
    *families: object,
    formal: tuple[str, ...] = (),
    options: dict[str, Any] | None = None,
    **helpers: Function | None,
) -> Decorator:
    references = [_reference(form, family) for family in families]
    given = {role: helper for role, helper in helpers.items() if helper is not None}
    for role, helper in given.items():
        if not callable(helper):
            raise TypeError(f"{role}={helper!r} is not a callable; give a function or a lambda")

    def state(function: Function) -> Function:
        if not (callable(function) and getattr(function, "__name__", "").isidentifier()):
            raise TypeError("a conjecture takes its name from its function, so write it with def")
        functions = {"main": function, **given}
        _stated.append(_Statement(form, references, functions, formal, options or {}))
        return function

    return state


def every(
    family: Family,
    *,
    other: Family | None = None,
    given: Function | None = None,
    shapes: Function | None = None,
) -> Decorator:
    """The function returns True on every object of the family on which `given` does.

    With `other`, it is about each pair of objects on a shape. The second one's parameters start
    with `other_`.
    """
    families = [family] if other is None else [family, other]
    return _decorator("every", *families, given=given, shapes=shapes)


def exists(family: Family, *, shapes: Function | None = None) -> Decorator:
    """On each shape, the function returns True on some object of the family."""
    return _decorator("exists", family, shapes=shapes)


def count(
    family: Family,
    *,
    given: Function | None = None,
    by: By | None = None,
    per: str = "shape",
    shapes: Function | None = None,
) -> Decorator:
    """The function says how many objects meet `given`, on a shape or on all shapes of a size.

    With `by`, it says how many have each value of that statistic.
    """
    return _count("count", family, given, by, per, shapes)


def formula_count(
    family: Family,
    *,
    given: Function | None = None,
    by: By | None = None,
    per: str = "shape",
    shapes: Function | None = None,
) -> Decorator:
    """Like `count`, but `given` returns a formula and `by` a number term, for `model-count`."""
    return _count("formula_count", family, given, by, per, shapes)


def _count(
    form: str, family: Family, given: Function | None, by: Any, per: str, shapes: Function | None
) -> Decorator:
    if per not in ("shape", "size"):
        raise TypeError(f'per should be "shape" or "size", not {per!r}')
    own = {
        x.functions["main"].__name__: x.functions["main"] for x in _stated if x.form == "statistic"
    }
    functions: dict[str, Any] = {}

    def entry(role: str, part: Any) -> dict[str, str]:
        if isinstance(part, str) and part not in own:
            return {"name": part}
        if not (isinstance(part, str) or callable(part)):
            raise TypeError(
                f"{role}={part!r} is not a callable; give a function or a statistic's name"
            )
        functions[role] = own[part] if isinstance(part, str) else part
        return {"role": role}

    entries: object = None
    if isinstance(by, tuple | list):
        if not (entries := [entry(f"by[{k}]", part) for k, part in enumerate(by)]):
            raise TypeError("by needs at least one statistic")
    elif by is not None:
        entries = entry("by", by)
    formal = ("given", *functions) if form == "formula_count" else ()
    options = {"per_size": per == "size", "by": entries}
    return _decorator(
        form, family, formal=formal, options=options, given=given, shapes=shapes, **functions
    )


def statistic(function: Function) -> Function:
    """A statistic of your own, which `by=` and `ewcheck list --by` then know by its name."""
    return _decorator("statistic")(function)


def bijection(
    source: Family,
    target: Family,
    *,
    inverse: Function | None = None,
    target_shape: Function | None = None,
    shapes: Function | None = None,
) -> Decorator:
    """On each shape, the function is a bijection from one family to the other.

    The target lies on the same shape, or on the one with the row lengths `target_shape(shape)`.
    """
    return _decorator(
        "bijection", source, target, inverse=inverse, target_shape=target_shape, shapes=shapes
    )


def formula(
    family: Family,
    *,
    other: Family | None = None,
    given: Function | None = None,
    shapes: Function | None = None,
) -> Decorator:
    """Like `every`, but the function and `given` return formulas, which can be proved."""
    families = [family] if other is None else [family, other]
    return _decorator("formula", *families, formal=("main", "given"), given=given, shapes=shapes)


def formula_bijection(
    source: Family, target: Family, *, inverse: Function, shapes: Function | None = None
) -> Decorator:
    """Like `bijection`, but both maps return the image as terms, so that it can be proved."""
    if inverse is None:
        raise TypeError("formula_bijection needs inverse=, a function that gives the way back")
    roles = ("main", "inverse")
    return _decorator(
        "formula_bijection", source, target, formal=roles, inverse=inverse, shapes=shapes
    )


def proof(conjecture: Function) -> Decorator:
    """The function writes out steps towards a formula conjecture. See docs/proving.md."""
    stated = {k: x.form for k, x in enumerate(_stated) if x.functions["main"] is conjecture}
    places = [k for k, form in stated.items() if form == "formula"]
    if not places:
        advice = "; for a bijection, state each step as a formula above it" * (
            "formula_bijection" in stated.values()
        )
        raise TypeError(
            "@conjecture.proof(NAME) takes a function that is marked with @conjecture.formula"
            + advice
        )

    def mark(function: Function) -> Function:
        _decorator("proof", formal=("main",), of=conjecture)(function)
        _stated[-1].families.append(places[-1])
        return function

    return mark


def family(function: Function) -> Function:
    """A family of your own: the function yields the objects of `shape`, as hashable values."""
    return _decorator("family")(function)


def subfamily(base: Family) -> Decorator:
    """A family of your own: the objects of `base` of which the function's formula is true."""
    state = _decorator("subfamily", base, formal=("main",))

    def mark(function: Function) -> Function:
        setattr(state(function), _BASE, base)
        return function

    return mark
