"""`ewcheck validate`: check a hand-written implementation of the paper's maps."""

import click

from ewcheck.cli import options
from ewcheck.cli.closing import conclude
from ewcheck.cli.progress import progress
from ewcheck.core.folder import claim_folder, output_folder
from ewcheck.reports import write_report
from ewcheck.validation import settings
from ewcheck.validation.calling.implementation import find_implementation
from ewcheck.validation.functions import names
from ewcheck.validation.run import check
from ewcheck.workers.settings import job_count

max_size_option = click.option(
    "--max-size",
    metavar="N",
    default=settings.DEFAULT_MAX_SIZE,
    help=f"All inputs up to this size, at most {settings.MAX_EXHAUSTIVE_SIZE}.",
)
max_height_option = click.option(
    "--max-height", metavar="H", type=int, help="No input with a height or a decoration above this."
)
seed_option = click.option(
    "--seed", metavar="K", default=settings.DEFAULT_SEED, help="Chooses the samples."
)


@click.command("validate", context_settings={"show_default": True})
@click.argument("target", metavar="[FILE.py | MODULE]", required=False)
@click.option(
    "--command",
    "program",
    metavar="CMD",
    help="A program that speaks JSON lines. It is split into words; no shell runs it.",
)
@click.option(
    "--function",
    "functions",
    metavar="NAME",
    multiple=True,
    help="Check only this function, which must be there; may be repeated.",
)
@max_size_option
@click.option(
    "--sample-size",
    metavar="N",
    type=int,
    help=f"Then samples up to this size, at most {settings.MAX_SAMPLE_SIZE}; 0 for none. Below "
    f"{settings.LARGE_SIZES[-1]}, it leaves out the large inputs.  [default: each size to "
    f"{settings.DEFAULT_SAMPLE_SIZE}, then large inputs to size {settings.MAX_SAMPLE_SIZE}]",
)
@max_height_option
@seed_option
@click.option(
    "--timeout",
    metavar="SECONDS",
    default=settings.DEFAULT_TIMEOUT,
    help="The limit on one call, by the wall clock.",
)
@click.option(
    "--require-all",
    is_flag=True,
    help="A time-out in a rising series of large inputs is inconclusive, and does not just end it.",
)
@options.jobs
@options.out
def command(
    target: str | None,
    program: str | None,
    functions: tuple[str, ...],
    max_size: int,
    sample_size: int | None,
    max_height: int | None,
    seed: int,
    timeout: float,
    require_all: bool,
    jobs: int | None,
    out: str,
) -> int:
    """Check your own implementation of the paper's maps.

    It may define any of the functions in docs/validate-reference.md. The code runs in a child
    process, which guards against accidents but is not a sandbox.
    """
    folder = claim_folder(out)
    # Bad usage is refused before the folder is made or waited for.
    given = settings.Settings(max_size, sample_size, seed, timeout, max_height, require_all)
    chosen, jobs = names.chosen(functions or None), job_count(jobs)
    implementation = find_implementation(target, program)
    with output_folder(folder):
        with progress(seconds_between_lines=2) as show:

            def on_progress(done: int, total: int, name: str, size: int) -> None:
                show(done, total, f"{name}, size {size}")

            report = check(implementation, chosen, given, jobs, folder, on_progress)
        write_report(report, folder)
    return conclude(report, folder)
