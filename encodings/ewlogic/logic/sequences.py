"""Statements about sequences of steps, whose length the size does not bound.

A state is a tuple of functions. A kind of step is a definition that takes two states, and says
whether the second may follow the first. These formulas are not first-order: no solver takes them,
and only the rules of `proofs.sequences` prove them.
"""

from collections.abc import Callable, Sequence

from ewlogic.logic.functions import Defined, Function, named
from ewlogic.logic.terms import Formula, Term, all_of, checked

Step = Callable[..., Formula]
State = Sequence[object]


def _between(step: Step, before: State, after: State) -> Defined:
    first, second = ([(f.takes, f.gives) for f in map(named, state)] for state in (before, after))
    taken = checked(Formula, step(*before, *after))
    function = taken.args[0] if taken.op == "apply" else None
    if not (isinstance(function, Defined) and not function.takes and first and first == second):
        raise TypeError("a step is a definition that takes two states of the same kind")
    if function.parameters != (*before, *after):
        raise TypeError("a step takes the two states as they are, and nothing else")
    return function


def leads(step: Step, start: State, end: State) -> Formula:
    """A finite sequence of steps, perhaps of none, goes from `start` to `end`."""
    return Formula("leads", _between(step, start, end))


def ends(step: Step, start: State) -> Formula:
    """No sequence of steps from `start` goes on for ever."""
    return Formula("ends", _between(step, start, start))


def there_are(witnesses: Sequence[object], *then: Formula) -> Formula:
    """Some values of these unknowns make all of `then` true. It is a part's whole conclusion."""
    return Formula("there_are", *map(named, witnesses), all_of(*then))


def states(sequence: Term) -> tuple[tuple[Function, ...], tuple[Function, ...]]:
    """Where a `leads` starts and ends. An `ends` has its start twice."""
    both = sequence.args[0].parameters
    return both[: len(both) // 2], both[len(both) // 2 :]


def is_sequence(term: Term) -> bool:
    return term.op in ("leads", "ends")


def is_first_order(term: Term) -> bool:
    inside = (arg for arg in term.args if isinstance(arg, Term))
    return not is_sequence(term) and term.op != "there_are" and all(map(is_first_order, inside))


def conjuncts(*formulas: Formula) -> tuple[Formula, ...]:
    return all_of(*formulas).args


def opened(then: Formula) -> tuple[tuple[Function, ...], tuple[Formula, ...]]:
    """A conclusion's witnesses, if it has any, and what it says of them."""
    *witnesses, body = then.args if then.op == "there_are" else (then,)
    return tuple(witnesses), conjuncts(body)
