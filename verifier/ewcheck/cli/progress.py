"""Progress on standard error: a bar on a terminal, plain lines in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from ewcheck.core.text import printable


@contextmanager
def progress(seconds_between_lines: float) -> Iterator[Callable[[int, int, str], None]]:
    """Gives a function to call with the steps done, the steps in all, and a label."""
    console, started = Console(stderr=True), time.monotonic()
    # Rich alone would take a log for a terminal when CI sets FORCE_COLOR.
    if sys.stderr.isatty() and console.is_interactive:
        label = TextColumn("{task.description}", markup=False)
        columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), label)
        with Progress(*columns, console=console, transient=True) as bar:
            task = bar.add_task("starting", total=None)
            yield lambda done, total, text: bar.update(
                task, completed=done, total=total, description=printable(text)
            )
        return
    last_line = -seconds_between_lines

    def log(done: int, total: int, text: str) -> None:
        nonlocal last_line
        elapsed = time.monotonic() - started
        if done == total or elapsed - last_line >= seconds_between_lines:
            last_line = elapsed
            click.echo(f"[{done}/{total}] {elapsed:.0f} s: {printable(text)}", err=True)

    yield log
