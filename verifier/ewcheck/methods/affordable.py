"""Refusing at once a user's formula that is too much work at the size that is asked for."""

from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.methods.common import Scope
from ewcheck.methods.selection import singled_out
from ewlogic.logic.limits import TooMuch
from ewlogic.logic.terms import Term
from ewlogic.logic.work import require_affordable

# The search for a proof tries its guesses on shapes up to this size.
SEARCHED_SIZE = 6


def _own_terms(claim: Claim) -> list[list[Term]]:
    """Those that the user wrote, in the groups that are worked out together."""
    groups: list[list[Term]] = [[x] for kind in claim.kinds for x in kind.conditions]
    if claim.states.is_one_formula and claim.argument is not None:
        written = [part.as_written or part for part in claim.argument.parts]
        # The premises before the last are the family's.
        return groups + [[part.given[-1], part.then] for part in written]
    stated = [x if isinstance(x, tuple) else (x,) for x in vars(claim.states).values()]
    return [*groups, [term for some in stated for term in some if isinstance(term, Term)]]


def refuse_too_much_work(claim: Claim, size: int) -> None:
    try:
        for terms in _own_terms(claim):
            require_affordable(terms, size)
    except TooMuch as error:
        raise InputError(f"{claim.id}: {error}") from error


def refuse_too_much_work_in(claim: Claim, scope: Scope) -> None:
    if claim.file is not None:
        by_size = singled_out(claim, scope)
        sizes = scope.sizes if by_size is None else [n for n, shapes in by_size.items() if shapes]
        refuse_too_much_work(claim, max(sizes, default=1))


def is_searchable(claim: Claim) -> bool:
    """Whether the search for a later conjecture's proof can afford to try this one."""
    try:
        refuse_too_much_work(claim, SEARCHED_SIZE)
    except InputError:
        return False
    return claim.states.is_one_formula
