"""Inside the host: running a written proof, and noting its steps as data."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from functools import partial
from inspect import Parameter, signature
from types import FrameType
from typing import Any, TypedDict

from ewcheck.hosting.arguments import taking
from ewcheck.hosting.errors import Unusable
from ewcheck.user_claims.declared_terms import formula_of, type_name
from ewcheck.user_claims.term_data import UNKNOWNS, TermWriter
from ewlogic.logic.limits import checked_depth
from ewlogic.logic.terms import (
    Formula,
    Number,
    Term,
    Vertex,
    free_variables,
    is_whole,
    number,
    variable,
    variables_for,
)
from ewlogic.searching import outlines
from ewlogic.searching.goals import Goal
from ewlogic.searching.outlines import Move

# The kernel tests a lemma at all values of its variables, and each step may take a whole search.
MOST_VERTICES, MOST_STEPS = 8, 100


class WrittenStep(TypedDict):
    """An `outlines.Step`, with places in the table of terms."""

    move: Move
    place: str
    variables: list[int]
    terms: list[int]
    steps: list["WrittenStep"]


@dataclass
class _Noted:
    move: Move
    place: str
    variables: list[Term]
    terms: list[Term]
    steps: list["_Noted"] = field(default_factory=list)


class Proof:
    """The first parameter of a function that is marked with `@conjecture.proof`."""

    def __init__(self, then: Formula) -> None:
        self._goal = Goal((), (), then)
        self._steps: list[_Noted] = []
        self._count = 0
        self._unentered: _Noted | None = None
        # The user's own frames, whose variables say what the vertices are called.
        self._frames: dict[FrameType, None] = {}
        self._vertices: list[Term] = []

    def fix(self) -> Any:
        """Arbitrary vertices for the goal's `every`. Its premise is assumed."""
        new, after = self._entered()
        self._note("fix", new, [])
        self._move_to(after)
        return new[0] if len(new) == 1 else tuple(new)

    def induct(self, on: Callable[..., Any]) -> Any:
        """As `fix`, and the goal is assumed wherever `on` is smaller at its first vertex."""
        new, after = self._entered()
        if not new:
            raise Unusable("induct needs a goal that starts with every, and this one does not")
        spare, order = _order(on, new[0], "on")
        self._note("induct", new, [order], [*new[:1], *spare])
        self._move_to(after)
        return new[0] if len(new) == 1 else tuple(new)

    def suppose_not(self) -> None:
        """Assume that the goal is false. What remains is to find a contradiction."""
        self._note("suppose_not", [], [])
        self._move_to(outlines.refuted(self._goal))

    def have(self, formula: Formula) -> None:
        """A step, which the search must prove."""
        self._note("have", [], [_formula(formula, "have")])

    def show(self, formula: Formula) -> AbstractContextManager[None]:
        """A step, whose own proof is the block of the `with`."""
        step = self._note("show", [], [_formula(formula, "show")])
        self._unentered = step
        return self._block(step, formula)

    def case(self, condition: Formula) -> AbstractContextManager[None]:
        """The block of the `with` proves the goal under the condition."""
        step = self._note("case", [], [_formula(condition, "case")])
        self._unentered = step
        return self._block(step, self._goal.then)

    def pick(
        self, such_that: Callable[..., Formula], least: Callable[..., Any] | None = None
    ) -> Vertex:
        """A vertex with the property: any, or one at which `least` is least."""
        (x,), said = _applied(such_that, "pick", 1)
        spare, order = ([], None) if least is None else _order(least, x, "least")
        self._note("pick", [x, *spare], [said] if order is None else [said, order])
        self._move_to(Goal((*self._goal.variables, x), (), self._goal.then))
        return x

    def injection(
        self,
        source: Callable[..., Formula],
        target: Callable[..., Formula],
        related: Callable[..., Formula],
    ) -> None:
        """Each vertex of `source` is related to one of `target`, and no two to the same one."""
        (u, w), pair = _applied(related, "the third argument of injection", 2)
        sets = [
            _applied(x, "each set of injection", 1, [v])[1] for x, v in ((source, u), (target, w))
        ]
        self._note("injection", [u, w], [*sets, pair])

    def _entered(self) -> tuple[list[Any], Goal]:
        start, _ = outlines.opened(self._goal)
        new = [variable(Vertex, x.name) for x in outlines.bound_by(start.then)]
        after = outlines.fixed(start, new)
        if after.then is self._goal.then:
            raise Unusable(
                "the goal has no every and no premise at its start, so there is nothing to fix"
            )
        return new, after

    def _move_to(self, goal: Goal) -> None:
        if len(goal.variables) > MOST_VERTICES:
            raise Unusable(
                f"a proof may name at most {MOST_VERTICES} vertices at once; "
                "put some steps in a block of `with proof.show(...)`"
            )
        self._vertices += goal.variables
        self._goal = goal

    def _note(
        self, move: Move, variables: list[Any], terms: list[Term], own: list[Any] | None = None
    ) -> _Noted:
        self._require_entered()
        self._count += 1
        if self._count > MOST_STEPS:
            raise Unusable(
                f"a proof may have at most {MOST_STEPS} steps; "
                "state a part as a conjecture of its own"
            )
        known = frozenset([*self._goal.variables, *(variables if own is None else own)])
        for term in terms:
            checked_depth(term)
            for stray in free_variables(term, known):
                raise Unusable(
                    f"the vertex {self._named(stray).name} is not known here: "
                    "it belongs to another block"
                )
        caller = sys._getframe(2)
        self._frames[caller] = None
        place = f"{os.path.basename(caller.f_code.co_filename)}, line {caller.f_lineno}"
        self._steps.append(_Noted(move, place, variables, terms))
        self._name_vertices()
        return self._steps[-1]

    def _named(self, vertex: Term) -> Term:
        self._name_vertices()
        return vertex

    def _name_vertices(self) -> None:
        own = set(map(id, self._vertices))
        for frame in reversed(self._frames):
            for name, value in reversed(frame.f_locals.items()):
                if id(value) in own:
                    value.name = name

    @contextmanager
    def _block(self, step: _Noted, then: Formula) -> Iterator[None]:
        outer = self._goal, self._steps
        self._goal, self._steps, self._unentered = (
            Goal(self._goal.variables, (), then),
            step.steps,
            None,
        )
        yield
        self._require_entered()
        self._name_vertices()
        self._goal, self._steps = outer

    def _require_entered(self) -> None:
        if (step := self._unentered) is not None:
            raise Unusable(
                f"proof.{step.move} at {step.place} needs a block: "
                f"write `with proof.{step.move}(...):`"
            )


def _formula(given: object, where: str) -> Formula:
    if not isinstance(given, Formula):
        advice = "; put the lambda inside every or some" * callable(given)
        raise Unusable(f"{where} takes a formula, not {type_name(given)}{advice}")
    return given


def _applied(
    given: Any, where: str, arity: int, at: list[Vertex] | None = None
) -> tuple[list[Vertex], Formula]:
    example = "lambda v: ..." if arity == 1 else "lambda u, w: ..."
    if not callable(given) or len(variables := variables_for(Vertex, given)) != arity:
        raise Unusable(f"{where} takes a function such as {example}")
    if not isinstance(said := given(*(at or variables)), Formula):
        raise Unusable(f"the function for {where} should give a formula, not {type_name(said)}")
    return at or variables, said


def _order(given: Any, first: Vertex, keyword: str) -> tuple[list[Vertex], Term]:
    """A number at the first vertex, or that it comes before another one, which is given too."""
    spare = variables_for(Vertex, given)[1:] if callable(given) else []
    value = given(first, *spare) if callable(given) else None
    if value is first:
        spare = [variable(Vertex, "u")]
        return spare, first < spare[0]
    if not spare and (isinstance(value, Number) or is_whole(value)):
        return [], number(value)
    if len(spare) == 1 and isinstance(value, Formula):
        return spare, value
    raise Unusable(
        f"{keyword}= takes a number for each vertex, such as toppling(c), "
        "or an order, such as lambda u, v: u < v"
    )


def written_steps(
    function: Callable[..., Any], conjecture: Callable[..., Any], terms: TermWriter
) -> list[WrittenStep]:
    """The steps that the function takes towards the conjecture's formula."""
    first = next(iter(signature(function).parameters.values()), None)
    if first is None or first.name in UNKNOWNS or first.kind is Parameter.KEYWORD_ONLY:
        raise Unusable(
            f"its first parameter is the proof, as in def {function.__name__}(proof, ...)"
        )
    proof = Proof(formula_of(conjecture))
    if (result := taking(partial(function, proof), list(UNKNOWNS))(*UNKNOWNS.values())) is not None:
        raise Unusable(
            f"it should call the proof's methods and return nothing, "
            f"but it returns {type_name(result)}"
        )
    proof._require_entered()
    proof._name_vertices()

    def data(step: _Noted) -> WrittenStep:
        return WrittenStep(
            move=step.move,
            place=step.place,
            variables=list(map(terms.write, step.variables)),
            terms=list(map(terms.write, step.terms)),
            steps=list(map(data, step.steps)),
        )

    return list(map(data, proof._steps))
