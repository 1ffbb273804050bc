"""Options that several commands share."""

import click

from ewcheck.families.selections import SELECTIONS
from ewlogic.backends.solvers import DEFAULT_SOLVER, SOLVERS

solver = click.option(
    "--solver",
    metavar="NAME",
    default=DEFAULT_SOLVER,
    show_default=True,
    help=f"The solver that lists models: {', '.join(SOLVERS)}.",
)
jobs = click.option("--jobs", metavar="J", type=int, help="Worker processes.  [default: all cores]")
each_shape = click.option(
    "--shape",
    metavar="S",
    multiple=True,
    help="This shape alone, as row lengths: 5,3,3,2; may be repeated.",
)
shapes = click.option(
    "--shapes", metavar="|".join(SELECTIONS), help="Only the shapes of this kind."
)
out = click.option(
    "--out",
    metavar="DIR",
    default="reports/latest",
    show_default=True,
    help="The folder for the report.",
)
conjectures = click.option(
    "--conjectures", metavar="FILE", help="A Python file of your own conjectures. It is run."
)
