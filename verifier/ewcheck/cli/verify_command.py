"""`ewcheck verify`: check claims, and write the report."""

import click

from ewcheck.actions.planning import DEFAULT_MAX_SIZE, Plan, make_plan
from ewcheck.actions.verification import verify_plan
from ewcheck.cli import options
from ewcheck.cli.claim_names import rejoined
from ewcheck.cli.closing import conclude
from ewcheck.cli.progress import progress
from ewcheck.core.errors import InputError
from ewcheck.core.folder import claim_folder
from ewcheck.methods.registry import METHODS
from ewcheck.workers.settings import checked_timeout, job_count

_DEFAULT_METHODS = ", ".join(name for name, method in METHODS.items() if method.is_default)


@click.command("verify")
@click.argument("claims", metavar="[CLAIM]...", nargs=-1)
@click.option(
    "--method",
    "methods",
    metavar="NAME",
    multiple=True,
    help=f"{', '.join(METHODS)}; may be repeated.  [default: {_DEFAULT_METHODS}]",
)
@click.option(
    "--max-size",
    metavar="N",
    type=int,
    help=f"All shapes up to this size.  [default: {DEFAULT_MAX_SIZE}]",
)
@options.each_shape
@options.shapes
@options.solver
@options.jobs
@click.option(
    "--timeout", metavar="SECONDS", type=float, help="The limit on one shape, size or lemma."
)
@options.out
@click.option("--strict", is_flag=True, help="Exit with 1 on the paper's known errors too.")
@options.conjectures
@click.option("--resume", is_flag=True, help="Reuse the finished work stored in the folder.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address.")
@click.option("--dry-run", is_flag=True, help="Only say how much work it would be.")
def command(
    claims: tuple[str, ...],
    methods: tuple[str, ...],
    max_size: int | None,
    shape: tuple[str, ...],
    shapes: str | None,
    solver: str,
    jobs: int | None,
    timeout: float | None,
    out: str,
    strict: bool,
    conjectures: str | None,
    resume: bool,
    scheduler: str | None,
    dry_run: bool,
) -> int:
    """Check the paper's claims, or the named ones."""
    folder = None if dry_run else claim_folder(out)
    checked_timeout(timeout)
    if shape and shapes is not None:
        raise InputError("give --shape or --shapes, not both")
    names = rejoined(claims)
    plan = make_plan(names, methods, max_size, None, solver, conjectures, shape or shapes, timeout)
    if folder is None:
        _print_estimates(plan, job_count(jobs))
        return 0
    with progress(seconds_between_lines=5) as show:
        report = verify_plan(
            plan,
            folder,
            jobs=jobs,
            timeout=timeout,
            strict=strict,
            resume=resume,
            scheduler=scheduler,
            on_progress=show,
        )
    return conclude(report, folder)


def _print_estimates(plan: Plan, jobs: int) -> None:
    for name, estimate in plan.estimates.items():
        click.echo(f"{name}: {estimate.work}; about {_duration(estimate.seconds)} of one core")
    seconds = sum(estimate.seconds for estimate in plan.estimates.values())
    click.echo(
        f"With --jobs {jobs}: very roughly {_duration(seconds / jobs)}. Nothing was checked."
    )


def _duration(seconds: float) -> str:
    for unit, length in (("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:.0f} {unit}"
    return f"{max(seconds, 2):.0f} seconds"
