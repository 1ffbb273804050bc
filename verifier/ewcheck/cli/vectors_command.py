"""`ewcheck vectors`: print inputs of the validated functions with their right answers."""

import sys

import click

from ewcheck.cli import validate_command
from ewcheck.core.streams import warn
from ewcheck.validation import settings
from ewcheck.validation.functions.names import known
from ewcheck.validation.vectors import vector_lines


@click.command("vectors", context_settings={"show_default": True})
@click.argument("names", metavar="FUNCTION...", nargs=-1, required=True)
@validate_command.max_size_option
@click.option(
    "--sample-size",
    metavar="N",
    default=0,
    help=f"Then the samples that `validate` takes up to this size, at most "
    f"{settings.MAX_SAMPLE_SIZE}.",
)
@validate_command.max_height_option
@validate_command.seed_option
def command(
    names: tuple[str, ...], max_size: int, sample_size: int, max_height: int | None, seed: int
) -> int:
    """Print inputs with their right answers, for tests that do not depend on ewcheck.

    Each line is a JSON object with the keys "function", "args" and "result".
    """
    options = settings.Settings(max_size, sample_size, seed, max_height=max_height)
    for function in list(map(known, dict.fromkeys(names))):
        if (limit := function.domain.max_listed_size) < max_size:
            warn(f"{function.name} has too many inputs above size {limit} to list them all")
        sys.stdout.writelines(f"{line}\n" for line in vector_lines(function, options))
    return 0
