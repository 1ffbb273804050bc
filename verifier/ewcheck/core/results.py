"""What a run found: the data behind every report."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from ewcheck.core.provided import PROVIDED, Displayed
from ewcheck.core.version import common_versions

Verdict = Literal["holds", "refuted", "inconclusive"]


@dataclass(frozen=True)
class Counterexample(Displayed):
    """An input on which a claim or an implementation fails. All values are in JSON form."""

    size: int
    shape: list[int]
    input: dict[str, Any]
    # Each of these is a plain value, or a dictionary of values by name.
    expected: Any
    actual: Any
    # The part of the claim that fails, in words; `replay` finds the check by it.
    check: str = ""
    # Further text for the reader, by heading: "first difference", "pytest case", ...
    notes: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Certificate:
    """A refutation of "the claim fails at this size". Paths are relative to the output folder."""

    size: int
    cnf: str
    proof: str


@dataclass(frozen=True)
class SizeCount:
    """The work done at one size."""

    size: int
    shapes: int
    models: int


@dataclass(frozen=True)
class ProvedLemma:
    """One link of a proof for every size, with the lemmas and trusted facts that it uses."""

    name: str
    statement: str
    lemmas: list[str]
    facts: list[str]
    # The smallest size at which its hypotheses have a model.
    witness_size: int


@dataclass(frozen=True)
class Result(Displayed):
    """The verdict on one claim by one method."""

    claim: str
    method: str
    verdict: Verdict
    expected: Verdict = "holds"
    # The largest size wholly checked: 0 for none, None for a proof for every size.
    max_size: int | None = 0
    shapes: int = 0
    models: int = 0
    counterexample: Counterexample | None = None
    certificates: list[Certificate] = field(default_factory=list)
    reason: str | None = None
    # Where the paper states the claim ("Theorem 4.12"), what it says, and what was searched.
    paper: str = ""
    statement: str = ""
    domain: str = ""
    # For a printed error: the smallest size at which the search must find it.
    fails_from: int | None = None
    by_size: list[SizeCount] = field(default_factory=list)
    lemmas: list[ProvedLemma] = field(default_factory=list)
    # The trusted facts under `lemmas`: what each says, by name.
    facts: dict[str, str] = field(default_factory=dict)
    # For `validate`: how many of `models` were sampled rather than listed exhaustively.
    sampled: int = 0
    # Evidence other than certificates, such as a proof for Coq. Relative to the output folder.
    files: list[str] = field(default_factory=list)

    @property
    def error_missed(self) -> bool:
        """Whether a printed error was not found although its size was wholly searched."""
        if self.fails_from is None:
            return False
        if self.counterexample is not None and self.counterexample.size <= self.fails_from:
            return False
        return self.max_size is None or self.max_size >= self.fails_from

    def exit_code(self, strict: bool = False) -> int:
        """0 as expected, 1 wrong, 3 undecided."""
        if self.error_missed:
            return 1
        if self.verdict == "refuted":
            return 1 if strict or self.expected != "refuted" else 0
        return 0 if self.verdict == "holds" else 3


@dataclass(frozen=True)
class FormalText:
    """A part of a claim or a definition, in mathematical notation."""

    name: str
    doc: str
    text: str


@dataclass(frozen=True)
class FormalStatement:
    parts: list[FormalText]
    definitions: list[FormalText]
    legend: str


@dataclass(frozen=True, repr=False)
class Report(Displayed):
    """All results of one run. It holds no time or path, so equal runs give equal reports."""

    command: Literal["verify", "validate"]
    results: list[Result]
    # The options that decide what was checked, by name.
    settings: dict[str, Any] = field(default_factory=dict)
    # Remarks on the run as a whole, such as the functions that an implementation lacks.
    notes: list[str] = field(default_factory=list)
    strict: bool = False
    # Of ewcheck, Python, the solvers, and each checker that took part.
    versions: dict[str, str] = field(default_factory=common_versions)
    # For the page alone: what each method's "holds" rests on, and what each claim's formulas say.
    meanings: dict[str, str] = field(default_factory=dict)
    formal: dict[str, FormalStatement] = field(default_factory=dict)
    # For JUnit: functions that seem meant for `validate` but were not checked, each with its note.
    unchecked: dict[str, str] = field(default_factory=dict)

    @property
    def exit_code(self) -> int:
        return worst_exit_code(result.exit_code(self.strict) for result in self.results)

    def __bool__(self) -> bool:
        """Whether it passed, so that `assert ewcheck.verify(...)` means what it says."""
        return self.exit_code == 0

    def __repr__(self) -> str:
        """The verdicts in words, which is also what a failed `assert` shows."""
        return str(PROVIDED["report text"](self))


def worst_exit_code(codes: Iterable[int]) -> int:
    """Wrong outranks undecided, and checking nothing is undecided."""
    seen = set(codes)
    return 1 if 1 in seen else 0 if seen == {0} else 3
