"""`ewcheck list`: print the solver's models."""

import json
import sys
from contextlib import closing

import click

from ewcheck.claims.model import LARGEST_PLAIN_SIZE, by_name
from ewcheck.cli import options
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import PUBLIC_KINDS, listed_kinds, public_kind
from ewcheck.families.limits import refuse_too_large
from ewcheck.parsing import parse_shape
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.running.pools import job_count
from ewcheck.runs.listing import solved_worlds
from ewcheck.runs.verification import checked_size, checked_solver


@click.command("list")
@click.argument("family", metavar="|".join(PUBLIC_KINDS))
@options.shape
@click.option("--size", metavar="N", type=int, help="All shapes of this size.")
@click.option("--count", is_flag=True, help="Print only how many there are.")
@options.solver
@options.jobs
def command(
    family: str, shape: str | None, size: int | None, count: bool, solver: str, jobs: int | None
) -> int:
    """Print the solver's models, one JSON object a line.

    `decorated` and `permutations` are the canonical decorated ones.
    """
    kind = public_kind(family)
    if shape is not None and size is None:
        only = parse_shape(shape)
        size = only.size
    elif shape is None and size is not None:
        only, size = None, checked_size("--size", size)
    else:
        raise InputError("give either --shape or --size")
    advice = " `ewcheck verify --method prove` covers every size."
    refuse_too_large("listing", LARGEST_PLAIN_SIZE, size, only, advice)
    shapes, total = [only] if only else shapes_of_size(size), 0
    with closing(solved_worlds(kind, shapes, checked_solver(solver), job_count(jobs))) as worlds:
        for world in worlds:
            for listed in listed_kinds([kind]):
                world.audit_count(listed)
            if count:
                total += world.count(kind)
                continue
            for item in world.objects(kind):
                sys.stdout.write(json.dumps({"shape": world.shape} | by_name(kind, item)) + "\n")
    if count:
        click.echo(total)
    return 0
