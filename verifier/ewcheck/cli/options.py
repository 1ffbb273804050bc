"""Options that several commands share."""

import click

from ewlogic.backends.solvers import DEFAULT_SOLVER, SOLVERS

solver = click.option(
    "--solver",
    metavar="NAME",
    default=DEFAULT_SOLVER,
    show_default=True,
    help=f"The solver that lists models: {', '.join(SOLVERS)}.",
)
jobs = click.option("--jobs", metavar="J", type=int, help="Worker processes.  [default: all cores]")
shape = click.option("--shape", metavar="S", help="One shape alone, as row lengths: 5,3,3,2.")
conjectures = click.option(
    "--conjectures", metavar="FILE", help="A Python file of your own conjectures. It is run."
)
