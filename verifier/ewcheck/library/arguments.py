"""What the library's maps take, and the checks that several of them share."""

from collections.abc import Iterable, Mapping

from ewcheck.core.errors import InputError
from ewcheck.library.burning import burn
from ewcheck.parsing import domains
from ewcheck.reference import (
    sandpile,
)
from ewcheck.reference.sandpile import Configuration, Toppling
from ewcheck.reference.shapes import Shape

Numbers = Iterable[int] | Mapping[int, int] | str
Arrows = Iterable[Iterable[int]] | str
Rows = Iterable[str] | Iterable[Iterable[int]] | str


def burnt(shape: Shape, stable: Configuration) -> tuple[Toppling, Configuration]:
    if found := burn(shape, stable):
        return found
    unburnt = domains.listed(sandpile.unburnt(shape, stable))
    raise InputError(f"the configuration is not recurrent: the vertices {unburnt} never burn")


def minimal(shape: Shape, configuration: Numbers) -> tuple[Toppling, Configuration]:
    heights = domains.as_stable(shape, configuration)
    toppling, least = burnt(shape, heights)
    if heights != least:
        raise InputError(
            f"the configuration is recurrent but not minimal: its heights add up to "
            f"{sum(heights)}, and the least total is {sum(least)}"
        )
    return toppling, heights
