"""Refuting "the claim fails at this size" with a proof that needs only unit propagation."""

from itertools import chain

from ewlogic.backends.circuit import Clause
from ewlogic.backends.solvers import Undecided, sat_solver, satisfiable
from ewlogic.proofs.hints import Hint, HintBuilder
from ewlogic.proofs.one_size import Failure

# Its log marks the end of each refuted query with an empty clause, which `_solve` relies on.
PROOF_SOLVER = "glucose4"


def refute(failure: Failure, with_hints: bool) -> tuple[list[Clause], str]:
    """The clauses that define the hints' variables, and the proof as text DRAT.

    Raises `Undecided` if the formula or the negation of a hint has a model.
    """
    builder, circuit = HintBuilder(failure.grounder), failure.circuit
    goals = [builder.add(goal) for goal in failure.argument.goals] if with_hints else []
    definitions = circuit.clauses(range(failure.variable_count + 1, circuit.variable_count + 1))
    writer = _ProofWriter(failure)
    for hint in builder.hints:
        writer.derive(hint)
    writer.finish(goals)
    return list(definitions), "".join(writer.text)


def _line(clause: Clause) -> str:
    return " ".join(map(str, [*clause, 0]))


class _ProofWriter:
    def __init__(self, failure: Failure) -> None:
        self.failure, self.circuit = failure, failure.circuit
        self.text: list[str] = []
        self.derived: set[tuple[int, ...]] = set()

    def derive(self, hint: Hint) -> None:
        unique = dict.fromkeys(map(tuple, hint.steps))
        steps = [list(step) for step in unique if step not in self.derived]
        if not steps:
            return
        known = [clause for premise in hint.premises for clause in premise.conclusions]
        known += [list(step) for step in unique if step in self.derived]
        lines = self._solve(known, steps, hint.opaque)
        if lines is None:
            self.fallbacks.append(hint.name)
            lines = self._solve(known, steps, set())
        if lines is None:
            raise Undecided(f"the hint {hint.name} is false")
        kept = set(map(_line, hint.conclusions))
        # Later hints need only the conclusions, and the checker is much faster without the rest.
        lines += [f"d {line}" for line in lines if line not in kept and line.count(" ") > 1]
        self.text.append("\n".join(lines) + "\n")
        self.derived.update(map(tuple, hint.conclusions))

    fallbacks = []

    def finish(self, goals: list[Hint]) -> None:
        known = [clause for goal in goals for clause in goal.conclusions]
        lines = self._solve(known + self.failure.goal, [[]], set())
        if lines is None:
            raise Undecided("the formula has a model")
        self.text.append("\n".join([*lines[: [*lines, "0"].index("0")], "0\n"]))

    def _solve(
        self, known: list[Clause], steps: list[Clause], opaque: set[int]
    ) -> list[str] | None:
        """Derive `steps` in a solver that sees only their cone of influence, renumbered."""
        variables = self.circuit.cone(chain(*known, *steps), opaque)
        local = {sign * v: sign * k for k, v in enumerate(variables, 1) for sign in (1, -1)}
        original = {str(k): str(v) for v, k in local.items()} | {"0": "0"}
        clauses = (
            [local[x] for x in clause]
            for clause in chain(known, self.circuit.clauses(variables))
            if all(x in local for x in clause)
        )
        with sat_solver(PROOF_SOLVER, clauses, with_proof=True) as solver:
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
                lines.append(_line(next(waiting, [])))
            elif not entry.startswith("d"):
                lines.append(" ".join(map(original.__getitem__, entry.split())))
        return lines
