"""Searching the claims for one that notices a mutant."""

import json
from contextlib import contextmanager
from functools import cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from ewcheck.claims.registry import PAPER
from ewcheck.families.worlds import SolverWorld
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.reference.shapes import shapes_of_size, shared_shape
from ewlogic.backends.solvers import Undecided
from ewlogic.models.listing import Family, Listing
from mutations.installing import EndlessLoop

LEADS_FILE = Path(__file__).with_name("leads.json")
LEADS = json.loads(LEADS_FILE.read_text(encoding="utf-8"))
LARGEST = 5
# How many of the claims are tried, and up to which size: the likely and the cheap come first.
PASSES = [(1, 4), (None, 2), (3, 4), (None, 3), (None, 4), (2, LARGEST), (None, LARGEST)]
SHAPES = {size: [tuple(shape) for shape in shapes_of_size(size)] for size in range(1, LARGEST + 1)}
GENERAL = [claim for claim in PAPER.values() if claim.shape is None]
EXAMPLES = [claim for claim in PAPER.values() if claim.shape is not None]


class Trial(NamedTuple):
    claim: str
    shape: tuple[int, ...]

    def __str__(self):
        return f"{self.claim} {','.join(map(str, self.shape))}"


class Catch(NamedTuple):
    trial: Trial
    # "refuted", "error missed", "disagreement", or "no answer" for an exception or endless loop.
    how: str


def leads(mutant):
    """The trials that caught the mutants of a function before. They only save searching."""
    words = (lead.split() for lead in LEADS.get(f"{mutant.module}.{mutant.function}", ()))
    return [Trial(claim, tuple(map(int, shape.split(",")))) for claim, shape in words]


class Judge:
    """Runs claims as `enumerate` does. Those that caught the last mutants go first."""

    def __init__(self, claims, largest=LARGEST):
        self.claims, self.largest = {claim.id: claim for claim in claims}, largest

    def catch(self, first=()):
        worlds = cache(lambda lengths: SolverWorld(shared_shape(lengths)))
        tried = set()
        for trial in chain(first, self._order()):
            if trial not in tried and (claim := self.claims.get(trial.claim)):
                tried.add(trial)
                if how := _surprise(claim, trial.shape, worlds):
                    self.claims = {claim.id: claim} | self.claims
                    return Catch(trial, how)
        return None

    def _order(self):
        # Sizes go upwards for each claim: a weakened formula may have very many models.
        for how_many, largest in PASSES:
            for size in range(1, min(largest, self.largest) + 1):
                for claim in list(self.claims.values())[:how_many]:
                    yield from (Trial(claim.id, shape) for shape in _shapes(claim, size))


def _shapes(claim, size):
    if claim.shape is not None:
        return [tuple(claim.shape)] if size == 3 else []
    if claim.fails_from not in (None, size):
        return []
    # One row stands for the whole size.
    return [(size,)] if claim.per_size or claim.fails_from else SHAPES[size]


def _surprise(claim, lengths, worlds):
    """How the verdict differs from the expected one, if it does."""
    shapes = SHAPES[claim.fails_from] if claim.fails_from else [lengths]
    try:
        is_refuted = any(check_shape(claim, worlds(shape)).counterexample for shape in shapes)
    except Undecided as error:
        return "disagreement" if "disagree" in str(error) else "no answer"
    except (Exception, EndlessLoop):
        return "no answer"
    if claim.fails_from is not None:
        return None if is_refuted else "error missed"
    return "refuted" if is_refuted else None


def catches(judge, mutants, installed):
    """How each mutant is caught, if it is."""
    found, recent = {}, {}
    for mutant in mutants:
        with installed(mutant):
            catch = judge.catch([*recent.get(mutant.place, ()), *leads(mutant)])
        found[mutant] = catch
        recent[mutant.place] = [catch.trial] if catch else []
    return found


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
