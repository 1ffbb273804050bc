"""Section 4: decorated tableaux, cornersupports and the classification."""

from itertools import product
from operator import contains

from ewcheck.claims import bulk, maps
from ewcheck.claims.arguments import chain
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
    SHAPE,
    TABLEAUX,
    nu,
    stable_bounds,
)
from ewcheck.families.worlds import World
from ewcheck.reference import decorations, inequalities, sandpile, tableaux
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Cell, Tableau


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


def _meets_inequalities(world: World, c: Configuration) -> Comparison:
    allowed = inequalities.allowed_heights(world.shape, sandpile.canonical_toppling(world.shape, c))
    return holds(all(map(contains, allowed, c)), "meets the inequalities")


def _inequalities_give_toppling(world: World) -> Comparison:
    shape = world.shape
    for blocks in inequalities.alternating_partitions(shape):
        for c in product(*inequalities.allowed_heights(shape, blocks)):
            found = sandpile.canonical_toppling(shape, c) if world.contains(RECURRENT, (c,)) else ()
            if found != blocks:
                return same(f"toppling of {c}", blocks, found)
    return True, True


def _neighbours_before(skipped: int, name: str) -> Mirror:
    def counts(shape: Shape, c: Configuration) -> tuple[int, ...]:
        return inequalities.neighbours_before(shape, sandpile.canonical_toppling(shape, c), skipped)

    return Mirror(RECURRENT, name, counts)


def _zeros_outside(whole: dict[Cell, int]) -> tuple[Cell, ...]:
    return tuple(sorted((j, k) for (j, k), entry in whole.items() if j > k and entry == 0))


def _outside_zeros(shape: Shape, t: Tableau) -> tuple[Cell, ...]:
    return _zeros_outside(decorations.completed_entries(t))


def _outside_rule(world: World, t: Tableau) -> Comparison:
    if world.shape[-1] == world.shape[0]:
        return None
    zeros = _zeros_outside(decorations.supplementary_entries(t))
    return same("0s outside the shape", zeros, _outside_zeros(world.shape, t))


def _condition_orders_columns(world: World, t: Tableau) -> Comparison:
    block, entries = sandpile.block_numbers(tableaux.tableau_toppling(t)), t.entries()
    pairs = sorted(product(world.shape.columns, repeat=2))
    return same(
        "pairs (k′, k)",
        [(other, k) for other, k in pairs if block[other] >= block[k]],
        [(other, k) for other, k in pairs if decorations.zeros_carry_over(entries, other, k)],
    )


def _witnessed(t: Tableau, whole: dict[Cell, int]) -> tuple[Cell, ...]:
    entries = t.entries()
    return tuple(sorted(c for c in entries if decorations.three_cell_witnesses(entries, whole, c)))


def _passing_three_cell_test(shape: Shape, t: Tableau) -> tuple[Cell, ...]:
    return _witnessed(t, decorations.supplementary_entries(t))


def _completed(shape: Shape, t: Tableau) -> tuple[str, ...]:
    whole = decorations.completed_entries(t)
    return tuple("".join(str(whole[j, k]) for k in shape.columns) for j in shape.rows)


def _found_without_toppling(shape: Shape, t: Tableau) -> tuple[Cell, ...]:
    return _witnessed(t, decorations.completed_entries(t))


def _has_three_cell_witness(world: World, t: Tableau) -> Comparison:
    supports = decorations.cornersupports(t)
    if not supports:
        return None
    return holds(set(supports) <= set(_passing_three_cell_test(world.shape, t)), "has a witness")


def _three_cell_test(world: World, t: Tableau) -> Comparison:
    found = _passing_three_cell_test(world.shape, t)
    return same("cornersupports", decorations.cornersupports(t), found)


def _procedure_finds_cornersupports(world: World, t: Tableau) -> Comparison:
    found = _found_without_toppling(world.shape, t)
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
        argument=chain("DEF_4_1"),
        in_bulk=bulk.decorations_are_recurrent,
    ),
    Claim(
        "def-4.3",
        "Definition 4.3",
        "def:supptab",
        "Inside the shape, the supplementary tableau S(T) is T.",
        (Check("S(T) restricts to T", TABLEAUX, _restricts_to_t),),
        (Mirror(TABLEAUX, "supplementary", lambda shape, t: decorations.supplementary(t)),),
        argument=chain("DEF_4_3"),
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
        argument=chain("DEF_4_5"),
    ),
    Claim(
        "lem-4.9",
        "Lemma 4.9",
        "lem:cs",
        "An entry is not a cornersupport exactly when its row and column lie in consecutive "
        "blocks: the column first for a 0, the row first for a 1.",
        (_consecutive_blocks(0), _consecutive_blocks(1)),
        (Mirror(TABLEAUX, "cornersupports", lambda shape, t: decorations.cornersupports(t)),),
        argument=chain("LEM_4_9"),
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
        argument=chain("LEM_4_11"),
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
        argument=chain("THM_4_12"),
        in_bulk=bulk.classification,
        largest_size=11,
        domain="Every recurrent configuration and every decorated tableau. Up to size "
        f"{bulk.FROM_SIZE - 1} each rejected decoration is looked up in the image of ψ; past it, "
        "each element of the image is seen not to be rejected.",
    ),
    Claim(
        "rem-4.13",
        "Remark 4.13",
        "rmk:ineq",
        "In a recurrent configuration the earlier blocks make each vertex unstable, but not "
        "without the last of them. Blocks for which this holds are the canonical toppling.",
        (
            Check("the toppling meets the inequalities", RECURRENT, _meets_inequalities),
            Check("blocks that meet them are the toppling", SHAPE, _inequalities_give_toppling),
        ),
        (_neighbours_before(0, "earlier neighbours"), _neighbours_before(1, "old neighbours")),
        sides=(RECURRENT,),
        argument=chain("REM_4_13"),
    ),
    Claim(
        "prop-4.15",
        "Proposition 4.15",
        "pro:st",
        "Outside the shape, S has a 0 at (j, k) exactly when row j has a 0 in a column whose 0s "
        "in the rows of column k are all 0s of column k too.",
        (Check("the rule gives the entries outside the shape", TABLEAUX, _outside_rule),),
        (Mirror(TABLEAUX, "outside zeros", _outside_zeros),),
        argument=chain("PROP_4_15"),
        premise="a place outside the shape",
    ),
    Claim(
        "prop-4.15-proof-printed",
        "Proposition 4.15, its proof as printed",
        "tomcondition",
        "The 0s of any column k′ carry over to column k exactly when k′ topples no sooner than k. "
        "That needs k′ > k.",
        (Check("the condition compares the columns' blocks", TABLEAUX, _condition_orders_columns),),
        fails_from=4,
    ),
    Claim(
        "lem-4.17",
        "Lemma 4.17",
        "lem:3entry",
        "Every cornersupport is induced by a rectangle with three corners inside T.",
        (Check("each cornersupport has such a witness", TABLEAUX, _has_three_cell_witness),),
        argument=chain("LEM_4_17"),
        premise="a cornersupport",
    ),
    Claim(
        "cor-4.18",
        "Corollary 4.18",
        "cor:cellcs",
        "A cell is a cornersupport exactly when three cells of T and one entry of S witness it.",
        (Check("the test finds the cornersupports", TABLEAUX, _three_cell_test),),
        (Mirror(TABLEAUX, "three-cell test", _passing_three_cell_test),),
        argument=chain("COR_4_18"),
    ),
    Claim(
        "procedure-4.18",
        "Corollary 4.18, the procedure after it",
        None,
        "With Proposition 4.15 in place of S, that test finds the cornersupports from T alone.",
        (Check("it finds the cornersupports", TABLEAUX, _procedure_finds_cornersupports),),
        (
            Mirror(TABLEAUX, "completed", _completed),
            Mirror(TABLEAUX, "test without toppling", _found_without_toppling),
        ),
        argument=chain("PROCEDURE_4_18"),
    ),
]
