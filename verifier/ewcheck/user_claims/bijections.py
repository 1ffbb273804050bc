"""Conjectures that a Python function is a bijection, also to the objects of another shape."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ewcheck.claims.model import Check, Map, bijection
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import Item, Kind
from ewcheck.families.limits import LARGEST_PLAIN_SIZE, refuse_too_large
from ewcheck.families.worlds import World
from ewcheck.reference.shapes import Shape, shared_shape
from ewcheck.user_claims.answers import OWN_FIELDS, item_reader, lengths
from ewcheck.user_claims.calling import Caller


def bijection_checks(
    name: str,
    source: Kind,
    target: Kind,
    forward: Caller,
    inverse: Caller | None,
    target_shape: Caller | None,
) -> tuple[Check, ...]:
    def shape_of_target(shape: Shape) -> Shape:
        if target_shape is None:
            return shape
        other: Shape = target_shape.ask_twice(partial(_shape_for, target), shape)
        return other

    def there(world: World) -> World:
        return world.once(("target", name), lambda: world.on(shape_of_target(world.shape)))

    forward_map = _map(forward, target, lambda shape: shape)
    backward = None if inverse is None else _map(inverse, source, shape_of_target)
    if target_shape is None:
        return bijection(name, source, target, forward_map, backward)
    lands, *others = bijection(name, source, target, forward_map, backward, there)

    def present_image(world: World, item: Item, found: Counterexample) -> Counterexample:
        shape = list(there(world).shape)
        expected = f"one of the {target.name} of the shape {','.join(map(str, shape))}"
        return replace(found, expected=expected, actual={"shape": shape, **found.actual})

    def present_target(world: World, item: Item, found: Counterexample) -> Counterexample:
        shapes = {"source_shape": found.shape, "shape": list(there(world).shape)}
        values = {name: found.input[name] for name in target.fields}
        return replace(found, input=shapes | values)

    return (
        replace(lands, present=present_image),
        *[replace(x, present=present_target) if x.place else x for x in others],
    )


def _shape_for(target: Kind, answer: Any) -> Any:
    """A family of the user's own may lie on rows that are empty, or on none."""
    rows = lengths(answer)
    if target.fields == OWN_FIELDS and not (rows and rows[-1]):
        return rows
    shape = shared_shape(rows)
    refuse_too_large("the target", LARGEST_PLAIN_SIZE, shape.size, shape, "", [target])
    return shape


def _map(caller: Caller, target: Kind, own_shape: Callable[[Shape], Shape]) -> Map:
    """The checks call a map several times on an item, and each time it must answer the same."""
    read = item_reader(target.fields)
    earlier: dict[Item, int] = {}
    current = context = None

    def call(shape: Shape, *item: Any) -> Item:
        nonlocal current, context
        if shape != current:
            earlier.clear()
            current, context = shape, own_shape(shape)
        image = (caller.ask if earlier else caller.ask_twice)(read, context, *item)
        if earlier.setdefault(item, hash(image)) != hash(image):
            raise caller.unsteady(context, *item)
        return image

    return call
