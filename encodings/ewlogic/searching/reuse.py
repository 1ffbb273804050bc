"""Earlier conjectures as lemmas, also about the objects of another family that a goal mentions."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from ewlogic.backends.solvers import Undecided
from ewlogic.lemmas.general.witnesses import burns_as_a_tournament
from ewlogic.logic.functions import Function, named, substitute, unknowns_in
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import Formula, Number, Vertex, all_of
from ewlogic.paper.evaluation import normal_form
from ewlogic.paper.families import VIEWS
from ewlogic.paper.objects import ORDER, C
from ewlogic.paper.orders import listing
from ewlogic.paper.sandpile import toppling
from ewlogic.proofs.kernel import Lemma, Use
from ewlogic.searching.goals import Existing, Goal, conjuncts, functions_under, key_of
from ewlogic.searching.samples import Samples
from ewlogic.searching.selection import BURNING_ORDER, instances

# So many of the latest are offered, and so many of those most like the goal.
LATEST, CLOSEST = 4, 4

_NORMAL_FORMS = {key_of(normal_form(name)) for name in VIEWS}


@dataclass(frozen=True, eq=False)
class Earlier:
    """The first hypothesis of `part` is its family's. `proved` raises `Undecided` if it fails."""

    part: Part
    proved: Callable[[], Lemma]

    @cached_property
    def hoped(self) -> Lemma:
        """What its proof should give: most need no normal form, and one about shapes no object."""
        given = [x for x in conjuncts(all_of(*self.part.given)) if key_of(x) not in _NORMAL_FORMS]
        if unknowns_in(all_of(*self.part.given[1:][-1:], self.part.then)) in ([], [row]):
            given = [x for x in given if unknowns_in(x) in ([], [row])]
        part = Part(self.part.name, given, self.part.then)
        return Lemma("", part, (), None, Existing(part.name, part.formula))


@dataclass(frozen=True, eq=False)
class Instance:
    earlier: Earlier
    actual: dict[Function, Function]

    @cached_property
    def formula(self) -> Formula:
        return self.earlier.hoped(*self.actual.values()).formula

    @property
    def helpers(self) -> list[Use]:
        order = self.actual.get(named(ORDER), ORDER)
        return [] if order is ORDER else [burns_as_a_tournament(self.actual[named(C)], order)]

    def earn(self) -> Use | None:
        """Only now is a proof of the earlier conjecture searched for."""
        with suppress(Undecided):
            lemma = self.earlier.proved()
            formal = lemma.parameters.unknowns if lemma.parameters else []
            return lemma(*[self.actual.get(f, f) for f in formal])
        return None


def relevant(
    earlier: Sequence[Earlier], goal: Goal, given: Sequence[Formula], samples: Samples
) -> list[Instance]:
    pool = [f for f in functions_under([goal.formula, *given]) if f is not BURNING_ORDER]
    pool += [named(listing(toppling(f))) for f in pool if (f.takes, f.gives) == ((Vertex,), Number)]
    found = [x for conjecture in earlier for x in _instances(conjecture, pool, samples)]
    own = set(functions_under([goal.formula]))

    def distance(instance: Instance) -> float:
        its = set(functions_under([substitute(instance.earlier.part.then, instance.actual)]))
        return len(own ^ its) / max(1, len(own | its))

    found.reverse()
    return list(dict.fromkeys([*sorted(found, key=distance)[:CLOSEST], *found[:LATEST]]))


def _instances(earlier: Earlier, pool: Sequence[Function], samples: Samples) -> Iterator[Instance]:
    kept = {key_of(x) for x in earlier.hoped.part.given}
    family = [x for x in conjuncts(earlier.part.given[0]) if key_of(x) in kept]
    seen = set()
    for use in instances(earlier.hoped, pool, samples, family):
        actual = earlier.hoped.binding(use.functions)
        # One burning order will do.
        if (objects := tuple(x for f, x in actual.items() if f is not ORDER)) not in seen:
            seen.add(objects)
            yield Instance(earlier, actual)
