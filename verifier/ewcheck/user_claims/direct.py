"""Families and functions that a library call is handed. They run in the caller's own process."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from inspect import Parameter, signature
from typing import Any

from ewcheck import conjecture
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import Kind, public_kind
from ewcheck.families.statistics import checked_statistic
from ewcheck.families.subfamilies import BASES
from ewcheck.hosting.errors import Unusable
from ewcheck.user_claims.calling import Caller, wanted_names
from ewcheck.user_claims.declared_terms import formula_of, type_name
from ewcheck.user_claims.declaring import DeclaredFunction, Source
from ewcheck.user_claims.own_families import cut_kind, listed_kind
from ewcheck.user_claims.tallies import Statistic
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.terms import Formula

Function = Callable[..., Any]


def _declared(function: Function, role: str) -> DeclaredFunction:
    if not callable(function):
        raise InputError(f"{role} should be a function, not {type_name(function)}")
    try:
        parameters = signature(function).parameters
    except (TypeError, ValueError):
        raise InputError(f"{role} has no named parameters; use a lambda") from None
    name = getattr(function, "__name__", "")
    return DeclaredFunction(
        name=name if name.isidentifier() else role,
        parameters={x: p.default is not Parameter.empty for x, p in parameters.items()},
    )


def direct_caller(function: Function, role: str, offered: Sequence[str]) -> Caller:
    declared = _declared(function, role)
    try:
        return Caller(declared, offered, Source("", "", ""), lambda: function)
    except InputError as error:
        raise InputError(f"in {role}=, {error}") from error


def marked(*forms: str) -> dict[str, Function]:
    """The functions that carry one of these decorators, by name; of each name the latest."""
    functions = [x.functions["main"] for x in conjecture._stated if x.form in forms]
    return {function.__name__: function for function in functions}


def direct_kind(family: object) -> Kind:
    """From a family's name, or a function that is marked as a family or a subfamily."""
    if isinstance(family, str):
        own = marked("family", "subfamily")
        if family in BASES or family not in own:
            return public_kind(family, BASES)
        family = own[family]
    for stated in conjecture._stated:
        if stated.form in ("family", "subfamily") and stated.functions["main"] is family:
            return _own_kind(stated)
    raise InputError(
        'name the family, as in "tableaux", or give a function marked with @conjecture.family '
        f"or @conjecture.subfamily, not {type_name(family)}"
    )


def direct_statistic(by: object, kind: Kind) -> Statistic:
    """From a function, or a name. One that the user has marked comes before ewcheck's own."""
    own = marked("statistic")
    if isinstance(by, str) and by not in own:
        return checked_statistic(by, kind, own)
    if not isinstance(by, str) and not callable(by):
        raise InputError(
            f"by should be a statistic's name, a function or a tuple of these, not {type_name(by)}"
        )
    return direct_caller(own[by] if isinstance(by, str) else by, "by", ["shape", *kind.fields])


def _own_kind(stated: conjecture._Statement) -> Kind:
    function = stated.functions["main"]
    if stated.form == "family":
        return listed_kind(function.__name__, direct_caller(function, "family", ["shape"]))

    def condition(base: Kind) -> Formula:
        wanted_names(_declared(function, "family"), base.fields)
        return formula_of(function)

    (base,) = stated.families
    named = base if isinstance(base, str) else conjecture._stated[base].functions["main"]
    if named == function.__name__ and named not in BASES:
        raise InputError(f"{named} cannot be a subfamily of itself")
    return cut_kind(function.__name__, direct_kind(named), condition)


@contextmanager
def own_errors() -> Iterator[None]:
    """What the caller's function raises comes out as it is, and a wrong answer as `InputError`."""
    try:
        yield
    except Undecided as error:
        if isinstance(cause := error.__cause__, Unusable):
            raise InputError(str(error)) from None
        if cause is None:
            raise
        cause.add_note(str(error))
        raise cause from cause.__cause__
