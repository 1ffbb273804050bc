"""A value as one line of JSON, cut into pieces that do and do not differ from another value."""

import json
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from ewcheck.reports.escaping import one_line, shortened, visible

MAX_VALUE_LENGTH = 1200


class Piece(NamedTuple):
    text: str
    differs: bool


def _flat(value: Any) -> str:
    return one_line(json.dumps(value, ensure_ascii=False, separators=(",", ":")))


def _pieces(value: Any, other: Any, ordered: bool) -> Iterator[Piece]:
    if isinstance(value, list) and isinstance(other, list):
        yield Piece("[", False)
        for place, entry in enumerate(value):
            yield Piece("," if place else "", False)
            if ordered and place < len(other):
                yield from _pieces(entry, other[place], ordered)
            else:
                yield Piece(_flat(entry), ordered or entry not in other)
        # What is missing has no place of its own, so the bracket stands for it.
        yield Piece("]", len(value) < len(other))
    elif _is_row(value) and _is_row(other) and len(value) == len(other):
        yield from (Piece(x, x != y) for x, y in zip(_flat(value), _flat(other), strict=True))
    else:
        # As text, since Python takes True for 1.
        yield Piece(_flat(value), _flat(value) != _flat(other))


def _is_row(value: Any) -> bool:
    return isinstance(value, str) and set(value) <= {"0", "1"}


def plain_pieces(value: Any) -> list[Piece]:
    text = visible(value) if isinstance(value, str) and value.strip() else _flat(value)
    return [Piece(shortened(text, MAX_VALUE_LENGTH), False)]


def compared_pieces(value: Any, other: Any, ordered: bool = True) -> list[Piece]:
    """Only values of one kind are marked: against an error message, everything would differ."""
    comparable = type(value) is type(other) and not isinstance(value, str)
    if not comparable or len(_flat(value)) > MAX_VALUE_LENGTH:
        return plain_pieces(value)
    pieces = [piece for piece in _pieces(value, other, ordered) if piece.text]
    return [
        Piece("".join(piece.text for piece in run), differs)
        for differs, run in groupby(pieces, key=lambda piece: piece.differs)
    ]
