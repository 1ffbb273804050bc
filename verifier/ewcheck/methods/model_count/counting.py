"""Answering a question with the counter, and the checks that its answer must pass."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ewcheck.families.kinds import MINIMAL
from ewcheck.families.limits import known_number, root
from ewcheck.families.statistics import OF_SHAPE
from ewcheck.families.worlds import SolverWorld, frame_of
from ewcheck.methods.model_count.encoding import Encoding
from ewcheck.methods.model_count.ganak import Deadline
from ewcheck.methods.model_count.terms import STATISTIC_TERMS, family_of
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.user_claims import answers
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.tallies import Question, Statistic, Tally, listed_tally
from ewlogic.backends.circuit import Bit, Unary, negation
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.terms import Formula, Number
from ewlogic.paper.objects import C
from ewlogic.paper.sandpile import total_height

# On one shape, unless the request gives a limit of its own.
MOST_SECONDS = 600
# Past this many further variables, a statistic's values are counted one by one.
MOST_WEIGHTS = 50_000
# Every run lists these too, and compares.
SMALL_SHAPES = (*[x for size in range(1, 5) for x in shapes_of_size(size)], Shape([3, 3, 3]))


def obstacle(question: Question) -> str | None:
    """Why the counter cannot take the question, if it cannot."""
    if family_of(question.family) is None:
        return f"no formula describes the {question.family.name}"
    for part in (question.premise, *question.statistics):
        if isinstance(part, Caller) and not part.ignores_items:
            return f"{part.name} is a Python function of an object"
    return None


def _is_of_shape(statistic: Statistic) -> bool:
    return isinstance(statistic, Caller) or (isinstance(statistic, str) and statistic in OF_SHAPE)


def _in_terms(question: Question) -> Question:
    """Without what depends on the shape alone."""
    premise = question.premise if isinstance(question.premise, Formula) else None
    statistics = tuple(x for x in question.statistics if not _is_of_shape(x))
    return replace(question, premise=premise, statistics=statistics)


def compare_on_small_shapes(question: Question, solver: str, timeout: float | None) -> None:
    """Raises `Undecided` unless the counter finds there just what the listing finds."""
    question = _in_terms(question)
    for shape in SMALL_SHAPES:
        listed = listed_tally(question, SolverWorld(shape, solver))
        if (found := _counted(question, shape, timeout)) != listed:
            raise Undecided(
                f"the counter and the listing disagree on the shape {','.join(map(str, shape))}: "
                f"{_in_words(found)} against {_in_words(listed)}"
            )


def _in_words(tally: Tally) -> str:
    return str(dict(sorted(tally.items())) if any(tally) else tally.total())


def counted_tally(question: Question, shape: Shape, timeout: float | None) -> Tally:
    def ask(caller: Caller, read: Any) -> Any:
        return caller.ask_twice(read, shape, *[None for _ in question.family.fields])

    if isinstance(question.premise, Caller) and not ask(question.premise, answers.truth):
        return Tally()
    found = _counted(_in_terms(question), shape, timeout)
    constants = {
        place: OF_SHAPE[x](shape) if isinstance(x, str) else ask(x, answers.statistic)
        for place, x in enumerate(question.statistics)
        if found and isinstance(x, str | Caller) and _is_of_shape(x)
    }

    def completed(values: tuple[Any, ...]) -> tuple[Any, ...]:
        rest, places = iter(values), range(len(question.statistics))
        return tuple(constants[k] if k in constants else next(rest) for k in places)

    return Tally({completed(values): number for values, number in found.items()})


def _counted(question: Question, shape: Shape, timeout: float | None) -> Tally:
    kind, family = question.family, family_of(question.family)
    assert family is not None
    encoding = Encoding(family.parts, frame_of(kind, shape), Deadline(timeout or MOST_SECONDS))
    parts = [family.formula]
    if isinstance(question.premise, Formula):
        parts.append(question.premise)
    if root(kind) is MINIMAL:
        heights = _counted(Question(MINIMAL.needs[0], None, ("height",)), shape, timeout)
        parts.append(total_height(C) == min(heights)[0])
    terms = [STATISTIC_TERMS[x](kind) if isinstance(x, str) else x for x in question.statistics]
    numbers = [encoding.number(term) for term in terms if isinstance(term, Number)]
    # The widest comes last, since its values take one count together.
    order = sorted(range(len(numbers)), key=lambda k: len(numbers[k].bits))
    where = encoding.circuit.conjunction(list(map(encoding.truth, parts)))
    found = _distribution(encoding, where, [numbers[k] for k in order])
    if (due := known_number(root(kind), shape)) is not None:
        is_whole = kind.base is None and question.premise is None
        if found.total() > due or (is_whole and found.total() < due):
            raise Undecided(
                f"the counter finds {found.total():,} {kind.name}, "
                f"and the reference {due:,} {root(kind).name}"
            )
    return Tally({tuple(x[order.index(k)] for k in sorted(order)): n for x, n in found.items()})


def _distribution(encoding: Encoding, where: Bit, numbers: Sequence[Unary]) -> Tally:
    """The objects are counted once without the statistics, and the parts must add up to that."""
    total = encoding.count(where)
    if not (total and numbers):
        return +Tally({(): total})
    (first, *rest), found, both = numbers, Tally(), encoding.circuit.conjunction
    if not rest and len(first.bits) * total.bit_length() <= MOST_WEIGHTS:
        digits = encoding.digits(where, first, total)
        found.update({(value,): n for value, n in enumerate(digits, first.low) if n})
    else:
        for value in range(first.low, first.high + 1):
            onwards = both([where, first.at_least(value)])
            if found.total() == total and not encoding.count(onwards):
                break
            exactly = both([onwards, negation(first.at_least(value + 1))])
            part = _distribution(encoding, exactly, rest)
            found.update({(value, *values): n for values, n in part.items()})
    if found.total() != total:
        raise Undecided(f"the counter's distribution adds up to {found.total():,}, not {total:,}")
    return found
