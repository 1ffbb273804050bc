"""Letting one model stand for a box of solutions.

Suppose that a formula mentions the unknown x only in conjuncts "every x(v) ≥ low(v)" and "every
x(v) < high(v)", with no x in the bounds. Then any model stays one wherever x moves between its
bounds. This is read off the formula's syntax, so it assumes nothing about sandpiles.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ewlogic.backends.ground import Grounder, Value
from ewlogic.logic.functions import Defined, Function, unknowns_in
from ewlogic.logic.terms import SINK, Term

# A vertex variable, and a bound in terms of it.
Bound = tuple[Term, Term]


@dataclass
class Box:
    rest: list[Term] = field(default_factory=list)
    lows: list[Bound] = field(default_factory=list)
    highs: list[Bound] = field(default_factory=list)

    def corners(self, g: Grounder) -> tuple[Value, list[Value]]:
        """That the box is not empty; and its low corner followed by its (excluded) high one."""
        lows, highs = [], []
        for v in g.domain[1:]:
            low, high = g.number_range[0], g.number_range[1] + 1
            for variable, term in self.lows:
                bound = g.value(term, {variable: v})
                low = g.choose(g.at_most(low, bound), bound, low)
            for variable, term in self.highs:
                bound = g.value(term, {variable: v})
                high = g.choose(g.at_most(bound, high), bound, high)
            lows.append(low)
            highs.append(high)
        has_room = [g.negation(g.at_most(high, low)) for low, high in zip(lows, highs, strict=True)]
        return g.conjunction(has_room), lows + highs


def _conjuncts(term: Term, x: Function) -> Iterator[Term]:
    """Definitions are opened where they mention x."""
    is_named = term.op == "apply" and len(term.args) == 1 and isinstance(term.args[0], Defined)
    if term.op == "and":
        for part in term.args:
            yield from _conjuncts(part, x)
    elif is_named and x in unknowns_in(term):
        yield from _conjuncts(term.args[0].body, x)
    else:
        yield term


def _is(term: Term, op: str, *args: object) -> bool:
    return term.op == op and list(map(id, term.args)) == list(map(id, args))


def find_box(formula: Term, x: Function) -> Box | None:
    """The formula as a box in x, or None if it uses x in any other way."""
    box = Box()
    for conjunct in _conjuncts(formula, x):
        if x not in unknowns_in(conjunct):
            box.rest.append(conjunct)
            continue
        if conjunct.op != "every" or conjunct.args[1].op != "or":
            return None
        v, (guard, *bodies) = conjunct.args[0], conjunct.args[1].args
        if len(bodies) != 1 or not _is(guard, "same", v, SINK):
            return None
        for part in _conjuncts(bodies[0], x):
            comparison, bounds = (part.args[0], box.highs) if part.op == "not" else (part, box.lows)
            if comparison.op != "at_most":
                return None
            bound, height = comparison.args
            if not _is(height, "apply", x, v) or x in unknowns_in(bound):
                return None
            bounds.append((v, bound))
    return box
