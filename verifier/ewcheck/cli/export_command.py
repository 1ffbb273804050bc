"""`ewcheck export`: write a claim's formulas for other solvers."""

import click

from ewcheck.claims.registry import find_claim
from ewcheck.cli import options
from ewcheck.conjectures.catalogue import catalogue
from ewcheck.conjectures.loading import ConjectureFile
from ewcheck.core.errors import InputError, unknown_name
from ewcheck.methods.registry import METHODS, methods_of
from ewcheck.running.settings import checked_size

FORMATS = tuple(dict.fromkeys(form for method in METHODS.values() for form in method.formats))


@click.command("export")
@click.argument("name", metavar="CLAIM", nargs=-1, required=True)
@click.option("--size", metavar="N", type=int, help="The size at which the claim is to fail.")
@click.option("--format", "form", metavar="|".join(FORMATS), required=True, help="The language.")
@options.conjectures
def command(name: tuple[str, ...], size: int | None, form: str, conjectures: str | None) -> int:
    """Print "the claim fails at size N"; it is unsatisfiable if the claim holds there.

    Without --size, print in SMT-LIB the obligations of the proof for every size. Each of them
    should be unsatisfiable.
    """
    file = None if conjectures is None else ConjectureFile.read(conjectures)
    claim, form = find_claim(" ".join(name), catalogue(file)), form.lower()
    if form not in FORMATS:
        raise unknown_name("format", form, FORMATS)
    able = [METHODS[name] for name in methods_of(claim) if METHODS[name].formats]
    if not able:
        raise InputError(
            f"{claim.id} is checked by enumeration alone, so no single formula states it. "
            "`ewcheck claims` shows each claim's methods"
        )
    if size is not None:
        checked_size("--size", size)
    for method in able:
        if form in method.formats and (text := method.export(claim, form, size)) is not None:
            click.echo(text, nl=False)
            return 0
    if size is None:
        raise InputError("this needs --size; only a proof for every size has none")
    raise InputError(f"{claim.id} has no {form} text at one size; leave out --size")
