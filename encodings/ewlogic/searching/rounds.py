"""The rounds of the search: what Z3 is offered in each, and how long it may work."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ewlogic.proofs.kernel import Lemma
from ewlogic.searching.asking import Effort
from ewlogic.searching.selection import ALL_LEMMAS, MAIN_LEMMAS

_PLAIN = Effort(1_000_000)
_OPEN = Effort(600_000, opens_late=True)
MODELS = Effort(600_000, tries_models=True)


@dataclass(frozen=True)
class Round:
    """What Z3 is offered besides the hypotheses."""

    effort: Effort
    lemmas: Sequence[Lemma] = MAIN_LEMMAS
    has_conjectures: bool = False
    # That a count is positive just when its set has a member, also for the lemmas' counts.
    has_members: bool = False
    has_guesses: bool = False
    # Whether the guesses do without premises about sums. One that leans on such a premise is often
    # the goal in other words.
    is_cautious: bool = False


# Before a goal is split.
QUICK = (Round(replace(_OPEN, budget=100_000), lemmas=()), Round(replace(_PLAIN, budget=200_000)))
WITH_CONJECTURES = (Round(replace(_PLAIN, budget=300_000), has_conjectures=True),)
GUESSING = Round(_PLAIN, has_members=True, has_guesses=True)
# For a piece that the small world has not settled.
THOROUGH = (
    Round(replace(MODELS, budget=400_000), has_members=True),
    replace(GUESSING, is_cautious=True),
    GUESSING,
    Round(_OPEN),
    replace(GUESSING, effort=MODELS, has_conjectures=True),
    Round(_OPEN, ALL_LEMMAS, has_conjectures=True, has_members=True, has_guesses=True),
)
