"""Inside the host: calling a function that returns a term, and checking what it built."""

from collections.abc import Callable
from typing import Any

from ewcheck.hosting.arguments import taking
from ewcheck.hosting.errors import Unusable
from ewcheck.user_claims.term_data import UNKNOWNS, Writable
from ewlogic.logic.functions import Function, Unknown, functions_in, with_parameters
from ewlogic.logic.lambdas import lifted
from ewlogic.logic.limits import checked_depth
from ewlogic.logic.statements import row
from ewlogic.logic.terms import (
    Formula,
    Number,
    Term,
    Vertex,
    is_whole,
    number,
    require_closed,
    variables_for,
)


def built_by(function: Callable[..., Any], form: str, role: str) -> Writable:
    """What a function must return in its role: a formula, a statistic, or a map's image."""
    if form == "formula_bijection":
        return image_of(function)
    return number_of(function) if role.startswith("by") else formula_of(function)


def _called(function: Callable[..., Any]) -> Any:
    return taking(function, list(UNKNOWNS))(*UNKNOWNS.values())


def formula_of(function: Callable[..., Any]) -> Formula:
    built = _called(function)
    if not isinstance(built, Formula):
        raise Unusable(f"it should return a formula, not {type_name(built)}")
    _require_own(built, [])
    return built


def number_of(function: Callable[..., Any]) -> Number:
    built = _called(function)
    if not (isinstance(built, Number) or is_whole(built)):
        raise Unusable(f"it should return a number term, not {type_name(built)}")
    _require_own(term := number(built), [])
    return term


def image_of(function: Callable[..., Any]) -> tuple[Function, ...]:
    built = _called(function)
    return tuple(map(_as_function, built if isinstance(built, tuple | list) else [built]))


def _as_function(given: object) -> Function:
    due = "it should return the image as a function of vertices, as in lambda v: ..."
    if not callable(given):
        raise Unusable(f"{due}, not {type_name(given)}")
    variables: list[Term] = [*variables_for(Vertex, given)]
    body = given(*variables)
    if not (isinstance(body, Formula | Number) or is_whole(body)):
        raise Unusable(f"{due}, that gives a number or a formula, not {type_name(body)}")
    _require_own(term := body if isinstance(body, Formula) else number(body), variables)
    return lifted(variables, term).function


def _require_own(term: Term, variables: list[Term]) -> None:
    checked_depth(term)
    require_closed("the formula", term, variables)
    for used in with_parameters(functions_in(term)):
        if isinstance(used, Unknown) and used is not row and UNKNOWNS.get(used.name) is not used:
            raise Unusable(foreign(used))


def foreign(unknown: object) -> str:
    return f"the formula may speak of its parameters only, not of {unknown}"


def type_name(value: object) -> str:
    if isinstance(value, Term):
        return f"a {type(value).__name__}"
    return "None" if value is None else f"a value of type {type(value).__name__}"
