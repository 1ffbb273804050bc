"""Section 3: tableaux, minimal configurations, the canonical toppling and permutations."""

from ewcheck.claims import maps
from ewcheck.claims.arguments import chain
from ewcheck.claims.model import (
    Check,
    Claim,
    Comparison,
    Mirror,
    bijection,
    holds,
    injective,
    lands_in,
    round_trip,
    same,
)
from ewcheck.families.kinds import MINIMAL, PERMUTATIONS, RECURRENT, TABLEAUX
from ewcheck.families.worlds import World
from ewcheck.reference import permutations, sandpile, tableaux
from ewcheck.reference.sandpile import Configuration
from ewcheck.reference.shapes import SINK
from ewcheck.reference.tableaux import Tableau


def _partitions(world: World, c: Configuration) -> Comparison:
    blocks = sandpile.canonical_toppling(world.shape, c)
    toppled = sorted(v for block in blocks for v in block)
    return same("toppled vertices", [SINK, *world.shape.vertices], toppled)


def _alternates(world: World, c: Configuration) -> Comparison:
    blocks = sandpile.canonical_toppling(world.shape, c)
    sides = (set(world.shape.rows), set(world.shape.columns))
    in_turn = all(block and sides[k % 2].issuperset(block) for k, block in enumerate(blocks))
    return holds(blocks[0] == (SINK,) and in_turn, "alternates")


def _minrec_keeps_toppling(world: World, c: Configuration) -> Comparison:
    shape = world.shape
    after = sandpile.canonical_toppling(shape, sandpile.minrec(shape, c))
    return same("toppling", sandpile.canonical_toppling(shape, c), after)


def _minrec_fixes(world: World, c: Configuration) -> Comparison:
    return same("configuration", c, sandpile.minrec(world.shape, c))


def _procedure(*, as_printed: bool) -> Check:
    def test(world: World, t: Tableau) -> Comparison:
        recorded = tableaux.toppling_by_procedure(t, as_printed=as_printed)
        return same("toppling", tableaux.tableau_toppling(t), recorded)

    return Check("the procedure gives the toppling of φ_TC(T)", TABLEAUX, test)


def _runs_are_toppling(world: World, t: Tableau) -> Comparison:
    runs = permutations.run_decomposition(maps.word_of(t))
    return same("toppling", tableaux.tableau_toppling(t), runs)


def _no_forbidden_rectangle(world: World, c: Configuration) -> Comparison:
    tableau = tableaux.configuration_to_tableau(world.shape, c)
    return same("forbidden rectangle", None, tableaux.forbidden_rectangle(tableau))


def _zeta_lists_blocks(world: World, c: Configuration) -> Comparison:
    listed = permutations.list_blocks(sandpile.canonical_toppling(world.shape, c))
    return same("permutation", permutations.zeta(world.shape, c), listed)


CLAIMS = [
    Claim(
        "def-3.1",
        "Definition 3.1",
        "ttcdefn",
        "φ_TC is a bijection from EW-tableaux to the recurrent configurations of least total "
        "height.",
        bijection("φ_TC", TABLEAUX, MINIMAL, maps.phi_tc),
        (
            Mirror(TABLEAUX, "φ_TC", lambda shape, t: maps.least_configuration(t)),
            Mirror(RECURRENT, "total height", lambda shape, c: sum(c)),
        ),
        argument=chain("DEF_3_1"),
    ),
    Claim(
        "def-3.3",
        "Definition 3.3",
        "def:canontop",
        "The canonical toppling of a recurrent configuration takes each vertex once, in blocks of "
        "columns and of rows by turns.",
        (
            Check("each vertex topples once", RECURRENT, _partitions),
            Check("columns and rows alternate", RECURRENT, _alternates),
        ),
        (Mirror(RECURRENT, "toppling", sandpile.canonical_toppling),),
        argument=chain("DEF_3_3"),
    ),
    Claim(
        "lem-3.5",
        "Lemma 3.5",
        "minlemma",
        "minrec gives a minimal recurrent configuration with the same toppling, and leaves "
        "minimal ones as they are.",
        (
            lands_in("minrec", RECURRENT, MINIMAL, lambda shape, c: (sandpile.minrec(shape, c),)),
            Check("minrec keeps the toppling", RECURRENT, _minrec_keeps_toppling),
            Check("minrec fixes minimal configurations", MINIMAL, _minrec_fixes),
        ),
        (Mirror(RECURRENT, "minrec", sandpile.minrec),),
        argument=chain("LEM_3_5"),
    ),
    Claim(
        "thm-3.6",
        "Theorem 3.6",
        "thm:unique_minrec_canontop",
        "Different minimal configurations have different canonical topplings.",
        (injective("the toppling", MINIMAL, maps.toppling),),
        argument=chain("THM_3_6"),
    ),
    Claim(
        "def-3.8",
        "Definition 3.8, corrected",
        "canontopt",
        "Clearing full rows and filling empty columns, and at the end recording the other full "
        "rows, gives the toppling of φ_TC(T).",
        (_procedure(as_printed=False),),
        (Mirror(TABLEAUX, "procedure", lambda shape, t: tableaux.toppling_by_procedure(t)),),
        argument=chain("DEF_3_8"),
    ),
    Claim(
        "def-3.8-printed",
        "Definition 3.8, as printed",
        None,
        "The procedure gives the toppling of φ_TC(T) even if it stops as soon as the top row is "
        "full again. That loses a last block of rows.",
        (_procedure(as_printed=True),),
        fails_from=2,
    ),
    Claim(
        "thm-3.9",
        "Theorem 3.9",
        "thm:canontop_perm",
        "The runs of Ψ(T), which is read off the entries of T, are the blocks of the canonical "
        "toppling of T.",
        (Check("the runs are the blocks", TABLEAUX, _runs_are_toppling),),
        (
            Mirror(TABLEAUX, "Ψ", lambda shape, t: maps.word_of(t)),
            Mirror(TABLEAUX, "Ψ by the procedure", lambda shape, t: maps.word_of(t)),
            Mirror(PERMUTATIONS, "runs", lambda shape, p: permutations.run_decomposition(p)),
        ),
        argument=chain("THM_3_9"),
    ),
    Claim(
        "prop-3.10",
        "Proposition 3.10",
        "prop:map_ctt",
        "φ_CT and φ_TC undo each other.",
        (
            lands_in("φ_CT", MINIMAL, TABLEAUX, maps.phi_ct),
            round_trip("φ_CT undoes φ_TC", TABLEAUX, maps.phi_tc, maps.phi_ct),
            round_trip("φ_TC undoes φ_CT", MINIMAL, maps.phi_ct, maps.phi_tc),
        ),
        (Mirror(RECURRENT, "φ_CT", tableaux.configuration_to_tableau),),
        argument=chain("PROP_3_10"),
    ),
    Claim(
        "rem-3.12",
        "Remark 3.12",
        "rem:x-patterns",
        "φ_CT of a minimal configuration has no rectangle with 0s on one diagonal and 1s on the "
        "other.",
        (Check("φ_CT has no forbidden rectangle", MINIMAL, _no_forbidden_rectangle),),
        argument=chain("REM_3_12"),
    ),
    Claim(
        "cor-3.13",
        "Corollary 3.13",
        "cor:zeta",
        "ζ writes the toppling's blocks increasing and decreasing by turns. It is a bijection onto "
        "the permutations whose descent bottoms are the rows other than 0.",
        (
            Check("ζ lists the blocks", MINIMAL, _zeta_lists_blocks),
            *bijection("ζ", MINIMAL, PERMUTATIONS, maps.zeta),
        ),
        (Mirror(RECURRENT, "ζ", lambda shape, c: maps.word_of(*maps.phi_ct(shape, c))),),
        argument=chain("COR_3_13"),
    ),
]
