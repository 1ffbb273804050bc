"""junit.xml: a suite for each method and a case for each claim."""

from xml.etree import ElementTree

from junitparser import Error, Failure, JUnitXml, Skipped, TestCase, TestSuite

from ewcheck.core.file_names import counterexample_file
from ewcheck.core.results import Report, Result
from ewcheck.reports.description import describe
from ewcheck.reports.escaping import one_line, visible
from ewcheck.reports.wording import headline, methods_used, standing, work_done


def _case(result: Result, strict: bool) -> TestCase:
    case = TestCase(one_line(result.claim), f"ewcheck.{one_line(result.method)}", 0)
    verdict = standing(result, strict)
    message = ": ".join(filter(None, (str(verdict), result.reason)))
    details = [visible(line) for line in (message, work_done(result), result.statement) if line]
    if result.method == "validate":
        details.append(visible(result.domain))
    if result.counterexample:
        details += ["", describe(result), "", f"Saved as {counterexample_file(result)}"]
    # Undecided is an error rather than a skip, because consumers pass a build with skips.
    kind = {"bad": Failure, "undecided": Error, "neutral": Skipped}.get(verdict.tone)
    if kind is None:
        case.system_out = "\n".join(details)
    else:
        outcome = kind(one_line(message), None if kind is Skipped else verdict.word)
        outcome.text = "\n".join(details)
        case.result = [outcome]
    return case


def _unchecked(name: str, note: str) -> TestCase:
    """A function that is renamed by mistake must not just vanish from the list of tests."""
    case = TestCase(one_line(name), "ewcheck.validate", 0)
    case.result = [Skipped(one_line(note))]
    return case


def junit_xml(report: Report) -> str:
    cases = {
        method: [_case(r, report.strict) for r in report.results if r.method == method]
        for method in methods_used(report)
    }
    if not cases:
        nothing = TestCase("nothing was checked", f"ewcheck.{report.command}", 0)
        nothing.result = [Error(headline(report).word, "inconclusive")]
        cases[report.command] = [nothing]
    for name, note in report.unchecked.items():
        cases[report.command].append(_unchecked(name, note))
    document = JUnitXml(f"ewcheck {report.command}")
    for method, method_cases in cases.items():
        suite = TestSuite(f"ewcheck.{one_line(method)}")
        suite.add_testcases(method_cases)
        document.add_testsuite(suite)
    document.update_statistics()  # type: ignore[no-untyped-call]
    root = ElementTree.fromstring(document.tostring())  # type: ignore[no-untyped-call]
    # The schema that Jenkins checks against counts skips on a suite only.
    del root.attrib["skipped"]
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
