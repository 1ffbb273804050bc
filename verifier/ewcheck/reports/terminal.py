"""The closing lines of a run: a table on a terminal, plain lines in a log."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from ewcheck.core.file_names import counterexample_file
from ewcheck.core.results import Report
from ewcheck.reports import wording
from ewcheck.reports.description import describe, describe_briefly
from ewcheck.reports.escaping import one_line, visible

_COLOURS: dict[wording.Tone, str] = {
    "good": "green",
    "erratum": "cyan",
    "neutral": "dim",
    "undecided": "bold yellow",
    "bad": "bold red",
}
# CI runners obey "::name" at the start of a line and "##[name]" anywhere; a backslash breaks both.
_CI_COMMAND = re.compile(r"^ *:(?=:)|#(?=#\w*\[)", re.MULTILINE)


def _encodable(text: str) -> str:
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def say(text: str = "") -> None:
    print(_encodable(_CI_COMMAND.sub(r"\g<0>\\", visible(text))))


def _print_table(report: Report) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    methods = wording.methods_used(report)
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for heading in ("function" if report.command == "validate" else "claim", *methods):
        table.add_column(Text(one_line(heading)), overflow="fold")
    # Narrow terminals wrap the verdicts, and leave ids whole for copying.
    table.columns[0].width = min(30, max(8, *[len(one_line(r.claim)) for r in report.results]))
    # With one method there is room for the work done.
    with_work = len(methods) == 1
    if with_work:
        table.add_column("work", overflow="fold")
    for claim, results in wording.results_by_claim(report).items():
        cells = {method: Text() for method in methods}
        for method, result in results.items():
            verdict = wording.standing(result, report.strict)
            cells[method] = Text(str(verdict), _COLOURS[verdict.tone])
        work = [Text(wording.work_done(results[methods[0]]))] if with_work else []
        table.add_row(Text(_encodable(one_line(claim))), *cells.values(), *work)
    Console().print(table)


def _lines(report: Report) -> Iterator[str]:
    claims = max((len(one_line(result.claim)) for result in report.results), default=0)
    methods = max((len(result.method) for result in report.results), default=0)
    for result in report.results:
        verdict, work = wording.standing(result, report.strict), wording.work_done(result)
        line = f"{one_line(result.claim):<{claims}}  {result.method:<{methods}}  {verdict}"
        yield f"{line}: {work}" if work else line


def report_text(report: Report) -> str:
    last = f"{wording.headline(report)}. {wording.tally(report)}"
    return visible("\n".join([*_lines(report), *wording.closing_remarks(report), last]))


def print_results(report: Report, folder: Path) -> None:
    if report.results and sys.stdout.isatty():
        _print_table(report)
    else:
        for line in _lines(report):
            say(line)
    for refutation in wording.refutations(report):
        result = refutation.shown
        say()
        say(describe(result) if result.exit_code() else describe_briefly(result))
        say(f"Saved as {folder / counterexample_file(result)}")
        for other in refutation.others:
            say(f"{refutation.aside(other)}: {folder / counterexample_file(other)}")
    say()
    for line in wording.closing_remarks(report):
        say(line)
    say(f"Report: {folder / 'index.html'}")
    say(f"{wording.headline(report)}. {wording.tally(report)}")
