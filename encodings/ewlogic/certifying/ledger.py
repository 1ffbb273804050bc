"""The clauses of a proof in the making, numbered as its checker will number them."""

from collections.abc import Iterable, Sequence, Set
from itertools import accumulate, chain, pairwise, starmap

from numpy.typing import ArrayLike

from ewlogic.backends.circuit import Clause, as_lines
from ewlogic.certifying.arithmetic import Restatement
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import Piece, selection_of

# Checking a piece costs a start-up, and then more for each step the larger it is.
STEPS_PER_PIECE = 5000


class Ledger:
    def __init__(self, failure: Failure) -> None:
        circuit = self.circuit = failure.circuit
        self.clauses = failure.clauses + list(circuit.clauses(failure.later_gates(circuit)))
        self.pieces: list[Piece] = []
        self.texts: list[str] = []
        ends = accumulate([len(x) + 1 for x in circuit.gates.values()], initial=len(failure.goal))
        self.definition = dict(zip(circuit.gates, starmap(range, pairwise(ends)), strict=True))
        # For each gate, the clauses that best say what it means and the literals in them.
        self._meaning: dict[int, Sequence[int]] = dict(self.definition)
        self._inputs: dict[int, tuple[int, ...]] = dict(circuit.gates)
        self._order: dict[int, list[int]] = {}

    def write(self, steps: list[Clause], given: ArrayLike) -> None:
        """Add a piece whose steps all stay."""
        self.pieces.append(Piece(len(steps), selection_of(given)))
        self.texts.append(as_lines(steps))
        self.clauses += steps

    def write_and_delete(self, lines: list[str], kept: list[Clause], given: ArrayLike) -> list[int]:
        """Add a piece, and delete all its lines but `kept`. Gives the positions of those."""
        kept_lines = as_lines(kept).splitlines()
        clause_of = dict(zip(kept_lines, kept, strict=True))
        deleted, positions = [], {}
        for line in lines:
            # Checkers ignore the deletion of a unit.
            if line in clause_of or line.count(" ") <= 1:
                positions[line] = len(self.clauses)
                self.clauses.append(clause_of.get(line, []))
            else:
                deleted.append(f"d {line}")
        self.pieces.append(Piece(len(lines) + len(deleted), selection_of(given)))
        self.texts.append("\n".join([*lines, *deleted, ""]))
        return [positions[line] for line in kept_lines]

    def restate(self, restatements: Iterable[Restatement]) -> None:
        batch: list[Restatement] = []
        steps = 0
        for restatement in restatements:
            batch.append(restatement)
            steps += len(restatement.order) + sum(map(len, restatement.meanings.values()))
            if steps > STEPS_PER_PIECE:
                self._restate(batch)
                batch, steps = [], 0
        self._restate(batch)

    def _restate(self, batch: list[Restatement]) -> None:
        steps: list[Clause] = []
        given: list[int] = []
        first = len(self.clauses)
        for each in batch:
            results = set(map(abs, chain(each.meanings, *each.order)))
            operands = set(map(abs, each.operands))
            # With no operands, each bit has the one before it among its parts.
            for v in self.circuit.cone(results, operands) if operands else results:
                if v not in operands:
                    given += self.definition.get(v, ())
            given += [at for v in operands for at in self._order.get(v, ()) if at < first]
            for gate, clauses in each.meanings.items():
                self._meaning[gate] = range(first + len(steps), first + len(steps) + len(clauses))
                self._inputs[gate] = tuple(set(chain(*clauses)))
                steps += clauses
            steps += each.case_splits
            for clause in each.order:
                self._order.setdefault(abs(clause[0]), []).append(first + len(steps))
                steps.append(clause)
        self.write(steps, given)

    def cone(self, literals: Iterable[int], opaque: Set[int]) -> tuple[list[int], list[int]]:
        """The variables on which `literals` depend, not looking behind `opaque`, and the
        positions of the clauses that relate them."""
        seen = set(map(abs, literals))
        frontier = seen
        while frontier:
            inputs = [self._inputs.get(v, ()) for v in frontier - opaque]
            inputs += [
                (self.clauses[position][-1],)
                for v in frontier & self._order.keys()
                for position in self._order[v]
            ]
            frontier = set(map(abs, set(chain(*inputs)))) - seen
            seen |= frontier
        variables = sorted(seen)
        positions: list[int] = []
        for v in variables:
            positions += self._order.get(v, ())
            if v not in opaque or seen.issuperset(map(abs, self._inputs.get(v, ()))):
                positions += self._meaning.get(v, ())
        return variables, positions
