"""Certifying one claim at one size, or finding its counterexample there."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ewcheck.claims.judging import failure as reference_failure
from ewcheck.claims.model import Claim
from ewcheck.claims.registry import PAPER
from ewcheck.core.results import Counterexample
from ewcheck.families.worlds import World
from ewcheck.methods.certify.checking import check_certificate
from ewcheck.methods.certify.files import Rejected, packed
from ewcheck.methods.searching import proved_argument
from ewcheck.reference.shapes import Shape, shared_shape
from ewcheck.workers.units import Outcome
from ewlogic.backends.solvers import Undecided
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.refutation import refute
from ewlogic.paper.families import VIEWS
from ewlogic.proofs.kernel import Lemma

# Below this size the solver is faster without hints.
HINTS_FROM_SIZE = 7


@contextmanager
def _without_collector() -> Iterator[None]:
    """Clauses are many small lists that form no cycle, and Python would scan them over and over."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def certify(
    claim: Claim,
    size: int,
    shape: Shape | None = None,
    hints_from: int = HINTS_FROM_SIZE,
    catalogue: Mapping[str, Claim] = PAPER,
) -> Outcome:
    """Raises `Undecided` unless there is an accepted proof or a confirmed counterexample."""
    hints = _hints(claim, catalogue) if size >= hints_from else ()
    with _without_collector():
        return _outcome(claim, size, shape, hints)


def _outcome(claim: Claim, size: int, shape: Shape | None, hints: tuple[Lemma, ...]) -> Outcome:
    assert claim.argument is not None
    failure = Failure(claim.argument, size, shape.rows if shape else None)
    try:
        proof, pieces = refute(failure, hints)
    except Undecided:
        model = failure.least_model()
        if model is None:
            raise
        return Outcome(counterexample=_confirmed(claim, failure, model))
    cnf = failure.dimacs()
    try:
        check_certificate(failure, cnf, proof, pieces)
    except Rejected as error:
        raise Undecided(f"our own certificate fails its check: {error}") from error
    files = packed(claim.id, size, shape, cnf, proof, pieces)
    return Outcome(counts=failure.parts_met(), files=files)


def _hints(claim: Claim, catalogue: Mapping[str, Claim]) -> tuple[Lemma, ...]:
    """The claim's proof for every size; none for a conjecture that the search cannot prove."""
    try:
        return proved_argument(claim, catalogue).goals
    except Undecided:
        return ()


def _confirmed(claim: Claim, failure: Failure, model: set[int]) -> Counterexample:
    frame, objects = failure.decode(model, VIEWS)
    world = World(shared_shape(frame.lengths))
    for check in claim.checks:
        if objects.keys() >= set(check.kind.fields):
            item = check.kind.item(objects)
            if world.contains(check.kind, item) and (
                found := reference_failure(check, world, item)
            ):
                return found
    raise Undecided(f"the formula fails on the shape {frame.lengths}, and the reference does not")
