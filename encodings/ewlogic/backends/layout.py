"""Text that breaks into lines where it must: a group is on one line if it fits."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import takewhile

# Each is a new line if its group does not fit, and else a space or nothing.
BREAK, TIGHT_BREAK = "\n", "\r"
_UNBROKEN = {BREAK: " ", TIGHT_BREAK: ""}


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
                glued = list(takewhile(lambda x: x not in _UNBROKEN, rest))
                room = len("".join(map(_flat, glued))) + following * (len(glued) == len(rest))
                text += piece.wrapped(width, len(text.rpartition("\n")[2]), room)
            else:
                text += "\n" + " " * (column + self.hang) if piece in _UNBROKEN else piece
        return text[column:]


def _flat(piece: str | Group) -> str:
    return piece.flat if isinstance(piece, Group) else _UNBROKEN.get(piece, piece)


def joined(parts: Iterable[str | Group], *between: str) -> Group:
    pieces = [piece for part in parts for piece in (*between, part)]
    return Group(*pieces[len(between) :])
