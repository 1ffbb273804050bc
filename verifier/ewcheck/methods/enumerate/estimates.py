"""How many objects a request to `enumerate` lists, and roughly how long that takes."""

from collections.abc import Iterator, Mapping
from functools import cache

from ewcheck.claims.model import Claim
from ewcheck.core.text import counted
from ewcheck.families.kinds import RECURRENT, STABLE, TABLEAUX, Kind
from ewcheck.families.limits import known_number
from ewcheck.families.nouns import number_of, objects_of
from ewcheck.methods.common import Estimate, Scope
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.backends.solvers import Z3

# Rough costs: listing and checking a tableau, and checking any other object.
SECONDS_PER_TABLEAU, SECONDS_PER_OBJECT, Z3_SLOWDOWN = 2e-4, 1e-4, 10

# Some shapes, or None for all that the request's sizes have.
Reach = set[Shape] | None


def _listed(kind: Kind) -> Iterator[Kind]:
    """The kinds whose objects are gone through on behalf of this one."""
    if kind.is_relative and kind.needs:
        for needed in kind.needs:
            yield from _listed(needed)
    elif kind.fields:
        yield kind


def _families(claim: Claim) -> list[Kind]:
    if claim.file:
        return [listed for kind in claim.kinds for listed in _listed(kind)]
    # The paper's other families are as many as one of these two, or are derived from them.
    return [TABLEAUX, RECURRENT, *[x.kind for x in claim.checks if x.kind is STABLE]]


def _number(kind: Kind, reach: Reach, scope: Scope) -> int:
    """0 if it is not known beforehand. A subfamily has at most its base's."""
    if kind.base is not None:
        return _number(kind.base, reach, scope)
    if reach is None and kind.size_total is not None:
        return sum(map(kind.size_total, scope.sizes))
    shapes = (x for n in scope.sizes for x in shapes_of_size(n)) if reach is None else reach
    return sum(known_number(kind, shape) or 0 for shape in shapes)


def _amount(kind: Kind, number: int) -> str:
    if not number:
        return f"an unknown number of {objects_of(kind)}"
    return "at most " * (kind.base is not None) + number_of(kind, number)


def estimate(reaches: Mapping[str, Reach], claims: list[Claim], scope: Scope) -> Estimate:
    """`reaches` has each claim's shapes, by its id."""

    def together(some: list[Claim]) -> Reach:
        its = [reaches[claim.id] for claim in some]
        return None if None in its else {shape for reach in its for shape in reach or ()}

    @cache
    def number(kind: Kind) -> int:
        return _number(kind, together([x for x in claims if kind in _families(x)]), scope)

    def seconds(claim: Claim) -> float:
        if claim.file:
            return sum(map(number, _families(claim))) * SECONDS_PER_OBJECT
        is_light = claim.in_bulk or claim.fails_from or claim.kinds == (TABLEAUX,)
        return number(TABLEAUX) * SECONDS_PER_TABLEAU + (
            0 if is_light else number(RECURRENT) * SECONDS_PER_OBJECT
        )

    reach = together(claims)
    work = counted(2**scope.max_size - 1 if reach is None else len(reach), "shape")
    kinds = dict.fromkeys(kind for claim in claims for kind in _families(claim))
    if amounts := [_amount(kind, number(kind)) for kind in kinds]:
        work += f", with {' and '.join(amounts)} as models"
    return Estimate(work, sum(map(seconds, claims)) * (Z3_SLOWDOWN if scope.solver == Z3 else 1))
