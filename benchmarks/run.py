"""Measure ewcheck, and print the tables of docs/performance.md."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path

import click
import scaling
from measuring import Failed, measure
from targets import HERE, LIMITS, Cells, Limit, Race, Release, races

PAGE = HERE.parent / "docs/performance.md"
HEADINGS = {
    "peers": "Row | Work | Seconds | MB | Peer | Its seconds | Its MB | Ratio | Target",
    "limits": "Row | Work | Seconds | MB | Limit",
    "listing": "Shapes and contender | Configurations | CPU seconds | Times SAT's time",
    "workers": "`enumerate` of | One worker, seconds | Two workers, seconds | Speed-up",
    "methods": "`ewcheck verify …` | CPU seconds | MB",
    "certificates": "Size | CPU seconds | MB | CNF, MB | Proof, MB | Both gzipped, MB",
}
NAMES = [*HEADINGS, *races(Release(None)), *LIMITS]

# Measures some rows of one table.
Rows = Callable[[], Iterable[Cells]]


def _named_row(name: str, row: Race | Limit) -> Iterator[Cells]:
    yield f"`{name}`", *row.cells()


def _chosen(names: Iterable[str], long: bool, release: Release) -> dict[str, dict[str, Rows]]:
    targets: dict[str, Mapping[str, Race | Limit]] = {"peers": races(release), "limits": LIMITS}
    chosen: dict[str, dict[str, Rows]] = {}
    for name in names:
        for table, rows in targets.items():
            for label in rows if name == table else rows.keys() & {name}:
                chosen.setdefault(table, {})[label] = partial(_named_row, label, rows[label])
        if name in HEADINGS.keys() - targets.keys():
            chosen[name] = {name: partial(getattr(scaling, name), long)}
    return chosen


def _write(line: str) -> None:
    """In place of the page's row that has the same first cell, if it has one."""
    start = line[: line.index(" | ") + 3]
    lines = PAGE.read_text(encoding="utf-8").splitlines()
    text = "".join(f"{line if old.startswith(start) else old}\n" for old in lines)
    PAGE.write_text(text, encoding="utf-8")


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES), metavar="[TABLE|ROW]...")
@click.option("--long", is_flag=True, help="Go on to the large sizes; this takes hours.")
@click.option("--write", is_flag=True, help="Also put each row into docs/performance.md.")
@click.option(
    "--released",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A virtual environment that has the released commit, to save installing it.",
)
def main(names: tuple[str, ...], long: bool, write: bool, released: Path | None) -> None:
    """Print the named tables or rows as Markdown; by default, the tables `peers` and `limits`."""
    # The first run of a clone compiles its sources.
    measure(sys.executable, "-m", "compileall", HERE.parent / "encodings", HERE.parent / "verifier")
    failures = 0
    for table, parts in _chosen(names or ("peers", "limits"), long, Release(released)).items():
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
