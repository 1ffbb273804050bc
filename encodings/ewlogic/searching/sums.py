"""The counts and sums that bear on a goal, and others that help to relate them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Any

from ewlogic.logic.functions import Defined, Function, Sorts, functions_in
from ewlogic.logic.terms import (
    SINK,
    TRUE,
    Formula,
    Number,
    Term,
    Vertex,
    any_of,
    choose,
    count,
    free_variables,
    instantiate,
    variable,
)
from ewlogic.paper.orders import earlier_neighbours
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Use, fact
from ewlogic.searching.goals import Goal, is_open, key_of, meaning, subterms

# Only so many sums of a goal get helpers: the work grows as the cube of their number.
MOST_WITH_HELPERS = 6
MOST_CONDITIONS = 12
_ATOMS = ("apply", "equal", "at_most", "same", "smaller")
SUMS = ("count", "total")


@dataclass(frozen=True, eq=False)
class Sum:
    """A count or a total. Called at a vertex, it gives the condition or the term there."""

    term: Any

    def __call__(self, v: Vertex) -> Any:
        return instantiate(self.term.args[1], {self.term.args[0]: v})

    @property
    def is_count(self) -> bool:
        return bool(self.term.op == "count")


def has_sum(term: Term, kinds: Sequence[str] = SUMS) -> bool:
    """Whether a count or a total stands in it, or in a definition that is not opaque."""
    applied = list(dict.fromkeys(functions_in(term)))
    opened = [f for f in applied if isinstance(f, Defined) and is_open(f)]
    is_shown = any(part.op in kinds for part in subterms(term))
    return is_shown or any(f.start is None and has_sum(f.body, kinds) for f in opened)


class Sums:
    """`other` stands for any vertex, where a sum depends on one that is not the goal's own."""

    def __init__(
        self,
        goal: Goal,
        terms: Sequence[Term],
        pool: Sequence[Function],
        blocks: Sequence[Function],
    ) -> None:
        self._blocks = blocks
        self.goal, self.other, self._pool = goal, variable(Vertex, "x"), pool
        self._anchors: dict[Term, None] = {}
        self._terms = terms
        self.of_goal = {key_of(x.term) for x in self._under(goal.formula)}
        self.own = _distinct(found for term in terms for found in self._under(term))
        self._totals = [x for x in self.own if not x.is_count][:MOST_WITH_HELPERS]
        self._vertices = [v for v in self._anchors if isinstance(v, Vertex)]

    def cite(self, source: Callable[..., Formula], *arguments: Any) -> Use:
        use = fact(source, *arguments)
        return replace(use, variables=(self.other,)) if self.is_general(use.formula) else use

    def is_general(self, term: Term) -> bool:
        return self.other in set(free_variables(term))

    @cached_property
    def known(self) -> list[Sum]:
        """The other sums of which the lemmas speak, at the vertices that matter to the goal."""
        places: dict[Sorts, list[list[Vertex]]]
        places = {(Vertex,): [[v] for v in self._vertices], (): [[]] * bool(self._totals)}
        found = [
            x
            for f in self._pool
            if isinstance(f, Defined) and f.gives is Number
            for at in places.get(f.takes, [])
            for x in self._under(f(*at))
        ]
        return _distinct([*self.own, *found])[len(self.own) :]

    @property
    def links(self) -> list[Use]:
        """The facts that tie the helpers to the goal's own sums."""
        return [x for x in self._helpers if isinstance(x, Use)]

    @property
    def with_helpers(self) -> list[Sum]:
        return _distinct(
            [*self.own, *self.known, *[x for x in self._helpers if isinstance(x, Sum)]]
        )

    @cached_property
    def _helpers(self) -> list[Sum | Use]:
        counts = [x for x in self.own if x.is_count][:MOST_WITH_HELPERS]
        everyone = [Sum(count(lambda v: TRUE)), Sum(count(lambda v: v != SINK))]
        v = variable(Vertex, "v")
        single = [Sum(Number("count", v, v == at)) for at in (SINK, *self._vertices)]
        found: list[Sum | Use] = [*everyone, fact(facts.vertex_count), *single, *_combined(counts)]
        if self._totals:
            ranging = [x for x in counts if not self.is_general(x.term)]
            for x in (*ranging, *everyone):
                found += [Sum(Number("total", v, choose(x(v), 1, 0))), fact(facts.sum_of_ones, x)]
            # Each edge is counted once at its later end, which bounds many a sum.
            edges = [Sum(Number("total", v, f(v))) for f in map(earlier_neighbours, self._blocks)]
            found += [helper for x in (*self._totals, *edges[:1]) for helper in self._parts_of(x)]
            merged = (
                _as_terms(part, v) for part in subterms(self.goal.formula) if part.op == "add"
            )
            found += [
                Sum(Number("total", v, x))
                for x in merged
                if x is not None and self._is_at_hand(x, v)
            ]
        return found

    def _is_at_hand(self, term: Term, *bound: Term) -> bool:
        return set(free_variables(term)) <= {*self.goal.variables, *bound}

    @property
    def conditions(self) -> list[Formula]:
        """What the goal and the hypotheses say of some vertex, said of `other`."""
        found: dict[Hashable, Formula] = {}
        for part in (part for term in self._terms for part in subterms(term)):
            loose = self._loose(part)
            if (
                isinstance(part, Formula)
                and part.op in _ATOMS
                and list(map(type, loose)) == [Vertex]
            ):
                atom = instantiate(part, {loose[0]: self.other})
                found |= {key_of(x): x for x in (atom, ~atom)}
        return list(found.values())[:MOST_CONDITIONS]

    def _loose(self, term: Term) -> list[Term]:
        own = set(self.goal.variables)
        return list(dict.fromkeys(v for v in free_variables(term) if v not in own))

    def _parts_of(self, whole: Sum) -> Iterator[Sum | Use]:
        v = variable(Vertex, "v")
        yield whole
        for part in addends(whole(v)):
            yield Sum(Number("total", v, part))
        for at in (SINK, *[x for x in self.goal.variables if isinstance(x, Vertex)]):
            alone = Sum(Number("total", v, choose(v == at, whole(v), 0)))
            yield from (alone, self.cite(facts.single_term, alone, at))
            yield Sum(Number("total", v, choose(v == at, 0, whole(v))))
        w = variable(Vertex, "w")
        if (pair := counted(whole(v), w)) is not None:
            # A sum of counts is a count of pairs: by either member, or by the smaller one.
            def related(a: Vertex, b: Vertex) -> Formula:
                return instantiate(pair, {v: a, w: b})

            def downward(a: Vertex, b: Vertex) -> Formula:
                return related(a, b) & (a >= b)

            up = count(lambda u: related(v, u) & (v < u))
            moved = count(lambda u: downward(u, v))
            yield Sum(Number("total", v, up))
            yield Sum(Number("total", v, up + moved))
            for pairs in (related, downward):
                use = self.cite(facts.double_counting, pairs)
                yield use
                yield from (Sum(x) for x in subterms(use.formula) if x.op == "total")

    def _under(self, term: Term) -> Iterator[Sum]:
        if term.op in SUMS and list(map(type, loose := self._loose(term))) in ([], [Vertex]):
            renamed = instantiate(term, dict.fromkeys(loose, self.other))
            self._anchors |= dict.fromkeys(free_variables(renamed))
            yield Sum(renamed)
        if term.op == "apply":
            function, *arguments = term.args
            own = [x for x in arguments if x in set(self.goal.variables)]
            if function.gives is Number and function.takes == (Vertex,):
                self._anchors[own[0] if own else self.other] = None
            if is_open(function):
                # Z3 knows a definition's sum as a function of its variables, whatever is put in.
                is_plain = len(set(own)) == len(own)
                at = [x if is_plain and x in set(own) else variable(type(x)) for x in arguments]
                if (body := meaning(function(*at))) is not None:
                    yield from self._under(body)
        for arg in term.args:
            if isinstance(arg, Term):
                yield from self._under(arg)


def _distinct(sums: Iterable[Sum]) -> list[Sum]:
    return list({key_of(x.term): x for x in sums}.values())


def _as_terms(number: Term, v: Vertex) -> Number | None:
    """A term at v whose sum over all vertices is the number, if it is made of sums and of n."""
    if number.op in SUMS:
        term: Any = instantiate(number.args[1], {number.args[0]: v})
        return choose(term, 1, 0) if number.op == "count" else term
    if number.op == "size":
        return choose(v != SINK, 1, 0)
    if number.op in ("add", "negate"):
        parts = [_as_terms(part, v) for part in number.args]
        return None if any(part is None for part in parts) else Number(number.op, *parts)
    body = meaning(number)
    return None if body is None else _as_terms(body, v)


def _combined(counts: Sequence[Sum]) -> Iterator[Sum]:
    """The parts into which two sets cut each other."""
    v = variable(Vertex, "v")
    for a, b in combinations([x(v) for x in counts[:3]], 2):
        yield from (Sum(Number("count", v, part)) for part in (a & b, a & ~b, b & ~a))


def addends(term: Number) -> Iterator[Number]:
    if term.op in ("add", "negate"):
        for part in term.args:
            yield part
            yield from addends(part)
    elif isinstance(body := meaning(term), Number):
        yield from addends(body)
    elif term.op == "choose":
        condition, then, otherwise = term.args
        yield from (choose(condition, part, 0) for part in (then, *addends(then)))
        yield from (choose(condition, 0, part) for part in (otherwise, *addends(otherwise)))


def counted(term: Term, member: Vertex) -> Formula | None:
    """The condition on `member` that a number may count. The samples will tell if it does."""
    if term.op == "constant" and term.args[0] == 0:
        return ~TRUE
    if term.op in ("count", "total"):
        body: Term = instantiate(term.args[1], {term.args[0]: member})
        if isinstance(body, Formula):
            return body
        return body.args[0] if body.op == "choose" and _is_indicator(body) else None
    if term.op == "choose":
        condition, then, otherwise = term.args[0], *[counted(x, member) for x in term.args[1:]]
        if then is None or otherwise is None:
            return None
        return any_of(condition & then, ~condition & otherwise)
    if term.op == "add":
        is_less = term.args[1].op == "negate"
        a, b = (
            counted(x, member)
            for x in (term.args[0], term.args[1].args[0] if is_less else term.args[1])
        )
        return None if a is None or b is None else a & ~b if is_less else a | b
    inner = meaning(term)
    return counted(inner, member) if inner is not None and is_open(term.args[0]) else None


def _is_indicator(choice: Term) -> bool:
    return [x.args if x.op == "constant" else None for x in choice.args[1:]] == [(1,), (0,)]
