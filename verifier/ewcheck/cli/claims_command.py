"""`ewcheck claims`: what can be checked."""

import json
from typing import Any

import click

from ewcheck.actions.formal import formal_text
from ewcheck.claims.model import Claim
from ewcheck.claims.registry import find_claims
from ewcheck.cli import options
from ewcheck.cli.claim_names import rejoined
from ewcheck.core.errors import InputError
from ewcheck.core.text import printable
from ewcheck.methods.registry import methods_of
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile


@click.command("claims")
@click.argument("names", metavar="[CLAIM]...", nargs=-1)
@click.option(
    "--formal", is_flag=True, help="Add the statement that is proved, and its definitions."
)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list.")
@options.conjectures
def command(names: tuple[str, ...], formal: bool, as_json: bool, conjectures: str | None) -> int:
    """List the paper's claims, or the named ones, and the methods that check each."""
    known = catalogue(None if conjectures is None else ConjectureFile.read(conjectures))
    named = {claim.id: claim for name in rejoined(names) for claim in find_claims(name, known)}
    for claim in named.values():
        if formal and claim.argument is None:
            raise InputError(
                f"{claim.id} is checked by enumeration alone, so no single formula states it"
            )
    claims = list(named.values()) or [
        claim for claim in known.values() if (claim.file is None) == (conjectures is None)
    ]
    if as_json:
        click.echo(json.dumps([_entry(claim, formal) for claim in claims], indent=2))
        return 0
    for claim in claims:
        false = "" if claim.fails_from is None else f"; false from size {claim.fails_from}"
        click.echo(printable(f"{claim.id}: {claim.paper} ({', '.join(methods_of(claim))}{false})"))
        click.echo(click.wrap_text(printable(claim.statement), 92, "    ", "    "))
        if formal and (text := formal_text(claim)):
            click.echo(printable(f"\n{text}" if claim is claims[-1] else f"\n{text}\n"))
    return 0


def _entry(claim: Claim, formal: bool) -> dict[str, Any]:
    entry = {
        "id": claim.id,
        "paper": claim.paper,
        "label": claim.label,
        "methods": list(methods_of(claim)),
        "expected": "holds" if claim.fails_from is None else "refuted",
        "statement": claim.statement,
    }
    if formal:
        text = formal_text(claim)
        entry["formal"] = None if text is None else str(text)
    return entry
