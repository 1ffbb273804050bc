"""Values as a notebook shows them: pieces of HTML, with styles that reach nothing around them."""

from collections.abc import Sequence
from typing import Any

from ewcheck.core.results import Counterexample, Report, Result
from ewcheck.drawing import sheet
from ewcheck.drawing.forms import Forms
from ewcheck.drawing.scene import Figure
from ewcheck.drawing.svg import inline_svg
from ewcheck.drawing.tableau import TableauFigure
from ewcheck.drawing.values import MAX_DRAWN_SIZE, blank_rows
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau
from ewcheck.reports import wording
from ewcheck.reports.exhibit import exhibit
from ewcheck.reports.templating import templates


def _rendered(part: str, **values: Any) -> str:
    return templates().get_template("notebook.html").render(part=part, **values)


def forms_html(
    forms: Forms, figures: Sequence[Figure], remarks: Sequence[str], with_values: bool
) -> str:
    drawn = figures if forms.shape.size <= MAX_DRAWN_SIZE else ()
    values = sheet.typed_values(forms) if with_values or not drawn else {}
    return _rendered("forms", remarks=remarks, figures=drawn, values=values)


def _filling_html(title: str, shape: Shape, rows: tuple[str, ...]) -> str | None:
    return inline_svg(TableauFigure(title, shape, rows)) if shape.size <= MAX_DRAWN_SIZE else None


def html(value: object) -> str | None:
    """None leaves the value to be shown as text."""
    match value:
        case Shape():
            return _filling_html("Shape", value, blank_rows(value))
        case Tableau():
            return _filling_html("Tableau", value.shape, value)
        case Counterexample():
            return _rendered("counterexample", parts=exhibit(Result("", "", "refuted"), value))
        case Result():
            return html(Report("validate" if value.method == "validate" else "verify", [value]))
        case Report():
            shown = [refutation.shown for refutation in wording.refutations(value)]
            exhibits = [(x, exhibit(x, x.counterexample)) for x in shown if x.counterexample]
            return _rendered("report", report=value, exhibits=exhibits)
    raise TypeError(f"no {type(value).__name__} is displayed")
