"""The paper's claims and a user's conjectures together."""

from functools import lru_cache

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER, plain_name
from ewcheck.core.errors import InputError
from ewcheck.user_claims.building import build_claims
from ewcheck.user_claims.loading import ConjectureFile

# Claims added since the first release. A file may have had a conjecture of such a name before.
GIVE_WAY = ("abelian", "level")


@lru_cache(maxsize=8)
def catalogue(conjectures: ConjectureFile | None = None) -> dict[str, Claim]:
    """The paper's claims, then a user's conjectures in their file's order, by id."""
    own = build_claims(conjectures) if conjectures else {}
    hidden = set(map(plain_name, own)).intersection(GIVE_WAY)
    paper = {name: claim for name, claim in PAPER.items() if name not in hidden}
    # However a claim of the paper is typed, it must not turn into a conjecture.
    taken, folded = {plain_name(name): name for name in paper}, dict[str, str]()
    for name in own:
        if other := taken.get(plain_name(name)):
            raise InputError(
                f"the name of the conjecture {name!r} is taken by the paper's {other}; rename it"
            )
        # Some file systems would keep just one of their proofs.
        if (other := folded.setdefault(name.casefold(), name)) != name:
            raise InputError(f"the names {other!r} and {name!r} differ only in case; rename one")
    return paper | own
