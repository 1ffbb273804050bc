"""Listed inputs, samples and shrinking stay in their domain and reach what they promise."""

from itertools import islice
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck.reference.sandpile import canonical_toppling, is_recurrent
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.reference.tableaux import broken_rule
from ewcheck.validation import validate
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.inputs import domains, selection
from ewcheck.validation.inputs.sampling import (
    MAX_SAMPLED_STABLE,
    sample_permutation,
    settles_within,
    stable_count,
)
from ewcheck.validation.inputs.shrinking import shrink
from ewcheck.validation.settings import Settings
from ewlogic.backends.solvers import Undecided
from validation.wrong_implementations import RIGHT

DOMAINS = list(dict.fromkeys(function.domain for function in FUNCTIONS.values()))
every_domain = pytest.mark.parametrize("domain", DOMAINS, ids=lambda domain: domain.member)
quick = settings(max_examples=8, derandomize=True, deadline=None, database=None)
seeds = st.integers(0, 2**32)


def sample_of(domain, seed, size):
    return domain.sample(Random(seed), sample_permutation(Random(seed), size))


def default_samples(domain):
    usual = [each for _, cases in selection.usual_samples(domain, Settings()) for each in cases]
    return usual + selection.large_samples(domain, Settings())


@every_domain
def test_listed_inputs_are_distinct_and_of_their_shape(domain):
    for shape in shapes_of_size(4):
        listed = selection.listed_inputs(domain, shape)
        assert len(set(listed)) == len(listed) > 0
        assert all(domain.contains(*each) and domain.shape_of(each) == shape for each in listed)


@every_domain
def test_large_samples_are_in_the_domain(domain):
    large = selection.large_inputs(domain, 0)
    assert all(domain.contains(*each) for each in large)


@every_domain
@quick
@given(seeds, st.integers(1, 45) | st.just(selection.MAX_DENSE_SIZE))
def test_a_sample_is_in_the_domain_and_of_its_size(domain, seed, size):
    sample = sample_of(domain, seed, size)
    assert domain.contains(*sample)
    assert domain.shape_of(sample).size == size


@every_domain
@quick
@given(seeds, st.integers(1, 12))
def test_a_move_never_makes_an_input_larger(domain, seed, size):
    sample = sample_of(domain, seed, size)
    for move in domain.moves:
        for simpler in islice(move(*sample), 40):
            assert domain.shape_of(simpler).size <= size


@every_domain
@quick
@given(seeds, st.integers(1, 6), st.integers(0, 8))
def test_shrinking_ends_at_the_size_where_failures_begin(domain, seed, threshold, excess):
    def fails(arguments):
        return domain.contains(*arguments) and domain.shape_of(arguments).size >= threshold

    smallest = shrink(sample_of(domain, seed, threshold + excess), domain.moves, fails)
    assert fails(smallest)
    assert domain.shape_of(smallest).size == threshold


@quick
@given(st.integers(1, 5000))
def test_shrinking_finds_the_least_failing_height(limit):
    start = (Shape([3, 3, 2]), (4, 0, 7777, 1, 2))
    shape, heights = shrink(start, domains.HEIGHTS.moves, lambda case: max(case[1]) >= limit)
    assert sum(heights) == limit
    assert shape.size <= 2


def test_samples_reach_thin_and_square_shapes_and_long_topplings():
    samples = default_samples(domains.RECURRENT)
    outlines = {(len(shape), shape[0]) for shape, _ in samples if shape.size == 40}
    assert {rows for rows, _ in outlines} >= {1, 2, 21, 39, 40}
    assert max(len(canonical_toppling(*sample)) for sample in samples) == 131


def test_samples_for_the_predicates_fall_on_both_sides():
    broken = [broken_rule(filling) for (filling,) in default_samples(domains.FILLINGS)]
    rules = [fault and fault.rule for fault in broken]
    assert min(map(rules.count, (None, 1, 2, 3))) > 50
    recurrent = [is_recurrent(*sample) for sample in default_samples(domains.STABLE)]
    assert min(map(recurrent.count, (False, True))) > 300


@pytest.mark.parametrize("domain", [domains.HEIGHTS, domains.DECORATED])
def test_samples_reach_the_thousands(domain):
    assert sum(max(amounts) >= 1000 for _, amounts in default_samples(domain)) >= 5


def test_sampled_work_is_bounded():
    assert all(settles_within(*sample, 400_000) for sample in default_samples(domains.HEIGHTS))
    counts = [stable_count(shape) for (shape,) in default_samples(domains.SHAPES)]
    assert MAX_SAMPLED_STABLE / 2 < max(counts) <= MAX_SAMPLED_STABLE


def giving_up(kind, shape):
    raise Undecided("a model was lost")


@pytest.mark.parametrize("solver", [lambda kind, shape: [], giving_up])
def test_a_solver_that_lists_nothing_earns_no_holds(monkeypatch, solver):
    monkeypatch.setattr("ewcheck.families.solved.solver_objects", solver)
    monkeypatch.setattr(selection, "_models", selection._models.__wrapped__)
    report = validate(RIGHT, max_size=1, sample_size=0, jobs=1)
    verdicts = {result.claim: result.verdict for result in report.results}
    assert (report.exit_code, verdicts["minrec"]) == (3, "inconclusive")
