"""Inside the host: calling a function that returns a term, and checking what it built."""

from collections.abc import Callable
from typing import Any

from ewcheck.hosting.arguments import taking
from ewcheck.hosting.errors import Unusable
from ewcheck.user_claims.term_data import UNKNOWNS
from ewlogic.logic.functions import Unknown, functions_in, with_parameters
from ewlogic.logic.statements import row
from ewlogic.logic.terms import Formula, Term, require_closed


def formula_of(function: Callable[..., Any]) -> Formula:
    built = taking(function, list(UNKNOWNS))(*UNKNOWNS.values())
    if not isinstance(built, Formula):
        raise Unusable(f"it should return a formula, not {type_name(built)}")
    require_closed("the formula", built, [])
    for used in with_parameters(functions_in(built)):
        if isinstance(used, Unknown) and used is not row and UNKNOWNS.get(used.name) is not used:
            raise Unusable(foreign(used))
    return built


def foreign(unknown: object) -> str:
    return f"the formula may speak of its parameters only, not of {unknown}"


def type_name(value: object) -> str:
    if isinstance(value, Term):
        return f"a {type(value).__name__}"
    return "None" if value is None else f"a value of type {type(value).__name__}"
