"""Section 2: the background results."""

from ewcheck.claims.model import Check, Claim, Comparison, bijection, same
from ewcheck.families.kinds import (
    EXCEDANCE_PERMUTATIONS,
    ORIENTATIONS,
    RECURRENT,
    SHAPE,
    STABLE,
    TABLEAUX,
)
from ewcheck.families.worlds import World
from ewcheck.reference import graphs, sandpile
from ewcheck.reference.sandpile import Configuration


def _burns_when_reachable(world: World, c: Configuration) -> Comparison:
    reachable = world.once("reachable", lambda: sandpile.reachable_from_maximal(world.shape))
    return same("recurrent", c in reachable, sandpile.is_recurrent(world.shape, c))


def _burning_returns(world: World, c: Configuration) -> Comparison:
    order = sandpile.burning_order(world.shape, c)
    return same("configuration", c, sandpile.after_toppling(world.shape, c, order))


def _as_many_as_spanning_trees(world: World) -> Comparison:
    return same("count", graphs.spanning_tree_count(world.shape), world.count(RECURRENT))


def _as_many_as_excedance_permutations(world: World) -> Comparison:
    return same("count", world.count(EXCEDANCE_PERMUTATIONS), world.count(TABLEAUX))


CLAIMS = [
    Claim(
        "prop-2.5",
        "Proposition 2.5",
        "pro:DharBurning",
        "A stable configuration has a burning order exactly when adding grains to the maximal "
        "stable one can reach it. Burning then gives the configuration back.",
        (
            Check("it burns exactly when it is reachable", STABLE, _burns_when_reachable),
            Check("burning gives it back", RECURRENT, _burning_returns),
        ),
    ),
    Claim(
        "spanning-trees",
        "Section 2.3",
        None,
        "A Ferrers graph has as many recurrent configurations as spanning trees.",
        (Check("the count equals the determinant", SHAPE, _as_many_as_spanning_trees),),
        sides=(RECURRENT,),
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
    ),
    Claim(
        "excedances",
        "Section 2.2",
        None,
        "A shape has as many EW-tableaux as there are permutations whose excedances are its rows "
        "other than 0.",
        (Check("the counts are equal", SHAPE, _as_many_as_excedance_permutations),),
        sides=(TABLEAUX, EXCEDANCE_PERMUTATIONS),
    ),
]
