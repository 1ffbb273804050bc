"""A job as a pool sends it to a process, and what comes back."""

from typing import NamedTuple

from ewcheck.workers.identity import Identities, Identity, Tools
from ewcheck.workers.units import Job, Outcome, Unit, all_undecided


class Watch(NamedTuple):
    """What a host is to note; see `footprints.watch`."""

    sent_file: str = ""
    is_thorough: bool = False


class Order(NamedTuple):
    job: Job
    timeout: float | None
    # What the process must have: its installation, and the tools of these methods.
    identity: Identity
    methods: tuple[type[Tools], ...]
    watch: Watch

    @staticmethod
    def of(job: Job, timeout: float | None, identities: Identities, watch: Watch) -> "Order":
        methods = identities.methods_of(job.units)
        return Order(job, timeout, identities.of_workers(methods), methods, watch)


class Answer(NamedTuple):
    outcomes: dict[Unit, Outcome]
    # From a host: the user's modules that it has loaded. The pool has yet to compare them.
    footprint: Identity | None = None


def unused(job: Job, differences: str) -> dict[Unit, Outcome]:
    return all_undecided(job, f"its worker differs from the command in {differences}")
