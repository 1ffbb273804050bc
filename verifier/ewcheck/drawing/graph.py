"""A Ferrers graph with its heights and toppling rounds: rows above, columns below."""

from dataclasses import dataclass

from ewcheck.drawing.scene import DIGIT, Circle, Point, Scene, Text
from ewcheck.reference.sandpile import Configuration, block_numbers, canonical_toppling, is_stable
from ewcheck.reference.shapes import SINK, Shape

_LEGEND_WIDTH = 1.9


@dataclass(frozen=True)
class GraphFigure:
    title: str
    shape: Shape
    heights: Configuration
    marked: frozenset[int] = frozenset()

    def _remarks(self) -> tuple[str, list[str]]:
        """The round of each of 0..n; or, as unstable heights have no rounds, its degree."""
        shape = self.shape
        if not is_stable(shape, self.heights):
            return "degree", list(map(str, shape.degrees))
        rounds = block_numbers(canonical_toppling(shape, self.heights))
        return "round", [str(rounds.get(vertex, "never")) for vertex in range(shape.size + 1)]

    def scene(self) -> Scene:
        shape, (heading, remarks) = self.shape, self._remarks()
        radius = max(0.45, 0.15 + DIGIT * max(len(str(h)) for h in self.heights) / 2)
        step, longest = 2 * radius + 0.55, max(len(shape), shape[0])
        upper = 1.3 + radius
        lower = upper + 2 * radius + max(1.3, longest * step / 6)
        scene = Scene(_LEGEND_WIDTH + longest * step, lower + radius + 1.3)
        centres: dict[int, Point] = {}
        for side, y, outwards in ((shape.rows, upper, -1), (shape.columns, lower, 1)):
            label_y, remark_y = y + outwards * (radius + 0.35), y + outwards * (radius + 0.95)
            for word, level in (("height", y), ("label", label_y), (heading, remark_y)):
                scene.add(Text(0.1, level, word, True, "start", "faint"))
            for place, vertex in enumerate(side):
                x = _LEGEND_WIDTH + step * (place + (longest - len(side) + 1) / 2)
                centres[vertex] = (x, y)
                scene.add(Text(x, label_y, str(vertex), small=True, style="faint"))
                scene.add(Text(x, remark_y, remarks[vertex], small=True))
        for row, column in shape.cells:
            scene.join(centres[row], centres[column], radius, "faint")
        scene.add(Circle(*centres[SINK], radius, "shaded"), Text(*centres[SINK], "s"))
        for vertex, height in enumerate(self.heights, 1):
            x, y = centres[vertex]
            if vertex in self.marked:
                scene.add(Circle(x, y, radius, "marked"), Text(x, y, str(height), style="marked"))
            else:
                scene.add(Circle(x, y, radius), Text(x, y, str(height)))
        return scene

    def text(self) -> str:
        """A table by vertex. A row is joined to every column with a greater label."""
        shape, (heading, remarks) = self.shape, self._remarks()
        heights = [f"*{h}*" if v in self.marked else str(h) for v, h in enumerate(self.heights, 1)]
        table = {
            "vertex": list(map(str, range(shape.size + 1))),
            "side": ["row" if v in shape.rows else "col" for v in range(shape.size + 1)],
            "degree": list(map(str, shape.degrees)),
            "height": ["sink", *heights],
            heading: remarks,
        }
        widths = [max(map(len, column)) for column in zip(*table.values(), strict=True)]
        return "\n".join(
            f"{name:<6} " + " ".join(map(str.rjust, entries, widths))
            for name, entries in table.items()
        )
