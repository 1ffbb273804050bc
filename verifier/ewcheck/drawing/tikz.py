"""Scenes as TikZ, with no library or package beyond tikz itself."""

from collections.abc import Sequence

from ewcheck.drawing.blocks import BlocksFigure
from ewcheck.drawing.scene import Box, Circle, Element, Figure, Line, Scene, Text, rounded

# Well past this size, the figures exhaust pdflatex's default memory.
MAX_COMPILED_SIZE = 100
# In centimetres: a cell, and the most that fits the text block of the article class.
_UNIT, _PAGE_WIDTH, _PAGE_HEIGHT = 0.55, 12.0, 18.0
_STROKES = {
    "plain": "",
    "faint": "[black!45]",
    "heavy": "[very thick, line cap=rect]",
    "shaded": "[fill=black!20]",
    "marked": "[very thick, dashed]",
}
_ANCHORS = {"start": "anchor=west", "middle": "", "end": "anchor=east"}


def _point(x: float, y: float) -> str:
    return f"({rounded(x)},{rounded(y)})"


def _element(element: Element) -> str:
    draw = rf"\draw{_STROKES[element.style]}"
    match element:
        case Box(x, y, width, height):
            return f"{draw} {_point(x, y)} rectangle +{_point(width, height)};"
        case Circle(x, y, radius):
            return f"{draw} {_point(x, y)} circle[radius={rounded(radius)}];"
        case Line(start, end):
            return f"{draw} {_point(*start)} -- {_point(*end)};"
        case Text(x, y, text, small, anchor, style):
            font = r"font=\scriptsize" if small else ""
            colour = "text=black!70" if style == "faint" else ""
            options = ", ".join(filter(None, (font, _ANCHORS[anchor], colour)))
            # Scenes hold only numbers and our own words, so nothing needs escaping.
            return rf"\node{f'[{options}]' if options else ''} at {_point(x, y)} {{{text}}};"


def tikz_picture(scene: Scene) -> str:
    options = f"x={_UNIT}cm, y=-{_UNIT}cm, inner sep=0pt"
    scale = min(_PAGE_WIDTH / scene.width, _PAGE_HEIGHT / scene.height) / _UNIT
    if scale < 1:
        options += f", scale={scale:.3f}, transform shape"
    return "\n".join(
        [
            rf"\begin{{tikzpicture}}[{options}]",
            *[f"  {_element(element)}" for element in scene.elements],
            r"\end{tikzpicture}",
        ]
    )


def latex_fragment(figures: Sequence[Figure], remarks: Sequence[str]) -> str:
    """Each figure in a block of its own, so that any one can be pasted alone."""
    blocks = ["\n".join(f"% {line}" for line in (r"Needs \usepackage{tikz}.", *remarks))]
    for figure in figures:
        body = figure.latex() if isinstance(figure, BlocksFigure) else tikz_picture(figure.scene())
        blocks.append(f"% {figure.title}\n\\begin{{center}}\n{body}\n\\end{{center}}")
    return "\n\n".join(blocks)
