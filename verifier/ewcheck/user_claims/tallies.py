"""Counting a family's listed objects, under a premise and by any statistics."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, compress
from operator import itemgetter
from typing import Any

from ewcheck.claims.model import by_name
from ewcheck.families.kinds import Item, Kind
from ewcheck.families.statistics import statistic_values
from ewcheck.families.worlds import SolverWorld, World, frame_of
from ewcheck.user_claims import answers
from ewcheck.user_claims.calling import Caller
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.terms import Formula, Number, Term
from ewlogic.paper.evaluation import as_objects, on_objects

# One of ewcheck's own by its name, a number term, or a Python function.
Statistic = str | Number | Caller
# How many objects have each combination of the statistics' values.
Tally = Counter[tuple[Any, ...]]


@dataclass(frozen=True, eq=False)
class Question:
    """How many objects of the family meet the premise, for each value of the statistics?"""

    family: Kind
    premise: Formula | Caller | None = None
    statistics: tuple[Statistic, ...] = ()


def listed_tally(question: Question, world: World) -> Tally:
    kind, premise, statistics = question.family, question.premise, question.statistics
    world.audit(kind)
    if premise is None and not statistics:
        return +Counter({(): world.count(kind)})
    is_met = None if premise is None else bytes(_premise_values(premise, world, kind))

    def where_met(values: Iterable[Any]) -> Iterable[Any]:
        return values if is_met is None else compress(values, is_met)

    def values(statistic: Statistic) -> Iterable[Any]:
        if isinstance(statistic, str):
            return where_met(statistic_values(statistic, world, kind))
        if isinstance(statistic, Term):
            return where_met(_term_values(statistic, world, kind))
        # A function is asked only where the premise is met: elsewhere it may not be defined.
        items = where_met(world.objects(kind))
        return map(itemgetter(1), statistic.answers(answers.statistic, world.shape, items))

    if not statistics:
        return +Counter({(): sum(is_met or b"")})
    return Counter(zip(*map(values, statistics), strict=True))


def _premise_values(premise: Formula | Caller, world: World, kind: Kind) -> Iterable[bool]:
    if isinstance(premise, Formula):
        return _term_values(premise, world, kind)
    return map(itemgetter(1), premise.answers(answers.truth, world.shape, world.objects(kind)))


def _term_values(term: Term, world: World, kind: Kind) -> Iterator[Any]:
    """On arrays. The plain evaluator confirms the first object that has each value."""
    frame = frame_of(kind, world.shape)
    if isinstance(world, SolverWorld) and kind.family is not None:
        chunks = world.listing(kind).chunks()
    else:
        chunks = as_objects(frame, kind.fields, world.objects(kind))

    def confirmed(items: Iterator[Item], seen: set[Any]) -> Iterator[list[Any]]:
        for objects in chunks:
            found = objects.value(term).tolist()
            # The values come first, so that the last of them takes no item of the next chunk.
            for value, item in zip(found, items, strict=False):
                if value not in seen:
                    seen.add(value)
                    if (due := on_objects(frame, by_name(kind, item)).value(term)) != value:
                        raise Undecided(f"a term is {value} on arrays and {due} alone, on {item}")
            yield found

    return chain.from_iterable(confirmed(iter(world.objects(kind)), set()))
