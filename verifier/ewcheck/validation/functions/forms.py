"""The JSON forms of arguments and results: checking them, and finding where two values differ."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from ewcheck.reference.shapes import Shape
from ewcheck.validation.text import brief, compact


@dataclass(frozen=True)
class Form:
    """Lists nested `depth` deep, around values of one type."""

    leaf: type
    depth: int
    # What an entry of the outer list is called, and the number of the first.
    entry: str = ""
    first: int = 1
    ordered: bool = True

    def fits(self, value: Any, depth: int = 0) -> bool:
        # By exact type: to Python, True == 1 == 1.0.
        if depth == self.depth:
            return type(value) is self.leaf
        if type(value) is not list:
            return False
        if depth + 1 == self.depth:
            return set(map(type, value)) <= {self.leaf}
        return all(self.fits(item, depth + 1) for item in value)

    def describe(self) -> str:
        if self.leaf is bool:
            return "true or false"
        leaves = "integers" if self.leaf is int else "strings"
        return "a list of " + "lists of " * (self.depth - 1) + leaves


FORMS = {
    "verdict": Form(bool, 0),
    "shape": Form(int, 1, "row"),
    "configuration": Form(int, 1, "vertex"),
    "decoration": Form(int, 1, "label"),
    "bounds": Form(int, 1, "label"),
    "permutation": Form(int, 1, "position"),
    "tree": Form(int, 1, "the parent of"),
    "spanning_tree": Form(int, 1, "the parent of"),
    "search_tree": Form(int, 1, "the parent of"),
    "excedance_permutation": Form(int, 1, "position"),
    "orientation": Form(int, 2, ordered=False),
    "toppling": Form(int, 2, "block", first=0),
    "tableau": Form(str, 1),
    "supplementary": Form(str, 1),
    "cornersupports": Form(int, 2, ordered=False),
    "recurrents": Form(int, 2, ordered=False),
}


def as_lists(value: Any) -> Any:
    """A value of the reference in JSON form."""
    if not isinstance(value, (tuple, list)):
        return value
    return [item if type(item) is int else as_lists(item) for item in value]


def by_name(names: tuple[str, ...], result: Any) -> dict[str, Any]:
    """The parts of a result, which is one value or a pair."""
    return dict(zip(names, result if len(names) > 1 else [result], strict=True))


def malformation(names: tuple[str, ...], result: Any) -> str | None:
    """What is wrong with the form of a result, if anything."""
    if len(names) > 1 and (type(result) is not list or len(result) != len(names)):
        return f"the result must be a pair [{', '.join(names)}]"
    for name, value in by_name(names, result).items():
        if not FORMS[name].fits(value):
            return f"the {name if len(names) > 1 else 'result'} must be {FORMS[name].describe()}"
    return None


def first_difference(
    names: tuple[str, ...], shape: Shape, expected: Any, actual: Any
) -> str | None:
    """Where a result first departs from the right one, or None if they agree."""
    if problem := malformation(names, actual):
        return problem
    parts = by_name(names, actual)
    for name, right in by_name(names, expected).items():
        for difference in _differences(FORMS[name], shape, right, parts[name]):
            return f"{name}, {difference}" if len(names) > 1 else difference
    return None


def _differences(form: Form, shape: Shape, expected: Any, actual: Any) -> Iterator[str]:
    if expected == actual:
        return
    if form.depth == 0:
        yield _contrast(expected, actual)
    elif not form.ordered:
        yield from _member_differences(expected, actual)
    elif form.leaf is str:
        yield from _cell_differences(shape, expected, actual)
    elif form.depth == 1 and len(expected) != len(actual):
        yield f"length: {_contrast(len(expected), len(actual))}"
    else:
        for number, (right, given) in enumerate(zip_longest(expected, actual), form.first):
            if right != given:
                yield f"{form.entry} {number}: {_contrast(right, given)}"


def _member_differences(expected: list[list[int]], actual: list[list[int]]) -> Iterator[str]:
    right, given = Counter(map(tuple, expected)), Counter(map(tuple, actual))
    for member in sorted(right - given):
        yield f"{compact(member)} is missing"
    for member in sorted(given - right):
        yield f"{brief(member)} {'is repeated' if member in right else 'does not belong'}"


def _cell_differences(shape: Shape, expected: list[str], actual: list[str]) -> Iterator[str]:
    if len(expected) != len(actual):
        yield f"number of rows: {_contrast(len(expected), len(actual))}"
    for label, right, given in zip(shape.rows, expected, actual, strict=False):
        if len(right) != len(given):
            yield f"row {label}: {_contrast(right, given)}"
        for column, right_entry, given_entry in zip(shape.columns, right, given, strict=False):
            if right_entry != given_entry:
                yield f"row {label}, column {column}: {_contrast(right_entry, given_entry)}"


def _contrast(expected: Any, actual: Any) -> str:
    right, given = ("nothing" if value is None else brief(value) for value in (expected, actual))
    return f"expected {right}, got {given}"
