"""Running one check on one input."""

import re
from collections.abc import Mapping, Set
from contextlib import suppress
from json import dumps, loads
from math import isfinite
from operator import index
from typing import Any

from ewcheck.claims.model import Check, by_name
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import Item
from ewcheck.families.worlds import World
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import Undecided

DIFFERS = "it answers differently on a second call, and must depend on its parameters alone"
# In bits.
LONGEST_NUMBER = 2000


def as_json(value: Any) -> str:
    """Of any value, and the same in every run: a user's own objects are found again by it."""
    try:
        return dumps(value, default=_plain, allow_nan=False)
    except ValueError:
        return dumps(_printable(value), default=_plain)


def _printable(value: Any) -> Any:
    """JSON has no infinity, and Python neither prints nor reads a number of thousands of digits."""
    if isinstance(value, dict):
        return {key: _printable(x) for key, x in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_printable, value))
    if isinstance(value, float) and not isfinite(value):
        return str(value)
    if isinstance(value, int) and value.bit_length() > LONGEST_NUMBER:
        return f"a number of {value.bit_length():,} bits, ending in {abs(value) % 10**12:012}"
    if isinstance(value, Set) or (hasattr(value, "__index__") and not isinstance(value, int)):
        return _printable(_plain(value))
    return value


def _plain(value: Any) -> Any:
    if isinstance(value, Set):
        return sorted(value, key=as_json)
    with suppress(TypeError):
        return index(value)
    try:
        return re.sub(r" at 0x[0-9a-f]+", "", repr(value))
    except ValueError:
        return f"a value of type {type(value).__name__}, too long to print"


def compared(check: Check, world: World, item: Item) -> tuple[Any, Any] | None:
    try:
        return check.test(world, *item)
    except Undecided:
        raise
    except (Exception, SystemExit) as error:
        where = as_json(by_name(check.kind, item))
        raise Undecided(f'"{check.name}" raised {error!r} on {where}') from error


def failure(check: Check, world: World, item: Item) -> Counterexample | None:
    comparison = compared(check, world, item)
    if comparison is None or comparison[0] == comparison[1]:
        return None
    found = counterexample_of(world.shape, by_name(check.kind, item), *comparison, check.name)
    return found if check.present is None else check.present(world, item, found)


def counterexample_of(
    shape: Shape, values: Mapping[str, Any], expected: Any, actual: Any, check: str
) -> Counterexample:
    needs_shape = not values.keys() & {"tableau", "permutation", "tree"}
    shown = {"shape": shape, **values} if needs_shape else values
    plain = loads(as_json([shown, expected, actual]))
    return Counterexample(shape.size, list(shape), plain[0], plain[1], plain[2], check)
