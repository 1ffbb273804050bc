"""The job of a made-up method, where a worker can import it."""

from ewcheck.workers.units import Outcome, SingleJob

FILE = "oaths/def-4.1.txt"


class Swearing(SingleJob):
    def outcome(self):
        return Outcome(files={FILE: b"sworn"})
