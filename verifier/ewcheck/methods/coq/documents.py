"""The Coq file of a claim, the project of many, and the statements of the whole paper."""

from collections.abc import Mapping, Sequence

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER
from ewcheck.core.errors import InputError
from ewcheck.methods.searching import proved_argument
from ewlogic.coq.document import Document
from ewlogic.coq.project import THEOREMS_ON_LISTS, project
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


def project_of(claims: Sequence[Claim], with_lists: bool) -> dict[str, str]:
    """Its files, by their paths. Each claim must come with its proof."""
    theorems, names = [], set(THEOREMS_ON_LISTS if with_lists else ())
    for claim in claims:
        for theorem in _theorems(claim, claim.argument):
            if theorem.name in names:
                raise InputError(
                    f"{claim.id} would be a second theorem {theorem.name} in the project; rename it"
                )
            names.add(theorem.name)
            theorems.append(theorem)
    return project(
        Document("What this project proves. Paper.v has the theorems.", theorems), with_lists
    )


def paper_statements() -> str:
    """Every statement of the paper that has a proof for every size, as one file."""
    claims = [claim for claim in PAPER.values() if claim.argument is not None]
    title = (
        "What Coq checks of the paper. `ewcheck export CLAIM --format coq` adds a claim's proof."
    )
    return Document(title, [x for c in claims for x in _theorems(c, c.argument)]).statement


if __name__ == "__main__":
    print(paper_statements(), end="")
