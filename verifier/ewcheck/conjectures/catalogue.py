"""The paper's claims and a user's conjectures together."""

from functools import lru_cache

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER, plain_name
from ewcheck.conjectures.building import build_claims, name_is_taken
from ewcheck.conjectures.loading import ConjectureFile


@lru_cache(maxsize=8)
def catalogue(conjectures: ConjectureFile | None = None) -> dict[str, Claim]:
    """The paper's claims, then a user's conjectures in their file's order, by id."""
    own = build_claims(conjectures) if conjectures else {}
    taken = {plain_name(claim_id) for claim_id in PAPER}
    for name in own:
        if plain_name(name) in taken:
            raise name_is_taken(name)
        taken.add(plain_name(name))
    return PAPER | own
