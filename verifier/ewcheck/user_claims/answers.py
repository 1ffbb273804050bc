"""Reading what a user's function returns. Each reader raises `Unusable` rather than guess."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Set
from fractions import Fraction
from numbers import Rational
from operator import index
from typing import Any

from ewcheck.claims.judging import as_json
from ewcheck.families.kinds import Item
from ewcheck.hosting.errors import Unusable
from ewcheck.hosting.values import as_integer, as_truth
from ewcheck.parsing.domains import as_filling
from ewcheck.user_claims.declared_terms import type_name
from ewlogic.logic.terms import Formula

# Past this, a float no longer tells neighbouring whole numbers apart.
LARGEST_FLOAT = 2**53
# On one shape. It stops an endless generator before the memory is full.
MOST_OWN_OBJECTS = 5_000_000
OWN_FIELDS = ("item",)

Amount = int | Fraction


def _not(due: str, answer: object, advice: str = "") -> Unusable:
    return Unusable(f"it should return {due}, not {type_name(answer)}{advice}")


def truth(answer: object) -> bool:
    """A generator or a list is truthy whatever it holds, and would pass unearned."""
    if (read := as_truth(answer)) is None:
        advice = "; for that, use @conjecture.formula" if isinstance(answer, Formula) else ""
        raise _not("True or False", answer, advice)
    return read


def frozen(value: Any) -> Hashable:
    """A hashable value as it is. A list becomes a tuple at once, before it can be used again."""
    if isinstance(value, Iterator):
        return tuple(map(frozen, value))
    try:
        hash(value)
    except TypeError:
        if hasattr(value, "tolist"):
            return frozen(value.tolist())
        if isinstance(value, Mapping) or not isinstance(value, Iterable):
            raise _not("something hashable, such as a tuple", value) from None
        return (frozenset if isinstance(value, Set) else tuple)(map(frozen, value))
    same: Hashable = value
    return same


def own_objects(answer: Any) -> list[Item]:
    """A family's objects. With one of them twice, it would be unclear what is counted."""
    if isinstance(answer, str) or not isinstance(answer, Iterable):
        raise Unusable(f"it should yield the objects, not return {type_name(answer)}")
    found: dict[Hashable, None] = {}
    for value in map(frozen, answer):
        if value in found:
            raise Unusable(f"it yields {as_json(value)} twice")
        if len(found) == MOST_OWN_OBJECTS:
            raise Unusable(f"it yields more than the limit of {MOST_OWN_OBJECTS:,} objects")
        found[value] = None
    return list(zip(found))


def statistic(answer: Any) -> Hashable:
    """Other libraries' integers and truths become Python's, so that equal values meet."""
    if type(answer) is int:
        return answer
    if answer is None:
        raise _not("the statistic's value", answer)
    for read in (as_truth, as_integer):
        if (plain := read(answer)) is not None:
            return plain
    value = frozen(answer)
    if isinstance(value, tuple):
        return tuple(None if part is None else statistic(part) for part in value)
    return value


def amount(answer: Any) -> Amount:
    """An exact number. One that is not whole is an answer too, and a wrong one."""
    if (whole := as_integer(answer)) is not None:
        return whole
    if isinstance(answer, float):
        if answer.is_integer() and abs(answer) < LARGEST_FLOAT:
            return int(answer)
        raise Unusable(f"it should return an exact number, not {answer}; divide with //")
    if isinstance(answer, Rational) and not isinstance(answer, bool):
        exact = Fraction(index(answer.numerator), index(answer.denominator))
        return exact if exact.denominator > 1 else exact.numerator
    is_many = isinstance(answer, Mapping | list | tuple)
    raise _not("a number", answer, "; a distribution needs by=" if is_many else "")


def distribution(answer: Any) -> Counter[Hashable]:
    if isinstance(answer, Set | str | bytes) or not isinstance(answer, Iterable):
        raise _not("a mapping from value to number, or a list of coefficients", answer)
    numbers: Any = Counter()
    for value, number in answer.items() if isinstance(answer, Mapping) else enumerate(answer):
        if isinstance(number, Iterable):
            raise _not("one number for each value", number)
        numbers[statistic(value)] += amount(number)
    return Counter({value: number for value, number in numbers.items() if number})


def lengths(answer: Any) -> tuple[int, ...]:
    return _numbers(answer, "row lengths")


def _in_order(answer: Any, due: str) -> Any:
    """The keys of a dict, or a set in its chance order, must not pass for the entries."""
    is_sequence = isinstance(answer, Iterable) or hasattr(answer, "tolist")
    if isinstance(answer, Mapping | Set) or not is_sequence:
        raise _not(due, answer)
    return answer


def _numbers(answer: Any, due: str) -> tuple[int, ...]:
    return tuple(map(index, answer if type(answer) is tuple else _in_order(answer, due)))


def _field(name: str, part: Any) -> Any:
    if name == "item":
        return frozen(part)
    if name == "tableau":
        return as_filling(frozen(_in_order(part, "a tableau")))
    if isinstance(part, dict) and part.keys() == set(vertices := range(1, len(part) + 1)):
        part = map(part.get, vertices)
    return _numbers(part, f"a {name}")


def item_reader(fields: tuple[str, ...]) -> Callable[[Any], Item]:
    """Reads a map's image as an item with these fields."""
    due = "an item" if fields == OWN_FIELDS else " and ".join(f"a {name}" for name in fields)

    def read(image: Any) -> Item:
        if image is None:
            raise _not(due, image)
        if len(fields) == 1:
            return (_field(fields[0], image),)
        parts = [x[:] if isinstance(x, list) else x for x in _in_order(image, due)]
        if len(parts) != len(fields):
            raise Unusable(f"it should return {due}, not {len(parts)} values")
        return tuple(map(_field, fields, parts))

    return read
