"""The solver's models of many shapes, in order, for `ewcheck list`."""

from collections import deque
from collections.abc import Generator, Iterable
from contextlib import closing
from itertools import islice

from ewcheck.families.kinds import Kind, listed_kinds
from ewcheck.families.worlds import SolverWorld
from ewcheck.methods.enumerate.jobs import CUBE_DEPTH, CubeJob, cube_jobs, joined_models
from ewcheck.reference import brute
from ewcheck.reference.shapes import Shape
from ewcheck.running.pools import open_pool
from ewcheck.running.units import Outcome

# With fewer tableaux than this in all, starting workers takes longer than the work.
WORKERS_FROM = 10_000


def solved_worlds(
    kind: Kind, shapes: list[Shape], solver: str, jobs: int
) -> Generator[SolverWorld, None, None]:
    """A world for each shape, in which `kind` is listed."""
    if jobs == 1 or sum(map(brute.excedance_class_size, shapes)) < WORKERS_FROM:
        yield from (SolverWorld(shape, solver) for shape in shapes)
        return
    (listed,) = listed_kinds([kind])
    depth = CUBE_DEPTH if len(shapes) == 1 else 0
    parts = _in_order((job for s in shapes for job in cube_jobs(listed, s, solver, depth)), jobs)
    with closing(parts):
        for shape in shapes:
            models = joined_models(islice(parts, 1 << depth))
            yield SolverWorld(shape, solver, {listed.name: models})


def _in_order(jobs: Iterable[CubeJob], workers: int) -> Generator[Outcome, None, None]:
    with open_pool(workers) as pool:
        futures = (pool.submit(job, None) for job in jobs)
        # Far enough ahead that one long job does not leave the other workers idle.
        ahead = deque(islice(futures, 16 * workers))
        while ahead:
            ahead.extend(islice(futures, 1))
            yield from ahead.popleft().result().values()
