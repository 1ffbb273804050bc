"""The kinds of shape that `--shapes` names."""

from collections.abc import Callable, Iterable

from ewcheck.core.errors import unknown_name
from ewcheck.reference.shapes import Shape


def _rectangles(size: int) -> list[Shape]:
    return [Shape([width] * (size + 1 - width)) for width in range(1, size + 1)]


def _staircases(size: int) -> list[Shape]:
    """The rows k, k - 1, ..., 1 have size 2k - 1."""
    return [Shape(range((size + 1) // 2, 0, -1))] if size % 2 else []


SELECTIONS: dict[str, Callable[[int], list[Shape]]] = {
    "rectangles": _rectangles,
    "staircases": _staircases,
}


def selected_shapes(name: str, sizes: Iterable[int]) -> list[Shape]:
    """By size, and then in lexicographic order. There may be none."""
    if name.lower() not in SELECTIONS:
        raise unknown_name("kind of shape", name, SELECTIONS)
    return [shape for size in sizes for shape in SELECTIONS[name.lower()](size)]
