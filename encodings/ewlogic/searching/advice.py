"""What a user is told when a goal is false, or stays open."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import Any

from ewlogic.backends.arrays import Arrays
from ewlogic.backends.ground import Grounder
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.functions import named, unknowns_in
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import Formula, Term
from ewlogic.models.views import Frame
from ewlogic.paper.families import VIEWS
from ewlogic.proofs.every_size import LARGEST_WITNESS, Values, has_model_at, model_at
from ewlogic.searching.asking import Effort, OutOfBudget, Prover
from ewlogic.searching.goals import Goal, goal_of, key_of, pieces
from ewlogic.searching.python_text import Unspeakable, Vocabulary, python_text
from ewlogic.searching.search import Search, goal_text
from ewlogic.searching.setting import Hypotheses

SIZES = range(1, LARGEST_WITNESS + 1)
# A hint is tested one size further than the samples that suggested it.
HINT_SIZES = range(1, LARGEST_WITNESS + 2)
MOST_CANDIDATES, LONGEST_HINT = 4, 1500


class Adviser:
    """`stated` are the steps and the conjectures that the user has written already."""

    def __init__(
        self, part: Part, hypotheses: Hypotheses, stated: Sequence[Formula], names: Vocabulary
    ) -> None:
        self._part, self._hypotheses, self._stated, self._names = part, hypotheses, stated, names

    def refuse_if_false(self, goal: Goal, place: str | None) -> None:
        for size in SIZES:
            if (values := model_at(size, self._part.hypotheses & ~goal.closed)) is not None:
                piece, at = next(self._failures(goal, size, values))
                if place is None:
                    said = f"it is false at size {size}, where this fails: {goal_text(piece)}"
                    raise Undecided(said)
                shown = Goal((), piece.guard[len(goal.guard) :], piece.then)
                raise Undecided(
                    f"{place}: this step is false at size {size}: {goal_text(shown)} fails "
                    f"{_object_text(self._part, size, values, at)}"
                )

    def _failures(
        self, goal: Goal, size: int, values: Values
    ) -> Iterator[tuple[Goal, dict[Term, int]]]:
        unknowns = unknowns_in(self._part.hypotheses & goal.closed)
        fixed = {f: _reader(values.get(f, {}), f.gives is Formula) for f in unknowns}
        world = Grounder(size, Arrays(), fixed)
        for piece in pieces(goal):
            for place in product(world.domain, repeat=len(piece.variables)):
                at = dict(zip(piece.variables, place, strict=True))
                if not world.value(piece.formula, at):
                    yield piece, at

    def advice(self, goal: Goal, search: Search, place: str | None) -> Undecided:
        piece = search.piece or goal
        own = set(goal.variables)
        shown = Goal(
            tuple(v for v in piece.variables if v not in own), _beyond(piece, goal), piece.then
        )
        if search.unproved:
            name = search.unproved[0]
            tip = f"The conjecture {name} would help, but is not proved: begin with that"
        elif hint := self._hint(goal, [*search.lacks[::-1], piece]):
            tip = f"This step would help, and holds up to size {HINT_SIZES[-1]}: proof.have({hint})"
        elif place is None:
            tip = "Try larger sizes, or write out steps towards it with @conjecture.proof"
        else:
            tip = "Try larger sizes, or write a step towards it"
        said = f"no proof was found of {goal_text(shown)}, though it holds up to size {SIZES[-1]}. "
        return Undecided(said + tip if place is None else f"{place}: {said}{tip}")

    def _hint(self, goal: Goal, candidates: Sequence[Goal]) -> str | None:
        """One that can be written where the goal stands, about its vertices and under its guard."""
        own = set(goal.variables)
        names = {v: v.name for v in goal.variables}
        known = {key_of(x) for x in self._stated}
        # The search splits what it is given, so a piece of the goal is nothing new to it.
        asked = [goal, *pieces(goal)]
        for lack in candidates[:MOST_CANDIDATES]:
            new = [v for v in lack.variables if v not in own]
            step = goal_of(new, _beyond(lack, goal), lack.then).closed
            whole = Goal(goal.variables, goal.guard, step)
            with suppress(Unspeakable, OutOfBudget, Undecided):
                text = python_text(step, self._names, names)
                is_new = key_of(step) not in known and not any(
                    _says_the_same(whole, x) for x in asked
                )
                if len(text) <= LONGEST_HINT and is_new and self._is_true(whole):
                    return text
        return None

    def _is_true(self, goal: Goal) -> bool:
        return not any(has_model_at(n, self._part.hypotheses & ~goal.closed) for n in HINT_SIZES)


def _beyond(inner: Goal, outer: Goal) -> tuple[Formula, ...]:
    known = set(map(key_of, outer.guard))
    return tuple(x for x in inner.guard if key_of(x) not in known)


def _says_the_same(a: Goal, b: Goal) -> bool:
    """By logic and the definitions alone."""
    if [x.key for x in pieces(a)] == [x.key for x in pieces(b)]:
        return True
    effort = Effort(200_000, tries_models=True)
    return all(
        Prover().needed(Goal((), (), y.closed), [x.closed], effort, range(1)) is not None
        for x, y in ((a, b), (b, a))
    )


def _reader(values: dict[Any, int], is_truth: bool) -> Any:
    return lambda *place: bool(values.get(place, 0)) if is_truth else values.get(place, 0)


def _object_text(part: Part, size: int, values: Values, at: dict[Term, int]) -> str:
    rows = tuple(v for (v,), is_row in sorted(values[named(row)].items()) if is_row)
    frame = Frame(size, rows)
    said = [f"on the shape {_listed(frame.lengths)}"]
    for view in VIEWS.values():
        if view.function in unknowns_in(part.hypotheses):
            read = [values.get(view.function, {}).get(place, 0) for place in view.places(frame)]
            said.append(f"{view.function.name} {_listed(view.decode(frame, read))}")
    text = ", with ".join([said[0], " and ".join(said[1:])] if said[1:] else said)
    vertices = ", ".join(f"{v.name} = {label}" for v, label in at.items())
    return f"{text}, at {vertices}" if vertices else text


def _listed(entries: Any) -> str:
    texts = list(map(str, sorted(entries) if isinstance(entries, frozenset) else entries))
    return ("/" if any(isinstance(x, str) for x in entries) else ",").join(texts) or "{}"
