"""How a counterexample is explained."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck.core.results import Result
from ewcheck.reports import describe_counterexample
from ewcheck.reports.comparison import compared_pieces
from ewcheck.reports.exhibit import exhibit
from ewcheck.reports.json_files import counterexample_json
from reports import sample_reports as samples

NAMES = [
    *("shape", "tableau", "configuration", "decoration", "permutation", "tree", "toppling"),
    *("supplementary", "cornersupports", "bounds", "item", "count", "distribution"),
]
labels = st.lists(st.integers(-1, 4), min_size=2, max_size=4)
nearly_right = (
    labels
    | st.lists(labels, max_size=3)
    | st.permutations([1, 2, 3])
    | st.lists(st.integers(0, 3), min_size=3, max_size=3)
    | st.lists(st.text("01", min_size=1, max_size=3), min_size=1, max_size=3)
)
junk = st.recursive(st.none() | st.floats() | st.integers() | st.text(max_size=3), st.lists)
by_name = st.dictionaries(st.sampled_from(NAMES), nearly_right | junk, max_size=4)


def exhibit_of(result):
    return exhibit(result, result.counterexample)


@pytest.mark.parametrize(
    ("value", "other", "ordered", "marked"),
    [
        ([0, 1, 2], [0, 5, 2], True, "[0,<1>,2]"),
        ([[0], [2], [1]], [[0], [2]], True, "[[0],[2],<[1]>]"),
        ([[0], [2]], [[0], [2], [1]], True, "[[0],[2]<]>"),
        (["11", "01"], ["11", "00"], True, '["11","0<1>"]'),
        ([True, 0], [1, 0], True, "[<true>,0]"),
        ([[1, 2], [0, 3]], [[0, 3], [0, 2]], False, "[<[1,2]>,[0,3]]"),
        ([1, 2], "IndexError", True, "[1,2]"),
    ],
)
def test_differences(value, other, ordered, marked):
    pieces = compared_pieces(value, other, ordered)
    assert "".join(f"<{text}>" if differs else text for text, differs in pieces) == marked


def test_the_step_that_loses_the_grain():
    corrected, as_printed = exhibit_of(samples.LOST_GRAIN).traces
    assert [step.loses_grain for step in corrected.steps] == [False, False]
    assert [step.loses_grain for step in as_printed.steps] == [False, True]
    assert as_printed.steps[1].figure.marked_decorations == {1}
    text = describe_counterexample(samples.LOST_GRAIN)
    assert "Settle 3 (step 2)  0 - 2^0 3^0 - 1^0  " in text
    assert text.count("a grain is lost") == 1


@pytest.mark.parametrize(("grains", "traces"), [(2, 1), (10**6, 0)])
def test_right_steps_are_shown_when_they_are_few(grains, traces):
    given = {"permutation": [2, 1], "decoration": [0, grains]}
    result = samples.refuted("stabilize_permutation", [1, 1], given, 1, 2, method="validate")
    assert len(exhibit_of(result).traces) == traces


def test_a_plain_pair_from_validate_is_named_and_drawn():
    pairs = [[2, 3, 1], [0, 0, 0]], [[2, 3, 1], [1, 0, 0]]
    result = samples.refuted("tree_to_permutation", [2, 2], {}, *pairs, method="validate")
    actual = exhibit_of(result).actual
    assert list(actual.values) == ["permutation", "decoration"]
    assert actual.figures[0].marked_decorations == {1}


def test_counts_stand_side_by_side():
    sides = ({"distribution": [[0, 3], [10, n]]} for n in (120, 7))
    assert describe_counterexample(samples.refuted("c", [2], {}, *sides)).endswith(
        "Counts\n"
        "  value  expected  actual\n"
        "  0             3       3\n"
        "  10          120       7  <- differs"
    )
    plain = samples.refuted("c", [2], {}, {"count": 12}, {"count": 11})
    assert "count        12      11  <- differs" in describe_counterexample(plain)


def test_a_long_table_keeps_the_row_that_differs():
    sides = ({"distribution": [[k, n * (k == 999)] for k in range(1000)]} for n in (1, 2))
    table = exhibit_of(samples.refuted("c", [2], {}, *sides)).counts
    assert (table.rows[-1], len(table.rows) + table.left_out) == (("999", "1", "2", True), 1000)


@pytest.mark.parametrize(
    ("item", "rows"),
    [
        ([[1, 2], [3]], ("12", "3")),
        (["ab", "c"], ("ab", "c")),
        ([[10], [3]], ("  ", " ")),
        (7, ("  ", " ")),
    ],
)
def test_an_own_object_is_drawn_if_it_fills_the_shape(item, rows):
    (figure,) = exhibit_of(samples.refuted("c", [2, 1], {"item": item}, 0, 1)).given.figures
    assert figure.rows == rows


def test_an_image_is_drawn_on_its_own_shape():
    image = {"shape": [1, 1], "configuration": [0, 1]}
    (figure,) = exhibit_of(samples.refuted("c", [2], {}, "other", image)).actual.figures
    assert figure.shape == (1, 1)


def test_long_values_are_cut_in_text_and_whole_in_the_saved_file():
    result = samples.refuted("c", [1], {}, list(range(10**4)), "x" * 10**5)
    assert len(describe_counterexample(result)) < 4000
    assert json.loads(counterexample_json(result))["actual"] == "x" * 10**5


def test_what_json_cannot_hold_becomes_text():
    loop = []
    loop.append(loop)
    result = samples.refuted("c", [1], {}, [float("nan"), {2, 1}, b"x", 10**5000], loop)
    expected = json.loads(counterexample_json(result))["expected"]
    assert expected == ["nan", [1, 2], "b'x'", "an integer of 16610 bits"]
    assert "..." in describe_counterexample(result)


def test_a_result_without_a_counterexample():
    assert describe_counterexample(Result("c", "prove", "holds")) == "c has no counterexample"


@pytest.mark.slow
@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(
    st.sampled_from(["prop-5.8-printed", "stabilize_permutation", "cornersupports", "minrec"]),
    st.sampled_from([[2, 2], [2, 1], [3], [1, 1, 1]]),
    by_name,
    by_name | nearly_right,
    by_name | nearly_right | junk,
)
def test_any_values_can_be_described_and_drawn(claim, shape, values, expected, actual):
    result = samples.refuted(claim, shape, values, expected, actual, method="validate")
    assert describe_counterexample(result).replace("\n", "").isprintable()
    parts = exhibit_of(result)
    for panel in (parts.given, parts.expected, parts.actual):
        assert all(figure.scene().width > 0 for figure in panel.all_figures)
