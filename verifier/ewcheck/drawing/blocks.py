"""Blocks in a line: a toppling, or the runs of a permutation with decorations raised."""

from dataclasses import dataclass

from ewcheck.drawing.scene import DIGIT, SMALL_DIGIT, Box, Scene, Text
from ewcheck.reference.sandpile import Decoration, Toppling
from ewcheck.reference.shapes import SINK

_PADDING, _BLOCK_GAP, _BLOCK_HEIGHT, _WRAP_AT = 0.3, 0.3, 1.25, 22
_LONG_BLOCK = 10


def in_word_order(blocks: Toppling) -> Toppling:
    """The blocks as a permutation lists them: increasing and decreasing by turns."""
    return tuple(tuple(sorted(block, reverse=i % 2 == 0)) for i, block in enumerate(blocks))


@dataclass(frozen=True)
class BlocksFigure:
    title: str
    blocks: Toppling
    decoration: Decoration | None = None
    marked_letters: frozenset[int] = frozenset()
    marked_decorations: frozenset[int] = frozenset()

    def _raised(self, letter: int) -> str:
        return str(self.decoration[letter - 1]) if self.decoration and letter != SINK else ""

    def _letter_width(self, letter: int) -> float:
        raised = self._raised(letter)
        return DIGIT * len(str(letter)) + (0.16 + SMALL_DIGIT * len(raised) if raised else 0)

    def scene(self) -> Scene:
        scene = Scene(0, 0)
        x = y = 0.1
        for block in self.blocks:
            width = max(0.7, _PADDING + sum(self._letter_width(v) + _PADDING for v in block))
            if x > 1 and x + width > _WRAP_AT:
                x, y = 0.1, y + _BLOCK_HEIGHT + _BLOCK_GAP
            scene.add(Box(x, y, width, _BLOCK_HEIGHT, "plain" if block else "faint"))
            left = x + _PADDING
            for letter in block:
                self._draw_letter(scene, letter, left, y + (0.76 if self.decoration else 0.63))
                left += self._letter_width(letter) + _PADDING
            scene.width = max(scene.width, x + width + 0.1)
            x += width + _BLOCK_GAP
        scene.height = y + _BLOCK_HEIGHT + 0.1
        return scene

    def _draw_letter(self, scene: Scene, letter: int, left: float, y: float) -> None:
        width, marked = DIGIT * len(str(letter)), letter in self.marked_letters
        scene.add(Text(left + width / 2, y, str(letter), style="marked" if marked else "plain"))
        if marked:
            scene.add(Box(left - 0.11, y - 0.37, width + 0.22, 0.72, "marked"))
        if raised := self._raised(letter):
            number = Text(left + width + 0.14, y - 0.34, raised, anchor="start")
            scene.add_small(number, letter in self.marked_decorations)

    def _words(self, superscript: str, empty: str) -> list[list[str]]:
        return [
            [f"{v}{superscript.format(self._raised(v)) if self._raised(v) else ''}" for v in block]
            or [empty]
            for block in self.blocks
        ]

    def text(self) -> str:
        return " - ".join(map(" ".join, self._words("^{}", "()")))

    def latex(self) -> str:
        """A formula, which LaTeX may break at the dashes and inside a long block."""
        blocks = [
            (r"\,\allowbreak " if len(words) > _LONG_BLOCK else r"\,").join(words)
            for words in self._words("^{{{}}}", r"\emptyset")
        ]
        return f"${' - '.join(blocks)}$"
