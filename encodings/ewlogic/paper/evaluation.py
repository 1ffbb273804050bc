"""The truth of a formula on given objects, with no solver."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, compress, islice, starmap, tee
from typing import Any

import numpy as np

from ewlogic.logic.evaluation import Evaluator
from ewlogic.logic.functions import named
from ewlogic.logic.statements import row
from ewlogic.logic.terms import SINK, TRUE, Formula, every
from ewlogic.models.listing import CHUNK, Objects
from ewlogic.models.views import Frame
from ewlogic.paper.families import OTHER, VIEWS
from ewlogic.paper.shapes import cell


def _as_function(name: str, frame: Frame, value: Any) -> Callable[..., int]:
    name = name.removeprefix(OTHER)
    if name == "subset":
        return frozenset(value).__contains__
    if name == "tableau":
        entries = zip(VIEWS[name].places(frame), "".join(value), strict=True)
        ones = {place for place, entry in entries if entry == "1"}
        return lambda i, j: (i, j) in ones
    if name == "permutation":
        place = {letter: index for index, letter in enumerate((0, *value))}
        return lambda u, v: place[u] < place[v]
    if name == "tree":
        return lambda v, u: v > 0 and value[v - 1] == u
    return lambda v: value[v - 1] if v else 0


def normal_form(name: str) -> Formula:
    """That an unknown has, where its object says nothing, the value that `is_true` gives it."""
    function, name = VIEWS[name].function, name.removeprefix(OTHER)
    if name == "tableau":
        return every(lambda i, j: function(i, j).implies(cell(i, j)))
    return function(SINK) == 0 if name in ("configuration", "decoration") else TRUE


def on_objects(frame: Frame, objects: Mapping[str, Any]) -> Evaluator:
    """`objects` holds JSON forms by name: tableau, configuration, other_tree and so on."""
    given = {VIEWS[name].function: _as_function(name, frame, x) for name, x in objects.items()}
    if frame.rows is not None:
        given[named(row)] = frame.rows.__contains__
    return Evaluator(frame.size, given)


def is_true(formula: Formula, frame: Frame, objects: Mapping[str, Any]) -> bool:
    return bool(on_objects(frame, objects).value(formula))


def as_objects(
    frame: Frame, names: Sequence[str], items: Iterable[tuple[Any, ...]]
) -> Iterator[Objects]:
    """The items a chunk at a time, ready for terms. Each has a JSON form for each of `names`."""
    parts, rest = [VIEWS[name] for name in names], iter(items)
    places = [part.places(frame) for part in parts]
    while chunk := list(islice(rest, CHUNK)):
        rows = [
            [
                value
                for name, where, x in zip(names, places, values, strict=True)
                for value in starmap(_as_function(name, frame, x), where)
            ]
            for values in chunk
        ]
        yield Objects(parts, frame, np.array(rows, np.int8))


def selected(
    formula: Formula, frame: Frame, names: Sequence[str], items: Iterable[tuple[Any, ...]]
) -> Iterator[tuple[Any, ...]]:
    """The items of which the formula is true."""
    items, again = tee(items)
    truths = (objects.value(formula) for objects in as_objects(frame, names, again))
    return compress(items, chain.from_iterable(truths))
