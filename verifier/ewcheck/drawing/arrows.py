"""A Ferrers graph with arrows on its edges: an orientation, or a spanning tree towards its root."""

from dataclasses import dataclass
from math import hypot

from ewcheck.drawing.scene import DIGIT, Circle, Line, Point, Scene, Text
from ewcheck.reference.graphs import Orientation
from ewcheck.reference.shapes import SINK, Shape

_HEAD_LENGTH, _HEAD_WIDTH = 0.26, 0.11
# Heads stand this far along an edge: at its end they would pile up, and in its middle edges cross.
_HEAD_PLACE = 0.82


def _head(tail: Point, head: Point) -> list[Line]:
    dx, dy = head[0] - tail[0], head[1] - tail[1]
    x, y, length = tail[0] + _HEAD_PLACE * dx, tail[1] + _HEAD_PLACE * dy, hypot(dx, dy)
    back = _HEAD_LENGTH / length
    return [
        Line((x - back * dx + side * dy, y - back * dy - side * dx), (x, y))
        for side in (_HEAD_WIDTH / length, -_HEAD_WIDTH / length)
    ]


@dataclass(frozen=True)
class ArrowsFigure:
    title: str
    shape: Shape
    arrows: Orientation

    def scene(self) -> Scene:
        shape = self.shape
        radius = max(0.45, 0.15 + DIGIT * len(str(shape.size)) / 2)
        step, longest = 2 * radius + 1.5, max(len(shape), shape[0])
        upper = 0.1 + radius
        lower = upper + 2 * radius + max(2, longest * step / 3)
        scene = Scene(longest * step, lower + upper)
        # Where the edges meet each vertex.
        ends: dict[int, Point] = {}
        for side, y, inwards in ((shape.rows, upper, radius), (shape.columns, lower, -radius)):
            for place, vertex in enumerate(side):
                x = step * (place + (longest - len(side) + 1) / 2)
                ends[vertex] = (x, y + inwards)
                circle = Circle(x, y, radius, "shaded" if vertex == SINK else "plain")
                scene.add(circle, Text(x, y, str(vertex)))
        for row, column in sorted(set(shape.cells) - {(min(a), max(a)) for a in self.arrows}):
            scene.add(Line(ends[row], ends[column], "faint"))
        for tail, head in self.arrows:
            scene.add(Line(ends[tail], ends[head]), *_head(ends[tail], ends[head]))
        return scene

    def text(self) -> str:
        heads: dict[int, list[str]] = {}
        for tail, head in sorted(self.arrows):
            heads.setdefault(tail, []).append(str(head))
        return "\n".join(f"{tail} -> {', '.join(ends)}" for tail, ends in heads.items())
