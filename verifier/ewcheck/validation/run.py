"""Validating a whole implementation."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path

from ewcheck.core.results import Report
from ewcheck.validation.calling.implementation import Command, Target, find_implementation
from ewcheck.validation.calling.protocol import Connection
from ewcheck.validation.functions import names
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.judging.checking import FunctionCheck
from ewcheck.validation.judging.counterexamples import describe_input
from ewcheck.validation.judging.reach import Reach
from ewcheck.validation.settings import (
    DEFAULT_MAX_SIZE,
    DEFAULT_SEED,
    DEFAULT_TIMEOUT,
    Settings,
)

# Takes the number of functions done, their total, the one at hand and the size that it reached.
OnProgress = Callable[[int, int, str, int], None]


def validate(
    target: Target | None = None,
    *,
    command: Command | None = None,
    max_size: int = DEFAULT_MAX_SIZE,
    sample_size: int | None = None,
    seed: int = DEFAULT_SEED,
    timeout: float = DEFAULT_TIMEOUT,
    folder: Path | None = None,
    on_progress: OnProgress = lambda *_: None,
) -> Report:
    """Check every known function of a Python module, or of the program that `command` starts.

    `target` is a module, its name or its path. Nothing is written: `folder` is where the caller
    will put the report, and gives each counterexample its replay command.
    """
    settings = Settings(max_size, sample_size, seed, timeout)
    implementation = find_implementation(target, command)
    with Connection(implementation, timeout) as connection:
        offered = connection.names
        names.require_any(implementation.name, offered)
        functions = [function for name, function in FUNCTIONS.items() if name in offered]
        results, notes = [], names.notes_on_missing(offered)
        reach = Reach()
        for done, function in enumerate(functions):
            check = FunctionCheck(connection, function, settings)
            on_size = partial(on_progress, done, len(functions), function.name)
            results.append(check.run(folder, on_size))
            notes += _notes_on(check)
            reach.include(check.reach)
    if reach.sizes:
        notes.append(f"The samples reached {reach.describe()}.")
    used = {"sample_size": settings.each_size_to, "large_inputs": settings.large_inputs}
    return Report("validate", results, asdict(settings) | used, notes)


def _notes_on(check: FunctionCheck) -> list[str]:
    name, limit = check.function.name, check.domain.max_listed_size
    notes = [
        f"{name} {habit}, first on {describe_input(check.function, arguments)}. "
        "That does not affect its verdict."
        for habit, arguments in check.habits.items()
    ]
    if limit < check.settings.max_size:
        notes.append(f"{name} has too many inputs above size {limit} to list them all.")
    return notes
