"""Refuting "the claim fails at this size" with a proof that needs only unit propagation."""

from collections.abc import Sequence, Set
from itertools import chain

import numpy as np

from ewlogic.backends.circuit import Clause, as_lines
from ewlogic.backends.solvers import Undecided, proof_lines, sat_solver, satisfiable
from ewlogic.certifying.hints import Hint, HintBuilder
from ewlogic.certifying.ledger import Ledger
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import Piece
from ewlogic.certifying.trimming import trimmed_refutation
from ewlogic.proofs.kernel import Lemma

# Its log marks the end of each refuted query with an empty clause, which `_solve` relies on.
HINT_SOLVER = "glucose4"
# Below this size the order encoding takes longer to derive than it saves.
ORDER_ENCODING_FROM_SIZE = 5
# A hint's search is long if it has this many lines, in all and for each of its steps.
LONG_SEARCH, LONG_STEP = 4000, 200


def refute(failure: Failure, hints: Sequence[Lemma] = ()) -> tuple[str, list[Piece]]:
    """Text DRAT for the failure's circuit, to which the hints add gates.

    `hints` are the parts of the claim as lemmas, with all that they use.
    Raises `Undecided` if the formula, or the negation of a hint, has a model.
    """
    # The proof of a restatement speaks of unknowns that the failure's circuit does not have.
    hints = [goal for goal in hints if goal.part.as_written is None]
    builder = HintBuilder(failure.grounder)
    goals = [builder.add(goal) for goal in hints]
    ledger = Ledger(failure)
    if hints or failure.grounder.size >= ORDER_ENCODING_FROM_SIZE:
        ledger.restate(failure.circuit.restatements())
    derived: dict[tuple[int, ...], int] = {}
    for hint in builder.hints:
        if any(tuple(clause) not in derived for clause in hint.conclusions):
            known = {derived[tuple(clause)] for clause in hint.premises}
            positions = _derive(ledger, hint, sorted(known))
            derived.update(zip(map(tuple, hint.conclusions), positions, strict=True))
    known = {derived[tuple(clause)] for goal in goals for clause in chain(*goal.values())}
    _conclude(ledger, failure.goal, sorted(known))
    return "".join(ledger.texts), ledger.pieces


def _conclude(ledger: Ledger, goal: list[Clause], known: list[int]) -> None:
    """Derive each part of the claim on its own, so that its hypotheses can be taken as true."""
    if not goal:
        raise Undecided("the formula has a model")
    # The goal is one unit, or the empty clause if the claim folded to a constant.
    given = [0]
    for fails in goal[0]:
        given += ledger.definition.get(-fails, ())
        for part in ledger.circuit.gates.get(-fails, [-fails]):
            _, related = ledger.cone(chain([part], *[ledger.clauses[at] for at in known]), set())
            given.append(_derive_trimmed(ledger, [part], known + related))
    ledger.write([[]], given)


def _derive_trimmed(ledger: Ledger, goal: Clause, given: list[int]) -> int:
    """Refute the goal's negation, and add the goal to each step. Gives the goal's position."""
    stretches = trimmed_refutation([ledger.clauses[at] for at in given] + [[-x] for x in goal])
    if stretches is None:
        raise Undecided("the formula has a model")
    learnt = len(ledger.clauses) + np.arange(sum(len(steps) for steps, _ in stretches))
    position = np.array([*given, *[-1] * len(goal), *learnt])
    for steps, reasons in stretches:
        for step in steps:
            step += goal
        needed = position[reasons]
        ledger.write(steps, needed[needed >= 0])
    return len(ledger.clauses) - 1


def _derive(ledger: Ledger, hint: Hint, known: list[int]) -> list[int]:
    steps = list(map(list, dict.fromkeys(map(tuple, hint.steps))))
    for opaque in (*hint.cuts, frozenset()):
        if solved := _solve(ledger, known, steps, opaque):
            break
    else:
        raise Undecided(f"the hint {hint.name} is false")
    lines, given = solved
    if len(lines) < max(LONG_SEARCH, LONG_STEP * len(steps)):
        return ledger.write_and_delete(lines, hint.conclusions, given)
    # To check so long a search untrimmed takes several times as long as to repeat it.
    positions: dict[tuple[int, ...], int] = {}
    for step in steps:
        positions[tuple(step)] = _derive_trimmed(ledger, step, [*given, *positions.values()])
    return [positions[tuple(clause)] for clause in hint.conclusions]


def _solve(
    ledger: Ledger, known: list[int], steps: list[Clause], opaque: Set[int]
) -> tuple[list[str], list[int]] | None:
    """Derive `steps` in a solver that sees only their cone of influence, renumbered.

    Gives the proof's lines and the clauses that the solver saw; None if a step does not follow.
    """
    clause_at = ledger.clauses.__getitem__
    variables, related = ledger.cone(chain(*map(clause_at, known), *steps), opaque)
    local = {sign * v: sign * k for k, v in enumerate(variables, 1) for sign in (1, -1)}
    original = {str(k): str(v) for v, k in local.items()} | {"0": "0"}
    given = known + related
    renumbered = ([local[x] for x in clause] for clause in map(clause_at, given))
    with sat_solver(HINT_SOLVER, renumbered, with_proof=True) as solver:
        for step in steps:
            if satisfiable(solver, [-local[x] for x in step]):
                return None
            solver.add_clause([local[x] for x in step])
        log = proof_lines(solver)
    lines, waiting = [], iter(as_lines(steps).splitlines())
    for entry in log:
        if entry == "0":
            # The solver does not log a clause that we add, so it is written at its marker.
            lines.append(next(waiting, "0"))
        elif not entry.startswith("d"):
            lines.append(" ".join(map(original.__getitem__, entry.split())))
    return lines + list(waiting), given
