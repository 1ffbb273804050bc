"""Validating a whole implementation."""

import warnings
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path

from ewcheck.core.results import Report
from ewcheck.validation.calling.implementation import (
    Command,
    Implementation,
    Target,
    find_implementation,
)
from ewcheck.validation.calling.protocol import Connection
from ewcheck.validation.functions import names
from ewcheck.validation.judging.mixing import after_mixing
from ewcheck.validation.judging.reach import Reach
from ewcheck.validation.settings import (
    DEFAULT_MAX_SIZE,
    DEFAULT_SEED,
    DEFAULT_TIMEOUT,
    Settings,
)
from ewcheck.validation.spreading.groups import Group, grouped
from ewcheck.validation.spreading.sharing import OnProgress, Sharing
from ewcheck.workers.settings import job_count


def validate(
    target: Target | None = None,
    *,
    command: Command | None = None,
    functions: Iterable[str] | None = None,
    max_size: int = DEFAULT_MAX_SIZE,
    sample_size: int | None = None,
    max_height: int | None = None,
    seed: int = DEFAULT_SEED,
    timeout: float = DEFAULT_TIMEOUT,
    require_all: bool = False,
    jobs: int | None = None,
    folder: Path | None = None,
    on_progress: OnProgress = lambda *_: None,
) -> Report:
    """Check the known functions of a Python module, or of the program that `command` starts.

    `target` is a module, its name or its path. Nothing is written: `folder` is where the caller
    will put the report, and gives each counterexample its replay command. A function that seems
    meant to be checked and is not, such as `min_rec`, gives a warning.
    """
    settings = Settings(max_size, sample_size, seed, timeout, max_height, require_all)
    chosen, jobs = names.chosen(functions), job_count(jobs)
    report = check(
        find_implementation(target, command), chosen, settings, jobs, folder, on_progress
    )
    for note in report.unchecked.values():
        warnings.warn(note, stacklevel=2)
    return report


def check(
    implementation: Implementation,
    chosen: list[str] | None,
    settings: Settings,
    jobs: int,
    folder: Path | None,
    on_progress: OnProgress = lambda *_: None,
) -> Report:
    """The report on the chosen functions, or on all that the implementation has."""
    with Connection(implementation, settings.timeout) as connection:
        offer = names.Offer(implementation.name, connection.names, connection.set_aside)
        wanted = offer.require_any() if chosen is None else offer.require(chosen)
        groups = [Group(implementation, each, settings, folder) for each in grouped(wanted)]
        by_name = Sharing(groups, on_progress).run(connection, jobs)
        outcomes = [by_name[name] for name in wanted]
        results = after_mixing(connection, [each.result for each in outcomes], settings, folder)
    unchecked = offer.unchecked() if chosen is None else {}
    notes = [*offer.notes_on_missing(), *unchecked.values()] if chosen is None else []
    reach = Reach()
    for outcome in outcomes:
        notes += outcome.notes
        reach.include(outcome.reach)
    if settings.max_height is not None:
        notes.append(f"No height or decoration above {settings.max_height:,} was tried.")
    if reach.sizes:
        notes.append(f"The samples reached {reach.describe()}.")
    used = {"sample_size": settings.each_size_to, "large_inputs": settings.large_inputs}
    options = asdict(settings) | used | {"functions": chosen}
    return Report("validate", results, options, notes, unchecked=unchecked)
