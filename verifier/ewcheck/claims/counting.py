"""Section 2: what the paper counts, as bijections; and the level."""

from ewcheck.claims import maps
from ewcheck.claims.arguments import chain
from ewcheck.claims.model import Check, Claim, Comparison, Mirror, bijection, holds, same
from ewcheck.families.kinds import (
    EXCEDANCE_PERMUTATIONS,
    ORIENTATIONS,
    RECURRENT,
    SHAPE,
    TABLEAUX,
    TREES,
)
from ewcheck.families.worlds import World
from ewcheck.reference import excedances, graphs, trees
from ewcheck.reference.sandpile import Configuration
from ewcheck.reference.trees import Tree


def _as_many_as_spanning_trees(world: World) -> Comparison:
    return same("count", graphs.spanning_tree_count(world.shape), world.count(RECURRENT))


def _spans(world: World, tree: Tree) -> Comparison:
    return holds(trees.is_spanning_tree(world.shape, tree), "is a spanning tree")


def _as_many_as_excedance_permutations(world: World) -> Comparison:
    return same("count", world.count(EXCEDANCE_PERMUTATIONS), world.count(TABLEAUX))


def _least_level(world: World) -> Comparison:
    levels = (graphs.level(world.shape, c) for (c,) in world.objects(RECURRENT))
    return same("least level", 0, min(levels))


def _level_sums_decoration(world: World, c: Configuration) -> Comparison:
    _, decoration = maps.psi(world.shape, c)
    return same("level", graphs.level(world.shape, c), sum(decoration))


CLAIMS = [
    Claim(
        "spanning-trees",
        "Section 2.3",
        None,
        "A Ferrers graph has as many recurrent configurations as spanning trees: the grains above "
        "minrec pick each vertex's parent from the block before, and that is a bijection.",
        (
            Check("the count equals the determinant", SHAPE, _as_many_as_spanning_trees),
            Check("each intransitive tree spans the graph", TREES, _spans),
            *bijection("picking parents", RECURRENT, TREES, maps.spanning_tree, maps.tree_heights),
        ),
        (
            Mirror(RECURRENT, "spanning tree", lambda *item: maps.spanning_tree(*item)[0]),
            Mirror(TREES, "configuration", lambda *item: maps.tree_heights(*item)[0]),
        ),
        sides=(RECURRENT,),
        argument=chain("SPANNING_TREES"),
    ),
    Claim(
        "level",
        "Section 2.3, the level",
        None,
        "The least total height is the number of edges less the sink's degree. So if "
        "ψ(c) = (T, a), the level of c is the sum of a.",
        (
            Check("the least level is 0", SHAPE, _least_level),
            Check("the level is the sum of the decoration", RECURRENT, _level_sums_decoration),
        ),
        (Mirror(RECURRENT, "level", graphs.level),),
        sides=(RECURRENT,),
        argument=chain("LEVEL"),
    ),
    Claim(
        "orientations",
        "Section 2.2",
        None,
        "Reading entries as directions matches EW-tableaux with the acyclic orientations whose "
        "only sink is 0.",
        bijection(
            "orienting",
            TABLEAUX,
            ORIENTATIONS,
            lambda shape, t: (graphs.tableau_to_orientation(t),),
            lambda shape, arrows: (graphs.orientation_to_tableau(shape, arrows),),
        ),
        (Mirror(ORIENTATIONS, "tableau", graphs.orientation_to_tableau),),
        argument=chain("ORIENTATIONS"),
    ),
    Claim(
        "excedances",
        "Section 2.2",
        None,
        "A shape has as many EW-tableaux as there are permutations whose excedances are its rows "
        "other than 0: cutting Ψ(T) into cycles is a bijection.",
        (
            Check("the counts are equal", SHAPE, _as_many_as_excedance_permutations),
            *bijection(
                "cutting into cycles",
                TABLEAUX,
                EXCEDANCE_PERMUTATIONS,
                lambda shape, t: (excedances.tableau_to_excedance_permutation(t),),
                lambda shape, p: (excedances.excedance_permutation_to_tableau(p),),
            ),
        ),
        (
            Mirror(
                TABLEAUX, "cycles", lambda shape, t: excedances.tableau_to_excedance_permutation(t)
            ),
            Mirror(
                EXCEDANCE_PERMUTATIONS,
                "tableau",
                lambda shape, p: excedances.excedance_permutation_to_tableau(p),
            ),
        ),
        sides=(TABLEAUX, EXCEDANCE_PERMUTATIONS),
        argument=chain("EXCEDANCES"),
    ),
]
