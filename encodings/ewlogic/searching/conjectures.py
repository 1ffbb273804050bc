"""A user's statement, and the proof that is found for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ewlogic.backends.solvers import Undecided
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import for_all
from ewlogic.paper.notation import term_text
from ewlogic.proofs.kernel import Argument, Lemma
from ewlogic.searching.goals import STEP
from ewlogic.searching.outlines import Outline
from ewlogic.searching.python_text import Vocabulary
from ewlogic.searching.reuse import Earlier
from ewlogic.searching.written import Filling


class Conjecture:
    """The search runs once, when it is first needed, and always ends the same way.

    Lemmas that it makes have brackets in their names, so that none is named like the paper's.
    A hint is worded with the names of the `vocabulary`.
    """

    def __init__(
        self,
        part: Part,
        statement: str,
        earlier: Sequence[Conjecture] = (),
        outline: Outline | None = None,
        vocabulary: Vocabulary | None = None,
    ) -> None:
        self.part, self._statement = part, statement
        self.earlier = earlier
        self._outline, self._vocabulary = outline, vocabulary or {}
        self.as_earlier: Earlier = Earlier(part, self.lemma)

    @cached_property
    def _found(self) -> Lemma | str:
        try:
            earlier = [conjecture.as_earlier for conjecture in self.earlier]
            found = Filling(self.part, earlier, self._outline, self._vocabulary).lemma()
        except Undecided as advice:
            return str(advice)
        except OverflowError:
            return "its numbers are too large for the search"
        name = self.part.name
        whole = replace(
            found, statement=self._statement, part=replace(found.part, name=f"{name} (conjecture)")
        )
        steps = [x for x in _under(whole, {}) if x.name == STEP]
        return _renamed(whole, {x: f"{name} (step {k})" for k, x in enumerate(steps, 1)}, {})

    def lemma(self) -> Lemma:
        """Raises `Undecided`, with advice, if no proof is found."""
        if isinstance(self._found, str):
            raise Undecided(self._found)
        return self._found

    @property
    def argument(self) -> Argument:
        return argument_of([self])


def argument_of(conjectures: Sequence[Conjecture]) -> Argument:
    """The statements word for word, over lemmas that the kernel has yet to check."""
    found, taken = [x.lemma() for x in conjectures], {x.part.name for x in conjectures}
    under = {x for lemma in found for x in _under(lemma, {})}
    names, done = {x: f"{x.name} (paper)" for x in under if x.name in taken}, dict[Lemma, Lemma]()
    return Argument(
        tuple(
            replace(_renamed(lemma, names, done), part=conjecture.part, parameters=None)
            for lemma, conjecture in zip(found, conjectures, strict=True)
        )
    )


def _under(lemma: Lemma, found: dict[Lemma, None]) -> dict[Lemma, None]:
    """It and the lemmas under it, each after those that it uses."""
    if lemma not in found:
        for use in lemma.uses:
            if isinstance(use.source, Lemma):
                _under(use.source, found)
        found[lemma] = None
    return found


def _renamed(lemma: Lemma, names: dict[Lemma, str], done: dict[Lemma, Lemma]) -> Lemma:
    """The lemma, or a copy if it or one under it gets a new name."""
    if lemma not in done:
        under = {x.source for x in lemma.uses if isinstance(x.source, Lemma)}
        new = {x: y for x in under if (y := _renamed(x, names, done)) is not x}
        uses = tuple(replace(x, source=new[x.source]) if x.source in new else x for x in lemma.uses)
        part = replace(lemma.part, name=names[lemma]) if lemma in names else lemma.part
        is_same = not new and part is lemma.part
        done[lemma] = (
            lemma if is_same else replace(lemma, statement=_stated(lemma), part=part, uses=uses)
        )
    return done[lemma]


def _stated(lemma: Lemma) -> str:
    """A step whose statement is a general sentence also says which counts it is about."""
    if lemma.name != STEP or not lemma.statement.endswith("."):
        return lemma.statement
    formula = term_text(for_all(lemma.variables, lemma.part.then))
    return f"{lemma.statement} Here: {' '.join(formula.split())}"
