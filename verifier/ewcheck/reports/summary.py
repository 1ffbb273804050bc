"""summary.md, in the Markdown of a GitHub job summary."""

from ewcheck.core.file_names import counterexample_file
from ewcheck.core.results import Report, Result
from ewcheck.reports import wording
from ewcheck.reports.description import describe
from ewcheck.reports.escaping import markdown_block, markdown_text


def _cell(result: Result | None, strict: bool) -> str:
    if result is None:
        return ""
    verdict = wording.standing(result, strict)
    words = f"**{verdict}**" if verdict.tone in ("bad", "undecided") else str(verdict)
    work = wording.work_done(result)
    return f"{verdict.symbol} {words}" + (f"<br><sub>{work}</sub>" if work else "")


def _table(report: Report) -> str:
    methods = wording.methods_used(report)
    with_paper = any(result.paper for result in report.results)
    first = "Function" if report.command == "validate" else "Claim"
    rows = [[first, *(["In the paper"] if with_paper else []), *map(markdown_text, methods)]]
    rows.append(["---"] * len(rows[0]))
    for claim, results in wording.results_by_claim(report).items():
        names = [claim, next(iter(results.values())).paper] if with_paper else [claim]
        cells = [_cell(results.get(method), report.strict) for method in methods]
        rows.append([*map(markdown_text, names), *cells])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _counterexample(refutation: wording.Refutation, strict: bool) -> str:
    """Folded when it is an expected one, so that a surprise is what the eye meets."""
    result = refutation.shown
    opened = " open" if result.exit_code(strict) else ""
    return "\n\n".join(
        [
            f"### {markdown_text(wording.claim_name(result))}, by {markdown_text(result.method)}",
            f"<details{opened}><summary>{wording.standing(result, strict)}</summary>",
            markdown_block(describe(result)),
            f"Saved as `{counterexample_file(result)}`.",
            *[f"{refutation.aside(x)}: `{counterexample_file(x)}`." for x in refutation.others],
            "</details>",
        ]
    )


def summary_markdown(report: Report) -> str:
    verdict, settings = wording.headline(report), wording.settings_line(report)
    found = [_counterexample(x, report.strict) for x in wording.refutations(report)]
    blocks = [
        f"# ewcheck {report.command}",
        f"**{verdict.symbol} {verdict}.** {wording.tally(report)}",
        f"Settings: {markdown_text(settings)}." if settings else "",
        "\n".join(f"- {s.symbol} {markdown_text(line)}" for s, line in wording.problems(report)),
        *[f"Note: {markdown_text(note)}" for note in report.notes],
        _table(report) if report.results else "",
        *(["## Counterexamples", *found] if found else []),
    ]
    return "\n\n".join(filter(None, blocks)) + "\n"
