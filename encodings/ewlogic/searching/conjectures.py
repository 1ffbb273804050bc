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
from ewlogic.searching.selection import ALL_LEMMAS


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
        found, name = self._lemma(), self._part.name
        is_taken = any(x.name == name for x in (*ALL_LEMMAS, *Argument((found,)).chain))
        part = replace(self._part, name=f"{name} (claim)") if is_taken else self._part
        return Argument((replace(found, part=part, parameters=None),))
