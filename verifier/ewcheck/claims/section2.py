"""Section 2: the background results."""

from collections.abc import Iterator

from ewcheck.claims import counting
from ewcheck.claims.arguments import sequence_chain
from ewcheck.claims.model import Check, Claim, Comparison, same
from ewcheck.families.kinds import RECURRENT, STABLE, Item, Kind, Source
from ewcheck.families.worlds import World
from ewcheck.reference import brute, sandpile
from ewcheck.reference.sandpile import Configuration
from ewcheck.reference.shapes import Shape

ALL_HEIGHTS_UP_TO_SIZE = 5


def _overfilled(shape: Shape, source: Source) -> Iterator[Item]:
    if shape.size <= ALL_HEIGHTS_UP_TO_SIZE:
        return ((c,) for c in brute.below(tuple(degree + 1 for degree in shape.degrees[1:])))
    return ((sandpile.add_grain(sandpile.maximal_stable(shape), v),) for v in shape.vertices)


CONFIGURATIONS = Kind(
    "configurations",
    ("configuration",),
    lambda shape, c: len(c) == shape.size and min(c) >= 0,
    _overfilled,
)


def _all_orders_agree(world: World, c: Configuration) -> Comparison:
    results = sorted(sandpile.toppling_results(world.shape, c))
    return same("results", [sandpile.stabilize(world.shape, c)], results)


def _burns_when_reachable(world: World, c: Configuration) -> Comparison:
    reachable = world.once("reachable", lambda: sandpile.reachable_from_maximal(world.shape))
    return same("recurrent", c in reachable, sandpile.is_recurrent(world.shape, c))


def _burning_returns(world: World, c: Configuration) -> Comparison:
    order = sandpile.burning_order(world.shape, c)
    return same("configuration", c, sandpile.after_toppling(world.shape, c, order))


CLAIMS = [
    Claim(
        "abelian",
        "Section 2.3, stabilization",
        None,
        "Toppling unstable vertices ends, from any configuration, in a stable one that does not "
        "depend on the order.",
        (Check("every order ends in the stabilization", CONFIGURATIONS, _all_orders_agree),),
        argument=sequence_chain("ABELIAN"),
        domain=f"Up to size {ALL_HEIGHTS_UP_TO_SIZE}, every configuration with no height above the "
        "degree; beyond, the maximal stable one with one more grain on any one vertex. Each is "
        "toppled in every order.",
    ),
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
        argument=sequence_chain("PROP_2_5"),
    ),
    *counting.CLAIMS,
]
