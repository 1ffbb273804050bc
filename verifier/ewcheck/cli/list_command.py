"""`ewcheck list`: print a family's objects, or count them."""

import sys

import click

from ewcheck.actions.counting import BY_LISTING, checked_way
from ewcheck.actions.listing import Request, lines
from ewcheck.cli import options
from ewcheck.core.errors import InputError
from ewcheck.families.statistics import STATISTICS
from ewcheck.families.subfamilies import BASES
from ewcheck.parsing import parse_shape
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.workers.settings import checked_size, checked_solver, job_count


@click.command(
    "list",
    epilog=f"FAMILY is one of {', '.join(BASES)}, or a family of the file of conjectures.",
)
@click.argument("family")
@options.each_shape
@click.option("--size", metavar="N", type=int, help="All shapes of this size.")
@click.option("--max-size", metavar="N", type=int, help="All shapes of the sizes 1 to N.")
@options.shapes
@click.option("--count", is_flag=True, help="Print only how many there are.")
@click.option(
    "--by",
    metavar="STATISTIC",
    multiple=True,
    help=f"Print a table of counts by this; may be repeated: {', '.join(STATISTICS)}, "
    "or one of your own.",
)
@click.option("--sequence", is_flag=True, help="Print the counts by size on one line.")
@click.option(
    "--conjectures",
    metavar="FILE",
    help="A Python file with families and statistics of your own. It is run.",
)
@click.option(
    "--method",
    metavar="NAME",
    default=BY_LISTING,
    show_default=True,
    help="How to count. model-count does it without listing.",
)
@click.option("--timeout", metavar="SECONDS", type=float, help="The counter's limit on one shape.")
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
    sequence: bool,
    conjectures: str | None,
    method: str,
    timeout: float | None,
    solver: str,
    jobs: int | None,
) -> int:
    """Print a family's objects, one JSON object a line, or count them.

    `decorated` and `permutations` are the canonical decorated ones.
    """
    given = {"--shape": shape or None, "--size": size, "--max-size": max_size}
    named = [option for option, value in given.items() if value is not None]
    if len(named) != 1:
        raise InputError(f"give either {' or '.join(given)}")
    if shape and shapes is not None:
        raise InputError("give --shapes with --size or --max-size, not with --shape")
    if sequence and by:
        raise InputError("give --sequence or --by, not both; --by size adds the size to a table")
    way = checked_way(method, timeout, checked_solver(solver), job_count(jobs))
    if not (way.lists or count or by or sequence):
        raise InputError(f"--method {method} lists no object; add --count")
    last = 0 if shape else checked_size(named[0], size or max_size or 0)
    request = Request(
        family,
        tuple(dict.fromkeys(map(parse_shape, shape))),
        range(size or 1, last + 1),
        shapes,
        "sequence" if sequence else "count" if count or by else "objects",
        tuple(name.strip() for text in by for name in text.split(",")),
        way,
        None if conjectures is None else ConjectureFile.read(conjectures, timeout),
    )
    for text in lines(request):
        sys.stdout.write(text)
    return 0
