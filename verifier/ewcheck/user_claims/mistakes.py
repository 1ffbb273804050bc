"""How to mend a formula, from the error that Python or the terms raised while it was built."""

import re
from difflib import get_close_matches

from ewcheck import formulas
from ewcheck.user_claims.misfits import (
    APPLY,
    LABELS,
    ONLY_VERTICES,
    UNPACK,
    misfit_text,
    our_calls,
    usage_of,
)
from ewlogic.logic.functions import Misfit
from ewlogic.logic.limits import TOO_DEEP, TooMuch

_FUNCTION = "'(?:Unknown|Ambient|Defined|Closure)'"
_THEN = ". Where that gives a function, the vertex follows in brackets of its own"
_BRACKETS = "put each comparison in brackets, as in (a == 0) | (b > 1)"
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
    "'Vertex' object is not callable": ONLY_VERTICES,
    "Vertex, but got a (?:Unknown|Defined|Closure)": "it is about a vertex alone, as in degree(v)",
    r"'Vertex' object has no": f"ask {_SHAPE}",
    r"'Vertex'|Number, but got a Vertex|expected a Vertex": LABELS,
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
        f"in a formula it is a function of vertices, not a Python value: {APPLY}. "
        f"The shape is {_SHAPE}"
    ),
    r"(?:for \S+:|between instances of).*FUNCTION": (
        "it is a function of vertices. Make a new one with a lambda, as in "
        "lambda v: configuration(v) + 1 or lambda v: ~subset(v), and compare two inside "
        "every(lambda v: ...)"
    ),
    r"FUNCTION|(?:but got a|a formula, not .*) (?:Unknown|Defined|Closure)": (
        f"it is a function of vertices: {APPLY}, with round brackets"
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
    "'function'|but got a function": f"it is a function: {APPLY}",
    "<lambda>.*argument": "give the lambda one parameter for each vertex that it is about",
    "'tuple' object is not callable": UNPACK,
    r"should be a list, not|not a (?:Unknown|Defined)": (
        "the library's maps work on values; use those of ewcheck.formulas, or @conjecture.every"
    ),
    "a formula, not": "build it from terms, or use @conjecture.every",
}


def mended(error: BaseException, is_in_formula: bool) -> str | None:
    """The cause with its remedy, if it is a known mistake."""
    if isinstance(error, Misfit):
        return misfit_text(error)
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
        usage = usage_of(miscounted[1])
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


def _of_the_library(error: BaseException) -> str | None:
    """The library has some of the same names, for tuples."""
    calls = our_calls(error)
    name = calls[0][1] if calls and calls[0][0].startswith("ewcheck.library") else None
    # The parameters of the maps on terms have one letter.
    short = re.match(r"(\w+)\(\) missing .*'configuration'", str(error))
    name = name or (short and short[1])
    if name is None or name not in formulas.__all__:
        return None
    return (
        f"ewcheck.{name} works on values, not on terms; write `from ewcheck.formulas import {name}`"
    )


def _import_advice(name: str) -> str | None:
    nearest = get_close_matches(name, formulas.__all__, 1, 0.75)
    if not nearest:
        return None
    return f"{name!r} is not found; write `from ewcheck.formulas import {nearest[0]}`"
