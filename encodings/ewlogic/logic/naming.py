"""A statement in which each lambda about its outermost variables has a name.

Lemmas speak of named functions, and none fits a definition that is widened for a lambda such as
`v ↦ f(v, w)`. But where w is universal, the lambda can be an unknown x of the statement:

    for all w: p(v ↦ f(v, w))    is    for all x and w: if x(v) = f(v, w) for all v, then p(x)

The two say the same. The second is for the provers only: at one size, a solver's unknown numbers
are bounded, and those of the lambda are not.
"""

from collections.abc import Set
from typing import Any

from ewlogic.logic.functions import Defined, Function, Unknown
from ewlogic.logic.lambdas import Closure, Lambda, Widened, narrowed, written_out
from ewlogic.logic.limits import subterms
from ewlogic.logic.terms import Formula, Term, Vertex, for_all, instantiate, variable


def is_widened(function: Function) -> bool:
    return isinstance(function, Defined) and isinstance(function.definition, Widened)


def terms_under(term: Term) -> list[Term]:
    """Its subterms, and those of the definitions that it rests on."""
    found, seen = list(subterms(term)), set()
    for part in found:
        if part.op == "apply" and isinstance(part.args[0], Defined) and part.args[0] not in seen:
            seen.add(part.args[0])
            found += subterms(part.args[0].body)
    return found


def widens(term: Term) -> bool:
    """Whether it applies a widened definition, also within other definitions."""
    return any(x.op == "apply" and is_widened(x.args[0]) for x in terms_under(term))


def with_lambdas_named(formula: Formula) -> Formula:
    """An equivalent formula, given that its new unknowns are universal; or the formula itself."""
    if not widens(formula):
        return formula
    naming = _Naming()
    # After this no two binders share a variable.
    named: Formula = naming.outermost(instantiate(formula, {}), frozenset(), is_asserted=True)
    return named if naming.count else formula


class _Naming:
    def __init__(self) -> None:
        self.count = 0
        self._names: dict[tuple[object, ...], Function] = {}
        # The equations that have yet to be assumed, each with the variables that it mentions.
        self._pending: list[tuple[Formula, Set[Term]]] = []

    def outermost(self, term: Term, fixed: Set[Term], is_asserted: bool) -> Any:
        """Goes down through the connectives and the universal quantifiers."""
        if term.op in ("and", "or", "not"):
            is_asserted ^= term.op == "not"
            return Formula(term.op, *[self.outermost(x, fixed, is_asserted) for x in term.args])
        if term.op == "apply" and _is_worth_opening(term.args[0]):
            return self.outermost(written_out(term), fixed, is_asserted)
        if term.op != "every" or not is_asserted or type(term.args[0]) is not Vertex:
            return self._inner(term, fixed)
        own = term.args[0]
        body = self.outermost(term.args[1], fixed | {own}, is_asserted)
        for equation, variables in reversed(self._pending):
            body = equation.implies(body) if own in variables else body
        self._pending = [entry for entry in self._pending if own not in entry[1]]
        return for_all([own], body)

    def _inner(self, term: Term, fixed: Set[Term]) -> Any:
        if term.op == "apply":
            term = narrowed(term, lambda closure: self._name(closure, fixed), fixed)
            if _is_worth_opening(term.args[0]) and not fixed.isdisjoint(term.args[1:]):
                return self._inner(written_out(term), fixed)
        if term.op in ("variable", "constant") or not term.args:
            return term
        args = [self._inner(x, fixed) if isinstance(x, Term) else x for x in term.args]
        return type(term)(term.op, *args)

    def _name(self, closure: Closure, fixed: Set[Term]) -> Function:
        key = (closure.function, *map(id, closure.captured))
        if key not in self._names:
            places = [variable(sort, "v") for sort in closure.takes]
            value = closure(*places)
            if isinstance(getattr(closure.function, "definition", None), Lambda):
                value = written_out(value)
            value = self._inner(value, fixed)
            self.count += 1
            name = self._names[key] = Unknown(f"lambda_{self.count}", closure.takes, closure.gives)
            same = name(*places).iff(value) if closure.gives is Formula else name(*places) == value
            self._pending.append((for_all(places, same), set(closure.captured)))
        return self._names[key]


def _is_worth_opening(function: Function) -> bool:
    """A definition of the user's, with such a lambda inside."""
    if not isinstance(function, Defined) or is_widened(function):
        return False
    return not function.definition.is_process and widens(function.body)
