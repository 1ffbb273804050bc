"""A run of `recheck`: what the evidence in a folder establishes, against what its report says."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ewcheck.actions.planning import DEFAULT_MAX_SIZE, shapes_in
from ewcheck.actions.replay import replay_claim
from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER
from ewcheck.core.errors import InputError
from ewcheck.core.results import Report, Result
from ewcheck.core.text import counted
from ewcheck.core.version import VERSION
from ewcheck.methods.common import REPORT, Finding, Scope, blank_result, needs_its_file
from ewcheck.methods.registry import METHODS, methods_of
from ewcheck.parsing import SavedCounterexample
from ewcheck.reports.stored import read_report, unreadable
from ewcheck.workers.settings import checked_size
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided


@dataclass(frozen=True)
class Conclusion:
    """What `recheck` makes of one result. It follows the findings on that result's files."""

    stated: Result
    status: Literal["established", "not rechecked", "rejected"]
    remark: str = ""


def recheck(folder: Path, claims: Mapping[str, Claim]) -> Iterator[Finding | Conclusion]:
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    if not (folder / REPORT).exists():
        for method in METHODS.values():
            yield from method.recheck_unlisted(folder, claims)
        return
    stored = read_report(folder / REPORT)
    report, is_sound = stored.report, True
    scope = _scope(folder, report)
    for stated in report.results:
        keeper = METHODS.get(stated.method)
        if (
            keeper
            and keeper.folder
            and stated.claim not in claims
            and claims.keys() == PAPER.keys()
        ):
            raise needs_its_file(stated.claim)
    for stated, as_expected in zip(report.results, stored.as_expected, strict=True):
        for found in _recheck_result(folder, report, scope, stated, claims):
            is_sound &= not isinstance(found, Finding) or found.is_accepted
            yield found
        if as_expected and stated.exit_code():
            yield Finding(REPORT, f"it calls {stated.claim} as expected, which it is not", False)
    if is_sound and stored.exit_code != report.exit_code:
        cause = f"its exit code is {stored.exit_code}, and its results give {report.exit_code}"
        yield Finding(REPORT, cause, False)


def _scope(folder: Path, report: Report) -> Scope:
    try:
        size = checked_size("max_size", report.settings.get("max_size", DEFAULT_MAX_SIZE))
        return Scope(size, shapes_in(report.settings), DEFAULT_SOLVER, None)
    except (InputError, KeyError, TypeError) as error:
        raise unreadable(folder / REPORT, f"its settings are wrong ({error})") from error


def _recheck_result(
    folder: Path, report: Report, scope: Scope, stated: Result, claims: Mapping[str, Claim]
) -> Iterator[Finding | Conclusion]:
    claim = claims.get(stated.claim)
    if stated.method == report.command == "validate":
        yield Conclusion(stated, "not rechecked", "that takes the implementation")
        return
    if claim is None and claims.keys() == PAPER.keys() and stated.method in METHODS:
        yield Conclusion(stated, "not rechecked", "name its file with --conjectures")
        return
    if claim is None or stated.method not in methods_of(claim):
        yield from _rejection(stated, "there is no such claim for this method")
        return
    method, findings = METHODS[stated.method], []
    for finding in method.recheck(folder, claim, stated, scope):
        findings.append(finding)
        yield finding
    if not all(finding.is_accepted for finding in findings):
        yield Conclusion(stated, "rejected")
    elif report.versions and any(finding.is_of_former for finding in findings):
        # Reports began to name their versions when those claims were strengthened.
        yield from _rejection(stated, "its evidence is of an earlier, weaker statement")
    elif cause := _misstatement(report, claim, stated) or _inflation(scope, claim, stated):
        yield from _rejection(stated, cause)
    elif stated.verdict == "refuted":
        yield from _replayed(claim, stated)
    elif not findings:
        cause = "it claims nothing" if stated.exit_code() == 3 else "it has no evidence in files"
        yield Conclusion(stated, "not rechecked", cause)
    else:
        remarks = {finding.text: None for finding in findings if finding.text}
        if not remarks and stated.statement not in ("", claim.statement):
            remarks[f"not in the report's words, but in these: {claim.statement}"] = None
        yield Conclusion(stated, "established", "; ".join(remarks))


def _rejection(stated: Result, cause: str) -> Iterator[Finding | Conclusion]:
    yield Finding(REPORT, f"{stated.claim}, by {stated.method}: {cause}", False)
    yield Conclusion(stated, "rejected")


def _misstatement(report: Report, claim: Claim, stated: Result) -> str | None:
    due = blank_result(claim, stated.method)
    if (stated.expected, stated.fails_from) != (due.expected, due.fails_from):
        return "it has the wrong expectation"
    if (stated.verdict == "refuted") != (stated.counterexample is not None):
        return "its verdict and its counterexample disagree"
    # Another version, or an edited docstring, may word the same claim differently.
    is_worded_by_us = report.versions.get("ewcheck") == VERSION and claim.file is None
    if is_worded_by_us and (stated.paper, stated.statement) != (due.paper, due.statement):
        return "that is not what the claim says"
    return None


def _inflation(scope: Scope, claim: Claim, stated: Result) -> str | None:
    """Whether the reach and the counts fit each other and the settings, evidence aside."""
    counts, reach = stated.by_size, stated.max_size
    if (stated.shapes, stated.models) != (
        sum(count.shapes for count in counts),
        sum(count.models for count in counts),
    ):
        return "its totals are not those of its sizes"
    if reach is None:
        is_proof = (
            METHODS[stated.method].covers_every_size and stated.verdict == "holds" and not counts
        )
        return None if is_proof else "it is no proof for every size"
    if claim.shape is not None:
        return None if reach <= claim.shape.size else "it reaches beyond its example"
    if len({count.size for count in counts}) < len(counts):
        return "it counts a size twice"
    for count in counts:
        if count.size not in scope.sizes:
            return f"it counts size {count.size}, which the run did not cover"
        given = sum(shape.size == count.size for shape in scope.shapes)
        if count.shapes > (given or 1 << min(count.size - 1, count.shapes.bit_length())):
            return f"the run did not have {counted(count.shapes, 'shape')} of size {count.size}"
    searched = 0 if scope.shapes else scope.max_size
    # A conjecture may select no shape of a size.
    if reach > searched or (reach > len(counts) and claim.file is None):
        return f"the run did not cover every shape up to size {reach}"
    if stated.verdict == "holds" and reach < searched:
        return f"it stops at size {reach}, and the settings say {searched}"
    return None


def _replayed(claim: Claim, stated: Result) -> Iterator[Finding | Conclusion]:
    assert stated.counterexample is not None
    try:
        saved = SavedCounterexample(claim.id, stated.method, stated.counterexample)
        again = replay_claim(claim, saved).counterexample
    except Undecided as error:
        yield Conclusion(stated, "not rechecked", str(error))
    except InputError as error:
        yield from _rejection(stated, str(error))
    else:
        if again is None or again.size != stated.counterexample.size:
            yield from _rejection(stated, "its input is no counterexample of that size")
        else:
            yield Conclusion(stated, "established", "its counterexample fails again")
