"""`ewcheck recheck`: check saved certificates, with no solver."""

from pathlib import Path

import click

from ewcheck.cli import options
from ewcheck.conjectures.catalogue import catalogue
from ewcheck.conjectures.loading import ConjectureFile
from ewcheck.core.text import printable
from ewcheck.methods.certify.files import Rejected
from ewcheck.methods.certify.rechecking import recheck, saved_certificates


@click.command("recheck")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path, readable=False))
@options.conjectures
def command(folder: Path, conjectures: str | None) -> int:
    """Check the certificates in an output folder again, without a solver."""
    claims = catalogue(ConjectureFile.read(conjectures) if conjectures else None)
    certificates, rejected = saved_certificates(folder), 0
    for saved in certificates:
        try:
            recheck(folder, saved, claims)
            click.echo(printable(f"accepted {saved.cnf}"))
        except Rejected as error:
            rejected += 1
            click.echo(printable(f"REJECTED {getattr(saved, error.part)}: {error}"))
    click.echo(f"{len(certificates) - rejected} accepted, {rejected} rejected.")
    return 1 if rejected else 0
