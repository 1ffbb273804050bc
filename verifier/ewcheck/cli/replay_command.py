"""`ewcheck replay`: evaluate a saved counterexample again."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager

import click

from ewcheck.actions.replay import replay_claim
from ewcheck.claims.registry import PAPER
from ewcheck.cli import options
from ewcheck.core.errors import InputError
from ewcheck.core.results import Result
from ewcheck.parsing import SavedCounterexample, read_counterexample
from ewcheck.reports import describe_counterexample
from ewcheck.user_claims.catalogue import GIVE_WAY, catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.validation import replay_implementation
from ewcheck.workers.settings import checked_timeout
from ewlogic.backends.solvers import Undecided


@click.command("replay")
@click.argument("file")
@click.argument("target", metavar="[FILE.py | MODULE]", required=False)
@click.option("--command", "program", metavar="CMD", help="The program that was validated.")
@options.conjectures
@click.option("--timeout", metavar="SECONDS", type=float, help="The limit, by the wall clock.")
def command(
    file: str,
    target: str | None,
    program: str | None,
    conjectures: str | None,
    timeout: float | None,
) -> int:
    """Evaluate a saved counterexample again, without a solver.

    It exits with 1 while the input still fails, and with 0 once it does not. Name the
    implementation or the file of conjectures after it: nothing named inside FILE is ever run.
    """
    saved = read_counterexample(file)
    if saved.method == "validate":
        result = replay_implementation(saved, target, program, timeout)
    elif program is not None:
        raise InputError(f"{file} is about the claim {saved.claim!r}, so --command does not apply")
    else:
        result = _replay_claim(saved, conjectures or target, checked_timeout(timeout))
    if result.verdict == "refuted":
        click.echo(f"{describe_counterexample(result)}\n\nIt still fails.")
        return 1
    if result.verdict != "holds":
        raise Undecided(result.reason)
    click.echo("This input does not fail any more.")
    return 0


class _TimeIsUp(BaseException):
    """Not an `Exception`, so that no check's handler takes it for a fault."""


@contextmanager
def _time_limit(seconds: float | None) -> Iterator[None]:
    """No solver runs in a replay, so an alarm is enough."""

    def give_up(*_: object) -> None:
        raise _TimeIsUp

    previous = signal.signal(signal.SIGALRM, give_up)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds or 0)
        yield
    except _TimeIsUp:
        raise Undecided(f"time-out after {seconds:g} s") from None
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def _replay_claim(
    saved: SavedCounterexample, conjectures: str | None, timeout: float | None
) -> Result:
    claims = catalogue(ConjectureFile.read(conjectures, timeout)) if conjectures else PAPER
    is_namesake = saved.claim in GIVE_WAY and not conjectures
    if is_namesake and saved.counterexample.check not in [
        x.name for x in PAPER[saved.claim].checks
    ]:
        raise InputError(
            f"this is about your own {saved.claim!r}; name its file of conjectures too"
        )
    if saved.claim not in claims:
        advice = (
            f"{conjectures} does not state it"
            if conjectures
            else "name its file of conjectures too"
        )
        raise InputError(f"{saved.claim!r} is not a claim of the paper; {advice}")
    claim = claims[saved.claim]
    # A host keeps the limit itself, and does not count its own start.
    with _time_limit(None if claim.calls_into else timeout):
        return replay_claim(claim, saved)
