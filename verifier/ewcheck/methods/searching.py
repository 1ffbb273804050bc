"""A claim's chain of lemmas: written out for the paper's, and searched for for a conjecture."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING

from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.methods.affordable import SEARCHED_SIZE, refuse_too_much_work
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.statements import Part
from ewlogic.paper.obstacles import beyond_the_provers
from ewlogic.proofs.kernel import Argument, Lemma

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
    try:
        refuse_too_much_work(claim, SEARCHED_SIZE)
    except InputError as error:
        raise Undecided(f"no proof is searched for: {error}") from error
    earlier: tuple[Conjecture, ...] = ()
    for other in catalogue.values():
        if other.id == claim.id:
            break
        if other.states.is_one_formula and other.argument is not None:
            for part in other.argument.parts:
                earlier += (_conjecture(part, other.statement, earlier),)
    goals: list[Lemma] = []
    for part in claim.argument.parts:
        earlier += (_conjecture(part, claim.statement, earlier),)
        try:
            goals += earlier[-1].argument.goals
        except Undecided as error:
            which = f"{part.name}: " * (len(claim.argument.parts) > 1)
            raise Undecided(f"{which}{beyond_the_provers(part) or error}") from error
    return Argument(tuple(goals))
