"""A filling, with labels on the north-west and decorations on the south-east."""

from dataclasses import dataclass
from itertools import pairwise

from ewcheck.drawing.scene import SMALL_DIGIT, Box, Line, Scene, Text
from ewcheck.reference.sandpile import Decoration
from ewcheck.reference.shapes import SINK, Shape
from ewcheck.reference.tableaux import Cell


@dataclass(frozen=True)
class TableauFigure:
    title: str
    shape: Shape
    # Rows may run past the shape, as those of a supplementary tableau do.
    rows: tuple[str, ...]
    decoration: Decoration | None = None
    shaded: frozenset[Cell] = frozenset()
    marked_cells: frozenset[Cell] = frozenset()
    marked_labels: frozenset[int] = frozenset()

    def _column_height(self, place: int) -> int:
        return sum(length > place for length in self.shape)

    def scene(self) -> Scene:
        shape = self.shape
        left, top = 0.45 + SMALL_DIGIT * len(str(shape.rows[-1])), 0.75
        digits = len(str(max(self.decoration))) if self.decoration else 0
        right, bottom = (0.55 + SMALL_DIGIT * digits, 0.75) if digits else (0.15, 0.15)
        scene = Scene(left + shape[0] + right, top + len(shape) + bottom)
        for place, column in enumerate(shape.columns):
            scene.add(Text(left + place + 0.5, top - 0.35, str(column), small=True, style="faint"))
        for depth, (row, entries) in enumerate(zip(shape.rows, self.rows, strict=True)):
            y = top + depth
            scene.add(Text(left - 0.2, y + 0.5, str(row), True, "end", "faint"))
            for place, entry in enumerate(entries):
                self._draw_cell(scene, left + place, y, (row, shape.columns[place]), entry)
        if len(self.rows[-1]) > shape[-1]:
            self._draw_outline(scene, left, top)
        if self.decoration:
            self._draw_decoration(scene, self.decoration, left, top)
        return scene

    def _draw_cell(self, scene: Scene, x: float, y: float, cell: Cell, entry: str) -> None:
        outside = cell[0] > cell[1]
        scene.add(
            Box(x, y, 1, 1, "faint" if outside else "shaded" if cell in self.shaded else "plain")
        )
        if cell in self.marked_cells:
            scene.add(Box(x + 0.12, y + 0.12, 0.76, 0.76, "marked"))
            scene.add(Text(x + 0.5, y + 0.5, entry, style="marked"))
        elif entry != " ":
            scene.add(Text(x + 0.5, y + 0.5, entry, style="faint" if outside else "plain"))

    def _draw_outline(self, scene: Scene, left: float, top: float) -> None:
        corners = [(left, top)]
        for depth, length in enumerate(self.shape):
            corners += [(left + length, top + depth), (left + length, top + depth + 1)]
        corners += [(left, top + len(self.shape)), (left, top)]
        scene.add(*[Line(start, end, "heavy") for start, end in pairwise(corners) if start != end])

    def _draw_decoration(
        self, scene: Scene, decoration: Decoration, left: float, top: float
    ) -> None:
        # An inner corner holds two numbers: the row's sits low and the column's to the right.
        for depth, (row, length) in enumerate(zip(self.shape.rows, self.shape, strict=True)):
            if row != SINK:
                y = top + depth + (0.68 if self.shape[depth - 1] > length else 0.5)
                number = Text(left + length + 0.16, y, str(decoration[row - 1]), anchor="start")
                scene.add_small(number, row in self.marked_labels)
        for place, column in enumerate(self.shape.columns):
            x = left + place + (0.7 if place in self.shape else 0.5)
            number = Text(x, top + self._column_height(place) + 0.3, str(decoration[column - 1]))
            scene.add_small(number, column in self.marked_labels)

    def text(self) -> str:
        """Marked entries stand between stars."""
        shape, decoration = self.shape, self.decoration
        width = max(3, len(str(shape.size)), len(str(max(decoration or (0,)))))
        margin = len(str(shape.rows[-1]))

        def line(start: str, parts: list[str], joint: str) -> str:
            return f"{start:>{margin}} {joint}" + "".join(f"{p:^{width}}{joint}" for p in parts)

        lines = [line("", list(map(str, shape.columns)), " ")]
        lines.append(line("", ["-" * width] * shape[0], "+"))
        for row, entries in zip(shape.rows, self.rows, strict=True):
            cells = zip(shape.columns, entries, strict=False)
            lines.append(line(str(row), [self._entry((row, k), x) for k, x in cells], "|"))
            if decoration and row != SINK:
                lines[-1] += f" {decoration[row - 1]}"
            lines.append(line("", ["-" * width] * len(entries), "+"))
        if decoration:
            lines.append(line("", [str(decoration[k - 1]) for k in shape.columns], " "))
        if self.shaded:
            lines.append("Cornersupports are in parentheses.")
        return "\n".join(map(str.rstrip, lines))

    def _entry(self, cell: Cell, entry: str) -> str:
        if cell in self.marked_cells:
            return f"*{entry}*"
        return f"({entry})" if cell in self.shaded else entry
