from math import factorial, prod

import pytest
from hypothesis import given

from ewcheck.core.errors import InputError
from ewcheck.reference import brute, graphs
from ewcheck.reference.shapes import Shape, shape_with_rows, shapes_of_size
from reference.objects import quick, recurrent_configurations, shapes_up_to

A007889 = [1, 2, 7, 36, 246, 2104, 21652, 260720, 3598120, 56010096]


def test_labels_run_along_the_border():
    shape = Shape([5, 3, 3, 2])
    assert (shape.size, shape.rows, shape.columns) == (8, (0, 3, 4, 6), (8, 7, 5, 2, 1))
    assert shape.degrees == (5, 1, 1, 3, 3, 3, 2, 4, 4)


def test_a_row_and_a_column_meet_exactly_when_the_row_is_smaller():
    for shape in shapes_up_to(6):
        assert set(shape.cells) == {(i, j) for i in shape.rows for j in shape.columns if i < j}
        assert shape_with_rows(shape.size, shape.rows) == shape


@pytest.mark.parametrize("size", range(1, 9))
def test_every_shape_of_a_size_comes_once_and_in_order(size):
    shapes = shapes_of_size(size)
    assert len(shapes) == 2 ** (size - 1)
    assert shapes == sorted(set(shapes))
    assert {len(shape) + shape[0] - 1 for shape in shapes} == {size}


@pytest.mark.parametrize(
    ("lengths", "message"),
    [([], "at least one row"), ([2, 0], "positive"), ([True], "positive"), ([1, 2], "increase")],
)
def test_what_is_no_shape_is_refused(lengths, message):
    with pytest.raises(InputError, match=message):
        Shape(lengths)


def test_the_counts_that_lists_are_held_to():
    sizes = range(1, 11)
    assert [brute.recurrent_total(n) for n in sizes] == A007889
    assert [sum(map(graphs.spanning_tree_count, shapes_of_size(n))) for n in sizes] == A007889
    for n in sizes:
        assert sum(map(brute.excedance_class_size, shapes_of_size(n))) == factorial(n)


@quick
@given(recurrent_configurations())
def test_the_determinant_is_the_product_formula_for_ferrers_graphs(drawn):
    """Ehrenborg and van Willigenburg: all degrees but those of the longest row and column."""
    shape, _ = drawn
    assert graphs.spanning_tree_count(shape) == prod(shape.degrees[1:-1])
