"""Searching the claims for one that notices a mutant."""

from contextlib import contextmanager
from functools import cache
from typing import NamedTuple
from unittest.mock import patch

from ewcheck.claims.registry import PAPER
from ewcheck.families.worlds import SolverWorld
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.reference.shapes import shapes_of_size, shared_shape
from ewlogic.backends.solvers import Undecided
from ewlogic.models.listing import Family, Listing
from mutations.installing import EndlessLoop

LARGEST = 5
# How many of the claims are tried, and up to which size: the likely and the cheap come first.
PASSES = [(1, 4), (None, 2), (3, 4), (None, 3), (None, 4), (2, LARGEST), (None, LARGEST)]
SHAPES = {size: [tuple(shape) for shape in shapes_of_size(size)] for size in range(1, LARGEST + 1)}
GENERAL = [claim for claim in PAPER.values() if claim.shape is None]
EXAMPLES = [claim for claim in PAPER.values() if claim.shape is not None]


class Catch(NamedTuple):
    claim: str
    size: int
    # "refuted", "error missed", "disagreement", or "no answer" for an exception or endless loop.
    how: str


class Judge:
    """Runs claims as `enumerate` does. Those that caught the last mutants go first."""

    def __init__(self, claims):
        self.claims = list(claims)

    def catch(self):
        worlds = cache(lambda lengths: SolverWorld(shared_shape(lengths)))
        tried = set()
        for claim, size in self._order():
            if (claim.id, size) not in tried:
                tried.add((claim.id, size))
                if how := _surprise(claim, size, worlds):
                    self.claims.sort(key=lambda other: other is not claim)
                    return Catch(claim.id, size, how)
        return None

    def _order(self):
        # Sizes go upwards for each claim: a weakened formula may have very many models.
        for how_many, largest in PASSES:
            for size in range(1, largest + 1):
                for claim in self.claims[:how_many]:
                    # An example has a shape of its own, so it runs once.
                    if claim.shape is None or size == 3:
                        yield claim, size


def _surprise(claim, size, worlds):
    """How the verdict at this size differs from the expected one, if it does."""
    if claim.fails_from is not None and size != claim.fails_from:
        return None
    only = tuple(claim.shape) if claim.shape else (size,) if claim.per_size else None
    try:
        is_refuted = any(
            check_shape(claim, worlds(lengths)).counterexample
            for lengths in ([only] if only else SHAPES[size])
        )
    except Undecided as error:
        return "disagreement" if "disagree" in str(error) else "no answer"
    except (Exception, EndlessLoop):
        return "no answer"
    if claim.fails_from is not None:
        return None if is_refuted else "error missed"
    return "refuted" if is_refuted else None


@contextmanager
def formulas_remembered():
    """While only the reference changes, the formulas' side need not be worked out again."""
    mapped, values = Listing.mapped, {}

    def mapped_once(listing, name):
        key = (listing.family, listing.frame, name)
        if key not in values:
            values[key] = list(mapped(listing, name))
        return values[key]

    with (
        patch.object(Family, "solve", cache(Family.solve)),
        patch.object(Listing, "mapped", mapped_once),
    ):
        yield
