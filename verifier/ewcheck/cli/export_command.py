"""`ewcheck export`: write a claim's formulas for other solvers."""

from dataclasses import replace

import click

from ewcheck.claims.registry import find_claim
from ewcheck.cli import options
from ewcheck.core.errors import InputError, unknown_name
from ewcheck.methods.registry import METHODS, methods_of
from ewcheck.methods.searching import proved_argument
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.workers.settings import checked_size
from ewlogic.backends.solvers import Undecided

FORMATS = tuple(dict.fromkeys(form for method in METHODS.values() for form in method.formats))


@click.command("export")
@click.argument("name", metavar="CLAIM", nargs=-1, required=True)
@click.option("--size", metavar="N", type=int, help="The size at which the claim is to fail.")
@click.option("--format", "form", metavar="|".join(FORMATS), required=True, help="The language.")
@options.conjectures
def command(name: tuple[str, ...], size: int | None, form: str, conjectures: str | None) -> int:
    """Print "the claim fails at size N"; it is unsatisfiable if the claim holds there.

    Without --size, print the proof for every size: for smt2 its obligations, each of which should
    be unsatisfiable, and for coq one file that coqc accepts.
    """
    known = catalogue(None if conjectures is None else ConjectureFile.read(conjectures))
    claim, form = find_claim(" ".join(name), known), form.lower()
    if form not in FORMATS:
        raise unknown_name("format", form, FORMATS)
    able = [METHODS[name] for name in methods_of(claim) if METHODS[name].formats]
    if not able:
        raise InputError(
            f"{claim.id} is checked by enumeration alone, so no single formula states it. "
            "`ewcheck claims` shows each claim's methods"
        )
    able = [method for method in able if form in method.formats]
    if size is not None:
        checked_size("--size", size)
    elif any(method.covers_every_size for method in able):
        try:
            claim = replace(claim, argument=proved_argument(claim, known))
        except Undecided as error:
            raise InputError(f"{claim.id} has no proof to export: {error}") from error
    for method in able:
        if (text := method.export(claim, form, size)) is not None:
            # Other programs read it as UTF-8, whatever the terminal takes.
            click.echo(text.encode(errors="backslashreplace"), nl=False)
            return 0
    if size is None:
        raise InputError("this needs --size; only a proof for every size has none")
    raise InputError(f"{claim.id} has no {form} text at one size; leave out --size")
