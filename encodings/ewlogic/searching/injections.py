"""Comparing two counts by giving each member of one set a partner of its own in the other."""

import operator
from collections.abc import Iterator, Sequence
from itertools import permutations

from ewlogic.lemmas.general.blocks import blocks_before
from ewlogic.logic.functions import Function, Relation, Vertices
from ewlogic.logic.terms import (
    SINK,
    Formula,
    Vertex,
    all_of,
    count,
    every,
    free_variables,
    some,
    variable,
)
from ewlogic.searching.goals import Goal, goal_of, key_of, subterms
from ewlogic.searching.guesses import Guess, Plan
from ewlogic.searching.merging import as_relation, comparisons, opened_number, signed_parts
from ewlogic.searching.samples import Samples
from ewlogic.searching.schemas import Injection, nearly_contained
from ewlogic.searching.sums import Sum

MOST_SETS, MOST_VARIABLES, MOST_RELATIONS = 3, 2, 30


def injections(
    goal: Goal,
    blocks: Sequence[Function],
    relations: Sequence[Function],
    orders: Sequence[Relation],
    samples: Samples,
) -> Iterator[Guess]:
    """For any two counts that the conclusion compares, a relation that does it on the samples."""
    parts = [
        x
        for whole in comparisons(goal, [goal.then])
        for side in whole.args
        for _, x in signed_parts(side)
    ]
    # The number of a block is a count too: that of the blocks before it.
    parts = [
        blocks_before(*x.args) if x.op == "apply" and x.args[0] in blocks else x for x in parts
    ]
    bodies = [opened_number(x) for x in parts]
    sets = list({key_of(x): Sum(x) for x in bodies if x.op == "count"}.values())[:MOST_SETS]
    if len(goal.variables) > MOST_VARIABLES:
        return

    def holds(formula: Formula) -> bool:
        return samples.holds(Goal(goal.variables, goal.guard, formula).closed)

    for a, b in permutations(sets, 2):
        spare = 0 if holds(a.term <= b.term) else 1
        if holds(every(lambda v, a=a, b=b: a(v).implies(b(v)))) or not holds(
            a.term <= b.term + spare
        ):
            continue
        for related in list(_candidates(goal, a, b, blocks, relations, orders))[:MOST_RELATIONS]:
            plans = (x for x in _plans(goal, a, b, related, spare) if holds(x[1]))
            if plan := next(plans, None):
                then, premise = (goal_of(goal.variables, goal.guard, x) for x in plan[:2])
                yield Guess(then, premise, tuple(plan[2]))
                break


def _plans(goal: Goal, a: Sum, b: Sum, related: Relation, spare: int) -> Iterator[Plan]:
    whole = Injection(a, b, related)
    if not spare:
        uses = [whole.schema.use(goal.variables)]
        yield whole.conclusion, whole.covers & whole.is_one_to_one, uses
        return

    def is_left(v: Vertex) -> Formula:
        return all_of(a(v), ~whole.has_image(v))

    # All members have a partner but the sink, or but any one.
    but_sink = Injection(lambda v: a(v) & (v != SINK), b, related)
    is_alone = every(lambda u, v: (is_left(u) & is_left(v)).implies(u == v))
    for most, premise in (
        (but_sink, but_sink.covers & but_sink.is_one_to_one),
        (Injection(whole.has_image, b, related), is_alone & whole.is_one_to_one),
    ):
        schemas = most.schema, nearly_contained(a, Sum(count(most.source)))
        yield a.term <= b.term + 1, premise, [x.use(goal.variables) for x in schemas]


def _candidates(
    goal: Goal,
    a: Vertices,
    b: Vertices,
    blocks: Sequence[Function],
    relations: Sequence[Function],
    orders: Sequence[Relation],
) -> Iterator[Relation]:
    def is_next(less: Relation, between: Vertices | None) -> Relation:
        def related(u: Vertex, w: Vertex) -> Formula:
            return less(u, w) & ~some(
                lambda x: all_of(less(u, x), less(x, w), *([between(x)] if between else []))
            )

        return related

    u, w = variable(Vertex, "u"), variable(Vertex, "w")
    found: list[Relation] = [*relations]
    for block in blocks[:1]:
        found += [as_relation(x, u, w) for x in (block(u) == block(w), block(u) + 1 == block(w))]
    found += [
        is_next(less, between)
        for between in (None, lambda x: a(x) | b(x))
        for less in (*orders, operator.lt)
    ]
    own = set(goal.variables)
    for part in (
        x for x in subterms(goal.then) if isinstance(x, Formula) and x.op in ("and", "apply")
    ):
        loose = [v for v in dict.fromkeys(free_variables(part)) if v not in own]
        if list(map(type, loose)) == [Vertex, Vertex]:
            found.append(as_relation(part, *loose))
    for related in found:
        yield related
        yield as_relation(related(w, u), u, w)
