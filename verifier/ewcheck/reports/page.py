"""index.html: one file, with no script and nothing to fetch."""

from ewcheck.core.file_names import safe_name
from ewcheck.core.results import ProvedLemma, Report, Result
from ewcheck.reports import highlights, wording
from ewcheck.reports.exhibit import exhibit
from ewcheck.reports.proof_steps import proof_steps
from ewcheck.reports.templating import templates

_VALIDATE = {"validate": "Each function's answers are compared with those of the reference."}


def _distinct_lemmas(report: Report) -> dict[tuple[str, str], ProvedLemma]:
    """Claims share most of their lemmas, so the page states each once and the chains link to it."""
    return {(x.name, x.statement): x for result in report.results for x in result.lemmas}


def _counterexample_anchor(result: Result) -> str:
    return f"counterexample-{safe_name(result.claim)}-{safe_name(result.method)}"


def _distinct_definitions(report: Report) -> dict[object, int]:
    entries = dict.fromkeys(x for claim in report.formal.values() for x in claim.definitions)
    return {entry: number for number, entry in enumerate(entries, 1)}


def page_html(report: Report) -> str:
    refutations = wording.refutations(report)
    shown = {refutation.shown.claim: refutation.shown for refutation in refutations}

    def target(result: Result) -> str:
        """The id of the part of the page that says most about a result."""
        if result.counterexample:
            return _counterexample_anchor(shown[result.claim])
        return f"claim-{safe_name(result.claim)}"

    lemmas, meanings = _distinct_lemmas(report), _VALIDATE | report.meanings
    return (
        templates()
        .get_template("page.html")
        .render(
            report=report,
            target=target,
            undecided=[result for result in report.results if result.exit_code() == 3],
            failures=[r for r in report.results if r.error_missed and not r.counterexample]
            + [result for result in shown.values() if result.exit_code() == 1],
            classification=highlights.classification(report),
            errata=highlights.errata(report),
            claims=wording.results_by_claim(report),
            methods={method: meanings.get(method, "") for method in wording.methods_used(report)},
            exhibits=[
                (refutation, exhibit(refutation.shown, refutation.shown.counterexample))
                for refutation in refutations
                if refutation.shown.counterexample
            ],
            definitions=_distinct_definitions(report),
            proof_steps=proof_steps,
            lemmas=list(lemmas.values()),
            lemma_numbers={key: number for number, key in enumerate(lemmas, 1)},
            facts={name: fact for result in report.results for name, fact in result.facts.items()},
        )
    )
