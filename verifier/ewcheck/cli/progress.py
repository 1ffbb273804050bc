"""Progress on standard error: a bar on a terminal, plain lines in a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import click

from ewcheck.actions.notebook_progress import OnProgress
from ewcheck.core.text import printable


@contextmanager
def progress(seconds_between_lines: float) -> Iterator[OnProgress]:
    """Gives a function to call with the steps done, the steps in all, and a label."""
    with ExitStack() as stack:
        # Rich alone would take a log for a terminal when CI sets FORCE_COLOR.
        yield (sys.stderr.isatty() and _bar(stack)) or _lines(seconds_between_lines)


def _bar(stack: ExitStack) -> OnProgress | None:
    # Imported here, since a log does without it.
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    if not console.is_interactive:
        return None
    label = TextColumn("{task.description}", markup=False)
    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), label)
    bar = stack.enter_context(Progress(*columns, console=console, transient=True))
    task = bar.add_task("starting", total=None)
    return lambda done, total, text: bar.update(
        task, completed=done, total=total, description=printable(text)
    )


def _lines(seconds_between_lines: float) -> OnProgress:
    started, last_line = time.monotonic(), -seconds_between_lines

    def log(done: int, total: int, text: str) -> None:
        nonlocal last_line
        elapsed = time.monotonic() - started
        if done == total or elapsed - last_line >= seconds_between_lines:
            last_line = elapsed
            click.echo(f"[{done}/{total}] {elapsed:.0f} s: {printable(text)}", err=True)

    return log
