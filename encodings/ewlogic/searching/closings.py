"""From a selection to questions for Z3: what it may lack of all that a small world knows."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ewlogic.logic.functions import functions_in
from ewlogic.logic.terms import Formula, Vertex, instantiate, variable
from ewlogic.proofs.kernel import Use
from ewlogic.searching.asking import Effort, Offer, at_hand
from ewlogic.searching.extremes import MOST_SETS, SIDES, sets_in, stated_firsts, witnesses
from ewlogic.searching.goals import Goal, conjuncts, denied, key_of
from ewlogic.searching.schemas import all_pairs
from ewlogic.searching.screening import Selection
from ewlogic.searching.setting import Setting

BRIEF, LONG = 150_000, 700_000
MOST_WITNESSES, MOST_ORDERS, MOST_NAMED = 2, 8, 3


class Question(NamedTuple):
    offers: Sequence[Offer]
    effort: Effort
    # So many of the first offers are known to be needed.
    sure: int = 0


def as_selected(setting: Setting, chosen: Selection) -> Iterator[Question]:
    """The selection alone; then with the pairs and the vertices that Z3 has not met."""
    sure = len(chosen.offers)
    yield Question(chosen.offers, chosen.effort(BRIEF, is_strict=True, shares=False), sure)
    yield Question(chosen.offers, chosen.effort(BRIEF), sure)
    formulas = [setting.goal.formula, setting.hypotheses.premise]
    formulas += [x.formula for x in chosen.offers if x.is_about_counts]
    applied = dict.fromkeys(f for formula in formulas for f in functions_in(formula))
    relations = [f for f in applied if (f.takes, f.gives) == ((Vertex, Vertex), Formula)]
    offers = [*chosen.offers, *[at_hand(all_pairs(f).use(())) for f in relations]]
    yield Question(offers, chosen.effort(LONG // 2), sure)
    pointers = map(at_hand, setting.pointers)
    yield Question([*offers, *pointers], chosen.effort(LONG, shares=False), sure)


def with_extremes(setting: Setting, chosen: Selection) -> Iterator[Question]:
    for uses in _extremes(setting):
        yield Question([*chosen.offers, *map(at_hand, uses)], chosen.effort(BRIEF))


def _extremes(setting: Setting) -> Iterator[list[Use]]:
    """Those that the samples suggest, those that the goal speaks of, and then any."""
    goal, known = setting.goal, setting.hypotheses
    for *_, order, members in islice(
        witnesses(goal, setting.orders, known.samples), MOST_WITNESSES
    ):
        yield [order.has_first(members), *order.helpers]
    helpers = [x for order in setting.words for x in order.helpers]
    if stated := stated_firsts(goal, setting.terms, setting.words):
        yield [*stated, *helpers]
        yield from ([x, *helpers] for x in stated if stated[1:])
    # A small world does without the lemmas that only point at a vertex.
    yield [*setting.main_lemmas, *setting.general_lemmas]
    own = [v for v in goal.variables if isinstance(v, Vertex)][:MOST_NAMED]
    for order in setting.orders[:MOST_ORDERS] if own else ():
        yield [*order.helpers, *map(order.has_next, own)]
    sets = [*sets_in(goal, [goal.formula, known.premise])[:MOST_SETS], *SIDES[:3]]
    for order in setting.orders:
        yield [*order.helpers, *map(order.has_first, sets)]


def with_a_name(setting: Setting) -> tuple[Goal, Use] | None:
    """The goal with a name for a vertex that a lemma points at, such as where f is largest."""
    goal = setting.goal
    assumed = {key_of(x, (v,)) for x in goal.guard for v in goal.variables}
    for use in setting.general_lemmas if len(goal.variables) < MOST_NAMED else ():
        concluded = conjuncts(use.formula.args[-1]) if use.formula.op == "or" else ()
        for v, fails in filter(None, map(denied, concluded)):
            if key_of(~fails, (v,)) not in assumed:
                x = variable(Vertex, "x")
                guard = (*goal.guard, instantiate(~fails, {v: x}))
                return Goal((*goal.variables, x), guard, goal.then), use
    return None
