"""Vertices at which a layering is least or greatest, as witnesses."""

from collections.abc import Callable, Iterator, Sequence

from ewlogic.logic.functions import Function
from ewlogic.logic.statements import column, row
from ewlogic.logic.terms import SINK, Formula, Number, Vertex, number
from ewlogic.paper.orders import alternates
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Use, fact
from ewlogic.searching.samples import Samples


def extremes(pool: Sequence[Function], samples: Samples) -> Iterator[Use]:
    sides: list[Callable[[Vertex], Formula]] = [lambda v: v != SINK, row, column]
    for f in pool:
        if (f.takes, f.gives) == ((Vertex,), Number) and samples.holds(alternates(f)):
            for side in sides:
                yield fact(facts.least_value, side, f)
                yield fact(facts.least_value, side, lambda v, f=f: number(0) - f(v))
