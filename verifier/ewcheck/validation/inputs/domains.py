"""The kinds of input that functions take: how to list, sample, recognize and shrink each."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import combinations, product, starmap
from random import Random
from typing import Any

from ewcheck.reference.decorations import is_below
from ewcheck.reference.excedances import (
    excedance_permutation_to_tableau,
    excedance_shape,
    word_to_excedance_permutation,
)
from ewcheck.reference.graphs import (
    Orientation,
    is_acyclic_with_only_sink_0,
    orientation_to_tableau,
    tableau_to_orientation,
)
from ewcheck.reference.permutations import (
    Permutation,
    configuration_to_permutation,
    is_permutation,
    permutation_mu,
    permutation_shape,
    permutation_to_tableau,
    run_decomposition,
    tableau_to_permutation,
)
from ewcheck.reference.sandpile import (
    Configuration,
    Decoration,
    add_grain,
    add_grains,
    is_recurrent,
    is_stable,
    later_neighbours,
    minrec,
)
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau
from ewcheck.reference.trees import (
    is_intransitive_tree,
    is_local_search_tree,
    is_spanning_tree,
    permutation_to_tree,
    search_tree_shape,
    search_tree_to_tree,
    tree_shape,
    tree_to_permutation,
    tree_to_search_tree,
)
from ewcheck.validation.inputs import sampling, shrinking
from ewcheck.validation.inputs.shrinking import Arguments, Move
from ewcheck.validation.settings import MAX_EXHAUSTIVE_SIZE

Decorated = tuple[Permutation, Decoration]
# The solver's models of a kind of object on a shape.
Models = Callable[[str, Shape], list[Any]]

# Up to this size, unbounded inputs are also listed with several grains too many.
HEAPED_SIZE = 4
USUAL_SAMPLES = 10
# Beyond these, no run produces an input, and the reference would take too long.
MAX_STABLE_COUNT, MAX_HEIGHT = 200_000, 10**9


@dataclass(frozen=True, eq=False)
class Domain:
    # The arguments, by the names of their forms.
    names: tuple[str, ...]
    # What one input is, and which are listed, in words.
    member: str
    listing: str
    contains: Callable[..., bool]
    listed: Callable[[Models, Shape], Iterable[Arguments]]
    # The input that a canonical decorated permutation stands for.
    of: Callable[[Permutation, Decoration], Arguments]
    # An input of the permutation's size, and mostly of its shape.
    sample: Callable[[Random, Permutation], Arguments]
    moves: tuple[Move, ...]
    samples_per_size: int = USUAL_SAMPLES
    # Large inputs that chance would seldom make.
    fixed: tuple[Arguments, ...] = ()
    # Whether it is that of a predicate, which is true on what `of` gives.
    has_non_examples: bool = False
    # Whether the listing holds every input of a shape. If not, small sizes are sampled too.
    finite: bool = True
    max_listed_size: int = MAX_EXHAUSTIVE_SIZE

    @property
    def has_amounts(self) -> bool:
        return self.names[-1] in ("configuration", "decoration")

    def demanding(self, permutation: Permutation) -> Arguments:
        """An input that is as thin, or topples for as long, as the permutation does."""
        # A predicate that is true cannot stop early.
        if self.has_non_examples:
            return self.of(*undecorated(permutation))
        return self.sample(Random(0), permutation)

    def shape_of(self, arguments: Arguments) -> Shape:
        return _SHAPE_OF[self.names[0]](arguments[0])

    def size_of(self, arguments: Arguments) -> int:
        first = arguments[0]
        return self.shape_of(arguments).size if isinstance(first, Shape | Tableau) else len(first)

    def height_of(self, arguments: Arguments) -> int:
        """The greatest height or decoration, or 0 if the input has none."""
        return max(arguments[-1]) if self.has_amounts else 0


_SHAPE_OF: dict[str, Callable[..., Shape]] = {
    "shape": lambda shape: shape,
    "tableau": lambda tableau: tableau.shape,
    "permutation": permutation_shape,
    "tree": tree_shape,
    "search_tree": search_tree_shape,
    "excedance_permutation": excedance_shape,
}


def _alone(kind: str) -> Callable[[Models, Shape], list[Arguments]]:
    return lambda models, shape: [(model,) for model in models(kind, shape)]


def _with_shape(kind: str) -> Callable[[Models, Shape], list[Arguments]]:
    return lambda models, shape: [(shape, model) for model in models(kind, shape)]


def _are_amounts(size: int, amounts: tuple[int, ...]) -> bool:
    return len(amounts) == size and all(0 <= amount <= MAX_HEIGHT for amount in amounts)


def _is_decorated(permutation: Permutation, decoration: Decoration) -> bool:
    return is_permutation(permutation) and _are_amounts(len(permutation), decoration)


def _is_recurrent(shape: Shape, configuration: Configuration) -> bool:
    return len(configuration) == shape.size and is_recurrent(shape, configuration)


def _with_a_grain_more(amounts: tuple[int, ...]) -> list[tuple[int, ...]]:
    return [amounts, *(add_grain(amounts, vertex) for vertex in range(1, len(amounts) + 1))]


def _listed_heights(models: Models, shape: Shape) -> list[Arguments]:
    listed = {more for stable in models("stable", shape) for more in _with_a_grain_more(stable)}
    if shape.size <= HEAPED_SIZE:
        listed.update(product(*(range(2 * degree + 1) for degree in shape.degrees[1:])))
    return [(shape, heights) for heights in sorted(listed, key=lambda c: (sum(c), c))]


def _listed_decorated(models: Models, shape: Shape) -> list[Arguments]:
    listed = {
        (permutation, more)
        for permutation, decoration in models("canonical permutations", shape)
        for more in _with_a_grain_more(decoration)
    }
    if shape.size <= HEAPED_SIZE:
        listed.update(product(models("permutations", shape), product(range(4), repeat=shape.size)))
    return sorted(listed, key=lambda pair: (sum(pair[1]), pair))


@lru_cache(maxsize=8)
def _search_trees(models: Models, size: int) -> dict[Shape, list[Arguments]]:
    """The solver lists those of a whole size at once."""
    by_shape: dict[Shape, list[Arguments]] = {}
    for tree in models("search trees", Shape([size])):
        by_shape.setdefault(search_tree_shape(tree), []).append((tree,))
    return by_shape


def _is_orientation(shape: Shape, arrows: Orientation) -> bool:
    has_the_edges = sorted(map(sorted, arrows)) == sorted(map(list, shape.cells))
    return has_the_edges and is_acyclic_with_only_sink_0(shape, arrows)


_LETTER_MOVES = (shrinking.drop_letters, shrinking.lower_amounts, shrinking.sort_letters)
_HEIGHT_MOVES = (shrinking.drop_vertices, shrinking.lower_amounts)


def _through_permutations(
    write: Callable[[Permutation, Decoration], Arguments], read: Callable[..., Decorated]
) -> tuple[Callable[..., Arguments], Callable[..., Arguments], tuple[Move, ...]]:
    """The maker, sampler and moves of objects that canonical decorated permutations stand for."""

    def moved(move: Move, *arguments: object) -> Iterator[Arguments]:
        for permutation, decoration in move(*read(*arguments)):
            greatest = [bound - 1 for bound in permutation_mu(permutation)]
            yield write(permutation, tuple(map(min, decoration, greatest)))

    def sample(random: Random, permutation: Permutation) -> Arguments:
        return write(*sampling.sample_canonical(random, permutation))

    return write, sample, tuple(partial(moved, move) for move in _LETTER_MOVES)


def undecorated(permutation: Permutation) -> Decorated:
    return permutation, (0,) * len(permutation)


def _as_tableau(permutation: Permutation, _: Decoration) -> Arguments:
    return (permutation_to_tableau(permutation),)


def as_configuration(
    permutation: Permutation, decoration: Decoration
) -> tuple[Shape, Configuration]:
    shape, least = _minimal_configuration(permutation)
    return shape, add_grains(least, decoration)


@lru_cache(maxsize=1024)
def _minimal_configuration(permutation: Permutation) -> tuple[Shape, Configuration]:
    """Lemma 3.5 on the runs, which is quicker than Lemma 5.6 once the shape has its graph."""
    shape = permutation_shape(permutation)
    return shape, later_neighbours(shape, run_decomposition(permutation))


def obeys_the_rules(filling: Tableau) -> bool:
    """Definition 2.2 on bit masks, as `is_ew_tableau` takes seconds on a hundred large inputs."""
    top, *below = filling
    if "0" in top or any("0" not in row for row in below):
        return False
    # A row that is repeated adds no rectangle. The lowest bit is the first column.
    masks = [(int(row[::-1], 2), (1 << len(row)) - 1) for row in dict.fromkeys(below)]
    return not any(
        upper & ~lower & cells and lower & ~upper
        for (upper, _), (lower, cells) in combinations(masks, 2)
    )


FILLINGS = Domain(
    ("tableau",),
    "a 0/1 filling of a shape",
    "every 0/1 filling",
    lambda tableau: True,
    _alone("fillings"),
    _as_tableau,
    lambda random, word: (sampling.sample_filling(random, word),),
    (shrinking.drop_filled_lines, shrinking.drop_filled_corner, shrinking.clear_cells),
    samples_per_size=30,
    # One forbidden rectangle, whose sides are 64 columns or 64 rows apart.
    fixed=(
        (sampling.with_ones(3, 68, [(0, 0), (1, 64)]),),
        (sampling.with_ones(69, 2, [(0, 0), (64, 1)]),),
    ),
    has_non_examples=True,
    # Size 8 has millions of fillings.
    max_listed_size=7,
)
STABLE = Domain(
    ("shape", "configuration"),
    "a stable configuration",
    "every stable configuration",
    lambda shape, heights: len(heights) == shape.size and is_stable(shape, heights),
    _with_shape("stable"),
    as_configuration,
    sampling.sample_stable,
    _HEIGHT_MOVES,
    samples_per_size=30,
    fixed=tuple(starmap(sampling.with_unburnt_pair, [(70, 1), (70, 69), (130, 129)])),
    has_non_examples=True,
)
HEIGHTS = Domain(
    ("shape", "configuration"),
    f"a configuration with heights from 0 to {MAX_HEIGHT:,}",
    "every stable configuration, as it is and with one more grain on any vertex "
    f"(up to size {HEAPED_SIZE}, all heights up to twice the degree)",
    lambda shape, heights: _are_amounts(shape.size, heights),
    _listed_heights,
    as_configuration,
    sampling.sample_heights,
    _HEIGHT_MOVES,
    # Past 16 bits. The result tells the pile modulo 3, so no power of 2 is lost unseen.
    fixed=((Shape([3, 3]), (100_000, 0, 0, 0)),),
    finite=False,
)
SHAPES = Domain(
    ("shape",),
    f"a shape with at most {MAX_STABLE_COUNT:,} stable configurations",
    "every shape",
    lambda shape: sampling.stable_count(shape) <= MAX_STABLE_COUNT,
    lambda models, shape: [(shape,)],
    lambda word, _: (permutation_shape(word),),
    lambda random, word: (sampling.sample_sparse_shape(random, word),),
    (shrinking.drop_lines, shrinking.drop_corner),
    samples_per_size=2,
)
DECORATED = Domain(
    ("permutation", "decoration"),
    f"a permutation with decorations from 0 to {MAX_HEIGHT:,}",
    "every canonical decorated permutation, as it is and with one more grain on any letter "
    f"(up to size {HEAPED_SIZE}, all decorations up to 3)",
    _is_decorated,
    _listed_decorated,
    lambda word, a: (word, a),
    sampling.sample_decorated,
    _LETTER_MOVES,
    finite=False,
)
CANONICAL = Domain(
    ("permutation", "decoration"),
    "a canonical decorated permutation",
    "every canonical decorated permutation",
    lambda word, a: _is_decorated(word, a) and is_below(a, permutation_mu(word)),
    lambda models, shape: models("canonical permutations", shape),
    *_through_permutations(lambda word, a: (word, a), lambda word, a: (word, a)),
)
PERMUTATIONS = Domain(
    ("permutation",),
    "a permutation of 1..n",
    "every permutation",
    is_permutation,
    _alone("permutations"),
    *_through_permutations(lambda word, _: (word,), undecorated),
)
TABLEAUX = Domain(
    ("tableau",),
    "an EW-tableau",
    "every EW-tableau",
    obeys_the_rules,
    _alone("tableaux"),
    *_through_permutations(
        _as_tableau,
        lambda tableau: undecorated(tableau_to_permutation(tableau)),
    ),
)
RECURRENT = Domain(
    ("shape", "configuration"),
    "a recurrent configuration",
    "every recurrent configuration",
    _is_recurrent,
    _with_shape("recurrent"),
    *_through_permutations(as_configuration, configuration_to_permutation),
)
MINIMAL = Domain(
    ("shape", "configuration"),
    "a minimal recurrent configuration",
    "every minimal recurrent configuration",
    lambda shape, heights: _is_recurrent(shape, heights) and minrec(shape, heights) == heights,
    _with_shape("minimal"),
    *_through_permutations(
        lambda word, _: as_configuration(*undecorated(word)),
        configuration_to_permutation,
    ),
)
TREES = Domain(
    ("tree",),
    "an intransitive tree",
    "every intransitive tree",
    is_intransitive_tree,
    _alone("trees"),
    *_through_permutations(lambda word, a: (permutation_to_tree(word, a),), tree_to_permutation),
)
SPANNING_TREES = Domain(
    ("shape", "spanning_tree"),
    "a spanning tree of the shape's graph",
    "every spanning tree",
    is_spanning_tree,
    _with_shape("trees"),
    *_through_permutations(
        lambda word, a: (permutation_shape(word), permutation_to_tree(word, a)),
        lambda _, tree: tree_to_permutation(tree),
    ),
)
SEARCH_TREES = Domain(
    ("search_tree",),
    "a local binary search tree",
    "every local binary search tree",
    is_local_search_tree,
    lambda models, shape: _search_trees(models, shape.size).get(shape, []),
    *_through_permutations(
        lambda word, a: (tree_to_search_tree(permutation_to_tree(word, a)),),
        lambda search_tree: tree_to_permutation(search_tree_to_tree(search_tree)),
    ),
)
ORIENTATIONS = Domain(
    ("shape", "orientation"),
    "an acyclic orientation whose only sink is 0",
    "every acyclic orientation whose only sink is 0",
    _is_orientation,
    _with_shape("orientations"),
    *_through_permutations(
        lambda word, _: (
            permutation_shape(word),
            tableau_to_orientation(permutation_to_tableau(word)),
        ),
        lambda *oriented: undecorated(tableau_to_permutation(orientation_to_tableau(*oriented))),
    ),
)
EXCEDANCE_PERMUTATIONS = Domain(
    ("excedance_permutation",),
    "a permutation of 1..n",
    "every permutation",
    is_permutation,
    _alone("excedance permutations"),
    *_through_permutations(
        lambda word, _: (word_to_excedance_permutation(word),),
        lambda word: undecorated(tableau_to_permutation(excedance_permutation_to_tableau(word))),
    ),
)
