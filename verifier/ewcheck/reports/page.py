"""index.html: one file, with no script and nothing to fetch."""

from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ewcheck.core.file_names import counterexample_file, safe_name
from ewcheck.core.results import ProvedLemma, Report, Result
from ewcheck.drawing.svg import inline_svg
from ewcheck.reports import wording
from ewcheck.reports.escaping import visible
from ewcheck.reports.exhibit import exhibit

_VALIDATE = {"validate": "Each function's answers are compared with those of the reference."}


def _printable(value: object) -> object:
    return visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _distinct_lemmas(report: Report) -> dict[tuple[str, str], ProvedLemma]:
    """Claims share most of their lemmas, so the page states each once and the chains link to it."""
    return {(x.name, x.statement): x for result in report.results for x in result.lemmas}


def _target(result: Result) -> str:
    """The id of the part of the page that says most about a result."""
    if result.counterexample:
        return f"counterexample-{safe_name(result.claim)}-{safe_name(result.method)}"
    return f"claim-{safe_name(result.claim)}"


def page_html(report: Report) -> str:
    environment = Environment(
        loader=PackageLoader("ewcheck.reports"),
        autoescape=True,
        finalize=_printable,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        anchor=safe_name,
        link=lambda path: "./" + quote(path),
        saved_as=counterexample_file,
        standing=lambda result: wording.standing(result, report.strict),
        svg=lambda figure: Markup(inline_svg(figure)),
        thousands="{:,}".format,
        work=wording.work_done,
    )
    lemmas, meanings = _distinct_lemmas(report), _VALIDATE | report.meanings
    return environment.get_template("page.html").render(
        report=report,
        wording=wording,
        target=_target,
        undecided=[result for result in report.results if result.exit_code() == 3],
        notable=[r for r in report.results if r.error_missed and not r.counterexample]
        + wording.refutations(report),
        claims=wording.results_by_claim(report),
        methods={method: meanings.get(method, "") for method in wording.methods_used(report)},
        exhibits=[
            (result, exhibit(result, result.counterexample))
            for result in wording.refutations(report)
            if result.counterexample
        ],
        lemmas=list(lemmas.values()),
        lemma_numbers={key: number for number, key in enumerate(lemmas, 1)},
        facts={name: fact for result in report.results for name, fact in result.facts.items()},
    )
