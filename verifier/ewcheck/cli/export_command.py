"""`ewcheck export`: write a claim's formulas for other solvers."""

from dataclasses import replace
from pathlib import Path
from shlex import quote

import click

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import find_claim, find_claims
from ewcheck.cli import options
from ewcheck.cli.claim_names import rejoined
from ewcheck.core.errors import InputError, unknown_name
from ewcheck.core.text import counted
from ewcheck.methods.common import Method
from ewcheck.methods.coq.documents import project_of
from ewcheck.methods.coq.project_folder import require_free, write_project
from ewcheck.methods.registry import METHODS, methods_of
from ewcheck.methods.searching import proved_argument
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.workers.settings import checked_size
from ewlogic.backends.solvers import Undecided
from ewlogic.coq.project import PROJECT_FILE

PROJECT = "coq-project"
FORMATS = (*dict.fromkeys(form for method in METHODS.values() for form in method.formats), PROJECT)


@click.command("export")
@click.argument("names", metavar="CLAIM...", nargs=-1)
@click.option("--size", metavar="N", type=int, help="The size at which the claim is to fail.")
@click.option("--format", "form", metavar="|".join(FORMATS), required=True, help="The language.")
@click.option("--out", metavar="DIR", help=f"The folder for --format {PROJECT}.")
@options.conjectures
def command(
    names: tuple[str, ...], size: int | None, form: str, out: str | None, conjectures: str | None
) -> int:
    """Print "the claim fails at size N"; it is unsatisfiable if the claim holds there.

    Without --size, print the proof for every size: for smt2 its obligations, each of which should
    be unsatisfiable, and for coq one file that coqc accepts.

    With --format coq-project, write the proofs of several claims into DIR, as one Coq library.
    With no claim, that is the whole paper, with its main results on plain lists.
    """
    form = form.lower()
    if form not in FORMATS:
        raise unknown_name("format", form, FORMATS)
    if form == PROJECT and size is not None:
        raise InputError("a Coq project is for every size; leave out --size")
    if form == PROJECT and not out:
        raise InputError(f"--format {PROJECT} writes a folder; name it with --out DIR")
    if form != PROJECT and out is not None:
        raise InputError(f"--out is for --format {PROJECT}; {form} is printed, so use > FILE")
    if form != PROJECT and not names:
        raise InputError(f"name a claim; only --format {PROJECT} takes the whole paper")
    known = catalogue(None if conjectures is None else ConjectureFile.read(conjectures))
    if out:
        _write_project(names, known, Path(out))
    else:
        text = _text(find_claim(" ".join(names), known), known, form, size)
        # Other programs read it as UTF-8, whatever the terminal takes.
        click.echo(text.encode(errors="backslashreplace"), nl=False)
    return 0


def _exporters(claim: Claim, form: str) -> list[Method]:
    able = [METHODS[name] for name in methods_of(claim) if METHODS[name].formats]
    if not able:
        raise InputError(
            f"{claim.id} is checked by enumeration alone, so no single formula states it. "
            "`ewcheck claims` shows each claim's methods"
        )
    return [method for method in able if form in method.formats]


def _with_its_proof(claim: Claim, known: dict[str, Claim]) -> Claim:
    try:
        return replace(claim, argument=proved_argument(claim, known))
    except Undecided as error:
        raise InputError(f"{claim.id} has no proof to export: {error}") from error


def _text(claim: Claim, known: dict[str, Claim], form: str, size: int | None) -> str:
    able = _exporters(claim, form)
    if size is not None:
        checked_size("--size", size)
    elif any(method.covers_every_size for method in able):
        claim = _with_its_proof(claim, known)
    for method in able:
        if (text := method.export(claim, form, size)) is not None:
            return text
    if size is None:
        raise InputError("this needs --size; only a proof for every size has none")
    raise InputError(f"{claim.id} has no {form} text at one size; leave out --size")


def _write_project(names: tuple[str, ...], known: dict[str, Claim], folder: Path) -> None:
    named = {x.id for name in rejoined(names) for x in find_claims(name, known)}
    claims = []
    for claim in known.values():
        if claim.id in named and not _exporters(claim, "coq"):
            raise InputError(f"{claim.id} has no proof for every size, so Coq cannot check it")
        if claim.id in named or (not names and "coq" in methods_of(claim)):
            claims.append(claim)
        elif claim.file and not names:
            click.echo(f"{claim.id} is left out: it has no proof for every size.", err=True)
    require_free(folder)
    files = project_of([_with_its_proof(claim, known) for claim in claims], with_lists=not names)
    write_project(folder, files)
    click.echo(f"Wrote the proofs of {counted(len(claims), 'claim')}. To have Coq check them:")
    click.echo(f"cd {quote(str(folder))} && coq_makefile -f {PROJECT_FILE} -o Makefile && make")
