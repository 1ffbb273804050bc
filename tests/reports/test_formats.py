"""What junit.xml, summary.md, index.html and the closing lines say."""

import io
import json
import re
import sys
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import Path

import pytest
from junitparser import JUnitXml
from markdown_it import MarkdownIt

from ewcheck.actions.formal import formal_statements
from ewcheck.claims.registry import PAPER
from ewcheck.core.results import Report, Result
from ewcheck.reports import print_report
from ewcheck.reports.json_files import report_json
from ewcheck.reports.junit import junit_xml
from ewcheck.reports.page import page_html
from ewcheck.reports.summary import summary_markdown
from reports import sample_reports as samples

SPELLED_OUT = r"<script>alert(1)</script> ]]> \x1b[31m\x00\x07 \ud800\u202e | `*x*` [a](b) </pre>"


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [value for key, value in self.attributes if key == name]


def rendered_summary(report):
    return Parsed(MarkdownIt().enable("table").render(summary_markdown(report)))


def cases(report):
    return [case for suite in JUnitXml.fromstring(junit_xml(report).encode()) for case in suite]


def printed(report, monkeypatch, terminal=False, encoding="utf-8"):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setenv("COLUMNS", "100")
    print_report(report, Path("out"))
    stream.seek(0)
    return stream.read()


@pytest.mark.parametrize("report", samples.ALL.values(), ids=samples.ALL)
def test_every_format_gives_the_verdict_of_the_exit_code(report, monkeypatch):
    word = {0: "Passed", 1: "Failed", 3: "Undecided"}[report.exit_code]
    for text in (page_html(report), summary_markdown(report), printed(report, monkeypatch)):
        assert set(re.findall("Passed|Failed|Undecided", text)) == {word}
    document = JUnitXml.fromstring(junit_xml(report).encode())
    assert (document.failures > 0) == (report.exit_code == 1)
    assert (document.failures + document.errors == 0) == (report.exit_code == 0)


@pytest.mark.parametrize(
    ("result", "outcome"),
    [
        (samples.HOLDS, []),
        (samples.LOST_GRAIN, []),
        (samples.NOT_REACHED, ["Skipped"]),
        (samples.TIMED_OUT, ["Error"]),
        (samples.MISSED, ["Failure"]),
        (samples.WRONG_TABLEAU, ["Failure"]),
    ],
)
def test_junit_outcome(result, outcome):
    (case,) = cases(Report("verify", [result]))
    assert (case.classname, case.name) == (f"ewcheck.{result.method}", result.claim)
    assert [type(entry).__name__ for entry in case.result] == outcome


def test_junit_has_a_case_for_each_result_and_the_counterexample_in_the_failure():
    assert len({(case.classname, case.name) for case in cases(samples.PASSING)}) == 6
    failure = cases(samples.FAILING)[0].result[0].text
    assert '["11111","010","001","01"]' in failure
    assert "| 0 |*0*| 1 |" in failure


def test_summary_is_a_table_of_claim_against_method():
    page = rendered_summary(samples.PASSING)
    assert (page.tags.count("tr"), page.tags.count("th"), page.tags.count("details")) == (5, 5, 3)
    assert "holds to size 3" in page.text
    assert "holds for every size" in page.text
    assert ("open", None) not in page.attributes
    assert ("open", None) in rendered_summary(samples.FAILING).attributes


def test_page_gives_each_claim_its_statement_counts_certificates_and_lemmas():
    page = Parsed(page_html(samples.PASSING))
    for words in ("Theorem 4.12", samples.HOLDS.statement, "1,231", "Induction on the rounds."):
        assert words in page.text
    assert "./certificates/1.drat.gz" in page.values("href")


def lead(*results):
    html = page_html(Report("verify", list(results)))
    return " ".join(Parsed(html[html.index("<header>") : html.index("</header>")]).text.split())


def test_page_leads_with_the_strongest_evidence_and_the_errata():
    corrected = Result("prop-5.8", "enumerate", "holds", max_size=5)
    text = lead(*samples.PASSING.results, replace(samples.PROVED, method="coq"), corrected)
    assert "holds for every size, by coq" in text
    assert text.index("by coq") < text.index("certify:") < text.index("Errata")
    assert text.count("-printed: ≠ refuted as expected") == 3
    assert (text.count("Corrected"), "prop-5.8: ✓ holds to size 5" in text) == (1, True)


def test_a_proof_does_not_hide_a_counterexample_nor_a_time_out_a_proof():
    wrong = samples.refuted("thm-4.12", [1], {}, 0, 1)
    assert "refuted at size 1, by enumerate" in lead(wrong, samples.PROVED)
    late = replace(samples.TIMED_OUT, claim="thm-4.12", method="coq")
    assert "for every size, by prove coq: ? inconclusive" in lead(samples.PROVED, late).replace(
        " See the evidence.", ""
    )


def test_page_has_the_formal_statements_and_each_definition_once():
    formal = formal_statements([PAPER["thm-4.12"], PAPER["lem-4.9"]])
    page = Parsed(page_html(replace(samples.UNDECIDED, formal=formal)))
    for claim in formal.values():
        assert all(page.text.count(x.text) == 1 for x in [*claim.parts, *claim.definitions])
    assert {link[1:] for link in page.values("href")} <= set(page.values("id"))


@pytest.mark.parametrize(("shape", "aside"), [([2], "the same"), ([3], "another, of size 3")])
def test_a_claim_that_two_methods_refute_has_one_counterexample(monkeypatch, shape, aside):
    second = samples.refuted("c", shape, {}, 0, 1, "certify")
    report = Report("verify", [samples.refuted("c", [2], {}, 0, 1), second])
    for text in (page_html(report), summary_markdown(report), printed(report, monkeypatch)):
        assert (text.count("Failing check"), text.count(f"certify finds {aside}")) == (1, 1)
        assert "counterexamples/c.certify.json" in text


def test_the_versions_are_one_line_of_report_json_and_nowhere_else():
    report = replace(samples.PASSING, versions=dict.fromkeys("abcdefghijk", "98.76"))
    (line,) = (line for line in report_json(report).splitlines() if "98.76" in line)
    assert line.startswith('  "versions": ')
    assert "98.76" not in page_html(report) + summary_markdown(report) + junit_xml(report)
    assert {"ewcheck", "python", "python-sat", "z3-solver"} <= samples.FAILING.versions.keys()


def test_page_states_a_shared_lemma_once():
    other = Result("lem-4.9", "prove", "holds", max_size=None, lemmas=samples.PROVED.lemmas)
    html = page_html(Report("verify", [samples.PROVED, other]))
    assert (html.count("Every vertex burns."), html.count('href="#lemma-1"')) == (1, 2)


@pytest.mark.parametrize("report", samples.ALL.values(), ids=samples.ALL)
def test_page_fetches_nothing_and_its_links_lead_somewhere(report):
    html = page_html(report)
    page, ids = Parsed(html), Parsed(html).values("id")
    assert not {"script", "link", "img"} & set(page.tags)
    assert not re.search(r"url\(|@import|https?:", html)
    assert len(ids) == len(set(ids))
    assert all(link[1:] in ids or link.startswith("./") for link in page.values("href"))


def test_a_worked_example_claims_no_search_bound(monkeypatch):
    report = Report("verify", [Result("ex-4.14", "enumerate", "holds", max_size=19, shapes=1)])
    assert "holds on the example\n" in printed(report, monkeypatch)


def test_log_is_plain_and_brief_for_expected_errors(monkeypatch):
    log = printed(samples.PASSING, monkeypatch)
    assert re.search("^thm-4.12 +enumerate +holds to size 3: 7 shapes, 1,234 models$", log, re.M)
    assert "out/counterexamples/prop-5.8-printed.json" in log
    assert "+---+" not in log
    assert "+---+" in printed(samples.FAILING, monkeypatch)
    assert "timed out" in printed(samples.UNDECIDED, monkeypatch)


def test_terminal_gets_a_table(monkeypatch):
    text = re.sub("\x1b\\[[0-9;]*m", "", printed(samples.PASSING, monkeypatch, terminal=True))
    assert re.search("thm-4.12 +holds to size 3 +holds to size 1 +holds for every size", text)


@pytest.mark.parametrize("terminal", [False, True])
def test_an_ascii_stream_is_enough(monkeypatch, terminal):
    report = Report("verify", [Result("ν", "enumerate", "inconclusive", reason="μ")])
    assert r"\u03bd" in printed(report, monkeypatch, terminal, "ascii")


def test_foreign_text_stays_text_in_the_page():
    page = Parsed(page_html(samples.HOSTILE_REPORT))
    assert SPELLED_OUT in page.text
    assert "script" not in page.tags


def test_foreign_text_stays_text_in_the_summary():
    page = rendered_summary(samples.HOSTILE_REPORT)
    assert page.text.count(f"{SPELLED_OUT} &lt;") >= 8
    assert not {"script", "a", "em"} & set(page.tags)
    assert (page.tags.count("h1"), page.tags.count("pre"), page.tags.count("td")) == (1, 1, 6)


def test_foreign_text_stays_text_in_junit_and_json():
    assert SPELLED_OUT in cases(samples.HOSTILE_REPORT)[0].result[0].text
    assert json.loads(report_json(samples.HOSTILE_REPORT))["notes"] == [samples.HOSTILE]


def test_foreign_text_stays_text_in_a_log(monkeypatch):
    log = printed(samples.HOSTILE_REPORT, monkeypatch)
    assert SPELLED_OUT in log
    assert log.replace("\n", "").isprintable()
    assert "::error" not in log
    assert "##[" not in log


def test_foreign_text_is_no_markup_on_a_terminal(monkeypatch):
    report = Report("verify", [Result("[/x][red]\x1b]0;t", "enumerate", "holds", max_size=1)])
    assert r"[/x][red]\x1b]0;t" in printed(report, monkeypatch, terminal=True)


def test_a_reason_that_many_claims_share_is_told_once(monkeypatch):
    results = [Result(claim, "certify", "inconclusive", reason="no memory") for claim in "abc"]
    report = Report("verify", results)
    for text in (summary_markdown(report), printed(report, monkeypatch)):
        assert text.count("no memory") == 1
        assert "a, b, c, by certify: inconclusive: no memory" in text


def test_the_methods_stand_in_the_order_of_the_run_whichever_the_first_claim_has():
    results = [replace(samples.PROVED, claim="abelian"), samples.CERTIFIED]
    meanings = dict.fromkeys(["enumerate", "certify", "prove"], "")
    report = Report("verify", results, meanings=meanings)
    assert "| Claim | certify | prove |" in summary_markdown(report)
