"""Scenes as SVG. Ink is the current text colour, so a picture follows the page's theme."""

from collections.abc import Sequence
from html import escape

from ewcheck.drawing.scene import Box, Circle, Element, Figure, Line, Scene, Text, rounded

PIXELS = 30
_STROKES = {
    "plain": "",
    "faint": ' stroke-opacity=".45"',
    "heavy": ' stroke-width="2.5" stroke-linecap="square"',
    "shaded": ' fill="currentColor" fill-opacity=".22"',
    "marked": ' class="marked" color="#b3261e" stroke="currentColor" stroke-width="2.2"'
    ' stroke-dasharray="4 2"',
}
_LETTERS = {
    "faint": ' fill-opacity=".72"',
    "marked": ' class="marked" color="#b3261e" fill="currentColor" font-weight="bold"',
}


def _px(length: float) -> str:
    return rounded(PIXELS * length)


def _element(element: Element) -> str:
    stroke = _STROKES[element.style]
    match element:
        case Box(x, y, width, height):
            place = f'x="{_px(x)}" y="{_px(y)}" width="{_px(width)}" height="{_px(height)}"'
            return f"<rect {place}{stroke}/>"
        case Circle(x, y, radius):
            return f'<circle cx="{_px(x)}" cy="{_px(y)}" r="{_px(radius)}"{stroke}/>'
        case Line((x1, y1), (x2, y2)):
            return f'<path d="M{_px(x1)} {_px(y1)}L{_px(x2)} {_px(y2)}"{stroke}/>'
        case Text(x, y, text, small, anchor, style):
            # The baseline is placed by hand, since editors differ on dominant-baseline.
            options = f'x="{_px(x)}" y="{_px(y + (0.145 if small else 0.2))}"'
            options += ' font-size="12.5"' if small else ""
            options += "" if anchor == "middle" else f' text-anchor="{anchor}"'
            return f"<text {options}{_LETTERS.get(style, '')}>{escape(text)}</text>"


def _groups(scene: Scene) -> str:
    outlines = "".join([_element(e) for e in scene.elements if not isinstance(e, Text)])
    letters = "".join([_element(e) for e in scene.elements if isinstance(e, Text)])
    return (
        f'<g fill="none" stroke="currentColor">{outlines}</g>'
        '<g fill="currentColor" font-family="sans-serif" font-size="17" text-anchor="middle">'
        f"{letters}</g>"
    )


def _frame(width: float, height: float) -> str:
    return f'width="{_px(width)}" height="{_px(height)}" viewBox="0 0 {_px(width)} {_px(height)}"'


def inline_svg(figure: Figure) -> str:
    """One figure, to stand inside an HTML page."""
    scene, label = figure.scene(), escape(figure.title)
    frame = _frame(scene.width, scene.height)
    return f'<svg role="img" aria-label="{label}" {frame}>{_groups(scene)}</svg>'


def svg_document(figures: Sequence[Figure], remarks: Sequence[str]) -> str:
    """A file with the remarks, then the figures one under another, black on white."""
    margin, letter_width = 0.5, 0.23
    headings, parts = Scene(0, margin), []

    def add_heading(words: str) -> None:
        headings.add(Text(margin, headings.height + 0.3, words, True, "start"))
        headings.width = max(headings.width, letter_width * len(words))
        headings.height += 0.8

    for remark in remarks:
        add_heading(remark)
    for figure in figures:
        add_heading(figure.title)
        scene, shift = figure.scene(), f"translate({_px(margin)} {_px(headings.height)})"
        parts.append(f'<g transform="{shift}">{_groups(scene)}</g>')
        headings.width = max(headings.width, scene.width)
        headings.height += scene.height + margin
    frame = _frame(headings.width + 2 * margin, headings.height)
    start = f'<svg xmlns="http://www.w3.org/2000/svg" {frame} color="#000">'
    paper = '<rect width="100%" height="100%" fill="#fff"/>'
    return "\n".join([start, paper, _groups(headings), *parts, "</svg>"])
