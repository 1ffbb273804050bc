"""The counts and sums that bear on a goal, and others that help to relate them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Any

from ewlogic.logic.functions import Defined, Function, functions_in
from ewlogic.logic.terms import (
    SINK,
    TRUE,
    Formula,
    Number,
    Term,
    Vertex,
    choose,
    count,
    free_variables,
    instantiate,
    variable,
)
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Use, fact
from ewlogic.searching.goals import Goal, key_of, meaning
from ewlogic.searching.selection import OPAQUE

# Only so many sums of a goal get helpers: the work grows as the cube of their number.
MOST_WITH_HELPERS = 6
SUMS = ("count", "total")


@dataclass(frozen=True, eq=False)
class Sum:
    """A count or a total. Called at a vertex, it gives the condition or the term there."""

    term: Number

    def __call__(self, v: Vertex) -> Any:
        return instantiate(self.term.args[1], {self.term.args[0]: v})

    @property
    def is_count(self) -> bool:
        return self.term.op == "count"


def has_sum(term: Term) -> bool:
    """Whether a count or a total stands in it, or in a definition that is not opaque."""

    def shows_sum(part: object) -> bool:
        return isinstance(part, Term) and (part.op in SUMS or any(map(shows_sum, part.args)))

    applied = list(dict.fromkeys(functions_in(term)))
    opened = [f for f in applied if isinstance(f, Defined) and f.definition.name not in OPAQUE]
    return shows_sum(term) or any(f.start is None and has_sum(f.body) for f in opened)


class Sums:
    """`other` stands for any vertex, where a sum depends on one that is not the goal's own."""

    def __init__(self, goal: Goal, terms: Sequence[Term], pool: Sequence[Function]) -> None:
        self.goal, self.other, self._pool = goal, variable(Vertex, "x"), pool
        self._anchors: dict[Term, None] = {}
        self.own = _distinct(found for term in terms for found in self._under(term))
        self._totals = [x for x in self.own if not x.is_count][:MOST_WITH_HELPERS]
        self._vertices = [v for v in self._anchors if isinstance(v, Vertex)]

    def cite(self, source: Callable[..., Formula], *arguments: Any) -> Use:
        use = fact(source, *arguments)
        is_general = self.other in set(free_variables(use.formula))
        return replace(use, variables=(self.other,)) if is_general else use

    @cached_property
    def known(self) -> list[Sum]:
        """The other sums of which the lemmas speak, at the vertices that matter to the goal."""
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
            ranging = [x for x in counts if self.other not in set(free_variables(x.term))]
            for x in (*ranging, *everyone):
                found += [Sum(Number("total", v, choose(x(v), 1, 0))), fact(facts.sum_of_ones, x)]
            found += [helper for x in self._totals for helper in self._parts_of(x)]
        return found

    def _parts_of(self, whole: Sum) -> Iterator[Sum | Use]:
        v = variable(Vertex, "v")
        for part in _addends(whole(v)):
            yield Sum(Number("total", v, part))
        for at in (SINK, *[x for x in self.goal.variables if isinstance(x, Vertex)]):
            alone = Sum(Number("total", v, choose(v == at, whole(v), 0)))
            yield from (alone, self.cite(facts.single_term, alone, at))
            yield Sum(Number("total", v, choose(v == at, 0, whole(v))))
        w = variable(Vertex, "w")
        if (pair := _counted(whole(v), w)) is not None:
            # A sum of counts is a count of pairs. Each pair is moved to its smaller member.
            def upward(a: Vertex, b: Vertex) -> Formula:
                return instantiate(pair, {v: a, w: b}) & (a < b)

            def downward(a: Vertex, b: Vertex) -> Formula:
                return instantiate(pair, {v: a, w: b}) & (a >= b)

            up, down = count(lambda u: upward(v, u)), count(lambda u: downward(v, u))
            moved = count(lambda u: downward(u, v))
            yield self.cite(facts.double_counting, downward)
            yield from (Sum(Number("total", v, x)) for x in (up, down, moved, up + moved))

    def _under(self, term: Term) -> Iterator[Sum]:
        loose = list(
            dict.fromkeys(v for v in free_variables(term) if v not in set(self.goal.variables))
        )
        is_sum = term.op in ("count", "total")
        if is_sum and [type(v) for v in loose] in ([], [Vertex]):
            renamed = instantiate(term, dict.fromkeys(loose, self.other))
            self._anchors |= dict.fromkeys(free_variables(renamed))
            assert isinstance(renamed, Number)
            yield Sum(renamed)
        if term.op == "apply":
            function, *arguments = term.args
            own = [x for x in arguments if x in set(self.goal.variables)]
            if function.gives is Number and function.takes == (Vertex,):
                self._anchors[own[0] if own else self.other] = None
            if isinstance(function, Defined) and function.definition.name not in OPAQUE:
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


def _combined(counts: Sequence[Sum]) -> Iterator[Sum]:
    """The parts into which two sets cut each other."""
    v = variable(Vertex, "v")
    for a, b in combinations([x(v) for x in counts[:3]], 2):
        yield from (Sum(Number("count", v, part)) for part in (a & b, a & ~b, b & ~a))


def _addends(term: Number) -> Iterator[Number]:
    if term.op in ("add", "negate"):
        for part in term.args:
            yield part
            yield from _addends(part)
    elif isinstance(body := meaning(term), Number):
        yield from _addends(body)
    elif term.op == "choose":
        condition, then, otherwise = term.args
        yield from (choose(condition, part, 0) for part in (then, *_addends(then)))
        yield from (choose(condition, 0, part) for part in (otherwise, *_addends(otherwise)))


def _counted(term: Term, member: Vertex) -> Formula | None:
    """The condition on `member` that a number counts, if it is a count of some kind."""
    if term.op == "constant" and term.args[0] == 0:
        return ~TRUE
    if term.op in ("count", "total"):
        body: Term = instantiate(term.args[1], {term.args[0]: member})
        if isinstance(body, Formula):
            return body
        return body.args[0] if body.op == "choose" and _is_indicator(body) else None
    if term.op == "choose":
        condition, then, otherwise = term.args[0], *[_counted(x, member) for x in term.args[1:]]
        if then is None or otherwise is None:
            return None
        return (condition & then) | (~condition & otherwise)
    inner = meaning(term)
    is_open = inner is not None and term.args[0].definition.name not in OPAQUE
    return _counted(inner, member) if inner is not None and is_open else None


def _is_indicator(choice: Term) -> bool:
    return [x.args if x.op == "constant" else None for x in choice.args[1:]] == [(1,), (0,)]
