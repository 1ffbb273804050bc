"""Section 4: decorated tableaux, cornersupports and the classification."""

from itertools import product

from ewcheck.claims import bulk, maps
from ewcheck.claims.model import (
    Check,
    Claim,
    Comparison,
    Mirror,
    bijection,
    by_name,
    holds,
    injective,
    lands_in,
    same,
)
from ewcheck.families.kinds import (
    CANONICAL_TABLEAUX,
    DECORATED_TABLEAUX,
    RECURRENT,
    TABLEAUX,
    nu,
    stable_bounds,
)
from ewcheck.families.worlds import World
from ewcheck.reference import decorations, sandpile, tableaux
from ewcheck.reference.sandpile import Decoration
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Cell, Tableau
from ewlogic.lemmas import chains


def _bounds_reach_stability(world: World, t: Tableau) -> Comparison:
    """Both sets are boxes with the same low corner, so the high corners decide."""
    highest = tuple(bound - 1 for bound in stable_bounds(t))
    (reached,) = maps.heights(world.shape, t, highest)
    return same("configuration", sandpile.maximal_stable(world.shape), reached)


def _restricts_to_t(world: World, t: Tableau) -> Comparison:
    lines = zip(decorations.supplementary(t), world.shape, strict=True)
    return same("tableau", t, tuple(line[:length] for line, length in lines))


def _consecutive_blocks(entry: int) -> Check:
    def test(world: World, t: Tableau) -> Comparison:
        block = sandpile.block_numbers(tableaux.tableau_toppling(t))
        whole, supports = decorations.supplementary_entries(t), decorations.cornersupports(t)
        cells, step = world.shape.cells, 1 if entry else -1
        consecutive = [(i, j) for i, j in cells if block[j] == block[i] + step]
        unsupported = [cell for cell in cells if whole[cell] == entry and cell not in supports]
        return same("cells", consecutive, unsupported)

    return Check(
        f"the {entry}s that are not cornersupports join consecutive blocks", TABLEAUX, test
    )


def _mu(shape: Shape, t: Tableau) -> Decoration:
    return sandpile.mu(shape, maps.least_configuration(t))


def _rejected_is_outside_image(world: World, t: Tableau, a: Decoration) -> Comparison:
    if decorations.is_below(a, nu(t)):
        return None
    source = world.preimages(RECURRENT, maps.psi).get((t, a))
    if source is None:
        return True, True
    return "no configuration that ψ takes to it", by_name(RECURRENT, source)


def _outside_zeros(shape: Shape, t: Tableau) -> tuple[Cell, ...]:
    entries = t.entries()
    outside = sorted(set(product(shape.rows, shape.columns)) - set(entries))
    return tuple(cell for cell in outside if decorations.outside_entry(entries, *cell) == 0)


def _outside_rule(world: World, t: Tableau) -> Comparison:
    if world.shape[-1] == world.shape[0]:
        return None
    whole = decorations.supplementary_entries(t)
    zeros = tuple(sorted((j, k) for (j, k), entry in whole.items() if j > k and entry == 0))
    return same("0s outside the shape", zeros, _outside_zeros(world.shape, t))


def _passing_three_cell_test(shape: Shape, t: Tableau) -> tuple[Cell, ...]:
    entries, whole = t.entries(), decorations.supplementary_entries(t)
    return tuple(sorted(c for c in entries if decorations.three_cell_witnesses(entries, whole, c)))


def _has_three_cell_witness(world: World, t: Tableau) -> Comparison:
    supports = decorations.cornersupports(t)
    if not supports:
        return None
    return holds(set(supports) <= set(_passing_three_cell_test(world.shape, t)), "has a witness")


def _three_cell_test(world: World, t: Tableau) -> Comparison:
    found = _passing_three_cell_test(world.shape, t)
    return same("cornersupports", decorations.cornersupports(t), found)


CLAIMS = [
    Claim(
        "def-4.1",
        "Definition 4.1",
        "decEWT",
        "Adding the decorations of T to φ_TC(T) gives exactly the stable configurations above it, "
        "and all of them are recurrent.",
        (
            Check("the decorations reach just the stable ones", TABLEAUX, _bounds_reach_stability),
            lands_in("adding the decoration", DECORATED_TABLEAUX, RECURRENT, maps.heights),
        ),
        sides=(DECORATED_TABLEAUX, RECURRENT),
        argument=chains.DEF_4_1,
        in_bulk=bulk.decorations_are_recurrent,
    ),
    Claim(
        "def-4.3",
        "Definition 4.3",
        "def:supptab",
        "Inside the shape, the supplementary tableau S(T) is T.",
        (Check("S(T) restricts to T", TABLEAUX, _restricts_to_t),),
        (Mirror(TABLEAUX, "supplementary", lambda shape, t: decorations.supplementary(t)),),
        argument=chains.DEF_4_3,
    ),
    Claim(
        "def-4.5",
        "Definition 4.5",
        "def:map_rec_to_decEWT",
        "ψ takes recurrent configurations to decorated EW-tableaux, and no two to the same one.",
        (
            lands_in("ψ", RECURRENT, DECORATED_TABLEAUX, maps.psi),
            injective("ψ", RECURRENT, maps.psi),
        ),
        (
            Mirror(RECURRENT, "ψ's tableau", lambda shape, c: maps.psi(shape, c)[0]),
            Mirror(RECURRENT, "ψ's decoration", lambda shape, c: maps.psi(shape, c)[1]),
        ),
        argument=chains.DEF_4_5,
    ),
    Claim(
        "lem-4.9",
        "Lemma 4.9",
        "lem:cs",
        "An entry is not a cornersupport exactly when its row and column lie in consecutive "
        "blocks: the column first for a 0, the row first for a 1.",
        (_consecutive_blocks(0), _consecutive_blocks(1)),
        (Mirror(TABLEAUX, "cornersupports", lambda shape, t: decorations.cornersupports(t)),),
        argument=chains.LEM_4_9,
    ),
    Claim(
        "lem-4.11",
        "Lemma 4.11",
        "munu",
        "ν(T), which counts entries that are not cornersupports, equals μ(φ_TC(T)), which counts "
        "neighbours in the block before.",
        (
            Check(
                "ν equals μ", TABLEAUX, lambda world, t: same("bounds", _mu(world.shape, t), nu(t))
            ),
        ),
        (Mirror(TABLEAUX, "ν", lambda shape, t: nu(t)), Mirror(TABLEAUX, "μ", _mu)),
        argument=chains.LEM_4_11,
    ),
    Claim(
        "thm-4.12",
        "Theorem 4.12",
        "classif",
        "The classification: a decorated tableau (T, a) comes from a recurrent configuration "
        "under ψ exactly when a_j < ν_j(T) for every j.",
        (
            *bijection("ψ", RECURRENT, CANONICAL_TABLEAUX, maps.psi, maps.heights),
            Check(
                "a rejected decoration is not in the image of ψ",
                DECORATED_TABLEAUX,
                _rejected_is_outside_image,
            ),
        ),
        sides=(RECURRENT, CANONICAL_TABLEAUX),
        argument=chains.THM_4_12,
        in_bulk=bulk.classification,
        largest_size=11,
        domain="Every recurrent configuration and every decorated tableau. Up to size "
        f"{bulk.FROM_SIZE - 1} each rejected decoration is looked up in the image of ψ; past it, "
        "each element of the image is seen not to be rejected.",
    ),
    Claim(
        "prop-4.15",
        "Proposition 4.15",
        "pro:st",
        "Outside the shape, S has a 0 at (j, k) exactly when row j has a 0 in a column whose 0s "
        "in the rows of column k are all 0s of column k too.",
        (Check("the rule gives the entries outside the shape", TABLEAUX, _outside_rule),),
        (Mirror(TABLEAUX, "outside zeros", _outside_zeros),),
        argument=chains.PROP_4_15,
        premise="a place outside the shape",
    ),
    Claim(
        "lem-4.17",
        "Lemma 4.17",
        "lem:3entry",
        "Every cornersupport is induced by a rectangle with three corners inside T.",
        (Check("each cornersupport has such a witness", TABLEAUX, _has_three_cell_witness),),
        argument=chains.LEM_4_17,
        premise="a cornersupport",
    ),
    Claim(
        "cor-4.18",
        "Corollary 4.18",
        "cor:cellcs",
        "A cell is a cornersupport exactly when three cells of T and one entry of S witness it.",
        (Check("the test finds the cornersupports", TABLEAUX, _three_cell_test),),
        (Mirror(TABLEAUX, "three-cell test", _passing_three_cell_test),),
        argument=chains.COR_4_18,
    ),
]
