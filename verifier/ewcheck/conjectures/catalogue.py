"""The paper's claims and a user's conjectures together."""

from functools import cache

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER, plain_name
from ewcheck.conjectures.loading import ConjectureFile, load_conjectures
from ewcheck.core.errors import InputError


@cache
def catalogue(conjectures: ConjectureFile | None = None) -> dict[str, Claim]:
    """The paper's claims and a user's conjectures, by id."""
    own = load_conjectures(conjectures) if conjectures else []
    taken = {plain_name(claim_id) for claim_id in PAPER}
    for claim in own:
        if plain_name(claim.id) in taken:
            raise InputError(f"the name of the conjecture {claim.id!r} is taken; rename it")
        taken.add(plain_name(claim.id))
    return PAPER | {claim.id: claim for claim in own}
