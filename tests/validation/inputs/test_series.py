"""The series leave no gap, rise, and keep to their domains and to the options."""

from functools import cache, reduce
from itertools import pairwise
from operator import xor

import pytest

from ewcheck.reference.permutations import run_decomposition
from ewcheck.reference.sandpile import canonical_toppling
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.inputs import domains, selection
from ewcheck.validation.inputs.series import series_of
from ewcheck.validation.settings import Settings

pytestmark = pytest.mark.slow
# One function of each domain.
NAMES = list({function.domain: name for name, function in reversed(FUNCTIONS.items())}.values())
every_domain = pytest.mark.parametrize("name", NAMES)


@cache
def steps(name, **options):
    function = FUNCTIONS[name]
    made = series_of(function.domain, function.reference, Settings(**options))
    return {series.name: series.steps for series in made}


def inputs(name, series=None, **options):
    chosen = [x for key, x in steps(name, **options).items() if series in (None, key)]
    return [arguments for each in chosen for _, cases in each for arguments in cases]


@every_domain
def test_each_series_rises_and_stays_in_the_domain(name):
    for series in steps(name).values():
        assert all(low <= high for (low, _), (high, _) in pairwise(series))
    assert all(FUNCTIONS[name].domain.contains(*each) for each in inputs(name)[::7])


@pytest.mark.system
@every_domain
@pytest.mark.parametrize(("seed", "largest"), [(0, 300), (1, 130), (2, 201)])
def test_every_input_is_in_the_domain_whatever_the_options(name, seed, largest):
    domain, asked = FUNCTIONS[name].domain, inputs(name, seed=seed, sample_size=largest)
    assert all(domain.contains(*each) for each in asked)
    assert max(map(domain.size_of, asked)) == largest


@every_domain
def test_no_size_and_no_degree_is_left_out(name):
    shapes = {FUNCTIONS[name].domain.shape_of(each) for each in inputs(name, "sizes")}
    assert {shape.size for shape in shapes} == set(range(8, 301))
    assert {length for shape in shapes for length in shape} >= set(range(8, 301))
    heights = {sum(x > k for x in shape) for shape in shapes for k in (0, 1)}
    assert heights >= set(range(8, 301))


def test_no_height_or_decoration_of_a_byte_is_left_out():
    for name in ("minrec", "configuration_to_tableau", "permutation_to_tree"):
        met = {amount for _, amounts in inputs(name) for amount in amounts}
        assert met >= {*range(130), *range(250, 258)}


@pytest.mark.parametrize(
    ("name", "limit"), [("stabilize", 10**9), ("stabilize_permutation", 100_000)]
)
def test_each_edge_is_met_on_vertices_of_different_degrees(name, limit):
    degrees = {}
    for arguments in inputs(name, "piles"):
        shape = FUNCTIONS[name].domain.shape_of(arguments)
        for degree, amount in zip(shape.degrees[1:], arguments[1], strict=True):
            degrees.setdefault(amount, set()).add(degree)
    edges = [base**k for base in (2, 10) for k in range(1, 31)]
    wanted = [edge + k for edge in edges for k in (-1, 0, 1) if edge + k <= limit]
    assert [amount for amount in wanted if len(degrees[amount]) < 2] == []
    assert degrees.keys() >= set(range(1025))
    assert max(degrees) == limit


def test_algorithm_5_7_keeps_its_limit_on_grains():
    assert max(sum(grains) for _, grains in inputs("stabilize_permutation")) == 100_000


def test_topplings_have_over_256_rounds_and_late_blocks_of_several_vertices():
    longest = canonical_toppling(*inputs("minrec", "long topplings")[-1])
    assert max(map(len, longest[257:])) > 1
    (word,) = inputs("permutation_to_tableau", "long topplings")[-1]
    assert len(run_decomposition(word)) > 256


@pytest.mark.parametrize("name", ["is_ew_tableau", "is_recurrent"])
def test_a_predicate_has_both_answers_at_every_size(name):
    for _, cases in steps(name)["sizes"][::9]:
        assert {FUNCTIONS[name].reference(*each) for each in cases} == {True, False}


def rolling(base):
    return lambda numbers: reduce(lambda key, number: (key * base + number) % 2**32, numbers)


KEYS = {
    "joined digits": lambda numbers: "".join(map(str, numbers)),
    "sum": sum,
    "sorted": sorted,
    "exclusive or": lambda numbers: reduce(xor, numbers),
    "times 31": rolling(31),
    "times 33, backwards": lambda numbers: rolling(33)(numbers[::-1]),
    "two running sums": lambda numbers: (sum(numbers), sum(k * x for k, x in enumerate(numbers))),
}
CUT_KEYS = {"head": lambda entries: entries[:64], "tail": lambda entries: entries[-64:]}


@pytest.mark.parametrize("name", [name for name in NAMES if name != "recurrents"])
def test_each_careless_key_confuses_two_calls_in_a_row(name):
    function = FUNCTIONS[name]
    keys, entries = KEYS | CUT_KEYS, lambda arguments: arguments[-1]
    if "tableau" in function.domain.names:
        keys = {key: KEYS[key] for key in ("sum", "sorted", "times 31")} | CUT_KEYS
        entries = lambda arguments: [int(row, 2) for row in arguments[0]]  # noqa: E731
    if "orientation" in function.domain.names:
        keys = CUT_KEYS
    if name == "is_ew_tableau":
        # The order of rows of one length is nothing to the rules.
        del keys["sorted"]
    pairs = [(x, y) for x, y in pairwise(inputs(name, "pairs")) if x[:-1] == y[:-1]]
    unconfused = [
        label
        for label, key in keys.items()
        if not any(
            key(entries(x)) == key(entries(y)) and function.reference(*x) != function.reference(*y)
            for x, y in pairs
        )
    ]
    assert unconfused == []


def test_the_options_bound_the_series():
    assert steps("stabilize", sample_size=129) == {}
    asked = inputs("stabilize", sample_size=130, max_height=5000)
    assert max(shape.size for shape, _ in asked) == 130
    assert max(max(heights) for _, heights in asked) == 5000


def test_samples_above_size_150_stay_thin():
    for shape, _ in selection.first_samples(domains.RECURRENT, 0, 300, 5):
        assert (shape.size, sum(shape) <= selection.MAX_LARGE_CELLS) == (300, True)
