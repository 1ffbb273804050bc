"""`ewcheck export`: write a claim's formulas for other solvers."""

import click

from ewcheck.certificates.files import dimacs
from ewcheck.claims.conjectures import ConjectureFile
from ewcheck.claims.registry import catalogue, find_claim
from ewcheck.cli import options
from ewcheck.errors import InputError, unknown_name
from ewcheck.methods.certify import LARGEST_SIZE
from ewcheck.verification import checked_size
from ewlogic.proofs.one_size import Failure, as_smt

FORMATS = ("dimacs", "smt2")


@click.command("export")
@click.argument("name", metavar="CLAIM", nargs=-1, required=True)
@click.option("--size", metavar="N", type=int, help="The size at which the claim is to fail.")
@click.option("--format", "form", metavar="dimacs|smt2", required=True, help="The language.")
@options.conjectures
def command(name: tuple[str, ...], size: int | None, form: str, conjectures: str | None) -> int:
    """Print "the claim fails at size N"; it is unsatisfiable if the claim holds there.

    Without --size, print in SMT-LIB the obligations of the proof for every size. Each of them
    should be unsatisfiable.
    """
    file = ConjectureFile.read(conjectures) if conjectures else None
    claim, form = find_claim(" ".join(name), catalogue(file)), form.lower()
    if form not in FORMATS:
        raise unknown_name("format", form, FORMATS)
    if claim.argument is None:
        raise InputError(
            f"{claim.id} is checked by enumeration alone, so no single formula states it. "
            "`ewcheck claims` shows which claims have the method certify"
        )
    if size is None:
        if form == "dimacs" or "prove" not in claim.methods:
            raise InputError("this needs --size; only a proof for every size, as smt2, has none")
        scripts = [f"; {x.name}: {x.statement}\n{x.obligation()}" for x in claim.argument.chain]
        click.echo("(reset)\n".join(scripts), nl=False)
    elif checked_size("--size", size) > LARGEST_SIZE:
        raise InputError(f"--size is limited to {LARGEST_SIZE}; without it, smt2 covers every size")
    elif form == "smt2":
        click.echo(as_smt(claim.argument, size), nl=False)
    else:
        failure = Failure(claim.argument, size)
        click.echo(f"c {claim.id} fails at size {size}")
        for variable, meaning in failure.circuit.inputs.items():
            click.echo(f"c input {variable} {meaning}")
        click.echo(dimacs(failure.circuit, failure.goal), nl=False)
    return 0
