"""Every operator of a first-order term: its sorts, and what it means on plain values.

The back ends, the printers and the serializer are each tested on every row of this table.
The leaves `variable` and `constant`, and `apply`, have any sort and are no rows of it.
"""

import operator as plain
from collections.abc import Callable, Iterable
from enum import Enum, auto
from itertools import takewhile
from typing import Any, NamedTuple

from ewlogic.logic.terms import Formula, Number, Round, Term, Vertex


class Form(Enum):
    """What an operator's arguments are, and so what its `value` is given."""

    # There are none, and `value` is given the size.
    LEAF = auto()
    # One of each sort in `takes`, and `value` is given theirs.
    FIXED = auto()
    # Any number of the one sort, and `value` is given an iterator over theirs.
    CHAIN = auto()
    # A variable and a body, and `value` is given an iterator over the body's values at 0..n.
    RANGING = auto()
    # A variable, a term and a body. `value` is given the body's value, at that of the term.
    NAMING = auto()


class Operator(NamedTuple):
    form: Form
    # `Term` stands for a vertex or a round.
    takes: tuple[type[Term], ...]
    gives: type[Term]
    value: Callable[..., Any]
    # For a derived operator: the same from other operators, for a back end that lacks it.
    decomposition: Callable[..., Term] | None = None


def _before_the_first(truths: Iterable[bool]) -> int:
    return len(list(takewhile(plain.not_, truths)))


def _not_all_false(*parts: Formula) -> Formula:
    return ~Formula("and", *[~part for part in parts])


OPERATORS: dict[str, Operator] = {
    "sink": Operator(Form.LEAF, (), Vertex, lambda size: 0),
    "last": Operator(Form.LEAF, (), Vertex, lambda size: size),
    "size": Operator(Form.LEAF, (), Number, lambda size: size),
    "not": Operator(Form.FIXED, (Formula,), Formula, plain.not_),
    "and": Operator(Form.CHAIN, (Formula,), Formula, all),
    "or": Operator(Form.CHAIN, (Formula,), Formula, any, _not_all_false),
    "iff": Operator(Form.FIXED, (Formula, Formula), Formula, plain.eq),
    "same": Operator(Form.FIXED, (Vertex, Vertex), Formula, plain.eq),
    "smaller": Operator(Form.FIXED, (Vertex, Vertex), Formula, plain.lt),
    "equal": Operator(Form.FIXED, (Number, Number), Formula, plain.eq),
    "at_most": Operator(Form.FIXED, (Number, Number), Formula, plain.le),
    "even": Operator(Form.FIXED, (Number,), Formula, lambda a: a % 2 == 0),
    "add": Operator(Form.FIXED, (Number, Number), Number, plain.add),
    "negate": Operator(Form.FIXED, (Number,), Number, plain.neg),
    "times": Operator(Form.FIXED, (Number, Number), Number, plain.mul),
    "choose": Operator(
        Form.FIXED, (Formula, Number, Number), Number, lambda p, a, b: a if p else b
    ),
    "every": Operator(Form.RANGING, (Term, Formula), Formula, all),
    "count": Operator(Form.RANGING, (Vertex, Formula), Number, sum),
    "total": Operator(Form.RANGING, (Vertex, Number), Number, sum),
    "first": Operator(Form.RANGING, (Round, Formula), Number, _before_the_first),
    "let": Operator(Form.NAMING, (Term, Term, Formula), Formula, lambda body: body),
}
