"""How to mend a formula, from the error that Python or the terms raised while it was built."""

import re
from difflib import get_close_matches
from inspect import signature
from traceback import walk_tb
from typing import Any

from ewcheck import formulas
from ewlogic.logic.functions import Function, Misfit
from ewlogic.logic.lambdas import Closure
from ewlogic.logic.limits import TOO_DEEP, TooMuch
from ewlogic.logic.terms import Formula, Number, Term, Vertex
from ewlogic.paper.families import OTHER
from ewlogic.paper.notation import function_text

_FUNCTION = "'(?:Unknown|Ambient|Defined|Closure)'"
_APPLY = "apply it to a vertex, as in configuration(v) or nu(tableau)(v)"
_UNPACK = "take the pair apart first, as in t, a = configuration_to_decorated(configuration)"
_THEN = ". Where that gives a function, the vertex follows in brackets of its own"
_BRACKETS = "put each comparison in brackets, as in (a == 0) | (b > 1)"
_LABELS = (
    "a vertex is not a number. Compare it with another vertex, SINK or LAST; "
    "its label is count(lambda u: u < v)"
)
_ONLY_VERTICES = (
    "every, some and count range over vertices only; for a second object or a set, write other= "
    "in the decorator"
)
_SHAPE = "row(v), column(v), cell(i, j) and degree(v), from ewcheck.formulas"
NO_SHAPE = f"a formula has no parameter `shape`, as it speaks of all shapes at once; use {_SHAPE}"
# The first pattern that is found in the error's message gives the remedy.
_REMEDIES = {
    "no truth value": (
        "for `if`, use a.implies(b) or choose(condition, a, b); for max and min, choose, "
        "or largest(lambda v: ...) and smallest(lambda v: ...)"
    ),
    "compare formulas": "a formula such as tableau(i, j) needs no == 1, and ~ negates it",
    r"(?:'bool' and 'Formula'|Formula, but got a bool|a formula, not .* bool)": (
        "a formula is built from terms, and Python has already decided this. Compare functions "
        "vertex by vertex, inside every(lambda v: ...); write TRUE or ~TRUE for a constant"
    ),
    r"for (?:[&|]|unary ~):.*'(?:Number|Vertex|Formula)'": _BRACKETS,
    r"(?:\^|>>|<<): 'Formula'": "write a.implies(b), a.iff(b) or ~a.iff(b)",
    r"'Formula' and|and 'Formula'|Number, but got a Formula": (
        "a formula is not a number; use count(lambda v: ...), or choose(formula, 1, 0)"
    ),
    "'Vertex' object is not callable": _ONLY_VERTICES,
    "Vertex, but got a (?:Unknown|Defined|Closure)": "it is about a vertex alone, as in degree(v)",
    r"'Vertex' object has no": f"ask {_SHAPE}",
    r"'Vertex'|Number, but got a Vertex|expected a Vertex": _LABELS,
    r"'Formula' object has no": "a formula has only .implies(b) and .iff(b), beside & | ~",
    r"'Number' object has no|Formula, but got a Number|a formula, not a Number": (
        f"compare the number with something, and {_BRACKETS}"
    ),
    r"for %: 'Number'": "write is_even(a)",
    r"for //?: .*'Number'": "there is no division; multiply out, as in a <= 2 * b for a / 2 <= b",
    r"pow\(\): 'Number'": "write a power as a product, as in a * a",
    r"abs\(\): 'Number'": "write choose(a >= 0, a, -a)",
    r"'(?:Number|Formula)' object is not callable": "it is a single value, and takes no vertex",
    r"argument of type FUNCTION is not iterable": "that v is in a set is written subset(v)",
    r"'Number' object cannot be|(?:FUNCTION|'Number').*(?:iterable|len)": (
        "go over the vertices with every, some, count, total, largest or smallest, as in "
        "total(lambda v: ...); a set has count(subset) members"
    ),
    r"'Number'|Number, but got a (?:float|bool|Fraction)": (
        "whole numbers can only be added, subtracted, multiplied and compared, and picked by choose"
    ),
    r"FUNCTION object has no": (
        f"in a formula it is a function of vertices, not a Python value: {_APPLY}. "
        f"The shape is {_SHAPE}"
    ),
    r"(?:for \S+:|between instances of).*FUNCTION": (
        "it is a function of vertices. Make a new one with a lambda, as in "
        "lambda v: configuration(v) + 1 or lambda v: ~subset(v), and compare two inside "
        "every(lambda v: ...)"
    ),
    r"FUNCTION|(?:but got a|a formula, not .*) (?:Unknown|Defined|Closure)": (
        f"it is a function of vertices: {_APPLY}, with round brackets"
    ),
    "from outside; make it a parameter": (
        "a vertex is annotated as in w: Vertex, and a configuration as in c: Numbers. Or leave out "
        "@definition: a plain function or a lambda may mention anything around it"
    ),
    r"^(?:other_)?tree takes 2": "tree(v, u) says that the parent of v is u",
    r"^(?:other_)?permutation takes 2": "permutation(u, v) says that u comes before v",
    r"^(?:other_)?tableau takes 2": "tableau(i, j) says that row i has a 1 in column j",
    "must be a function, or one of|needs plain parameters|must give a formula": (
        "annotate with Numbers, Relation, Vertices, Vertex, Number and Formula, from "
        "ewcheck.formulas"
    ),
}
# These say nothing of terms, and point to a formula only while one is being built.
_IN_A_FORMULA = {
    "'function'|but got a function": f"it is a function: {_APPLY}",
    "<lambda>.*argument": "give the lambda one parameter for each vertex that it is about",
    "'tuple' object is not callable": _UNPACK,
    r"should be a list, not|not a (?:Unknown|Defined)": (
        "the library's maps work on values; use those of ewcheck.formulas, or @conjecture.every"
    ),
    "a formula, not": "build it from terms, or use @conjecture.every",
}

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


def mended(error: BaseException, is_in_formula: bool) -> str | None:
    """The cause with its remedy, if it is a known mistake."""
    if isinstance(error, Misfit):
        return _misfit(error)
    if isinstance(error, TooMuch):
        return str(error)
    if isinstance(error, RecursionError) and is_in_formula:
        return TOO_DEEP
    if not isinstance(error, TypeError | AttributeError | ValueError | NameError | ImportError):
        return None
    message = str(error)
    missing = r"(?:cannot import )?name '(\w+)' (is not defined|from 'ewl|from 'ewcheck.formulas)"
    if name := re.match(missing, message):
        is_ours = is_in_formula or isinstance(error, ImportError) or name[1] in formulas.__all__
        return _import_advice(name[1]) if is_ours else None
    if is_in_formula and (advice := _of_the_library(error)):
        return advice
    miscounted = re.match(r"(\w+)(?:\(\) takes \d|\(\) missing| takes the arguments)", message)
    if is_in_formula and miscounted and miscounted[1] in formulas.__all__:
        usage = _usage(miscounted[1])
        return f"{miscounted[1]} has the wrong number of arguments; write {usage}{_THEN}"
    for pattern, remedy in (_REMEDIES | _IN_A_FORMULA if is_in_formula else _REMEDIES).items():
        if re.search(pattern.replace("FUNCTION", _FUNCTION), message):
            if lacking := re.match(r"'(\w+)' object has no attribute '(\w+)'", message):
                owner = getattr(error.obj, "name", "") if isinstance(error, AttributeError) else ""
                message = f"{owner or f'a {lacking[1]}'} has no .{lacking[2]}"
            return f"{_in_plain_words(message)}; {remedy}"
    return None


def _in_plain_words(message: str) -> str:
    return re.sub(
        r"(?<=')(Unknown|Ambient|Defined|Closure)(?=')|(?<=a )(Unknown|Defined|Closure)",
        "function",
        message,
    )


def _calls(error: BaseException) -> list[tuple[str, str]]:
    """The modules and functions of ours on the way to the error, since the user's last line."""
    calls: list[tuple[str, str]] = []
    for frame, _ in walk_tb(error.__traceback__):
        module = frame.f_globals.get("__name__", "")
        is_ours = module.startswith(("ewcheck.", "ewlogic."))
        calls = [*calls, (module, frame.f_code.co_name)] if is_ours else []
    return calls


def _of_the_library(error: BaseException) -> str | None:
    """The library has some of the same names, for tuples."""
    calls = _calls(error)
    name = calls[0][1] if calls and calls[0][0].startswith("ewcheck.library") else None
    # The parameters of the maps on terms have one letter.
    short = re.match(r"(\w+)\(\) missing .*'configuration'", str(error))
    name = name or (short and short[1])
    if name is None or name not in formulas.__all__:
        return None
    return (
        f"ewcheck.{name} works on values, not on terms; write `from ewcheck.formulas import {name}`"
    )


def _misfit(error: Misfit) -> str:
    """In terms of the name that the user called, which may be built on several definitions."""
    public = [name for _, name in _calls(error)[:1] if name in formulas.__all__]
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
        return f"{needs}, but {inner} is a map; apply it first, as in {_usage(inner)}"
    if isinstance(given, Vertex) and owner in formulas.__all__:
        return f"{needs}, not a vertex; {_ONLY_VERTICES}"
    if isinstance(given, Term):
        return f"{needs}, not a single {type(given).__name__}; put `lambda {variables}:` before it"
    if isinstance(given, tuple) and any(isinstance(x, Function | Closure) for x in given):
        return f"{needs}, not a pair; {_UNPACK}"
    if callable(given):
        return f"{needs}; give the function one parameter for each vertex"
    return (
        f"{needs}, not a {type(given).__name__}. The names of ewcheck.formulas work on terms; "
        "for Python's values, use those of ewcheck itself"
    )


def _passed_unapplied(error: Misfit) -> str | None:
    """The name of a map that was given in place of its value, as in is_recurrent(minrec)."""
    names = [name for _, name in _calls(error)]
    called = names[names.index("closure_of") + 1 :][:1] if "closure_of" in names else []
    if called == ["apply"]:
        return error.owner
    if called and called[0] in formulas.__all__:
        return called[0]
    return getattr(getattr(error.given, "definition", None), "name", None)


def _usage(name: str) -> str:
    if name not in formulas.__all__:
        return f"{name}(configuration, ...)"
    parameters = signature(getattr(formulas, name)).parameters
    return f"{name}({', '.join(_PARAMETERS.get(x, x) for x in parameters)})"


def _result(result: Any, due: type[Term]) -> str:
    if isinstance(result, Vertex) and due is Formula:
        return "a vertex; compare it with another, as in lambda v, u: u == SINK"
    if isinstance(result, Vertex):
        return f"a vertex, and {_LABELS}"
    if isinstance(result, Formula):
        return "a formula; write choose(formula, 1, 0)"
    if isinstance(result, bool):
        return f"{result}; write TRUE or ~TRUE for a formula, and 1 or 0 for a number"
    if isinstance(result, Number):
        return "a number; compare it with something"
    if callable(result):
        return f"a function; {_APPLY}"
    return f"a {type(result).__name__}, which is no whole number and no formula"


def _import_advice(name: str) -> str | None:
    nearest = get_close_matches(name, formulas.__all__, 1, 0.75)
    if not nearest:
        return None
    return f"{name!r} is not found; write `from ewcheck.formulas import {nearest[0]}`"
