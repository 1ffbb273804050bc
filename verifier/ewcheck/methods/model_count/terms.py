"""The families and the named statistics as terms. Each statistic goes through the same maps as in
`ewcheck.families.statistics`, with which every run compares it."""

from collections.abc import Callable

from ewcheck.families.kinds import MINIMAL, RECURRENT, Kind
from ewcheck.families.limits import root
from ewlogic.logic.functions import Numbers, Relation
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    Formula,
    Number,
    all_of,
    count,
    every,
    first_round,
    some,
    total,
)
from ewlogic.models.listing import Family
from ewlogic.paper import decorations, families, permutations, sandpile, tableaux, trees
from ewlogic.paper.objects import PARENT, A, C, P, T
from ewlogic.paper.shapes import cell

# The solver lists with a burning order as a witness. The counter is several times faster without.
_RECURRENT = Family(
    sandpile.is_stable(C) & every(lambda v: sandpile.has_toppled(C)(SIZE, v)), [families.HEIGHTS]
)


def family_of(kind: Kind) -> Family | None:
    """For the minimal configurations it leaves out that the total height is the least."""
    named = _RECURRENT if root(kind) in (RECURRENT, MINIMAL) else root(kind).family
    return named and Family(all_of(named.formula, *kind.conditions), named.parts)


def _configuration(kind: Kind) -> Numbers:
    match kind.fields:
        case ("tableau",):
            return tableaux.phi_tc(T)
        case ("tableau", "decoration"):
            return sandpile.plus(tableaux.phi_tc(T), A)
        case ("permutation", "decoration"):
            return sandpile.plus(tableaux.phi_tc(P), A)
        case ("tree",):
            return trees.configuration_of(PARENT)
    return C


def _tableau(kind: Kind) -> Relation:
    return T if "tableau" in kind.fields else decorations.psi_tableau(_configuration(kind))


def _permutation(kind: Kind) -> Relation:
    return P if "permutation" in kind.fields else permutations.word_of(_tableau(kind))


def _tree(kind: Kind) -> Relation:
    if "tree" in kind.fields:
        return PARENT
    return trees.tree_of(_permutation(kind), decorations.psi_decoration(_configuration(kind)))


def _pairs(related: Callable[..., Formula]) -> Number:
    return total(lambda u: count(lambda v: related(u, v)))


def _rounds(c: Numbers) -> Number:
    return first_round(lambda r: every(lambda v: sandpile.has_toppled(c)(r, v)))


STATISTIC_TERMS: dict[str, Callable[[Kind], Number]] = {
    "level": lambda kind: sandpile.level(_configuration(kind)),
    "rounds": lambda kind: _rounds(_configuration(kind)),
    "height": lambda kind: sandpile.total_height(_configuration(kind)),
    "empty": lambda kind: count(lambda v: (v != SINK) & (_configuration(kind)(v) == 0)),
    "ones": lambda kind: _pairs(lambda i, j: cell(i, j) & _tableau(kind)(i, j)),
    "inversions": lambda kind: _pairs(lambda u, v: (u > v) & _permutation(kind)(u, v)),
    "leaves": lambda kind: count(lambda u: ~some(lambda v: _tree(kind)(v, u))),
}
