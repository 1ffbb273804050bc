"""How to mend a formula, from the error that Python or the terms raised while it was built."""

import re
from difflib import get_close_matches
from importlib import import_module

# Where the manual's names for formulas come from.
MODULES = (
    "ewlogic.logic.terms",
    *[f"ewlogic.paper.{x}" for x in ("shapes", "tableaux", "sandpile", "decorations")],
)
_FUNCTION = "'(?:Unknown|Ambient|Defined)'"
_APPLY = "apply it to a vertex, as in configuration(v) or nu(tableau)(v)"
_BRACKETS = "put each comparison in brackets, as in (a == 0) | (b > 1)"
_LABELS = (
    "a vertex is not a number. Compare it with another vertex, SINK or LAST; "
    "its label is count(lambda u: u < v)"
)
# The first pattern that is found in the error's message gives the remedy.
_REMEDIES = {
    "no truth value": "for `if`, max and min, use a.implies(b) or choose(condition, a, b)",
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
    r"'Vertex' object has no": "ask row(v), column(v) or degree(v), from ewlogic.paper.shapes",
    r"'Vertex'|Number, but got a Vertex|expected a Vertex": _LABELS,
    r"'Formula' object has no": "a formula has only .implies(b) and .iff(b), beside & | ~",
    r"'Number' object has no|Formula, but got a Number|a formula, not a Number": (
        f"compare the number with something, and {_BRACKETS}"
    ),
    r"for %: 'Number'": "write is_even(a)",
    r"'(?:Number|Formula)' object is not callable": "it is a single value, and takes no vertex",
    r"'Number' object cannot be|(?:FUNCTION|'Number').*(?:iterable|len)": (
        "go over the vertices with every, some, count or total, as in total(lambda v: ...)"
    ),
    r"'Number'|Number, but got a (?:float|bool)": (
        "whole numbers can only be added, subtracted and compared, and picked by choose"
    ),
    r"FUNCTION object has no": (
        f"in a formula it is a function of vertices, not a Python value: {_APPLY}. "
        "The shape is row, column, cell and degree, from ewlogic.paper.shapes"
    ),
    r"FUNCTION|but got a (?:Unknown|Defined)|a formula, not .* (?:Unknown|Defined)": (
        f"it is a function of vertices: {_APPLY}, with round brackets"
    ),
    "passed to a definition|does not fit": (
        "give it the kind of object that it is about, and then the vertex, as in nu(tableau)(v) or "
        "minrec(phi_tc(tableau))(v)"
    ),
}
# These say nothing of terms, and point to a formula only while one is being built.
_IN_A_FORMULA = {
    "'function'|but got a function": f"it is a function: {_APPLY}",
    "<lambda>.*argument": "give the lambda one parameter for each vertex that it is about",
    "argument": "docs/conjectures.md gives the arguments of each name",
    r"should be a list, not|not a (?:Unknown|Defined)": (
        "the library's maps work on values; use those of ewlogic.paper, or @conjecture.every"
    ),
    "a formula, not": "build it from terms, or use @conjecture.every",
}


def mended(error: BaseException, is_in_formula: bool) -> str | None:
    """The cause with its remedy, if it is a known mistake."""
    if not isinstance(error, TypeError | AttributeError | ValueError | NameError | ImportError):
        return None
    message = str(error)
    if missing := re.match(r"(?:cannot import )?name '(\w+)' (is not defined|from 'ewl)", message):
        is_ours = is_in_formula or isinstance(error, ImportError)
        return _import_advice(missing[1]) if is_ours else None
    for pattern, remedy in (_REMEDIES | _IN_A_FORMULA if is_in_formula else _REMEDIES).items():
        if re.search(pattern.replace("FUNCTION", _FUNCTION), message):
            if lacking := re.match(r"'(\w+)' object has no attribute '(\w+)'", message):
                owner = getattr(error.obj, "name", "") if isinstance(error, AttributeError) else ""
                message = f"{owner or f'a {lacking[1]}'} has no .{lacking[2]}"
            return f"{message}; {remedy}"
    return None


def _import_advice(name: str) -> str | None:
    homes = {
        found: module
        for module in reversed(MODULES)
        for found, value in vars(import_module(module)).items()
        if getattr(value, "__module__", module) == module or module.endswith("shapes")
    }
    nearest = [name] if name in homes else get_close_matches(name, homes, 1, 0.75)
    if not nearest:
        return None
    return f"{name!r} is not found; write `from {homes[nearest[0]]} import {nearest[0]}`"
