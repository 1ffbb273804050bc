"""A SAT solver's learned clauses, spelt out as chains of unit propagation."""

from collections import defaultdict
from typing import NamedTuple

from ewlogic.backends.solvers import Undecided


class Forced(NamedTuple):
    """A literal holds, or else the clause at this position would fail."""

    literal: int
    position: int


class Derived(NamedTuple):
    """Were all literals of the clause false, `steps` would follow, and `conflict` would fail."""

    position: int
    steps: list[Forced]
    conflict: int


class Resolution:
    def __init__(self, given: list[list[int]]) -> None:
        self.clauses: list[list[int]] = []
        self._containing: dict[int, list[int]] = defaultdict(list)
        # What holds outright, and the clause that forces it.
        self._known: dict[int, int | None] = {}
        self._events: list[Forced | Derived] = []
        for clause in given:
            self._append(clause)

    def spelt_out(self, learned: list[list[int]]) -> list[Forced | Derived]:
        """Only what the empty clause rests on, in order. The last event derives it."""
        conflict = self._settle(list(range(len(self.clauses))))
        for clause in learned:
            if conflict is None and self._known.keys().isdisjoint(clause):
                conflict = self._derive(clause)
        if conflict is None:
            raise Undecided("the SAT solver's proof does not replay")
        self._events.append(Derived(self._append([]), [], conflict))
        literals: set[int] = set()
        positions, kept = {len(self.clauses) - 1}, []
        for event in reversed(self._events):
            if isinstance(event, Forced) and event.literal in literals:
                used = [event.position]
            elif isinstance(event, Derived) and event.position in positions:
                used = [event.conflict, *[step.position for step in event.steps]]
            else:
                continue
            kept.append(event)
            positions.update(used)
            literals.update(-x for position in used for x in self.clauses[position])
        return kept[::-1]

    def _append(self, clause: list[int]) -> int:
        for literal in set(clause):
            self._containing[literal].append(len(self.clauses))
        self.clauses.append(clause)
        return len(self.clauses) - 1

    def _propagate(self, true: dict[int, int | None], waiting: list[int]) -> int | None:
        """Extends `true`. Gives the position of a clause that fails, if one does."""
        for position in waiting:
            left = {x for x in self.clauses[position] if -x not in true}
            if not left:
                return position
            if len(left) == 1 and (literal := left.pop()) not in true:
                true[literal] = position
                waiting += self._containing[-literal]
        return None

    def _settle(self, waiting: list[int]) -> int | None:
        before = len(self._known)
        conflict = self._propagate(self._known, waiting)
        new = list(self._known.items())[before:]
        self._events += [Forced(literal, why) for literal, why in new if why is not None]
        return conflict

    def _derive(self, clause: list[int]) -> int | None:
        clause = [literal for literal in clause if -literal not in self._known]
        true = self._known | dict.fromkeys(-literal for literal in clause)
        conflict = self._propagate(true, [k for x in clause for k in self._containing[x]])
        if conflict is None:
            raise Undecided("the SAT solver's proof does not replay")
        needed, steps = {-x for x in self.clauses[conflict]}, []
        for literal, why in reversed(list(true.items())[len(self._known) :]):
            if literal in needed and why is not None:
                steps.append(Forced(literal, why))
                needed.update(-x for x in self.clauses[why])
        position = self._append(clause)
        self._events.append(Derived(position, steps[::-1], conflict))
        return self._settle([position])
