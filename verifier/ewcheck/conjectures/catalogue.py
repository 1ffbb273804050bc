"""The paper's claims and a user's conjectures together."""

from functools import lru_cache

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER, plain_name
from ewcheck.conjectures.building import build_claims
from ewcheck.conjectures.loading import ConjectureFile
from ewcheck.core.errors import InputError


@lru_cache(maxsize=8)
def catalogue(conjectures: ConjectureFile | None = None) -> dict[str, Claim]:
    """The paper's claims, then a user's conjectures in their file's order, by id."""
    own = build_claims(conjectures) if conjectures else []
    taken = {plain_name(claim_id) for claim_id in PAPER}
    for claim in own:
        if plain_name(claim.id) in taken:
            raise InputError(f"the name of the conjecture {claim.id!r} is taken; rename it")
        taken.add(plain_name(claim.id))
    return PAPER | {claim.id: claim for claim in own}
