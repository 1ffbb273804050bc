"""The clauses of a proof in the making, numbered as its checker will number them."""

from collections.abc import Collection, Iterable, Sequence, Set
from itertools import chain

from ewlogic.backends.circuit import Circuit, Clause, gate_clauses
from ewlogic.certifying.arithmetic import Restatement
from ewlogic.certifying.pieces import Piece, selection_of

# Checking a piece costs a start-up, and then more for each step the larger it is.
STEPS_PER_PIECE = 5000


def line_of(clause: Clause) -> str:
    return " ".join(map(str, [*clause, 0]))


class Ledger:
    def __init__(self, circuit: Circuit, asserted: list[Clause]) -> None:
        self.circuit, self.clauses = circuit, list(asserted)
        self.pieces: list[Piece] = []
        self.texts: list[str] = []
        self._definition: dict[int, range] = {}
        for gate, parts in circuit.gates.items():
            self._definition[gate] = self._append(gate_clauses(gate, parts))
        # For each gate, the clauses that best say what it means and the variables in them.
        self._meaning: dict[int, Sequence[int]] = dict(self._definition)
        self._inputs: dict[int, Collection[int]] = {
            gate: tuple(map(abs, parts)) for gate, parts in circuit.gates.items()
        }
        self._order: dict[int, list[int]] = {}

    def _append(self, clauses: list[Clause]) -> range:
        self.clauses += clauses
        return range(len(self.clauses) - len(clauses), len(self.clauses))

    def write(self, lines: list[str], kept: list[Clause], given: Iterable[int]) -> list[int]:
        """Add a piece, and delete all its lines but `kept`. Gives the positions of those."""
        clause_of = {line_of(clause): clause for clause in kept}
        # Checkers ignore the deletion of a unit.
        deleted = [x for x in lines if x not in clause_of and x.count(" ") > 1]
        positions = {}
        for line in lines:
            if line in clause_of or line.count(" ") <= 1:
                positions[line] = len(self.clauses)
                self.clauses.append(clause_of.get(line, []))
        self.write_lines([*lines, *map("d {}".format, deleted)], given)
        return [positions[line_of(clause)] for clause in kept]

    def write_lines(self, lines: list[str], given: Iterable[int]) -> None:
        self.pieces.append(Piece(len(lines), selection_of(given)))
        self.texts.append("\n".join([*lines, ""]))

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
        kept: list[Clause] = []
        given: list[Iterable[int]] = []
        for each in batch:
            meanings = list(chain(*each.meanings.values()))
            steps += meanings + each.case_splits + each.order
            kept += meanings + each.order
            results = set(map(abs, chain(each.meanings, *each.order)))
            operands = set(map(abs, each.operands))
            # With no operands, each bit has the one before it among its parts.
            gates = self.circuit.cone(results, operands) if operands else results
            given += [self._definition.get(v, ()) for v in gates if v not in operands]
            given += [self._order.get(v, ()) for v in operands]
        positions = iter(self.write(list(dict.fromkeys(map(line_of, steps))), kept, chain(*given)))
        for each in batch:
            for gate, clauses in each.meanings.items():
                self._meaning[gate] = [next(positions) for _ in clauses]
                self._inputs[gate] = tuple(set(map(abs, chain(*clauses))) - {gate})
            for clause in each.order:
                self._order.setdefault(abs(clause[0]), []).append(next(positions))

    def cone(self, literals: Iterable[int], opaque: Set[int]) -> tuple[list[int], list[int]]:
        """The variables on which `literals` depend, not looking behind `opaque`, and the
        positions of the clauses that relate them."""
        seen = set(map(abs, literals))
        frontier = seen
        while frontier:
            inputs = [self._inputs.get(v, ()) for v in frontier - opaque]
            inputs += [
                [abs(self.clauses[position][-1])]
                for v in frontier & self._order.keys()
                for position in self._order[v]
            ]
            frontier = set(chain(*inputs)) - seen
            seen |= frontier
        variables = sorted(seen)
        positions: list[int] = []
        for v in variables:
            positions += self._order.get(v, ())
            if v not in opaque or seen.issuperset(self._inputs.get(v, ())):
                positions += self._meaning.get(v, ())
        return variables, positions
