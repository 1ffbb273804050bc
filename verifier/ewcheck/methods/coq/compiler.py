"""Deciding whether a file proves what it should.

coqc exits with 0 on much that proves nothing. So the statement is compiled from our own text, the
accepted proofs against that, and a third file asks for their types and their assumptions. coqc
also exits with 1 for causes that are not in the file, so a failure is a rejection only if Coq
points into the proofs, and accepts a proof that is known to be right.
"""

import re

from ewcheck.methods.coq.programs import CHECKER, COMPILER, LONGEST_MESSAGE, ROOT, Failed, scratch
from ewlogic.backends.solvers import Undecided
from ewlogic.coq.document import FORMAT, PROOFS_OPEN, SIGNATURE, Document
from ewlogic.coq.grammar import NotOurs, accepted
from ewlogic.coq.handwritten import IN_PROOFS, IN_STATEMENTS, library
from ewlogic.coq.sentences import sentences_of, words_of

CLOSED = "Closed under the global context"
# On line 1 of a file stands all that loads others, so no error there is the proof's.
_IN_A_PROOF = {
    COMPILER: re.compile(r'File "(\./)?(Proved|Audit)\.v", lines? (?!1\b)\d+.*\nError'),
    CHECKER: re.compile("Type error"),
}
_OF_THE_MACHINE = re.compile(
    r"Anomaly|Out[ _]of[ _]memory|Stack[ _]overflow|System error|Sys_error|User interrupt"
)


class Rejected(Exception):
    """A file does not prove its claim. Nothing follows about the claim."""


def check(document: Document, text: str, seconds: float | None = None) -> None:
    """Raise `Rejected` unless `text` states what the document does, and proves it outright.

    Raise `Undecided` if Coq cannot tell.
    """
    proofs = _proofs_in(text, document)
    try:
        answer = _compiled(document.statement, proofs, *document.audit("Proved"), seconds)
    except Failed as error:
        if not _IN_A_PROOF[error.program].search(error.output):
            raise
        if _OF_THE_MACHINE.search(error.output):
            raise
        cause = str(error)
    else:
        if answer == CLOSED:
            return
        cause = f"it rests on assumptions: {answer[:LONGEST_MESSAGE]}"
    _require_a_working_coq(seconds)
    raise Rejected(cause)


def _proofs_in(text: str, document: Document) -> list[str]:
    found = re.match(rf"{re.escape(SIGNATURE)}(\d{{1,9}})", text)
    if found and int(found[1]) != FORMAT:
        raise Rejected(f"it has format {found[1]}; this ewcheck reads format {FORMAT}")
    sentences, length = sentences_of(text), len(sentences_of(document.statement))
    if words_of(" ".join(sentences[:length])) != words_of(document.statement):
        raise Rejected("its statement is not the one that the claim yields")
    try:
        return accepted(sentences[length:])
    except NotOurs as error:
        raise Rejected(str(error)) from error


def _compiled(statement: str, proofs: list[str], due: str, term: str, seconds: float | None) -> str:
    """What Coq says that `term`, as a proof of `due'`, assumes."""
    load = f"From {ROOT} Require"
    opening = " ".join([f"{load} Import Stated.", *PROOFS_OPEN.split(), "Unset Lia Cache."])
    # What is due is said before the proofs are loaded, so that they cannot change its meaning.
    asking = " ".join([f"{load} Stated.", *due.split(), f"{load} Proved."])
    sources = {
        "Stated": statement,
        "Proved": "\n".join([opening, *proofs, ""]),
        "Audit": f"{asking}\nDefinition all' : due' := {term}.\nPrint Assumptions all'.\n",
    }
    with scratch(seconds) as place:
        for name, source in sources.items():
            answer = " ".join(place.compile(name, source).split())
        if answer == CLOSED:
            place.check_again(list(sources))
    return answer


def _require_a_working_coq(seconds: float | None) -> None:
    """Have it judge our own library, in the same way."""
    statement = Document("", [], IN_STATEMENTS).statement
    proofs = [*map(library, IN_PROOFS), "End Proofs."]
    try:
        answer = _compiled(statement, proofs, "Definition due' := True.", "I", seconds)
    except Failed as error:
        raise Undecided(f"this Coq fails on a proof that is right: {error}") from error
    if answer != CLOSED:
        raise Undecided("this Coq does not confirm a proof that is right")
