"""The command line. Each command has a module here, loaded only when it is called."""

import atexit
import gc
import io
import os
import sys
import traceback
from importlib import import_module
from typing import Any, NoReturn

import click

from ewcheck.cli.usage import check_usage
from ewcheck.core.errors import InputError, unknown_name
from ewcheck.core.shortages import is_full_disk, require_memory, shortage
from ewcheck.core.streams import drop_output, forgiving_stderr
from ewcheck.core.system import require_posix
from ewcheck.core.text import printable
from ewcheck.core.version import VERSION
from ewlogic.backends.solvers import Undecided

COMMANDS = (
    "claims",
    "verify",
    "list",
    "show",
    "validate",
    "vectors",
    "replay",
    "export",
    "recheck",
)
START_PROCESSES = ("verify", "list", "validate", "replay")
NEED_NO_NUMPY = ("show",)
BAD_INPUT, UNDECIDED = 2, 3
# What a shell reports for any program whose reader has gone, as in `ewcheck list ... | head`.
CLOSED_PIPE = 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            raise unknown_name("command", cmd_name, COMMANDS)
        command: click.Command = import_module(f"ewcheck.cli.{cmd_name}_command").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] in START_PROCESSES:
            require_posix()
        if args[0] not in NEED_NO_NUMPY:
            require_memory()
        name, command, words = super().resolve_command(ctx, args)
        if command is not None:
            check_usage(command, words, ctx)
        return name, command, words

    def invoke(self, ctx: click.Context) -> Any:
        try:
            code = super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            # Click would exit with 1, which here means a counterexample.
            drop_output(sys.stdout)
            sys.exit(CLOSED_PIPE)
        return code


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="ewcheck")
def ewcheck() -> None:
    """Check the classification of recurrent sandpile configurations on Ferrers graphs."""


def _fail(message: str, code: int) -> NoReturn:
    click.echo(printable(message), err=True)
    sys.exit(code)


def _fail_unexpectedly(error: Exception) -> NoReturn:
    """Python's own exit code for an uncaught error is 1, which would claim a counterexample."""
    # PySAT turns Ctrl-C into an error of its own.
    if str(error) == "Caught keyboard interrupt":
        _fail("ewcheck: interrupted", UNDECIDED)
    if lack := shortage(error):
        _fail(f"ewcheck: undecided: {lack}", UNDECIDED)
    if isinstance(error, OSError) and is_full_disk(error):
        drop_output(sys.stdout)
        _fail(f"ewcheck: cannot write the output: {error.strerror}", BAD_INPUT)
    _fail(f"{traceback.format_exc()}ewcheck: undecided: this is a fault in ewcheck", UNDECIDED)


@forgiving_stderr()
def main() -> None:
    """Run a command, and exit with the code that it returns."""
    # Our matrices are tiny, and the cores belong to the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and no garbage, and at the exit there is no point in collecting.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        sys.exit(ewcheck.main(prog_name="ewcheck", standalone_mode=False))
    except click.exceptions.NoArgsIsHelpError as error:
        _fail(error.format_message(), BAD_INPUT)
    except click.ClickException as error:
        _fail(f"ewcheck: {error.format_message()}", BAD_INPUT)
    except InputError as error:
        _fail(f"ewcheck: {error}", BAD_INPUT)
    except Undecided as error:
        _fail(f"ewcheck: undecided: {error}", UNDECIDED)
    except click.Abort:
        _fail("ewcheck: interrupted", UNDECIDED)
    except Exception as error:
        _fail_unexpectedly(error)
