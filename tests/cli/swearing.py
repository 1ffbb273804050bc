"""A made-up method, where a worker can import it."""

from dataclasses import replace

from ewcheck.methods.common import Estimate, Finding, Method, blank_result
from ewcheck.workers.units import Outcome, SingleJob, Unit

FILE = "oaths/def-4.1.txt"


class Swearing(SingleJob):
    def outcome(self):
        return Outcome(files={FILE: b"sworn"})


class Oath(Method):
    name, meaning, folder, verdict = "oath", "Somebody swore it.", "oaths", "holds"

    def takes(self, claim):
        return True

    def versions(self):
        return {"notary": "7"}

    def estimate(self, claims, scope):
        return Estimate("an oath", 1)

    def jobs(self, claims, scope, done):
        return [Swearing(Unit(self.name, claim.id)) for claim in claims]

    def result(self, claim, scope, outcomes):
        if self.verdict != "holds":
            return replace(blank_result(claim, self.name), reason="nobody would")
        assert outcomes[Unit(self.name, claim.id)].undecided is None
        return replace(blank_result(claim, self.name), verdict="holds", max_size=None, files=[FILE])

    def recheck(self, folder, claim, stated, scope):
        return [Finding(x, "", (folder / x).read_text() == "sworn") for x in stated.files]
