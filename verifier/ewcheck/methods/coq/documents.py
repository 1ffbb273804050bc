"""The Coq file of a claim, and the statements of the whole paper."""

from collections.abc import Mapping

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER
from ewcheck.methods.searching import proved_argument
from ewlogic.coq.document import Document
from ewlogic.coq.theorems import Theorem, propositions_of
from ewlogic.proofs.kernel import Argument


def _theorems(claim: Claim, argument: Argument | None) -> list[Theorem]:
    # Late, like every chain: see `claims.arguments`.
    from ewlogic.coq.classification import COROLLARIES

    assert argument is not None
    own = Theorem(claim.id, f"{claim.paper}.", propositions_of(argument))
    return [own, *([] if claim.file else COROLLARIES.get(claim.id, []))]


def stated(claim: Claim, argument: Argument | None = None) -> Document:
    """Enough to check a file against. It needs no solver."""
    title = f"{claim.id}: {claim.statement}"
    return Document(title, _theorems(claim, argument or claim.argument))


def source(claim: Claim, claims: Mapping[str, Claim]) -> str:
    """The statement and its proof. Raises `Undecided` if no proof is found."""
    document = stated(claim, proved_argument(claim, claims))
    return document.statement + document.proof()


def paper_statements() -> str:
    """Every statement of the paper that has a proof for every size, as one file."""
    claims = [claim for claim in PAPER.values() if claim.argument is not None]
    title = (
        "What Coq checks of the paper. `ewcheck export CLAIM --format coq` adds a claim's proof."
    )
    return Document(title, [x for c in claims for x in _theorems(c, c.argument)]).statement


if __name__ == "__main__":
    print(paper_statements(), end="")
