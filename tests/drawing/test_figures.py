from itertools import combinations
from math import dist
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck.drawing import sheet
from ewcheck.drawing.arrows import ArrowsFigure
from ewcheck.drawing.blocks import BlocksFigure
from ewcheck.drawing.forms import all_forms
from ewcheck.drawing.graph import GraphFigure
from ewcheck.drawing.scene import Box, Circle, Line, Text
from ewcheck.drawing.svg import inline_svg
from ewcheck.drawing.tableau import TableauFigure
from ewcheck.drawing.tree import TreeFigure
from ewcheck.drawing.values import Drawable, drawable, figures, with_other_forms
from ewcheck.reference.permutations import permutation_shape, permutation_to_configuration
from ewcheck.reference.shapes import Shape

STAIRS = Shape([3, 2, 1])
DECORATED = TableauFigure("T", STAIRS, ("111", "01", "0"), (5, 6, 7, 8, 9), frozenset({(0, 3)}))


def parts(figure, kind, style=None):
    found = [element for element in figure.scene().elements if isinstance(element, kind)]
    return [element for element in found if style in (None, element.style)]


def test_tableau_as_text():
    assert DECORATED.text().splitlines() == [
        "    5   3   1",
        "  +---+---+---+",
        "0 | 1 |(1)| 1 |",
        "  +---+---+---+",
        "2 | 0 | 1 | 6",
        "  +---+---+",
        "4 | 0 | 8",
        "  +---+",
        "    9   7   5",
        "Cornersupports are in parentheses.",
    ]


def test_labels_stand_north_west_and_decorations_south_east():
    cells = dict(zip(STAIRS.cells, parts(DECORATED, Box), strict=True))
    labels = {t.text: t for t in parts(DECORATED, Text, "faint")}
    numbers = {t.text: t for t in parts(DECORATED, Text, "plain") if t.small}

    def offset(text, cell):
        return (text.x - cells[cell].x) // 1, (text.y - cells[cell].y) // 1

    assert offset(labels["2"], (2, 5)) == (-1, 0)
    assert offset(labels["3"], (0, 3)) == (0, -1)
    assert offset(numbers["6"], (2, 3)) == (1, 0)
    assert offset(numbers["7"], (2, 3)) == (0, 1)
    assert [cell for cell, box in cells.items() if box.style == "shaded"] == [(0, 3)]


def test_graph_has_an_edge_for_each_cell_and_a_round_for_each_vertex():
    figure = GraphFigure("G", STAIRS, (0, 1, 1, 0, 1))
    assert (len(parts(figure, Line)), len(parts(figure, Circle))) == (6, 6)
    assert figure.text().splitlines()[-1].split() == ["round", "0", "1", "2", "1", "4", "3"]
    assert "round" not in GraphFigure("G", STAIRS, (9, 0, 0, 0, 0)).text()


def test_blocks_with_an_empty_one():
    figure = BlocksFigure("P", ((0,), (2, 3), (), (1,)), (10, 0, 1))
    assert figure.text() == "0 - 2^0 3^1 - () - 1^10"
    assert figure.latex() == r"$0 - 2^{0}\,3^{1} - \emptyset - 1^{10}$"


def test_tree_as_text():
    assert TreeFigure("T", (3, 3, 0, 0)).text() == "0\n|- 3\n|  |- 1\n|  `- 2\n`- 4"


def test_a_search_tree_hangs_its_children_on_their_sides():
    x = {t.text: t.x for t in parts(TreeFigure("T", (3, 1, 0, 3), is_binary=True), Text)}
    assert x["1"] < x["2"] < x["3"] == x["0"] < x["4"]


def test_an_arrow_points_at_its_head():
    for arrow, is_upwards in (((1, 0), True), ((0, 1), False)):
        _, barb, _ = parts(ArrowsFigure("O", Shape([1]), (arrow,)), Line)
        assert (barb.end[1] < barb.start[1]) == is_upwards


def test_a_path_deeper_than_the_recursion_limit():
    assert len(parts(TreeFigure("T", tuple(range(2000))), Line)) == 2000


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(st.integers(1, 16).flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple))
def test_everything_is_inside_its_picture_and_nothing_collides(word):
    heights = permutation_to_configuration(word, (0,) * len(word))
    for figure in sheet.figures(all_forms(permutation_shape(word), heights)).values():
        scene, texts = figure.scene(), parts(figure, Text)
        assert all(0 < t.x < scene.width and 0 < t.y < scene.height for t in texts)
        assert all(dist((a.x, a.y), (b.x, b.y)) > 0.4 for a, b in combinations(texts, 2))
        for a, b in combinations(parts(figure, Circle), 2):
            assert dist((a.x, a.y), (b.x, b.y)) > a.radius + b.radius
        assert len(ElementTree.fromstring(inline_svg(figure)).findall(".//text")) == len(texts)


@pytest.mark.parametrize(
    ("values", "titles"),
    [
        ({"tree": [3, 0, 0]}, ["Tableau", "Decorated permutation", "Ferrers graph", "Tree"]),
        (
            {"permutation": [2, 1, 3], "decoration": [0, 0, 1]},
            ["Tableau", "Decorated permutation", "Ferrers graph"],
        ),
        ({"tableau": ["11", "11"]}, ["Filling that breaks rule 2"]),
        ({"configuration": [0, 0, 0]}, ["Ferrers graph"]),
        ({"configuration": [7, 0, 0]}, ["Ferrers graph"]),
        ({"tree": [0, 1, 2]}, ["Tree"]),
        ({"tree": [2, 1, 0], "permutation": [1, 1, 1], "configuration": [-1, 0, 0]}, []),
    ],
)
def test_an_input_is_drawn_in_the_forms_that_it_has(values, titles):
    drawn = figures(with_other_forms(drawable(values, [2, 2])), Drawable())
    assert [figure.title for figure in drawn] == titles


@pytest.mark.parametrize(
    ("name", "own", "other"),
    [
        ("tableau", ["11", "00"], ["11", "01"]),
        ("supplementary", ["11", "00"], ["11", "01"]),
        ("cornersupports", [[0, 2]], []),
        ("configuration", [0, 1, 1], [1, 1, 1]),
        ("permutation", [2, 1, 3], [2, 3, 1]),
        ("toppling", [[0], [2, 3], [1]], [[0], [2, 3]]),
        ("tree", [3, 0, 0], [2, 0, 0]),
    ],
)
def test_a_difference_is_marked_by_a_dashed_line(name, own, other):
    ours, theirs = drawable({name: own}, [2, 2]), drawable({name: other}, [2, 2])
    (same,), (different,) = figures(ours, ours), figures(ours, theirs)
    assert "dasharray" not in inline_svg(same)
    assert "dasharray" in inline_svg(different)
