"""Running coqc, and deciding whether a file proves what it should.

coqc exits with 0 on much that proves nothing. So the statement is compiled from our own text, the
proofs against that, and a third file asks for their types and their assumptions.
"""

import re
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

from ewcheck.core.errors import InputError
from ewlogic.backends.solvers import Undecided
from ewlogic.coq.document import END_OF_STATEMENT, FORMAT, SIGNATURE, Document
from ewlogic.coq.names import FORBIDDEN, words_of

CLOSED = "Closed under the global context"
VERSION_SECONDS = 60
LONGEST_MESSAGE = 400


class Rejected(Exception):
    """A file does not prove its claim. Nothing follows about the claim."""


def coq_version() -> str:
    """Raises `InputError` without a coqc that runs."""
    advice = "On Debian or Ubuntu, `apt-get install --no-install-recommends coq` installs it"
    if shutil.which("coqc") is None:
        raise InputError(
            f"the method coq needs the program coqc, which is not on the PATH. {advice}"
        )
    try:
        return _coqc(["--print-version"], None, VERSION_SECONDS).split()[0]
    except (Rejected, Undecided, IndexError) as error:
        raise InputError(f"coqc does not tell its version ({error}). {advice}") from error


def _coqc(arguments: list[str], folder: str | None, seconds: float | None) -> str:
    try:
        done = subprocess.run(
            ["coqc", *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=seconds,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise Undecided(f"coqc did not finish in {seconds:g} s") from None
    except OSError as error:
        raise Undecided(f"coqc cannot be run ({error.strerror})") from error
    if done.returncode < 0:
        raise Undecided(f"coqc died ({signal.strsignal(-done.returncode)})")
    if done.returncode != 0:
        said = " ".join(done.stderr[max(done.stderr.rfind("Error"), 0) :].split())
        raise Rejected(
            f"coqc ends with code {done.returncode}: {said[:LONGEST_MESSAGE]}".strip(": ")
        )
    return done.stdout


def check(document: Document, text: str, seconds: float | None = None) -> None:
    """Raise `Rejected` unless `text` states what the document does, and proves it outright."""
    stated, end, proofs = text.partition(END_OF_STATEMENT)
    found = re.match(rf"{re.escape(SIGNATURE)}(\d+)", text)
    if found and int(found[1]) != FORMAT:
        raise Rejected(f"it has format {found[1]}; this ewcheck reads format {FORMAT}")
    if words_of(stated + end) != words_of(document.statement):
        raise Rejected("its statement is not the one that the claim yields")
    # An assumption that no proof uses would go unnoticed below.
    if forbidden := sorted(FORBIDDEN.intersection(words_of(proofs))):
        raise Rejected(f"it uses {' and '.join(forbidden)}, which a proof may not")
    sources = {
        "Stated": document.statement,
        "Proved": f"Require Import Stated.{proofs}",
        "Audit": document.audit("Proved"),
    }
    # In an empty folder, so that nothing stands in for the standard library.
    with tempfile.TemporaryDirectory(prefix="ewcheck-coq-") as folder:
        for name, source in sources.items():
            Path(folder, f"{name}.v").write_text(source, encoding="utf-8")
            printed = _coqc(["-q", "-noglob", f"{name}.v"], folder, seconds)
    if printed.strip() != CLOSED:
        raise Rejected(f"it rests on assumptions: {' '.join(printed.split())[:LONGEST_MESSAGE]}")
