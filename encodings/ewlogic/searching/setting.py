"""What a proof may start from: a conjecture's hypotheses, and what bears on one goal under them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ewlogic.lemmas.general.witnesses import letters_are_ordered
from ewlogic.lemmas.offers import Role, lemmas_for
from ewlogic.logic.functions import Defined, Function, named, unknowns_in
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import LAST, TRUE, Formula, Term, Vertex, all_of
from ewlogic.paper.objects import A2, A
from ewlogic.paper.sandpile import toppling
from ewlogic.proofs.kernel import Use
from ewlogic.searching.extremes import Order, orders_for
from ewlogic.searching.goals import (
    Goal,
    conjuncts,
    defined_by,
    goal_of,
    is_witness,
    mentioned,
    pieces,
    subterms,
)
from ewlogic.searching.guesses import Guess
from ewlogic.searching.injections import injections
from ewlogic.searching.merging import counted_together, merged, signed_parts
from ewlogic.searching.rounds import Round
from ewlogic.searching.samples import Samples
from ewlogic.searching.selection import (
    MAIN_LEMMAS,
    at_own_vertices,
    instances,
    layerings_in,
    pool_for,
    selected,
    theory,
)
from ewlogic.searching.sums import has_sum


class Hypotheses:
    """The last hypothesis of `part` is the premise that the user gave."""

    def __init__(self, part: Part, steps: Formula = TRUE) -> None:
        *family, self.premise = part.given
        kept = list(conjuncts(all_of(*family)))
        # A decoration of which nothing is said but its bound and normal form would only distract.
        for decoration in {A, A2}.difference(unknowns_in(all_of(self.premise, part.then, steps))):
            rest = [x for x in kept if decoration not in unknowns_in(x)]
            kept = rest if len(kept) - len(rest) <= 2 else kept
        self.given = (*kept, *conjuncts(self.premise))
        # Of the objects that meet the premise, and of all if that matters to the guesses.
        pinned = [*kept, *_pinning(part)]
        whole = all_of(self.premise, part.then, steps)
        self.samples = self.unconditioned = Samples(Part(part.name, [*pinned, self.premise], whole))
        if has_sum(self.premise):
            self.unconditioned = Samples(Part(part.name, pinned, whole))


def _pinning(part: Part) -> Iterator[Formula]:
    """An unknown that only a guard defines is sampled where that guard is met, not at random."""
    loose = set(unknowns_in(part.then)) - set(unknowns_in(part.hypotheses))
    for piece in pieces(Goal((), (), part.then)) if loose else ():
        guards = [x for x in piece.guard if defined_by(x) in loose]
        if guards:
            loose -= set(map(defined_by, guards))
            yield ~goal_of(piece.variables, guards, ~TRUE).closed


class Setting:
    """`more` are further formulas whose functions matter: written steps, or earlier conjectures."""

    def __init__(self, goal: Goal, hypotheses: Hypotheses, more: Sequence[Formula]) -> None:
        self.goal, self.hypotheses = goal, hypotheses
        self.terms = [goal.formula, *hypotheses.given, *more]
        self.tried: list[Round] = []

    @cached_property
    def samples(self) -> Samples:
        return self.hypotheses.samples.under(self.goal)

    @cached_property
    def pool(self) -> list[Function]:
        return pool_for(self.terms, self.samples)

    @cached_property
    def pointers(self) -> list[Use]:
        """The lemmas that name a vertex beside each of the goal's, such as its predecessor."""
        found = at_own_vertices(self.goal, self.pool, self.samples)
        return [
            use
            for use in found
            if use.arguments[-1] is not LAST and len(use.arguments) == len(use.functions) + 1
        ]

    @cached_property
    def layerings(self) -> list[Function]:
        return layerings_in(self.pool, self.samples)

    @cached_property
    def blocks(self) -> list[Function]:
        """The layerings, and the topplings that may leave vertices over."""
        toppled = [named(toppling(f)) for f in self.pool if self._is_heights(f)]
        return list(dict.fromkeys([*self.layerings, *[f for f in toppled if f in self.pool]]))

    @staticmethod
    def _is_heights(function: Function) -> bool:
        return function.takes == (Vertex,) and function.gives is not Formula

    @cached_property
    def main_lemmas(self) -> list[Use]:
        return list(selected(MAIN_LEMMAS, self.goal, self.pool, self.samples))

    @cached_property
    def general_lemmas(self) -> list[Use]:
        return list(theory(self.goal, self.pool, self.samples))

    @cached_property
    def block_lemmas(self) -> list[Use]:
        if not has_sum(self.goal.formula):
            return []
        lemmas = lemmas_for(Role.COUNTING_BLOCKS)
        return [x for lemma in lemmas for x in instances(lemma, self.blocks[:2], self.samples)]

    @cached_property
    def numbers_blocks(self) -> bool:
        """Whether the goal compares the number of a block with a count."""
        for part in (x for x in subterms(self.goal.formula) if x.op in ("equal", "at_most")):
            sides = [x for side in part.args for _, x in signed_parts(side)]
            others = [x for x in sides if not self._is_block_number(x)]
            if len(others) < len(sides) and any(map(has_sum, others)):
                return True
        return False

    def _is_block_number(self, term: Term) -> bool:
        """That of a vertex, or one that is defined from the blocks alone, such as the largest."""
        if term.op != "apply":
            return False
        function, *vertices = term.args
        given = function.parameters[:1] if isinstance(function, Defined) and not vertices else ()
        return not {function, *given}.isdisjoint(self.blocks)

    @cached_property
    def words(self) -> list[Order]:
        found = instances(letters_are_ordered, self.pool, self.samples)
        return [Order(relation=use.functions[0], helpers=(use,)) for use in found][:2]

    @cached_property
    def orders(self) -> list[Order]:
        return orders_for(self.goal, self.blocks, self.words)

    @cached_property
    def plans(self) -> list[Guess]:
        """For the comparisons of sums and of counts."""
        named_here = [f for term in self.terms for f in mentioned(term) if not is_witness(f)]
        relations = [
            f
            for f in dict.fromkeys(named_here)
            if (f.takes, f.gives) == ((Vertex, Vertex), Formula)
        ]
        known, words = self.hypotheses, [order.relation for order in self.words]
        return [
            *merged(
                self.goal, known.premise, self.blocks, relations, known.samples, known.unconditioned
            ),
            *counted_together(self.goal, known.samples),
            *injections(self.goal, self.blocks, relations, words, known.samples),
        ]
