"""A request to `verify`, checked: which claims, by which methods, on which shapes."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import find_claims
from ewcheck.core.errors import InputError, unknown_name
from ewcheck.families.selections import selected_shapes
from ewcheck.methods.affordable import refuse_too_much_work_in
from ewcheck.methods.common import Estimate, OutOfReach, Scope
from ewcheck.methods.registry import METHODS, methods_of
from ewcheck.parsing.domains import as_shape
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile, Conjectures
from ewcheck.workers.settings import checked_size, checked_solver, checked_timeout

DEFAULT_MAX_SIZE, LARGEST_SELECTED_SIZE = 6, 100
TypedShape = str | Iterable[int]


@dataclass(frozen=True)
class Plan:
    """A checked request: which claims each method takes, and what that will cost."""

    claims: list[Claim]
    by_method: dict[str, list[Claim]]
    scope: Scope
    estimates: dict[str, Estimate]
    # The options that chose the shapes, as the report gives them.
    reach: dict[str, Any]
    names_methods: bool


def _listed(kind: str, names: str | Iterable[str]) -> list[str]:
    listed = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    for name in listed:
        if not isinstance(name, str):
            advice = "; give your own as conjectures=[...]" if callable(name) else ""
            raise InputError(f"a {kind} is named by a string, not by {name!r}{advice}")
    return listed


def _reach(
    max_size: int | None, shape: TypedShape | None, shapes: str | Iterable[TypedShape] | None
) -> dict[str, Any]:
    if shape is not None and shapes is not None:
        raise InputError("give --shape or --shapes, not both")
    if shape is None and (shapes is None or isinstance(shapes, str)):
        size = checked_size("--max-size", DEFAULT_MAX_SIZE if max_size is None else max_size)
        return {"max_size": size} | ({} if shapes is None else {"shapes": shapes.lower()})
    if max_size is not None:
        raise InputError("give --max-size or --shape, not both")
    typed = [shape] if shapes is None else shapes
    given = list(dict.fromkeys(map(as_shape, typed))) if isinstance(typed, Iterable) else []
    if not given:
        raise InputError(f"`shapes` should be a kind of shape or some shapes, not {shapes!r}")
    return {"shapes": list(map(list, given))} if given[1:] else {"shape": list(given[0])}


def shapes_in(reach: dict[str, Any]) -> tuple[Shape, ...]:
    """The shapes that a report's settings single out; none stands for all."""
    named = [reach["shape"]] if "shape" in reach else reach.get("shapes", [])
    if not isinstance(named, str):
        return tuple(map(as_shape, named))
    if reach["max_size"] > LARGEST_SELECTED_SIZE:
        raise InputError(f"--shapes is limited to size {LARGEST_SELECTED_SIZE}")
    return tuple(selected_shapes(named, range(1, reach["max_size"] + 1)))


def make_plan(
    claims: str | Iterable[str],
    methods: str | Iterable[str],
    max_size: int | None,
    shape: TypedShape | None,
    solver: str,
    conjectures: Conjectures | None,
    shapes: str | Iterable[TypedShape] | None = None,
    timeout: float | None = None,
) -> Plan:
    reach = _reach(max_size, shape, shapes)
    scope = Scope(
        reach.get("max_size", DEFAULT_MAX_SIZE),
        shapes_in(reach),
        checked_solver(solver),
        None if conjectures is None else ConjectureFile.read(conjectures, checked_timeout(timeout)),
    )
    wanted = [
        method.strip()
        for names in _listed("method", methods)
        for method in names.lower().split(",")
    ]
    names_methods = bool(wanted)
    wanted = wanted or [name for name, method in METHODS.items() if method.is_default]
    for method in wanted:
        if method not in METHODS:
            raise unknown_name("method", method, METHODS)

    def applicable(claim: Claim) -> list[str]:
        return (
            [] if claim.per_size and scope.shapes else [m for m in methods_of(claim) if m in wanted]
        )

    known = catalogue(scope.conjectures)
    named = {
        claim.id: claim for names in _listed("claim", claims) for claim in find_claims(names, known)
    }
    for claim in named.values():
        if claim.per_size and scope.shapes:
            raise InputError(f"{claim.id} is about all shapes of a size; use --max-size alone")
        if not applicable(claim):
            able = " and ".join(", ".join(methods_of(claim)).rsplit(", ", 1))
            raise InputError(f"{claim.id} is checked only by {able}")
    chosen = list(named.values()) or [
        claim for claim in known.values() if claim.file == scope.conjectures and applicable(claim)
    ]
    if not chosen:
        where = scope.conjectures.source.path if scope.conjectures else "the paper"
        raise InputError(f"no conjecture in {where} can be checked by {' or '.join(wanted)}")
    by_method = {name: [claim for claim in chosen if name in applicable(claim)] for name in METHODS}
    by_method = {name: taken for name, taken in by_method.items() if taken}
    try:
        estimates = {name: METHODS[name].estimate(its, scope) for name, its in by_method.items()}
    except OutOfReach as error:
        raise InputError(f"{error} {_advice(error.claim, scope.sizes[-1])}") from error
    for name, its in by_method.items():
        for claim in [] if METHODS[name].covers_every_size else its:
            refuse_too_much_work_in(claim, scope)
    return Plan(chosen, by_method, scope, estimates, reach, names_methods)


def _advice(claim: Claim, size: int) -> str:
    able = [
        f"--method {name}, which {offer}"
        for name in methods_of(claim)
        if (offer := METHODS[name].offer(claim, size))
    ]
    if able:
        return f"Use {', or '.join(able)}."
    return "No other method takes it: lower the size, or name the other claims."
