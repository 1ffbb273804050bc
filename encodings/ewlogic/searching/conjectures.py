"""A user's statement, and the proof that the search finds for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ewlogic.backends.solvers import Undecided
from ewlogic.logic.statements import Part
from ewlogic.proofs.kernel import Argument, Lemma
from ewlogic.searching.reuse import Earlier
from ewlogic.searching.search import Search


class Conjecture:
    """The search runs once, when it is first needed, and always ends the same way.

    Lemmas that it makes have brackets in their names, so that none is named like the paper's.
    """

    def __init__(self, part: Part, statement: str, earlier: Sequence[Conjecture] = ()) -> None:
        self._part, self._statement = part, statement
        self._earlier = [conjecture.as_earlier for conjecture in earlier]
        self.as_earlier: Earlier = Earlier(part, self._lemma)

    @cached_property
    def _found(self) -> Lemma | str:
        try:
            found = Search(self._part, self._earlier).run()
        except Undecided as advice:
            return str(advice)
        except OverflowError:
            return "its numbers are too large for the search"
        part = replace(found.part, name=f"{self._part.name} (conjecture)")
        return replace(found, statement=self._statement, part=part)

    def _lemma(self) -> Lemma:
        if isinstance(self._found, str):
            raise Undecided(self._found)
        return self._found

    @cached_property
    def argument(self) -> Argument:
        """The statement word for word, over lemmas that the kernel has yet to check.

        Raises `Undecided`, with advice, if no proof is found.
        """
        found = _without_name(self._lemma(), self._part.name, {})
        return Argument((replace(found, part=self._part, parameters=None),))


def _without_name(lemma: Lemma, name: str, done: dict[Lemma, Lemma]) -> Lemma:
    """The lemma, or a copy over a renamed one if the user has taken a name of the paper's."""
    if lemma not in done:
        under = {x.source for x in lemma.uses if isinstance(x.source, Lemma)}
        new = {x: y for x in under if (y := _without_name(x, name, done)) is not x}
        uses = tuple(replace(x, source=new[x.source]) if x.source in new else x for x in lemma.uses)
        part = replace(lemma.part, name=f"{name} (paper)") if lemma.name == name else lemma.part
        is_same = not new and part is lemma.part
        done[lemma] = lemma if is_same else replace(lemma, part=part, uses=uses)
    return done[lemma]
