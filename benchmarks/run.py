"""Measure ewcheck, and print the tables of docs/performance.md."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path

import click
import scaling
from measuring import Failed, measure
from targets import FIRST, HERE, LIMITS, SECOND, Cells, Row, races

PAGE = HERE.parent / "docs/performance.md"
HEADINGS = {
    "peers": "Row | Work | Seconds | MB | Peer | Its seconds | Its MB | Ratio | Target",
    "limits": "Row | Work | Seconds | MB | Limit",
    "listing": "Shapes and contender | Configurations | CPU seconds | Times SAT's time",
    "workers": "`enumerate` of | One worker, seconds | Two workers, seconds | Speed-up",
    "methods": "`ewcheck verify …` | CPU seconds | MB",
    "certificates": "Size | CPU seconds | MB | CNF, MB | Proof, MB | Both gzipped, MB",
}
NAMES = [*HEADINGS, *races({}), *LIMITS]

# Measures some rows of one table.
Rows = Callable[[], Iterable[Cells]]


def _named_row(name: str, row: Row) -> Iterator[Cells]:
    yield f"`{name}`", *row.cells()


def _chosen(
    names: Iterable[str], long: bool, released: dict[str, Path]
) -> dict[str, dict[str, Rows]]:
    targets: dict[str, Mapping[str, Row]] = {
        "peers": races(released),
        "limits": LIMITS,
    }
    chosen: dict[str, dict[str, Rows]] = {}
    for name in names:
        for table, rows in targets.items():
            for label in rows if name == table else rows.keys() & {name}:
                chosen.setdefault(table, {})[label] = partial(_named_row, label, rows[label])
        if name in HEADINGS.keys() - targets.keys():
            chosen[name] = {name: partial(getattr(scaling, name), long)}
    return chosen


def _write(line: str) -> None:
    """In place of the page's row that has the same first cell, if it has one.

    The page leaves out the last cell of some rows, which judges them by a target.
    """
    start = line[: line.index(" | ") + 3]
    lines = PAGE.read_text(encoding="utf-8").splitlines()
    for place, old in enumerate(lines):
        if old.startswith(start):
            lines[place] = "|".join(line.split("|")[: old.count("|")]) + "|"
    PAGE.write_text("\n".join([*lines, ""]), encoding="utf-8")


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES), metavar="[TABLE|ROW]...")
@click.option("--long", is_flag=True, help="Go on to the large sizes; this takes hours.")
@click.option("--write", is_flag=True, help="Also put each row into docs/performance.md.")
@click.option(
    "--released",
    type=(click.Choice([FIRST, SECOND]), click.Path(exists=True, file_okay=False, path_type=Path)),
    multiple=True,
    help="A released commit, and a virtual environment that has it, to save installing it.",
)
def main(names: tuple[str, ...], long: bool, write: bool, released: list[tuple[str, Path]]) -> None:
    """Print the named tables or rows as Markdown; by default, the tables `peers` and `limits`."""
    # The first run of a clone compiles its sources.
    measure(sys.executable, "-m", "compileall", HERE.parent / "encodings", HERE.parent / "verifier")
    failures = 0
    for table, parts in _chosen(names or ("peers", "limits"), long, dict(released)).items():
        click.echo(f"\n| {HEADINGS[table]} |\n{'|---' * (HEADINGS[table].count('|') + 1)}|")
        for name, rows in parts.items():
            try:
                for cells in rows():
                    click.echo(line := f"| {' | '.join(map(str, cells))} |")
                    if write:
                        _write(line)
            except Failed as error:
                click.echo(f"| `{name}` | failed: {error} |")
                failures += 1
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
