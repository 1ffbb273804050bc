"""Functions that agree alone, asked by turns in one process.

They may share a cache or a buffer, and each was checked only beside those with the same inputs.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

from ewcheck.core.results import Result
from ewcheck.validation.calling.protocol import Call, Connection, Undecided
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.inputs import selection
from ewcheck.validation.judging.checking import refuted
from ewcheck.validation.judging.counterexamples import describe_input
from ewcheck.validation.judging.failures import attempts, isolated
from ewcheck.validation.settings import Settings

FOUND = "when the functions were asked by turns in one process"


def after_mixing(
    connection: Connection, results: list[Result], settings: Settings, folder: Path | None
) -> list[Result]:
    by_name = {result.claim: result for result in results}
    while True:
        names = [name for name, result in by_name.items() if result.verdict == "holds"]
        if len({FUNCTIONS[name].domain for name in names}) < 2:
            break
        connection.stop()
        calls = list(_calls(names, settings))
        if (spoilt := _first_spoilt(connection, calls, by_name, folder)) is None:
            break
        by_name[spoilt.claim] = spoilt
    return list(by_name.values())


def _calls(names: list[str], settings: Settings) -> Iterator[Call]:
    """Each object in the form that each function takes, in an order that keeps changing."""
    random = Random(settings.seed)
    for each in selection.shared_objects(settings):
        for name in random.sample(names, len(names)):
            domain = FUNCTIONS[name].domain
            for arguments in selection.low_enough(domain, settings, [domain.of(*each)]):
                yield Call(name, arguments)


def _first_spoilt(
    connection: Connection, calls: list[Call], results: dict[str, Result], folder: Path | None
) -> Result | None:
    answers = attempts(connection, calls)
    for name, arguments in calls:
        function = FUNCTIONS[name]
        try:
            _, failure = next(answers)
        except Undecided as cause:
            reason = f"{cause} on {describe_input(function, arguments)}, {FOUND}"
            return replace(results[name], verdict="inconclusive", reason=reason)
        if failure:
            failure = isolated(connection, function, failure)
            return refuted(results[name], connection, function, failure, {"found": FOUND}, folder)
    return None
