"""Relations between counts and sums that hold on the samples, each with a plan for its proof.

Z3 knows nothing of a count but what a fact says, and the facts have too many instances to offer
them all. So it is told what the samples suggest, and only the guesses that it needs get proved.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement, product
from typing import Any

import numpy as np

from ewlogic.logic.functions import Function
from ewlogic.logic.statements import column, row
from ewlogic.logic.terms import (
    LAST,
    SINK,
    TRUE,
    Formula,
    Number,
    Term,
    Vertex,
    all_of,
    checked,
    every,
    free_variables,
    some,
    variable,
)
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Use, each, fact
from ewlogic.searching.goals import Goal, goal_of
from ewlogic.searching.samples import LABELS, Samples, Table
from ewlogic.searching.sums import Sum, Sums, has_sum

MOST_POINTS = 2000
MOST_GUESSES = 250


@dataclass(frozen=True, eq=False)
class Guess:
    """`goal` follows from `premise`, which compares vertex by vertex, and from the `facts`."""

    goal: Goal
    premise: Goal
    facts: tuple[Use, ...]

    @property
    def is_nested(self) -> bool:
        return has_sum(self.premise.then)


Plan = tuple[Formula, Formula, Sequence[Use]]


class Points:
    """Samples, each with values for some variables. Those that meet the guard are not left out."""

    def __init__(self, samples: Samples, variables: Sequence[Term], guard: Sequence[Formula]):
        self._samples, random = samples, np.random.default_rng(0)
        many = 20 * MOST_POINTS
        self.sample = random.integers(len(samples.sizes), size=many)
        self.at = {v: random.integers(samples.sizes[self.sample] + 1) for v in variables}
        kept = np.union1d(np.flatnonzero(self.meeting(guard))[:MOST_POINTS], range(MOST_POINTS))
        self.sample, self.at = self.sample[kept], {v: x[kept] for v, x in self.at.items()}

    def meeting(self, conditions: Sequence[Formula]) -> Table:
        met = np.ones(len(self.sample), bool)
        for condition in conditions:
            variables, table = self._samples.table(condition)
            met &= table[self.sample, *[self.at[v] for v in variables]] != 0
        return met

    def terms_of(self, found: Sum) -> Table:
        """By point, the sum's term at each vertex."""
        member, labels = variable(Vertex), np.arange(LABELS)
        variables, table = self._samples.table(found(member))
        at = [labels if v is member else self.at[v][:, None] for v in variables]
        is_vertex = labels <= self._samples.sizes[self.sample, None]
        terms: Table = table[self.sample[:, None], *at] * is_vertex
        return terms.astype(np.int16)


def guesses(
    sums: Sums, guard: tuple[Formula, ...], layerings: Sequence[Function], samples: Samples
) -> list[Guess]:
    """Those that need no condition come first."""
    variables, every_sum = (*sums.goal.variables, sums.other), sums.with_helpers
    points = Points(samples, variables, guard)
    anchors = {v for x in every_sum for v in free_variables(x.term)}
    conditions: list[tuple[Formula, ...]] = [(), guard]
    for v in variables:
        if isinstance(v, Vertex) and v in anchors:
            sides = [(v != SINK,), (row(v),), (column(v),), (row(v), v != SINK)]
            cases = [v == SINK, v == LAST, *[block(v) == 1 for block in layerings[:1]]]
            cases += sums.conditions if v is sums.other else []
            conditions += [(*guard, *side) for side in (*sides, *zip(cases))]
    masks = np.array([points.meeting(condition) for condition in conditions])
    found: list[tuple[int, Plan]] = []
    for is_count in (False, True):
        if alike := [x for x in every_sum if x.is_count == is_count]:
            found += _relations(alike, np.array([points.terms_of(x) for x in alike]), masks)
    found.sort(key=lambda pair: pair[0])
    return [_guess(variables, conditions[index], plan) for index, plan in found[:MOST_GUESSES]]


def _guess(variables: Sequence[Term], guard: Sequence[Formula], plan: Plan) -> Guess:
    then, premise, uses = plan
    return Guess(goal_of(variables, guard, then), goal_of(variables, guard, premise), tuple(uses))


def _relations(sums: Sequence[Sum], terms: Table, masks: Table) -> Iterator[tuple[int, Plan]]:
    """Each relation that does not follow from others, under the weakest conditions that give it."""

    packed = np.packbits(masks, axis=-1)

    def always(is_true: Any) -> Any:
        """From truth by point, in the last axis, to truth by condition."""
        return ~(np.packbits(~is_true, axis=-1)[..., None, :] & packed).any(axis=-1)

    below = np.array([always((mine <= terms).all(axis=2)) for mine in terms])
    is_zero, values = always(~terms.any(axis=2)), terms.sum(axis=2)
    bounds = [(always(test(values)), plan) for test, plan in _BOUNDS] if sums[0].is_count else []
    # A random linear form of the terms: where the forms add up, so do the terms.
    weights = np.random.default_rng(0).integers(2**20, size=terms.shape[1:])
    forms = (terms * weights).sum(axis=2) @ masks.T.astype(np.int64)
    for index, mask in enumerate(masks):
        weaker = [k for k in range(index) if (masks[k] >= mask).all()]
        if not mask.any() or any((masks[k] == mask).all() for k in weaker):
            continue

        def is_new(holds: Table, index: int = index, weaker: list[int] = weaker) -> bool:
            return bool(holds[index] and not holds[weaker].any())

        first: dict[int, int] = {}
        for a, found in enumerate(sums):
            if is_zero[a, index]:
                if is_new(is_zero[a]):
                    yield index, _zero(found)
            elif (b := first.setdefault(forms[a, index], a)) != a and is_new(forms[a] == forms[b]):
                yield index, _equal(found, sums[b])
        kept = list(first.values())
        for a in kept:
            yield from ((index, plan(sums[a])) for holds, plan in bounds if is_new(holds[a]))
            if not sums[a].is_count and is_new(always((terms[a] >= 0).all(axis=1))):
                yield index, _not_negative(sums[a])
        less = below[:, :, index] & ~below[:, :, index].T
        for a, b in product(kept, repeat=2):
            if less[a, b] and is_new(below[a, b]) and not (less[a, kept] & less[kept, b]).any():
                yield index, _smaller(sums[a], sums[b])
        for a, b in combinations_with_replacement(kept, 2):
            c = first.get(forms[a, index] + forms[b, index])
            if c is not None and is_new(forms[a] + forms[b] == forms[c]):
                yield index, _added(sums[a], sums[b], sums[c])


def _agree(a: Sum, b: Sum) -> Formula:
    return every(lambda v: a(v).iff(b(v)) if a.is_count else a(v) == b(v))


def _zero(a: Sum) -> Plan:
    if a.is_count:
        return a.term == 0, every(lambda v: ~a(v)), [fact(facts.positive_count, a)]
    return a.term == 0, every(lambda v: a(v) == 0), [fact(facts.sum_of_sums, a, a, a)]


def _not_negative(a: Sum) -> Plan:
    def doubled(v: Vertex) -> Number:
        return checked(Number, a(v) + a(v))

    uses = [fact(facts.sum_of_sums, a, a, doubled), fact(facts.smaller_terms, a, doubled)]
    then = (a.term >= 0) & (a.term > 0).iff(some(lambda v: a(v) > 0))
    return then, every(lambda v: a(v) >= 0), [*uses, fact(facts.smaller_terms, doubled, a)]


def _equal(a: Sum, b: Sum) -> Plan:
    if a.is_count:
        return a.term == b.term, _agree(a, b), [fact(facts.equal_sets, a, b)]
    uses = [fact(facts.smaller_terms, a, b), fact(facts.smaller_terms, b, a)]
    return a.term == b.term, _agree(a, b), uses


def _smaller(a: Sum, b: Sum) -> Plan:
    then = (a.term <= b.term) & (a.term == b.term).implies(_agree(a, b))
    if a.is_count:
        uses = [fact(source, a, b) for source in (facts.subset, facts.proper_subset)]
        return then, every(lambda v: a(v).implies(b(v))), uses
    return then, every(lambda v: a(v) <= b(v)), [fact(facts.smaller_terms, a, b)]


def _added(a: Sum, b: Sum, both: Sum) -> Plan:
    then = a.term + b.term == both.term
    if a.is_count:
        premise = every(lambda v: ~(a(v) & b(v)) & both(v).iff(a(v) | b(v)))
        return then, premise, [fact(facts.disjoint_union, a, b, both)]
    return then, every(lambda v: a(v) + b(v) == both(v)), [fact(facts.sum_of_sums, a, b, both)]


def _without_one(a: Sum) -> list[Use]:
    """The facts that tell whether a set has no member, one, or more."""

    def rest(x: Vertex) -> Callable[[Vertex], Formula]:
        return lambda v: a(v) & (v != x)

    return [
        fact(facts.positive_count, a),
        each(lambda x: fact(facts.one_more, rest(x), x, a)),
        each(lambda x: fact(facts.positive_count, rest(x))),
    ]


def _has_two(a: Sum) -> Formula:
    return some(lambda u, v: all_of(a(u), a(v), u != v))


def one_or_more(sums: Sums) -> Iterator[Guess]:
    """True of every set, so it needs no samples."""
    for a in sums.own:
        if a.is_count and not sums.is_general(a.term):
            plan = (a.term > 1).iff(_has_two(a)), TRUE, _without_one(a)
            yield _guess((*sums.goal.variables, sums.other), (), plan)


_BOUNDS: list[tuple[Callable[[Table], Table], Callable[[Sum], Plan]]] = [
    (lambda x: x > 0, lambda a: (a.term > 0, some(a), [fact(facts.positive_count, a)])),
    (lambda x: x <= 1, lambda a: (a.term <= 1, ~_has_two(a), _without_one(a))),
    (lambda x: x > 1, lambda a: (a.term > 1, _has_two(a), _without_one(a))),
]
