"""Checking one claim on one shape."""

from collections import defaultdict
from typing import NamedTuple

from ewcheck.claims import bulk
from ewcheck.claims.judging import DIFFERS, as_json, compared, failure
from ewcheck.claims.model import Check, Claim, Mirror, by_name
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import KINDS, SHAPE, Item, Kind, listed_kinds
from ewcheck.families.worlds import SolverWorld, World
from ewcheck.workers.units import Outcome
from ewlogic.backends.solvers import Undecided

# Among an outcome's counts, beside the length of each of the solver's lists.
SHAPES_CHECKED, MODELS_CHECKED = "shapes checked", "models checked"


class _Search(NamedTuple):
    failing: tuple[Check, Item] | None
    # Those on which something was compared.
    shapes: int
    models: int
    premise_met: bool


def check_shape(claim: Claim, world: SolverWorld) -> Outcome:
    """Raises `Undecided` when the solver's lists cannot be relied on."""
    in_bulk = claim.in_bulk if world.shape.size >= bulk.FROM_SIZE else None
    if in_bulk is not None and in_bulk(world):
        search = _Search(None, 1, sum(map(world.count, claim.kinds)), True)
    else:
        search = _search(claim, world)
        if search.failing is None and in_bulk is not None:
            raise world.disagreement("the checks fail on arrays and pass one by one")
        if search.failing is None or claim.file:
            for kind in claim.kinds:
                world.audit(kind)
            for check in claim.checks:
                check.world_of_items(world).audit(check.kind)
    if search.failing is None:
        for mirror in claim.mirrors:
            _compare(mirror, world)
    listed = [kind for kind in listed_kinds(claim.kinds) if kind.name in KINDS]
    return Outcome(
        counterexample=search.failing and _confirmed(claim, world, *search.failing),
        premise_met=search.premise_met,
        counts={kind.name: world.count(kind) for kind in listed}
        | {SHAPES_CHECKED: search.shapes, MODELS_CHECKED: search.models},
    )


def _search(claim: Claim, world: SolverWorld) -> _Search:
    if all(check.scan for check in claim.checks):
        return _scan(claim, world)
    # For each list of items, a flag for each one that some check has compared.
    flags: dict[tuple[Kind, bool], bytearray] = defaultdict(bytearray)
    failing = None
    for check in claim.checks:
        item = _first_failure(check, world, flags[check.kind, check.place is None])
        if item is not None:
            failing = check, item
            break
    met = {key: its_flags.count(1) for key, its_flags in flags.items()}
    sides = set(claim.kinds) - {SHAPE}
    models = sum(n for (kind, is_here), n in met.items() if kind in sides or not is_here)
    # The checks do not go through these one by one, but read them whole.
    models += sum(map(world.count, sides - {check.kind for check in claim.checks}))
    is_met = any(met.values())
    return _Search(failing, int(is_met), models if is_met else 0, is_met)


def _scan(claim: Claim, world: SolverWorld) -> _Search:
    """An object counts once, however many checks go through its kind."""
    models: dict[Kind, int] = {}
    shapes, failing = 0, None
    for check in claim.checks:
        assert check.scan is not None
        found = check.scan(world)
        models[check.kind] = max(found.models, models.get(check.kind, 0))
        shapes = max(shapes, int(found.models > 0) if found.shapes is None else found.shapes)
        if found.failing is not None:
            failing = check, found.failing
            break
    return _Search(failing, shapes, sum(models.values()), any(models.values()))


def _first_failure(check: Check, world: SolverWorld, flags: bytearray) -> Item | None:
    for index, item in enumerate(check.world_of_items(world).objects(check.kind)):
        if index == len(flags):
            flags.append(0)
        if (comparison := compared(check, world, item)) is not None:
            flags[index] = 1
            if comparison[0] != comparison[1]:
                return item
    return None


def _confirmed(claim: Claim, world: SolverWorld, check: Check, item: Item) -> Counterexample:
    """A second look: without the solver, or for a conjecture on lists that were just audited."""
    found = failure(check, world if claim.file else World(world.shape), item)
    if found is not None:
        return found
    if claim.calls_into is not None:
        where = as_json({"shape": world.shape} | by_name(check.kind, item))
        raise Undecided(f"{claim.id}: {DIFFERS}, on {where}")
    raise world.disagreement(f'"{check.name}" fails only on the solver\'s lists')


def _compare(mirror: Mirror, world: SolverWorld) -> None:
    world.audit(mirror.kind)
    by_formula = world.listing(mirror.kind).mapped(mirror.name)
    for item, value in zip(world.objects(mirror.kind), by_formula, strict=True):
        due = mirror.reference(world.shape, *item)
        if value != due:
            raise world.disagreement(f"{mirror.name} of {item} is {value} or {due}")
