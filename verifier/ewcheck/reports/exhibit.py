"""A counterexample arranged for a reader: the page and the plain text show the same parts."""

from dataclasses import dataclass, replace
from typing import Any

from ewcheck.core.results import Counterexample, Result
from ewcheck.drawing.scene import Figure
from ewcheck.drawing.subset import subset_figures
from ewcheck.drawing.tableau import TableauFigure
from ewcheck.drawing.values import (
    Drawable,
    blank_rows,
    drawable,
    figures,
    with_heights,
    with_other_forms,
)
from ewcheck.reference.shapes import Shape
from ewcheck.reports.comparison import Piece, compared_pieces, plain_pieces
from ewcheck.reports.counts import CountTable, count_table
from ewcheck.reports.escaping import one_line, shortened, visible
from ewcheck.reports.json_files import json_form
from ewcheck.reports.traces import Trace, traces
from ewlogic.paper.families import OTHER

MAX_NOTE_LENGTH, MAX_NAMES = 6000, 20
UNNAMED = ""
# What the functions that `validate` checks return, so that their plain results can be drawn.
_RETURNED = {
    "stabilize": ("configuration",),
    "canonical_toppling": ("toppling",),
    "minrec": ("configuration",),
    "tableau_to_configuration": ("configuration",),
    "configuration_to_tableau": ("tableau",),
    "tableau_to_permutation": ("permutation",),
    "permutation_to_tableau": ("tableau",),
    "supplementary": ("supplementary",),
    "cornersupports": ("cornersupports",),
    "decoration_bounds": ("bounds",),
    "configuration_to_decorated": ("tableau", "decoration"),
    "stabilize_permutation": ("permutation", "decoration"),
    "permutation_to_tree": ("tree",),
    "tree_to_permutation": ("permutation", "decoration"),
}
_IN_ANY_ORDER = ("cornersupports", "recurrents")


@dataclass(frozen=True)
class Panel:
    title: str
    values: dict[str, list[Piece]]
    # A log has room for the values themselves; the page also draws what follows from them.
    figures: list[Figure]
    all_figures: list[Figure]


@dataclass(frozen=True)
class Exhibit:
    check: str
    given: Panel
    expected: Panel
    actual: Panel
    # If there is one, it stands for `expected` and `actual`.
    counts: CountTable | None
    traces: list[Trace]
    notes: dict[str, str]


def _by_name(result: Result, value: Any) -> dict[str, Any]:
    value = json_form(value)
    if isinstance(value, dict) and 0 < len(value) <= MAX_NAMES:
        return value
    names = _RETURNED.get(result.claim, ()) if result.method == "validate" else ()
    if isinstance(value, list) and len(names) == 1:
        return {names[0]: value}
    if isinstance(value, list) and names and len(value) == len(names):
        return dict(zip(names, value, strict=True))
    return {UNNAMED: value}


def _label(name: str) -> str:
    return shortened(one_line(name), 80)


def _as_rows(item: Any, shape: Shape) -> tuple[str, ...] | None:
    """A user's own object, if it fills each cell of the shape with a digit or a letter."""
    if not isinstance(item, list) or not all(isinstance(row, list | str) for row in item):
        return None
    rows = tuple("".join(map(str, row)) for row in item)
    fits = tuple(map(len, item)) == tuple(map(len, rows)) == shape
    return rows if fits and all(row.isascii() and row.isalnum() for row in rows) else None


def _object_figures(values: dict[str, Any], given: Drawable) -> list[list[Any]]:
    """Those of the values themselves, and those with the object's other forms as well."""
    subset = subset_figures(values.get("subset"), given.shape)
    return [[*figures(x, Drawable()), *subset] for x in (given, with_other_forms(given))]


def _given_panel(values: dict[str, Any], given: Drawable) -> Panel:
    drawn, all_drawn = _object_figures(values, given)
    if other := {k.removeprefix(OTHER): x for k, x in values.items() if k.startswith(OTHER)}:
        its_figures = _object_figures(other, drawable(other, given.shape))
        for ours, its in zip((drawn, all_drawn), its_figures, strict=True):
            ours += [replace(x, title=f"{x.title}, of the other object") for x in its]
    if given.shape and not drawn:
        rows = _as_rows(values.get("item"), given.shape)
        title = "Item" if rows else "Shape"
        drawn = all_drawn = [TableauFigure(title, given.shape, rows or blank_rows(given.shape))]
    lines = {_label(name): plain_pieces(value) for name, value in values.items()}
    return Panel("Input", lines, drawn, all_drawn)


def exhibit(result: Result, found: Counterexample) -> Exhibit:
    values = json_form(({"shape": found.shape} if found.shape else {}) | found.input)

    def drawable_on_its_shape(own: dict[str, Any]) -> Drawable:
        """The image under a map to another shape names that shape."""
        return drawable(own, own.get("shape", found.shape))

    given = drawable_on_its_shape(values)

    def outcome(title: str, own: dict[str, Any], other: dict[str, Any]) -> Panel:
        lines = {
            _label(name): compared_pieces(
                value, other.get(name), (name or result.claim) not in _IN_ANY_ORDER
            )
            for name, value in own.items()
        }
        ours, theirs = drawable_on_its_shape(own), drawable_on_its_shape(other)
        drawn = list(figures(ours, theirs, given.tableau))
        all_drawn = list(figures(with_heights(ours), with_heights(theirs), given.tableau))
        return Panel(title, lines, drawn, all_drawn)

    expected, actual = _by_name(result, found.expected), _by_name(result, found.actual)
    return Exhibit(
        shortened(visible(found.check), MAX_NOTE_LENGTH),
        _given_panel(values, given),
        outcome("Expected", expected, actual),
        outcome("Actual", actual, expected),
        count_table(expected, actual),
        list(traces(result.claim, given)),
        {_label(k): shortened(visible(note), MAX_NOTE_LENGTH) for k, note in found.notes.items()},
    )
