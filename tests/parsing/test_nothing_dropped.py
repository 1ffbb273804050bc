"""Text that could be data is read or refused, and what programs print is read."""

import io

import numpy
import pytest
import sympy

from ewcheck import parsing
from ewcheck.core.errors import InputError
from ewcheck.parsing import domains
from ewcheck.parsing.object_files import object_of_file
from ewcheck.parsing.text_files import parse_json
from ewcheck.reference.shapes import Shape

STAIRS, HEIGHTS, ROWS = Shape([3, 2, 1]), (0, 1, 1, 0, 2), ("111", "00", "0")
DRAWN = r"\decoEWdiagram{111,00,0}{}{}{}{2/1,1/0}{3/0,2/0,1/0}"


def heights(value):
    return domains.as_configuration(STAIRS, value)


def in_file(text, **options):
    return object_of_file(text, "the file", options).configuration


@pytest.mark.parametrize(
    "title",
    [
        "Example 4.2",
        "Example 4",
        "Figure 3: a tableau",
        "Theorem 4.12 (the classification)",
        "A tableau of shape (3,2,1)",
        "Exported on 2024-03-01 12:30",
        "Results, March 1, 2024",
        "The graph K_{2,3} with 5 vertices",
        "n = 5",
        "Sheet1",
        "Out[113]:",
        "Configuration 3 of 4",
        "v1,v2,v3",
        "Widget 2\n=========",
    ],
)
def test_a_real_title_is_passed_over(title):
    assert parsing.parse_shape(f"{title}\n3,2,1") == STAIRS
    assert parsing.parse_permutation(f"{title}\n2 1 3") == (2, 1, 3)
    assert parsing.parse_tableau(f"{title}\n111\n00\n0") == ROWS
    assert heights(f"{title}\n0 1 1 0 2") == HEIGHTS
    assert in_file(f"{title}\n0,3,0,5,0") == HEIGHTS
    assert in_file(f"{title}\nshape: 3,2,1\nconfiguration: 01102") == HEIGHTS
    assert parse_json(f"{title}\n[1]", "the file") == [1]


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (parsing.parse_permutation, "perm 4 5 6\n2 1 3", "may be a title"),
        (parsing.parse_permutation, "perm 4\n2 1 3", "may be a title"),
        (parsing.parse_permutation, "word 456\n213", "may be a title"),
        (parsing.parse_permutation, "perm 4 5: 2 1 3", "may be a title"),
        (parsing.parse_permutation, "Example 4.2 4 5\n2 1 3", "may be a title"),
        (parsing.parse_shape, "lengths 5,3\n3,2", "may be a title"),
        (parsing.parse_shape, "Partition 3\n2\n1", "may be a title"),
        (parsing.parse_shape, "parts 3\n2\n1", "may be a title"),
        (parsing.parse_shape, "NaN\n2\n1", "'NaN' where"),
        (parsing.parse_shape, "3\t2\t#N/A", "'#N'|both|where"),
        (parsing.parse_tableau, "rows 111\n11\n0", "may be a title"),
        (parsing.parse_tree, "parents 0\n0 0", "may be a title"),
        (in_file, "perm 4 5 6\n2 1 3", "may be a title"),
        (in_file, "permutation 4\n2 1 3", "may be a title"),
        (in_file, "0,1,0,0,0\ntableau: 111/00/0", "may be a title"),
        (in_file, 'grains 0 1 0 0 0\n{"tableau": "111/00/0"}', "may be a title"),
        (in_file, "tableau: 111/00/0\nsize: 5\n0,1,0,0,0", "no name before it"),
        (in_file, "configuraton: 0,1,2", "unknown name"),
        (in_file, '{"tree": [0], "Tree": [0, 0]}', "two values"),
        (in_file, "Partition([3, 2, 1])", "no tableau, permutation"),
        (lambda text: in_file(text, decoration="0"), "tree: 0\ndecoration: 1", "goes with"),
        (lambda text: in_file(text, decoration="0"), "tableau: 1\ndecoration: 1", "of its own"),
        (parsing.parse_tableau, "1\t1\t1\n0\t\t1", "empty entry"),
        (parsing.parse_tableau, "1\t1\t1\n\t0\t1", "empty entry"),
        (parsing.parse_tableau, '"1","1","1"\n"0","","1"', "empty entry"),
        (parsing.parse_tableau, "|1|1|1|\n|0| |1|", "empty entry"),
        (parsing.parse_tableau, "['11' '' '0']", "empty entry"),
        (parsing.parse_tableau, "[[1,1],[],[0]]", "empty entry"),
        (parsing.parse_shape, "3\t\t1", "empty entry"),
        (parsing.parse_shape, '"3" "" "1"', "missing"),
        (parsing.parse_permutation, "2,,1", "missing"),
        (in_file, "tableau\t1\t1\t1\n\t0\t\t1", "empty entry"),
        (parsing.parse_tableau, "111/0 0/0", "several kinds"),
        (parsing.parse_tableau, "111\n0 0", "several kinds"),
        (parsing.parse_tableau, "1,1,1/0,0\n0", "several kinds"),
        (parsing.parse_tableau, "[[[1,1],[0]],[[0],[0]]]", "only some rows"),
        (parsing.parse_tableau, "111 // 00 // 0", "may be a comment"),
        (parsing.parse_shape, "3,2%1", "may be a comment"),
        (parsing.parse_tableau, r"(\young(111,00,0), (0,1,0,0,0))", "beside the tableau"),
        (parsing.parse_tableau, r"\EWdiagram{11,0}{0,1}{3,1}", "labels '0,2'"),
        (parsing.parse_tableau, DRAWN, "decorations"),
        (in_file, DRAWN.replace("2/1,", ""), "length/decoration"),
        (parsing.parse_permutation, "[(1,2,3)]", "not cycles"),
        (parsing.parse_permutation, "[[1, 2, 3]]", "not cycles"),
        (parsing.parse_permutation, "Permutation((1, 2, 3))", "not cycles"),
        (parsing.parse_permutation, "Permutation(0, 1, 2)", "not cycles"),
        (parsing.parse_permutation, "2 -1", "negative"),
        (parsing.parse_shape, "5,3,2/2,1", "both ',' and '/'"),
        (parsing.parse_shape, "(3,2,2)'", "unmatched quote"),
        (parsing.parse_shape, "1₂", "inside|where"),
        (heights, "0 1.000 1 0 2", "1 or 1000"),
        (heights, "{1: 0, 2: 1, 3: 1, 4: 0, 6: 2}", "no entry for vertex 5"),
        (heights, "{1: 0, 1: 1, 3: 1, 4: 0, 5: 2}", "two entries for vertex 1"),
        (heights, "{1: 0, 2: 1, 3: 1, 4: 0, 2}", "no vertex for '2'"),
        (heights, dict(enumerate(HEIGHTS)), "the sink"),
        (heights, numpy.array(3), "should be a list"),
        (heights, numpy.ones((5, 2), int), "whole number"),
        (parsing.parse_permutation, {1: 1}.__repr__(), "whole number"),
        (domains.as_orientation, "(1,0) 2", "cannot read '2'"),
        (domains.as_orientation, "1->0 ->", "lacks an end"),
        (domains.as_orientation, "1->0 0->1", "two arrows"),
        (domains.as_orientation, "2->0", "edge but no arrow between 0 and 1"),
        (domains.as_orientation, "0->1", "1 is one"),
        (domains.as_orientation, "3->0 4->0 1->3 3->2 2->4 4->1", "cycle"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_what_would_be_dropped_or_misread_is_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def saved(array):
    numpy.savetxt(stream := io.StringIO(), array)
    return stream.getvalue()


@pytest.mark.parametrize("printed", [repr, str, saved, lambda array: repr(list(array))])
@pytest.mark.parametrize("dtype", [int, numpy.int32, numpy.uint8, float, object])
def test_what_numpy_prints(dtype, printed):
    word = (*range(2, 41), 1)
    assert heights(printed(numpy.array(HEIGHTS, dtype))) == HEIGHTS
    assert parsing.parse_shape(printed(numpy.array(STAIRS, dtype))) == STAIRS
    assert parsing.parse_permutation(printed(numpy.array(word, dtype))) == word
    rows = printed(numpy.array([[1] * 40, [0] * 40], dtype))
    assert parsing.parse_tableau(rows) == ("1" * 40, "0" * 40)
    assert in_file(rows) == in_file(f"tableau: {rows}") == in_file(f"tableau {rows}")


@pytest.mark.parametrize(
    ("read", "value", "expected"),
    [
        (parsing.parse_tableau, repr(numpy.array(ROWS)), ROWS),
        (parsing.parse_tableau, str(numpy.array(["11", *["0"] * 30])), ("11", *["0"] * 30)),
        (parsing.parse_tableau, "array([list([1, 1]), list([0])], dtype=object)", ("11", "0")),
        (parsing.parse_tableau, "Tableau([[1, 1, 1], [0, 0], [0]])", ROWS),
        (parsing.parse_tableau, "[1 1]\n[0 0]", ("11", "00")),
        (parsing.parse_tableau, repr(sympy.Matrix([[1, 1], [0, 0]])), ("11", "00")),
        (parsing.parse_tableau, "\t1\t1\t1\n\t0\t0\t\n\t0\t\t", ROWS),
        (parsing.parse_tableau, "[\n\t[1, 1, 1],\n\t[0, 0],\n\t[0]\n]", ROWS),
        (parsing.parse_tableau, "| 1 | 1 | 1 |\n| 0 | 0 | |\n| 0 | | |", ROWS),
        (parsing.parse_tableau, "1E+00,1\n0E+00,0", ("11", "00")),
        (parsing.parse_shape, "Out[4]: array([3, 2, 1])", STAIRS),
        (parsing.parse_tableau, r"\draw (0,0) node {\young(111,00,0)};", ROWS),
        (parsing.parse_shape, "la = Partition([3, 2, 1])", STAIRS),
        (parsing.parse_shape, "3^2, 1 # 3 rows", (3, 3, 1)),
        (parsing.parse_permutation, "Permutation([2, 3, 1])", (2, 3, 1)),
        (parsing.parse_tree, "{2: 0, 1: 2}", (2, 0)),
        (heights, "{5: 2, 1: 0, 2: 1, 3: 1, 4: 0}", HEIGHTS),
        (heights, "c₁ = vector((0, 1, 1, 0, 2))", HEIGHTS),
        (heights, "'01102", HEIGHTS),
        (heights, {5: 2, 1: 0, 2: 1, 3: 1, 4: 0}, HEIGHTS),
        (heights, tuple(map(sympy.Integer, HEIGHTS)), HEIGHTS),
        (in_file, "shape: 3,2,1\nconfiguration:\n{1: 0, 2: 1,\n 3: 1, 4: 0, 5: 2}", HEIGHTS),
        (in_file, '{"tree": {"2": 3, "1": 0, "3": 0, "4": 5, "5": 0}}', HEIGHTS),
        (in_file, "tableau\t1\t1\t1\n\t0\t0\n\t0\ndecoration\t0\t1\t0\t0\t0", HEIGHTS),
        (in_file, "My examples:\nsearch tree: 0,3,1,5,3", HEIGHTS),
        (in_file, rf"$\hskip -20pt\raisebox{{-2.25em}}{{{DRAWN}}}$", HEIGHTS),
        (domains.as_orientation, "[(1, 2, None), (2, 0, None)]", ((1, 1), ((2, 0), (1, 2)))),
        (domains.as_orientation, "2->0, 1 → 2", ((1, 1), ((2, 0), (1, 2)))),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_other_notations(read, value, expected):
    assert read(value) == expected
