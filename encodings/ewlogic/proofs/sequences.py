"""Proofs about runs: an invariant, a falling measure, and chains of what these give.

As in the kernel, a proof hands in no formula to be assumed. Each rule works out its own conclusion,
and the first-order lemmas on which that rests. A theorem is proved when those lemmas are.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from inspect import getdoc
from typing import Any, ClassVar, final

from ewlogic.logic.functions import (
    Ambient,
    Defined,
    Function,
    Parameters,
    Unknown,
    functions_in,
    named,
    substitute,
    with_parameters,
)
from ewlogic.logic.sequences import (
    Step,
    conjuncts,
    ends,
    is_first_order,
    is_sequence,
    leads,
    opened,
    there_are,
)
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import Formula, Number, Term, all_of, checked, require_closed
from ewlogic.proofs.kernel import Argument, Lemma, Use

Functions = tuple[Function, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class Reasons:
    """What a first-order lemma may use, as in a `Proof`."""

    by: Sequence[Use] = ()
    unfold: Sequence[Callable[..., object]] = ()

    def lemma(self, name: str, says: str, given: Iterable[Formula], then: Formula) -> Lemma:
        part = Part(name, tuple(given), then)
        if not is_first_order(part.formula):
            raise TypeError(f"{name} has a statement about runs inside a formula")
        return Lemma(says, part, tuple(self.by), frozenset(d.__name__ for d in self.unfold))


@dataclass(frozen=True, eq=False)
class Kept(Reasons):
    """`holds` speaks of a state, and passes to the next one if the ghosts get new values."""

    holds: Formula
    ghosts: Mapping[Any, Any]


@dataclass(frozen=True, eq=False)
class Falling(Reasons):
    """Each step keeps `holds` and lowers the measure. Unless `finished`, `successor` is a step."""

    holds: Formula
    # Never negative, and compared like words in a dictionary.
    measure: Sequence[Number]
    finished: Formula
    successor: Sequence[Any]


@dataclass(frozen=True, eq=False)
class Apply(Reasons):
    """A theorem at some functions, with new unknowns for its witnesses."""

    theorem: Theorem
    arguments: Sequence[Any]
    obtains: Sequence[Any] = ()


class Theorem:
    """`part` holds for all `unknowns`, once `lemmas` and the theorems in `sources` are proved."""

    part: Part
    unknowns: Functions
    lemmas: tuple[Lemma, ...]
    sources: tuple[Theorem, ...] = ()

    def __call__(self, *arguments: Any, **more: Any) -> Apply:
        return Apply(self, arguments, **more)


class _Rule(Theorem):
    """The last parameters of `source` are a state and the state after it."""

    def __init__(self, step: Step, width: int, source: Callable[..., Any]) -> None:
        parameters = Parameters(source)
        self.name, self.doc = source.__name__, " ".join((getdoc(source) or "").split())
        if parameters.variables or len(parameters.unknowns) < 2 * width:
            raise TypeError(f"{self.name} must take only functions, and two states last")
        self.all = tuple(parameters.unknowns)
        self.before, self.after = self.all[-2 * width : -width], self.all[-width:]
        self.sequence = leads(step, self.before, self.after)
        self.step: Defined = self.sequence.args[0]
        self.onwards = dict(zip(self.before, self.after, strict=True))

    def _require_one_state(self, *things: Term | Function) -> None:
        _require_known(self.name, things, self.all[: -len(self.after)])


@final
class Invariance(_Rule):
    """What each step keeps, each finite sequence of steps keeps."""

    def __init__(self, step: Step, width: int, source: Callable[..., Kept]) -> None:
        super().__init__(step, width, source)
        kept = source(*self.all)
        self.holds = kept.holds
        self.ghosts = _binding(self.name, _unknowns(kept.ghosts), kept.ghosts.values())
        if not set(self.ghosts) <= set(self.all[: -2 * width]):
            raise TypeError(f"a ghost of {self.name} must be a parameter outside the states")
        self._require_one_state(kept.holds)
        _require_known(self.name, self.ghosts.values(), self.all)
        then = substitute(kept.holds, self.onwards | self.ghosts)
        self.lemmas = (kept.lemma(self.name, self.doc, [kept.holds, self.step()], then),)
        last: dict[Function, Function] = {
            g: Unknown(f"last_{g.name}", g.takes, g.gives) for g in self.ghosts
        }
        at_last = there_are(list(last.values()), substitute(kept.holds, self.onwards | last))
        self.unknowns, self.part = self.all, Part(self.name, [kept.holds, self.sequence], at_last)


@final
class Descent(_Rule):
    """If each step lowers a tuple of natural numbers, in dictionary order, every run ends.

    If each unfinished state has a step, some run then reaches a finished one.
    """

    def __init__(self, step: Step, width: int, source: Callable[..., Falling]) -> None:
        super().__init__(step, width, source)
        falling = source(*self.all)
        self.holds, self.finished = falling.holds, falling.finished
        self.measure = tuple(checked(Number, x) for x in falling.measure)
        self.successor = _binding(self.name, self.after, falling.successor)
        self._require_one_state(self.holds, self.finished, *self.measure, *self.successor.values())
        still_holds = substitute(self.holds, self.onwards)
        lower = _is_lower([substitute(x, self.onwards) for x in self.measure], self.measure)
        self.lemmas = (
            falling.lemma(self.name, self.doc, [self.holds, self.step()], still_holds & lower),
            falling.lemma(
                f"{self.name} (progress)",
                "There is a step from every state that is not finished.",
                [self.holds, ~self.finished],
                substitute(self.step(), self.successor),
            ),
        )
        is_finished = substitute(self.finished, self.onwards)
        then = there_are(
            self.after, ends(step, self.before), self.sequence, is_finished, still_holds
        )
        self.unknowns, self.part = self.all[:-width], Part(self.name, [self.holds], then)


def _is_lower(new: Sequence[Number], old: Sequence[Number]) -> Formula:
    if not new:
        return ~all_of()
    falls = (new[0] < old[0]) | _is_lower(new[1:], old[1:])
    return all_of(new[0] >= 0, new[0] <= old[0], falls)


@final
class Derivation(Theorem):
    """Applies theorems in turn, each to what is known by then, and then names the witnesses.

    A formula that a step needs becomes a lemma. A run that it needs must be known word for word.
    """

    def __init__(
        self,
        part: Part,
        unknowns: Sequence[Any],
        steps: Sequence[Apply],
        witnesses: Sequence[Any] = (),
        **reasons: Any,
    ) -> None:
        self.part, self.unknowns, self.steps = part, _unknowns(unknowns), tuple(steps)
        self.sources = tuple(_trusted(step.theorem) for step in self.steps)
        bound, then = opened(part.then)
        _require_known(part.name, part.given, self.unknowns)
        _require_known(part.name, then, _unknowns([*self.unknowns, *bound]))
        # What each step, and at last the conclusion, needs; and what each step gives.
        self.needs: list[tuple[Formula, ...]] = []
        self.gives: list[tuple[Formula, ...]] = []
        self.lemmas, scope = (), self.unknowns
        for index, step in enumerate(self.steps, 1):
            theorem = step.theorem
            actual = _binding(theorem.part.name, theorem.unknowns, step.arguments)
            _require_known(part.name, actual.values(), scope)
            says = f"The hypotheses of {theorem.part.name} are met."
            self._need(f"{part.name}, step {index}", says, step, theorem.part.given, actual)
            scope = _unknowns([*scope, *step.obtains])
            found, gives = opened(theorem.part.then)
            actual |= _binding(theorem.part.name, found, step.obtains)
            self.gives.append(tuple(substitute(x, actual) for x in gives))
        self.witnesses = _binding(part.name, bound, witnesses)
        _require_known(part.name, self.witnesses.values(), scope)
        says = "The conclusion follows from what the steps give."
        self._need(part.name, says, Reasons(**reasons), then, self.witnesses)

    def _need(
        self,
        name: str,
        says: str,
        reasons: Reasons,
        wanted: Iterable[Formula],
        actual: Mapping[Function, Function],
    ) -> None:
        needed = tuple(substitute(x, actual) for x in conjuncts(*wanted))
        known = [*conjuncts(*self.part.given), *(x for gives in self.gives for x in gives)]
        for sequence in filter(is_sequence, needed):
            if not any(is_same_sequence(sequence, other) for other in known):
                said = f"{sequence.op} {sequence.args[0]}"
                raise TypeError(f"{name} needs a run that is not known: {said}")
        given, then = ([x for x in xs if not is_sequence(x)] for xs in (known, needed))
        self.needs.append(needed)
        self.lemmas += (reasons.lemma(name, says, given, all_of(*then)),)


def is_same_sequence(one: Formula, other: Formula) -> bool:
    return one.op == other.op and one.args[0] is other.args[0]


def _trusted(theorem: Theorem) -> Theorem:
    if type(theorem) not in (Invariance, Descent, Derivation):
        raise TypeError(f"{theorem!r} does not come from a rule")
    return theorem


def _unknowns(candidates: Iterable[object]) -> Functions:
    """Unknowns that can be quantified together: all different, and not the shape."""
    found = tuple(map(named, candidates))
    for index, function in enumerate(found):
        if type(function) is not Unknown or function in found[:index]:
            raise TypeError(f"{function} is not a new unknown")
    return found


def _binding(owner: str, formal: Functions, given: Iterable[object]) -> dict[Function, Function]:
    actual = tuple(map(named, given))
    if [(f.takes, f.gives) for f in formal] != [(f.takes, f.gives) for f in actual]:
        raise TypeError(f"{list(actual)} do not fit {list(formal)} of {owner}")
    return dict(zip(formal, actual, strict=True))


def _require_known(owner: str, things: Iterable[Term | Function], known: Functions) -> None:
    for thing in things:
        if isinstance(thing, Term):
            require_closed(owner, thing, ())
        for used in with_parameters(functions_in(thing) if isinstance(thing, Term) else [thing]):
            if not (isinstance(used, Defined | Ambient) or used in known):
                raise TypeError(f"{owner} cannot speak of {used} here")


def invariant(step: Step, width: int = 1) -> Callable[[Callable[..., Kept]], Invariance]:
    """For states of `width` functions."""
    return lambda source: Invariance(step, width, source)


def descent(step: Step, width: int = 1) -> Callable[[Callable[..., Falling]], Descent]:
    """For states of `width` functions."""
    return lambda source: Descent(step, width, source)


class SequenceArgument(Argument):
    """A claim about runs. Its parts are those of `theorems`, and its goals all their lemmas."""

    fits_one_size: ClassVar[bool] = False

    def __init__(self, *theorems: Theorem) -> None:
        ordered: dict[Theorem, None] = {}

        def visit(theorem: Theorem) -> None:
            for source in _trusted(theorem).sources:
                visit(source)
            ordered[theorem] = None

        for theorem in theorems:
            visit(theorem)
        self.theorems = theorems
        # Every theorem under the claim, each after those that it applies.
        self.derivation = tuple(ordered)
        super().__init__(tuple(lemma for theorem in ordered for lemma in theorem.lemmas))

    @property
    def rules(self) -> dict[str, str]:
        """What is trusted beyond the lemmas, by name."""
        used = [type(theorem) for theorem in self.derivation if isinstance(theorem, _Rule)]
        return {rule.__name__.lower(): " ".join((getdoc(rule) or "").split()) for rule in used}

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple(theorem.part for theorem in self.theorems)
