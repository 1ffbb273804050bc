"""From a goal to lemmas: split it, and try one way after another on each piece."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import islice, takewhile

from ewlogic.backends.solvers import DEFAULT_SOLVER, sat_solver
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import (
    Formula,
    Vertex,
    all_of,
    for_all,
    free_variables,
    some,
)
from ewlogic.paper.notation import term_text
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Lemma, Use
from ewlogic.searching import asking
from ewlogic.searching.asking import Effort, Offer, OutOfBudget, Prover, at_hand
from ewlogic.searching.closings import (
    BRIEF,
    LONG,
    MOST_ORDERS,
    MOST_WITNESSES,
    Question,
    as_selected,
    with_a_name,
    with_extremes,
)
from ewlogic.searching.extremes import (
    induction,
    witnesses,
)
from ewlogic.searching.goals import (
    STEP,
    Existing,
    Goal,
    functions_under,
    is_open,
    key_of,
    meaning,
    pieces,
)
from ewlogic.searching.guesses import Guess, guesses, one_or_more
from ewlogic.searching.merging import has_total
from ewlogic.searching.reuse import Earlier, Instance, relevant
from ewlogic.searching.rounds import GUESSING, MODELS, QUICK, THOROUGH, WITH_CONJECTURES, Round
from ewlogic.searching.screening import Screen, Selection, Tier, is_cheap
from ewlogic.searching.selection import MAIN_LEMMAS, at_all_vertices, selected
from ewlogic.searching.setting import Hypotheses, Setting
from ewlogic.searching.sums import Sum, Sums, has_sum

# How deep guesses may stand on guesses, and how often a question is asked, each time without
# something that could not be proved.
DEPTH, TRIES = 3, 4
# The sizes of the small world. What is chosen at the first may do only because that is so small.
SIZES = (5, 7)
# What a way may spend that can lead far astray.
SHARE = 10_000_000


def _members(counted: Sum, sums: Sums) -> Offer:
    """That a count is positive just when its set has a member.

    Said of a set for each vertex, this leads from member to member without end. So unless the
    set is the goal's own, Z3 hears only that a member makes the count positive.
    """
    use, number = sums.cite(facts.positive_count, counted), counted.term
    if not use.variables or key_of(number) in sums.of_goal:
        return at_hand(use)
    half = (number >= 0) & some(counted).implies(number > 0)
    return Offer(for_all(use.variables, half), lambda: use)


class Search:
    """One goal's search, within one budget. It may assume the `known` steps."""

    def __init__(
        self, hypotheses: Hypotheses, earlier: Sequence[Earlier], known: Sequence[Use] = ()
    ) -> None:
        self._hypotheses, self._earlier, self._known = hypotheses, earlier, known
        self._given = hypotheses.given
        self._prover = Prover()
        self._solved: dict[Hashable, Lemma] = {}
        # Deeper down a goal gets less effort, so it is not tried there again.
        self._tried_at: dict[Hashable, int] = {}
        self._guessed: dict[Hashable, Lemma | None] = {}
        # The piece that is being tried, and the steps and the conjectures that would settle it.
        self.piece: Goal | None = None
        self.lacks: list[Goal] = []
        self.unproved: list[str] = []

    def run(self, goal: Goal) -> Lemma | None:
        """The goal, with only the hypotheses that it needs."""
        with suppress(OutOfBudget):
            return self._solve(goal, 0)
        return None

    def join(
        self, goal: Goal, uses: Sequence[Use], opened: frozenset[str] = frozenset()
    ) -> Lemma | None:
        """The goal, where it follows from the uses by logic alone."""
        offers = list(map(at_hand, uses))
        plain = replace(MODELS, budget=BRIEF, is_plain=True)
        for effort in (replace(plain, shares=True), plain, MODELS):
            if found := self._conclude(goal, offers, replace(effort, opened=opened), len(uses)):
                return found
        return None

    def _solve(self, goal: Goal, depth: int) -> Lemma | None:
        if goal.key not in self._solved and depth < self._tried_at.get(goal.key, DEPTH + 1):
            self._tried_at[goal.key] = depth
            if found := self._split(goal, depth):
                self._solved[goal.key] = found
        return self._solved.get(goal.key)

    def _split(self, goal: Goal, depth: int) -> Lemma | None:
        if depth == 0:
            self.piece, self.lacks = goal, []
        parts = list(pieces(goal))
        is_whole = [x.key for x in parts] == [goal.key]
        setting = self._setting(goal)
        # A single piece is its goal over again, and only worth a try for a shorter proof.
        if (is_whole or parts[1:] or not goal.variables) and (
            found := self._try(setting, QUICK, depth)
        ):
            return found
        opened: frozenset[str] = frozenset()
        if is_whole:
            body = meaning(goal.then)
            if not isinstance(body, Formula) or not is_open(goal.then.args[0]):
                return self._settle(setting, depth)
            if not is_cheap(goal.then.args[0]) and (
                found := self._by_screening(setting, depth, self._tiers(setting)[:1])
            ):
                return found
            parts = list(pieces(replace(goal, then=body)))
            opened = frozenset({goal.then.args[0].definition.name})
        uses = []
        for part in parts:
            if (lemma := self._solve(part, depth)) is None:
                return None
            uses.append(cited(lemma, part, goal))
        if depth == 0:
            self.piece, self.lacks = goal, []
        return self.join(goal, uses, opened)

    def _settle(self, setting: Setting, depth: int) -> Lemma | None:
        """A piece that cannot be split."""
        goal = setting.goal
        if depth:
            self.lacks.append(goal)
        if named := with_a_name(setting):
            inner, exists = named
            lemma = self._solve(inner, depth)
            return lemma and self.join(goal, [exists, cited(lemma, inner, goal)])
        # A step gets less than a piece of the conjecture, and no guess unless it has a total.
        rounds = THOROUGH[: 3 if has_total(goal.formula) else 1] if depth else THOROUGH
        found = (
            self._by_plans(setting, depth)
            or self._by_screening(setting, depth, self._tiers(setting, depth))
            or self._prover.within(SHARE, lambda: self._by_witness(setting, depth))
            or self._by_conjectures(setting, depth)
            or self._try(setting, rounds, depth)
        )
        if found and depth:
            self.lacks = [x for x in self.lacks if x is not goal]
        return found

    def _setting(self, goal: Goal, stated: Sequence[Instance] = ()) -> Setting:
        return Setting(
            goal, self._hypotheses, [x.formula for x in self._known] + [x.formula for x in stated]
        )

    def _known_at(self, goal: Goal) -> list[Offer]:
        own = set(goal.variables)
        loose = [
            [v for v in dict.fromkeys(free_variables(x.formula)) if v not in own]
            for x in self._known
        ]
        return [
            at_hand(replace(x, variables=(*v, *x.variables)))
            for x, v in zip(self._known, loose, strict=True)
        ]

    def _by_plans(self, setting: Setting, depth: int) -> Lemma | None:
        if offers := self._guessing(setting.goal, setting.plans, depth):
            effort = replace(MODELS, budget=BRIEF, shares=True)
            return self._conclude(setting.goal, [*self._known_at(setting.goal), *offers], effort)
        return None

    def _tiers(self, setting: Setting, depth: int = DEPTH) -> list[Tier]:
        goal = setting.goal

        @cache
        def first() -> list[Offer]:
            uses = [*setting.block_lemmas] if setting.numbers_blocks else []
            uses += [*setting.main_lemmas, *setting.general_lemmas]
            plans = self._guessing(goal, setting.plans, depth)
            return [*self._known_at(goal), *map(at_hand, uses), *plans]

        @cache
        def second() -> list[Offer]:
            return list(map(at_hand, at_all_vertices(setting.pool, setting.samples)))

        @cache
        def third() -> list[Offer]:
            return [] if setting.numbers_blocks else list(map(at_hand, setting.block_lemmas))

        return [Tier(first, is_cheap), Tier(second, is_open), Tier(third, is_open)]

    def _selection(self, goal: Goal, size: int, tiers: Sequence[Tier]) -> Selection | None:
        """Only what could be proved is in it."""
        with sat_solver(DEFAULT_SOLVER, []) as solver:
            screen = Screen(goal, self._given, size, solver, self._prover)
            for tier in tiers:
                for _ in range(TRIES if screen.tell(tier) else 0):
                    if (chosen := screen.selection()) is None:
                        break
                    if (unearned := next((x for x in chosen.offers if not x.earn()), None)) is None:
                        return chosen
                    screen.withdraw(unearned)
        return None

    def _by_screening(self, setting: Setting, depth: int, tiers: Sequence[Tier]) -> Lemma | None:
        goal = setting.goal
        if (first := self._selection(goal, SIZES[0], tiers)) is None:
            return None
        if found := self._from_selection(setting, first) or self._by_guessing(setting, depth):
            return found
        chosen = self._selection(goal, SIZES[1], [first.as_tier, *tiers])
        if chosen is None and depth:
            return None
        chosen = chosen or first
        return (
            (self._from_selection(setting, chosen) if chosen.offers != first.offers else None)
            or self._ask(goal, with_extremes(setting, chosen))
            or self._by_premises(setting, chosen, depth)
            or self._by_induction(setting, chosen, depth)
        )

    def _by_guessing(self, setting: Setting, depth: int) -> Lemma | None:
        """Counts are so small there that much fits by chance. The samples know more of them."""
        if depth == DEPTH or len(setting.goal.variables) > 2 or not has_sum(setting.goal.then):
            return None
        return self._prover.within(SHARE, lambda: self._try(setting, [GUESSING], depth))

    def _ask(self, goal: Goal, questions: Iterable[Question]) -> Lemma | None:
        return next(filter(None, (self._conclude(goal, *x) for x in questions)), None)

    def _from_selection(self, setting: Setting, chosen: Selection) -> Lemma | None:
        return self._ask(setting.goal, as_selected(setting, chosen))

    def _by_premises(self, setting: Setting, chosen: Selection, depth: int) -> Lemma | None:
        """Where the samples say that a fact's premise holds, that becomes a step of its own."""
        goal, steps = setting.goal, []
        for premise in (x.premise for x in chosen.offers if x.premise is not None and depth < 2):
            step = replace(goal, then=premise)
            if self._hypotheses.samples.holds(step.closed) and (
                lemma := self._solve(step, depth + 1)
            ):
                steps.append(at_hand(cited(lemma, step, goal)))
        return (
            self._conclude(goal, [*steps, *chosen.offers], chosen.effort(LONG)) if steps else None
        )

    def _by_induction(self, setting: Setting, chosen: Selection, depth: int) -> Lemma | None:
        goal = setting.goal
        places = [k for k, v in enumerate(goal.variables) if isinstance(v, Vertex)][:2]
        ways = [(order, k) for order in setting.orders for k in places][:MOST_ORDERS]
        steps = [(*induction(goal, order, k), order) for order, k in ways]
        for step, least, order in steps:
            offers = [*chosen.offers, *map(at_hand, order.helpers)]
            if lemma := self._conclude(step, offers, chosen.effort(BRIEF)):
                return self.join(goal, [least, *order.helpers, cited(lemma, step)])
        # What served without the assumption need not be what the step needs.
        for step, least, order in steps[: 1 if depth == 0 else 0]:
            inner = self._setting(step)
            again = self._selection(step, SIZES[0], self._tiers(inner))
            lemma = self._from_selection(inner, again) if again else None
            if lemma:
                return self.join(goal, [least, *order.helpers, cited(lemma, step)])
        return None

    def _by_witness(self, setting: Setting, depth: int) -> Lemma | None:
        goal = setting.goal
        found = witnesses(goal, setting.orders, setting.hypotheses.samples)
        for inhabited, chosen, order, members in islice(found, MOST_WITNESSES * (depth < 2)):
            if (one := self._solve(inhabited, depth + 2)) and (
                other := self._solve(chosen, depth + 1)
            ):
                steps = cited(one, inhabited, goal), cited(other, chosen, goal)
                return self.join(goal, [order.has_first(members), *order.helpers, *steps])
        return None

    def _by_conjectures(self, setting: Setting, depth: int) -> Lemma | None:
        if depth or not (stated := self._stated(setting)):
            return None
        wider = self._setting(setting.goal, stated)
        first, *rest = self._tiers(wider, depth)
        both = Tier(cache(lambda: [*first.offers(), *self._reusing(stated)]), first.opens)
        return self._try(setting, WITH_CONJECTURES, depth) or self._by_screening(
            wider, 1, [both, *rest[:1]]
        )

    def _stated(self, setting: Setting) -> list[Instance]:
        earlier = () if self.unproved else self._earlier
        return relevant(earlier, setting.goal, self._given, setting.samples) if earlier else []

    def _reusing(self, stated: Sequence[Instance]) -> Iterator[Offer]:
        def earn(instance: Instance) -> Use | None:
            # A second search that fails would double the time of this one.
            use = None if self.unproved else instance.earn()
            if use is None and not self.unproved:
                self.unproved.append(instance.earlier.part.name)
                self._prover.charge(asking.TOTAL_BUDGET // 2)
            return use

        for instance in stated:
            yield from map(at_hand, instance.helpers)
            yield Offer(instance.formula, partial(earn, instance))

    def _try(self, setting: Setting, rounds: Sequence[Round], depth: int) -> Lemma | None:
        goal, tried, known = setting.goal, setting.tried, self._hypotheses
        is_leaning = known.unconditioned is not known.samples or any(map(has_sum, goal.guard))
        for each in rounds:
            actual = replace(
                each,
                has_conjectures=each.has_conjectures and bool(self._earlier),
                is_cautious=each.is_cautious and is_leaning,
            )
            if actual not in tried:
                tried.append(actual)
                if found := self._conclude(
                    goal, list(self._offers(setting, actual, depth)), each.effort
                ):
                    return found
        return None

    def _offers(self, setting: Setting, each: Round, depth: int) -> Iterator[Offer]:
        """The dearer to prove, the later."""
        goal, known = setting.goal, self._hypotheses
        if stated := self._stated(setting) if each.has_conjectures else []:
            setting = self._setting(goal, stated)
        yield from self._known_at(goal)
        counting = setting.block_lemmas if each.has_guesses and setting.numbers_blocks else []
        yield from map(at_hand, counting)
        pool = dict.fromkeys([*setting.pool, *functions_under([x.formula for x in counting])])
        sums = Sums(goal, setting.terms, list(pool), setting.layerings)
        yield from (
            _members(x, sums) for x in sums.own + sums.known * each.has_members if x.is_count
        )
        if each.lemmas is MAIN_LEMMAS:
            yield from map(at_hand, setting.main_lemmas)
        else:
            yield from map(at_hand, selected(each.lemmas, goal, setting.pool, setting.samples))
        yield from self._reusing(stated)
        guessed = list(one_or_more(sums)) if each.has_members else []
        if each.has_guesses:
            yield from map(at_hand, sums.links)
            guard = tuple(x for x in goal.guard if not (each.is_cautious and has_sum(x)))
            evidence = known.unconditioned if each.is_cautious else known.samples
            guessed += guesses(sums, guard, setting.layerings, evidence)
        yield from self._guessing(goal, guessed, depth)

    def _guessing(self, goal: Goal, guessed: Sequence[Guess], depth: int) -> list[Offer]:
        own = set(goal.variables)
        return [
            Offer(
                for_all([v for v in guess.goal.variables if v not in own], guess.goal.formula),
                partial(self._earn, guess, goal, depth + 1),
            )
            for guess in guessed
            if depth < DEPTH and self._guessed.get(guess.goal.key, True)
        ]

    def _earn(self, guess: Guess, parent: Goal, depth: int) -> Use | None:
        goal = guess.goal
        if goal.key not in self._guessed:
            self._guessed[goal.key] = None
            uses = [self._prover.vetted(x) or x for x in guess.facts]
            offers = list(map(at_hand, uses))
            found = self._conclude(goal, offers, replace(MODELS, budget=100_000), len(offers))
            # Where no sum stands in the premise, a guess about one would only restate it.
            below = depth if guess.is_nested else DEPTH
            if not found and (premise := self._solve(guess.premise, below)):
                found = self.join(goal, [*uses, cited(premise, guess.premise, goal)])
            self._guessed[goal.key] = found
        lemma = self._guessed[goal.key]
        return None if lemma is None else cited(lemma, goal, parent)

    def _conclude(
        self, goal: Goal, offers: Sequence[Offer], effort: Effort, sure: int = 0
    ) -> Lemma | None:
        """The first `sure` offers are not tested for whether Z3 could do without them."""
        start = len(self._given)
        for _ in range(TRIES):
            formulas = [*self._given, *[offer.formula for offer in offers]]
            core = self._prover.needed(goal, formulas, effort, range(start, start + sure))
            if core is None:
                return None
            needed = [offers[k - start] for k in core if k >= start]
            uses = [use for use in takewhile(bool, (offer.earn() for offer in needed)) if use]
            if len(uses) == len(needed):
                return self._lemma(goal, [formulas[k] for k in core if k < start], uses, effort)
            offers = [offer for offer in offers if offer is not needed[len(uses)]]
        return None

    def _lemma(
        self, goal: Goal, given: Sequence[Formula], uses: Sequence[Use], effort: Effort
    ) -> Lemma | None:
        # A step that was assumed outright may have turned out to need hypotheses.
        under = [x for use in uses if isinstance(use.source, Lemma) for x in use.source.part.given]
        wanted = {key_of(x) for x in (*given, *under)}
        part = Part(STEP, [x for x in self._given if key_of(x) in wanted], goal.formula)
        formulas = [part.formula, *[use.formula for use in uses]]
        parameters = Existing(STEP, all_of(*formulas), goal.variables)
        lemma = Lemma(
            goal_text(goal), part, tuple(uses), effort.unfolded(formulas), parameters, effort.shares
        )
        return lemma if self._prover.accepts(lemma) else None


def cited(lemma: Lemma, proved: Goal, parent: Goal | None = None) -> Use:
    """A step at its own unknowns, and at the variables that it shares with its parent."""
    assert lemma.parameters is not None
    own = set(parent.variables if parent else ())
    last = max((k + 1 for k, v in enumerate(proved.variables) if v in own), default=0)
    use = lemma(*lemma.parameters.unknowns, *proved.variables[:last])
    return replace(use, variables=tuple(v for v in proved.variables[:last] if v not in own))


def goal_text(goal: Goal) -> str:
    return " ".join(term_text(goal.closed).split())
