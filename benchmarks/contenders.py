"""Ways to list the recurrent configurations of a shape, each giving a set of tuples.

`python contenders.py NAME SIZE|SHAPE` times one of them in a process of its own, and prints JSON.
"""

import json
import sys
import time
from collections.abc import Callable
from hashlib import sha256
from importlib import import_module

from plain_script import recurrents

from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.backends.solvers import DEFAULT_SOLVER, Z3
from ewlogic.models.listing import Family, Listing
from ewlogic.models.views import Frame
from ewlogic.paper.families import RECURRENT

Configurations = set[tuple[int, ...]]


def by_solver(family: Family, solver: str) -> Callable[[Shape], Configurations]:
    def listed(shape: Shape) -> Configurations:
        frame = Frame(shape.size, shape.rows)
        return {heights for (heights,) in Listing(family, frame, family.solve(frame, solver))}

    return listed


def by_script(shape: Shape) -> Configurations:
    return recurrents([[u - 1 for u in shape.neighbours[v]] for v in shape.vertices])


def by_sage(shape: Shape) -> Configurations:
    sandpile = import_module("sage.all__sagemath_graphs").Sandpile
    graph = {v: dict.fromkeys(around, 1) for v, around in enumerate(shape.neighbours)}
    return {tuple(map(int, heights)) for heights in sandpile(graph, 0).recurrents(False)}


CONTENDERS = {
    "SAT": by_solver(RECURRENT, DEFAULT_SOLVER),
    "SAT without boxes": by_solver(RECURRENT.without_boxes(), DEFAULT_SOLVER),
    "Z3": by_solver(RECURRENT, Z3),
    "plain script": by_script,
    "Sage": by_sage,
}


def main(name: str, work: str) -> None:
    listed = CONTENDERS[name]
    shapes = [Shape(map(int, work.split(",")))] if "," in work else shapes_of_size(int(work))
    # Imports are not part of the race.
    listed(Shape([2, 2]))
    seconds, count, digest = 0.0, 0, sha256()
    for shape in shapes:
        started = time.process_time()
        found = listed(shape)
        seconds += time.process_time() - started
        count += len(found)
        digest.update(repr(sorted(found)).encode())
    print(json.dumps({"seconds": seconds, "count": count, "digest": digest.hexdigest()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
