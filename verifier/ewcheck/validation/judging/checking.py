"""Checking one function of an implementation, from its first input to its result."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ewcheck.core.results import Result, SizeCount, Verdict
from ewcheck.parsing import MAX_SIZE
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.reports import counterexample_file
from ewcheck.validation.calling.protocol import Call, Connection, Undecided
from ewcheck.validation.functions.table import Function
from ewcheck.validation.inputs import sampling, selection
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.judging.conventions import explanation
from ewcheck.validation.judging.counterexamples import (
    counterexample,
    describe_input,
    replay_command,
)
from ewcheck.validation.judging.failures import Failure, isolated, judge, shrunk
from ewcheck.validation.judging.reach import Reach
from ewcheck.validation.settings import DEFAULT_SAMPLE_SIZE, LARGE_SIZES, MAX_SAMPLE_SIZE, Settings
from ewlogic.backends import solvers

METHOD = "validate"
# A convention is tried on all inputs up to this size, and on some samples of every other.
PROBED_SIZE, PROBES_PER_SIZE = 4, 3
# Inputs up to this size are asked a second time.
REPEATED_SIZE = 3
# Recursion as deep as this on the largest samples passes Python's limit at ten times their size.
DEEP = 100


def bare_result(function: Function, verdict: Verdict) -> Result:
    return Result(
        function.name, METHOD, verdict, paper=function.paper, statement=function.statement
    )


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

    def run(self, folder: Path | None, on_size: Callable[[int], None]) -> Result:
        """The result. Its replay command names a file in `folder`."""
        try:
            failure = self._search_listed(on_size) or self._search_samples(on_size)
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

    def _search_listed(self, on_size: Callable[[int], None]) -> Failure | None:
        for size in selection.listed_sizes(self.domain, self.settings):
            on_size(size)
            shapes, before = shapes_of_size(size), self.listed
            for shape in shapes:
                listed = selection.listed_inputs(self.domain, shape)
                if not listed:
                    raise Undecided(f"the solver listed no input of shape {list(shape)}")
                self.shapes += 1
                again = listed if size <= REPEATED_SIZE else []
                for number, (_, failure) in enumerate(self._attempts(listed + again)):
                    self.listed += number < len(listed)
                    if failure:
                        return failure
            self.by_size.append(SizeCount(size, len(shapes), self.listed - before))
        return None

    def _search_samples(self, on_size: Callable[[int], None]) -> Failure | None:
        for size, cases in self._samples():
            on_size(size)
            for arguments, failure in self._attempts(cases):
                self.sampled += 1
                self.reach.add(size, dict(zip(self.domain.names, arguments, strict=True)))
                if failure:
                    return failure
        return None

    def _samples(self) -> Iterator[tuple[int, list[Arguments]]]:
        """Only code that recurses deeply gets an input large enough to exhaust its stack."""
        yield from selection.samples(self.domain, self.settings)
        if not (self.settings.large_inputs and self.connection.implementation.is_python):
            return
        extremes = zip(*map(sampling.extremes, (LARGE_SIZES[-1], MAX_SIZE)), strict=True)
        for large, largest in extremes:
            arguments = self.domain.demanding(large)
            if self.connection.recurses_past(DEEP, Call(self.function.name, arguments)):
                self.habits.setdefault(f"recurses about {DEEP} levels deep or more", arguments)
                if sampling.is_thin(largest):
                    yield MAX_SIZE, [self.domain.demanding(largest)]

    def _attempts(self, cases: list[Arguments]) -> Iterator[tuple[Arguments, Failure | None]]:
        function = self.function
        answers = self.connection.answers([Call(function.name, arguments) for arguments in cases])
        for arguments in cases:
            try:
                answer = next(answers)
            except Undecided as reason:
                where = describe_input(function, arguments)
                if self.settings.large_inputs and self.settings.each_size_to in self.reach.sizes:
                    where += f"; --sample-size {DEFAULT_SAMPLE_SIZE} leaves out the large inputs"
                raise Undecided(f"{reason} on {where}") from None
            for habit in answer.habits:
                self.habits.setdefault(habit, arguments)
            yield arguments, judge(function, arguments, answer)

    def _refutation(self, failure: Failure, folder: Path | None) -> Result:
        connection, function = self.connection, self.function
        notes = {"found": "among the listed inputs, of which no smaller one fails"}
        found_at = self.domain.shape_of(failure.arguments).size
        failure = isolated(connection, function, failure)
        if self.sampled:
            notes["found"] = f"in a sample of size {found_at} (seed {self.settings.seed})"
        if failure.earlier == () and not failure.other_answer and found_at <= MAX_SAMPLE_SIZE:
            if self.sampled:
                failure = shrunk(connection, function, failure)
                notes["found"] += ", then shrunk"
            with suppress(Undecided):
                if convention := explanation(connection, function, self._probes(failure)):
                    notes["convention"] = convention
        found = counterexample(connection.implementation, function, failure, notes)
        result = replace(self._result("refuted"), counterexample=found)
        if folder is not None:
            saved = folder / counterexample_file(result)
            found.notes["replay"] = replay_command(connection.implementation, saved)
        # A sample with large heights can shrink to a size that the listing passed.
        return replace(result, max_size=min(len(self.by_size), found.size - 1))

    def _probes(self, failure: Failure) -> Iterator[Arguments]:
        yield failure.arguments
        for size in range(1, PROBED_SIZE + 1):
            for shape in shapes_of_size(size):
                yield from selection.listed_inputs(self.domain, shape)
        largest = max(self.settings.each_size_to, self.settings.max_size)
        for size in range(PROBED_SIZE + 1, largest + 1):
            yield from selection.first_samples(
                self.domain, self.settings.seed, size, PROBES_PER_SIZE
            )

    def _result(self, verdict: Verdict) -> Result:
        largest = selection.listed_sizes(self.domain, self.settings)[-1]
        sampled = f" Samples of {self.reach.describe()}." if self.sampled else ""
        return replace(
            bare_result(self.function, verdict),
            max_size=len(self.by_size),
            shapes=self.shapes,
            models=self.listed + self.sampled,
            sampled=self.sampled,
            by_size=self.by_size,
            domain=f"Up to size {largest}, {self.domain.listing}.{sampled}",
        )
