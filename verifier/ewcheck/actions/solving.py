"""The solver's models of many shapes, in order, for `ewcheck list`."""

from collections import deque
from collections.abc import Generator, Sequence
from itertools import islice

from ewcheck.families.kinds import KINDS, TREES, Kind, listed_kinds
from ewcheck.families.worlds import SolverWorld
from ewcheck.reference import brute, graphs
from ewcheck.reference.shapes import Shape

# With fewer models than this in all, starting workers takes longer than the work.
WORKERS_FROM = 50_000


def solved_worlds(
    kind: Kind, shapes: Sequence[Shape], solver: str, jobs: int
) -> Generator[SolverWorld, None, None]:
    """A world for each shape, in which `kind` is listed."""
    models = graphs.spanning_tree_count if kind is TREES else brute.excedance_class_size
    # A worker finds a kind by its name, so it knows none of the user's.
    is_named = [x.name in KINDS for x in listed_kinds([kind])] == [True]
    if jobs == 1 or not is_named or sum(map(models, shapes)) < WORKERS_FROM:
        return (SolverWorld(shape, solver) for shape in shapes)
    return _by_workers(kind, shapes, solver, jobs)


def _by_workers(
    kind: Kind, shapes: Sequence[Shape], solver: str, workers: int
) -> Generator[SolverWorld, None, None]:
    # Imported here, as they load every claim, which would double the time of a short listing.
    from ewcheck.methods.enumerate.jobs import CUBE_DEPTH, cube_jobs, joined_models
    from ewcheck.workers.pools import open_pool

    (listed,) = listed_kinds([kind])
    depth = CUBE_DEPTH if len(shapes) == 1 else 0
    with open_pool(workers) as pool:
        jobs = (job for shape in shapes for job in cube_jobs(listed, shape, solver, depth))
        futures = (pool.submit(job, None) for job in jobs)
        # Far enough ahead that one long job does not leave the other workers idle.
        ahead = deque(islice(futures, 16 * workers))
        for shape in shapes:
            ahead.extend(islice(futures, 1 << depth))
            results = [ahead.popleft().result() for _ in range(1 << depth)]
            models = joined_models(part for result in results for part in result.values())
            yield SolverWorld(shape, solver, {listed.name: models})
