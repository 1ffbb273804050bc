"""Comparing results, and reading the lines that carry them."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck.hosting.child import NoAnswer
from ewcheck.reference.shapes import Shape
from ewcheck.validation.calling.protocol import read_reply
from ewcheck.validation.functions.forms import first_difference
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.inputs.selection import first_samples

SHAPE = Shape([2, 2])
PAIR = ("tableau", "decoration")
quick = settings(max_examples=100, derandomize=True, deadline=None, database=None)
json_values = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 2) | st.floats() | st.text("01x", max_size=2),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.just("id"), inner),
    max_leaves=6,
)


@pytest.mark.parametrize(
    ("names", "expected", "actual", "difference"),
    [
        (("verdict",), True, False, "expected true, got false"),
        (("verdict",), True, 1, "the result must be true or false"),
        (("tree",), [3, 0, 0], [3, 0, 1], "the parent of 3: expected 0, got 1"),
        (("bounds",), [1, 1, 1], [1, 1, 1.0], "the result must be a list of integers"),
        (("bounds",), [1, 1, 1], [1, 1], "length: expected 3, got 2"),
        (("toppling",), [[0], [2, 3]], [[0], [3, 2]], "block 1: expected [2,3], got [3,2]"),
        (("toppling",), [[0], [2, 3]], [[0]], "block 1: expected [2,3], got nothing"),
        (("tableau",), ["11", "01"], ["11", "00"], 'row 1, column 2: expected "1", got "0"'),
        (("tableau",), ["11", "01"], ["11", "011"], 'row 1: expected "01", got "011"'),
        (("tableau",), ["11", "01"], ["11", "01", ""], "number of rows: expected 2, got 3"),
        (("cornersupports",), [[0, 2], [1, 3]], [[1, 3], [0, 2]], None),
        (("cornersupports",), [[0, 2]], [[0, 2], [0, 2]], "[0,2] is repeated"),
        (("recurrents",), [[0, 1, 1]], [], "[0,1,1] is missing"),
        (PAIR, [["11"], [0]], [["11"], [1]], "decoration, label 1: expected 0, got 1"),
        (PAIR, [["11"], [0]], [["11"], [0], 0], "the result must be a pair [tableau, decoration]"),
    ],
)
def test_the_first_difference_is_named(names, expected, actual, difference):
    assert first_difference(names, SHAPE, expected, actual) == difference


@quick
@given(st.sampled_from(list(FUNCTIONS.values())), json_values)
def test_only_the_right_value_agrees(function, actual):
    (arguments,) = first_samples(function.domain, 0, 1, 1)
    expected = function.expected(arguments)
    agrees = function.difference(arguments, expected, actual) is None
    assert agrees == (json.dumps(actual) == json.dumps(expected))


@quick
@given(st.binary(max_size=30) | json_values.map(lambda value: json.dumps(value).encode()))
def test_a_line_without_a_result_is_a_printable_fault(line):
    with pytest.raises(NoAnswer) as fault:
        read_reply(line, 1)
    assert str(fault.value).replace("\n", "").isprintable()


def test_a_reply_may_follow_a_byte_order_mark_but_needs_the_very_id():
    assert read_reply('\ufeff{"result": false, "id": 1}'.encode(), 1)["result"] is False
    with pytest.raises(NoAnswer, match="another id"):
        read_reply(b'{"result": false, "id": true}', 1)
