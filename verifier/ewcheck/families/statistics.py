"""The statistics that have names, as in `ewcheck list --by`.

Each object of a named family stands for one recurrent configuration, by the paper's maps. A
statistic that is not about the object's own form is that of this configuration.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, combinations, islice, repeat
from typing import Any

import numpy as np

from ewcheck.core.errors import InputError, unknown_name
from ewcheck.families.kinds import FILLINGS, STABLE, Item, Kind
from ewcheck.families.limits import root
from ewcheck.families.nouns import objects_of
from ewcheck.families.worlds import SolverWorld, World
from ewcheck.reference import decorations, permutations, tableaux, trees
from ewcheck.reference.batch import Array, Batch
from ewcheck.reference.sandpile import Configuration
from ewcheck.reference.shapes import Shape
from ewlogic.models.listing import CHUNK

OF_SHAPE: dict[str, Callable[[Shape], Any]] = {
    "size": lambda shape: shape.size,
    "shape": tuple,
    "rows": len,
    "columns": lambda shape: shape[0],
    "cells": sum,
}
_OF_HEIGHTS: dict[str, Callable[[Batch, Array], Array]] = {
    "level": lambda batch, x: x.sum(axis=1) - sum(batch.shape[1:]),
    "rounds": lambda batch, x: batch.toppling(x).max(axis=1),
    "height": lambda batch, x: x.sum(axis=1),
    "empty": lambda batch, x: (x == 0).sum(axis=1),
}
# The form that each reads, and its value there.
_OF_FORM: dict[str, tuple[str, Callable[[Any], int]]] = {
    "ones": ("tableau", lambda tableau: "".join(tableau).count("1")),
    "inversions": ("permutation", lambda word: sum(u > v for u, v in combinations(word, 2))),
    "leaves": ("tree", lambda tree: len(tree) + 1 - len(set(tree))),
}
STATISTICS = (*_OF_HEIGHTS, *_OF_FORM, *OF_SHAPE)

_TO_CONFIGURATION: dict[tuple[str, ...], Callable[..., Configuration]] = {
    ("configuration",): lambda heights: heights,
    ("tableau",): tableaux.tableau_to_configuration,
    ("tableau", "decoration"): decorations.decorated_to_configuration,
    ("permutation", "decoration"): permutations.permutation_to_configuration,
    ("tree",): lambda tree: permutations.permutation_to_configuration(
        *trees.tree_to_permutation(tree)
    ),
}
_FROM_CONFIGURATION: dict[str, Callable[[Shape, Configuration], Any]] = {
    "tableau": lambda shape, c: decorations.configuration_to_decorated(shape, c)[0],
    "permutation": lambda shape, c: permutations.configuration_to_permutation(shape, c)[0],
    "tree": lambda shape, c: trees.permutation_to_tree(
        *permutations.configuration_to_permutation(shape, c)
    ),
}


def _statistics_of(kind: Kind) -> tuple[str, ...]:
    """A filling or a stable configuration need not stand for a recurrent one."""
    if root(kind) is FILLINGS:
        return ("ones", *OF_SHAPE)
    if root(kind) is STABLE:
        return ("level", "height", "empty", *OF_SHAPE)
    return STATISTICS if kind.fields in _TO_CONFIGURATION else tuple(OF_SHAPE)


def checked_statistic(name: str, kind: Kind, own: Iterable[str] = ()) -> str:
    """`own` has the names of the user's statistics, to suggest one of them too."""
    if name.lower() not in STATISTICS:
        raise unknown_name("statistic", name, [*own, *STATISTICS])
    if name.lower() not in (known := _statistics_of(kind)):
        raise InputError(
            f"the statistic {name.lower()} is not defined on the {objects_of(kind)}. "
            f"Choose from {', '.join([*own, *known])}, or write a function"
        )
    return name.lower()


def _heights(world: World, kind: Kind) -> Iterator[Array]:
    if kind.fields == ("configuration",) and kind.family and isinstance(world, SolverWorld):
        yield from world.listing(kind).tables()
        return
    convert, items = _TO_CONFIGURATION[kind.fields], iter(world.objects(kind))
    while chunk := [convert(*item) for item in islice(items, CHUNK)]:
        yield np.array(chunk, dtype=np.int8)


def _form(name: str, kind: Kind, shape: Shape, item: Item) -> Any:
    if name == kind.fields[0]:
        return item[0]
    return _FROM_CONFIGURATION[name](shape, _TO_CONFIGURATION[kind.fields](*item))


def statistic_values(name: str, world: World, kind: Kind) -> Iterator[Any]:
    """Its value on each object, in their order."""
    shape = world.shape
    if name in OF_SHAPE:
        return repeat(OF_SHAPE[name](shape), world.count(kind))
    if name in _OF_FORM:
        form, statistic = _OF_FORM[name]
        return (statistic(_form(form, kind, shape, item)) for item in world.objects(kind))
    batch = Batch(shape)
    return chain.from_iterable(_OF_HEIGHTS[name](batch, x).tolist() for x in _heights(world, kind))
