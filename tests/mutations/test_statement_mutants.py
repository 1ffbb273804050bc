"""No change to a statement goes unnoticed.

A statement that loses a hypothesis must become false. One that says less stays true, so no solver
can object to it: there the recorded CNF does.
"""

import json
from operator import ne
from pathlib import Path

import pytest

from ewcheck.claims.registry import PAPER
from ewcheck.methods.certify.files import digest
from ewlogic.certifying.one_size import Failure
from ewlogic.paper import statements
from ewlogic.proofs.every_size import has_model_at
from ewlogic.proofs.kernel import argument
from mutations.exceptions import EQUIVALENT_STATEMENTS
from mutations.mutants import (
    assignments_in,
    hypothesis_changes,
    mutants_of,
    source_of,
    statement_changes,
)

pytestmark = pytest.mark.slow

RECORDED = json.loads(Path(__file__).with_name("statement-digests.json").read_text())
RECORDED_SIZES = (2, 3)
PLACES = assignments_in(source_of(statements.__name__))
WITHOUT_A_HYPOTHESIS = mutants_of(statements.__name__, hypothesis_changes, assignments_in)
CHANGED = mutants_of(statements.__name__, statement_changes, assignments_in)
ALL = [*WITHOUT_A_HYPOTHESIS, *CHANGED]


def rebuilt(mutant):
    """The statements that the mutant can reach, by name."""
    if mutant.function in RECORDED:
        text = mutant.source_within(PLACES[mutant.function])
        return {mutant.function: eval(text, vars(statements))}
    names = {}
    exec(mutant.source, names)
    return {name: names[name] for name in RECORDED}


def digests_of(parts):
    for size in RECORDED_SIZES:
        failure = Failure(argument(parts, *[()] * len(parts)), size)
        yield digest(failure.dimacs())[:16]


def is_false(mutant, largest):
    (parts,) = rebuilt(mutant).values()
    (part,) = (part for part in parts if mutant.change.startswith(f"{part.name} without"))
    return any(has_model_at(size, ~part.formula) for size in range(1, largest + 1))


def test_each_statement_has_its_recorded_cnf():
    """Stored certificates speak of it. One that must change goes to `former` first."""
    certified = {
        c.argument.parts for c in PAPER.values() if c.argument and c.argument.fits_one_size
    }
    assert {getattr(statements, name) for name in RECORDED} == certified
    assert {name: list(digests_of(getattr(statements, name))) for name in RECORDED} == RECORDED


def test_each_hypothesis_is_needed():
    idle = [m for m in WITHOUT_A_HYPOTHESIS if m.name in EQUIVALENT_STATEMENTS]
    assert [m.name for m in WITHOUT_A_HYPOTHESIS if m not in idle and not is_false(m, 5)] == []
    assert [m.name for m in idle if is_false(m, 3)] == []


def test_each_other_change_shows_in_the_cnf():
    def shows(mutant):
        found = rebuilt(mutant).items()
        return any(any(map(ne, digests_of(parts), RECORDED[name])) for name, parts in found)

    missed = {mutant.name for mutant in CHANGED if not shows(mutant)}
    assert missed == set(EQUIVALENT_STATEMENTS) - {m.name for m in WITHOUT_A_HYPOTHESIS}
