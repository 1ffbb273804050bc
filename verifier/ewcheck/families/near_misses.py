"""The objects one small change away from a given one."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from ewcheck.families.kinds import Item


def near_misses(item: Item, size: int) -> Iterator[Item]:
    """One entry is changed, or two numbers change places. Some of the results may be valid."""
    for field, value in enumerate(item):
        for changed in _changes(value, size):
            yield _with(item, field, type(value)(changed))


def _changes(value: Any, size: int) -> Iterator[Any]:
    if isinstance(value, frozenset):
        yield from (value ^ {vertex} for vertex in range(-1, size + 2))
        return
    for index, entry in enumerate(value):
        for other in _other_entries(entry, size):
            yield _with(value, index, other)
    if isinstance(value[0], int):
        for i, j in combinations(range(len(value)), 2):
            yield _with(_with(value, i, value[j]), j, value[i])


def _other_entries(entry: int | str | tuple[int, int], size: int) -> list[Any]:
    """For a number, a row of a tableau, or an arrow."""
    if isinstance(entry, int):
        return list(range(-1, size + 1))
    if isinstance(entry, str):
        return [entry[:k] + "10"[int(x)] + entry[k + 1 :] for k, x in enumerate(entry)]
    return [entry[::-1]]


def _with(values: tuple[Any, ...], index: int, value: Any) -> tuple[Any, ...]:
    return (*values[:index], value, *values[index + 1 :])
