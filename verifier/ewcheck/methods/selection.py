"""Claims that cover only the shapes that a predicate of theirs selects."""

from dataclasses import replace

from ewcheck.claims.model import Claim, Selection
from ewcheck.core.results import Result
from ewcheck.methods.common import OutOfReach, Scope
from ewcheck.reference.shapes import Shape

# The predicate is asked about every shape, and their number doubles with each size.
LARGEST_SIZE = 16


def _selection(claim: Claim, scope: Scope) -> Selection:
    if claim.select is None:
        return Selection(scope.shapes)
    if not scope.shapes and scope.max_size > LARGEST_SIZE:
        raise OutOfReach(
            f"selecting the shapes of {claim.id} is limited to size {LARGEST_SIZE}, "
            f"not {scope.max_size}; --shape and --shapes reach further.",
            claim,
        )
    return claim.select(tuple(scope.sizes), scope.shapes)


def singled_out(claim: Claim, scope: Scope) -> dict[int, list[Shape]] | None:
    """The shapes to check for each size of the run, or None if those are all that there are."""
    if claim.select is None and not scope.shapes:
        return None
    by_size: dict[int, list[Shape]] = {size: [] for size in scope.sizes}
    for shape in _selection(claim, scope).shapes:
        by_size[shape.size].append(shape)
    return by_size


def unselected(blank: Result, claim: Claim, scope: Scope) -> Result | None:
    """The result of a claim that is left with no shape."""
    shapes, fault = _selection(claim, scope)
    if shapes or claim.select is None:
        return None
    return replace(blank, reason=fault or "vacuous: its shapes= selects none of the run's shapes")
