"""Checking one function of an implementation, from its first input to its result."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ewcheck.core.results import Result, SizeCount, Verdict
from ewcheck.parsing import MAX_SIZE
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.reports import counterexample_file
from ewcheck.validation.calling.protocol import Call, Connection, TooSlow, Undecided
from ewcheck.validation.functions.table import Function
from ewcheck.validation.inputs import sampling, selection
from ewcheck.validation.inputs.series import Series, series_of
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.judging.conventions import explanation
from ewcheck.validation.judging.counterexamples import (
    counterexample,
    describe_input,
    replay_command,
)
from ewcheck.validation.judging.failures import Failure, attempts, isolated, shrunk
from ewcheck.validation.judging.reach import Reach
from ewcheck.validation.settings import LARGE_SIZES, MAX_SAMPLE_SIZE, Settings
from ewlogic.backends import solvers

METHOD = "validate"
# A convention is tried on all inputs up to this size, and on some samples of every other.
PROBED_SIZE, PROBES_PER_SIZE = 4, 3
# Inputs up to this size are asked a second time.
REPEATED_SIZE = 3
# Recursion as deep as this on the largest samples passes Python's limit at ten times their size.
DEEP = 100
# The steps of a series go out together until they have so many inputs.
INPUTS_AT_ONCE = 50


@dataclass(frozen=True)
class Outcome:
    """A function's result, and what it adds to the report as a whole."""

    result: Result
    notes: list[str]
    reach: Reach


def bare_result(function: Function, verdict: Verdict) -> Result:
    return Result(
        function.name, METHOD, verdict, paper=function.paper, statement=function.statement
    )


def refuted(
    result: Result,
    connection: Connection,
    function: Function,
    failure: Failure,
    notes: dict[str, str],
    folder: Path | None,
) -> Result:
    """The result with the failure as its counterexample, to be replayed from `folder`."""
    found = counterexample(connection.implementation, function, failure, notes)
    # A sample with large heights can shrink to a size that the listing passed.
    passed = min(len(result.by_size), found.size - 1)
    result = replace(result, verdict="refuted", counterexample=found, max_size=passed)
    if folder is not None:
        saved = folder / counterexample_file(result)
        found.notes["replay"] = replay_command(connection.implementation, saved)
    return result


class FunctionCheck:
    """The search for an input on which one function fails, and a record of how far it came."""

    def __init__(self, connection: Connection, function: Function, settings: Settings) -> None:
        self.connection, self.function, self.settings = connection, function, settings
        self.domain = function.domain
        self.by_size: list[SizeCount] = []
        self.shapes = self.listed = self.sampled = 0
        self.reach = Reach()
        # Harmless misbehaviour, with the first input that showed it.
        self.habits: dict[str, Arguments] = {}
        # A sentence on each series that a time-out has ended.
        self.cut_short: list[str] = []
        # Where the inputs at hand come from. The listed ones need no words.
        self._source = ""

    def run(self, folder: Path | None, show: Callable[[int], None]) -> Result:
        """The result. Its replay command names a file in `folder`."""
        try:
            failure = (
                self._search_listed(show) or self._search_samples(show) or self._search_series(show)
            )
        except Undecided as reason:
            return replace(self._result("inconclusive"), reason=str(reason))
        except solvers.Undecided as cause:
            unlisted = f"its inputs could not be listed: {cause}"
            return replace(self._result("inconclusive"), reason=unlisted)
        if failure is None:
            return self._result("holds")
        result = self._refutation(failure, folder)
        # Whatever state the failure left must not count against the next function.
        self.connection.stop()
        return result

    def notes(self) -> list[str]:
        name, limit = self.function.name, self.domain.max_listed_size
        notes = [
            f"{name} {habit}, first on {describe_input(self.function, arguments)}. "
            "That does not affect its verdict."
            for habit, arguments in self.habits.items()
        ]
        if limit < self.settings.max_size:
            notes.append(f"{name} has too many inputs above size {limit} to list them all.")
        advice = "With --require-all that is inconclusive."
        return notes + [f"{name}: {sentence} {advice}" for sentence in self.cut_short]

    def _search_listed(self, show: Callable[[int], None]) -> Failure | None:
        for size in selection.listed_sizes(self.domain, self.settings):
            show(size)
            shapes, before = shapes_of_size(size), self.listed
            for shape in shapes:
                if not (listed := selection.listed_inputs(self.domain, shape)):
                    raise Undecided(f"the solver listed no input of shape {list(shape)}")
                listed = selection.low_enough(self.domain, self.settings, listed)
                self.shapes += bool(listed)
                again = listed if size <= REPEATED_SIZE else []
                for number, (_, failure) in enumerate(self._attempts(listed + again)):
                    self.listed += number < len(listed)
                    if failure:
                        return failure
            self.by_size.append(SizeCount(size, len(shapes), self.listed - before))
        return None

    def _search_samples(self, show: Callable[[int], None]) -> Failure | None:
        self._source = "a sample"
        for size, cases in selection.usual_samples(self.domain, self.settings):
            show(size)
            with _advising(f"--sample-size {size - 1} leaves out the samples of this size"):
                if failure := self._first_failure(cases):
                    return failure
        # Of the sizes that are tried anyway, none has timed out.
        spared = min(self.settings.each_size_to, LARGE_SIZES[-1] - 1)
        with _advising(f"--sample-size {spared} leaves out the large inputs"):
            for arguments in self._large_samples():
                show(self.domain.size_of(arguments))
                if failure := self._first_failure([arguments]):
                    return failure
        return None

    def _large_samples(self) -> Iterator[Arguments]:
        """Only code that recurses deeply gets an input large enough to exhaust its stack."""
        domain, settings = self.domain, self.settings
        yield from selection.large_samples(domain, settings)
        if not (settings.large_inputs and self.connection.implementation.is_python):
            return
        extremes = zip(*map(sampling.extremes, (LARGE_SIZES[-1], MAX_SIZE)), strict=True)
        for large, largest in extremes:
            for arguments in selection.low_enough(domain, settings, [domain.demanding(large)]):
                if self._recurses_deeply(arguments) and sampling.is_thin(largest):
                    yield from selection.low_enough(domain, settings, [domain.demanding(largest)])

    def _recurses_deeply(self, arguments: Arguments) -> bool:
        try:
            is_deep = self.connection.recurses_past(DEEP, Call(self.function.name, arguments))
        except Undecided as reason:
            raise self._located(reason, arguments) from None
        if is_deep:
            self.habits.setdefault(f"recurses about {DEEP} levels deep or more", arguments)
        return is_deep

    def _search_series(self, show: Callable[[int], None]) -> Failure | None:
        if not self.settings.large_inputs:
            return None
        for series in series_of(self.domain, self.function.reference, self.settings):
            self._source = f"the series of {series.name}, on an input"
            if failure := self._climb(series, show):
                return failure
        # A buffer that has grown, or a cache that has filled up, may now spoil a small input.
        self._source = "a repeated sample"
        again = selection.repeated_samples(self.domain, self.settings)
        return next((failure for _, failure in self._attempts(again) if failure), None)

    def _climb(self, series: Series, show: Callable[[int], None]) -> Failure | None:
        inputs = [(number, arguments) for number, cases in series.steps for arguments in cases]
        start = self.sampled
        try:
            for first in range(0, len(inputs), INPUTS_AT_ONCE):
                show(self.domain.size_of(inputs[first][1]))
                cases = [arguments for _, arguments in inputs[first : first + INPUTS_AT_ONCE]]
                if failure := self._first_failure(cases):
                    return failure
        except TooSlow as reason:
            stuck = inputs[self.sampled - start][0]
            passed = [number for number, _ in inputs if number < stuck]
            reached = f"reached {series.reach.format(passed[-1])}" if passed else "passed no step"
            words = f"series of {series.name} {reached}"
            if self.settings.require_all:
                raise Undecided(f"{reason}; the {words}") from None
            self.cut_short.append(f"The {words}, and ended when the function {reason}.")
        return None

    def _first_failure(self, cases: list[Arguments]) -> Failure | None:
        for arguments, failure in self._attempts(cases):
            self.sampled += 1
            values = dict(zip(self.domain.names, arguments, strict=True))
            self.reach.add(self.domain.size_of(arguments), values)
            if failure:
                return failure
        return None

    def _attempts(self, cases: list[Arguments]) -> Iterator[tuple[Arguments, Failure | None]]:
        name = self.function.name
        answers = attempts(self.connection, [Call(name, arguments) for arguments in cases])
        for arguments in cases:
            try:
                answer, failure = next(answers)
            except Undecided as reason:
                raise self._located(reason, arguments) from None
            for habit in answer.habits:
                self.habits.setdefault(habit, arguments)
            yield arguments, failure

    def _located(self, reason: Undecided, arguments: Arguments) -> Undecided:
        return type(reason)(f"{reason} on {describe_input(self.function, arguments)}")

    def _refutation(self, failure: Failure, folder: Path | None) -> Result:
        connection, function, settings = self.connection, self.function, self.settings
        notes = {"found": "among the listed inputs, of which no smaller one fails"}
        found_at = self.domain.size_of(failure.arguments)
        failure = isolated(connection, function, failure)
        can_shrink = not failure.other_answer and found_at <= MAX_SAMPLE_SIZE
        if self._source:
            notes["found"] = f"in {self._source} of size {found_at} (seed {settings.seed})"
            if can_shrink and (smaller := shrunk(connection, function, failure, settings)):
                failure = smaller
                notes["found"] += ", then shrunk"
        if can_shrink and failure.earlier == ():
            with suppress(Undecided):
                if convention := explanation(connection, function, self._probes(failure)):
                    notes["convention"] = convention
        return refuted(self._result("refuted"), connection, function, failure, notes, folder)

    def _probes(self, failure: Failure) -> Iterator[Arguments]:
        domain, settings = self.domain, self.settings
        yield failure.arguments
        for size in range(1, PROBED_SIZE + 1):
            for shape in shapes_of_size(size):
                yield from selection.low_enough(
                    domain, settings, selection.listed_inputs(domain, shape)
                )
        for size in range(PROBED_SIZE + 1, max(settings.each_size_to, settings.max_size) + 1):
            probes = selection.first_samples(domain, settings.seed, size, PROBES_PER_SIZE)
            yield from selection.low_enough(domain, settings, probes)

    def _result(self, verdict: Verdict) -> Result:
        largest = selection.listed_sizes(self.domain, self.settings)[-1]
        sentences = [f"Up to size {largest}, {self.domain.listing}."]
        if self.settings.max_height is not None and self.domain.has_amounts:
            sentences.append(
                f"No {self.domain.names[-1]} with an entry above {self.settings.max_height:,}."
            )
        if self.sampled:
            sentences.append(f"Samples of {self.reach.describe()}.")
        return replace(
            bare_result(self.function, verdict),
            max_size=len(self.by_size),
            shapes=self.shapes,
            models=self.listed + self.sampled,
            sampled=self.sampled,
            by_size=self.by_size,
            domain=" ".join(sentences + self.cut_short),
        )


@contextmanager
def _advising(advice: str) -> Iterator[None]:
    try:
        yield
    except TooSlow as reason:
        raise TooSlow(f"{reason}; {advice}") from None
