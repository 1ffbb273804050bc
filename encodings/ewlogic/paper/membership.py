"""That some functions are an object of a family, and that two objects are the same.

A function has values where an object has no entry: at the sink, or outside the shape. A formula
about an object must not see them, so it is given the function's *entries*, with the usual value
everywhere else. That step is left out where it can change nothing, since lemmas speak of the
functions themselves.
"""

from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import Any

from ewlogic.backends.text import Abbreviation
from ewlogic.logic.functions import (
    Defined,
    Function,
    Numbers,
    Relation,
    Vertices,
    definition,
    functions_in,
)
from ewlogic.logic.lambdas import Closure, at, closure_of, rebuilt, replaced
from ewlogic.logic.limits import subterms
from ewlogic.logic.terms import SINK, SIZE, TRUE, Formula, choose, every
from ewlogic.paper import decorations, permutations, sandpile, tableaux, trees
from ewlogic.paper.families import CANONICAL_PERMUTATIONS, CANONICAL_TABLEAUX, OTHER, VIEWS
from ewlogic.paper.objects import PARENT, C, T
from ewlogic.paper.orders import same_order
from ewlogic.paper.sandpile import is_stable, toppling
from ewlogic.paper.shapes import cell, same_numbers


@definition
def topples_fully(c: Numbers) -> Formula:
    """Definition 3.3: c is recurrent. It is stable, and its toppling reaches every vertex."""
    return is_stable(c) & every(lambda v: toppling(c)(v) <= SIZE)


# For each family that users name: its parameters, and what it asks of them, with no witness.
MEMBERS: dict[str, tuple[tuple[str, ...], Formula]] = {
    "shapes": ((), TRUE),
    "subsets": (("subset",), TRUE),
    "fillings": (("tableau",), TRUE),
    "tableaux": (("tableau",), tableaux.is_ew_tableau(T)),
    "stable": (("configuration",), is_stable(C)),
    "recurrent": (("configuration",), topples_fully(C)),
    "decorated": (("tableau", "decoration"), CANONICAL_TABLEAUX.formula),
    "permutations": (("permutation", "decoration"), CANONICAL_PERMUTATIONS.formula),
    "trees": (("tree",), trees.is_intransitive_tree(PARENT)),
}


@definition
def as_numbers(c: Numbers) -> Numbers:
    """The entries of a configuration or a decoration, with 0 at the sink."""
    return lambda v: choose(v == SINK, 0, c(v))


@definition
def as_filling(t: Relation) -> Relation:
    """The entries of a filling, with no 1 outside the shape."""
    return lambda i, j: cell(i, j) & t(i, j)


@definition
def as_word(p: Relation) -> Relation:
    """The order of each two letters of a word, with 0 before them all."""
    return lambda u, v: (u != v) & (v != SINK) & ((u == SINK) | p(u, v))


@definition
def as_parents(parent: Relation) -> Relation:
    """The parents of the vertices 1..n, and none of the root."""
    return lambda v, u: (v != SINK) & parent(v, u)


ENTRIES: dict[str, Any] = {
    "configuration": as_numbers,
    "decoration": as_numbers,
    "tableau": as_filling,
    "permutation": as_word,
    "tree": as_parents,
}
# The definitions that read nothing of their parameters but such entries.
BLIND: dict[object, tuple[Any, ...]] = {
    as_numbers: (
        *(same_numbers, decorations.is_below, is_stable, topples_fully),
        *(sandpile.has_toppled, sandpile.total_height, sandpile.level),
    ),
    as_filling: (
        *(tableaux.same_filling, tableaux.is_ew_tableau, tableaux.phi_tc, permutations.is_written),
        *(decorations.stable_bounds, decorations.cornersupport, decorations.unsupported_entries),
    ),
}
_WORD_OF, _TREE_OF = Abbreviation(permutations.word_of), Abbreviation(trees.tree_of)
_SPANNING_TREE_OF = Abbreviation(trees.spanning_tree_of)


class _Depends(IntEnum):
    """Where a function depends on an unknown's values outside its entries."""

    NOWHERE = 0
    AT_THE_SAME_PLACES = 1
    ANYWHERE = 2


def _depends(function: Function, field: str, known: dict[Function, _Depends]) -> _Depends:
    if function not in known:
        known[function] = _found_to_depend(function, field, known)
    return known[function]


def _found_to_depend(function: Function, field: str, known: dict[Function, _Depends]) -> _Depends:
    if not isinstance(function, Defined):
        return _Depends(function is VIEWS[field].function)
    given = max([_Depends.NOWHERE, *(_depends(p, field, known) for p in function.parameters)])
    if given is not _Depends.AT_THE_SAME_PLACES:
        return given
    if any(function.definition is x.definition for x in BLIND.get(ENTRIES[field], ())):
        return _Depends.NOWHERE
    if function.definition.is_process:
        return _Depends.ANYWHERE
    found = _Depends.NOWHERE
    for inner, *places in (x.args for x in subterms(function.body) if x.op == "apply"):
        if depends := _depends(inner, field, known):
            is_here = list(map(id, places)) == list(map(id, function.variables))
            found = max(found, depends if is_here else _Depends.ANYWHERE)
    return found


def _has_entries_only(function: Function, field: str) -> bool:
    """Whether it is known to have the usual values elsewhere, whatever it is made from."""
    if any(function is VIEWS[name].function for name in (field, OTHER + field)):
        return True
    if field == "permutation":
        return _WORD_OF.arguments(function) is not None
    if field == "tree" and (made_from := _TREE_OF.arguments(function)):
        return _has_entries_only(made_from[0], "permutation")
    return field == "tree" and _SPANNING_TREE_OF.arguments(function) is not None


def of_object(formula: Formula, values: Mapping[str, Any], owner: str) -> Formula:
    """What a formula about an object's parameters says of the object with these entries."""
    given = {field: closure_of(x, VIEWS[field].function, owner) for field, x in values.items()}

    def value(field: str, function: Function) -> Closure:
        closure = given[field]
        is_plain = field not in ENTRIES or _has_entries_only(closure.function, field)
        if is_plain or not _depends(function, field, {}):
            return closure
        return at(ENTRIES[field].definition, [closure])

    closures = {
        function: replaced(function, {VIEWS[x].function: value(x, function) for x in given})
        for function in functions_in(formula)
    }
    said: Formula = rebuilt(formula, closures)
    return said


@definition
def same_set(a: Vertices, b: Vertices) -> Formula:
    """Two sets have the same members."""
    return every(lambda v: a(v).iff(b(v)))


# That two functions are the same object. A permutation and a tree must have no other values.
SAME: dict[str, Callable[[Any, Any], Formula]] = {
    "configuration": same_numbers,
    "decoration": same_numbers,
    "tableau": tableaux.same_filling,
    "permutation": same_order,
    "tree": same_order,
    "subset": same_set,
}
