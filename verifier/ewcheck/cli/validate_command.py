"""`ewcheck validate`: check a hand-written implementation of the paper's maps."""

import click

from ewcheck.cli import options
from ewcheck.cli.progress import progress
from ewcheck.core.folder import claim_folder, output_folder
from ewcheck.reports import print_report, write_report
from ewcheck.validation import settings, validate
from ewcheck.validation.calling.implementation import find_implementation


@click.command("validate", context_settings={"show_default": True})
@click.argument("target", metavar="[FILE.py | MODULE]", required=False)
@click.option(
    "--command",
    "program",
    metavar="CMD",
    help="A program that speaks JSON lines. It is split into words; no shell runs it.",
)
@click.option(
    "--max-size",
    metavar="N",
    default=settings.DEFAULT_MAX_SIZE,
    help=f"Check all inputs up to this size, at most {settings.MAX_EXHAUSTIVE_SIZE}.",
)
@click.option(
    "--sample-size",
    metavar="N",
    type=int,
    help=f"Then check samples up to this size, at most {settings.MAX_SAMPLE_SIZE}; 0 for none.  "
    f"[default: each size to {settings.DEFAULT_SAMPLE_SIZE}, then a few large inputs]",
)
@click.option("--seed", metavar="K", default=settings.DEFAULT_SEED, help="Chooses the samples.")
@click.option(
    "--timeout",
    metavar="SECONDS",
    default=settings.DEFAULT_TIMEOUT,
    help="The limit on one call, by the wall clock.",
)
@options.out
def command(
    target: str | None,
    program: str | None,
    max_size: int,
    sample_size: int | None,
    seed: int,
    timeout: float,
    out: str,
) -> int:
    """Check your own implementation of the paper's maps.

    It may define any of the functions in docs/validate.md. The code runs in a child process,
    which guards against accidents but is not a sandbox.
    """
    folder = claim_folder(out)
    # Bad usage is refused before the folder is made or waited for.
    settings.Settings(max_size, sample_size, seed, timeout)
    find_implementation(target, program)
    with output_folder(folder):
        with progress(seconds_between_lines=2) as show:
            report = validate(
                target,
                command=program,
                max_size=max_size,
                sample_size=sample_size,
                seed=seed,
                timeout=timeout,
                folder=folder,
                on_progress=lambda done, total, name, size: show(
                    done, total, f"{name}, size {size}"
                ),
            )
        write_report(report, folder)
    print_report(report, folder)
    return report.exit_code
