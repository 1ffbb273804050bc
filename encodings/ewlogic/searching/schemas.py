"""What is true of all counts and sums, as a lemma about the ones at hand.

A lemma takes only named functions, so none can speak of "any set". Each function here states such
a lemma for given sets, with the facts that prove it, and the kernel checks it like any other.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import combinations

from ewlogic.logic.functions import Numbers, Relation, Vertices
from ewlogic.logic.statements import Part, column, row
from ewlogic.logic.terms import (
    SIZE,
    TRUE,
    Formula,
    Number,
    Term,
    Vertex,
    all_of,
    choose,
    count,
    every,
    for_all,
    free_variables,
    number,
    some,
    variable,
)
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Lemma, Use, fact
from ewlogic.searching.goals import STEP, Existing, subterms
from ewlogic.searching.sums import SUMS, Sum


@dataclass(frozen=True, eq=False)
class Schema:
    says: str
    then: Formula
    facts: Sequence[Use]
    # What it asks of each vertex, where that may be worth a step of its own.
    premise: Formula | None = None
    # Where it is wanted, if not at the variables of `then` themselves.
    arguments: Mapping[Term, Term] = field(default_factory=dict)

    @cached_property
    def lemma(self) -> Lemma:
        variables = list(dict.fromkeys(free_variables(self.then)))
        parameters = Existing(STEP, all_of(self.then, *[x.formula for x in self.facts]), variables)
        part = Part(STEP, [], self.then)
        sums = [x for x in subterms(self.then) if x.op in SUMS]
        shares = any(x.op == "every" for whole in sums for x in subterms(whole))
        return Lemma(self.says, part, tuple(self.facts), frozenset(), parameters, shares)

    def use(self, fixed: Sequence[Term]) -> Use:
        """For all values of the variables that are not among the `fixed` ones."""
        assert self.lemma.parameters is not None
        at = [self.arguments.get(v, v) for v in self.lemma.variables]
        general = [v for v in dict.fromkeys(at) if v.op == "variable" and v not in set(fixed)]
        return replace(self.lemma(*self.lemma.parameters.unknowns, *at), variables=tuple(general))


@dataclass(frozen=True, eq=False)
class Addend:
    """A number, and a term for each vertex. The `facts` show that the terms add up to it."""

    value: Number
    at: Numbers
    facts: tuple[Use, ...] = ()

    def __add__(self, other: Addend) -> Addend:
        def at(v: Vertex) -> Number:
            return self.at(v) + other.at(v)

        added = fact(facts.sum_of_sums, self.at, other.at, at)
        return Addend(self.value + other.value, at, (*self.facts, *other.facts, added))

    def __neg__(self) -> Addend:
        def at(v: Vertex) -> Number:
            return -self.at(v)

        cancel = fact(facts.sum_of_sums, self.at, at, NOTHING.at)
        return Addend(-self.value, at, (*self.facts, *NOTHING.facts, cancel))


def _zero(v: Vertex) -> Number:
    return number(0)


NOTHING = Addend(number(0), _zero, (fact(facts.sum_of_sums, _zero, _zero, _zero),))


def added(addends: Sequence[Addend]) -> Addend:
    return reduce(Addend.__add__, addends) if addends else NOTHING


def spread(whole: Sum) -> Addend:
    if not whole.is_count:
        return Addend(whole.term, whole)
    return Addend(whole.term, lambda v: choose(whole(v), 1, 0), (fact(facts.sum_of_ones, whole),))


def lump(x: Vertex, value: Numbers) -> Addend:
    """The value at x, and nothing elsewhere."""

    def at(v: Vertex) -> Number:
        return choose(v == x, value(v), 0)

    return Addend(value(x), at, (fact(facts.single_term, at, x),))


def either(condition: Formula, a: Addend, b: Addend) -> Addend:
    def at(v: Vertex) -> Number:
        return choose(condition, a.at(v), b.at(v))

    same = [fact(facts.smaller_terms, *pair) for x in (a, b) for pair in ((at, x.at), (x.at, at))]
    return Addend(choose(condition, a.value, b.value), at, (*a.facts, *b.facts, *same))


def one_each() -> Addend:
    ones = spread(Sum(count(lambda v: TRUE)))
    return Addend(SIZE + 1, ones.at, (*ones.facts, fact(facts.vertex_count)))


def transfer(pairs: Relation) -> Addend:
    """In each pair, the first vertex gains 1 and the second loses it."""

    def gains(v: Vertex) -> Number:
        return count(lambda u: pairs(v, u))

    def loses(v: Vertex) -> Number:
        return count(lambda u: pairs(u, v))

    def net(v: Vertex) -> Number:
        return gains(v) - loses(v)

    uses = fact(facts.double_counting, pairs), fact(facts.sum_of_sums, net, loses, gains)
    return Addend(number(0), net, uses)


def _distinct(many: int) -> tuple[list[Vertex], Formula]:
    vertices = [variable(Vertex, name) for name in "xyz"[:many]]
    return vertices, all_of(*[a != b for a, b in combinations(vertices, 2)])


def _has_members(members: Vertices, many: int) -> Formula:
    vertices, differ = _distinct(many)
    return ~for_all(vertices, ~all_of(*map(members, vertices), *differ.args))


def _without(members: Vertices, left_out: Sequence[Vertex]) -> Vertices:
    return lambda v: all_of(members(v), *[v != x for x in left_out]) if left_out else members(v)


def _peeled(members: Vertices, many: int) -> list[Use]:
    """The facts that tell whether a set has so many members: take them out one by one."""
    vertices, uses = _distinct(many - 1)[0], [fact(facts.positive_count, members)]
    for k, x in enumerate(vertices):
        out = tuple(vertices[: k + 1])
        rest, before = _without(members, out), _without(members, out[:-1])
        steps = fact(facts.one_more, rest, x, before), fact(facts.positive_count, rest)
        uses += [replace(use, variables=out) for use in steps]
    return uses


def members_count(a: Sum, many: int) -> Schema:
    then = (a.term >= 0) & _has_members(a, many).implies(a.term >= many)
    says = f"A count is never negative, and a set with {many} or more members counts at least that."
    return Schema(says, then, _peeled(a, many))


def count_has_members(a: Sum, many: int) -> Schema:
    then = (a.term >= many).implies(_has_members(a, many))
    return Schema(f"A set that counts {many} or more has as many members.", then, _peeled(a, many))


def _compared(a: Number, b: Number, is_below: Formula, is_strict: Formula) -> Formula:
    return is_below.implies((a <= b) & is_strict.implies(a < b))


def contained(a: Sum, b: Sum) -> Schema:
    is_subset, misses = every(lambda v: a(v).implies(b(v))), some(lambda v: b(v) & ~a(v))
    return Schema(
        "A subset counts no more than the whole, and less if it misses a member.",
        _compared(a.term, b.term, is_subset, misses),
        [fact(facts.subset, a, b), fact(facts.proper_subset, a, b)],
        is_subset,
    )


def term_by_term(a: Addend, b: Addend) -> Schema:
    is_below, is_strict = every(lambda v: a.at(v) <= b.at(v)), some(lambda v: a.at(v) < b.at(v))
    return Schema(
        "Counts and sums may be compared vertex by vertex.",
        _compared(a.value, b.value, is_below, is_strict),
        [*a.facts, *b.facts, fact(facts.smaller_terms, a.at, b.at)],
        is_below,
    )


def nearly_contained(a: Sum, b: Sum) -> Schema:
    def both(v: Vertex) -> Formula:
        return all_of(a(v), b(v))

    def only(one: Sum, other: Sum) -> Vertices:
        return lambda v: one(v) & ~other(v)

    uses = [fact(facts.disjoint_union, both, only(x, y), x) for x, y in ((a, b), (b, a))]
    then = _compared(a.term, b.term + 1, ~_has_members(only(a, b), 2), some(only(b, a)))
    return Schema(
        "A set with at most one member outside another counts at most one more.",
        then,
        [*uses, *_peeled(only(a, b), 2), fact(facts.positive_count, only(b, a))],
    )


def all_pairs(relation: Relation) -> Schema:
    """Z3 takes "for all" only at terms that it has met. This shows it the relation at each pair."""

    def by_side(v: Vertex, holds: Formula) -> Formula:
        return (row(v) & holds) | (column(v) & holds)

    def from_one(u: Vertex) -> Formula:
        return every(lambda v: relation(u, v).iff(by_side(v, relation(u, v))))

    then = every(lambda u: by_side(u, from_one(u)))
    return Schema("Of two related vertices, each is a row or a column.", then, [])


def _some_terms(
    says: str, whole: Addend, many: int, said: Callable[[Sequence[Vertex], Number], Formula]
) -> Schema:
    vertices, differ = _distinct(many)
    part = added([lump(x, whole.at) for x in vertices])
    bounds = [fact(facts.smaller_terms, x.at, y.at) for x, y in ((part, whole), (whole, part))]
    then = differ.implies(said(vertices, part.value))
    return Schema(says, then, [*whole.facts, *part.facts, *bounds])


def terms_bound_the_sum(whole: Addend, many: int) -> Schema:
    return _some_terms(
        "A sum with no negative term is at least any part of it.",
        whole,
        many,
        lambda _, part: every(lambda v: whole.at(v) >= 0).implies(part <= whole.value),
    )


def few_terms(whole: Addend, many: int) -> Schema:
    def said(vertices: Sequence[Vertex], part: Number) -> Formula:
        elsewhere = _without(lambda v: whole.at(v) != 0, vertices)
        return some(elsewhere) | (part == whole.value)

    return _some_terms("Only the terms other than 0 matter to a sum.", whole, many, said)


@dataclass(frozen=True, eq=False)
class Injection:
    source: Vertices
    target: Vertices
    related: Relation

    def pairs(self, u: Vertex, w: Vertex) -> Formula:
        return all_of(self.source(u), self.target(w), self.related(u, w))

    def has_image(self, u: Vertex) -> Formula:
        return some(lambda w: self.pairs(u, w))

    @property
    def covers(self) -> Formula:
        return every(
            lambda u: self.source(u).implies(some(lambda w: self.target(w) & self.related(u, w)))
        )

    @property
    def is_one_to_one(self) -> Formula:
        return every(lambda u, v, w: (self.pairs(u, w) & self.pairs(v, w)).implies(u == v))

    @property
    def misses(self) -> Formula:
        return some(lambda w: self.target(w) & ~some(lambda u: self.pairs(u, w)))

    @property
    def conclusion(self) -> Formula:
        few, many = count(self.source), count(self.target)
        return (few <= many) & self.misses.implies(few < many)

    @property
    def schema(self) -> Schema:
        v, few, many = variable(Vertex, "v"), Sum(count(self.source)), Sum(count(self.target))
        images, origins = (
            Sum(count(lambda w: self.pairs(v, w))),
            Sum(count(lambda u: self.pairs(u, v))),
        )
        local = [
            members_count(images, 1),
            count_has_members(origins, 1),
            count_has_members(origins, 2),
        ]
        around = [x for x in free_variables(all_of(self.pairs(v, v))) if x is not v]
        return Schema(
            "If each member of a set has a partner of its own in another, it counts no more.",
            (self.covers & self.is_one_to_one).implies(self.conclusion),
            [
                *[x.use(around) for x in local],
                *spread(few).facts,
                *spread(many).facts,
                fact(facts.double_counting, self.pairs),
                fact(
                    facts.smaller_terms, spread(few).at, lambda u: count(lambda w: self.pairs(u, w))
                ),
                fact(
                    facts.smaller_terms,
                    lambda w: count(lambda u: self.pairs(u, w)),
                    spread(many).at,
                ),
            ],
        )
