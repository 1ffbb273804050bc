"""How verdicts and work are put into words, so that every report says the same."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ewcheck.core.results import Report, Result
from ewcheck.core.text import counted
from ewcheck.reports.escaping import one_line, shortened

Tone = Literal["good", "erratum", "neutral", "undecided", "bad"]
SYMBOLS: dict[Tone, str] = {
    "good": "✓",
    "erratum": "≠",
    "neutral": "–",
    "undecided": "?",
    "bad": "✗",
}
_WORKED_EXAMPLE = re.compile(r"ex-\d|fig-")
_MAX_REASON_LENGTH = 2000


@dataclass(frozen=True)
class Standing:
    """A verdict, read in the light of what was expected."""

    tone: Tone
    word: str
    # How far the check got: "to size 6", "for every size", ...
    reach: str = ""

    def __str__(self) -> str:
        return f"{self.word} {self.reach}".strip()

    @property
    def symbol(self) -> str:
        return SYMBOLS[self.tone]


def is_worked_example(result: Result) -> bool:
    return _WORKED_EXAMPLE.match(result.claim) is not None


def standing(result: Result, strict: bool = False) -> Standing:
    if result.error_missed:
        return Standing("bad", "error not found", f"at size {result.fails_from}")
    if result.verdict == "refuted":
        reach = f"at size {result.counterexample.size}" if result.counterexample else ""
        if result.exit_code(strict) == 0:
            return Standing("erratum", "refuted as expected", reach)
        return Standing("bad", "wrong" if result.method == "validate" else "refuted", reach)
    if result.verdict != "holds":
        reach = f"after size {result.max_size}" if result.max_size else ""
        return Standing("undecided", "inconclusive", reach)
    if result.expected == "refuted":
        reach = f"(fails from size {result.fails_from})" if result.fails_from else ""
        return Standing("neutral", "not reached", reach)
    word = "agrees" if result.method == "validate" else "holds"
    if result.max_size is None:
        return Standing("good", word, "for every size")
    if is_worked_example(result):
        return Standing("good", word, "on the example")
    if result.max_size == 0:
        return Standing("good", word, f"on the shape{'s' * (result.shapes > 1)} given")
    return Standing("good", word, f"to size {result.max_size}")


def work_done(result: Result) -> str:
    if is_worked_example(result):
        return ""
    amounts = {
        "shape": result.shapes,
        "input" if result.method == "validate" else "model": result.models,
        "certificate": len(result.certificates),
        "lemma": len(result.lemmas),
    }
    words = ", ".join(counted(number, noun) for noun, number in amounts.items() if number)
    return f"{words} ({result.sampled:,} sampled)" if result.sampled else words


def cited(result: Result) -> list[str]:
    """The lemmas and facts that a proof cites, in its last lemma or in its own steps."""
    steps = f"{result.claim} (step "
    own = [x for x in result.lemmas if x.name == result.claim or x.name.startswith(steps)]
    names = [*(name for x in own for name in x.lemmas), *(name for x in own for name in x.facts)]
    return [name for name in dict.fromkeys(names) if not name.startswith(steps)]


def claim_name(result: Result) -> str:
    return f"{result.claim} ({result.paper})" if result.paper else result.claim


def results_by_claim(report: Report) -> dict[str, dict[str, Result]]:
    table: dict[str, dict[str, Result]] = {}
    for result in report.results:
        table.setdefault(result.claim, {})[result.method] = result
    return table


def methods_used(report: Report) -> list[str]:
    """In the order of the run, which the first claim cannot show if a method passes it over."""
    used = [result.method for result in report.results]
    return [method for method in dict.fromkeys([*report.meanings, *used]) if method in used]


def headline(report: Report) -> Standing:
    """The verdict on the whole run, which follows its exit code."""
    if not report.results:
        return Standing("undecided", "Undecided: nothing was checked")
    if report.exit_code == 3:
        return Standing("undecided", "Undecided: some checks did not reach a verdict")
    if report.command == "validate":
        if report.exit_code == 0:
            return Standing("good", "Passed: the implementation agrees on every input tried")
        return Standing("bad", "Failed: the implementation is wrong")
    if report.exit_code == 0:
        return Standing("good", "Passed: every verdict is the expected one")
    if any(r.verdict == "refuted" and r.exit_code(report.strict) == 1 for r in report.results):
        return Standing("bad", "Failed: there is a counterexample")
    return Standing("bad", "Failed: a printed error was not found at its size")


def tally(report: Report) -> str:
    """Each claim counted once, by the worst of its results."""
    worst_first: list[Tone] = ["bad", "undecided", "erratum", "neutral", "good"]
    counts: Counter[tuple[int, str]] = Counter()
    for results in results_by_claim(report).values():
        standings = [standing(result, report.strict) for result in results.values()]
        counts[min((worst_first.index(s.tone), s.word) for s in standings)] += 1
    parts = [
        f"{number} {word.removesuffix('s') if number > 1 else word}"
        for (_, word), number in sorted(counts.items(), reverse=True)
    ]
    total = counted(counts.total(), "function" if report.command == "validate" else "claim")
    return f"{total}: {', '.join(parts)}." if parts else f"{total}."


def settings_line(report: Report) -> str:
    def in_words(value: object) -> str:
        if not isinstance(value, list | tuple):
            return str(value)
        return (" and " if isinstance(value[0], list) else ", ").join(map(in_words, value))

    return "; ".join(
        name.replace("_", " ") + ("" if value is True else f" {in_words(value)}")
        for name, value in report.settings.items()
        if value is not None and value is not False and value != []
    )


class Refutation(NamedTuple):
    """A claim's smallest counterexample, and the other methods' results that refute it too."""

    shown: Result
    others: list[Result]

    def aside(self, other: Result) -> str:
        ours, theirs = self.shown.counterexample, other.counterexample
        assert ours is not None and theirs is not None
        if (ours.shape, ours.input) == (theirs.shape, theirs.input):
            return f"{other.method} finds the same"
        return f"{other.method} finds another, of size {theirs.size}"


def refutations(report: Report) -> list[Refutation]:
    """One for each claim with a counterexample, the unexpected ones first."""
    found = []
    for results in results_by_claim(report).values():
        if sizes := {
            name: r.counterexample.size for name, r in results.items() if r.counterexample
        }:
            shown, *others = (results[name] for name in sorted(sizes, key=sizes.__getitem__))
            found.append(Refutation(shown, others))
    return sorted(found, key=lambda refutation: refutation.shown.exit_code() == 0)


def problems(report: Report) -> list[tuple[Standing, str]]:
    """What went wrong or stayed undecided. A cause that stops many claims is told once."""
    claims: dict[tuple[Standing, str, str | None], list[str]] = {}
    for result in report.results:
        if result.exit_code(report.strict) or result.reason:
            key = (standing(result, report.strict), result.method, result.reason)
            claims.setdefault(key, []).append(one_line(result.claim))
    return [
        (
            verdict,
            f"{', '.join(names)}, by {method}: {verdict}"
            + (f": {shortened(reason, _MAX_REASON_LENGTH)}" if reason else ""),
        )
        for (verdict, method, reason), names in claims.items()
    ]


def closing_remarks(report: Report) -> list[str]:
    """What follows the verdicts: what each proof cites, what went wrong, and the notes."""
    return [
        *[
            f"{one_line(result.claim)} follows from: {one_line(', '.join(used))}"
            for result in report.results
            if result.paper == "Conjecture" and (used := cited(result))
        ],
        *[line for _, line in problems(report)],
        *[f"Note: {note}" for note in report.notes],
    ]
