"""Refuting "the claim fails at this size" with a proof that needs only unit propagation."""

from collections.abc import Set
from itertools import chain

from ewlogic.backends.circuit import Clause
from ewlogic.backends.solvers import Undecided, sat_solver, satisfiable
from ewlogic.certifying.hints import Hint, HintBuilder
from ewlogic.certifying.ledger import Ledger, line_of
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import Piece

# Its log marks the end of each refuted query with an empty clause, which `_solve` relies on.
PROOF_SOLVER = "glucose4"


def refute(failure: Failure, with_hints: bool) -> tuple[str, list[Piece]]:
    """Text DRAT for the failure's circuit, to which the hints add gates.

    Raises `Undecided` if the formula, or the negation of a hint, has a model.
    """
    builder = HintBuilder(failure.grounder)
    goals = [builder.add(goal) for goal in failure.argument.goals] if with_hints else []
    ledger = Ledger(failure.circuit, failure.goal)
    ledger.restate(failure.circuit.restatements())
    derived: dict[tuple[int, ...], int] = {}
    for hint in builder.hints:
        if any(tuple(clause) not in derived for clause in hint.conclusions):
            known = {derived[tuple(clause)] for clause in hint.premises}
            positions = _derive(ledger, hint, sorted(known))
            derived.update(zip(map(tuple, hint.conclusions), positions, strict=True))
    known = {derived[tuple(clause)] for goal in goals for clause in chain(*goal.values())}
    ending = _solve(ledger, [*range(len(failure.goal)), *sorted(known)], [[]], set())
    if ending is None:
        raise Undecided("the formula has a model")
    lines, given = ending
    ledger.write_lines(lines[: lines.index("0") + 1], given)
    return "".join(ledger.texts), ledger.pieces


def _derive(ledger: Ledger, hint: Hint, known: list[int]) -> list[int]:
    steps = list(map(list, dict.fromkeys(map(tuple, hint.steps))))
    for opaque in (*hint.cuts, frozenset()):
        if solved := _solve(ledger, known, steps, opaque):
            lines, given = solved
            return ledger.write(lines, hint.conclusions, given)
    raise Undecided(f"the hint {hint.name} is false")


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
    with sat_solver(PROOF_SOLVER, renumbered, with_proof=True) as solver:
        for step in steps:
            if satisfiable(solver, [-local[x] for x in step]):
                return None
            if step:
                solver.add_clause([local[x] for x in step])
        log = solver.get_proof()
    lines, waiting = [], iter(steps)
    for entry in log:
        if entry == "0":
            # The solver does not log a clause that we add, so it is written at its marker.
            lines.append(line_of(next(waiting, [])))
        elif not entry.startswith("d"):
            lines.append(" ".join(map(original.__getitem__, entry.split())))
    return lines + list(map(line_of, waiting)), given
