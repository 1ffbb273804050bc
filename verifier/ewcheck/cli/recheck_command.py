"""`ewcheck recheck`: check the evidence in a folder again, and its report against it."""

from collections import Counter
from pathlib import Path

import click

from ewcheck.actions.rechecking import Conclusion, recheck
from ewcheck.cli import options
from ewcheck.core.errors import InputError
from ewcheck.methods.common import Finding
from ewcheck.methods.registry import METHODS
from ewcheck.reports.escaping import one_line
from ewcheck.reports.terminal import say
from ewcheck.reports.wording import standing
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile


@click.command("recheck")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path, readable=False))
@options.conjectures
def command(folder: Path, conjectures: str | None) -> int:
    """Check the evidence in an output folder again, and say what it establishes.

    It exits with 1 if the report claims more than that.
    """
    claims = catalogue(None if conjectures is None else ConjectureFile.read(conjectures))
    files: Counter[bool] = Counter()
    conclusions = []
    for found in recheck(folder, claims):
        if isinstance(found, Finding):
            files[found.is_accepted] += 1
            word = "accepted" if found.is_accepted else "REJECTED"
            say(one_line(": ".join(filter(None, (f"{word} {found.file}", found.text)))))
        else:
            conclusions.append(found)
    _print_conclusions(conclusions)
    if not files:
        raise InputError(
            f"{folder} has no certificates; `ewcheck verify --method certify` makes them"
        )
    say(f"{files[True]} accepted, {files[False]} rejected.")
    return 1 if files[False] else 0


def _print_conclusions(conclusions: list[Conclusion]) -> None:
    headings = {
        "established": "Established:",
        "not rechecked": "Not rechecked, so on the report's word alone:",
        "rejected": "Claimed, and not shown by the evidence:",
    }
    for status, heading in headings.items():
        if found := [x for x in conclusions if x.status == status]:
            say(f"\n{heading}")
        for x in found:
            line = f"  {x.stated.claim}, by {x.stated.method}: {_claimed(x)}"
            say(one_line(f"{line} ({x.remark})" if x.remark else line))
    if conclusions:
        say("\nNot checked:")
        held = [x.stated for x in conclusions if x.status == "established"]
        for name in dict.fromkeys(x.method for x in held if x.verdict != "refuted"):
            if METHODS[name].not_rechecked:
                say(f"  for {name}, {METHODS[name].not_rechecked}")
        say("  that index.html, summary.md and junit.xml say what report.json does\n")


def _claimed(conclusion: Conclusion) -> str:
    stated = conclusion.stated
    if conclusion.status == "established" and stated.verdict == "inconclusive":
        return "what its accepted files cover, and no verdict"
    return str(standing(stated))
