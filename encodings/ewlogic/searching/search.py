"""From a statement to lemmas: split it, and offer Z3 more and more for each piece."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice, takewhile

from ewlogic.backends.solvers import Undecided
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import Formula, Vertex, all_of, for_all, some
from ewlogic.paper.notation import term_text
from ewlogic.proofs import facts
from ewlogic.proofs.every_size import LARGEST_WITNESS
from ewlogic.proofs.kernel import Lemma, Use
from ewlogic.searching.asking import Effort, OutOfBudget, Prover
from ewlogic.searching.extremes import extremes, induction
from ewlogic.searching.goals import Existing, Goal, conjuncts, key_of, meaning, pieces
from ewlogic.searching.guesses import Guess, guesses, one_or_more
from ewlogic.searching.reuse import Earlier, relevant
from ewlogic.searching.rounds import GUESSING, MODELS, QUICK, THOROUGH, WITHOUT_GUESSES, Round
from ewlogic.searching.samples import Samples
from ewlogic.searching.selection import layerings_in, pool_for, selected
from ewlogic.searching.sums import Sum, Sums, has_sum

# How deep guesses may stand on guesses, and how often a round is tried, each time without
# something that could not be proved.
DEPTH, TRIES = 3, 4
MOST_EXTREMES = 2


@dataclass(frozen=True, eq=False)
class _Offer:
    """A formula that Z3 may assume. `earn` gives its use, proving it first if need be."""

    formula: Formula
    earn: Callable[[], Use | None]
    # What is missing if that fails: a step, or the conjecture with this name.
    lack: Goal | str = ""


def _at_hand(use: Use) -> _Offer:
    return _Offer(use.formula, lambda: use)


def _members(counted: Sum, sums: Sums, is_in_full: bool) -> _Offer:
    """That a count is positive just when its set has a member.

    Said of a set for each vertex, this leads from member to member without end. So unless the
    set is the goal's own, Z3 hears only that a member makes the count positive.
    """
    use, number = sums.cite(facts.positive_count, counted), counted.term
    if is_in_full or not use.variables or key_of(number) in sums.of_goal:
        return _at_hand(use)
    half = (number >= 0) & some(counted).implies(number > 0)
    return _Offer(for_all(use.variables, half), lambda: use)


class Search:
    """The last hypothesis of `part` is the premise that the user gave."""

    def __init__(self, part: Part, earlier: Sequence[Earlier]) -> None:
        self._part, self._earlier = part, earlier
        self._given = conjuncts(all_of(*part.given))
        # The objects that meet the premise, and all of them if that matters to the guesses.
        self._samples = self._all = Samples(part)
        if has_sum(part.given[-1]):
            self._all = Samples(Part(part.name, part.given[:-1], part.formula))
        self._prover = Prover()
        self._solved: dict[Hashable, Lemma] = {}
        # Deeper down a goal gets less effort, so it is not tried there again.
        self._tried_at: dict[Hashable, int] = {}
        self._guessed: dict[Hashable, Lemma | None] = {}
        self._steps = 0
        # The piece of the statement that is being tried, and what would have settled it.
        self._piece = Goal((), (), part.then)
        self._lacks: list[Goal | str] = []

    def run(self) -> Lemma:
        """The statement, with only the hypotheses that it needs. Raises `Undecided` with advice."""
        whole, samples = self._piece, self._samples
        if not len(samples.sizes):
            raise Undecided(f"vacuous: its premise is never met up to size {LARGEST_WITNESS}")
        if (size := samples.fails_at(whole.then)) is not None:
            false = next(x for x in pieces(whole) if samples.fails_at(x.closed) == size)
            raise Undecided(f"it is false at size {size}, where this fails: {_text(false)}")
        with suppress(OutOfBudget):
            if found := self._solve(whole, 0):
                return found
        raise Undecided(
            f"no proof was found of {_text(self._piece)}, though it holds on the objects tried, "
            f"up to size {LARGEST_WITNESS}. {self._advice()}"
        )

    def _advice(self) -> str:
        if names := [lack for lack in self._lacks if isinstance(lack, str)]:
            return f"The conjecture {names[0]} would help, but is not proved: begin with that"
        steps = [_text(lack) for lack in self._lacks if isinstance(lack, Goal)]
        if steps := [step for step in steps if step != _text(self._piece)]:
            return f"It would help to state this as an earlier conjecture: {min(steps, key=len)}"
        return "Try larger sizes, or state a step towards it as an earlier conjecture"

    def _solve(self, goal: Goal, depth: int) -> Lemma | None:
        if goal.key not in self._solved and depth < self._tried_at.get(goal.key, DEPTH + 1):
            self._tried_at[goal.key] = depth
            if found := self._split(goal, depth):
                self._solved[goal.key] = found
        return self._solved.get(goal.key)

    def _split(self, goal: Goal, depth: int) -> Lemma | None:
        if depth == 0:
            self._piece, self._lacks = goal, []
        parts = list(pieces(goal))
        is_whole = [x.key for x in parts] == [goal.key]
        goal = parts[0] if is_whole else goal
        # A single piece is its goal over again, and only worth a try for a shorter proof.
        is_worth_a_try = is_whole or parts[1:] or goal.then is self._part.then
        if is_worth_a_try and (found := self._try(goal, QUICK, depth)):
            return found
        effort = MODELS
        if is_whole:
            if not isinstance(body := meaning(goal.then), Formula):
                rounds = THOROUGH if depth < DEPTH else WITHOUT_GUESSES
                return self._try(goal, rounds, depth) or self._by_induction(goal, depth)
            parts = list(pieces(replace(goal, then=body)))
            effort = replace(effort, opened=frozenset({goal.then.args[0].definition.name}))
        offers = []
        for part in parts:
            if (lemma := self._solve(part, depth)) is None:
                return None
            offers.append(_at_hand(_use(lemma, part, goal)))
        if depth == 0:
            self._piece, self._lacks = goal, []
        return self._conclude(goal, offers, effort, depth)

    def _by_induction(self, goal: Goal, depth: int) -> Lemma | None:
        if depth or not goal.variables or not isinstance(goal.variables[0], Vertex):
            return None
        pool = pool_for([goal.formula, *self._given], self._samples)
        for block in layerings_in(pool, self._samples)[:1]:
            step, least = induction(goal, block)
            if lemma := self._try(step, [GUESSING], 1):
                offers = [_at_hand(least), _at_hand(_use(lemma, step, Goal((), (), goal.then)))]
                return self._conclude(goal, offers, MODELS, depth)
        return None

    def _try(self, goal: Goal, rounds: Sequence[Round], depth: int) -> Lemma | None:
        tried = []
        is_leaning = self._all is not self._samples or any(map(has_sum, goal.guard))
        for setting in rounds:
            actual = replace(
                setting,
                has_conjectures=setting.has_conjectures and bool(self._earlier),
                is_cautious=setting.is_cautious and is_leaning,
            )
            if actual not in tried:
                tried.append(actual)
                offers = list(self._offers(goal, actual, depth))
                if found := self._conclude(goal, offers, setting.effort, depth):
                    return found
        return None

    def _offers(self, goal: Goal, setting: Round, depth: int) -> Iterator[_Offer]:
        """The dearer to prove, the later."""
        samples = self._samples
        stated = relevant(
            self._earlier if setting.has_conjectures else (), goal, self._given, samples
        )
        terms = [goal.formula, *self._given, *[x.formula for x in stated]]
        pool = pool_for(terms, samples)
        sums = Sums(goal, terms, pool)
        counts = [x for x in sums.own + sums.known * setting.has_members if x.is_count]
        yield from (_members(x, sums, setting.has_extremes) for x in counts)
        for instance in stated:
            yield from map(_at_hand, instance.helpers)
            yield _Offer(instance.formula, instance.earn, instance.earlier.part.name)
        yield from map(_at_hand, selected(setting.lemmas, goal, pool, samples))
        layerings = layerings_in(pool, samples)
        if setting.has_extremes:
            yield from map(_at_hand, islice(extremes(goal, layerings, samples), MOST_EXTREMES))
        guessed = list(one_or_more(sums)) if setting.has_members else []
        if setting.has_guesses:
            yield from map(_at_hand, sums.links)
            guard = tuple(x for x in goal.guard if not (setting.is_cautious and has_sum(x)))
            evidence = self._all if setting.is_cautious else samples
            guessed += guesses(sums, guard, layerings, evidence)
        for guess in guessed:
            if self._guessed.get(guess.goal.key, True):
                general = [v for v in guess.goal.variables if v not in set(goal.variables)]
                earn = partial(self._earn, guess, goal, depth + 1)
                yield _Offer(for_all(general, guess.goal.formula), earn, guess.premise)

    def _earn(self, guess: Guess, parent: Goal, depth: int) -> Use | None:
        goal, offers = guess.goal, list(map(_at_hand, guess.facts))
        if goal.key not in self._guessed:
            self._guessed[goal.key] = None
            found = self._conclude(goal, offers, replace(MODELS, budget=100_000), depth)
            # Where no sum stands in the premise, a guess about one would only restate it.
            below = depth if guess.is_nested else DEPTH
            if not found and (premise := self._solve(guess.premise, below)):
                offers.append(_at_hand(_use(premise, guess.premise, goal)))
                found = self._conclude(goal, offers, MODELS, depth)
            self._guessed[goal.key] = found
        lemma = self._guessed[goal.key]
        return None if lemma is None else _use(lemma, goal, parent)

    def _conclude(
        self, goal: Goal, offers: list[_Offer], effort: Effort, depth: int
    ) -> Lemma | None:
        start = len(self._given)
        for _ in range(TRIES):
            formulas = [*self._given, *[offer.formula for offer in offers]]
            core = self._prover.needed(goal, formulas, effort)
            if core is None:
                return None
            needed = [offers[k - start] for k in core if k >= start]
            uses = [use for use in takewhile(bool, (offer.earn() for offer in needed)) if use]
            if len(uses) == len(needed):
                return self._lemma(goal, [formulas[k] for k in core if k < start], uses, effort)
            offers = [offer for offer in offers if offer is not needed[len(uses)]]
            if depth == 0:
                self._lacks.append(needed[len(uses)].lack)
        return None

    def _lemma(
        self, goal: Goal, given: Sequence[Formula], uses: Sequence[Use], effort: Effort
    ) -> Lemma | None:
        # A step that was assumed outright may have turned out to need hypotheses.
        under = [x for use in uses if isinstance(use.source, Lemma) for x in use.source.part.given]
        wanted = {key_of(x) for x in (*given, *under)}
        self._steps += 1
        name = f"{self._part.name} (step {self._steps})"
        part = Part(name, [x for x in self._given if key_of(x) in wanted], goal.formula)
        formulas = [part.formula, *[use.formula for use in uses]]
        parameters = Existing(name, all_of(*formulas), goal.variables)
        lemma = Lemma(_text(goal), part, tuple(uses), effort.unfolded(formulas), parameters)
        return lemma if self._prover.accepts(lemma) else None


def _use(lemma: Lemma, proved: Goal, parent: Goal) -> Use:
    """A step at its own unknowns, and at the variables that it shares with its parent."""
    assert lemma.parameters is not None
    shared = takewhile(set(parent.variables).__contains__, proved.variables)
    return lemma(*lemma.parameters.unknowns, *shared)


def _text(goal: Goal) -> str:
    return " ".join(term_text(goal.closed).split())
