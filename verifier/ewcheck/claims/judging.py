"""Running one check on one input."""

import json
from collections.abc import Mapping
from typing import Any

from ewcheck.claims.model import Check, by_name
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import Item
from ewcheck.families.worlds import World
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import Undecided


def compared(check: Check, world: World, item: Item) -> tuple[Any, Any] | None:
    try:
        return check.test(world, *item)
    except Undecided:
        raise
    except (Exception, SystemExit) as error:
        where = json.dumps(by_name(check.kind, item))
        raise Undecided(f'"{check.name}" raised {error!r} on {where}') from error


def failure(check: Check, world: World, item: Item) -> Counterexample | None:
    comparison = compared(check, world, item)
    if comparison is None or comparison[0] == comparison[1]:
        return None
    return counterexample_of(world.shape, by_name(check.kind, item), *comparison, check.name)


def counterexample_of(
    shape: Shape, values: Mapping[str, Any], expected: Any, actual: Any, check: str
) -> Counterexample:
    needs_shape = not values.keys() & {"tableau", "permutation", "tree"}
    shown = {"shape": shape, **values} if needs_shape else values
    plain = json.loads(json.dumps([shown, expected, actual], default=repr))
    return Counterexample(shape.size, list(shape), plain[0], plain[1], plain[2], check)
