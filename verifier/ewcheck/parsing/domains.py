"""Turning a list or a text into a value of a map's domain, or saying why it is not one."""

from collections.abc import Iterable, Mapping, Set
from functools import lru_cache
from itertools import islice
from operator import index, lt
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.parsing.limits import MAX_NUMBER, MAX_SIZE, check_size, quoted
from ewcheck.parsing.numbers import (
    in_vertex_order,
    parse_configuration,
    parse_decoration,
    parse_orientation,
    parse_shape,
    parse_tree,
)
from ewcheck.parsing.permutations import check_permutation, parse_permutation
from ewcheck.parsing.tableaux import filling_of_rows, parse_tableau
from ewcheck.reference import graphs, tableaux, trees
from ewcheck.reference.graphs import Orientation
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import Shape, shape_with_rows, shared_shape
from ewcheck.reference.tableaux import BrokenRule, Tableau
from ewcheck.reference.trees import Tree

_MOST_LISTED = 8
_MOST_EDGES = (MAX_SIZE + 1) ** 2 // 4
# A conjecture asks about one tableau again for each of its decorations.
_broken_rule = lru_cache(maxsize=64)(tableaux.broken_rule)


def _entries(value: Any, kind: str, most: int = MAX_SIZE) -> list[Any]:
    # An array with no dimension claims to be iterable.
    is_list = isinstance(value, Iterable) and getattr(value, "ndim", 1) != 0
    if not is_list or isinstance(value, Mapping | Set | bytes | bytearray):
        raise InputError(f"the {kind} should be a list, not {quoted(value)}")
    entries = list(islice(value, most + 1))
    if len(entries) > most:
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
    return tuple([as_number(entry, kind) for entry in _entries(value, kind)])


def as_number(entry: Any, kind: str) -> int:
    """An integer from 0 up, which may be one of NumPy, SymPy or Sage."""
    try:
        number = None if isinstance(entry, bool) else index(entry)
    except TypeError:
        number = None
    if number is None:
        raise InputError(f"the {kind} has {quoted(entry)} where a whole number should be")
    if abs(number) > MAX_NUMBER:
        raise InputError(f"the {kind} has an entry past the limit of {MAX_NUMBER:,}")
    if number < 0:
        raise InputError(f"the {kind} has the negative entry {number}")
    return number


def _by_vertex(value: Any, kind: str) -> tuple[int, ...]:
    """A list, or a dict by vertex, whose keys JSON writes as strings."""
    if type(value) is not tuple and isinstance(value, Mapping):
        keys = [int(key) if _is_numeral(key) else key for key in _entries(iter(value), kind)]
        vertices = _numbers(keys, f"{kind}'s list of keys")
        value = in_vertex_order(zip(vertices, value.values(), strict=True), kind)
    return _numbers(value, kind)


def _is_numeral(key: Any) -> bool:
    return isinstance(key, str) and key.isdecimal() and len(key) <= len(str(MAX_NUMBER))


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
    heights = _by_vertex(value, "configuration")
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
    decoration = _by_vertex(value, "decoration")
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
    tree = parse_tree(value) if isinstance(value, str) else _by_vertex(value, "tree")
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


def as_spanning_tree(shape: Shape, value: Any) -> Tree:
    tree = as_tree(value)
    if len(tree) != shape.size:
        raise InputError(f"the shape has size {shape.size}, and the tree has size {len(tree)}")
    for vertex, parent in enumerate(tree, 1):
        if parent not in shape.neighbours[vertex]:
            raise InputError(
                f"the tree is not a spanning tree of the shape: its graph has no edge between "
                f"{vertex} and {parent}"
            )
    return tree


def as_search_tree(value: Any) -> Tree:
    tree = as_tree(value)
    children: dict[tuple[int, bool], int] = {}
    for child, parent in enumerate(tree, 1):
        if (other := children.setdefault((parent, child < parent), child)) != child:
            raise InputError(
                f"the tree is not a local binary search tree: vertex {parent} has two "
                f"{'smaller' if child < parent else 'greater'} children, {other} and {child}"
            )
    return tree


def as_orientation(value: Any, shape: Shape | None = None) -> tuple[Shape, Orientation]:
    """An acyclic orientation whose only sink is 0, in any order. Its edges show the shape."""
    if isinstance(value, str):
        value = parse_orientation(value)
    listing = _entries(iter(value) if isinstance(value, Set) else value, "orientation", _MOST_EDGES)
    arrows: dict[tuple[int, int], tuple[int, int]] = {}
    for entry in listing:
        if len(ends := _numbers(entry, "orientation's arrow")) != 2:
            raise InputError(f"an arrow is a pair (tail, head), not {quoted(entry)}")
        if (edge := (min(ends), max(ends))) in arrows:
            raise InputError(f"the orientation has two arrows between {edge[0]} and {edge[1]}")
        arrows[edge] = (ends[0], ends[1])
    if not arrows:
        raise InputError("the orientation is empty")
    if shape is None:
        check_size("orientation", size := max(column for _, column in arrows))
        shape = shape_with_rows(max(size, 1), {row for row, _ in arrows if row < size})
    if strays := sorted(arrows.keys() ^ set(shape.cells)):
        fault = "an arrow but no edge" if strays[0] in arrows else "an edge but no arrow"
        raise InputError(
            f"the orientation does not fit the shape {listed(shape).replace(' ', '')}: there is "
            f"{fault} between {strays[0][0]} and {strays[0][1]}"
        )
    orientation = tuple(arrows[cell] for cell in shape.cells)
    if sinks := set(shape.vertices).difference(tail for tail, _ in orientation):
        raise InputError(f"only 0 may be a sink of the orientation, but {min(sinks)} is one")
    if not graphs.is_acyclic_with_only_sink_0(shape, orientation):
        raise InputError("the orientation has a directed cycle")
    return shape, orientation
