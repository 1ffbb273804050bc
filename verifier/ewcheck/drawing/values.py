"""Choosing figures for the values of a counterexample, which may be anything at all."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any, TypeVar

from ewcheck.core.errors import InputError
from ewcheck.drawing.blocks import BlocksFigure, in_word_order
from ewcheck.drawing.graph import GraphFigure
from ewcheck.drawing.scene import Figure
from ewcheck.drawing.tableau import TableauFigure
from ewcheck.drawing.tree import TreeFigure
from ewcheck.parsing import domains
from ewcheck.reference import decorations, permutations, sandpile, tableaux, trees
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Cell, Tableau
from ewcheck.reference.trees import Tree

# A larger picture helps no reader of a report; `show` still draws it.
MAX_DRAWN_SIZE = 40
T = TypeVar("T")


@dataclass(frozen=True)
class Drawable:
    """The values that are well formed enough to draw."""

    shape: Shape | None = None
    tableau: Tableau | None = None
    configuration: Configuration | None = None
    decoration: Decoration | None = None
    permutation: Permutation | None = None
    tree: Tree | None = None
    toppling: Toppling | None = None
    supplementary: Tableau | None = None
    cornersupports: frozenset[Cell] | None = None


def _if_valid(convert: Callable[[Any], T], value: Any) -> T | None:
    try:
        return convert(value) if isinstance(value, list | tuple) else None
    except InputError:
        return None


def _lists_of_labels(value: Any, size: int) -> Toppling:
    if len(value) <= (size + 1) ** 2 and all(
        isinstance(part, list | tuple)
        and len(part) <= size + 1
        and all(type(label) is int and 0 <= label <= size for label in part)
        for part in value
    ):
        return tuple(map(tuple, value))
    raise InputError("not lists of labels")


def drawable(values: Mapping[str, Any], lengths: Any) -> Drawable:
    """Whatever of `values` has the right form for the shape's size. The rest stays text."""
    shape = _if_valid(domains.as_shape, lengths)
    if shape is None or shape.size > MAX_DRAWN_SIZE:
        return Drawable()
    size = shape.size

    def valid(
        name: str, convert: Callable[[Any], T], fits: Callable[[T], bool] = lambda _: True
    ) -> T | None:
        value = _if_valid(convert, values.get(name))
        return value if value is not None and fits(value) else None

    pairs = valid("cornersupports", lambda value: _lists_of_labels(value, size))
    cells = None if pairs is None else frozenset(c for c in shape.cells if c in pairs)
    return Drawable(
        shape,
        valid("tableau", domains.as_filling, lambda filling: filling.shape.size == size),
        valid("configuration", lambda value: domains.as_configuration(shape, value)),
        valid("decoration", lambda value: domains.as_decoration(size, value)),
        valid("permutation", domains.as_permutation, lambda word: len(word) == size),
        valid("tree", domains.as_tree, lambda tree: len(tree) == size),
        valid("toppling", lambda value: _lists_of_labels(value, size), bool),
        valid(
            "supplementary",
            domains.as_filling,
            lambda rows: rows.shape == (shape[0],) * len(shape),
        ),
        cells,
    )


def with_heights(values: Drawable) -> Drawable:
    """Add the configuration that a decorated permutation stands for."""
    if values.permutation and values.decoration and not values.configuration:
        heights = permutations.permutation_to_configuration(values.permutation, values.decoration)
        shape = permutations.permutation_shape(values.permutation)
        return replace(values, shape=shape, configuration=heights)
    return values


def with_other_forms(given: Drawable) -> Drawable:
    """Add the forms that the object has as it stands: nothing is stabilized or made canonical."""
    shape, heights = given.shape, given.configuration
    tableau, decoration = given.tableau, given.decoration
    if tableau is None and given.permutation:
        tableau = permutations.permutation_to_tableau(given.permutation)
    elif tableau is None and given.tree and trees.is_intransitive_tree(given.tree):
        word, decoration = trees.tree_to_permutation(given.tree)
        tableau = permutations.permutation_to_tableau(word)
    elif tableau is None and shape and heights and sandpile.is_recurrent(shape, heights):
        tableau, decoration = decorations.configuration_to_decorated(shape, heights)
    if tableau is None or not tableaux.is_ew_tableau(tableau):
        return given
    word = permutations.tableau_to_permutation(tableau)
    grains = decoration or (0,) * len(word)
    is_canonical = decorations.is_below(grains, permutations.permutation_mu(word))
    if heights is None or shape != tableau.shape:
        heights = decorations.decorated_to_configuration(tableau, grains)
    return replace(
        given,
        shape=tableau.shape,
        tableau=tableau,
        decoration=decoration,
        configuration=heights,
        permutation=given.permutation or word,
        tree=given.tree or (trees.permutation_to_tree(word, grains) if is_canonical else None),
    )


def differing_labels(own: tuple[int, ...] | None, other: tuple[int, ...] | None) -> frozenset[int]:
    if own is None or other is None:
        return frozenset()
    return frozenset(v for v, (x, y) in enumerate(zip_longest(own, other), 1) if x != y)


def _differing_cells(shape: Shape, own: Tableau, other: Tableau | None) -> frozenset[Cell]:
    if other is None or other.shape != own.shape:
        return frozenset()
    return frozenset(
        (row, column)
        for row, entries, others in zip(shape.rows, own, other, strict=True)
        for column, entry, rival in zip(shape.columns, entries, others, strict=False)
        if entry != rival
    )


def _differing_blocks(own: Toppling, other: Toppling | None) -> frozenset[int]:
    if other is None:
        return frozenset()
    theirs = sandpile.block_numbers(other)
    return frozenset(v for i, block in enumerate(own) for v in block if theirs.get(v) != i)


def _tableau_figure(tableau: Tableau, own: Drawable, other: Drawable) -> TableauFigure:
    shape = tableau.shape
    marked = _differing_cells(shape, tableau, other.tableau)
    shaded: frozenset[Cell] = frozenset()
    if broken := tableaux.broken_rule(tableau):
        title = f"Filling that breaks rule {broken.rule}"
        marked = marked or frozenset(broken.cells)
    else:
        title, shaded = "Tableau", frozenset(decorations.cornersupports(tableau))
    labels = differing_labels(own.decoration, other.decoration)
    return TableauFigure(title, shape, tableau, own.decoration, shaded, marked, labels)


def figures(own: Drawable, other: Drawable, filling: Tableau | None = None) -> Iterator[Figure]:
    """A figure for each value, marked where `other` differs. Cornersupports shade `filling`."""
    shape = own.shape
    if shape is None:
        return
    if own.tableau:
        yield _tableau_figure(own.tableau, own, other)
    if own.supplementary:
        cells = _differing_cells(shape, own.supplementary, other.supplementary)
        yield TableauFigure("Supplementary tableau", shape, own.supplementary, marked_cells=cells)
    if own.cornersupports is not None:
        rows = filling if filling and filling.shape == shape else blank_rows(shape)
        rivals = own.cornersupports if other.cornersupports is None else other.cornersupports
        cells = own.cornersupports ^ rivals
        yield TableauFigure("Cornersupports", shape, rows, None, own.cornersupports, cells)
    if own.permutation:
        blocks = permutations.run_decomposition(own.permutation)
        theirs = permutations.run_decomposition(other.permutation) if other.permutation else None
        yield BlocksFigure(
            "Decorated permutation" if own.decoration else "Permutation",
            in_word_order(blocks),
            own.decoration,
            _differing_blocks(blocks, theirs),
            differing_labels(own.decoration, other.decoration),
        )
    if own.configuration:
        marked = differing_labels(own.configuration, other.configuration)
        yield GraphFigure("Ferrers graph", shape, own.configuration, marked)
    if own.toppling:
        marked = _differing_blocks(own.toppling, other.toppling)
        yield BlocksFigure("Toppling", own.toppling, marked_letters=marked)
    if own.tree:
        yield TreeFigure("Tree", own.tree, differing_labels(own.tree, other.tree))


def blank_rows(shape: Shape) -> tuple[str, ...]:
    return tuple(" " * length for length in shape)
