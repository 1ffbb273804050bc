"""Checking one function of an implementation, from its first input to its result."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ewcheck.core.results import Result, SizeCount, Verdict
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.reports import counterexample_file
from ewcheck.validation.calling.protocol import Call, Connection, Undecided
from ewcheck.validation.functions.table import Function
from ewcheck.validation.inputs import selection
from ewcheck.validation.inputs.shrinking import Arguments
from ewcheck.validation.judging.conventions import explanation
from ewcheck.validation.judging.counterexamples import (
    counterexample,
    describe_input,
    replay_command,
)
from ewcheck.validation.judging.failures import Failure, isolated, judge, shrunk
from ewcheck.validation.settings import Settings

METHOD = "validate"
# A convention is tried on all inputs up to this size, and on some samples of every other.
PROBED_SIZE, PROBES_PER_SIZE = 4, 3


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
        # Harmless misbehaviour, with the first input that showed it.
        self.habits: dict[str, Arguments] = {}

    def run(self, folder: Path | None, on_size: Callable[[int], None]) -> Result:
        """The result. Its replay command names a file in `folder`."""
        try:
            failure = self._search_listed(on_size) or self._search_samples(on_size)
        except Undecided as reason:
            return replace(self._result("inconclusive"), reason=str(reason))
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
                for failure in self._attempts(listed):
                    self.listed += 1
                    if failure:
                        return failure
            self.by_size.append(SizeCount(size, len(shapes), self.listed - before))
        return None

    def _search_samples(self, on_size: Callable[[int], None]) -> Failure | None:
        for size in selection.sampled_sizes(self.domain, self.settings):
            on_size(size)
            for failure in self._attempts(
                selection.sampled_inputs(self.domain, self.settings, size)
            ):
                self.sampled += 1
                if failure:
                    return failure
        return None

    def _attempts(self, cases: list[Arguments]) -> Iterator[Failure | None]:
        function = self.function
        answers = self.connection.answers([Call(function.name, arguments) for arguments in cases])
        for arguments in cases:
            try:
                answer = next(answers)
            except Undecided as reason:
                raise Undecided(f"{reason} on {describe_input(function, arguments)}") from None
            if answer.printed:
                self.habits.setdefault("prints", arguments)
            if answer.mutated:
                self.habits.setdefault("mutates its arguments", arguments)
            yield judge(function, arguments, answer)

    def _refutation(self, failure: Failure, folder: Path | None) -> Result:
        connection, function = self.connection, self.function
        notes = {"found": "among the listed inputs, of which no smaller one fails"}
        found_at = self.domain.shape_of(failure.arguments).size
        failure = isolated(connection, function, failure)
        if self.sampled:
            notes["found"] = f"in a sample of size {found_at} (seed {self.settings.seed})"
        if failure.earlier == ():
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

    def _probes(self, failure: Failure) -> list[Arguments]:
        probes = [failure.arguments]
        for size in range(1, PROBED_SIZE + 1):
            for shape in shapes_of_size(size):
                probes += selection.listed_inputs(self.domain, shape)
        largest = max(self.settings.sample_size, self.settings.max_size)
        for size in range(PROBED_SIZE + 1, largest + 1):
            probes += selection.first_samples(
                self.domain, self.settings.seed, size, PROBES_PER_SIZE
            )
        return list(dict.fromkeys(probes))

    def _result(self, verdict: Verdict) -> Result:
        return replace(
            bare_result(self.function, verdict),
            max_size=len(self.by_size),
            shapes=self.shapes,
            models=self.listed + self.sampled,
            sampled=self.sampled,
            by_size=self.by_size,
            domain=self._domain_text(),
        )

    def _domain_text(self) -> str:
        largest = selection.listed_sizes(self.domain, self.settings)[-1]
        text = f"Up to size {largest}, {self.domain.listing}."
        if sizes := selection.sampled_sizes(self.domain, self.settings):
            text += f" Samples of sizes {sizes[0]} to {sizes[-1]}."
        return text
