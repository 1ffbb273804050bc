"""Section 5: decorated permutations, their stabilization, and trees."""

from ewcheck.claims import bulk, maps
from ewcheck.claims.arguments import chain, sequence_chain
from ewcheck.claims.model import (
    Check,
    Claim,
    Comparison,
    Mirror,
    bijection,
    by_name,
    lands_in,
    round_trip,
    same,
)
from ewcheck.families.kinds import (
    ALL_DECORATIONS_UP_TO_SIZE,
    CANONICAL_PERMUTATIONS,
    DECORATED_PERMUTATIONS,
    DECORATED_TABLEAUX,
    LARGEST_ENTRY,
    OVERFILLED_PERMUTATIONS,
    PERMUTATIONS,
    RECURRENT,
    SEARCH_TREES,
    SHAPE,
    TREES,
)
from ewcheck.families.worlds import World
from ewcheck.reference import algorithm, permutations, sandpile, trees
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Decoration
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.reference.trees import Tree

ALGORITHM_DOMAIN = (
    "Every canonical decoration with one more grain on any one letter; and up to size "
    f"{ALL_DECORATIONS_UP_TO_SIZE}, every decoration with entries 0 to {LARGEST_ENTRY}."
)


def _minrec_from_permutation(world: World, p: Permutation) -> Comparison:
    by_tableau = maps.least_configuration(maps.tableau_of(p))
    return same("configuration", by_tableau, permutations.permutation_minrec(p))


def _algorithm(*, as_printed: bool) -> Check:
    def test(world: World, p: Permutation, a: Decoration) -> Comparison:
        shape, kind = world.shape, CANONICAL_PERMUTATIONS
        stable = sandpile.stabilize(shape, *maps.permutation_heights(shape, p, a))
        output = algorithm.stabilize_permutation(p, a, as_printed=as_printed)
        return by_name(kind, maps.canonical_permutation(shape, stable)), by_name(kind, output)

    return Check("the algorithm stabilizes", OVERFILLED_PERMUTATIONS, test)


def _printed_inverse(world: World, tree: Tree) -> Comparison:
    kind = CANONICAL_PERMUTATIONS
    source = world.preimages(kind, maps.to_tree)[tree,]
    return by_name(kind, source), by_name(kind, trees.tree_to_permutation(tree, as_printed=True))


def _levels_are_toppling(world: World, p: Permutation, a: Decoration) -> Comparison:
    shape = world.shape
    toppling = sandpile.canonical_toppling(shape, *maps.permutation_heights(shape, p, a))
    return same("toppling", toppling, trees.tree_levels(*maps.to_tree(shape, p, a)))


def _as_many_as_search_trees(world: World) -> Comparison:
    recurrent = 0
    for other in map(world.on, shapes_of_size(world.shape.size)):
        other.audit(RECURRENT)
        recurrent += other.count(RECURRENT)
    return same("count", recurrent, world.count(SEARCH_TREES))


def _comes_from_a_tree(world: World, search_tree: Tree) -> Comparison:
    tree = trees.search_tree_to_tree(search_tree)
    if not TREES.is_member(trees.search_tree_shape(search_tree), tree):
        return "an intransitive tree whose rows are the left children", {"tree": tree}
    return same("search_tree", search_tree, trees.tree_to_search_tree(tree))


CLAIMS = [
    Claim(
        "lem-5.2",
        "Lemma 5.2",
        "lem:PermToEW",
        "Ψ, with the decoration kept, matches decorated tableaux with decorated permutations.",
        bijection(
            "Ψ", DECORATED_TABLEAUX, DECORATED_PERMUTATIONS, maps.to_permutation, maps.to_tableau
        ),
        argument=chain("LEM_5_2"),
        in_bulk=bulk.decorations_carry_over,
    ),
    Claim(
        "cor-5.5",
        "Corollary 5.5",
        "cor:car_RDEW",
        "Ψ matches the image of ψ with the canonical decorated permutations.",
        bijection(
            "Ψ after ψ",
            RECURRENT,
            CANONICAL_PERMUTATIONS,
            maps.canonical_permutation,
            maps.permutation_heights,
        ),
        (
            Mirror(
                CANONICAL_PERMUTATIONS,
                "configuration",
                lambda *item: maps.permutation_heights(*item)[0],
            ),
        ),
        argument=chain("COR_5_5"),
    ),
    Claim(
        "lem-5.6",
        "Lemma 5.6",
        "lem:perm_to_minrec",
        "A letter's height in the minimal configuration of π counts its neighbours in later runs.",
        (Check("the formula gives φ_TC of the tableau", PERMUTATIONS, _minrec_from_permutation),),
        (Mirror(PERMUTATIONS, "minrec", lambda shape, p: permutations.permutation_minrec(p)),),
        argument=chain("LEM_5_6"),
    ),
    Claim(
        "prop-5.8",
        "Proposition 5.8, corrected",
        "prop:perm_topp_tracking",
        "Algorithm 5.7 returns the canonical decorated permutation of the stabilization, once "
        "step 2 gives a grain to each neighbour that the moving letter passes.",
        (_algorithm(as_printed=False),),
        argument=sequence_chain("PROP_5_8"),
        domain=ALGORITHM_DOMAIN,
    ),
    Claim(
        "prop-5.8-printed",
        "Proposition 5.8, as printed",
        "alg:topple",
        "Algorithm 5.7 returns the canonical decorated permutation of the stabilization, although "
        "step 2 gives nothing to the neighbours that the moving letter passes.",
        (_algorithm(as_printed=True),),
        fails_from=3,
        domain=ALGORITHM_DOMAIN,
    ),
    Claim(
        "trees",
        "Section 5.3",
        None,
        "Letting each decoration choose a parent in the run before is a bijection from canonical "
        "decorated permutations to intransitive trees on 0..n.",
        bijection("the tree map", CANONICAL_PERMUTATIONS, TREES, maps.to_tree),
        (Mirror(CANONICAL_PERMUTATIONS, "tree", lambda *item: maps.to_tree(*item)[0]),),
        argument=chain("TREES"),
    ),
    Claim(
        "trees-inverse",
        "Section 5.3, corrected",
        None,
        "The inverse lists the tree's levels, and decorates a letter with the rank of its parent "
        "on the parent's whole level.",
        (
            lands_in("the inverse", TREES, CANONICAL_PERMUTATIONS, maps.from_tree),
            round_trip("the tree map undoes the inverse", TREES, maps.from_tree, maps.to_tree),
            round_trip(
                "the inverse undoes the tree map",
                CANONICAL_PERMUTATIONS,
                maps.to_tree,
                maps.from_tree,
            ),
        ),
        (
            Mirror(TREES, "permutation", lambda shape, tree: maps.from_tree(shape, tree)[0]),
            Mirror(TREES, "decoration", lambda shape, tree: maps.from_tree(shape, tree)[1]),
        ),
        argument=chain("TREES_INVERSE"),
    ),
    Claim(
        "trees-inverse-printed",
        "Section 5.3, as printed",
        None,
        "The inverse decorates a letter by comparing it with the siblings of its parent.",
        (Check("the printed inverse undoes the tree map", TREES, _printed_inverse),),
        sides=(TREES, CANONICAL_PERMUTATIONS),
        fails_from=3,
    ),
    Claim(
        "trees-bfs",
        "Section 5.3",
        None,
        "The levels of a decorated permutation's tree are the canonical toppling of its "
        "configuration.",
        (Check("the levels are the blocks", CANONICAL_PERMUTATIONS, _levels_are_toppling),),
        (Mirror(TREES, "levels", lambda shape, tree: trees.tree_levels(tree)),),
        argument=chain("TREES_BFS"),
    ),
    Claim(
        "lbs-trees",
        "Section 5.3",
        None,
        "There are as many local binary search trees on n vertices as recurrent configurations "
        "on all shapes of size n together: in each one's tree, hang the children of a vertex below "
        "it as a path. That is a bijection, and the rows become the left children.",
        (
            Check("the counts are equal", SHAPE, _as_many_as_search_trees),
            Check("each comes from a tree of its shape", SEARCH_TREES, _comes_from_a_tree),
        ),
        (
            Mirror(SEARCH_TREES, "tree", lambda shape, tree: trees.search_tree_to_tree(tree)),
            Mirror(SEARCH_TREES, "there and back", lambda shape, tree: tree),
        ),
        sides=(SEARCH_TREES,),
        argument=chain("LBS_TREES"),
        per_size=True,
        largest_size=9,
    ),
]
