"""Reading what a user's function returns. Each reader names the types that it takes, and raises
`Unusable` for any other rather than guess."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from decimal import getcontext
from fractions import Fraction
from typing import Any

import numpy as np

from ewcheck.claims.judging import as_json
from ewcheck.families.kinds import Item
from ewcheck.hosting.errors import Unusable
from ewcheck.hosting.values import as_rational, as_real, as_truth, is_a
from ewcheck.parsing.domains import as_filling
from ewcheck.user_claims.declared_terms import type_name
from ewcheck.user_claims.polynomials import polynomial_terms
from ewlogic.logic.terms import Formula, Term

# Past this, a float no longer tells neighbouring whole numbers apart.
LARGEST_FLOAT = 2**53
# On one shape. It stops an endless generator before the memory is full.
MOST_OWN_OBJECTS = 5_000_000
OWN_FIELDS = ("item",)
A_DISTRIBUTION = "a mapping from value to number, a list of coefficients or a polynomial"

Amount = int | Fraction

# Other libraries' classes whose order of iteration is all that they say.
_ARRAYS = (
    *("numpy.ndarray", "pandas.Index", "sympy.MatrixBase", "sympy.NDimArray", "sympy.Tuple"),
    *("sympy.Permutation", "sage.FreeModuleElement", "sage.CombinatorialObject"),
    *("sage.ClonableArray", "sage.ClonableIntArray"),
)
_PLAIN = frozenset({int, str, bool})


def _not(due: str, answer: object, advice: str = "") -> Unusable:
    return Unusable(f"it should return {due}, not {type_name(answer)}{advice}")


def truth(answer: object) -> bool:
    """A generator or a list is truthy whatever it holds, and would pass unearned."""
    if (read := as_truth(answer)) is None:
        advice = "; for that, use @conjecture.formula" if isinstance(answer, Formula) else ""
        if _is_list(answer) and not isinstance(answer, str):
            advice = "; if each entry should be true, return all(...) of it"
        raise _not("True or False", answer, advice)
    return read


def _is_list(value: Any) -> bool:
    """A polynomial or a table can be iterated too, but its entries have labels of their own."""
    if is_a(value, "pandas.Series"):
        return list(value.index) == list(range(len(value)))
    return isinstance(value, Sequence | Iterator) or is_a(value, *_ARRAYS)


def _is_in_order(value: Any) -> bool:
    """A list, or something that has no keys at all, such as a dict's values."""
    has_no_keys = not (hasattr(value, "__getitem__") or isinstance(value, Set))
    return _is_list(value) or (isinstance(value, Iterable) and has_no_keys)


def frozen(value: Any) -> Hashable:
    """A hashable value as it is. A list becomes a tuple at once, before it can be used again."""
    if type(value) is tuple:
        return value if _PLAIN.issuperset(map(type, value)) else tuple(map(frozen, value))
    # These hash by their identity, which says nothing of their entries.
    if not (isinstance(value, Iterator) or is_a(value, "builtins.dict_values")):
        try:
            hash(value)
        except TypeError:
            pass
        else:
            same: Hashable = value
            return same
    if isinstance(value, Set):
        return frozenset(map(frozen, value))
    if not _is_in_order(value):
        raise _not("something hashable, such as a tuple", value)
    return frozen(value.tolist()) if hasattr(value, "tolist") else tuple(map(frozen, value))


def plain(value: Any) -> Hashable:
    """A frozen value, with Python's numbers and truths for other libraries', so that equal values
    meet."""
    if type(value) in _PLAIN or value is None:
        return value  # type: ignore[no-any-return]
    if isinstance(value, tuple):
        return tuple(value if _PLAIN.issuperset(map(type, value)) else map(plain, value))
    if isinstance(value, frozenset):
        return frozenset(map(plain, value))
    if isinstance(value, Term):
        raise _not("a plain value", value, "; for that, use @conjecture.formula_count")
    for read in (as_truth, as_real):
        if (known := read(value)) is not None:
            value = known
            break
    if as_truth(value == value) is not True and not is_a(value, "sage.Expression"):
        raise Unusable(
            f"it should return a value that equals itself, not {value!r}; "
            'use a word such as "undefined" in its place'
        )
    same: Hashable = value
    return same


def own_objects(answer: Any) -> dict[Hashable, Hashable]:
    """A family's objects, by their plain values. With one twice, it is unclear what is counted."""
    is_set = isinstance(answer, Set) or is_a(answer, "sage.Parent", "sympy.FiniteSet")
    if isinstance(answer, dict):
        is_set = all(x is None for x in answer.values())
    if isinstance(answer, str | bytes) or not (is_set or _is_in_order(answer)):
        raise Unusable(f"it should yield the objects, not return {type_name(answer)}")
    found: dict[Hashable, Hashable] = {}
    for value in map(frozen, answer):
        if (key := plain(value)) in found:
            raise Unusable(f"it yields {as_json(value)} twice")
        if len(found) == MOST_OWN_OBJECTS:
            raise Unusable(f"it yields more than the limit of {MOST_OWN_OBJECTS:,} objects")
        found[key] = value
    return found


def statistic(answer: Any) -> Hashable:
    if type(answer) is int:
        return answer
    if answer is None:
        raise _not("the statistic's value", answer)
    return plain(frozen(answer))


def _exact_below(number: Any) -> int:
    """From here on, a floating-point number of this type may have been rounded."""
    if is_a(number, "decimal.Decimal"):
        return int(10 ** max(getcontext().prec, 1))
    if isinstance(number, np.floating):
        return min(LARGEST_FLOAT, 2 << np.finfo(number).nmant)
    return LARGEST_FLOAT


def amount(answer: Any) -> Amount:
    """An exact number. One that is not whole is an answer too, and a wrong one."""
    if (exact := as_rational(answer)) is not None:
        return exact
    if (real := as_real(answer)) is not None:
        if type(real) is int and abs(real) < _exact_below(answer):
            return real
        raise Unusable(f"it should return an exact number, not {answer!s:.40}; divide with //")
    if is_a(answer, "sympy.Expr") and answer.is_number:
        raise _not("a number", answer, "; simplify it to an integer")
    is_many = isinstance(answer, Iterable) or is_a(answer, "sympy.Expr", "sympy.Poly")
    raise _not("a number", answer, "; a distribution needs by=" if is_many else "")


def distribution(
    answer: Any, width: int | None = None, taken: Set[Hashable] | None = None
) -> Counter[Hashable]:
    """`width` is the length of the statistic's values if they are tuples; `taken` has them all."""
    zero = (0,) * width if width else 0
    # A product or a sum of no polynomials is a bare number. Elsewhere that is a count by mistake.
    if taken is not None and taken <= {zero} and as_real(answer) is not None:
        answer = {zero: answer}
    numbers: Any = Counter()
    for value, number in _numbers_by_value(answer, width):
        if isinstance(number, Iterable) and as_rational(number) is None:
            raise _not("one number for each value", number)
        numbers[statistic(value)] += amount(number)
    return Counter({value: number for value, number in numbers.items() if number})


def _numbers_by_value(answer: Any, width: int | None) -> Iterable[tuple[Any, Any]]:
    if (terms := polynomial_terms(answer, width or 1)) is not None:
        return terms if width else [(power, number) for (power,), number in terms]
    if isinstance(answer, Mapping) or is_a(answer, "pandas.Series"):
        return list(answer.items())
    if isinstance(answer, str | bytes) or not _is_list(answer):
        raise _not(A_DISTRIBUTION, answer)
    if width and width > 1:
        raise _not("a mapping from tuples to numbers, or a polynomial", answer)
    return [((k,) if width else k, number) for k, number in enumerate(answer)]


def lengths(answer: Any) -> tuple[int, ...]:
    return _numbers(answer, "row lengths")


def _in_order(answer: Any, due: str) -> Any:
    """The keys of a dict, or a set in its chance order, must not pass for the entries."""
    if not _is_in_order(answer):
        raise _not(due, answer)
    return answer


def _numbers(answer: Any, due: str) -> tuple[int, ...]:
    entries = answer if type(answer) is tuple else tuple(_in_order(answer, due))
    if {int}.issuperset(map(type, entries)):
        return entries
    return tuple(_whole(entry, due) for entry in entries)


def _whole(entry: Any, due: str) -> int:
    number = as_real(entry) if (flag := as_truth(entry)) is None else int(flag)
    if type(number) is not int:
        shown = type_name(entry) if number is None else as_json(number)
        raise Unusable(f"it should return {due} of whole numbers, and one entry is {shown}")
    return number


def _field(name: str, part: Any) -> Any:
    if name == "item":
        # What cannot be an own object is refused here, where its function is known.
        plain(item := frozen(part))
        return item
    if name == "subset":
        members = part if isinstance(part, Set) else _in_order(part, "a set of vertices")
        return frozenset(_whole(vertex, "a set") for vertex in members)
    if name == "tableau":
        is_matrix = is_a(part, "sage.Matrix")
        rows = list(map(list, part)) if is_matrix else _in_order(part, "a tableau")
        return as_filling(plain(frozen(rows)))
    if isinstance(part, Mapping) or is_a(part, "pandas.Series"):
        by_vertex = dict(part.items())
        if by_vertex.keys() == set(vertices := range(1, len(part) + 1)):
            part = map(by_vertex.get, vertices)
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
