"""Earlier conjectures as lemmas, also about the objects of another family that a goal mentions."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ewlogic.backends.solvers import Undecided
from ewlogic.lemmas.general.witnesses import burns_as_a_tournament
from ewlogic.logic.functions import Defined, Function, named, unknowns_in
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import Formula, Number, Vertex, all_of
from ewlogic.paper.evaluation import normal_form
from ewlogic.paper.families import VIEWS
from ewlogic.paper.orders import listing
from ewlogic.paper.sandpile import toppling
from ewlogic.proofs.kernel import Lemma, Use
from ewlogic.searching.goals import Existing, Goal, conjuncts, functions_under, is_witness, key_of
from ewlogic.searching.samples import Samples
from ewlogic.searching.selection import MOST_INSTANCES, instances

# So many of the latest are offered, and so many of those most like the goal.
LATEST, CLOSEST = 4, 4

_NORMAL_FORMS = {key_of(normal_form(name)) for name in VIEWS}


@dataclass(frozen=True, eq=False)
class Earlier:
    """The last hypothesis of `part` is the user's. `proved` raises `Undecided` if it fails."""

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

    @cached_property
    def words(self) -> set[Hashable]:
        return _words(self.part.then)


def _words(formula: Formula) -> set[Hashable]:
    """The definitions under it, at whatever functions."""
    return {f.definition if isinstance(f, Defined) else f for f in functions_under([formula])}


@dataclass(frozen=True, eq=False)
class Instance:
    earlier: Earlier
    actual: dict[Function, Function]

    @cached_property
    def formula(self) -> Formula:
        return self.earlier.hoped(*self.actual.values()).formula

    @property
    def helpers(self) -> list[Use]:
        stated = [x.args[0] for x in self.earlier.hoped.part.given if x.op == "apply"]
        burning = [f.parameters for f in stated if isinstance(f, Defined) and is_witness(f)]
        pairs = [
            [self.actual[x] for x in (c, *order.parameters)]
            for c, order in burning
            if isinstance(order, Defined)
        ]
        return [burns_as_a_tournament(c, order) for c, order in pairs if not is_witness(order)]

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
    pool = [
        f
        for f in functions_under([goal.formula, *given])
        if not (is_witness(f) and isinstance(f, Defined))
    ]
    pool += [named(listing(toppling(f))) for f in pool if (f.takes, f.gives) == ((Vertex,), Number)]
    own, latest_first = _words(goal.formula), earlier[::-1]
    alike = sorted(latest_first, key=lambda x: len(own ^ x.words) / max(1, len(own | x.words)))
    chosen = dict.fromkeys([*alike[:CLOSEST], *latest_first[:LATEST]])
    return [x for conjecture in chosen for x in _instances(conjecture, pool, samples)]


def _instances(earlier: Earlier, pool: Sequence[Function], samples: Samples) -> Iterator[Instance]:
    kept = {key_of(x) for x in earlier.hoped.part.given}
    family = [x for x in conjuncts(all_of(*earlier.part.given[:-1])) if key_of(x) in kept]
    seen = set()
    for use in islice(instances(earlier.hoped, pool, samples, family), MOST_INSTANCES):
        actual = earlier.hoped.binding(use.functions)
        # One burning order will do.
        if (objects := tuple(x for f, x in actual.items() if not is_witness(f))) not in seen:
            seen.add(objects)
            yield Instance(earlier, actual)
