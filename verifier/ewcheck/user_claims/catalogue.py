"""The paper's claims and a user's conjectures together."""

from functools import lru_cache

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER, plain_name
from ewcheck.user_claims.building import build_claims, name_is_taken
from ewcheck.user_claims.loading import ConjectureFile

# Claims added since the first release. A file may have had a conjecture of such a name before.
GIVE_WAY = ("abelian", "level")


@lru_cache(maxsize=8)
def catalogue(conjectures: ConjectureFile | None = None) -> dict[str, Claim]:
    """The paper's claims, then a user's conjectures in their file's order, by id."""
    own = build_claims(conjectures) if conjectures else {}
    hidden = set(map(plain_name, own)).intersection(GIVE_WAY)
    paper = {name: claim for name, claim in PAPER.items() if name not in hidden}
    taken = set(map(plain_name, paper))
    for name in own:
        if plain_name(name) in taken:
            raise name_is_taken(name)
        taken.add(plain_name(name))
    return paper | own
