"""The templates, from which the page and a notebook's output are made. They escape every value."""

from functools import cache
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from markupsafe import Markup

from ewcheck.core.file_names import counterexample_file, safe_name
from ewcheck.drawing.svg import inline_svg
from ewcheck.reports import wording
from ewcheck.reports.escaping import visible
from ewcheck.reports.mathematics import typeset


def _printable(value: object) -> object:
    return visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value


@cache
def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("ewcheck.reports"),
        autoescape=True,
        # A process renders a page once, so optimizing a template takes longer than it saves.
        optimized=False,
        finalize=_printable,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        anchor=safe_name,
        link=lambda path: "./" + quote(path),
        maths=typeset,
        saved_as=counterexample_file,
        standing=pass_context(lambda page, result: wording.standing(result, page["report"].strict)),
        svg=lambda figure: Markup(inline_svg(figure)),
        thousands="{:,}".format,
        work=wording.work_done,
    )
    environment.globals["wording"] = wording
    return environment
