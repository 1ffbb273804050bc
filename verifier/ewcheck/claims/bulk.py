"""Three claims whose objects are too many for Python values on large shapes.

Each function does the work of its claim's plain checks on whole boxes and arrays, and says
whether all of it passes. If not, the plain checks run and find the counterexample.
"""

import numpy as np

from ewcheck.claims import maps
from ewcheck.families.kinds import (
    CANONICAL_TABLEAUX,
    DECORATED_PERMUTATIONS,
    DECORATED_TABLEAUX,
    RECURRENT,
    Kind,
    permutation_stable_bounds,
    stable_bounds,
)
from ewcheck.families.worlds import SolverWorld
from ewcheck.reference import brute, sandpile
from ewcheck.reference.batch import Array, Batch
from ewcheck.reference.sandpile import Decoration
from ewcheck.reference.tableaux import Tableau
from ewlogic.models.listing import CHUNK, Listing

FROM_SIZE = 8


def _one_box_each(world: SolverWorld, kind: Kind) -> Listing | None:
    """The solver's decorations, if it gives one box from 0 for as many objects as there are."""
    listing = world.listing(kind)
    is_whole = len(listing.exact) == brute.excedance_class_size(world.shape)
    is_boxed = listing.family.box is not None and listing.has_one_box_each
    return listing if is_whole and is_boxed and not listing.lows.any() else None


def _boxes(world: SolverWorld, kind: Kind) -> dict[object, Decoration]:
    listing = _one_box_each(world, kind)
    return {} if listing is None else {key[0]: high for key, _, high in listing.boxes()}


def _tableau_bounds(world: SolverWorld) -> dict[Tableau, Decoration]:
    """The solver's decorated tableaux, if the reference confirms them; else nothing."""
    (base,) = DECORATED_TABLEAUX.needs
    world.audit(base)
    due = {t: stable_bounds(t) for (t,) in world.objects(base)}
    return due if due == _boxes(world, DECORATED_TABLEAUX) else {}


def decorations_are_recurrent(world: SolverWorld) -> bool:
    """Definition 4.1."""
    shape, bounds = world.shape, _tableau_bounds(world)
    world.audit(RECURRENT)
    is_recurrent = np.zeros(shape.degrees[1:], dtype=bool)
    for points in world.listing(RECURRENT).tables():
        is_recurrent[tuple(points.T)] = True
    for t, bound in bounds.items():
        low = maps.least_configuration(t)
        high = sandpile.add_grains(low, bound)
        if high != shape.degrees[1:] or not is_recurrent[tuple(map(slice, low, high))].all():
            return False
    return bool(bounds)


def decorations_carry_over(world: SolverWorld) -> bool:
    """Lemma 5.2: Ψ is a bijection of the undecorated objects, and each keeps its box."""
    (base,) = DECORATED_PERMUTATIONS.needs
    world.audit(base)
    bounds = _tableau_bounds(world)
    due = {p: permutation_stable_bounds(p) for (p,) in world.objects(base)}
    carried = {maps.word_of(t): bound for t, bound in bounds.items()}
    return (
        bool(bounds)
        and carried == due == _boxes(world, DECORATED_PERMUTATIONS)
        and all(maps.tableau_of(maps.word_of(t)) == t for t in bounds)
    )


def classification(world: SolverWorld) -> bool:
    """Theorem 4.12.

    Each recurrent x has ψ(x) = (T, a) with T among the tableaux, 0 ≤ a < ν(T) and φ_TC(T) + a = x.
    So ψ is injective and its image has nothing rejected. It is onto, as both sides are as many.
    """
    batch, accepted = Batch(world.shape), _one_box_each(world, CANONICAL_TABLEAUX)
    if accepted is None:
        return False
    least = np.empty_like(accepted.highs)
    for start in range(0, len(least), CHUNK):
        part = slice(start, start + CHUNK)
        t = batch.fillings(accepted.exact[part])
        if (
            not batch.is_ew_tableau(t).all()
            or (batch.decoration_bounds(t) != accepted.highs[part]).any()
        ):
            return False
        least[part] = batch.tableau_to_configuration(t)
    # The listing is sorted by its entries, and so are these keys.
    keys = _keys(accepted.exact)
    for x in world.listing(RECURRENT).tables():
        rounds = batch.toppling(x)
        minrec = batch.minrec(rounds)
        key = _keys(batch.configuration_to_tableau(minrec)[:, batch.inside])
        index, a = np.searchsorted(keys, key).clip(max=len(keys) - 1), x - minrec
        if not (
            batch.is_recurrent(x, rounds).all()
            and (keys[index] == key).all()
            and ((a >= 0) & (a < accepted.highs[index]) & (least[index] + a == x)).all()
        ):
            return False
    world.audit_count(RECURRENT)
    return world.count(RECURRENT) == world.count(CANONICAL_TABLEAUX)


def _keys(entries: Array) -> Array:
    packed = np.ascontiguousarray(np.packbits(entries.astype(bool), axis=1))
    return packed.view(f"S{packed.shape[1]}").ravel()
