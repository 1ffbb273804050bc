"""How much work a formula takes on one shape, and the limit on that."""

from collections.abc import Iterable
from typing import NamedTuple

from ewlogic.logic.functions import Defined
from ewlogic.logic.limits import TooMuch, parts_of, subterms
from ewlogic.logic.operators import OPERATORS, Form
from ewlogic.logic.terms import Term

MOST_STEPS = 100_000_000
_RANGING = frozenset(op for op, operator in OPERATORS.items() if operator.form is Form.RANGING)


def _defined_at(term: Term) -> Defined | None:
    return term.args[0] if term.op == "apply" and isinstance(term.args[0], Defined) else None


class Work(NamedTuple):
    steps: int
    # The most variables that range over the vertices at one time.
    variables: int


def work(terms: Iterable[Term], size: int) -> Work:
    """About how many operations the terms have on one shape, once every binder is written out."""
    # Each with the number of its free variables. A definition is worked out once at each place.
    tasks = [(term, 0) for term in terms]
    seen, steps, variables = set(), 0, 0
    for term, free in tasks:
        cost: dict[Term, Work] = {}
        for part in subterms(term):
            cost[part] = _cost(part, cost, size)
            if (function := _defined_at(part)) is not None and function not in seen:
                seen.add(function)
                tasks.append((function.body, len(function.takes)))
        steps += cost[term].steps * (size + 1) ** free
        variables = max(variables, cost[term].variables + free)
    return Work(steps, variables)


def _cost(term: Term, known: dict[Term, Work], size: int) -> Work:
    steps, variables, share = 1, 0, 1
    for part in parts_of(term):
        steps += known[part].steps // share
        variables = max(variables, known[part].variables)
        # What follows is reached at cells only, which are at most a quarter of all pairs.
        if _guards_by_a_cell(term, part):
            share = 4
    return (
        Work(steps * (size + 1), variables + 1) if term.op in _RANGING else Work(steps, variables)
    )


def _guards_by_a_cell(chain: Term, part: Term) -> bool:
    is_premise = chain.op == "or" and part.op == "not"
    test = part.args[0] if is_premise else part
    return (is_premise or chain.op == "and") and test.op == "apply" and test.args[0].name == "cell"


def require_affordable(terms: Iterable[Term], size: int) -> None:
    """Raises `TooMuch` if the terms take too much work on one shape of the size."""
    terms = list(terms)
    steps, variables = work(terms, size)
    if steps > MOST_STEPS:
        reach = next((n - 1 for n in range(1, size) if work(terms, n).steps > MOST_STEPS), size - 1)
        raise TooMuch(
            f"its formula ranges over {variables} vertices at once, which takes about "
            f"10^{len(str(steps)) - 1} steps on one shape of size {size}; the limit is "
            f"{MOST_STEPS:,}{f', which it meets up to size {reach}' if reach else ''}. "
            "Nest fewer variables, or give an inner part a name with @definition"
        )
