"""What a file states, and how each statement follows from its lemmas."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import reduce, singledispatch

from ewlogic.backends.layout import BREAK, Group, joined
from ewlogic.coq.axioms import lemma_unknowns, unknowns_of
from ewlogic.coq.names import identifier
from ewlogic.coq.sheet import Locals, Sheet
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import TRUE
from ewlogic.proofs.kernel import Argument, Lemma


class Proposition(ABC):
    """One thing that is said of the shape `F`. Its name in the file is `sheet.names[self]`."""

    name: str
    doc: str = ""
    # The first-order lemmas that `proof` cites, each under `sheet.names[lemma]`.
    lemmas: Sequence[Lemma] = ()
    # Parts whose hypotheses must be shown to have an instance.
    premises: Sequence[Part] = ()
    # Files of the library that `statement` and `proof` need. Those of a proof follow the lemmas.
    stated_with: Sequence[str] = ()
    proved_with: Sequence[str] = ()

    @abstractmethod
    def statement(self, sheet: Sheet) -> Group:
        """A `Prop`."""

    @abstractmethod
    def proof(self, sheet: Sheet) -> str:
        """Tactics, with the shape in the context as `F'`. It may add to `sheet.paragraphs`."""


def quantified(word: str, binders: Group, body: Group) -> Group:
    return Group(f"{word} ", binders, ",", BREAK, body) if binders.flat else body


def cited(lemma: Lemma, sheet: Sheet, scope: Locals, hypotheses: Sequence[str]) -> str:
    """A term for the conclusion of a lemma with no variables, from one for each hypothesis."""
    functions = [scope[unknown] for unknown in lemma_unknowns(lemma)]
    premise = reduce(lambda a, b: f"(conjoin {a} {b})", hypotheses)
    return f"(detach ({sheet.names[lemma]} F' {' '.join(functions)}) {premise})"


class PartOfClaim(Proposition):
    def __init__(self, goal: Lemma) -> None:
        if goal.variables:
            raise ValueError(f"{goal.name} has variables of its own, so it is no part of a claim")
        self._goal, self.name = goal, goal.name
        self.lemmas, self.premises = [goal], [goal.part]

    def statement(self, sheet: Sheet) -> Group:
        part = self._goal.part
        sheet.define_for(part.formula)
        scope, binders = sheet.bind(unknowns_of(part.formula), {})
        chain = [*[x for x in part.hypotheses.args if x is not TRUE], part.then]
        return quantified(
            "forall", binders, joined([sheet.formula(x, scope) for x in chain], BREAK, "-> ")
        )

    def proof(self, sheet: Sheet) -> str:
        scope: Locals = {unknown: f"u'{k}" for k, unknown in enumerate(lemma_unknowns(self._goal))}
        given = self._goal.part.hypotheses.args
        hypotheses = ["(eq_refl true)" if x is TRUE else f"h'{k}" for k, x in enumerate(given)]
        names = " ".join([*scope.values(), *[x for x in hypotheses if x.startswith("h")]])
        return f"intros {names}. exact {cited(self._goal, sheet, scope, hypotheses)}."


class Theorem:
    """That its propositions hold on every shape."""

    def __init__(self, name: str, doc: str, propositions: Sequence[Proposition]) -> None:
        self.name, self.doc, self.propositions = identifier(name), doc, propositions


@singledispatch
def propositions_of(argument: Argument) -> Sequence[Proposition]:
    """The parts of a claim. A kind of argument with statements of its own registers here."""
    if argument.parts != tuple(goal.part for goal in argument.goals):
        raise TypeError(f"the goals of a {type(argument).__name__} are not the parts of its claim")
    return [PartOfClaim(goal) for goal in argument.goals]
