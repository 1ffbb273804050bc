"""A claim's chain of lemmas: written out for the paper's, and searched for for a conjecture."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING

from ewcheck.claims.model import Claim
from ewlogic.logic.statements import Part
from ewlogic.proofs.kernel import Argument

if TYPE_CHECKING:
    from ewlogic.searching.conjectures import Conjecture


@cache
def _conjecture(part: Part, statement: str, earlier: tuple[Conjecture, ...]) -> Conjecture:
    # Loading the search builds every lemma, which most runs do not need.
    from ewlogic.searching.conjectures import Conjecture

    return Conjecture(part, statement, earlier)


def proved_argument(claim: Claim, catalogue: Mapping[str, Claim]) -> Argument:
    """The claim's parts over their lemmas, which the caller must still have checked.

    A conjecture may rest on those before it in the catalogue. The search takes seconds, once in a
    process, and is deterministic. Raises `Undecided`, with advice, if it finds no proof.
    """
    assert claim.argument is not None
    if not claim.states.is_one_formula:
        return claim.argument
    earlier: tuple[Conjecture, ...] = ()
    for other in catalogue.values():
        if other.id == claim.id:
            break
        if other.states.is_one_formula and other.argument is not None:
            earlier += (_conjecture(other.argument.parts[0], other.statement, earlier),)
    return _conjecture(claim.argument.parts[0], claim.statement, earlier).argument
