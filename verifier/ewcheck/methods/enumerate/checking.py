"""Checking one claim on one shape."""

from ewcheck.claims import bulk
from ewcheck.claims.judging import compared, failure
from ewcheck.claims.model import Claim, Mirror
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import listed_kinds
from ewcheck.families.worlds import SolverWorld, World
from ewcheck.running.units import Outcome


def check_shape(claim: Claim, world: SolverWorld) -> Outcome:
    """Raises `Undecided` when the solver's lists cannot be relied on."""
    in_bulk = claim.in_bulk if world.shape.size >= bulk.FROM_SIZE else None
    counterexample, premise_met = None, True
    if in_bulk is None or not in_bulk(world):
        counterexample, premise_met = _first_failure(claim, world)
        if counterexample is None:
            if in_bulk is not None:
                raise world.disagreement("the checks fail on arrays and pass one by one")
            for kind in (*claim.kinds, *[check.kind for check in claim.checks]):
                world.audit(kind)
    if counterexample is None:
        for mirror in claim.mirrors:
            _compare(mirror, world)
    counts = {kind.name: world.count(kind) for kind in listed_kinds(claim.kinds)}
    return Outcome(counterexample=counterexample, premise_met=premise_met, counts=counts)


def _first_failure(claim: Claim, world: SolverWorld) -> tuple[Counterexample | None, bool]:
    premise_met = False
    for check in claim.checks:
        for item in world.objects(check.kind):
            comparison = compared(check, world, item)
            if comparison is None:
                continue
            premise_met = True
            if comparison[0] != comparison[1]:
                confirmed = failure(check, World(world.shape), item)
                if confirmed is None:
                    raise world.disagreement(f'"{check.name}" fails only on the solver\'s lists')
                return confirmed, True
    return None, premise_met


def _compare(mirror: Mirror, world: SolverWorld) -> None:
    world.audit(mirror.kind)
    by_formula = world.listing(mirror.kind).mapped(mirror.name)
    for item, value in zip(world.objects(mirror.kind), by_formula, strict=True):
        due = mirror.reference(world.shape, *item)
        if value != due:
            raise world.disagreement(f"{mirror.name} of {item} is {value} or {due}")
