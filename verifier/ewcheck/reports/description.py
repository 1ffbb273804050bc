"""A counterexample as plain text, for terminals, junit.xml and pytest failures."""

from collections.abc import Iterator
from textwrap import fill, indent

from ewcheck.core.results import Result
from ewcheck.core.text import counted
from ewcheck.drawing.scene import Figure
from ewcheck.reports.comparison import Piece
from ewcheck.reports.counts import CountRow, CountTable
from ewcheck.reports.escaping import one_line
from ewcheck.reports.exhibit import Panel, exhibit
from ewcheck.reports.traces import Trace
from ewcheck.reports.wording import claim_name

_INDENT, _WIDTH = "  ", 88


def _joined(pieces: list[Piece]) -> str:
    return "".join(piece.text for piece in pieces)


def _value_lines(panel: Panel) -> Iterator[str]:
    width = max(map(len, panel.values), default=0)
    for name, pieces in panel.values.items():
        start = f"{name:<{width}}  " if width else ""
        yield start + _joined(pieces)
        if any(piece.differs for piece in pieces) and len(pieces) > 1:
            carets = "".join(("^" if differs else " ") * len(text) for text, differs in pieces)
            yield " " * len(start) + carets.rstrip()


def _drawn(figure: Figure) -> str:
    return f"{figure.title}:\n{indent(figure.text(), _INDENT)}"


def _section(title: str, lines: list[str]) -> str:
    return "\n".join([title, *[indent(line, _INDENT) for line in lines]])


def _panel(panel: Panel) -> str:
    return _section(panel.title, [*_value_lines(panel), *map(_drawn, panel.figures)])


def _counts(table: CountTable) -> str:
    rows = [CountRow(table.heading, "expected", "actual", False), *table.rows]
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    lines = [
        f"{value:<{widths[0]}}  {expected:>{widths[1]}}  {actual:>{widths[2]}}"
        + "  <- differs" * differs
        for value, expected, actual, differs in rows
    ]
    rest = [f"and {counted(table.left_out, 'more row')}"] if table.left_out else []
    return _section("Counts", lines + rest)


def _trace(trace: Trace) -> str:
    actions = max(len(step.action) for step in trace.steps)
    states = max(len(step.figure.text()) for step in trace.steps)
    lines = []
    for step in trace.steps:
        state = f"{step.figure.text():<{states}}  heights {_joined(step.heights)}"
        lines.append(f"{step.action:<{actions}}  {state}")
        if step.loses_grain:
            lines[-1] += "  <- a grain is lost"
            lines.append(indent(fill(step.remark, _WIDTH), _INDENT))
    return _section(trace.title, lines)


def _heading(result: Result, size: int, check: str) -> str:
    heading = f"Counterexample to {one_line(claim_name(result))} at size {size}"
    return f"{heading}\nFailing check: {check}" if check else heading


def describe(result: Result) -> str:
    if result.counterexample is None:
        return f"{one_line(claim_name(result))} has no counterexample"
    parts = exhibit(result, result.counterexample)
    sections = [
        _heading(result, result.counterexample.size, parts.check),
        _panel(parts.given),
        *([_counts(parts.counts)] if parts.counts else map(_panel, (parts.expected, parts.actual))),
        *map(_trace, parts.traces),
        *[_section(title[:1].upper() + title[1:], [note]) for title, note in parts.notes.items()],
    ]
    return "\n\n".join(sections)


def describe_briefly(result: Result) -> str:
    """The values alone, a line for each side."""
    if result.counterexample is None:
        return describe(result)
    parts = exhibit(result, result.counterexample)
    panels = (parts.given, parts.expected, parts.actual)
    width = max(len(panel.title) for panel in panels)
    lines = [
        f"{panel.title:<{width}}  "
        + ", ".join(f"{name} {_joined(pieces)}".strip() for name, pieces in panel.values.items())
        for panel in panels
    ]
    return _section(_heading(result, result.counterexample.size, ""), lines)
