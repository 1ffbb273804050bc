"""Which lemmas bear on a goal, and at which functions.

A lemma is taken at functions that the goal leads to, where its hypotheses hold on the samples and
a conclusion speaks of those functions alone.
"""

from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from itertools import combinations, islice, permutations
from pkgutil import walk_packages

import ewlogic.lemmas
from ewlogic.lemmas import chains
from ewlogic.lemmas.offers import Role, lemmas_for
from ewlogic.lemmas.section3 import layerings
from ewlogic.lemmas.section3.layerings import is_layering
from ewlogic.logic.functions import Defined, Function, Unknown, named, substitute, unknowns_in
from ewlogic.logic.statements import row
from ewlogic.logic.terms import LAST, Formula, Number, Term, Vertex, for_all, free_variables
from ewlogic.paper.objects import ORDER
from ewlogic.paper.sandpile import toppling
from ewlogic.proofs.kernel import Argument, Lemma, Use
from ewlogic.searching.goals import (
    Goal,
    conjuncts,
    functions_under,
    is_witness,
    mentioned,
    subterms,
)
from ewlogic.searching.samples import Samples

for _module in walk_packages(ewlogic.lemmas.__path__, "ewlogic.lemmas."):
    import_module(_module.name)
_TO_LAYERINGS, _TO_COUNTS = lemmas_for(Role.TO_LAYERING), lemmas_for(Role.TO_COUNTS)
MAIN_LEMMAS = tuple(lemmas_for(Role.TO_LAYERING, Role.TO_COUNTS, Role.MAIN))
MOST_INSTANCES, MOST_TOPPLED, MOST_PLACES = 6, 3, 12
_ARGUMENTS = [x for x in vars(chains).values() if isinstance(x, Argument) and x.fits_one_size]
ALL_LEMMAS = (*MAIN_LEMMAS, *[x for found in _ARGUMENTS for x in found.chain if x.parameters])


def pool_for(terms: Sequence[Term], samples: Samples) -> list[Function]:
    """The functions that the terms mention, with the objects' layerings and their counts."""
    pool = functions_under(terms)

    def add(uses: Iterable[Use]) -> None:
        found = functions_under([use.formula for use in uses])
        pool.extend([f for f in found if f not in pool])

    # A permutation is a tableau too, but one layering is enough.
    objects = [f for f in pool if isinstance(f, Unknown) or is_witness(f)]
    uses = [use for lemma in _TO_LAYERINGS for use in instances(lemma, objects, samples)]
    add({use.functions[0]: use for use in uses}.values())
    add(use for lemma in _TO_COUNTS for use in instances(lemma, pool, samples))
    return pool


def layerings_in(pool: Sequence[Function], samples: Samples) -> list[Function]:
    return [use.functions[0] for use in instances(layerings.neighbours_split, pool, samples)]


def selected(
    lemmas: Iterable[Lemma], goal: Goal, pool: Sequence[Function], samples: Samples
) -> Iterator[Use]:
    known = set(pool)
    if lemmas:
        yield from at_own_vertices(goal, pool, samples)
    for lemma in dict.fromkeys(lemmas):
        found = (x for x in instances(lemma, pool, samples) if _is_on_topic(lemma, x, known))
        yield from islice(found, MOST_INSTANCES)


def at_own_vertices(goal: Goal, pool: Sequence[Function], samples: Samples) -> Iterator[Use]:
    own = {*goal.variables, LAST}
    vertices = dict.fromkeys(
        x for x in subterms(goal.formula) if isinstance(x, Vertex) and x in own
    )
    for use in at_all_vertices(pool, samples):
        lemma = use.source
        assert isinstance(lemma, Lemma)
        for at in islice(permutations(vertices, len(lemma.variables)), MOST_PLACES):
            yield lemma(*use.functions, *at)


def at_all_vertices(pool: Sequence[Function], samples: Samples) -> Iterator[Use]:
    for lemma in lemmas_for(Role.AT_OWN_VERTICES):
        for use in instances(lemma, pool, samples):
            # What is said of a layering need not be said again of its configuration.
            toppled = [toppling(f) for f in use.functions if f.gives is Number]
            is_again = any(x in pool and samples.holds(is_layering(x)) for x in toppled)
            if _is_on_topic(lemma, use, set(pool)) and not is_again:
                yield use


def theory(goal: Goal, pool: Sequence[Function], samples: Samples) -> Iterator[Use]:
    """The general lemmas. Most need no sample to meet their hypotheses, as a proof by
    contradiction uses them where none can."""
    for lemma in lemmas_for(Role.THEORY):
        found = (x for x in instances(lemma, pool, samples) if _is_on_topic(lemma, x, set(pool)))
        yield from islice(found, MOST_INSTANCES)
    toppled = [f for f in pool if (f.takes, f.gives) == ((Vertex,), Number) and toppling(f) in pool]
    for lemma in lemmas_for(Role.OF_TOPPLED):
        assert lemma.parameters is not None
        can_be_met = ~for_all(lemma.variables, ~lemma.part.hypotheses)
        for chosen in permutations(toppled[:MOST_TOPPLED], len(lemma.parameters.unknowns)):
            if (
                not chosen[1:]
                or not lemma.variables
                or samples.holds(substitute(can_be_met, lemma.binding(chosen)))
            ):
                own = [v for v in goal.variables if isinstance(v, Vertex)]
                places = combinations(own, 2) if len(lemma.variables) == 2 else ()
                yield from (lemma(*chosen, *at) for at in islice(places, MOST_PLACES))
                yield lemma(*chosen)


def instances(
    lemma: Lemma,
    pool: Sequence[Function],
    samples: Samples,
    tested: Sequence[Formula] | None = None,
) -> Iterator[Use]:
    """The lemma at distinct functions, wherever the `tested` hypotheses hold on the samples.

    By default these are the hypotheses that speak of no particular vertex or round.
    """
    formal = lemma.parameters.unknowns if lemma.parameters else []
    if tested is None:
        tested = [x for x in conjuncts(lemma.part.hypotheses) if not list(free_variables(x))]
    needs = [(x, set(unknowns_in(x)) - {row}) for x in tested]

    def extended(actual: dict[Function, Function]) -> Iterator[Use]:
        if len(actual) == len(formal):
            yield lemma(*actual.values())
            return
        new = formal[len(actual)]
        due = [x for x, unknowns in needs if new in unknowns and unknowns <= {*actual, new}]
        for function in pool:
            fits = (function.takes, function.gives) == (new.takes, new.gives)
            is_misread = is_witness(function) and new.name != named(ORDER).name
            if fits and not is_misread and function not in actual.values():
                binding = actual | {new: function}
                if all(samples.holds(substitute(x, binding)) for x in due):
                    yield from extended(binding)

    return extended({})


def _is_on_topic(lemma: Lemma, use: Use, pool: set[Function]) -> bool:
    binding = lemma.binding(use.functions)

    def is_known(function: Function) -> bool:
        is_statement = function.gives is Formula and not function.takes
        is_step = is_statement and lemma in MAIN_LEMMAS
        return is_step or substitute(function, binding) in pool

    return any(
        all(is_known(f) for f in mentioned(conclusion) if isinstance(f, Defined) and f.parameters)
        for conclusion in conjuncts(lemma.part.then)
    )
