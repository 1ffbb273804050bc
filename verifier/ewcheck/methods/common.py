"""What the methods share: the request, and the rule by which units add up to a verdict."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import ClassVar

from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.core.results import Result, SizeCount
from ewcheck.core.version import library_versions
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.workers.units import Job, Outcome, Outcomes, Unit

REPORT = "report.json"
NOT_FINISHED = Outcome(undecided="the run ended before this was finished")


@dataclass(frozen=True)
class Scope:
    """Every shape up to `max_size`, or only those in `shapes`."""

    max_size: int
    shapes: tuple[Shape, ...]
    solver: str
    conjectures: ConjectureFile | None

    @property
    def sizes(self) -> Sequence[int]:
        return sorted({shape.size for shape in self.shapes}) or range(1, self.max_size + 1)


@dataclass(frozen=True)
class Estimate:
    """What a method would do, and very roughly how many seconds of one core that takes."""

    work: str
    seconds: float


@dataclass(frozen=True)
class Finding:
    """What `recheck` makes of one file."""

    file: str
    # Why it is rejected; nothing, or a remark, if it is accepted.
    text: str
    is_accepted: bool
    # Whether it shows only a statement that the claim had before it was strengthened.
    is_of_former: bool = False


def needs_its_file(claim: str) -> InputError:
    return InputError(f"{claim!r} is not a claim of the paper; name its file with --conjectures")


class OutOfReach(InputError):
    """A request is past a method's limit for this claim. Another method may take it."""

    def __init__(self, message: str, claim: Claim) -> None:
        super().__init__(message)
        self.claim = claim


class Method(ABC):
    """A way to check claims: it plans jobs, judges their outcomes, and rechecks its evidence."""

    name: ClassVar[str]
    # One sentence for a reader of the report: what its "holds" rests on.
    meaning: ClassVar[str] = ""
    # Whether it runs when no method is named.
    is_default: ClassVar[bool] = True
    # Whether its "holds" is for every size. Its `export` then gets the claim with its proof.
    covers_every_size: ClassVar[bool] = True
    # The languages in which `export` writes its formulas.
    formats: ClassVar[tuple[str, ...]] = ()
    # Where, in the output folder, its outcomes put their files.
    folder: ClassVar[str | None] = None
    # The Python packages that check its evidence, beside the solvers.
    checkers: ClassVar[tuple[str, ...]] = ()
    # What `recheck` leaves open about a "holds" whose files it accepts.
    not_rechecked: ClassVar[str] = ""

    @abstractmethod
    def takes(self, claim: Claim) -> bool: ...

    @abstractmethod
    def estimate(self, claims: Sequence[Claim], scope: Scope) -> Estimate:
        """Raises `InputError` for a request that cannot finish."""

    @abstractmethod
    def jobs(self, claims: Sequence[Claim], scope: Scope, done: Outcomes) -> list[Job]: ...

    @abstractmethod
    def result(self, claim: Claim, scope: Scope, outcomes: Outcomes) -> Result: ...

    def versions(self) -> dict[str, str]:
        """Its checkers' versions. Raises `InputError` if one is missing.

        They are part of the identity of its units. The command asks before a run, and the worker
        after each job, on a new instance. So do not cache the version of a program.
        """
        return library_versions(*self.checkers)

    def wrote(self, path: Path) -> bool:
        """Whether a file in its `folder` is, by its content, its own. No other is replaced."""
        return False

    def offer(self, claim: Claim, size: int) -> str | None:
        """How far it reaches, if it can take the claim at a size that another method refuses."""
        return None

    def is_a_try(self, claim: Claim) -> bool:
        """Whether, unless the method is named, anything but "holds" is a note and no result."""
        return False

    def export(self, claim: Claim, form: str, size: int | None) -> str | None:
        """The claim in one of `formats`, at one size or for all; None if it has no such text."""
        return None

    def recheck(
        self, folder: Path, claim: Claim, stated: Result, scope: Scope
    ) -> Iterable[Finding]:
        """Check again the files behind a stored result. No finding means no evidence.

        If every finding is accepted, the result counts as established. So a file that the result
        needs and does not list, or a figure that the files do not bear out, is a rejection.
        """
        return []

    def recheck_unlisted(self, folder: Path, claims: Mapping[str, Claim]) -> Iterable[Finding]:
        """Check its files in a folder that has no report. Each finding says what its file shows."""
        return []


def blank_result(claim: Claim, method: str) -> Result:
    """Inconclusive, until something earns more."""
    return Result(
        claim.id,
        method,
        "inconclusive",
        expected="holds" if claim.fails_from is None else "refuted",
        paper=claim.paper,
        statement=claim.statement,
        fails_from=claim.fails_from,
    )


def add_up(
    blank: Result,
    units_by_size: Mapping[int, Sequence[Unit]],
    outcomes: Outcomes,
    tally: Callable[[int, list[Outcome]], SizeCount],
    covers_sizes: bool,
) -> Result:
    """Go through the sizes upwards, as far as the first that has a counterexample.

    The claim holds only if every unit passed. `covers_sizes` says that the units of a size are all
    of its shapes, so that they may raise `max_size`.
    """
    counts, reached, reason, counterexample = [], 0, None, None
    for size, units in units_by_size.items():
        found = [outcomes.get(unit, NOT_FINISHED) for unit in units]
        for unit, outcome in zip(units, found, strict=True):
            if outcome.undecided is not None:
                reason = reason or f"{unit}: {outcome.undecided}"
            counterexample = counterexample or outcome.counterexample
        if decided := [outcome for outcome in found if outcome.undecided is None]:
            counts.append(tally(size, decided))
        if reason is None and covers_sizes:
            reached = size
        if counterexample is not None:
            break
    if counterexample is not None and reason is not None:
        reason = f"there may be a smaller counterexample; {reason}"
    return replace(
        blank,
        verdict="refuted" if counterexample else "inconclusive" if reason else "holds",
        reason=reason,
        counterexample=counterexample,
        max_size=reached,
        shapes=sum(count.shapes for count in counts),
        models=sum(count.models for count in counts),
        by_size=counts,
    )


def vacuous(result: Result, premise: str) -> Result:
    reason = f"vacuous: {premise} is never met on the shapes that were searched"
    return replace(result, verdict="inconclusive", reason=reason)
