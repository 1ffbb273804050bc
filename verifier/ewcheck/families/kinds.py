"""The kinds of object that claims range over: the formula of each, and the reference's view."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, count, product
from math import factorial, prod
from operator import le
from typing import Any

from ewcheck.core.errors import unknown_name
from ewcheck.reference import brute, decorations, graphs, permutations, sandpile, tableaux, trees
from ewcheck.reference.batch import Array, Batch
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau
from ewlogic.logic.terms import TRUE, Formula
from ewlogic.models.listing import Family, Listing
from ewlogic.paper import families

# One value for each of a kind's fields.
Item = tuple[Any, ...]
# Gives all items of a kind on the shape at hand.
Source = Callable[["Kind"], Iterable[Item]]

# Of a claim about pairs of objects, on one shape.
MOST_PAIRS = 100_000_000

# Items come sorted by their tableau or permutation, so a small memory saves most of the work.
remembered = lru_cache(maxsize=4096)
is_ew_tableau = remembered(tableaux.is_ew_tableau)
stable_bounds = remembered(decorations.stable_bounds)
nu = remembered(decorations.decoration_bounds)
permutation_stable_bounds = remembered(permutations.permutation_stable_bounds)
permutation_mu = remembered(permutations.permutation_mu)


@dataclass(frozen=True, eq=False)
class Kind:
    name: str
    # The names of an item's values, as in reports.
    fields: tuple[str, ...]
    # The reference's own test, from the shape and an item's values.
    is_member: Callable[..., bool]
    # All items without a solver; for a kind with no family, the only way to list them.
    derive: Callable[[Shape, Source], Iterable[Item]]
    family: Family | None = None
    # The kinds that `derive` reads when there is no family, or that `total` reads.
    needs: tuple[Kind, ...] = ()
    # How many items a shape has, and all shapes of a size, counted without listing them.
    total: Callable[[Shape, Source], int] | None = None
    size_total: Callable[[int], int] | None = None
    has_shape: bool = True
    # Membership also depends on the other items, so `is_member` alone does not settle it.
    is_relative: bool = False
    # `is_member` on arrays: whether the reference accepts everything in the solver's list.
    accepts_all: Callable[[Shape, Listing], bool] | None = None
    # For the limits: a bound on the items of a shape, found at once.
    most: Callable[[Shape], int] | None = None
    # For a subfamily: the items of `base` of which `condition` is true.
    base: Kind | None = None
    condition: Formula | None = None
    # Its items are each of the first of `needs` with each of the second.
    is_pair: bool = False

    @property
    def conditions(self) -> list[Formula]:
        """The user's formulas that cut it, or the two kinds of a pair, out of named families."""
        under = self.needs if self.is_pair else [self.base] if self.base else []
        own = [] if self.condition is None else [self.condition]
        return [x for kind in under for x in kind.conditions] + own

    def item(self, values: Mapping[str, Any]) -> Item:
        readers: dict[str, Any] = {"tableau": Tableau, "subset": frozenset}
        return tuple(
            readers.get(name.removeprefix(families.OTHER), _frozen)(values[name])
            for name in self.fields
        )


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list | tuple) else value


def _singles(values: Iterable[Any]) -> Iterable[Item]:
    return ((value,) for value in values)


def _fits(shape: Shape, values: tuple[int, ...]) -> bool:
    return len(values) == shape.size


def _class_size(shape: Shape, source: Source) -> int:
    return brute.excedance_class_size(shape)


def _determinant(shape: Shape, source: Source) -> int:
    return graphs.spanning_tree_count(shape)


def _is_tableau(shape: Shape, tableau: Tableau) -> bool:
    return tableau.shape == shape and is_ew_tableau(tableau)


@remembered
def _is_permutation(shape: Shape, word: tuple[int, ...]) -> bool:
    return permutations.is_permutation(word) and permutations.permutation_shape(word) == shape


def _is_recurrent(shape: Shape, configuration: tuple[int, ...]) -> bool:
    return _fits(shape, configuration) and sandpile.is_recurrent(shape, configuration)


def _on_arrays(test: Callable[[Batch, Array], Array]) -> Callable[[Shape, Listing], bool]:
    return lambda shape, listing: all(test(Batch(shape), x).all() for x in listing.tables())


def _lightest(shape: Shape, source: Source) -> list[Item]:
    least = min(sum(configuration) for (configuration,) in source(RECURRENT))
    return [item for item in source(RECURRENT) if sum(item[0]) == least]


def _decorated(
    name: str,
    base: Kind,
    bounds: Callable[[Any], tuple[int, ...]],
    family: Family,
    most: Callable[[Shape], int] | None = None,
) -> Kind:
    def accepts_boxes(shape: Shape, listing: Listing) -> bool:
        as_value = Tableau if base is TABLEAUX else tuple
        return family.box is not None and all(
            base.is_member(shape, x := as_value(values[0]))
            and min(low) >= 0
            and all(map(le, high, bounds(x)))
            for values, low, high in listing.boxes()
        )

    return Kind(
        name,
        (*base.fields, "decoration"),
        lambda shape, x, a: (
            base.is_member(shape, x) and _fits(shape, a) and decorations.is_below(a, bounds(x))
        ),
        lambda shape, source: ((x, a) for (x,) in source(base) for a in brute.below(bounds(x))),
        family,
        needs=(base,),
        total=lambda shape, source: sum(prod(bounds(x)) for (x,) in source(base)),
        accepts_all=accepts_boxes,
        most=most,
    )


def _overfilled(shape: Shape, source: Source) -> Iterable[Item]:
    for word, decoration in source(CANONICAL_PERMUTATIONS):
        for letter in shape.vertices:
            yield word, sandpile.add_grain(decoration, letter)
    if shape.size <= ALL_DECORATIONS_UP_TO_SIZE:
        for (word,) in source(PERMUTATIONS):
            yield from ((word, a) for a in brute.below((LARGEST_ENTRY + 1,) * shape.size))


ALL_DECORATIONS_UP_TO_SIZE, LARGEST_ENTRY = 4, 3

SHAPE = Kind("shapes", (), lambda shape: True, lambda shape, source: [()])
SUBSETS = Kind(
    "subsets",
    ("subset",),
    lambda shape, subset: all(type(v) is int and 0 <= v <= shape.size for v in subset),
    lambda shape, source: _singles(
        frozenset(compress(count(), flags)) for flags in product((0, 1), repeat=shape.size + 1)
    ),
    Family(TRUE, [families.SET]),
    total=lambda shape, source: 2 << shape.size,
    most=lambda shape: 2 << shape.size,
)
FILLINGS = Kind(
    "fillings",
    ("tableau",),
    lambda shape, tableau: tableau.shape == shape,
    lambda shape, source: _singles(brute.fillings(shape)),
    families.FILLINGS,
    total=lambda shape, source: 1 << sum(shape),
)
TABLEAUX = Kind(
    "tableaux",
    ("tableau",),
    _is_tableau,
    lambda shape, source: _singles(brute.ew_tableaux(shape)),
    families.TABLEAUX,
    accepts_all=_on_arrays(lambda batch, cells: batch.is_ew_tableau(batch.fillings(cells))),
    total=_class_size,
    most=brute.excedance_class_size,
    size_total=factorial,
)
STABLE = Kind(
    "stable",
    ("configuration",),
    lambda shape, c: _fits(shape, c) and sandpile.is_stable(shape, c),
    lambda shape, source: _singles(brute.below(shape.degrees[1:])),
    families.STABLE,
    accepts_all=_on_arrays(lambda batch, x: (x >= 0) & (x < batch.degrees[1:])),
    total=lambda shape, source: brute.stable_count(shape),
)
RECURRENT = Kind(
    "recurrent",
    ("configuration",),
    _is_recurrent,
    lambda shape, source: (item for item in source(STABLE) if _is_recurrent(shape, *item)),
    families.RECURRENT,
    accepts_all=_on_arrays(lambda batch, x: batch.is_recurrent(x, batch.toppling(x))),
    total=_determinant,
    most=graphs.spanning_tree_count,
    size_total=brute.recurrent_total,
)
MINIMAL = Kind(
    "minimal", ("configuration",), _is_recurrent, _lightest, needs=(RECURRENT,), is_relative=True
)
PERMUTATIONS = Kind(
    "permutations",
    ("permutation",),
    _is_permutation,
    lambda shape, source: _singles(brute.permutations_where(shape, permutations.descent_bottoms)),
    families.PERMUTATIONS,
    total=_class_size,
    most=brute.excedance_class_size,
    size_total=factorial,
)
DECORATED_TABLEAUX = _decorated(
    "decorated tableaux", TABLEAUX, stable_bounds, families.DECORATED_TABLEAUX
)
CANONICAL_TABLEAUX = _decorated(
    "canonical tableaux", TABLEAUX, nu, families.CANONICAL_TABLEAUX, graphs.spanning_tree_count
)
DECORATED_PERMUTATIONS = _decorated(
    "decorated permutations",
    PERMUTATIONS,
    permutation_stable_bounds,
    families.DECORATED_PERMUTATIONS,
)
CANONICAL_PERMUTATIONS = _decorated(
    "canonical permutations",
    PERMUTATIONS,
    permutation_mu,
    families.CANONICAL_PERMUTATIONS,
    graphs.spanning_tree_count,
)
OVERFILLED_PERMUTATIONS = Kind(
    "overfilled permutations",
    ("permutation", "decoration"),
    lambda shape, word, a: _is_permutation(shape, word) and _fits(shape, a) and min(a) >= 0,
    _overfilled,
    needs=(CANONICAL_PERMUTATIONS, PERMUTATIONS),
)
TREES = Kind(
    "trees",
    ("tree",),
    lambda shape, tree: trees.is_intransitive_tree(tree) and trees.tree_shape(tree) == shape,
    lambda shape, source: _singles(filter(trees.is_intransitive_tree, brute.parent_choices(shape))),
    families.TREES,
    total=_determinant,
    most=graphs.spanning_tree_count,
    size_total=brute.recurrent_total,
)
SEARCH_TREES = Kind(
    "search trees",
    ("search_tree",),
    lambda shape, tree: _fits(shape, tree) and trees.is_local_search_tree(tree),
    lambda shape, source: _singles(
        filter(trees.is_local_search_tree, product(range(shape.size + 1), repeat=shape.size))
    ),
    families.SEARCH_TREES,
    total=lambda shape, source: brute.recurrent_total(shape.size),
    has_shape=False,
)


def _is_orientation(shape: Shape, arrows: graphs.Orientation) -> bool:
    has_the_edges = tuple((min(arrow), max(arrow)) for arrow in arrows) == shape.cells
    return has_the_edges and graphs.is_acyclic_with_only_sink_0(shape, arrows)


ORIENTATIONS = Kind(
    "orientations",
    ("orientation",),
    _is_orientation,
    lambda shape, source: (
        (arrows,)
        for arrows in product(*[(cell, cell[::-1]) for cell in shape.cells])
        if _is_orientation(shape, arrows)
    ),
    families.ORIENTATIONS,
    total=_class_size,
    most=brute.excedance_class_size,
    size_total=factorial,
)
EXCEDANCE_PERMUTATIONS = Kind(
    "excedance permutations",
    ("excedance_permutation",),
    lambda shape, word: (
        permutations.is_permutation(word) and permutations.excedances(word) == set(shape.rows[1:])
    ),
    lambda shape, source: _singles(brute.permutations_where(shape, permutations.excedances)),
    families.EXCEDANCE_PERMUTATIONS,
    total=_class_size,
    most=brute.excedance_class_size,
    size_total=factorial,
)

KINDS = {kind.name: kind for kind in list(globals().values()) if isinstance(kind, Kind)}

# The families as `list` and conjectures name them.
PUBLIC_KINDS = {
    "tableaux": TABLEAUX,
    "recurrent": RECURRENT,
    "minimal": MINIMAL,
    "decorated": CANONICAL_TABLEAUX,
    "permutations": CANONICAL_PERMUTATIONS,
    "trees": TREES,
}


def public_kind(name: str, kinds: Mapping[str, Kind] = PUBLIC_KINDS) -> Kind:
    if name.lower() not in kinds:
        raise unknown_name("family", name, list(kinds))
    return kinds[name.lower()]


def listed_kinds(kinds: Iterable[Kind]) -> list[Kind]:
    """The kinds that the solver lists on behalf of `kinds`."""
    found: dict[Kind, None] = {}
    for kind in kinds:
        found |= dict.fromkeys([kind] if kind.family else listed_kinds(kind.needs))
    return list(found)
