"""The counterexample to a count or a distribution, as one table with bars."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ewcheck.reports.comparison import plain_pieces
from ewcheck.reports.escaping import one_line, shortened

MAX_ROWS, MAX_CELL_LENGTH = 40, 60


class CountRow(NamedTuple):
    value: str
    expected: str
    actual: str
    differs: bool


@dataclass(frozen=True)
class CountTable:
    # The first column's heading; a plain count has none.
    heading: str
    rows: list[CountRow]
    left_out: int = 0
    # For a distribution: the lengths of each row's two bars, expected and found, from 0 to 100.
    bars: tuple[tuple[float, float], ...] = ()


def _cell(value: Any) -> str:
    return shortened(one_line(plain_pieces(value)[0].text), MAX_CELL_LENGTH)


def _row(value: Any, expected: Any, actual: Any) -> CountRow:
    return CountRow(_cell(value), _cell(expected), _cell(actual), expected != actual)


def _is_pairs(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(x, list) and len(x) == 2 for x in value)


def count_table(expected: dict[str, Any], actual: dict[str, Any]) -> CountTable | None:
    if expected.keys() == actual.keys() == {"count"}:
        return CountTable("", [_row("count", expected["count"], actual["count"])])
    ours, theirs = expected.get("distribution"), actual.get("distribution")
    if not (ours and theirs and _is_pairs(ours) and _is_pairs(theirs)):
        return None
    if len(expected) + len(actual) > 2 or [x[0] for x in ours] != [x[0] for x in theirs]:
        return None
    rows = [_row(value, due, found) for (value, due), (_, found) in zip(ours, theirs, strict=True)]
    # Of a long table, the rows that differ are those to keep.
    kept = sorted(sorted(range(len(rows)), key=lambda k: not rows[k].differs)[:MAX_ROWS])
    bars = _bars([(ours[k][1], theirs[k][1]) for k in kept])
    return CountTable("value", [rows[k] for k in kept], len(rows) - len(kept), bars)


def _bars(numbers: list[tuple[Any, Any]]) -> tuple[tuple[float, float], ...]:
    """A fraction or a negative number has no bar, and any other but 0 has a visible one."""
    longest = max((x for pair in numbers for x in pair if type(x) is int), default=0)

    def length(number: Any) -> float:
        return max(1, 1000 * number // longest / 10) if type(number) is int and number > 0 else 0

    return tuple((length(expected), length(found)) for expected, found in numbers)
