"""`ewcheck list`: print the solver's models, or count them."""

import json
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from typing import Any

import click

from ewcheck.actions.listing import solved_worlds
from ewcheck.cli import options
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import PUBLIC_KINDS, Kind, public_kind
from ewcheck.families.limits import LARGEST_PLAIN_SIZE, LARGEST_SHAPE_SIZE, refuse_too_large
from ewcheck.families.selections import selected_shapes
from ewcheck.families.statistics import STATISTICS, checked_statistic, distribution
from ewcheck.parsing import parse_shape
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.workers.settings import checked_size, checked_solver, job_count

ADVICE = " `ewcheck verify --method prove` covers every size."


@click.command("list")
@click.argument("family", metavar="|".join(PUBLIC_KINDS))
@options.each_shape
@click.option("--size", metavar="N", type=int, help="All shapes of this size.")
@click.option("--max-size", metavar="N", type=int, help="All shapes of the sizes 1 to N.")
@options.shapes
@click.option("--count", is_flag=True, help="Print only how many there are.")
@click.option(
    "--by",
    metavar="STATISTIC",
    multiple=True,
    help=f"Print a table of counts by this; may be repeated: {', '.join(STATISTICS)}.",
)
@options.solver
@options.jobs
def command(
    family: str,
    shape: tuple[str, ...],
    size: int | None,
    max_size: int | None,
    shapes: str | None,
    count: bool,
    by: tuple[str, ...],
    solver: str,
    jobs: int | None,
) -> int:
    """Print the solver's models, one JSON object a line.

    `decorated` and `permutations` are the canonical decorated ones.
    """
    kind = public_kind(family)
    names = [checked_statistic(name.strip()) for text in by for name in text.split(",")]
    chosen = _chosen_shapes(kind, shape, size, max_size, shapes)
    counts = Counter[tuple[Any, ...]]()
    with closing(solved_worlds(kind, chosen, checked_solver(solver), job_count(jobs))) as worlds:
        for world in worlds:
            world.confirm(kind)
            if names:
                counts += distribution(world, kind, names)
            elif count:
                counts[()] += world.count(kind)
            else:
                for item in world.objects(kind):
                    values = {"shape": world.shape} | dict(zip(kind.fields, item, strict=True))
                    sys.stdout.write(json.dumps(values) + "\n")
    if names:
        click.echo(_table(names, counts))
    elif count:
        click.echo(counts.total())
    return 0


def _chosen_shapes(
    kind: Kind, typed: Sequence[str], size: int | None, max_size: int | None, selection: str | None
) -> list[Shape]:
    """Refuses at once what is too large."""
    given = {"--shape": typed or None, "--size": size, "--max-size": max_size}
    named = [option for option, value in given.items() if value is not None]
    if len(named) != 1:
        raise InputError(f"give either {' or '.join(given)}")
    if typed and selection is not None:
        raise InputError("give --shapes with --size or --max-size, not with --shape")
    if typed:
        shapes = list(dict.fromkeys(map(parse_shape, typed)))
    else:
        last = checked_size(named[0], size or max_size or 0)
        sizes = range(size or 1, last + 1)
        largest = LARGEST_PLAIN_SIZE if selection is None else LARGEST_SHAPE_SIZE
        refuse_too_large("listing", largest, last, None, ADVICE)
        if selection is None:
            return [shape for each in sizes for shape in shapes_of_size(each)]
        if not (shapes := selected_shapes(selection, sizes)):
            raise InputError(f"there are no {selection.lower()} of size {last}")
    for shape in shapes:
        refuse_too_large("listing", LARGEST_PLAIN_SIZE, shape.size, shape, ADVICE, [kind])
    return shapes


def _table(names: Sequence[str], counts: Counter[tuple[Any, ...]]) -> str:
    """No entry holds a space, so a script can split the lines."""
    lines = [[*names, "count"]] + [
        [",".join(map(str, x)) if isinstance(x, tuple) else str(x) for x in (*values, number)]
        for values, number in sorted(counts.items())
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)
