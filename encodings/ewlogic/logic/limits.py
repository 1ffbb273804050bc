"""The limits on a formula: how deep and how long it may be.

A term may use a part of itself many times over, so nothing here follows every path through one.
"""

import sys
from collections.abc import Iterator

from ewlogic.logic.terms import Term

DEEPEST, DEEPEST_IN_ALL = 250, 500
# The back ends and the printers recurse. Python's usual limit has room for so many levels.
_USUAL, _USUAL_IN_ALL = 100, 250
_FRAMES_FOR_THE_DEEPEST = 7000
LONGEST = 100_000
MOST_DIGITS = 500
TOO_DEEP = (
    f"it is nested too deeply: the limit is {DEEPEST} operations inside each other, or "
    f"{DEEPEST_IN_ALL} with those in its definitions. Write a long sum with total(lambda v: ...), "
    "and a repeated term as k * a"
)
_TOO_LARGE = 10**MOST_DIGITS


class TooMuch(ValueError):
    """A formula is past one of the stated limits."""


def make_room(own: int = 0, in_all: int = 0) -> None:
    """Let Python recurse through a term that is so deep. Its limit is left alone if it can be."""
    if own > _USUAL or in_all > _USUAL_IN_ALL:
        sys.setrecursionlimit(max(_FRAMES_FOR_THE_DEEPEST, sys.getrecursionlimit()))


def parts_of(term: Term) -> list[Term]:
    return [arg for arg in term.args if isinstance(arg, Term)]


def subterms(*terms: Term) -> Iterator[Term]:
    """Each once, after its own parts."""
    seen: set[Term] = set()
    waiting = [(term, False) for term in terms]
    while waiting:
        term, is_ready = waiting.pop()
        if is_ready:
            yield term
        elif term not in seen:
            seen.add(term)
            waiting += [(term, True), *[(part, False) for part in parts_of(term)]]


def checked_depth(term: Term) -> int:
    """How deeply a term is nested, also through the definitions that it applies.

    Raises `TooMuch` if it is too deep or too long, or has too long a constant.
    """
    own: dict[Term, int] = {}
    depth: dict[Term, int] = {}
    length: dict[Term, int] = {}
    for part in subterms(term):
        inner, through = parts_of(part), part.args[0].depth if part.op == "apply" else 0
        own[part] = 1 + max(map(own.__getitem__, inner), default=0)
        depth[part] = 1 + max([through, *map(depth.__getitem__, inner)])
        length[part] = 1 + sum(map(length.__getitem__, inner))
        if own[part] > DEEPEST or depth[part] > DEEPEST_IN_ALL:
            raise TooMuch(TOO_DEEP)
        if length[part] > LONGEST:
            raise TooMuch(
                f"written out, it has more than {LONGEST:,} operations, which is the limit; "
                "give a repeated part a name, with @definition"
            )
        if part.op == "constant" and abs(part.args[0]) >= _TOO_LARGE:
            raise TooMuch(f"a constant is limited to {MOST_DIGITS} digits")
    make_room(own[term], depth[term])
    return depth[term]
