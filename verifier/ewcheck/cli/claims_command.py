"""`ewcheck claims`: what can be checked."""

import json

import click

from ewcheck.claims.registry import PAPER
from ewcheck.methods.registry import methods_of


@click.command("claims")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list.")
def command(as_json: bool) -> int:
    """List the paper's claims, and the methods that check each."""
    entries = [
        {
            "id": claim.id,
            "paper": claim.paper,
            "label": claim.label,
            "methods": list(methods_of(claim)),
            "expected": "holds" if claim.fails_from is None else "refuted",
            "statement": claim.statement,
        }
        for claim in PAPER.values()
    ]
    if as_json:
        click.echo(json.dumps(entries, indent=2))
        return 0
    for claim in PAPER.values():
        false = "" if claim.fails_from is None else f"; false from size {claim.fails_from}"
        click.echo(f"{claim.id}: {claim.paper} ({', '.join(methods_of(claim))}{false})")
        click.echo(click.wrap_text(claim.statement, 92, "    ", "    "))
    return 0
