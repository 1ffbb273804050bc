"""Turning a list or a text into a value of a map's domain, or saying why it is not one."""

from collections.abc import Iterable, Mapping, Set
from functools import lru_cache
from operator import index, lt
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.parsing.limits import MAX_NUMBER, MAX_SIZE, check_size, quoted
from ewcheck.parsing.numbers import parse_configuration, parse_decoration, parse_shape, parse_tree
from ewcheck.parsing.permutations import check_permutation, parse_permutation
from ewcheck.parsing.tableaux import filling_of_rows, parse_tableau
from ewcheck.reference import tableaux, trees
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import Shape, shared_shape
from ewcheck.reference.tableaux import BrokenRule, Tableau
from ewcheck.reference.trees import Tree

_MOST_LISTED = 8
# A conjecture asks about one tableau again for each of its decorations.
_broken_rule = lru_cache(maxsize=64)(tableaux.broken_rule)


def _entries(value: Any, kind: str) -> list[Any]:
    if not isinstance(value, Iterable) or isinstance(value, Mapping | Set | bytes):
        raise InputError(f"the {kind} should be a list, not {quoted(value)}")
    entries = [entry for entry, _ in zip(value, range(MAX_SIZE + 1), strict=False)]
    if len(entries) > MAX_SIZE:
        raise InputError(f"the {kind} has too many entries: the size limit is {MAX_SIZE}")
    return entries


def _is_clean(value: Any) -> bool:
    """Whether `_numbers` would return the value as it is."""
    if type(value) is not tuple or len(value) > MAX_SIZE:
        return False
    for entry in value:  # noqa: SIM110, as all() of a generator takes twice as long
        if type(entry) is not int or not 0 <= entry <= MAX_NUMBER:
            return False
    return True


def _numbers(value: Any, kind: str) -> tuple[int, ...]:
    if _is_clean(clean := tuple(value) if type(value) is list else value):
        return clean
    numbers = []
    for entry in _entries(value, kind):
        # __index__ admits the integers of NumPy and Sage.
        if isinstance(entry, bool) or not hasattr(entry, "__index__"):
            raise InputError(f"the {kind} has {quoted(entry)} where a whole number should be")
        if abs(entry) > MAX_NUMBER:
            raise InputError(f"the {kind} has an entry past the limit of {MAX_NUMBER:,}")
        if entry < 0:
            raise InputError(f"the {kind} has the negative entry {entry}")
        numbers.append(index(entry))
    return tuple(numbers)


def listed(items: Iterable[object]) -> str:
    words = list(map(str, items))
    return ", ".join(words[:_MOST_LISTED]) + (", ..." if len(words) > _MOST_LISTED else "")


def as_shape(value: Any) -> Shape:
    if type(value) is Shape and value.size <= MAX_SIZE:
        return value
    lengths = parse_shape(value) if isinstance(value, str) else _numbers(value, "shape")
    shape = shared_shape(tuple(lengths))
    check_size("shape", shape.size)
    return shape


def as_filling(value: Any) -> Tableau:
    """Any 0/1 filling. A row is a string, or a list of 0s and 1s."""
    if isinstance(value, str):
        return parse_tableau(value)
    if type(value) is Tableau and value.shape.size <= MAX_SIZE:
        return value
    rows = []
    for row in _entries(value, "tableau"):
        entries = row if isinstance(row, str) else [str(x) for x in _numbers(row, "tableau's row")]
        if not set(entries) <= {"0", "1"}:
            raise InputError(f"a tableau's rows hold only 0s and 1s, not {quoted(row)}")
        rows.append("".join(entries))
    return filling_of_rows(rows)


def explain_broken_rule(broken: BrokenRule) -> str:
    (row, column), cells = broken.cells[0], listed(broken.cells)
    causes = {
        1: f"the top row must hold only 1s, but has a 0 in column {column}",
        2: f"each row below the top needs a 0, but row {row} has none",
        3: "a rectangle has 0s at two opposite corners and 1s at the other two",
    }
    return (
        f"it breaks rule {broken.rule} of Definition 2.2: {causes[broken.rule]}. "
        f"Cells, as (row label, column label): {cells}"
    )


def as_ew_tableau(value: Any) -> Tableau:
    tableau = as_filling(value)
    if broken := _broken_rule(tableau):
        raise InputError(f"the filling is not an EW-tableau; {explain_broken_rule(broken)}")
    return tableau


def as_configuration(shape: Shape, value: Any) -> Configuration:
    """Any heights, stable or not."""
    if isinstance(value, str):
        value = parse_configuration(value, shape.size)
    heights = _numbers(value, "configuration")
    if len(heights) != shape.size:
        raise InputError(
            f"the shape {listed(shape).replace(' ', '')} has size {shape.size}, so a "
            f"configuration needs a height for each of 1..{shape.size} (none for the sink); "
            f"this one has {len(heights)}"
        )
    return heights


def as_stable(shape: Shape, value: Any) -> Configuration:
    heights = as_configuration(shape, value)
    if all(map(lt, heights, shape.degrees[1:])):
        return heights
    vertex = next(v for v in shape.vertices if heights[v - 1] >= shape.degrees[v])
    raise InputError(
        f"the configuration is not stable: vertex {vertex} has height {heights[vertex - 1]} "
        f"and degree {shape.degrees[vertex]}"
    )


def as_decoration(size: int, value: Any) -> Decoration:
    """Any decoration of the labels 1..size, however large."""
    if isinstance(value, str):
        value = parse_decoration(value, size)
    decoration = _numbers(value, "decoration")
    if len(decoration) != size:
        raise InputError(
            f"the decoration needs an entry for each of the labels 1..{size}; "
            f"this one has {len(decoration)}"
        )
    return decoration


def as_canonical_decoration(bounds: Decoration, value: Any) -> Decoration:
    decoration = as_decoration(len(bounds), value)
    for label, (entry, bound) in enumerate(zip(decoration, bounds, strict=True), 1):
        if entry >= bound:
            raise InputError(
                f"the decoration is not canonical: label {label} has {entry}, "
                f"and must stay below {bound}"
            )
    return decoration


def as_permutation(value: Any) -> Permutation:
    if isinstance(value, str):
        return parse_permutation(value)
    letters = _numbers(value, "permutation")
    letters = letters[1:] if letters[:1] == (0,) else letters
    check_permutation(letters)
    return letters


def as_tree(value: Any) -> Tree:
    """Any tree on 0..n, as the parents of 1..n."""
    tree = parse_tree(value) if isinstance(value, str) else _numbers(value, "tree")
    if not tree:
        raise InputError("the tree is empty")
    for vertex, parent in enumerate(tree, 1):
        if parent > len(tree):
            raise InputError(
                f"the tree has the vertices 0..{len(tree)}, so {parent} cannot be the parent of "
                f"{vertex}; list the parents of 1, 2, ... in order"
            )
    if lost := set(range(len(tree) + 1)).difference(*trees.tree_levels(tree)):
        raise InputError(
            f"the parents do not form a tree: from {listed(sorted(lost))} they lead "
            "round a cycle and never to the root 0"
        )
    return tree


def as_intransitive_tree(value: Any) -> Tree:
    tree = as_tree(value)
    if path := trees.transitive_path(tree):
        smaller, vertex, greater = path
        raise InputError(
            f"the tree is not intransitive: vertex {vertex} has the smaller neighbour {smaller} "
            f"and the greater neighbour {greater}, but its neighbours must be all smaller or "
            "all greater"
        )
    return tree
