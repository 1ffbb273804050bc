"""A comparison of sums, as a single sum whose terms all have one sign.

The terms seldom have that as they stand. But amounts may be passed between vertices without
changing the sum, such as 1 along each edge, and the samples tell which such moves give it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from ewlogic.logic.functions import Function, Relation
from ewlogic.logic.terms import (
    SINK,
    Formula,
    Number,
    Term,
    Vertex,
    all_of,
    every,
    free_variables,
    instantiate,
    number,
    some,
    total,
    variable,
)
from ewlogic.paper.shapes import adjacent, cell
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import fact
from ewlogic.searching import schemas
from ewlogic.searching.goals import Goal, goal_of, is_open, key_of, meaning, subterms
from ewlogic.searching.guesses import Guess, Points
from ewlogic.searching.samples import Samples, Table
from ewlogic.searching.schemas import Addend
from ewlogic.searching.sums import SUMS, Sum, addends, counted, has_sum

MOST_COMPARISONS, MOST_MOVES, MOST_ADDENDS = 3, 24, 12
# The combinations of moves are first tried on so many terms.
FIRST_TERMS = 150


def has_total(term: Term) -> bool:
    return has_sum(term, ("total",))


def signed_parts(term: Term, sign: int = 1) -> Iterator[tuple[int, Any]]:
    """What a number adds and subtracts, through the definitions that hold a total."""
    if term.op in ("add", "negate"):
        for part in term.args:
            yield from signed_parts(part, -sign if term.op == "negate" else sign)
    elif term.op == "times" and (factors := [x for x in term.args if x.op == "constant"]):
        other, factor = term.args[term.args[0] is factors[0]], factors[0].args[0]
        for _ in range(min(abs(factor), MOST_ADDENDS + 1)):
            yield from signed_parts(other, sign if factor > 0 else -sign)
    elif has_total(term) and (body := plain_meaning(term)) is not None:
        yield from signed_parts(body, sign)
    else:
        yield sign, term


def plain_meaning(term: Term) -> Term | None:
    """A definition's body at distinct variables, where its sums are the same symbols to Z3."""
    if term.op != "apply" or not is_open(term.args[0]):
        return None
    variables = {x for x in term.args[1:] if x.op == "variable"}
    return meaning(term) if len(variables) == len(term.args) - 1 else None


def comparisons(goal: Goal, terms: Sequence[Term]) -> list[Term]:
    """Those in the terms that speak of no vertex but the goal's."""
    found = {}
    for part in (x for term in terms for x in subterms(term)):
        if part.op in ("equal", "at_most") and set(free_variables(part)) <= set(goal.variables):
            found[key_of(part)] = part
    return list(found.values())


def merged(
    goal: Goal,
    premise: Formula,
    blocks: Sequence[Function],
    relations: Sequence[Function],
    samples: Samples,
    unconditioned: Samples,
) -> Iterator[Guess]:
    """`unconditioned` are the samples of the whole family, whether or not they meet the premise."""
    plain = tuple(x for x in goal.guard if not has_total(x))
    in_conclusion = {key_of(x) for x in comparisons(goal, [goal.then])}
    found = [x for x in comparisons(goal, [goal.then, *goal.guard, premise]) if has_total(x)]
    for comparison in found[:MOST_COMPARISONS]:
        left, right = comparison.args
        parts = [*signed_parts(right), *signed_parts(left, -1)]
        if len(parts) > MOST_ADDENDS:
            continue
        evidence = [(plain, unconditioned)]
        if key_of(comparison) in in_conclusion and (
            plain != goal.guard or samples is not unconditioned
        ):
            evidence.append((goal.guard, samples))
        seen: set[int] = set()
        for guard, known in evidence:
            points = Points(known, goal.variables, guard)
            if not (meets := points.meeting(guard)).any():
                continue
            for whole, sign, dropped in _one_signed(
                goal, parts, blocks, relations, partial(_terms, points, meets)
            ):
                if sign not in seen:
                    seen |= {sign} if sign else {-1, 0, 1}
                    yield from _guesses(
                        goal, guard, whole, sign, (left + dropped if dropped else left, right)
                    )


def counted_together(goal: Goal, samples: Samples) -> Iterator[Guess]:
    """A conclusion that compares three or more counts, where it holds member by member."""
    for comparison in comparisons(goal, [goal.then])[:1]:
        left, right = comparison.args
        if has_total(comparison) or _counts_in(right - left) < 3 or len(goal.variables) > 2:
            return
        whole, points = _by_members(right - left), Points(samples, goal.variables, goal.guard)
        terms = _terms(points, points.meeting(goal.guard), whole)
        if len(terms) and (terms.min() >= 0 or terms.max() <= 0):
            yield from _guesses(goal, goal.guard, whole, int(np.sign(terms.sum())), (left, right))


def opened_number(part: Term) -> Term:
    body = plain_meaning(part) if has_sum(part) else None
    return part if body is None else opened_number(body)


def _counts_in(term: Term) -> int:
    term = opened_number(term)
    numbers = [x for x in term.args if isinstance(x, Number)]
    return 1 if term.op == "count" else sum(map(_counts_in, numbers))


def _by_members(term: Term) -> Addend:
    addends = []
    for sign, whole in signed_parts(term):
        part: Any = opened_number(whole)
        if part.op == "choose" and has_sum(part):
            addend = schemas.either(part.args[0], *map(_by_members, part.args[1:]))
        else:
            addend = _by_members(part) if part.op in ("add", "negate") else _addend(part)
        addends.append(addend if sign > 0 else -addend)
    return schemas.added(addends)


def _terms(points: Points, meets: Table, addend: Addend) -> Table:
    return points.terms_of(Sum(total(addend.at)))[meets].ravel()


def _guesses(
    goal: Goal, guard: Sequence[Formula], whole: Addend, sign: int, sides: tuple[Number, Number]
) -> Iterator[Guess]:
    whole, (low, high) = (-whole, sides[::-1]) if sign < 0 else (whole, sides)
    bounds = [
        fact(facts.smaller_terms, a.at, b.at)
        for a, b in ((schemas.NOTHING, whole), (whole, schemas.NOTHING))
    ]
    then, premise = low == high, every(lambda v: whole.at(v) == 0)
    if sign:
        then = (low <= high) & (low < high).iff(some(lambda v: whole.at(v) > 0))
        premise = every(lambda v: whole.at(v) >= 0)
    uses = (*whole.facts, *schemas.NOTHING.facts, *bounds)
    yield Guess(goal_of(goal.variables, guard, then), goal_of(goal.variables, guard, premise), uses)


def _one_signed(
    goal: Goal,
    parts: Sequence[tuple[int, Any]],
    blocks: Sequence[Function],
    relations: Sequence[Function],
    terms: Any,
) -> Iterator[tuple[Addend, int, int]]:
    """The sum with moves that make its terms all 0 (sign 0), or none of the other sign.

    With them comes the constant that was left out to get there.
    """
    constant = sum(sign * x.args[0] for sign, x in parts if x.op == "constant")
    bare = schemas.added(
        [_addend(x) if sign > 0 else -_addend(x) for sign, x in parts if x.op != "constant"]
    )
    wholes = [bare + _at_the_sink(number(constant)), bare] if constant else [bare]
    moves: dict[bytes, tuple[Addend, Table]] = {}
    for move in _moves(goal, bare, [x for _, x in parts], blocks, relations):
        table = terms(move)
        if table.any() and (-table).tobytes() not in moves and len(moves) < MOST_MOVES:
            moves.setdefault(table.tobytes(), (move, table))
    signed = [x for move, table in moves.values() for x in ((move, table), (-move, -table))]
    for whole in wholes:
        base = terms(whole)
        tables = np.array([0 * base, *[table for _, table in signed]])
        for sign in (0, 1, -1):
            if (chosen := _combination(base, tables, sign)) is not None:
                yield (
                    schemas.added([whole, *[signed[k - 1][0] for k in chosen if k]]),
                    sign,
                    constant * (whole is bare),
                )
                if not sign:
                    return


def _combination(base: Table, moves: Table, sign: int) -> Sequence[int] | None:
    """The fewest moves, up to three, after which the terms are right. The first move is none."""

    def are_right(terms: Table) -> Any:
        return (sign * terms >= 0).all(axis=-1) if sign else ~terms.any(axis=-1)

    choices = np.array(list(combinations_with_replacement(range(len(moves)), 3)))
    columns = np.linspace(0, len(base) - 1, FIRST_TERMS, dtype=int)
    for some_columns in np.split(columns, [20]):
        few = moves[:, some_columns]
        choices = choices[are_right(base[some_columns] + few[choices].sum(axis=1, dtype=np.int16))]
    while len(choices):
        terms = base + moves[choices[0]].sum(axis=0)
        if are_right(terms):
            return list(choices[0])
        wrong = int(np.argmin(are_right(terms[:, None])))
        choices = choices[are_right((base[wrong] + moves[choices, wrong].sum(axis=1))[:, None])]
    return None


def _addend(part: Any) -> Addend:
    if part.op in SUMS:
        return schemas.spread(Sum(part))
    if part.op == "size":
        return schemas.one_each() + _at_the_sink(number(-1))
    return schemas.lump(_home(part), lambda v: part)


def _at_the_sink(value: Number) -> Addend:
    return schemas.lump(SINK, lambda v: value)


def _home(part: Term) -> Vertex:
    """The vertex of which a number speaks."""
    own = [x for x in part.args if isinstance(x, Vertex)] if part.op == "apply" else []
    return own[0] if own else SINK


def _moves(
    goal: Goal,
    whole: Addend,
    parts: Sequence[Any],
    blocks: Sequence[Function],
    relations: Sequence[Function],
) -> Iterator[Addend]:
    """Addends whose value is 0."""
    v, u = variable(Vertex, "v"), variable(Vertex, "u")
    pairs: list[Formula] = []
    for part in (x for x in parts if x.op == "total"):
        for term in (Sum(part)(v), *addends(Sum(part)(v))):
            if (pair := counted(term, u)) is not None:
                pairs.append(pair)
    pairs += [cell(v, u), *[relation(v, u) for relation in relations]]
    for block in blocks[:2]:
        pairs += [adjacent(v, u) & (block(v) < block(u))]
    for pair in pairs:
        yield schemas.transfer(as_relation(pair, v, u))
    for part in parts:
        if part.op == "count":
            yield _at_the_sink(part) + -_addend(part)
        elif (body := plain_meaning(part)) is not None and body.op == "count":
            yield schemas.spread(Sum(body)) + -_addend(part)
        elif part.op == "apply" and _home(part) is not SINK:
            yield _at_the_sink(part) + -_addend(part)
    for x in (x for x in goal.variables if isinstance(x, Vertex)):
        own = schemas.lump(x, whole.at)
        yield -own + _at_the_sink(own.value)
    ends = [v < u, v == SINK, u == SINK]
    for cut in (
        *[block(v) < block(u) for block in blocks[:1]],
        *[block(u) < block(v) for block in blocks[:1]],
        *ends,
    ):
        for pair in pairs:
            yield schemas.transfer(as_relation(all_of(pair, cut), v, u))


def as_relation(pair: Formula, v: Term, u: Term) -> Relation:
    return lambda a, b: instantiate(pair, {v: a, u: b})
