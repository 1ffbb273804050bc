"""A claim's chain of lemmas: written out for the paper's, and searched for for a conjecture."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from itertools import takewhile
from typing import TYPE_CHECKING

from ewcheck import formulas
from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.methods.affordable import SEARCHED_SIZE, is_searchable, refuse_too_much_work
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.statements import Part
from ewlogic.paper.obstacles import beyond_the_provers
from ewlogic.proofs.kernel import Argument
from ewlogic.searching.outlines import Outline

if TYPE_CHECKING:
    from ewlogic.searching.conjectures import Conjecture


@cache
def _conjecture(
    part: Part, statement: str, outline: Outline | None, before: Conjecture | None
) -> Conjecture:
    # Loading the search builds every lemma, which most runs do not need.
    from ewlogic.searching.conjectures import Conjecture

    vocabulary = {name: getattr(formulas, name) for name in formulas.__all__}
    earlier = (*before.earlier, before) if before else ()
    return Conjecture(part, statement, earlier, outline, vocabulary)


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
    latest = None
    for other in takewhile(lambda x: x.id != claim.id, catalogue.values()):
        if is_searchable(other) and other.argument is not None:
            for part in other.argument.parts:
                latest = _conjecture(part, other.statement, other.outline, latest)
    own: list[Conjecture] = []
    for part in claim.argument.parts:
        own.append(latest := _conjecture(part, claim.statement, claim.outline, latest))
        try:
            latest.lemma()
        except Undecided as error:
            which = f"{part.name}: " * (len(claim.argument.parts) > 1)
            # A written proof fails at a line, and a false statement is false whatever its form.
            is_open = str(error).startswith("no proof was found")
            said = (beyond_the_provers(part) if is_open else None) or error
            raise Undecided(f"{which}{said}") from error
    from ewlogic.searching.conjectures import argument_of

    return argument_of(own)
