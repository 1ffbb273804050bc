"""What is to be proved, and its pieces."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ewlogic.logic.functions import (
    Defined,
    Function,
    Parameters,
    Unknown,
    functions_in,
    with_parameters,
)
from ewlogic.logic.terms import (
    BINDERS,
    Formula,
    Term,
    Vertex,
    all_of,
    any_of,
    for_all,
    free_variables,
    instantiate,
    variable,
)
from ewlogic.paper.objects import ORDER, ORDER2
from ewlogic.proofs.unfolding import Unfolding, unfolding_of

# The name of each lemma that the search makes, until the proof is whole and they are numbered.
STEP = "(step)"


@dataclass(frozen=True, eq=False)
class Goal:
    """For arbitrary values of `variables`: if all of `guard`, `then`."""

    variables: tuple[Term, ...]
    guard: tuple[Formula, ...]
    then: Formula

    @cached_property
    def formula(self) -> Formula:
        return all_of(*self.guard).implies(self.then) if self.guard else self.then

    @cached_property
    def closed(self) -> Formula:
        return for_all(self.variables, self.formula)

    @cached_property
    def key(self) -> Hashable:
        return len(self.variables), key_of(self.closed)


def goal_of(variables: Sequence[Term], guard: Sequence[Formula], then: Formula) -> Goal:
    """A goal in just those of the variables that occur."""
    free = set(free_variables(all_of(*guard, then)))
    return Goal(tuple(v for v in variables if v in free), tuple(guard), then)


def key_of(term: object, bound: tuple[Term, ...] = ()) -> Hashable:
    """Equal for terms that differ only in the names of their bound variables."""
    if not isinstance(term, Term):
        return type(term), term
    if term.op == "variable":
        places = [k for k, other in enumerate(bound) if other is term]
        return term.op, type(term).__name__, places[-1] if places else (id(term),)
    inner = (*bound, term.args[0]) if term.op in BINDERS else bound
    return term.op, *[key_of(arg, inner) for arg in term.args]


def subterms(term: Term) -> Iterator[Term]:
    yield term
    for arg in term.args:
        if isinstance(arg, Term):
            yield from subterms(arg)


def conjuncts(formula: Formula) -> tuple[Formula, ...]:
    if formula.op == "not" and formula.args[0].op == "or":
        return tuple(x for part in formula.args[0].args for x in conjuncts(~part))
    if formula.op == "and":
        return tuple(x for part in formula.args for x in conjuncts(part))
    return () if formula.op == "constant" and formula.args[0] else (formula,)


def pieces(goal: Goal) -> Iterator[Goal]:
    """Goals that together say the same: each with one conclusion, and its variables in front."""
    variables, guard, then = goal.variables, goal.guard, goal.then
    for index, condition in enumerate(guard):
        if condition.op == "not" and condition.args[0].op == "every":
            new, body = entered(condition.args[0])
            rest = (*guard[:index], *conjuncts(~body), *guard[index + 1 :])
            yield from pieces(Goal((*variables, new), rest, then))
            return
    if then.op == "every":
        new, body = entered(then)
        parts = [Goal((*variables, new), guard, body)]
    elif then.op == "iff":
        a, b = then.args
        parts = [Goal(variables, (*guard, *conjuncts(x)), y) for x, y in ((a, b), (b, a))]
    elif cases := disjuncts(then):
        parts = [Goal(variables, (*guard, *conjuncts(~any_of(*cases[:-1]))), cases[-1])]
    elif (found := conjuncts(then)) and found[0] is not then:
        parts = [Goal(variables, guard, x) for x in found]
    else:
        yield goal_of(variables, guard, then)
        return
    for part in parts:
        yield from pieces(part)


def disjuncts(formula: Formula) -> Sequence[Formula]:
    if formula.op == "not" and formula.args[0].op == "and":
        return [~part for part in formula.args[0].args]
    return formula.args if formula.op == "or" else ()


def entered(quantified: Formula) -> tuple[Term, Formula]:
    old, body = quantified.args
    new = variable(type(old), old.name)
    return new, instantiate(body, {old: new})


def denied(then: Formula) -> tuple[Vertex, Formula] | None:
    """Of "for some vertex": its variable, and the opposite of what it says of that."""
    if then.op != "not" or then.args[0].op != "every":
        return None
    v, body = then.args[0].args
    return (v, body) if isinstance(v, Vertex) else None


def defined_by(guard: Formula) -> Function | None:
    """The unknown of "for all v, x(v) is …", where that x is the name of a lambda."""
    while guard.op == "every":
        guard = guard.args[1]
    if guard.op not in ("equal", "iff") or guard.args[0].op != "apply":
        return None
    function: Function = guard.args[0].args[0]
    return function if is_stand_in(function) else None


def is_stand_in(function: Function) -> bool:
    """Whether it is the name that `with_lambdas_named` gives a lambda."""
    return isinstance(function, Unknown) and function.name.startswith("lambda_")


def meaning(term: Term) -> Term | None:
    """An applied definition's body at its arguments. A process has none."""
    if (
        term.op != "apply"
        or not isinstance(term.args[0], Defined)
        or term.args[0].start is not None
    ):
        return None
    function, *arguments = term.args
    body: Term = instantiate(function.body, dict(zip(function.variables, arguments, strict=True)))
    return body


def mentioned(term: Term) -> list[Function]:
    """The functions that stand in a term, those passed to others included."""
    return list(dict.fromkeys(with_parameters(functions_in(term))))


def is_witness(function: Function) -> bool:
    """Whether it is a burning order, which is no part of an object but only shows it recurrent."""
    if isinstance(function, Defined):
        return any(map(is_witness, function.parameters))
    return function in (ORDER, ORDER2)


def is_open(function: Function) -> bool:
    """Whether it is a definition whose equation the search may use."""
    opaque = (Unfolding.IN_LEMMAS, Unfolding.IF_LISTED)
    return isinstance(function, Defined) and unfolding_of(function.definition) not in opaque


def functions_under(
    terms: Iterable[Term], opens: Callable[[Function], bool] = is_open
) -> list[Function]:
    """Those that the terms mention, and that the definitions among them do."""
    found = list(dict.fromkeys(f for term in terms for f in mentioned(term)))
    for function in found:
        if isinstance(function, Defined) and opens(function):
            found += [f for f in mentioned(function.body) if f not in found]
    return found


class Existing(Parameters):
    """A formula's unknowns and some variables as a lemma's parameters, without making new ones."""

    def __init__(self, owner: str, formula: Formula, variables: Sequence[Term] = ()) -> None:
        self.owner, self.variables = owner, list(variables)
        self.unknowns = [f for f in mentioned(formula) if type(f) is Unknown]
        self.all = [*self.unknowns, *variables]
