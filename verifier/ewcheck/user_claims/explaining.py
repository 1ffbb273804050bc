"""Why a formula fails on one object: at which vertices, and with what values of its terms."""

from collections.abc import Iterator

from ewlogic.logic.evaluation import Evaluator, Scope
from ewlogic.logic.functions import Defined
from ewlogic.logic.lambdas import Widened, written_out
from ewlogic.logic.terms import BINDERS, SINK, Formula, Term, Vertex, free_variables
from ewlogic.paper.notation import term_text

MOST_LINES = 20
_UNWRAPPED = 10**6


def explanation(formula: Formula, evaluator: Evaluator) -> dict[str, str]:
    """A counterexample's notes, by heading."""
    places, values = [], []
    for term, scope in _culprits(formula, {}, evaluator):
        verdict = f"{_text(term, scope)} is {_value(term, scope, evaluator)}"
        names = [variable.name or "v" for variable in scope]
        primed = [name + "′" * names[:k].count(name) for k, name in enumerate(names)]
        at = ", ".join(f"{name} = {x}" for name, x in zip(primed, scope.values(), strict=True))
        places.append(f"at {at}: {verdict}" if at else verdict)
        values += _values(term, scope, evaluator, is_culprit=True)
    notes = {"where it fails": places, "values": values}
    return {name: "\n".join([*dict.fromkeys(x)][:MOST_LINES]) for name, x in notes.items() if x}


def _culprits(term: Term, scope: Scope, evaluator: Evaluator) -> Iterator[tuple[Term, Scope]]:
    """The innermost parts that together give a formula its value, with their variables' values."""

    def value(part: Term, inner: Scope = scope) -> bool:
        return bool(evaluator.value(part, inner))

    if term.op == "every" and not value(term):
        variable, body = term.args
        scopes = ({**scope, variable: x} for x in evaluator.labels)
        yield from _culprits(body, next(x for x in scopes if not value(body, x)), evaluator)
    elif term.op in ("and", "or") and term.args:
        parts, decisive = list(term.args), term.op == "or"
        # One part decides a false "and" and a true "or"; otherwise all of them do.
        if value(term) == decisive:
            parts = [next(part for part in parts if value(part) == decisive)]
        for part in [part for part in parts if not _is_about_the_sink(part)] or parts:
            yield from _culprits(part, scope, evaluator)
    elif term.op == "not" and _has_parts(inner := term.args[0], value(inner)):
        yield from _culprits(inner, scope, evaluator)
    elif _is_whole_property(term):
        yield from _culprits(written_out(term), scope, evaluator)
    else:
        yield term, scope


def _has_parts(term: Term, value: bool) -> bool:
    """Else the negation is kept with it, and reads as ≠, > or ∃."""
    is_witnessed = term.op == "every" and not value
    return is_witnessed or term.op in ("and", "or", "apply")


def _is_whole_property(term: Term) -> bool:
    """A definition such as is_stable(c), which has no vertex of its own to show."""
    if term.op != "apply" or not isinstance(term.args[0], Defined):
        return False
    definition = term.args[0].definition
    while isinstance(definition, Widened):
        definition = definition.origin
    return not definition.variables


def _is_about_the_sink(term: Term) -> bool:
    """Whether a vertex is the sink goes without saying, once it is named."""
    inner = term.args[0] if term.op == "not" else term
    return inner.op == "same" and any(side is SINK for side in inner.args)


def _values(term: Term, scope: Scope, evaluator: Evaluator, is_culprit: bool = False) -> list[str]:
    """A line for each function, count and sum in a term. An open one is listed along its vertex."""
    lines, unbound = [], set(free_variables(term)).difference(scope)
    if term.op in ("apply", "add", "times", "count", "total", "first", "choose") and not is_culprit:
        if not unbound:
            lines.append(f"{_text(term, scope)} = {_value(term, scope, evaluator)}")
        elif len(unbound) == 1 and term.op == "apply" and isinstance(v := unbound.pop(), Vertex):
            along = ", ".join(_value(term, {**scope, v: x}, evaluator) for x in evaluator.labels)
            lines.append(f"{_text(term, scope)} = {along}, from vertex 0 to {evaluator.size}")
    for part in term.args[term.op in BINDERS :]:
        if isinstance(part, Term):
            lines += _values(part, scope, evaluator)
    return lines


def _text(term: Term, scope: Scope) -> str:
    return term_text(term, {variable: str(x) for variable, x in scope.items()}, _UNWRAPPED)


def _value(term: Term, scope: Scope, evaluator: Evaluator) -> str:
    try:
        value = evaluator.value(term, scope)
    except TypeError:
        # A round before the first, in a part that the formula itself never gets to.
        return "undefined"
    return str(bool(value)).lower() if isinstance(term, Formula) else str(value)
