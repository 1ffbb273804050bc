"""Conjectures that a Python function is a bijection, also to the objects of another shape."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ewcheck.claims.model import Check, Claim, Map, bijection
from ewcheck.claims.statements import Bijection
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import Item, Kind
from ewcheck.families.limits import LARGEST_PLAIN_SIZE, refuse_too_large
from ewcheck.families.worlds import World
from ewcheck.reference.shapes import Shape, shared_shape
from ewcheck.user_claims.answers import OWN_FIELDS, item_reader, lengths
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.declared import Declared
from ewcheck.user_claims.own_families import ListedKind


def bijection_claim(declared: Declared) -> Claim:
    source, target = declared.kinds
    inverse = declared.helper("inverse", "shape", *target.fields)
    moved = declared.helper("target_shape", "shape")
    states = Bijection(source, target, declared.main("shape", *source.fields), inverse, moved)
    sides = tuple(dict.fromkeys([source] if moved else [source, target]))
    return declared.claim(states, *_checks(declared.name, states), sides=sides)


def _checks(name: str, states: Bijection[Caller]) -> tuple[Check, ...]:
    source, target, target_shape = states.source, states.target, states.target_shape

    def shape_of_target(shape: Shape) -> Shape:
        if target_shape is None:
            return shape
        other: Shape = target_shape.ask_twice(partial(_shape_for, target), shape)
        return other

    def there(world: World) -> World:
        return world.once(("target", name), lambda: world.on(shape_of_target(world.shape)))

    forward_map = _map(states.forward, target, _same, shape_of_target)
    backward = (
        None if states.inverse is None else _map(states.inverse, source, shape_of_target, _same)
    )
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


def _same(shape: Shape) -> Shape:
    return shape


def _map(
    caller: Caller,
    target: Kind,
    own_shape: Callable[[Shape], Shape],
    image_shape: Callable[[Shape], Shape],
) -> Map:
    """The checks call a map several times on an item, and each time it must answer the same."""
    read = item_reader(target.fields)
    earlier: dict[Item, int] = {}
    current = context = there = None

    def call(shape: Shape, *item: Any) -> Item:
        nonlocal current, context, there
        if shape != current:
            earlier.clear()
            current, context, there = shape, own_shape(shape), image_shape(shape)
        image = (caller.ask if earlier else caller.ask_twice)(read, context, *item)
        if earlier.setdefault(item, hash(image)) != hash(image):
            raise caller.unsteady(context, *item)
        return target.representative(there, image) if isinstance(target, ListedKind) else image

    return call
