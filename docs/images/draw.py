"""Draw the example of concepts.md again: python docs/images/draw.py [FOLDER]"""

import sys
from pathlib import Path

from ewcheck import Shape
from ewcheck.drawing.forms import all_forms
from ewcheck.drawing.sheet import figures
from ewcheck.drawing.svg import PIXELS, inline_svg
from ewcheck.drawing.tableau import TableauFigure
from ewcheck.drawing.values import blank_rows

SHAPE, HEIGHTS = Shape([3, 3, 3, 2]), (1, 1, 2, 0, 2, 3)
FIGURES = figures(all_forms(SHAPE, HEIGHTS))
FIGURES["shape"] = TableauFigure("Shape", SHAPE, blank_rows(SHAPE))
PICTURES = {
    "four-forms": ("graph", "tableau", "permutation", "tree"),
    "sandpile": ("shape", "graph"),
    "tableaux": ("plain", "supplementary", "tableau"),
    "permutation-and-tree": ("permutation", "tree"),
    "counted": ("spanning-tree", "orientation", "search-tree"),
}
GAP, NARROWEST = 24, 160


def side_by_side(names):
    chosen = [FIGURES[name] for name in names]
    height = round(PIXELS * max(figure.scene().height for figure in chosen)) + 2 * GAP
    left, parts = GAP, []
    for figure in chosen:
        wide, high = PIXELS * figure.scene().width, PIXELS * figure.scene().height
        middle = left + max(wide, NARROWEST) / 2
        shift = f"translate({middle - wide / 2:.0f} {(height - high) / 2:.0f})"
        parts.append(f'<g transform="{shift}">{inline_svg(figure)}</g>')
        parts.append(f'<text x="{middle:.0f}" y="{height}">{figure.title}</text>')
        left += round(max(wide, NARROWEST)) + GAP
    frame = f'width="{left}" height="{height + GAP}" viewBox="0 0 {left} {height + GAP}"'
    letters = 'color="#000" font-family="sans-serif" font-size="14" text-anchor="middle"'
    start = f'<svg xmlns="http://www.w3.org/2000/svg" {frame} {letters}>'
    return "\n".join([start, '<rect width="100%" height="100%" fill="#fff"/>', *parts, "</svg>\n"])


folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent
for picture, names in PICTURES.items():
    (folder / f"{picture}.svg").write_text(side_by_side(names), encoding="utf-8")
