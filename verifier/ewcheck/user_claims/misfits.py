"""What to say when a name is given the wrong kind of object, in the terms that the user wrote."""

from inspect import signature
from traceback import walk_tb
from typing import Any

from ewcheck import formulas
from ewlogic.logic.functions import Function, Misfit
from ewlogic.logic.lambdas import Closure
from ewlogic.logic.terms import Formula, Number, Term, Vertex
from ewlogic.paper.families import OTHER
from ewlogic.paper.notation import function_text

APPLY = "apply it to a vertex, as in configuration(v) or nu(tableau)(v)"
UNPACK = "take the pair apart first, as in t, a = configuration_to_decorated(configuration)"
LABELS = (
    "a vertex is not a number. Compare it with another vertex, SINK or LAST; "
    "its label is count(lambda u: u < v)"
)
ONLY_VERTICES = (
    "every, some and count range over vertices only; for a second object or a set, write other= "
    "in the decorator"
)

_OBJECTS = {
    "configuration": "a configuration (lambda v: a number)",
    "decoration": "a decoration (lambda v: a number)",
    "subset": "a set (lambda v: a formula)",
    "tableau": "a tableau (lambda i, j: a formula)",
    "permutation": "a permutation (lambda u, v: a formula)",
    "tree": "a tree (lambda v, u: a formula)",
}
_PARAMETERS = {"c": "configuration", "a": "decoration", "t": "tableau", "p": "permutation"}
_PARAMETERS |= {"parent": "tree", "f": "lambda v: ...", "body": "lambda v: ..."}
# From the object that is given to the one that is needed.
_CONVERSIONS = {
    ("tableau", "configuration"): "phi_tc({})",
    ("permutation", "configuration"): "phi_tc({})",
    ("subset", "configuration"): "lambda v: choose({}(v), 1, 0)",
    ("configuration", "tableau"): "phi_ct({})",
    ("configuration", "permutation"): "tableau_to_permutation(phi_ct({}))",
    ("configuration", "tree"): "configuration_to_spanning_tree({})",
}


def kind_of_object(field: str) -> str:
    return _OBJECTS[field]


def described(function: Function | Closure) -> str:
    sorts = ["vertex" if sort is Vertex else "round" for sort in function.takes]
    places = {("vertex",): "one vertex", ("vertex",) * 2: "two vertices"}
    gives = "a number" if function.gives is Number else "a formula"
    return f"{gives} for {places.get(tuple(sorts), f'{len(sorts)} arguments')}"


def our_calls(error: BaseException) -> list[tuple[str, str]]:
    """The modules and functions of ours on the way to the error, since the user's last line."""
    calls: list[tuple[str, str]] = []
    for frame, _ in walk_tb(error.__traceback__):
        module = frame.f_globals.get("__name__", "")
        is_ours = module.startswith(("ewcheck.", "ewlogic."))
        calls = [*calls, (module, frame.f_code.co_name)] if is_ours else []
    return calls


def misfit_text(error: Misfit) -> str:
    """In terms of the name that the user called, which may be built on several definitions."""
    public = [name for _, name in our_calls(error)[:1] if name in formulas.__all__]
    owner, formal, given = (public or [error.owner])[0], error.formal, error.given
    field = _PARAMETERS.get(formal.name, formal.name) if owner in formulas.__all__ else None
    if owner in formulas.__all__ and owner != "belongs":
        own = list(signature(getattr(formulas, owner)).parameters)
        field = _PARAMETERS.get(own[0]) if len(own) == 1 else field
    variables = ("v", "u, v")[len(formal.takes) > 1]
    usual = f"{described(formal)}, as in lambda {variables}: ..."
    needs = f"{owner} needs {_OBJECTS.get(field or '', usual)}"
    if error.result:
        return f"{needs}, but the lambda gives {_result(error.result[0], formal.gives)}"
    if isinstance(given, Function | Closure):
        text = function_text(given) if isinstance(given, Function) else "this function"
        conversion = _CONVERSIONS.get((text.removeprefix(OTHER), field or ""))
        advice = f"; give it {conversion.format(text)}" if conversion else ""
        if text.removeprefix(OTHER) == "tree" and formal.gives is Number:
            advice = f"; the round of a vertex in a tree is its level, depth({text})(v)"
        return f"{needs}, but {text} is {described(given)}{advice}"
    if (inner := _passed_unapplied(error)) is not None:
        return f"{needs}, but {inner} is a map; apply it first, as in {usage_of(inner)}"
    if isinstance(given, Vertex) and owner in formulas.__all__:
        return f"{needs}, not a vertex; {ONLY_VERTICES}"
    if isinstance(given, Term):
        return f"{needs}, not a single {type(given).__name__}; put `lambda {variables}:` before it"
    if isinstance(given, tuple) and any(isinstance(x, Function | Closure) for x in given):
        return f"{needs}, not a pair; {UNPACK}"
    if callable(given):
        return f"{needs}; give the function one parameter for each vertex"
    return (
        f"{needs}, not a {type(given).__name__}. The names of ewcheck.formulas work on terms; "
        "for Python's values, use those of ewcheck itself"
    )


def _passed_unapplied(error: Misfit) -> str | None:
    """The name of a map that was given in place of its value, as in is_recurrent(minrec)."""
    names = [name for _, name in our_calls(error)]
    called = names[names.index("closure_of") + 1 :][:1] if "closure_of" in names else []
    if called == ["apply"]:
        return error.owner
    if called and called[0] in formulas.__all__:
        return called[0]
    return getattr(getattr(error.given, "definition", None), "name", None)


def usage_of(name: str) -> str:
    if name not in formulas.__all__:
        return f"{name}(configuration, ...)"
    parameters = signature(getattr(formulas, name)).parameters
    return f"{name}({', '.join(_PARAMETERS.get(x, x) for x in parameters)})"


def _result(result: Any, due: type[Term]) -> str:
    if isinstance(result, Vertex) and due is Formula:
        return "a vertex; compare it with another, as in lambda v, u: u == SINK"
    if isinstance(result, Vertex):
        return f"a vertex, and {LABELS}"
    if isinstance(result, Formula):
        return "a formula; write choose(formula, 1, 0)"
    if isinstance(result, bool):
        return f"{result}; write TRUE or ~TRUE for a formula, and 1 or 0 for a number"
    if isinstance(result, Number):
        return "a number; compare it with something"
    if callable(result):
        return f"a function; {APPLY}"
    return f"a {type(result).__name__}, which is no whole number and no formula"
