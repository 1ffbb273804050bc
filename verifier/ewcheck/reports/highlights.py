"""What the page leads with: the classification, and the paper's errata."""

from dataclasses import dataclass

from ewcheck.core.results import Report, Result
from ewcheck.reports.wording import results_by_claim

CLASSIFICATION = "thm-4.12"
_AS_PRINTED = "-printed"


@dataclass(frozen=True)
class Erratum:
    printed: Result
    # The corrected statement's most telling result, if the run checked it.
    corrected: Result | None


def most_telling(results: list[Result]) -> list[Result]:
    """A failure first; then the furthest "holds", by the strongest method; the undecided last.

    A report has a claim's results in the order of their methods, from the weakest.
    """

    def weight(result: Result) -> tuple[int, float, int]:
        reach = float("inf") if result.max_size is None else result.max_size
        return (1, 0, 3).index(result.exit_code()), -reach, -results.index(result)

    return sorted(results, key=weight)


def classification(report: Report) -> list[Result]:
    return most_telling([result for result in report.results if result.claim == CLASSIFICATION])


def errata(report: Report) -> list[Erratum]:
    """Those that the run found."""
    table = {
        claim: most_telling(list(results.values()))[0]
        for claim, results in results_by_claim(report).items()
    }
    return [
        Erratum(result, _correction(claim, table))
        for claim, result in table.items()
        if result.counterexample and result.exit_code() == 0
    ]


def _correction(claim: str, table: dict[str, Result]) -> Result | None:
    """`prop-4.15-proof-printed` is an error in a part of `prop-4.15`."""
    whole = claim.removesuffix(_AS_PRINTED)
    names = (whole, whole.rpartition("-")[0])
    return next((table[name] for name in names if name in table and name != claim), None)
