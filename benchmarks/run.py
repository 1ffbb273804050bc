"""Measure ewcheck, and print the tables of docs/performance.md."""

import json
import sys
import tempfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from statistics import median

import click
from measuring import Measurement, measure

HERE = Path(__file__).parent
RECTANGLE = "5,5,5,5,5"
# A contender is timed this often, or until it has used up its seconds.
REPEATS, SECONDS_EACH = 7, 40


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def _heading(*names: str) -> str:
    return _row(*names) + "\n" + "|---" * len(names) + "|"


def _verify(arguments: str) -> Measurement:
    with tempfile.TemporaryDirectory() as out:
        return measure(sys.executable, "-m", "ewcheck", "verify", *arguments.split(), "--out", out)


def listing(long: bool) -> Iterator[str]:
    races = {
        "7": ["SAT", "SAT without boxes", "Z3", "plain script", "Sage"],
        "8": ["SAT", "SAT without boxes", *["Z3"] * long, "plain script"],
        RECTANGLE: ["SAT", "plain script"],
    }
    if find_spec("sage") is None:
        races["7"].remove("Sage")
        yield "Sage is left out. Install the extra `sage` to include it.\n"
    yield _heading("Shapes", "By", "Configurations", "Seconds", "A second", "Times SAT's time")
    rates = {}
    for work, names in races.items():
        runs = {name: list[float]() for name in names}
        lists = set()
        # By turns, so that a slow minute of the machine falls on all alike.
        for name in names * REPEATS:
            if sum(runs[name]) > SECONDS_EACH:
                continue
            run = json.loads(measure(sys.executable, HERE / "contenders.py", name, work).output)
            runs[name].append(run["seconds"])
            lists.add((run["count"], run["digest"]))
        if len(lists) > 1:
            raise click.ClickException(f"the sets differ on {work}: {lists}")
        ((count, _),) = lists
        ours = median(runs["SAT"])
        rates[work] = count / ours
        for name in names:
            seconds = median(runs[name])
            figures = (f"{count:,}", f"{seconds:.2f}", f"{count / seconds:,.0f}")
            shapes = "5×5" if work == RECTANGLE else f"size {work}"
            yield _row(shapes, name, *figures, f"{seconds / ours:.1f}")
    yield "\nAll the sets are equal."
    yield f"SAT's rate on the rectangle is {rates[RECTANGLE] / rates['7']:.2f} of that at size 7."


def workers(long: bool) -> Iterator[str]:
    yield _heading("`ewcheck verify …`", "One worker, seconds", "Two workers, seconds", "Speed-up")
    arguments = "--method enumerate --max-size 7"
    runs = [_verify(f"{arguments} --jobs {j}").seconds for j in (1, 2) * (3 if long else 1)]
    one, two = median(runs[::2]), median(runs[1::2])
    yield _row(f"`{arguments}`", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}")


def methods(long: bool) -> Iterator[str]:
    sizes = {
        "--method enumerate": [5, 6, 7, *[8] * long],
        "--method enumerate --solver z3": [5, 6],
        "thm-4.12 --method enumerate": [
            7,
            8,
            9,
        ],
        "--method certify": [6, *[8] * long],
        "thm-4.12 --method certify": [12] if long else [8],
    }
    requests = [f"{start} --max-size {size}" for start in sizes for size in sizes[start]]
    yield _heading("`ewcheck verify …`", "Seconds", "Largest process, MB")
    for arguments in ("", "--method prove", *requests):
        run = _verify(f"{arguments} --jobs 2")
        shown = f"`{arguments}`" if arguments else "no arguments"
        yield _row(shown, f"{run.seconds:.0f}", f"{run.megabytes:,.0f}")


def certificates(long: bool) -> Iterator[str]:
    yield _heading("Size", "Seconds", "Peak MB", "CNF, MB", "Proof, MB", "Both gzipped, MB")
    for size in range(4, 15 if long else 10):
        run = measure(sys.executable, HERE / "one_certificate.py", "thm-4.12", size)
        files = [f"{length / 1e6:,.1f}" for length in json.loads(run.output)]
        yield _row(size, f"{run.seconds:.1f}", f"{run.megabytes:,.0f}", *files)


TABLES = {table.__name__: table for table in (listing, workers, methods, certificates)}


@click.command()
@click.argument("tables", nargs=-1, type=click.Choice(list(TABLES)))
@click.option("--long", is_flag=True, help="Go on to the large sizes; this takes hours.")
def main(tables: tuple[str, ...], long: bool) -> None:
    """Print the named tables, or all of them, as Markdown."""
    for name in tables or TABLES:
        click.echo(f"\n## {name.capitalize()}\n")
        for line in TABLES[name](long):
            click.echo(line)


if __name__ == "__main__":
    main()
