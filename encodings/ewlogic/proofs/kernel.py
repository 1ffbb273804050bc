"""Lemmas, and what a lemma may use: definitions, the listed facts and earlier lemmas.

A proof never hands in a formula to be assumed. It names a source and arguments, and the kernel
works out the formula. A lemma is built from finished lemmas only, so no chain can be circular.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from inspect import getdoc
from typing import Any, ClassVar, get_args, get_type_hints

from ewlogic.backends.quantified import Problem
from ewlogic.logic.functions import (
    Defined,
    Function,
    Parameters,
    Sorts,
    named,
    sorts_of,
    substitute,
)
from ewlogic.logic.statements import Part, is_ferrers
from ewlogic.logic.terms import (
    SIZE,
    Formula,
    Number,
    Term,
    Vertex,
    checked,
    for_all,
    instantiate,
    let,
    require_closed,
    variable,
    variables_for,
)
from ewlogic.proofs.facts import FACTS
from ewlogic.proofs.sharing import SharingProblem
from ewlogic.proofs.unfolding import Unfolding, unfolding_of


class Abstraction:
    """A Python function, read once as a term.

    A fact applies its arguments many times. Were they called anew, each call could mean
    something else.
    """

    def __init__(self, source: Callable[..., Term], takes: Sorts, gives: type[Term]) -> None:
        self.takes, self.variables = takes, [variable(sort) for sort in takes]
        self.body = checked(gives, source(*self.variables))

    def __call__(self, *args: Term) -> Term:
        return instantiate(self.body, dict(zip(self.variables, args, strict=True)))


@dataclass(frozen=True, eq=False)
class Use:
    """A lemma, a fact, or one step of a process, at some arguments, for all `variables`."""

    source: Lemma | Callable[..., Formula] | Defined
    arguments: tuple[Any, ...]
    variables: tuple[Term, ...] = ()

    def __post_init__(self) -> None:
        is_process = isinstance(self.source, Defined) and self.source.start is not None
        is_fact = any(self.source is listed for listed in FACTS)
        if not (is_process or is_fact or type(self.source) is Lemma):
            raise TypeError(f"{self.source!r} is not a lemma, a listed fact or a process")

    @property
    def functions(self) -> tuple[Function, ...]:
        return tuple(arg for arg in self.arguments if isinstance(arg, Function))

    @property
    def name(self) -> str:
        source = self.source
        return source.name if isinstance(source, Lemma | Defined) else source.__name__

    @cached_property
    def fact_arguments(self) -> list[Abstraction | Term]:
        kinds = [kind for name, kind in get_type_hints(self.source).items() if name != "return"]
        if len(kinds) != len(self.arguments):
            raise TypeError(f"{self.name} takes {len(kinds)} arguments, not {len(self.arguments)}")
        return [
            Abstraction(given, *sorts_of(kind)) if get_args(kind) else checked(kind, given)
            for kind, given in zip(kinds, self.arguments, strict=True)
        ]

    @cached_property
    def formula(self) -> Formula:
        if isinstance(self.source, Lemma):
            body = self.source.instance(self.arguments)
        elif isinstance(self.source, Defined):
            body = _at(self.source.variables, self.arguments, step_equation(self.source))
        else:
            body = self.source(*self.fact_arguments)
        return for_all(self.variables, body)


def step_equation(process: Defined) -> Formula:
    """The process one round after its first variable."""
    previous, *rest = process.variables
    following = process(checked(Number, previous) + 1, *rest)
    return checked(Formula, following.iff(process.body))


def _at(variables: Sequence[Term], terms: Sequence[Term], body: Formula) -> Formula:
    """What holds for all `variables`, with the first of them at `terms`."""
    if len(terms) > len(variables):
        raise TypeError(f"{len(terms)} vertices and rounds are given for {len(variables)}")
    # The terms may mention the very variables that they replace.
    fresh = [variable(type(old), old.name) for old in variables]
    body = instantiate(body, dict(zip(variables, fresh, strict=True)))
    body = for_all(fresh[len(terms) :], body)
    for new, term in zip(fresh, terms, strict=False):
        body = let(new, term, body)
        if isinstance(term, Number):
            body = ((term >= 0) & (term <= SIZE)).implies(body)
    return body


def fact(source: Callable[..., Formula], *arguments: Any) -> Use:
    return Use(source, arguments)


def step(process: Callable[..., Formula], r: Number) -> Use:
    """The definition of a process at round r + 1."""
    return Use(named(process), (r,))


def each(use: Callable[..., Use]) -> Use:
    """A use for all vertices."""
    variables = tuple(variables_for(Vertex, use))
    inner = use(*variables)
    return replace(inner, variables=variables + inner.variables)


@dataclass(frozen=True, eq=False)
class Proof:
    given: Sequence[Formula]
    then: Formula
    by: Sequence[Use] = ()
    # The definitions whose equations the prover is given, besides those that it always is.
    unfold: Sequence[Callable[..., object]] | None = None


@dataclass(frozen=True, eq=False)
class Lemma:
    statement: str
    part: Part
    uses: tuple[Use, ...]
    unfold: frozenset[str] | None = None
    # Its vertex and round parameters are arbitrary in its proof, and universal in its uses.
    parameters: Parameters | None = field(default=None, repr=False)
    # Whether its proof turns on quantified formulas that stand in it more than once.
    shares: bool = False

    def __post_init__(self) -> None:
        if any(type(use) is not Use for use in self.uses):
            raise TypeError(f"{self.name} may use only lemmas, listed facts and definitions")
        require_closed(self.name, self.part.formula, self.variables)

    @property
    def name(self) -> str:
        return self.part.name

    @property
    def variables(self) -> list[Term]:
        return self.parameters.variables if self.parameters else []

    def binding(self, functions: Sequence[object]) -> dict[Function, Function]:
        return self.parameters.bind(functions) if self.parameters else {}

    def __call__(self, *arguments: Any) -> Use:
        """This lemma at some functions, then at vertices and rounds; the rest stay universal."""
        return Use(self, arguments)

    def instance(self, arguments: Sequence[Any]) -> Formula:
        split = len(self.parameters.unknowns) if self.parameters else 0
        formula = substitute(self.part.formula, self.binding(arguments[:split]))
        return _at(self.variables, arguments[split:], formula)

    def obligation(self) -> str:
        """SMT-LIB text that is unsatisfiable only if the lemma follows from what it uses."""
        problem = (SharingProblem if self.shares else Problem)(self.unfolds)
        for arbitrary in self.variables:
            problem.fix(arbitrary)
        for use in self.uses:
            require_closed(f"{use.name}, in {self.name},", use.formula, self.variables)
            problem.require(f"by {use.name}", use.formula)
        problem.require("given", self.part.hypotheses)
        problem.require("the conclusion fails", ~self.part.then)
        return problem.text()

    def unfolds(self, function: Defined) -> bool:
        when = unfolding_of(function.definition)
        if self.unfold is None:
            return when is not Unfolding.IF_LISTED
        is_notation = when is Unfolding.ALWAYS or function is is_ferrers().args[0]
        return is_notation or function.definition.name in self.unfold


def lemma(source: Callable[..., Proof]) -> Lemma:
    """A lemma from a function that gives its proof. The annotations give the sorts."""
    parameters = Parameters(source)
    proof = source(*parameters.all)
    return Lemma(
        " ".join((getdoc(source) or "").split()),
        Part(source.__name__, tuple(proof.given), proof.then),
        tuple(proof.by),
        None if proof.unfold is None else frozenset(d.__name__ for d in proof.unfold),
        parameters,
    )


@dataclass(frozen=True, eq=False)
class Argument:
    """A claim as formulas. Each goal's `part` is one part of the claim, word for word."""

    goals: tuple[Lemma, ...]
    # Whether "the claim fails at size n" is a finite formula, so that a SAT solver can take it.
    fits_one_size: ClassVar[bool] = True

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple(goal.part for goal in self.goals)

    @cached_property
    def chain(self) -> list[Lemma]:
        """Every lemma under the claim, each after those that it uses, the goals included."""
        ordered: dict[str, Lemma] = {}

        def visit(current: Lemma) -> None:
            if current.name not in ordered:
                for use in current.uses:
                    if isinstance(use.source, Lemma):
                        visit(use.source)
            if ordered.setdefault(current.name, current) is not current:
                raise ValueError(f"two lemmas are named {current.name}")

        for goal in self.goals:
            visit(goal)
        return list(ordered.values())


def argument(
    parts: Sequence[Part], *uses: Iterable[Use], unfold: Sequence[Callable[..., object]] = ()
) -> Argument:
    """The parts of a claim, each with the uses from which it follows."""
    names = frozenset(definition.__name__ for definition in unfold)
    return Argument(
        tuple(
            Lemma("A part of the claim itself.", part, tuple(by), names)
            for part, by in zip(parts, uses, strict=True)
        )
    )
