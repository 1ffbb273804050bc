"""Text that breaks into lines where it must: a group is on one line if it fits."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

# A space, or a new line if its group does not fit.
BREAK = "\n"


class Group:
    """New lines start below the group's first character, `hang` columns further in."""

    def __init__(self, *pieces: str | Group, hang: int = 0) -> None:
        self.pieces, self.hang = pieces, hang

    @cached_property
    def flat(self) -> str:
        return "".join(map(_flat, self.pieces))

    def wrapped(self, width: int, column: int = 0, following: int = 0) -> str:
        """`following` characters must fit after its last line."""
        if column + len(self.flat) + following <= width:
            return self.flat
        text = " " * column
        for index, piece in enumerate(self.pieces):
            if isinstance(piece, Group):
                rest = self.pieces[index + 1 :]
                room = len(
                    "".join(map(_flat, rest[: rest.index(BREAK)] if BREAK in rest else rest))
                )
                reached = len(text.rpartition("\n")[2])
                text += piece.wrapped(width, reached, room + following * (BREAK not in rest))
            else:
                text += piece + " " * (column + self.hang) * (piece == BREAK)
        return text[column:]


def _flat(piece: str | Group) -> str:
    return piece.flat if isinstance(piece, Group) else " " if piece == BREAK else piece


def joined(parts: Iterable[str | Group], *between: str) -> Group:
    pieces = [piece for part in parts for piece in (*between, part)]
    return Group(*pieces[len(between) :])
