"""Made-up jobs, and a method whose tool is a file in the working folder that holds its version."""

import signal
from dataclasses import replace
from pathlib import Path

from ewcheck.core.errors import InputError
from ewcheck.methods.common import Estimate, Method, blank_result
from ewcheck.workers.units import Outcome, SingleJob, Unit


class Gauging(SingleJob):
    def outcome(self):
        if Path("upgrade").exists():
            Path("upgrade").replace("gauge")
        return Outcome()


class Freezing(SingleJob):
    def outcome(self):
        signal.raise_signal(signal.SIGSTOP)


class Gauged(Method):
    name, is_default = "gauged", False

    def takes(self, claim):
        return True

    def versions(self):
        if not Path("gauge").exists():
            raise InputError("install a gauge")
        return {"gauge": Path("gauge").read_text()}

    def estimate(self, claims, scope):
        return Estimate("a look", 1)

    def jobs(self, claims, scope, done):
        return [Gauging(Unit(self.name, claim.id)) for claim in claims]

    def result(self, claim, scope, outcomes):
        if reason := outcomes[Unit(self.name, claim.id)].undecided:
            return replace(blank_result(claim, self.name), reason=reason)
        return replace(blank_result(claim, self.name), verdict="holds", max_size=None)
